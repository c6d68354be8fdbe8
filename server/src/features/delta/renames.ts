// What git shows as one component gone and another come, but is one component to its author.
import type { ComponentName } from '../../metadata/classify';
import { objectOf } from './naming';

/** An org knows these by their own name, whatever their folder. */
const UNIQUE_ACROSS_FOLDERS = ['Report', 'Dashboard'];

function ownName({ name }: ComponentName): string {
  return name.replace(/^.*\//, '').toLowerCase();
}

/** Deleting it under its old folder could delete the moved one. */
export function hasMovedFolder(lost: ComponentName, added: readonly ComponentName[]): boolean {
  if (!UNIQUE_ACROSS_FOLDERS.includes(lost.type.name) || ownName(lost) === '') return false;
  return added.some((component) => component.type === lost.type && ownName(component) === ownName(lost));
}

/** For a deleted field whose object gained one. */
export function renameWarning(deleted: ComponentName, added: readonly ComponentName[]): string | undefined {
  if (deleted.type.name !== 'CustomField') return undefined;
  const others = added.filter((field) => field.type === deleted.type && objectOf(field) === objectOf(deleted));
  if (others.length === 0) return undefined;
  const newName = others.length === 1 ? ` to ${others[0].name}` : '';
  return `Deploying deletes ${deleted.name} and its data. If it was renamed${newName}, rename it in Setup first, and take it out of destructiveChanges.xml.`;
}
