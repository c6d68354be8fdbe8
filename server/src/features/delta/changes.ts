import { FaultyInput } from '../../base/inputError';
import { META_SUFFIX } from '../../base/paths';
import type { ClassifiedFile, ComponentName } from '../../metadata/classify';
import type { ChangedFile } from '../../workspace/git/changes';
import type { Project } from '../../workspace/project';
import { step } from '../../workspace/queries';
import { readXml } from '../../xml/reader';
import type { Comparison } from './comparison';
import { holdsChildren, piecesOf, type Piece } from './pieces';
import { hasMovedFolder } from './renames';
import type { Selection } from './selection';

export interface Changes {
  /** Added or changed. */
  deployed: ComponentName[];
  /** Those of them that their file did not have. */
  added: ComponentName[];
  deleted: ComponentName[];
}

function piecesNow(project: Project, file: ClassifiedFile): Piece[] {
  if (!holdsChildren(file)) return piecesOf(file, undefined);
  const { root, breakage } = project.sourceOf(file).xml;
  // What a broken file seems to lack would be deleted from the org.
  if (breakage) {
    throw new FaultyInput(
      `${project.relative(file.path)} is not well-formed XML, so what changed in it is not known. Mend it first.`,
    );
  }
  return piecesOf(file, root);
}

function nameOf({ type, name }: ComponentName): ComponentName {
  return { type, name };
}

/** `deleted` are those that the file no longer has. They may be elsewhere now. */
function changesIn(selection: Selection, { earlier }: Comparison, { path, blob, isPresent }: ChangedFile): Changes {
  const { project } = selection;
  const file = project.classify(path);
  const text = earlier.get(blob ?? '');
  const before = blob ? piecesOf(file, text === undefined ? undefined : readXml(text).root) : [];
  const after = isPresent ? piecesNow(project, file) : [];
  const contents = new Map(before.map((piece) => [selection.keyOf(piece), piece.content]));
  const keys = new Set(after.map((piece) => selection.keyOf(piece)));
  const differs = (piece: Piece): boolean => !piece.content || piece.content !== contents.get(selection.keyOf(piece));
  const deployed = after.filter(differs).map(nameOf);
  const parent = deployed.at(0)?.type.parent;
  // A file of workflow or other rules is sent whole, and the org refuses what it holds beyond the manifest.
  if (parent && holdsChildren(file) && !['CustomObject', 'CustomLabels'].includes(parent.name)) {
    deployed.push({ type: parent, name: file.name });
  }
  if (parent?.name === 'Bot' && file.owner) deployed.push({ type: parent, name: file.owner });
  const added = after.filter((piece) => !contents.has(selection.keyOf(piece))).map(nameOf);
  return { deployed, added, deleted: before.filter((piece) => !keys.has(selection.keyOf(piece))).map(nameOf) };
}

function fateOf(selection: Selection, component: ComponentName): 'deleted' | 'changed' | 'kept' {
  const sources = selection.sourcesOf(component);
  if (sources.length === 0) return 'deleted';
  // An object whose fields are still there was not meant to go, with all its records.
  if (component.type.name === 'CustomObject') return 'kept';
  const hasContentFile = component.type.strategies?.adapter === 'matchingContentFile';
  return hasContentFile && sources.every(({ path }) => path.endsWith(META_SUFFIX)) ? 'deleted' : 'changed';
}

/** Of the files of one project. Pausable. */
export function changesOf(selection: Selection, comparison: Comparison, files: readonly ChangedFile[]): Changes {
  const { project } = selection;
  const deployed = new Map<string, ComponentName>();
  const lost = new Map<string, ComponentName>();
  const added: ComponentName[] = [];
  const movedOutOfSight = new Set<string>();
  for (const changed of files) {
    const file = project.classify(changed.path);
    if (project.isForceIgnored(file)) {
      const isNew = !changed.blob && !file.isContent;
      if (isNew) for (const source of project.components.ofFile(file)) movedOutOfSight.add(selection.keyOf(source));
      continue;
    }
    const inFile = step(`changes in ${changed.path}`, () => changesIn(selection, comparison, changed));
    for (const component of inFile.deployed) deployed.set(selection.keyOf(component), component);
    for (const component of inFile.added) added.push(component);
    for (const component of inFile.deleted) lost.set(selection.keyOf(component), component);
  }
  const deleted: ComponentName[] = [];
  for (const [key, component] of lost) {
    if (deployed.has(key) || movedOutOfSight.has(key) || hasMovedFolder(component, added)) continue;
    const fate = fateOf(selection, component);
    if (fate === 'deleted') deleted.push(component);
    if (fate === 'changed') deployed.set(key, component);
  }
  return { deployed: [...deployed.values()], added, deleted };
}
