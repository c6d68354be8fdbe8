import { dirname, join } from 'node:path';
import type { Finding } from '../../base/finding';
import { nameInScriptAt } from '../code/markup';
import type { Document } from '../document';
import type { Environment } from '../environment';
import type { FileSpan, Language } from '../language';
import type { SnippetContext } from '../snippets';
import { locate } from './locate';
import { parseManifest, roleOf, type ManifestRole } from './manifest';

// In the file's own name or in its folder's.
const NAMES_SKUID = /skuid[^\\/]*([\\/][^\\/]+)?$/i;
const NAMES_PLUGIN = /plug-?in[^\\/]*([\\/][^\\/]+)?$/i;

function roleAt(path: string, { packs }: Environment): ManifestRole | undefined {
  return roleOf(path, packs.manifestNamesAt(dirname(path)));
}

function check({ environment, path }: Document): Finding[] {
  return environment.packs.findingsAround(path)?.get(path) ?? [];
}

function links({ environment, path, text }: Document): FileSpan[] {
  return parseManifest('runtime', path, text).references.flatMap((reference) => {
    if (!reference.path || reference.place !== 'pack') return [];
    const { status, entry } = locate(environment.files, dirname(path), reference.path.value);
    return entry && status !== 'missing' ? { path: join(dirname(path), entry), span: reference.path.span } : [];
  });
}

function scriptSnippets({ environment, file, path, text }: Document): SnippetContext[] {
  if (file.kind !== 'script') return [];
  const contexts: SnippetContext[] = [];
  const isInPack = environment.packs.folderAround(dirname(path)) !== undefined;
  if (isInPack || /\bskuid\./.test(text) || NAMES_SKUID.test(path)) contexts.push('skuidScript');
  if (NAMES_PLUGIN.test(path)) contexts.push('pluginScript');
  return contexts;
}

export const packManifestLanguage: Language = {
  id: 'packManifest',
  matches: ({ kind, path }, environment) => kind === 'json' && roleAt(path, environment) !== undefined,
  comment: ['//', ''],
  check,
  companions: ({ environment, path }) => [...(environment.packs.findingsAround(path)?.keys() ?? [])],
  links,
  snippets: ({ environment, path }) => [
    roleAt(path, environment) === 'runtime' ? 'runtimeManifest' : 'builderManifest',
  ],
};

/** A script or style sheet that a pack's manifests name. */
export const packAssetLanguage: Language = {
  id: 'packAsset',
  matches: ({ kind, path }, { packs }) =>
    (kind === 'script' || kind === 'style') && (packs.findingsAround(path)?.has(path) ?? false),
  comment: ['/*', '*/'],
  check,
  isCode: true,
  nameAt: nameInScriptAt,
  snippets: scriptSnippets,
};

/** Any other JavaScript, which may be for Skuid. */
export const scriptLanguage: Language = {
  id: 'script',
  matches: ({ kind }) => kind === 'script',
  isCode: true,
  nameAt: nameInScriptAt,
  snippets: scriptSnippets,
};
