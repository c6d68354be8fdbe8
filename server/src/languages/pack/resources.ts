// The static resources that a project has, and the packs in them.
import { dirname, join } from 'node:path';
import type { ZipFile } from 'yauzl';
import { InputError } from '../../base/inputError';
import { fileName, isHidden, META_SUFFIX } from '../../base/paths';
import { isFolder } from '../../workspace/disk';
import { Files } from '../../workspace/files';
import { SFDX_PROJECT } from '../../workspace/projectConfig';
import { filesOf, withZip } from '../../workspace/unzip';
import { walk } from '../../workspace/walk';
import { readPack, type ManifestNames, type Pack } from './manifest';
import { manifestNamesAmong } from './recognise';
import { bytesIfPackLike, ZippedPack } from './zippedPack';

export const RESOURCES_FOLDER = 'staticresources';

export interface Resource {
  name: string;
  /** Its content: a file, or in source format an unpacked folder. Where it has only a -meta.xml, the file to write. */
  path: string;
}

/** Without those of the sfdx projects below the root. */
export function resourceFoldersUnder(root: string): string[] {
  const disk = new Files();
  const skips = (folder: string): boolean =>
    fileName(dirname(folder)) === RESOURCES_FOLDER || disk.holds(folder, SFDX_PROJECT);
  const folders = Array.from(walk(disk, root, skips), ([folder]) => folder);
  return folders.filter((folder) => fileName(folder) === RESOURCES_FOLDER);
}

export function resourcesIn(folder: string): Resource[] {
  const names = new Files().names(folder).filter((name) => !isHidden(name));
  const resource = (file: string): Resource => ({ name: file.split('.')[0], path: join(folder, file) });
  // A name with a second dot is a copy, such as Maps.resource.bak.
  const present = names.filter((name) => !name.endsWith(META_SUFFIX) && name.split('.').length <= 2).map(resource);
  const described = names
    .filter((name) => name.endsWith(`.resource${META_SUFFIX}`))
    .map((name) => resource(name.slice(0, -META_SUFFIX.length)));
  return [...present, ...described.filter(({ name }) => !present.some((other) => other.name === name))];
}

const idOf = ({ runtime, builder }: Pack): string | undefined => (runtime?.id ?? builder?.id)?.value;

/** The id of the pack that a resource holds, if it holds one. */
export async function packIdIn({ path }: Resource, stated: Partial<ManifestNames>): Promise<string | undefined> {
  if (isFolder(path)) {
    const disk = new Files();
    const idWith = (names: Partial<ManifestNames>): string | undefined =>
      idOf(readPack(path, manifestNamesAmong(path, disk.listing(path).files, disk, names), disk));
    return idWith(stated) ?? idWith({});
  }
  const bytes = bytesIfPackLike(path);
  if (!bytes) return undefined;
  const find = async (zip: ZipFile): Promise<ZippedPack | undefined> =>
    ZippedPack.find(path, zip, (await filesOf(zip)) ?? [], stated);
  try {
    const zipped = await withZip(path, find, bytes);
    return zipped && idOf(zipped.read());
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
