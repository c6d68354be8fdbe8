import { code, inert } from '../../../base/markdown';
import { span } from '../../../base/span';
import { isCustomName } from '../../../metadata/fields';
import type { Document } from '../../document';
import type { FileSpan, Hover } from '../../language';
import type { Suggestion } from '../../suggestion';
import { NameLists } from './lists';
import type { Name } from './name';
import { nameInFileAt, type NameInFile } from './nameAt';
import { asWritten, nounFor } from './wording';

function describe(document: Document, { type, object, role }: Name, spelling: string): Partial<Suggestion> {
  if (type !== 'CustomField' || object === undefined || role === 'lookup') return { detail: nounFor({ type, role }) };
  const field = document.objects.field(object, spelling);
  const detail = [field?.declared, field?.label].filter((part) => part !== undefined).join(' · ');
  return { kind: 'field', detail, rank: isCustomName(spelling) ? 0 : 1 };
}

/** Where a child has no object yet, as in a profile's `<field>`, the objects come first. */
function lacksObject({ name, site }: NameInFile, lists: NameLists): boolean {
  const takesObject = ['criterion', 'reportColumn', undefined].includes(site.reference.form);
  const isQualified = site.typed.ruleOf(site.element)?.name.startsWith('summar');
  return name.start === 0 && takesObject && (isQualified === true || lists.of(name) === undefined);
}

export function completeName(document: Document, offset: number): Suggestion[] | undefined {
  const found = nameInFileAt(document, offset);
  if (!found) return undefined;
  const { reader, site } = found;
  const lists = new NameLists(reader);
  const startsWithObject = lacksObject(found, lists);
  const name = startsWithObject ? { ...found.name, type: 'CustomObject' } : found.name;
  const at = site.value === '' ? span(offset) : site.spanOf(name);
  const suggestions = (lists.of(name)?.spellings(name) ?? []).map((spelling): Suggestion => ({
    label: spelling,
    kind: 'value',
    span: at,
    insert: asWritten(site, spelling) + (startsWithObject ? '.' : ''),
    continues: startsWithObject,
    ...describe(document, name, spelling),
  }));
  const isDotted = site.value !== '' && document.text[at.start - 1] === '.' && !/\s/.test(site.value);
  return isDotted ? aheadOfEmmet(document.text, site.span.start, offset, suggestions) : suggestions;
}

/**
 * To VS Code's Emmet, `Visit__c.Fe` is a tag with a class, and its entry matches all that was typed, so Enter would take
 * it. These match as well, and so must be narrowed here.
 */
function aheadOfEmmet(text: string, start: number, offset: number, suggestions: Suggestion[]): Suggestion[] {
  return suggestions.flatMap((suggestion) => {
    const { label, span: at, insert, rank = 0 } = suggestion;
    const position = label.toLowerCase().indexOf(text.slice(at.start, offset).toLowerCase());
    if (position < 0) return [];
    const whole = { span: span(start, at.end), insert: text.slice(start, at.start) + insert };
    return { ...suggestion, ...whole, matches: text.slice(start, offset), rank: position === 0 ? rank : rank + 2 };
  });
}

/** A field's type and label, wherever it is named. */
export function hoverOnName(document: Document, offset: number): Hover | undefined {
  const found = nameInFileAt(document, offset);
  const { type, object, name = '' } = found?.name ?? {};
  const field = type === 'CustomField' && object !== undefined ? document.objects.field(object, name) : undefined;
  if (!found || !field || field.declared === 'Unknown') return undefined;
  const kind = field.formula ? `${field.declared} formula` : field.declared;
  const parts = [code(`${object}.${field.name}`), inert(field.referenceTo ? `${kind} to ${field.referenceTo}` : kind)];
  if (field.label) parts.push(inert(field.label));
  return { markdown: parts.join(' · '), span: found.site.spanOf(found.name) };
}

/** A flow's elements are no components, and are defined in the file that names them. */
export function definitionOfName(document: Document, offset: number): FileSpan | undefined {
  const found = nameInFileAt(document, offset);
  if (found?.name.type !== 'FlowNode' && found?.name.type !== 'FlowResource') return undefined;
  const at = found.reader.flow.find(found.name.name)?.element.child('name')?.text.span;
  return at && { path: document.path, span: at };
}
