// A new field's XML. Each function throws an InputError for an answer that the org would refuse.
import { repeats } from '../../base/collections';
import { InputError } from '../../base/inputError';
import { byCodePoint, shortened } from '../../base/words';
import { Document } from '../../languages/document';
import { checkFormulas } from '../../languages/formula/check';
import { metadataLanguage } from '../../languages/metadata/language';
import { requireApiName } from '../../metadata/apiName';
import { metadataXml, type XmlEntry } from '../../metadata/metadataXml';
import { FIELD_TEMPLATES, fieldTypesOf, FORMULA_RESULTS, labelOf } from '../../metadata/newField';
import type { NewField } from '../../protocol';
import { SourceFile } from '../../workspace/sourceFile';
import { rollUpsOf, typesFor } from './choices';
import { fieldFileOf } from './place';
import { relationshipEntries } from './relationship';
import type { Target } from './target';

const LONGEST_VALUE = 255;
const MOST_VALUES = 1000;

/** The name without its `__c`. */
export function requireFreeName({ objects, project, place }: Target, name: string): string {
  const stem = requireApiName(name);
  const sharers = place.holder === 'Activity' ? ['Task', 'Event'] : [place.holder];
  const key = project.key(`${stem}__c`);
  const taken = sharers.flatMap((object) => objects.fieldNames(object)).find((other) => project.key(other) === key);
  if (taken) throw new InputError(`${place.holder} already has a field ${taken}.`);
  return stem;
}

function requireValues({ type, values = [] }: NewField): string[] {
  if (values.length === 0) throw new InputError('A picklist needs at least one value.');
  if (values.length > MOST_VALUES) throw new InputError('A picklist has at most 1,000 values.');
  const twice = repeats(values, (value) => value.toLowerCase()).at(0);
  if (twice !== undefined) throw new InputError(`"${shortened(twice, 40)}" is there twice.`);
  for (const value of values) {
    const shown = `"${shortened(value, 40)}"`;
    if (value.length > LONGEST_VALUE)
      throw new InputError(`${shown} is too long. Use at most ${LONGEST_VALUE} characters.`);
    if (type === 'MultiselectPicklist' && value.includes(';'))
      throw new InputError(`${shown} cannot have a semicolon.`);
  }
  return values;
}

function valueSetOf(field: NewField): XmlEntry {
  const restricted: XmlEntry = ['restricted', 'true'];
  if (field.valueSet) return ['valueSet', [restricted, ['valueSetName', field.valueSet]]];
  const values = requireValues(field).map((value): XmlEntry => [
    'value',
    [
      ['fullName', value],
      ['default', 'false'],
      ['label', value],
    ],
  ]);
  return ['valueSet', [restricted, ['valueSetDefinition', [['sorted', 'false'], ...values]]]];
}

function formulaEntries({ formula }: NewField): XmlEntry[] {
  const result = formula && FORMULA_RESULTS.get(formula.type);
  if (!result || formula.text.trim() === '')
    throw new InputError('A formula field needs a formula, and the type of its result.');
  return [['formula', formula.text.trim()], ...(result.entries ?? [])];
}

function rollUpEntries(target: Target, { rollUp }: NewField): XmlEntry[] {
  const choice = rollUpsOf(target).find(({ foreignKey }) => foreignKey === rollUp?.foreignKey);
  if (!rollUp || !choice)
    throw new InputError(`A roll-up needs a master-detail field that leads to ${target.place.holder}.`);
  const { operation, field = '' } = rollUp;
  const entries: XmlEntry[] = [
    ['summaryForeignKey', choice.foreignKey],
    ['summaryOperation', operation],
  ];
  if (operation === 'count') return entries;
  const fits = choice.numbers.includes(field) || (operation !== 'sum' && choice.dates.includes(field));
  if (!fits) throw new InputError(`A roll-up cannot take the ${operation} of "${field}".`);
  return [...entries, ['summarizedField', field]];
}

function entriesOfType(target: Target, field: NewField, stem: string): XmlEntry[] {
  switch (field.type) {
    case 'Picklist':
    case 'MultiselectPicklist':
      return [valueSetOf(field)];
    case 'Lookup':
    case 'MasterDetail':
    case 'Hierarchy':
      return relationshipEntries(target, field, stem);
    case 'Formula':
      return formulaEntries(field);
    case 'Summary':
      return rollUpEntries(target, field);
    default:
      return [];
  }
}

/** Reads the field as if it had been written, for the faults of its formula and for characters that XML lacks. */
function requireSound({ environment, project, place }: Target, name: string, entries: XmlEntry[]): void {
  const source = new SourceFile(metadataXml('CustomField', entries));
  const document = new Document(environment, project.classify(fieldFileOf(place, name)), source, metadataLanguage);
  const fault = [...source.xml.findings, ...checkFormulas(document)].find(({ severity }) => severity === 'error');
  if (fault) throw new InputError(fault.message);
}

/** In the order in which Salesforce writes them, so that a retrieve does not move them. */
export function fieldEntries(target: Target, field: NewField): { name: string; entries: XmlEntry[] } {
  const { type } = field;
  // Only a master-detail depends on the object's other fields. A roll-up's own check says more.
  const allowed = type === 'MasterDetail' ? typesFor(target) : fieldTypesOf(target.kind);
  if (!allowed.includes(type))
    throw new InputError(`${target.place.holder} cannot take a new field of the type ${type}.`);
  const stem = requireFreeName(target, field.name);
  const name = `${stem}__c`;
  const rest: XmlEntry[] = [
    ['label', labelOf(stem)],
    ['type', type === 'Formula' ? field.formula?.type : type],
    ...(FIELD_TEMPLATES[type].entries ?? []),
    ...entriesOfType(target, field, stem),
  ];
  if (target.kind === 'metadataType') rest.push(['fieldManageability', 'DeveloperControlled']);
  const entries: XmlEntry[] = [['fullName', name], ...rest.sort(([a], [b]) => byCodePoint(a, b))];
  requireSound(target, name, entries);
  return { name, entries };
}
