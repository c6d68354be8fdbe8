import type { Span } from '../../base/span';
import { objectsSharing } from '../../metadata/objectNames';
import { partsOfType } from '../../metadata/parts';
import { findType } from '../../metadata/registry';
import { valueElementsOf, valueKey } from '../../workspace/picklists';
import type { Project } from '../../workspace/project';
import type { Target } from '../language';
import { placeOf } from '../manifest/sources';

/** Where a file declares a component: at its name, or with no span where only the file's name has it. */
export interface Declaration {
  path: string;
  span?: Span;
}

/** Of a field or a label. */
export function declarationsIn(project: Project, path: string, { type, name }: Target): Declaration[] {
  return partsOfType(project.classify(path), project.files.trySource(path)?.xml.root, type)
    .filter((part) => project.key(part.name) === project.key(name))
    .map(({ element }) => ({ path, span: element.child('fullName')?.text.span }));
}

function fieldDeclarations(project: Project, target: Target): Declaration[] {
  const key = project.key(target.object ?? '');
  const holders = /^(activity|task|event)$/.test(key) ? ['activity', 'task', 'event'] : [key];
  const definitions = holders.flatMap((holder) => project.fields.definitionsOf(holder, project.key(target.name)));
  return [...new Set(definitions.map(({ path }) => path))].flatMap((path) => declarationsIn(project, path, target));
}

function labelDeclarations(project: Project, target: Target): Declaration[] {
  const labels = project.fields.labels().filter(({ name }) => project.key(name) === project.key(target.name));
  const paths = new Set(labels.flatMap(({ definition }) => definition?.path ?? []));
  return [...paths].flatMap((path) => declarationsIn(project, path, target));
}

function valueDeclarations(project: Project, { object = '', name }: Target): Declaration[] {
  return project.picklists.of(object).flatMap((picklist) => {
    const value = valueElementsOf(project, picklist).find((element) =>
      ['fullName', 'label'].some((part) => valueKey(element.childText(part) ?? '') === valueKey(name)),
    );
    return value ? { path: picklist.path, span: value.child('fullName')?.text.span } : [];
  });
}

function componentDeclarations(project: Project, { type, object, name }: Target): Declaration[] {
  const known = findType(type);
  const names = object ? objectsSharing(object).map((owner) => `${owner}.${name}`) : [name];
  const listed = names.flatMap((full) => project.names.namesByKey(type).get(project.names.keyOf(type, full)) ?? []);
  const component = known && listed.length > 0 && project.components.all.find(known, listed[0]);
  if (!component) return [];
  return [known.parent ? placeOf(project, component) : { path: component.path }];
}

export function declarationsOf(project: Project, target: Target): Declaration[] {
  const { type, object = '', name } = target;
  if (type === 'CustomField') return fieldDeclarations(project, target);
  if (type === 'CustomLabel') return labelDeclarations(project, target);
  if (type.startsWith('Picklist')) return valueDeclarations(project, target);
  if (type !== 'ChildRelationship') return componentDeclarations(project, target);
  const lookup = project.names.childRelationship(object, name);
  return lookup ? fieldDeclarations(project, { type: 'CustomField', object: lookup.child, name: lookup.field }) : [];
}
