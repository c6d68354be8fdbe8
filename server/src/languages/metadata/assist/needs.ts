// What an element needs to be of use. The schema marks too little: to it, a field needs neither a name nor a type.
import { FIELD_SHAPES } from '../../../metadata/fieldTypes';
import type { ElementRule, SchemaType } from '../../../metadata/schema/schema';
import type { XmlElement } from '../../../xml/element';

/** By a type's name, which counts for the types that extend it too. */
export const USUAL_CHILDREN = new Map(
  Object.entries({
    CustomField: 'label type',
    CustomValue: 'label',
    CustomMetadata: 'label',
    CustomMetadataValue: 'value',
    LightningComponentBundle: 'apiVersion isExposed',
    LayoutSection: 'label',
    LayoutItem: 'behavior field',
    QuickActionLayoutItem: 'field uiBehavior',
    FieldSetItem: 'field',
    ActionOverride: 'actionName type',
    ComponentInstance: 'identifier',
    ComponentInstanceProperty: 'name value',
    PermissionSetFieldPermissions: 'readable',
    ProfileFieldLevelSecurity: 'readable',
    ProfileObjectPermissions: 'allowCreate allowDelete allowEdit allowRead modifyAllRecords viewAllRecords',
    FlowElement: 'name',
    FlowNode: 'label',
    FlowActionCall: 'actionName actionType',
    FlowAssignmentItem: 'assignToReference operator value',
    FlowCondition: 'leftValueReference rightValue',
    FlowFormula: 'dataType',
    FlowInputFieldAssignment: 'field value',
    FlowLoop: 'collectionReference',
    FlowRecordFilter: 'field operator value',
    FlowRecordLookup: 'object',
    FlowSubflow: 'flowName',
  }),
);

/** What a type is of no use without, though a deploy does not insist on it. */
const ALSO_WANTED: Partial<Record<string, string>> = {
  AutoNumber: 'displayFormat',
  Location: 'displayLocationInDecimal',
  MultiselectPicklist: 'valueSet',
  Picklist: 'valueSet',
};

/** By a field's `type`. */
const FIELD_CHILDREN = new Map(
  [...FIELD_SHAPES].map(([type, { needs }]) => {
    const own = needs.filter((name) => name !== 'label');
    return [type, [...own, ...(ALSO_WANTED[type]?.split(' ') ?? [])]];
  }),
);

/** Of a field's sixty elements, those that people most often add. */
export const OFTEN_ADDED = [
  'defaultValue',
  'description',
  'externalId',
  'formula',
  'inlineHelpText',
  'required',
  'trackHistory',
  'unique',
].map((name) => `CustomField.${name}`);

const OF_FORMULAS = ['precision', 'scale'];
const IS_TYPE_SPECIFIC = new Set([...FIELD_CHILDREN.values()].flat());

function neededByField(field: XmlElement): string[] {
  const names = FIELD_CHILDREN.get(field.childText('type') ?? '') ?? [];
  if (field.child('formula')) return names.filter((name) => OF_FORMULAS.includes(name));
  const summarizes = /^(sum|min|max)$/.test(field.childText('summaryOperation') ?? '');
  return summarizes ? [...names, 'summarizedField'] : names;
}

/** `rule` is that of the element which has the type; the root has none. `element` is absent until it is written. */
export function neededChildren(type: SchemaType, rule?: ElementRule, element?: XmlElement): Set<string> {
  const needed = new Set<string>();
  // A component in a list is known by its name, where a file's root has the file's.
  if (rule?.isRepeated && type.lineage.includes('Metadata')) needed.add('fullName');
  // A flow's start is a node that has no name.
  const usual =
    type.name === 'FlowStart' ? [] : type.lineage.flatMap((name) => USUAL_CHILDREN.get(name)?.split(' ') ?? []);
  for (const name of usual) needed.add(name);
  for (const { name, isRequired } of type.elements.values()) if (isRequired) needed.add(name);
  if (element && type.name === 'CustomField' && rule?.name !== 'nameField') {
    for (const name of neededByField(element)) needed.add(name);
  }
  return needed;
}

/** Whether it belongs to other types of field than the one that this field has. */
export function suitsOtherFields({ id, name }: ElementRule, field: XmlElement): boolean {
  if (!id.startsWith('CustomField.') || name === 'defaultValue' || !field.childText('type')) return false;
  return IS_TYPE_SPECIFIC.has(name) && !neededByField(field).includes(name);
}
