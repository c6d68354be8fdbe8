import { remember } from '../../../base/collections';
import { objectBehind, objectOfFile, objectOfRelatedList } from '../../../metadata/objectNames';
import type { Owner } from '../../../metadata/references';
import { processFieldOf } from '../../../metadata/standardValueSets';
import type { XmlElement } from '../../../xml/element';
import { CONTENT_END, CONTENT_START, NO_ROW, PARENT } from '../../../xml/table';
import { targetObjectOf } from '../targetObject';
import { segmentsOf } from './name';
import type { NameReader } from './reader';
import { nameSiteAt, nearestRow, type NameSite } from './sites';
import { tableObject } from './tables';

/** In a report type these also have the fields of the person that they stand for. */
const BORROWS_COLUMNS = ['CampaignMember', 'OpportunityTeamMember'];
const ACTION_TYPES = ['QuickAction', 'WorkflowFieldUpdate'];

/** Finds the object of a name that is written without one, and for a picklist's value the field, as `Object.Name`. */
export class Owners {
  private readonly ofFile: string | undefined;
  /** Thousands of picklist values in a row have one field. */
  private readonly fields = new Map<number, string | undefined>();

  /** And as many columns have one table. */
  private readonly tables = new Map<string, string | undefined>();

  constructor(private readonly reader: NameReader) {
    this.ofFile = objectOfFile(reader.document.file);
  }

  of(site: NameSite): string | undefined {
    const { of: owner = 'file', names } = site.reference;
    if (owner === 'file') return this.ofFile;
    if (owner === 'table') return this.reportedTable(site);
    if (!names.startsWith('Picklist')) return this.objectFor(owner, site.element);
    const { tree, rules } = site.typed;
    const parent = tree.table.get(site.row, PARENT);
    const isOneOfMany = rules[site.row]?.name === 'fullName' || names === 'PicklistLabel';
    const key = isOneOfMany ? tree.table.get(parent, PARENT) : site.row;
    return remember(this.fields, key, () => this.fieldFor(owner, site.element));
  }

  private nearest(from: XmlElement, name: string): XmlElement | undefined {
    const row = nearestRow(this.reader.typed, from.row, name);
    return row === NO_ROW ? undefined : from.tree.element(row);
  }

  private around(from: XmlElement, isWanted: (type: string) => boolean): XmlElement | undefined {
    let element = from.parent;
    while (element && !isWanted(this.reader.typed.typeOf(element)?.name ?? '')) element = element.parent;
    return element;
  }

  private fieldFor(owner: Owner, from: XmlElement): string | undefined {
    const { reader, ofFile } = this;
    if (owner === 'processField') return ofFile && `${ofFile}.${processFieldOf(ofFile)}`;
    if (owner === 'ownField') {
      const field = this.around(from, (type) => type === 'CustomField');
      const name = field?.parent ? field.childText('fullName') : reader.document.file.name;
      return ofFile && `${ofFile}.${name}`;
    }
    const element = this.nearest(from, owner.slice(1, -1));
    const site = element && nameSiteAt(reader.typed, element);
    const field = site && reader.namesIn(site).at(-1);
    return field?.type === 'CustomField' && field.object ? `${field.object}.${field.name}` : undefined;
  }

  private objectFor(owner: Owner, from: XmlElement): string | undefined {
    switch (owner) {
      case 'none':
        return undefined;
      case 'User':
        return 'User';
      case 'targetObject':
        return this.targetObject(from);
      case 'relatedList':
        return objectOfRelatedList(this.nearest(from, 'relatedList')?.text.value ?? '');
      case 'pageList':
        return this.objectOfPageList(from);
      case 'joinedTable':
        return this.joinedTable(from.parent?.parent);
      case 'flowRecord':
        return this.flowRecord(from);
      default:
        return this.nearest(from, owner.slice(1, -1))?.text.value || this.ofFile;
    }
  }

  private targetObject(from: XmlElement): string | undefined {
    const { document, typed } = this.reader;
    const action = this.around(from, (type) => ACTION_TYPES.includes(type));
    return action && targetObjectOf(document, typed.typeOf(action)?.name ?? '', action);
  }

  /** A related list on a Lightning page: the parent for the list's own name, and the child for its columns. */
  private objectOfPageList(from: XmlElement): string | undefined {
    const properties = this.around(from, (type) => type === 'ComponentInstance')?.children ?? [];
    const property = (name: string): XmlElement | undefined =>
      properties.find((candidate) => candidate.childText('name') === name)?.child('value');
    const [object, field = 'Id'] = (property('parentFieldApiName')?.text.value ?? '').split('.');
    const parent = field === 'Id' ? object : this.reader.document.objects.field(object, field)?.referenceTo;
    const list = property('relatedListApiName');
    if (!parent || !list) return undefined;
    return list === from ? parent : this.reader.document.project.names.childObject(parent, list.text.value);
  }

  private reportedTable({ typed, row: column }: NameSite): string | undefined {
    const { tree } = typed;
    const row = nearestRow(typed, column, 'table');
    if (row === NO_ROW) return undefined;
    const written = tree.source.slice(tree.table.get(row, CONTENT_START), tree.table.get(row, CONTENT_END));
    return remember(this.tables, written, () => {
      const object = tableObject(this.reader.document.project, segmentsOf(tree.textOf(row).value));
      return object !== undefined && BORROWS_COLUMNS.includes(object) ? undefined : object;
    });
  }

  /** The object that a report type, or one of its joins, has reached. */
  private joinedTable(element: XmlElement | undefined): string | undefined {
    if (!element?.parent) return element?.childText('baseObject');
    const relationship = element.childText('relationship') ?? '';
    return this.reader.document.project.names.childObject(this.joinedTable(element.parent), relationship);
  }

  private flowRecord(from: XmlElement): string | undefined {
    const { flow, paths } = this.reader;
    const step = this.around(from, (type) =>
      /^Flow(Re[cl].*(Lookup|Create|Update|Delete)|DynamicChoiceSet)$/.test(type),
    );
    const holder =
      step ?? this.around(from, (type) => /^Flow(Start|Coll.*Processor|CustomError|WaitEvent)$/.test(type));
    if (holder?.name === 'customErrors') return flow.triggeringObject;
    const stated = holder?.childText('object');
    if (stated) return objectBehind(stated);
    const [first, ...rest] = segmentsOf(
      holder?.childText('inputReference') ?? holder?.childText('collectionReference') ?? '',
    );
    return paths.objectAfter(flow.objectOf(first.text), rest);
  }
}
