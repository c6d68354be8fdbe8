import type { Target } from '../../languages/language';
import type { ComponentName } from '../../metadata/classify';
import { objectsSharing } from '../../metadata/objectNames';
import { findType, isDotted } from '../../metadata/registry';
import type { Project } from '../../workspace/project';

export function labelOf({ type, name }: ComponentName): string {
  return `${type.name} ${name}`;
}

export function asTarget({ type, name }: ComponentName): Target {
  if (!type.parent || !isDotted(type)) return { type: type.name, name };
  const dot = name.indexOf('.');
  return { type: type.name, object: name.slice(0, dot), name: name.slice(dot + 1) };
}

/** The members that a target may be: a task's field is listed under Activity. None for what no manifest names. */
export function membersFor(project: Project, { type: typeName, object, name }: Target): ComponentName[] {
  if (typeName === 'ChildRelationship') {
    const lookup = project.names.childRelationship(object ?? '', name);
    return lookup ? membersFor(project, { type: 'CustomField', object: lookup.child, name: lookup.field }) : [];
  }
  const type = findType(typeName);
  if (!type) return [];
  if (!type.parent || !isDotted(type)) return [{ type, name }];
  if (object === undefined) return [];
  return objectsSharing(object).map((owner) => ({ type, name: `${owner}.${name}` }));
}

/** The object that a component's own name says it belongs to. */
export function objectOf({ type, name }: ComponentName): string | undefined {
  if (type.name === 'CustomMetadata') return `${name.split('.')[0].replace(/__mdt$/, '')}__mdt`;
  if (type.name === 'Layout' || type.name === 'CustomObjectTranslation') return name.split('-')[0];
  if (type.name === 'CustomTab') return name;
  const isPrefixed = isDotted(type) || ['QuickAction', 'ApprovalProcess', 'DuplicateRule'].includes(type.name);
  return isPrefixed && name.includes('.') ? name.split('.')[0] : undefined;
}
