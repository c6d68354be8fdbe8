import { slice } from '../../../base/span';
import { isCustomName } from '../../../metadata/fields';
import type { NameForm } from '../../../metadata/references';
import { findType, isDotted } from '../../../metadata/registry';
import type { TypedTree } from '../../../metadata/schema/typedTree';
import { mergeFieldsIn } from '../../../xml/mergeFields';
import type { Document } from '../../document';
import { FlowElements } from './flowElements';
import { nameAt, segmentsOf, type Name, type Segment } from './name';
import { Owners } from './owners';
import { PathReader } from './paths';
import type { NameSite } from './sites';
import { tableNames, tableObject } from './tables';

/** A joined report's block, a dashboard's summary, and the mark of a parent's column. */
const COLUMN_PREFIX = /^(B\d+#|[a-z]+!)?(FK_\$?)?/;
const RECORD_TYPE_COLUMN = /RecordType(Id)?$/i;
const PLAIN_PATH = /^[\w$.:]*$/;

/** Reads the names in one file's elements. */
export class NameReader {
  readonly paths: PathReader;
  private readonly owners: Owners;
  private knownFlow: FlowElements | undefined;

  constructor(
    readonly document: Document,
    readonly typed: TypedTree,
  ) {
    this.paths = new PathReader(document.objects);
    this.owners = new Owners(this);
  }

  get flow(): FlowElements {
    this.knownFlow ??= new FlowElements(this.typed);
    return this.knownFlow;
  }

  namesIn(site: NameSite): Name[] {
    return FORMS[site.reference.form ?? 'name'](this, site);
  }

  ownerOf(site: NameSite): string | undefined {
    return this.owners.of(site);
  }
}

function component(reader: NameReader, site: NameSite): Name[] {
  const { value, reference } = site;
  const whole = { text: value, start: 0 };
  const type = findType(reference.names);
  if (!type?.parent || !isDotted(type)) return topLevel(reference.names, whole);
  const [first, second] = segmentsOf(value) as [Segment, Segment?];
  if (!second) return [nameAt(whole, type.name, reader.ownerOf(site))];
  return [nameAt(first, 'CustomObject', undefined, 'alias'), nameAt(second, type.name, first.text)];
}

/** Some places wrap a component's name in words of their own. */
function topLevel(type: string, whole: Segment): Name[] {
  const name = nameAt(whole, type);
  if (type === 'ReportType') return /^\w+__c$/.test(whole.text) ? [{ ...name, name: whole.text.slice(0, -3) }] : [];
  if (type === 'ApexClass') return [nameAt(segmentsOf(whole.text)[0], type)];
  if (type !== 'QuickAction') return [name];
  const [first, second, third] = segmentsOf(whole.text) as [Segment, Segment?, Segment?];
  if (first.text === 'CustomButton' && second && third) return [nameAt(third, 'WebLink', second.text)];
  return first.text === 'Global' && second ? [nameAt(second, type)] : [name];
}

function criterion(reader: NameReader, site: NameSite): Name[] {
  const { paths } = reader;
  const segments = segmentsOf(site.value);
  const first = segments[0].text;
  if (first === '$Source') return paths.fields(reader.ownerOf(site), segments.slice(1));
  if (first.startsWith('$')) return paths.global(segments);
  const isOwn = segments.length === 1 || first.endsWith('__r');
  return isOwn ? paths.fields(reader.ownerOf(site), segments) : paths.qualified(segments);
}

function column(reader: NameReader, site: NameSite): Name[] {
  const segments = segmentsOf(site.value);
  if (segments.length === 1) return reader.paths.fields(reader.ownerOf(site), segments, 'alias');
  return segments.length === 2 ? reader.paths.qualified(segments, 'alias') : [];
}

function reportColumn(reader: NameReader, site: NameSite): Name[] {
  const start = COLUMN_PREFIX.exec(site.value)?.[0].length ?? 0;
  const text = site.value.slice(start).replace(/\.CONVERT$/, '');
  const mark = text.lastIndexOf('$');
  if (mark < 0) {
    const segments = segmentsOf(text, start);
    if (segments.length === 2) return reader.paths.qualified(segments, 'alias');
    const isField = segments.length === 1 && isCustomName(text);
    return isField ? reader.paths.fields(reader.ownerOf(site), segments, 'alias') : [];
  }
  const { project } = reader.document;
  const table = segmentsOf(text.slice(0, mark), start);
  const path = segmentsOf(text.slice(mark + 1), start + mark + 1);
  return [...tableNames(project, table), ...reader.paths.fields(tableObject(project, table), path, 'alias')];
}

/** The paths inside the `{! … }` of a text. */
function mergedPaths(text: string): Segment[][] {
  if (!text.includes('{!')) return [];
  return mergeFieldsIn(text)
    .filter(({ content }) => PLAIN_PATH.test(slice(text, content)))
    .map(({ content }) => segmentsOf(slice(text, content), content.start));
}

function binding(reader: NameReader, site: NameSite): Name[] {
  const isBare = site.value.startsWith('Record.') && PLAIN_PATH.test(site.value);
  return (isBare ? [segmentsOf(site.value)] : mergedPaths(site.value)).flatMap((segments) => {
    if (segments[0].text === 'Record') return reader.paths.fields(reader.ownerOf(site), segments.slice(1));
    return reader.paths.global(segments);
  });
}

/** The records to update may be a parent, `$Record.Site__r`, or the children, `$Record.Visits__r`. */
function recordPath({ paths, document }: NameReader, object: string | undefined, segments: Segment[]): Name[] {
  const last = segments.at(-1);
  if (!last || !/__r$/i.test(last.text)) return paths.fields(object, segments);
  const names = paths.fields(object, segments, 'lookup');
  const { object: parent, name } = names[names.length - 1];
  const isLookup = parent === undefined || document.objects.field(parent, name) !== undefined;
  return isLookup ? names : names.with(-1, nameAt(last, 'ChildRelationship', parent));
}

function resource(reader: NameReader, segments: Segment[]): Name[] {
  const { paths, flow } = reader;
  const [{ text, start }, ...rest] = segments;
  // A transform writes `visits[$EachItem].Fee__c`.
  const first = { text: text.replace(/\[.*/, ''), start };
  const object = flow.objectOf(first.text);
  const fields = recordPath(reader, object, rest);
  if (!first.text.startsWith('$')) return [nameAt(first, 'FlowResource'), ...fields];
  return object === undefined ? paths.global(segments) : fields;
}

/** A list view and a report write `Account.Dealer`. Other filters write the label, which is often the name too. */
function recordType(column: string, value: Segment): Name[] {
  const [first, second] = segmentsOf(value.text, value.start) as [Segment, Segment?];
  if (second) return [nameAt(second, 'RecordType', first.text)];
  const object = /^(\w+)\.RecordTypeId$/.exec(column)?.[1];
  return object === undefined ? [] : [nameAt(first, 'RecordType', object)];
}

function values(reader: NameReader, site: NameSite): Name[] {
  const listed = segmentsOf(site.value, 0, ',').map(({ text, start }) => ({
    text: text.trim(),
    start: start + text.length - text.trimStart().length,
  }));
  const filter = site.element.parent;
  const column = filter?.childText('field') ?? filter?.childText('column') ?? '';
  if (RECORD_TYPE_COLUMN.test(column)) return listed.flatMap((value) => recordType(column, value));
  if (site.reference.names === 'RecordType') return [];
  const field = reader.ownerOf(site);
  return listed.map((value) => nameAt(value, site.reference.names, field));
}

const FORMS: Record<NameForm, (reader: NameReader, site: NameSite) => Name[]> = {
  name: component,
  path: (reader, site) => reader.paths.fields(reader.ownerOf(site), segmentsOf(site.value)),
  criterion,
  column,
  reportColumn,
  relatedList: (reader, site) => (site.value.includes('.') ? column(reader, site) : []),
  table: ({ document }, site) => tableNames(document.project, segmentsOf(site.value)),
  children: (reader, site) => [nameAt({ text: site.value, start: 0 }, 'ChildRelationship', reader.ownerOf(site))],
  binding,
  resource: (reader, site) => resource(reader, segmentsOf(site.value)),
  template: (reader, site) => mergedPaths(site.value).flatMap((segments) => resource(reader, segments)),
  value: (reader, site) => [nameAt({ text: site.value, start: 0 }, site.reference.names, reader.ownerOf(site))],
  values,
};
