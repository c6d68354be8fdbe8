import { dirname, join, posix } from 'node:path';
import type { Entry, ZipFile } from 'yauzl';
import { finding, type Finding } from '../../base/finding';
import { LIMITS } from '../../base/limits';
import { fileName, relativeTo, segments } from '../../base/paths';
import { span } from '../../base/span';
import { statOf } from '../../workspace/disk';
import type { Project } from '../../workspace/project';
import { zipBytes } from '../../workspace/unzip';
import { megabytes, STATIC_RESOURCE_BYTES } from './build';
import { checkPack } from './check';
import { DEFAULT_MANIFEST_NAMES, readPack, type ManifestNames, type Pack } from './manifest';
import { LARGEST_MANIFEST, manifestNamesAmong, mayBeManifests } from './recognise';
import { ZipFiles } from './zipFiles';

const TOP = span(0);

/** A static resource's bytes, unless a glance shows that it holds no pack. A zip has its entries' names in the clear. */
export function bytesIfPackLike(path: string): Buffer | undefined {
  const bytes = zipBytes(path);
  return bytes?.includes('.json') ? bytes : undefined;
}

export function notAtRoot(rule: 'pack/not-at-root' | 'manifest/not-at-root', entry: string): Finding {
  const place = `${posix.basename(entry)} is in ${posix.dirname(entry)}/, not at the zip's root.`;
  return finding(rule, TOP, `${place} Zip the folder's contents, not the folder.`);
}

/** The root; the highest folder with a manifest's name in it; and a folder that was zipped whole. */
function likelyFolders(files: ZipFiles, stated: Partial<ManifestNames>): string[] {
  const { root } = files;
  const expected = [...Object.values(DEFAULT_MANIFEST_NAMES), stated.runtime, stated.builder];
  const named = files.paths.filter((path) => expected.includes(fileName(path))).map((path) => dirname(path));
  named.sort((a, b) => segments(a).length - segments(b).length);
  const top = files.names(root).map((name) => join(root, name));
  const folders = top.filter((path) => !files.isFile(path));
  return [root, ...named.slice(0, 1), ...(folders.length === 1 ? folders : [])];
}

/** A pack in a zip. Its files are below the zip's own path, as if that were a folder. */
export class ZippedPack {
  private readonly stated: Partial<ManifestNames>;

  private constructor(
    readonly files: ZipFiles,
    private readonly folder: string,
    { runtime, builder }: Partial<ManifestNames>,
  ) {
    // A zip may come from anyone, so the names that the user has stated hold only where it has such a file.
    const ifPresent = (name = ''): string | undefined => (files.isFile(join(folder, name)) ? name : undefined);
    this.stated = { runtime: ifPresent(runtime), builder: ifPresent(builder) };
  }

  /** Unpacks only the JSON files that may be its manifests. */
  static async find(
    path: string,
    zip: ZipFile,
    entries: readonly Entry[],
    stated: Partial<ManifestNames>,
  ): Promise<ZippedPack | undefined> {
    const files = new ZipFiles(path, zip, entries);
    for (const folder of likelyFolders(files, stated)) {
      const pack = new ZippedPack(files, folder, stated);
      const candidates = mayBeManifests(files.names(folder)).map((name) => join(folder, name));
      await files.load(candidates, LARGEST_MANIFEST);
      const manifests = pack.manifestPaths();
      await files.load(manifests, LARGEST_MANIFEST);
      if (manifests.length > 0) return pack;
    }
    return undefined;
  }

  get isAtRoot(): boolean {
    return this.folder === this.files.root;
  }

  private names(): ManifestNames {
    return manifestNamesAmong(this.folder, this.files.names(this.folder), this.files, this.stated);
  }

  private manifestPaths(): string[] {
    const paths = Object.values(this.names()).map((name) => join(this.folder, name));
    return paths.filter((path) => this.files.isFile(path));
  }

  read(): Pack {
    return readPack(this.folder, this.names(), this.files, this.stated);
  }

  private whyTooLarge(): string | undefined {
    const { files } = this;
    const manifest = this.manifestPaths().find((path) => files.sizeOf(path) > LARGEST_MANIFEST);
    if (manifest) return `${relativeTo(files.root, manifest)} is too large to be a manifest.`;
    if (files.paths.reduce((sum, path) => sum + files.sizeOf(path), 0) <= LIMITS.packBytes) return undefined;
    return `The pack unpacks to more than ${LIMITS.packBytes / 1e6} MB, so its files are not checked.`;
  }

  /** Unpacks the rest for `check`, while the zip is open. */
  async load(): Promise<void> {
    if (!this.whyTooLarge()) await this.files.load(this.files.paths);
  }

  check(project: Project): { own: Finding[]; byEntry: Map<string, Finding[]> } {
    const { root } = this.files;
    const own: Finding[] = [];
    if (!this.isAtRoot) own.push(notAtRoot('pack/not-at-root', relativeTo(root, this.manifestPaths()[0])));
    const size = statOf(root)?.size ?? 0;
    if (size > STATIC_RESOURCE_BYTES)
      own.push(finding('pack/too-large', TOP, `The zip is ${megabytes(size)}, and a static resource holds 5 MB.`));
    const tooLarge = this.whyTooLarge();
    if (tooLarge) return { own: [...own, finding('file/limit', TOP, tooLarge)], byEntry: new Map() };
    return { own, byEntry: checkPack(this.read(), project, this.files, true).findings };
  }
}
