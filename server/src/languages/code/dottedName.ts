// Names that read the same in any language: `Account.Fee__c`, `$Label.c.Welcome`, `Site__r.Size__c`.
import { slice, span, touches } from '../../base/span';
import { isCustomName } from '../../metadata/fields';
import { hasOwnTable } from '../../metadata/standardFields';
import type { Project } from '../../workspace/project';
import type { Document } from '../document';
import type { Named } from '../language';
import { nameAt, segmentsOf, type Name, type Segment } from '../metadata/names/name';
import { PathReader } from '../metadata/names/paths';
import { wordAt } from '../suggestion';
import { onlyFieldNamed } from '../uses/guesses';

const LONGEST_PATH = 400;
/** Steps that lead to the same object again. */
const FILLERS = /^(\$ObjectType|\$SObjectType|Schema|SObjectType|fields)$/i;

/** The object that a variable of the file holds, where a language can tell. It takes the steps before the name. */
export type HeadReader = (segments: Segment[]) => { object: string; steps: number } | undefined;

export function namedAmong(names: readonly Name[], offset: number): Named | undefined {
  const name = names.find((candidate) => candidate.written !== '' && touches(candidate, offset));
  return (
    name && { target: { type: name.type, object: name.object, name: name.name }, span: span(name.start, name.end) }
  );
}

/** A standard object counts only with its capital, since `account` is as likely a variable of any type. */
export function isObjectName(project: Project, name: string): boolean {
  if (isCustomName(name)) return project.fields.hasObject(project.key(name));
  return /^[A-Z][a-z]/.test(name) && (hasOwnTable(name) || project.fields.hasObject(project.key(name)));
}

/** The object that `Site__r` leads to from any record, if only one lookup has that name and no list of children does. */
export function objectBehindLookup({ project, objects }: Document, relationship: string): string | undefined {
  if (!/__r$/i.test(relationship) || project.names.isChildRelationship(project.key(relationship))) return undefined;
  const lookup = onlyFieldNamed(project, relationship.replace(/r$/i, 'c'));
  return lookup?.object && objects.field(lookup.object, lookup.name)?.referenceTo;
}

function namesOf(document: Document, all: Segment[], readHead?: HeadReader): Name[] {
  const paths = new PathReader(document.objects);
  const segments = all.filter(({ text }) => !FILLERS.test(text));
  if (segments.length === 0) return [];
  const first = segments[0].text;
  if (first.startsWith('$') && !first.startsWith('$Record')) return paths.global(segments);
  const head = readHead?.(segments);
  if (head && head.object !== first) return paths.fields(head.object, segments.slice(head.steps));
  if (segments.length > 1 && isObjectName(document.project, first)) return paths.qualified(segments);
  for (const [index, { text }] of segments.slice(0, -1).entries()) {
    const object = objectBehindLookup(document, text);
    if (object) return paths.fields(object, segments.slice(index + 1));
  }
  return [];
}

export function dottedNameAt(document: Document, offset: number, readHead?: HeadReader): Named | undefined {
  const { text } = document;
  const near = span(Math.max(0, offset - LONGEST_PATH), Math.min(text.length, offset + LONGEST_PATH));
  // Process Builder writes [Account].Fee__c. The brackets become blanks of the same length.
  const around = slice(text, near).replace(/\[(\w+)\]\./g, '  $1.');
  const at = wordAt(around, offset - near.start, /[\w$.]/);
  const segments = segmentsOf(slice(around, at), near.start + at.start);
  if (text.charAt(segments[0].start + segments[0].text.length - 1) === ']') segments[0].start--;
  if (text.slice(Math.max(0, segments[0].start - 'label/'.length), segments[0].start) === 'label/') {
    const isOwn = segments.length === 2 && ['c', document.project.namespace()].includes(segments[0].text);
    return isOwn ? namedAmong([nameAt(segments[1], 'CustomLabel')], offset) : undefined;
  }
  const isImportedObject = segments.length === 1 && text.endsWith('/schema/', segments[0].start);
  if (isImportedObject) return namedAmong([nameAt(segments[0], 'CustomObject')], offset);
  return namedAmong(namesOf(document, segments, readHead), offset);
}
