import { join } from 'node:path';
import { finding, type Finding } from '../../base/finding';
import { InputError } from '../../base/inputError';
import { items, jsonString, property, readJson, type JsonNode, type JsonString } from '../../base/json';
import { fileName } from '../../base/paths';
import { span } from '../../base/span';
import type { Files } from '../../workspace/files';

export type ManifestRole = 'runtime' | 'builder';
export type ManifestNames = Record<ManifestRole, string>;

/** Where a pack's files are read from: the workspace, the disk or a zip. */
export type PackFiles = Pick<Files, 'names' | 'exists' | 'isFile' | 'read' | 'tryRead'>;

export const DEFAULT_MANIFEST_NAMES: ManifestNames = { runtime: 'skuid_runtime.json', builder: 'skuid_builders.json' };

/** An entry of a `js` or `css` list. */
export interface ResourceReference {
  kind: 'js' | 'css';
  node: JsonNode;
  path: JsonString | undefined;
  /** `pack` must be in this folder; `namespaced` may be; the others are elsewhere. */
  place: 'pack' | 'namespaced' | 'resource' | 'external';
}

export interface PackManifest {
  role: ManifestRole;
  path: string;
  text: string;
  /** Undefined after a syntax fault, since a guess at the rest would only add false findings. */
  root: JsonNode | undefined;
  syntaxFindings: Finding[];
  id: JsonString | undefined;
  components: JsonNode[];
  references: ResourceReference[];
}

export function isUrl(path: string): boolean {
  return /^([a-z][a-z\d+.-]+:)?\/\//i.test(path);
}

function placeOf(reference: JsonNode): ResourceReference['place'] {
  const has = (name: string): boolean => Boolean(property(reference, name)?.value);
  if (has('referenceType') && property(reference, 'referenceType')?.value !== 'local') return 'external';
  if (has('resource') || has('Resource')) return 'resource';
  return has('namespace') ? 'namespaced' : 'pack';
}

export function referencesOf(holder: JsonNode | undefined): ResourceReference[] {
  return (['js', 'css'] as const).flatMap((kind) =>
    items(property(holder, kind)).map((node) => ({
      kind,
      node,
      path: jsonString(property(node, 'path')),
      place: placeOf(node),
    })),
  );
}

export function parseManifest(role: ManifestRole, path: string, text: string): PackManifest {
  const json = readJson(text, 'pack/syntax');
  const root = json.findings.length === 0 ? json.root : undefined;
  const components = items(property(root, 'components'));
  return {
    role,
    path,
    text,
    root,
    syntaxFindings: json.findings,
    id: jsonString(property(root, 'id')),
    components,
    references: [root, ...components].flatMap(referencesOf),
  };
}

export function idsOf(nodes: readonly JsonNode[]): JsonString[] {
  return nodes.flatMap((node) => jsonString(property(node, 'id')) ?? []);
}

export interface Pack {
  folder: string;
  names: ManifestNames;
  /** Those of the names that a setting or a flag gives. */
  stated: Partial<ManifestNames>;
  manifests: PackManifest[];
  runtime: PackManifest | undefined;
  builder: PackManifest | undefined;
}

export function readPack(
  folder: string,
  names: ManifestNames,
  files: PackFiles,
  stated: Partial<ManifestNames> = {},
): Pack {
  const [runtime, builder] = (['runtime', 'builder'] as const).map((role) => {
    const path = join(folder, names[role]);
    if (!files.exists(path)) return undefined;
    try {
      return parseManifest(role, path, files.read(path));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return {
        ...parseManifest(role, path, ''),
        syntaxFindings: [finding('file/unreadable', span(0), error.message)],
      };
    }
  });
  return {
    folder,
    names,
    stated,
    runtime,
    builder,
    manifests: [runtime, builder].filter((manifest) => manifest !== undefined),
  };
}

export function roleOf(path: string, names: ManifestNames): ManifestRole | undefined {
  return (['runtime', 'builder'] as const).find((role) => fileName(path) === names[role]);
}

/** The tag and registered name of a component. A manifest normally lists it bare. */
export function fullId(packId: string, componentId: string): string {
  return componentId.startsWith(`${packId}__`) ? componentId : `${packId}__${componentId}`;
}
