import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { finding, type Finding } from '../../base/finding';
import { causeOf, InputError } from '../../base/inputError';
import { jsonValue } from '../../base/json';
import { LIMITS } from '../../base/limits';
import { fileName, isInside } from '../../base/paths';
import { span } from '../../base/span';
import { listed } from '../../base/words';
import { readBytes, statOf } from '../../workspace/disk';
import { Files } from '../../workspace/files';
import type { Project } from '../../workspace/project';
import { checkPack } from './check';
import { packContents } from './contents';
import type { Pack, PackManifest } from './manifest';

const MEGABYTE = 1024 * 1024;
export const STATIC_RESOURCE_BYTES = 5 * MEGABYTE;
// With a fixed date and mode, the same input gives the same bytes.
const ENTRY_STAMP = { date: new Date(Date.UTC(2000, 0, 1)), mode: 0o644 };

export const megabytes = (bytes: number): string => `${(bytes / MEGABYTE).toFixed(1)} MB`;

/** Skuid's server reads strict JSON, in UTF-8. */
function strictJson({ text, root }: PackManifest): Buffer {
  try {
    JSON.parse(text);
    return Buffer.from(text);
  } catch {
    return Buffer.from(`${JSON.stringify(root && jsonValue(root), null, 2)}\n`);
  }
}

function contentOf(pack: Pack, entry: string): Buffer {
  const manifest = pack.manifests.find(({ path }) => fileName(path) === entry);
  try {
    return manifest ? strictJson(manifest) : readBytes(join(pack.folder, entry), LIMITS.packBytes);
  } catch (error) {
    throw new InputError(`Cannot read ${join(pack.folder, entry)}: ${causeOf(error)}.`);
  }
}

async function zipOf(contents: Map<string, Buffer>): Promise<Buffer> {
  const { ZipArchive } = await import('archiver');
  const archive = new ZipArchive({ zlib: { level: 9 } });
  for (const [name, content] of contents) archive.append(content, { name, ...ENTRY_STAMP });
  const [bytes] = await Promise.all([buffer(archive), archive.finalize()]);
  return bytes;
}

/** A pack that has been checked as it is on disk, and can be zipped. */
export class PackBuilder {
  readonly findings: Map<string, Finding[]>;
  readonly entries: string[];
  readonly leftOut: string[];

  /** `out` is left out of the zip, should it lie inside the pack. */
  constructor(
    private readonly pack: Pack,
    project: Project,
    out: string,
  ) {
    const disk = new Files();
    const { findings, needed } = checkPack(pack, project, disk, true);
    for (const { path } of pack.manifests) needed.add(fileName(path));
    const { entries, leftOut, escaping } = packContents(pack.folder, needed, out, disk);
    this.findings = findings;
    this.entries = entries.filter((entry) => join(pack.folder, entry) !== out);
    this.leftOut = leftOut;
    const isReported = (entry: string): boolean =>
      [...findings.values()]
        .flat()
        .some(({ rule, subject = '' }) => rule === 'pack/outside-path' && isInside(entry, subject));
    for (const entry of escaping.filter((link) => !isReported(link))) {
      this.refuse(
        'pack/outside-path',
        `${entry} is a link that leads out of the pack's folder. Copy its target in, or list it in .packignore.`,
      );
    }
  }

  private refuse(rule: 'pack/outside-path' | 'pack/too-large', message: string): void {
    this.findings.get(this.pack.manifests[0].path)?.push(finding(rule, span(0, 1), message));
  }

  contents(): Map<string, Buffer> {
    return new Map(this.entries.map((entry) => [entry, contentOf(this.pack, entry)]));
  }

  /** Undefined, with a finding added, if the zip would be too large. */
  async zip(): Promise<Buffer | undefined> {
    const sizes = this.entries
      .map((entry) => ({ entry, size: statOf(join(this.pack.folder, entry))?.size ?? 0 }))
      .sort((a, b) => b.size - a.size);
    const total = sizes.reduce((sum, { size }) => sum + size, 0);
    // Hardly anything so large deflates to the limit, so it is not read into memory.
    const bytes = total > LIMITS.packBytes ? undefined : await zipOf(this.contents());
    if (bytes && bytes.length <= STATIC_RESOURCE_BYTES) return bytes;
    const largest = listed(sizes.slice(0, 3).map(({ entry, size }) => `${entry} (${megabytes(size)})`));
    const size = bytes ? `The zip would be ${megabytes(bytes.length)}` : `The pack has ${megabytes(total)} of files`;
    this.refuse('pack/too-large', `${size}, and a static resource holds 5 MB. The largest files are ${largest}.`);
    return undefined;
  }
}
