import { applyEdits, modify } from 'jsonc-parser';
import { join } from 'node:path';
import { InputError } from '../../base/inputError';
import { items, property } from '../../base/json';
import { lineEnding } from '../../base/lines';
import type { ComponentKind } from '../../protocol';
import type { NewFile } from '../../workspace/write';
import { fullId, idsOf, parseManifest, type ManifestNames, type Pack, type PackManifest } from './manifest';
import { builderScript, runtimeScript, styleSheet } from './templates';
import { typingsFiles } from './typings';

const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
const titleOf = (id: string): string => id[0].toUpperCase() + id.slice(1).replaceAll('_', ' ');

function requireId(id: string): void {
  if (!/^[a-z](_?[a-z\d])*$/.test(id))
    throw new InputError(
      `"${id}" cannot be an id. Use lower-case letters, digits and single underscores, starting with a letter.`,
    );
}

function withComponent({ path, text }: PackManifest, entry: object): NewFile {
  const indent = /^[ \t]+/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: indent[0] === ' ', tabSize: indent.length, eol: lineEnding(text) };
  return { path, text: applyEdits(text, modify(text, ['components', -1], entry, { formattingOptions })) };
}

/** The new component's files, and the manifests with its entries added and all else as it was. */
export function addComponent(pack: Pack, id: string, kind: ComponentKind): { created: NewFile[]; changed: NewFile[] } {
  requireId(id);
  const { folder, runtime, builder, manifests } = pack;
  if (!runtime?.id || manifests.some(({ root }) => property(root, 'components')?.type !== 'array')) {
    throw new InputError('Mend the pack’s manifests first: each needs valid JSON, an "id" and a list of "components".');
  }
  requireId(runtime.id.value.toLowerCase());
  if (manifests.some(({ components }) => idsOf(components).some(({ value }) => value === id)))
    throw new InputError(`The pack already has a component ${id}.`);

  const words = { tag: fullId(runtime.id.value, id), title: titleOf(id) };
  const inPack = (name: string): string => `components/${id}/${name}`;
  const file = (name: string, text: string): NewFile => ({ path: join(folder, inPack(name)), text });
  const css = [{ path: inPack('styles.css') }];
  const pathsToChildComponents = kind === 'container' ? ['components'] : undefined;
  const created = [file('runtime.js', runtimeScript(words, kind)), file('styles.css', styleSheet(words))];
  const changed = [withComponent(runtime, { id, pathsToChildComponents, js: [{ path: inPack('runtime.js') }], css })];
  if (builder) {
    const folderId = idsOf(items(property(builder.root, 'folders'))).at(0)?.value;
    created.push(file('builder.js', builderScript(words, kind)));
    changed.push(withComponent(builder, { id, folderId, js: [{ path: inPack('builder.js') }], css }));
  }
  return { created, changed };
}

export function newPack(folder: string, id: string, kind: ComponentKind, names: ManifestNames): NewFile[] {
  requireId(id);
  const folders = [{ id, name: titleOf(id), icon: 'sk-icon-component-pack' }];
  const runtime = parseManifest('runtime', join(folder, names.runtime), json({ id, components: [] }));
  const builder = parseManifest('builder', join(folder, names.builder), json({ id, components: [], folders }));
  const { created, changed } = addComponent(
    { folder, names, stated: names, runtime, builder, manifests: [runtime, builder] },
    kind === 'container' ? 'panel' : 'banner',
    kind,
  );
  return [...changed, ...created, ...typingsFiles(folder)];
}
