import { span } from '../../../base/span';
import { isCustomName } from '../../../metadata/fields';
import type { Document } from '../../document';
import type { FileSpan } from '../../language';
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
  return (lists.of(name)?.spellings(name) ?? []).map((spelling) => ({
    label: spelling,
    kind: 'value',
    span: at,
    insert: asWritten(site, spelling) + (startsWithObject ? '.' : ''),
    continues: startsWithObject,
    ...describe(document, name, spelling),
  }));
}

/** A flow's elements are no components, and are defined in the file that names them. */
export function definitionOfName(document: Document, offset: number): FileSpan | undefined {
  const found = nameInFileAt(document, offset);
  if (found?.name.type !== 'FlowNode' && found?.name.type !== 'FlowResource') return undefined;
  const at = found.reader.flow.find(found.name.name)?.element.child('name')?.text.span;
  return at && { path: document.path, span: at };
}
