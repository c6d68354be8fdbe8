import { dirname, join, relative, resolve, sep } from 'node:path';
import { items, jsonString, properties, property, readJson } from '../../base/json';
import { slice, smallestEdit, span, type Span, type TextEdit } from '../../base/span';
import type { Environment } from '../../languages/environment';
import type { Use } from '../../languages/uses/search';
import type { Project } from '../../workspace/project';
import { SETTINGS_FILE } from '../../workspace/settings';
import type { Move } from './plan';
import { respelt } from './spelling';

interface Renamed {
  inName: RegExp;
  stem: string;
  newStem: string;
}

/** Keeps recorded findings recorded: a baseline has their files' paths, and the names and texts that they are about. */
export function baselineEdits(
  { workspace, files }: Environment,
  project: Project,
  { inName, stem, newStem }: Renamed,
  uses: readonly Use[],
  moves: readonly Move[],
): Map<string, TextEdit[]> {
  const path = workspace.settingsOf(join(project.root, SETTINGS_FILE)).baseline?.path;
  const text = path === undefined ? undefined : files.tryRead(path);
  if (path === undefined || text === undefined) return new Map();
  const edited = new Set(uses.map((use) => use.path));
  const moved = new Map(moves);
  const renamedIn = (at: Span): TextEdit[] =>
    [...slice(text, at).matchAll(inName)].map(({ 0: written, index }) => ({
      span: span(at.start + index, at.start + index + written.length),
      text: respelt(written, stem, newStem),
    }));

  const edits = properties(property(readJson(text, 'file/settings').root, 'files')).flatMap(
    ({ name: key, key: node, value }) => {
      const file = resolve(dirname(path), key);
      const recorded = items(value).flatMap((entry) =>
        ['in', 'text'].flatMap((name) => jsonString(property(entry, name)) ?? []),
      );
      const inEntries = edited.has(file) ? recorded.flatMap(({ span: at }) => renamedIn(at)) : [];
      const to = moved.get(file);
      if (to === undefined) return inEntries;
      const edit = smallestEdit(key, relative(dirname(path), to).split(sep).join('/'));
      const start = text.indexOf(key, node.offset);
      return [{ span: span(start + edit.span.start, start + edit.span.end), text: edit.text }, ...inEntries];
    },
  );
  return new Map(edits.length > 0 ? [[path, edits]] : []);
}
