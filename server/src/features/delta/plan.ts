import { join } from 'node:path';
import { byCodePoint, counted, listed } from '../../base/words';
import type { Environment } from '../../languages/environment';
import { whyUndeletable } from '../../languages/manifest/builtIn';
import { manifestText, type MemberName } from '../../languages/manifest/edit';
import { apiVersionAt } from '../../languages/manifest/generate';
import { few } from '../../languages/manifest/read';
import type { ComponentName } from '../../metadata/classify';
import type { Delta, DeltaMember, Written } from '../../protocol';
import { writeAll } from '../generating';
import { changesOf } from './changes';
import type { Comparison } from './comparison';
import { labelOf, objectOf } from './naming';
import { dependenciesOf, UNFOLLOWED_TYPES } from './needs';
import { renameWarning } from './renames';
import { Selection } from './selection';
import { MOST_USERS, stillUsed } from './stillUsed';

function asMember({ type, name }: ComponentName): DeltaMember {
  return { type: type.name, name };
}

function byTypeAndName(a: DeltaMember, b: DeltaMember): number {
  return byCodePoint(a.type, b.type) || byCodePoint(a.name, b.name);
}

function addDeletions(environment: Environment, selection: Selection, deleted: ComponentName[], delta: Delta): void {
  const objects = new Set(deleted.filter(({ type }) => type.name === 'CustomObject').map(({ name }) => name));
  const deletable: ComponentName[] = [];
  for (const component of deleted) {
    const obstacle = whyUndeletable(component);
    if (obstacle === undefined) deletable.push(component);
    else if (!objects.has(objectOf(component) ?? '')) delta.warnings.push(`${obstacle} It is left out.`);
  }
  for (const component of deletable) {
    delta.deleted.push(asMember(component));
    if (component.type.name !== 'Flow') continue;
    delta.warnings.push(
      `${labelOf(component)} is deleted. Deactivate it first, and name each of its versions, such as ${component.name}-1.`,
    );
  }
  // An object's warning stands for its children's.
  const searched = deletable.filter(({ type, name }) => !type.parent || !objects.has(name.split('.')[0]));
  for (const [component, paths] of stillUsed(environment, selection, searched)) {
    const names = paths.map((path) => selection.project.relative(path));
    if (names.length === MOST_USERS) names.push('perhaps more');
    const users = listed(names);
    delta.warnings.push(
      `${labelOf(component)} is deleted, but still used in ${users}. Remove each use, or restore it.`,
    );
  }
}

function addDependencies(environment: Environment, selection: Selection, roots: ComponentName[], delta: Delta): void {
  for (const dependency of dependenciesOf(environment, selection, roots)) {
    const { neededBy, reason } = dependency;
    delta.dependencies.push({ ...asMember(dependency), neededBy: asMember(neededBy), reason });
  }
  const unfollowed = roots.filter(({ type }) => UNFOLLOWED_TYPES.includes(type.name)).map(labelOf);
  if (unfollowed.length > 0) {
    delta.notes.push(`Nothing was added for ${few(unfollowed)}, since that would be most of the org.`);
  }
}

/** Works out what to deploy and to delete, and writes nothing. Pausable. */
export function planDelta(environment: Environment, comparison: Comparison, withDependencies: boolean): Delta {
  const { workspace } = environment;
  const { folder, commit } = comparison;
  workspace.finishIndexing();
  const [mainProject = workspace.projectAt(folder)] = comparison.files.keys();
  const apiVersion = apiVersionAt(mainProject, folder);
  const delta: Delta = { commit, apiVersion, changed: [], deleted: [], dependencies: [], warnings: [], notes: [] };
  for (const [project, files] of comparison.files) {
    const selection = new Selection(project, folder);
    const { deployed, added, deleted } = changesOf(selection, comparison, files);
    for (const component of deployed) delta.changed.push(asMember(component));
    delta.warnings.push(...deleted.flatMap((component) => renameWarning(component, added) ?? []));
    addDeletions(environment, selection, deleted, delta);
    if (withDependencies) addDependencies(environment, selection, deployed, delta);
  }
  delta.changed.sort(byTypeAndName);
  delta.deleted.sort(byTypeAndName);
  return delta;
}

function summaryOf({ changed, dependencies, deleted }: Delta): string {
  if (changed.length + deleted.length === 0) return 'No metadata has changed.';
  const counts = [`${counted(changed.length, 'component')} added or changed`];
  if (dependencies.length > 0) counts.push(`${dependencies.length} more needed`);
  return `${counts.join(', ')}, ${deleted.length} deleted.`;
}

/** Both files are always written, so that no earlier run's deletions are left behind. */
export function writeDelta(environment: Environment, delta: Delta, out: string, overwrite: boolean): Written {
  const manifest = (members: DeltaMember[]): string =>
    manifestText(
      members.map(({ type, name }): MemberName => [type, name]),
      delta.apiVersion,
    );
  const files = [
    { path: join(out, 'package.xml'), text: manifest([...delta.changed, ...delta.dependencies]) },
    { path: join(out, 'destructiveChanges.xml'), text: manifest(delta.deleted) },
  ];
  return writeAll(environment, files, [], overwrite, [...delta.notes, summaryOf(delta)]);
}
