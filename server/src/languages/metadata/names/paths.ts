// Reads dotted paths of fields into names.
import { isCustomName } from '../../../metadata/fields';
import { objectBehind } from '../../../metadata/objectNames';
import type { ObjectModel } from '../../../workspace/objectModel';
import { nameAt, type Name, type Role, type Segment } from './name';

const GLOBAL_OBJECTS = new Map(
  ['User', 'UserRole', 'Profile', 'Organization'].map((object) => [`$${object.toLowerCase()}`, object]),
);
const PERSON_SUFFIX = /__p[cr]$/i;
const PART_SUFFIX = /__[A-Za-z]+__s$/;

/** `Site__r`, `Spot__Latitude__s` and a person account's `Age__pc` all stand for a field that ends in `__c`. */
export function fieldAt(segment: Segment, object: string | undefined, role: Role): Name {
  const name = nameAt(segment, 'CustomField', object && objectBehind(object), role);
  const { text } = segment;
  if (text.endsWith('__c')) return name;
  if (PERSON_SUFFIX.test(text)) return { ...name, object: 'Contact', name: text.replace(PERSON_SUFFIX, '__c') };
  name.name = text.replace(role === 'lookup' ? /__r$/i : PART_SUFFIX, '__c');
  return name;
}

export class PathReader {
  constructor(private readonly objects: ObjectModel) {}

  /** `Owner:User` picks one of a lookup's several targets. */
  private step(object: string | undefined, { text, start }: Segment): { name: Name; next: string | undefined } {
    const [written, target] = text.split(':') as [string, string?];
    const name = fieldAt({ text: written, start }, object, 'lookup');
    if (name.object === undefined) return { name, next: target };
    const { objects } = this;
    const field = isCustomName(name.name)
      ? objects.field(name.object, name.name)
      : objects.lookup(name.object, written);
    return { name: field ? { ...name, name: field.name } : name, next: target ?? field?.referenceTo };
  }

  /** A name whose object is not known is still given, with none. */
  fields(object: string | undefined, segments: Segment[], role: Role = 'plain'): Name[] {
    const names: Name[] = [];
    let current = object;
    for (let index = 0; index < segments.length - 1; index++) {
      const { name, next } = this.step(current, segments[index]);
      names.push(name);
      current = next;
    }
    if (segments.length > 0) names.push(fieldAt(segments[segments.length - 1], current, role));
    return names;
  }

  /** The object that a path of lookups leads to. */
  objectAfter(object: string | undefined, segments: Segment[]): string | undefined {
    return segments.reduce((current, segment) => this.step(current, segment).next, object);
  }

  /** `Object.Field__c`. */
  qualified([first, ...rest]: Segment[], role: Role = 'plain'): Name[] {
    return [nameAt(first, 'CustomObject', undefined, 'alias'), ...this.fields(first.text, rest, role)];
  }

  /** `$User.Region__c`, `$Label.Welcome` and their like. */
  global([first, ...rest]: Segment[]): Name[] {
    const global = first.text.toLowerCase();
    const object = GLOBAL_OBJECTS.get(global);
    if (object) return this.fields(object, rest);
    if (rest.length === 0) return [];
    if (global === '$setup') return this.qualified(rest);
    if (global === '$custommetadata') return this.qualified(rest.toSpliced(1, 1));
    const isOwn = rest.length === 1 || rest[0].text === 'c' || rest[0].text === 'CustomPermission';
    if (!isOwn || rest.length > 2) return [];
    const last = rest[rest.length - 1];
    if (global === '$label') return [nameAt(last, 'CustomLabel')];
    return global === '$permission' ? [nameAt(last, 'CustomPermission')] : [];
  }
}
