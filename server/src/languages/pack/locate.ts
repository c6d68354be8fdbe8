import { join, posix } from 'node:path';
import { nearMiss } from '../../base/nearMiss';
import { isInside } from '../../base/paths';
import { sameName } from '../../base/words';
import { realPathOf, statOf } from '../../workspace/disk';
import type { PackFiles } from './manifest';

/** `entry` is the file's path in the zip, spelt as on disk; for a missing file, a file that may be meant. */
export interface Located {
  status: 'found' | 'case' | 'missing' | 'outside';
  entry?: string;
}

/** Through a link. What is not on disk, such as a zip's entry, cannot. */
export function leavesFolder(folder: string, path: string): boolean {
  return statOf(path) !== undefined && !isInside(realPathOf(folder), realPathOf(path));
}

/** Looks a path up name by name, because Salesforce minds letter case and Windows and macOS do not. */
export function locate(files: PackFiles, folder: string, written: string): Located {
  const normal = posix.normalize(written.replaceAll('\\', '/'));
  if (/^(\/|\.\.(\/|$)|[a-z]:)/i.test(normal)) return { status: 'outside' };
  const wanted = normal.split('/');
  const found: string[] = [];
  let isGuess = false;
  for (const name of wanted) {
    const names = files.names(join(folder, ...found));
    const same =
      names.find((candidate) => candidate === name) ??
      names.find((candidate) => sameName(candidate.normalize(), name.normalize()));
    const match =
      same ??
      nearMiss(
        name,
        names.filter((candidate) => posix.extname(candidate) === posix.extname(name)),
      );
    if (match === undefined) return { status: 'missing' };
    isGuess ||= same === undefined;
    found.push(match);
  }
  const entry = found.join('/');
  const path = join(folder, ...found);
  if (!files.isFile(path)) return { status: 'missing' };
  if (isGuess) return { status: 'missing', entry };
  if (leavesFolder(folder, path)) return { status: 'outside' };
  return { status: entry === normal && !written.includes('\\') ? 'found' : 'case', entry };
}
