import { span, touches } from '../../../base/span';
import { isCustomName } from '../../../metadata/fields';
import { valueElementsOf, valueKey } from '../../../workspace/picklists';
import { declarationsOf } from '../../declarations';
import type { Document } from '../../document';
import type { FileSpan } from '../../language';
import type { Suggestion } from '../../suggestion';
import { typedTreeOf } from '../typed';
import { NameLists } from './lists';
import type { Name } from './name';
import { NameReader } from './reader';
import { nameSiteAt, type NameSite } from './sites';
import { asWritten, nounFor } from './wording';

interface NameInFile {
  reader: NameReader;
  site: NameSite;
  name: Name;
}

function nameInFileAt(document: Document, offset: number): NameInFile | undefined {
  const typed = typedTreeOf(document);
  const element = typed?.root.elementAt(offset);
  const site = typed && element && touches(element.content, offset) && nameSiteAt(typed, element);
  if (!site) return undefined;
  const reader = new NameReader(document, typed);
  const names = reader.namesIn(site);
  const name = site.value === '' ? names.at(0) : names.find((candidate) => touches(site.spanOf(candidate), offset));
  return name && { reader, site, name };
}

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

function valueDefinition({ project }: Document, { object = '', name }: Name): FileSpan | undefined {
  for (const picklist of project.picklists.of(object)) {
    const value = valueElementsOf(project, picklist).find((element) =>
      ['fullName', 'label'].some((part) => valueKey(element.childText(part) ?? '') === valueKey(name)),
    );
    const at = value?.child('fullName')?.text.span;
    if (at) return { path: picklist.path, span: at };
  }
  return undefined;
}

/** For what is no component: a flow's elements, a picklist's values, a child relationship. */
export function definitionOfName(document: Document, offset: number): FileSpan | undefined {
  const found = nameInFileAt(document, offset);
  if (!found) return undefined;
  const { project, path } = document;
  const { type, object = '', name } = found.name;
  if (type.startsWith('Picklist')) return valueDefinition(document, found.name);
  if (type === 'FlowNode' || type === 'FlowResource') {
    const at = found.reader.flow.find(name)?.element.child('name')?.text.span;
    return at && { path, span: at };
  }
  const lookup = type === 'ChildRelationship' ? project.names.childRelationship(object, name) : undefined;
  const field =
    lookup && declarationsOf(project, { type: 'CustomField', object: lookup.child, name: lookup.field }).at(0);
  return field && { path: field.path, span: field.span ?? span(0) };
}
