import type { Span } from '../base/span';
import type { ClassifiedFile } from '../metadata/classify';
import { objectsSharing } from '../metadata/objectNames';
import { partsOfType } from '../metadata/parts';
import { findType } from '../metadata/registry';
import type { Project } from '../workspace/project';
import type { Target } from './language';
import { placeOf } from './manifest/sources';
import { targetKey } from './targetKey';

/** Where a file declares a component: at its name, or with no span where only the file's name has it. */
export interface Declaration {
  path: string;
  span?: Span;
}

export const DECLARED_TYPES = ['CustomField', 'CustomLabel'];

/** The fields and labels that a file declares. A field file may have no `fullName`. */
export function declaredIn(project: Project, file: ClassifiedFile, type: string): { target: Target; span?: Span }[] {
  const object = type === 'CustomField' ? file.object : undefined;
  return partsOfType(file, project.files.trySource(file.path)?.xml.root, type).map(({ name, element }) => ({
    target: { type, object, name },
    span: element.child('fullName')?.text.span,
  }));
}

export function declarationsIn(project: Project, path: string, target: Target): Declaration[] {
  if (!DECLARED_TYPES.includes(target.type)) return [{ path }];
  const key = targetKey(project, target);
  return declaredIn(project, project.classify(path), target.type)
    .filter((declared) => targetKey(project, declared.target) === key)
    .map(({ span: at }) => ({ path, span: at }));
}

function fieldDeclarations(project: Project, target: Target): Declaration[] {
  const key = project.key(target.object ?? '');
  const holders = /^(activity|task|event)$/.test(key) ? ['activity', 'task', 'event'] : [key];
  const definitions = holders.flatMap((holder) => project.fields.definitionsOf(holder, project.key(target.name)));
  return [...new Set(definitions.map(({ path }) => path))].flatMap((path) => declarationsIn(project, path, target));
}

export function declarationsOf(project: Project, target: Target): Declaration[] {
  const { type, object, name } = target;
  if (type === 'CustomField') return fieldDeclarations(project, target);
  const known = findType(type);
  const names = object ? objectsSharing(object).map((owner) => `${owner}.${name}`) : [name];
  const listed = names
    .flatMap((full) => project.names.namesByKey(type).get(project.names.keyOf(type, full)) ?? [])
    .at(0);
  const component = known && listed !== undefined && project.components.all.find(known, listed);
  if (!component) return [];
  if (type === 'CustomLabel') return declarationsIn(project, component.path, target);
  return [known.parent ? placeOf(project, component) : { path: component.path }];
}
