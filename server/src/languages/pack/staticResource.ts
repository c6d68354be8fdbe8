// Which static resource a pack is written to.
import { dirname, extname, join } from 'node:path';
import { InputError } from '../../base/inputError';
import { fileName, isInside, relativeTo } from '../../base/paths';
import { listed, listedFirst, sameName } from '../../base/words';
import { metadataXml } from '../../metadata/metadataXml';
import { isFolder, statOf } from '../../workspace/disk';
import { Files } from '../../workspace/files';
import type { Project } from '../../workspace/project';
import { fileNamesIn, zipBytes } from '../../workspace/unzip';
import type { NewFile } from '../../workspace/write';
import type { Pack } from './manifest';
import { packIdIn, resourceFoldersUnder, RESOURCES_FOLDER, resourcesIn, type Resource } from './resources';

const API_NAME = /^[A-Za-z](_?[A-Za-z\d])*$/;
const ZIP_SUFFIXES = ['.zip', '.resource'];
const ZIP_TYPE = /zip|jar|java-archive|octet-stream/;
const PACK_CODE = /\.(js|json|css)$/i;
const MOST_NAMED = 10;
const HOW_TO_NAME = 'with --resource-name, or "resourceName" in a task';

/** Where new metadata goes in a project: `main/default` of its first package directory, if it has one. */
export function sourceFolder(project: Project, fallback: string): string {
  const packaged = project.packageFolders().at(0);
  if (!packaged) return fallback;
  return isFolder(join(packaged, 'objects')) || isFolder(join(packaged, 'classes'))
    ? packaged
    : join(packaged, 'main', 'default');
}

/** A pack's id as a file name that is also an API name. */
export function safeId({ runtime }: Pack): string {
  return runtime?.id?.value.replace(/[^A-Za-z\d]+/g, '_').replace(/^[_\d]+|_$/g, '') || 'pack';
}

/** The resource that Skuid makes for a new pack, and loads it from. */
const usualName = (pack: Pack): string => `${safeId(pack)}Components`;

/** A name is one resource in all of a project's package directories, so from one of them all are searched. */
function searchedFolders(project: Project, target: string): string[] {
  const packages = project.packageFolders();
  const isPackaged = target === project.root || packages.some((folder) => isInside(folder, target));
  const roots = isPackaged && packages.length > 0 ? packages : [target];
  return [...new Set(roots.flatMap(resourceFoldersUnder))];
}

function folderForNew(project: Project, target: string, searched: string[]): string {
  if (fileName(target) === RESOURCES_FOLDER) return target;
  if (target === project.root && project.packageFolders().length > 0)
    return join(sourceFolder(project, target), RESOURCES_FOLDER);
  const below = searched.filter((folder) => isInside(target, folder));
  if (below.length === 1) return below[0];
  const isAntLayout = statOf(join(target, 'src', 'package.xml')) && !statOf(join(target, 'package.xml'));
  return join(target, isAntLayout ? 'src' : '', RESOURCES_FOLDER);
}

/** The usual name, unless the project has the pack only under another. */
function chooseName(pack: Pack, resources: Resource[], holders: Resource[]): string {
  const usual = usualName(pack);
  if (holders.length === 0 || resources.some(({ name }) => sameName(name, usual))) return usual;
  const names = [...new Set(holders.map(({ name }) => name))];
  // Metasmith 0.1 wrote a resource under the bare id, beside the one that the author chose.
  const chosen = names.length > 1 ? names.filter((name) => name !== safeId(pack)) : names;
  if (chosen.length === 1) return chosen[0];
  throw new InputError(`The static resources ${listed(chosen)} all hold this pack. Choose one ${HOW_TO_NAME}.`);
}

function existingResource(resources: Resource[], name: string, target: string): Resource | undefined {
  const named = resources.filter((resource) => sameName(resource.name, name));
  const near = named.filter(({ path }) => isInside(target, path));
  const found = near.length > 0 ? near : named;
  const folders = [...new Set(found.map(({ path }) => dirname(path)))];
  if (folders.length > 1)
    throw new InputError(`There is a static resource ${name} in ${listed(folders)}. Give one of those folders.`);
  return found.find(({ path }) => path.endsWith('.zip')) ?? found.at(0);
}

function contentTypeOf({ name, path }: Resource): string | undefined {
  const metaPath = join(dirname(path), `${name}.resource-meta.xml`);
  return new Files().trySource(metaPath)?.xml.root?.childText('contentType');
}

/** What has the usual name is the pack's to replace, unless it is known to be something else. */
async function requireReplaceable(pack: Pack, resource: Resource): Promise<void> {
  const { name, path } = resource;
  const heldId = await packIdIn(resource, pack.stated);
  if (isInside(path, pack.folder)) {
    const advice = `Deploy it as it is, or name another resource ${HOW_TO_NAME}.`;
    throw new InputError(`The pack's folder is itself the static resource ${name}. ${advice}`);
  }
  if (!statOf(path) || sameName(heldId ?? '', pack.runtime?.id?.value ?? safeId(pack))) return;
  if (heldId !== undefined)
    throw new InputError(`${path} holds the pack ${heldId}. Move it, or choose another name ${HOW_TO_NAME}.`);
  const isZipByType = zipBytes(path) !== undefined || ZIP_TYPE.test(contentTypeOf(resource) ?? 'zip');
  const canBeZip = isFolder(path) || ZIP_SUFFIXES.includes(extname(path)) || zipBytes(path) !== undefined;
  const held = await fileNamesIn(path);
  const mayBePack = held.length === 0 || held.some((entry) => PACK_CODE.test(entry));
  if (canBeZip && isZipByType && mayBePack && sameName(name, usualName(pack))) return;
  throw new InputError(`${path} holds something other than this pack. Move it, or choose another name ${HOW_TO_NAME}.`);
}

function metaFor(resource: Resource): { meta: NewFile[]; notes: string[] } {
  const { name, path } = resource;
  const metaPath = join(dirname(path), `${name}.resource-meta.xml`);
  if (!statOf(metaPath)) {
    const text = metadataXml('StaticResource', [
      ['cacheControl', 'Public'],
      ['contentType', 'application/zip'],
    ]);
    return { meta: [{ path: metaPath, text }], notes: [] };
  }
  const type = contentTypeOf(resource);
  if (!type || ZIP_TYPE.test(type)) return { meta: [], notes: [] };
  return { meta: [], notes: [`${fileName(metaPath)} has the content type ${type}. Change it to application/zip.`] };
}

/** Says what a zipped resource is about to lose. */
export async function droppedFrom({ path }: Resource, entries: readonly string[]): Promise<string[]> {
  // The earlier pack may have stood one folder down.
  const isKept = (entry: string): boolean => entries.includes(entry) || entries.includes(entry.replace(/^[^/]*\//, ''));
  const dropped = (await fileNamesIn(path)).filter((entry) => !isKept(entry));
  if (dropped.length === 0) return [];
  return [`The resource no longer has ${listedFirst(dropped, MOST_NAMED)}, which the pack lacks.`];
}

export interface ResourceTarget extends Resource {
  /** Its -meta.xml, unless it has one. */
  meta: NewFile[];
  notes: string[];
}

/** `target` is a project's root, a source folder or a `staticresources` folder. */
export async function resourceFor(
  pack: Pack,
  project: Project,
  target: string,
  asked?: string,
): Promise<ResourceTarget> {
  if (asked !== undefined && !API_NAME.test(asked)) {
    const advice = 'Use letters, digits and single underscores. Start with a letter, and do not end in an underscore.';
    throw new InputError(`"${asked}" cannot be a static resource's name. ${advice}`);
  }
  const searched = searchedFolders(project, target);
  const resources = searched.flatMap(resourcesIn);
  const holders: Resource[] = [];
  for (const resource of resources) {
    const id = await packIdIn(resource, pack.stated);
    if (id !== undefined && sameName(id, pack.runtime?.id?.value ?? '')) holders.push(resource);
  }
  const copies = holders.filter(
    ({ path }) => !isInside(path, pack.folder) && !project.isForceIgnored(project.classify(path)),
  );
  const name = asked ?? chooseName(pack, resources, copies);
  const existing = existingResource(resources, name, target);
  if (existing) await requireReplaceable(pack, existing);
  const resource = existing ?? { name, path: join(folderForNew(project, target, searched), `${name}.resource`) };

  const { meta, notes } = metaFor(resource);
  if (!sameName(name, usualName(pack)))
    notes.push(
      `Skuid loads ${usualName(pack)} by default. Make sure that the pack's entry in Skuid names ${resource.name}.`,
    );
  for (const { name: other, path } of copies.filter((copy) => copy !== existing)) {
    const shown = isInside(target, path) ? relativeTo(target, path) : path;
    const advice = sameName(other, usualName(pack)) ? '' : ' Delete it if nothing loads it.';
    notes.push(`${shown} holds this pack too, and was not updated.${advice}`);
  }
  return { ...resource, meta, notes };
}
