// Skuid lets a pack's manifests have any name, so they are also known by what they hold.
import { join } from 'node:path';
import { items, jsonString, property, readJson, type JsonNode } from '../../base/json';
import {
  DEFAULT_MANIFEST_NAMES,
  referencesOf,
  type ManifestNames,
  type ManifestRole,
  type PackFiles,
} from './manifest';

export const LARGEST_MANIFEST = 1_000_000;
/** A folder with more holds data, and is not worth the reading. */
const MOST_CANDIDATES = 20;
const TOOL_FILE = /^(\..*|(package(-lock)?|bower|composer|[jt]sconfig|sfdx-project|metasmith)\.json)$/;

interface Candidate {
  name: string;
  id: string;
  role: ManifestRole;
  /** It has more of a manifest than an id and components, which other tools' files have too. */
  isUnmistakable: boolean;
}

/** Of one folder's files, those that are worth reading. */
export function mayBeManifests(names: readonly string[]): string[] {
  const candidates = names.filter((name) => name.endsWith('.json') && !TOOL_FILE.test(name));
  return candidates.length > MOST_CANDIDATES ? [] : candidates;
}

function guessRole(name: string, hasFolders: boolean, scripts: () => string): ManifestRole {
  if (/runtime/i.test(name)) return 'runtime';
  if (hasFolders || /builder/i.test(name)) return 'builder';
  const code = scripts();
  return code.includes('registerBuilder') && !code.includes('componentType.register') ? 'builder' : 'runtime';
}

function candidateIn(folder: string, name: string, files: PackFiles): Candidate | undefined {
  const text = files.tryRead(join(folder, name));
  if (!text?.includes('"components"') || text.length > LARGEST_MANIFEST) return undefined;
  // The tree of a half-typed manifest will do.
  const { root } = readJson(text, 'pack/syntax');
  const id = jsonString(property(root, 'id'))?.value;
  if (id === undefined || property(root, 'components')?.type !== 'array') return undefined;
  const components = items(property(root, 'components'));
  const isFiled = (component: JsonNode): boolean => property(component, 'folderId') !== undefined;
  const hasFolders = property(root, 'folders') !== undefined || components.some(isFiled);
  const paths = [root, ...components]
    .flatMap(referencesOf)
    .flatMap(({ kind, path }) => (kind === 'js' && path ? path.value : []));
  const scripts = (): string => paths.map((path) => files.tryRead(join(folder, path))).join('\n');
  return { name, id, role: guessRole(name, hasFolders, scripts), isUnmistakable: paths.length > 0 };
}

/**
 * The names of the manifests among a folder's files. Those that the user has `stated` hold, and so do the usual ones
 * where such a file exists. A manifest that is not there has its usual name.
 */
export function manifestNamesAmong(
  folder: string,
  names: readonly string[],
  files: PackFiles,
  stated: Partial<ManifestNames>,
): ManifestNames {
  const expected = {
    runtime: stated.runtime ?? DEFAULT_MANIFEST_NAMES.runtime,
    builder: stated.builder ?? DEFAULT_MANIFEST_NAMES.builder,
  };
  const isSettled = (role: ManifestRole): boolean => stated[role] !== undefined || names.includes(expected[role]);
  if (isSettled('runtime') && isSettled('builder')) return expected;

  const candidates = mayBeManifests(names)
    .sort((a, b) => a.length - b.length)
    .flatMap((name) => candidateIn(folder, name, files) ?? []);
  const packIds = candidates.filter(({ isUnmistakable }) => isUnmistakable).map(({ id }) => id);
  const choices = (role: ManifestRole, other: ManifestRole): Candidate[] => {
    if (isSettled(role)) return candidates.filter(({ name }) => name === expected[role]);
    return candidates.filter((one) => one.role === role && one.name !== expected[other] && packIds.includes(one.id));
  };
  const runtimes = choices('runtime', 'builder');
  const builders = choices('builder', 'runtime');
  // Among drafts and copies, the two that agree belong together.
  const runtime = runtimes.find(({ id }) => builders.some((other) => other.id === id)) ?? runtimes.at(0);
  const builder = builders.find(({ id }) => id === runtime?.id) ?? builders.at(0);
  return { runtime: runtime?.name ?? expected.runtime, builder: builder?.name ?? expected.builder };
}
