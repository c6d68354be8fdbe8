import { dirname, join } from 'node:path';
import { hasErrors, type Finding } from '../base/finding';
import { InputError } from '../base/inputError';
import { isInside } from '../base/paths';
import { listed } from '../base/words';
import type { Environment } from '../languages/environment';
import { PackBuilder } from '../languages/pack/build';
import { readPack, type Pack } from '../languages/pack/manifest';
import { addComponent, newPack } from '../languages/pack/scaffold';
import { droppedFrom, resourceFor, safeId, type ResourceTarget } from '../languages/pack/staticResource';
import { isEarlierTypings, typingsFiles } from '../languages/pack/typings';
import { writeUnpacked } from '../languages/pack/unpacked';
import type { ComponentKind, Written } from '../protocol';
import { isFolder, requireFolder } from '../workspace/disk';
import { Files } from '../workspace/files';
import { conflictsOf, writeWhole } from '../workspace/write';
import { configured, withShown, type CheckedFile } from './check';
import { writeAll } from './generating';

/** The pack that a path lies in, or else those below its folder. An unrelated file, or no path, gives all. */
export function findPacks({ packs, workspace }: Environment, near?: string): string[] {
  const folder = near && (isFolder(near) ? near : dirname(near));
  const around = folder && packs.folderAround(folder);
  if (around) return [around];
  const all = workspace
    .allFolders()
    .filter((candidate) => packs.folderAround(candidate) === candidate)
    .sort();
  const below = all.filter((pack) => folder && isInside(folder, pack));
  return below.length > 0 || (near && isFolder(near)) ? below : all;
}

function packOnDisk(environment: Environment, folder: string): Pack {
  requireFolder(folder);
  const { packs } = environment;
  const pack = readPack(folder, packs.manifestNamesAt(folder), new Files(), packs.statedNamesAt(folder));
  if (pack.manifests.length > 0) return pack;
  const others = findPacks(environment, folder).slice(0, 5);
  const advice = others.length > 0 ? ` Did you mean ${listed(others, 'or')}?` : '';
  throw new InputError(`${folder} is not a component pack: it has no ${pack.names.runtime}.${advice}`);
}

// No setting lets a zip be built that is unsafe or cannot be whole.
const FATAL_RULES = ['pack/syntax', 'pack/outside-path', 'pack/too-large', 'file/unreadable', 'file/limit'];

function checkedOnDisk(environment: Environment, path: string, findings: Finding[]): CheckedFile {
  const document = environment.documentWith(path, new Files().tryRead(path) ?? '');
  const isFatal = ({ rule, severity }: Finding): boolean => severity === 'error' && FATAL_RULES.includes(rule);
  const others = findings.filter((found) => !isFatal(found));
  return withShown(document, [...findings.filter(isFatal), ...configured(document, others)]);
}

export interface PackTarget {
  out?: string;
  /** A project, or a folder in one, to write the pack into as a static resource. */
  staticResources?: string;
  /** That resource's name. By default it is the one that the project has the pack under, or else Skuid's own. */
  resourceName?: string;
}

export interface PackOutcome {
  /** Undefined where errors stopped the build. */
  out: string | undefined;
  entries: string[];
  leftOut: string[];
  /** What the author should know of the static resource that was written. */
  notes: string[];
  checked: CheckedFile[];
}

async function resourceOf(
  { workspace }: Environment,
  pack: Pack,
  target: PackTarget,
): Promise<ResourceTarget | undefined> {
  const { staticResources, resourceName } = target;
  if (staticResources) return resourceFor(pack, workspace.projectAt(staticResources), staticResources, resourceName);
  if (resourceName === undefined) return undefined;
  throw new InputError(
    'A resource name needs a project to write into: add --static-resource, or "staticResource" in a task.',
  );
}

/** Builds from the files on disk. With errors it writes nothing. */
export async function buildPack(environment: Environment, folder: string, target: PackTarget): Promise<PackOutcome> {
  const { workspace } = environment;
  const pack = packOnDisk(environment, folder);
  const resource = await resourceOf(environment, pack, target);
  const out = resource?.path ?? target.out ?? join(folder, `${safeId(pack)}.zip`);
  if (!resource && isFolder(out)) throw new InputError(`Cannot write ${out}: it is a folder.`);
  const builder = new PackBuilder(pack, workspace.projectAt(folder), out);
  if (builder.findings.has(out)) throw new InputError(`Cannot write ${out}: it is one of the pack's own files.`);

  const checkedFiles = (): CheckedFile[] =>
    [...builder.findings].map(([path, findings]) => checkedOnDisk(environment, path, findings));
  const bytes = checkedFiles().some(({ findings }) => hasErrors(findings)) ? undefined : await builder.zip();
  if (!bytes) return { out: undefined, entries: [], leftOut: [], notes: [], checked: checkedFiles() };
  const notes = resource ? [...resource.notes, ...(await droppedFrom(resource, builder.entries))] : [];
  if (isFolder(out)) notes.push(...writeUnpacked(out, builder.contents()));
  else writeWhole(out, bytes);
  for (const { path, text } of resource?.meta ?? []) writeWhole(path, text);
  return { out, entries: builder.entries, leftOut: builder.leftOut, notes, checked: checkedFiles() };
}

export function createPack(
  environment: Environment,
  folder: string,
  id: string,
  kind: ComponentKind,
  overwrite = false,
): Written {
  return writeAll(environment, newPack(folder, id, kind, environment.packs.manifestNamesAt(folder)), [], overwrite);
}

export function createComponent(
  environment: Environment,
  folder: string,
  id: string,
  kind: ComponentKind,
  overwrite = false,
): Written {
  const { created, changed } = addComponent(packOnDisk(environment, folder), id, kind);
  return writeAll(environment, created, changed, overwrite);
}

export function addTypings(environment: Environment, folder: string, overwrite = false): Written {
  requireFolder(folder);
  const files = typingsFiles(folder);
  const isUpgrade = conflictsOf(files).every(isEarlierTypings);
  return writeAll(environment, files, [], overwrite || isUpgrade);
}
