import { join } from 'node:path';
import { decode } from '../../base/encoding';
import { InputError } from '../../base/inputError';
import { resolveCommit } from './refs';
import { git, gitFailure, records, tryGit } from './run';

/** A file that differs between a commit and the working tree. A moved file is two of these. */
export interface ChangedFile {
  path: string;
  /** The id of its content in the commit. A new file has none. */
  blob?: string;
  isPresent: boolean;
}

const DIFF = 'diff --raw -z --no-abbrev --no-renames --relative --no-ext-diff --no-textconv --ignore-submodules=all';

/** To compare a file, git would pipe it through the filter that .gitattributes names. */
async function withoutFilters(folder: string): Promise<[string, string][]> {
  const { output } = await tryGit(folder, ['config', '-z', '--name-only', '--get-regexp', '^filter\\.']);
  return records(output).map((key) => [key, '']);
}

async function diffSince(folder: string, ref: string): Promise<{ commit: string; diff: Buffer }> {
  const [commit, settings] = await Promise.all([resolveCommit(folder, ref), withoutFilters(folder)]);
  settings.push(['core.fileMode', 'false'], ['diff.autoRefreshIndex', 'true']);
  return { commit, diff: await git(folder, [...DIFF.split(' '), commit, '--'], { settings }) };
}

/** Those below the folder, staged or not, with the untracked files that git does not ignore. */
export async function changedFiles(folder: string, ref: string): Promise<{ commit: string; files: ChangedFile[] }> {
  const [{ commit, diff }, untracked] = await Promise.all([
    diffSince(folder, ref),
    // Outside a repository both fail, and the other one says why more clearly.
    tryGit(folder, ['ls-files', '-z', '--others', '--exclude-standard']),
  ]);
  if (!untracked.isOk) throw gitFailure(untracked);
  const byName = new Map<string, ChangedFile>();
  const fields = records(diff);
  for (let index = 0; index < fields.length; index += 2) {
    const [, , blob, , status] = fields[index].split(' ');
    const name = fields[index + 1];
    const file: ChangedFile = { path: join(folder, name), isPresent: status !== 'D' };
    if (/[^0]/.test(blob)) file.blob = blob;
    byName.set(name, file);
  }
  // A repository inside this one is listed as its folder.
  for (const name of records(untracked.output).filter((other) => !other.endsWith('/'))) {
    byName.set(name, { path: join(folder, name), blob: byName.get(name)?.blob, isPresent: true });
  }
  return { commit, files: [...byName.values()] };
}

/** The texts of some blobs, by their ids, from one process. */
export async function readBlobs(folder: string, blobs: readonly string[]): Promise<Map<string, string>> {
  const texts = new Map<string, string>();
  if (blobs.length === 0) return texts;
  const output = await git(folder, ['cat-file', '--batch'], { input: `${blobs.join('\n')}\n` });
  let offset = 0;
  for (const blob of blobs) {
    const start = output.indexOf('\n', offset) + 1;
    const [, kind, size] = output.toString('latin1', offset, start).split(' ');
    if (kind !== 'blob') {
      throw new InputError('This clone lacks the earlier contents of a file. Clone it again without --filter.');
    }
    const end = start + Number(size);
    texts.set(blob, decode(output.subarray(start, end)).text);
    offset = end + 1;
  }
  return texts;
}
