import { sameName } from '../../base/words';
import { declaredField, type FieldInfo, type Resolution, type Scope } from '../../formula/scope';
import { isPicklist } from '../../formula/types';
import { isCustomName } from '../../metadata/fields';
import type { ObjectModel } from '../objectModel';
import { BranchingScope, stepping, withGlobals } from './globals';
import { ObjectScope } from './objectScope';

/** These places write a picklist as its text, and take it in ISPICKVAL too. */
export function withOpenPicklist(resolution: Resolution): Resolution {
  const { field } = resolution;
  return field && isPicklist(field.type) ? { ...resolution, field: { ...field, type: 'Unknown' } } : resolution;
}

/** A custom lookup gives its record's name. The audit dates are written without their time, and may count as dates. */
function asMerged(resolution: Resolution): Resolution {
  const { field } = resolution;
  if (field?.relationship && isCustomName(field.name))
    return { ...resolution, field: { ...field, declared: 'Text', relationship: undefined } };
  if (!field || !/^(Created|LastModified)Date$/.test(field.name)) return resolution;
  return { ...resolution, field: { ...field, type: 'Unknown' } };
}

function mergeOnlyFields(objects: ObjectModel, object: string): FieldInfo[] {
  if (objects.fields(object).length === 0) return [];
  const ofOwner = objects.field(object, 'OwnerId') ? ['FullName', 'FirstName', 'LastName', 'Email', 'Phone'] : [];
  return ['Link', ...ofOwner.map((name) => `Owner${name}`)].map((name) => declaredField(name, 'Text'));
}

/** Here `$ObjectType` describes a field, as in `$ObjectType.Account.Fields.Phone.Label`, and is not its value. */
export function withDescribes(scope: Scope): Scope {
  return {
    members: (path) => scope.members(path),
    resolve(path) {
      const described = /^\$ObjectType\.(\w+\.Fields\.\w+)?/i.exec(path)?.[0];
      return described ? { steps: scope.resolve(described).steps } : scope.resolve(path);
    },
  };
}

/**
 * An object's fields as a button or an email names them. There are names that no field has, such as `Link` and
 * `OwnerFullName`, so only a custom field can be missing; and `Site__c` is the related record's name, `SiteId__c` its id.
 */
function mergeFieldsOf(objects: ObjectModel, object: string): Scope {
  const scope = new ObjectScope(objects, object);
  return {
    members: (path) => [...scope.members(path), ...(path === '' ? mergeOnlyFields(objects, object) : [])],
    resolve(path) {
      const resolution = asMerged(withOpenPicklist(scope.resolve(path)));
      if (resolution.field || !isCustomName(path) || path.includes('.')) return { ...resolution, problem: undefined };
      const lookup = /Id__c$/i.test(path) && objects.field(object, path.replace(/Id__c$/i, '__c'));
      return lookup
        ? { field: declaredField(path, 'Id'), steps: [{ start: 0, end: path.length, field: lookup }] }
        : resolution;
    },
  };
}

/** `Account.Name`: any object by its own name, and each of `aliases` for the object that it stands for. */
export function mergeScope(objects: ObjectModel, own: string[], aliases: Record<string, string> = {}): Scope {
  const objectOf = (name: string): string | undefined => {
    const alias = Object.keys(aliases).find((known) => sameName(known, name));
    if (alias) return aliases[alias];
    return name.startsWith('$') ? undefined : name;
  };
  const roots = (): FieldInfo[] => [...new Set([...own, ...Object.keys(aliases)])].map((name) => stepping(name));
  const enter = (name: string): Scope | undefined => {
    const object = objectOf(name);
    return object === undefined ? undefined : mergeFieldsOf(objects, object);
  };
  return withDescribes(withGlobals(objects, new BranchingScope(roots, enter)));
}
