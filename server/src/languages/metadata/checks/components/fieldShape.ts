// What a custom field's own XML must and must not have.
import { finding, replaceWith, withSeverity } from '../../../../base/finding';
import { grouped, listed } from '../../../../base/words';
import { apiNameFault, isApiName, LONGEST_API_NAME, toApiName, withoutBuildTokens } from '../../../../metadata/apiName';
import {
  FIELD_SHAPES,
  FORMULA_SHAPES,
  TYPED_ELEMENTS,
  USUAL_VALUES,
  type FieldShape,
  type Range,
} from '../../../../metadata/fieldTypes';
import type { XmlElement } from '../../../../xml/element';
import { childIs, isBlank, textIs } from '../../../../xml/rows';
import { AFTER, NO_ROW } from '../../../../xml/table';
import { anchorOf, labelFor, removing, setting } from './edits';
import type { Inspection } from './inspection';

/** A custom field that is being checked. */
export interface Field {
  name: string;
  type: string;
  element: XmlElement;
}

const VALUE_HOLDERS = ['valueSet', 'picklist', 'globalPicklist'];

function has({ tree, row }: XmlElement, name: string): boolean {
  return !isBlank(tree, tree.childRow(row, name));
}

function kindOf({ type, element }: Field): string {
  return element.tree.childRow(element.row, 'formula') === NO_ROW ? `A field of type ${type}` : `A ${type} formula`;
}

function usualValue({ document }: Inspection, { name, type, element }: Field, missing: string): string | undefined {
  if (missing === 'label') return labelFor(name);
  if (missing === 'relationshipName') return toApiName(`${labelFor(document.file.object ?? '')} ${labelFor(name)}`);
  if (missing === 'summaryOperation') return has(element, 'summarizedField') ? 'sum' : 'count';
  return USUAL_VALUES.get(`${type}.${missing}`) ?? USUAL_VALUES.get(missing);
}

function checkNeeds(inspection: Inspection, field: Field, { needs }: FieldShape): void {
  const { element } = field;
  for (const name of needs) {
    if (has(element, name) || inspection.hasSlipFor(element, name) || inspection.hasSlipFor(element, 'formula'))
      continue;
    const fixes = setting(element, name, usualValue(inspection, field, name));
    // Orgs write a formula's precision, and it is not known that they insist on it.
    const isUnsure = name === 'precision' && has(element, 'formula');
    inspection.reportOrWarn(
      isUnsure,
      'field/missing-element',
      anchorOf(element),
      `${kindOf(field)} needs <${name}>.`,
      ...fixes,
    );
  }
}

function checkRange(inspection: Inspection, field: Field, row: number, [least, most]: Range): void {
  const { value, span } = inspection.tree.textOf(row);
  const number = Number(value);
  // What is no number is the schema's to report.
  if (!/^-?\d+$/.test(value) || (number >= least && number <= most)) return;
  const { name } = inspection.tree.element(row);
  const message = `${kindOf(field)} needs a <${name}> from ${grouped(least)} to ${grouped(most)}.`;
  const fix = replaceWith(span, String(Math.min(Math.max(number, least), most)));
  inspection.reportOrWarn(name === 'visibleLines', 'field/out-of-range', span, message, fix);
}

function checkChildren(inspection: Inspection, field: Field, { needs, takes, ranges }: FieldShape): void {
  const { tree } = inspection;
  const { table } = tree;
  const after = table.get(field.element.row, AFTER);
  for (let row = field.element.row + 1; row < after; row = table.get(row, AFTER)) {
    const name = table.names[row].local;
    const typed = TYPED_ELEMENTS.get(name);
    if (!typed || isBlank(tree, row) || (typed.isFlag && !textIs(tree, row, 'true'))) continue;
    if (name in ranges) checkRange(inspection, field, row, ranges[name]);
    if (needs.includes(name) || takes.includes(name)) continue;
    const refused = tree.element(row);
    const message = `${kindOf(field)} cannot have <${name}>${typed.isFlag ? ' set to true' : ''}. Remove it.`;
    inspection.reportOrWarn(typed.mayBeIgnored, 'field/refused-element', refused.span, message, removing(refused));
  }
}

function checkScale(inspection: Inspection, { element }: Field): void {
  const precision = Number(element.childText('precision') || NaN);
  const scale = Number(element.childText('scale'));
  if (!(precision > 0 && scale > precision && scale <= 18)) return;
  const at = element.child('scale')?.text.span ?? element.nameSpan;
  const message = `<scale> cannot pass <precision>, which is ${precision} and counts the digits on both sides of the point.`;
  inspection.report('field/out-of-range', at, message, replaceWith(at, String(precision)));
}

function checkPicklist(inspection: Inspection, field: Field): void {
  const { element } = field;
  const valueSet = element.child('valueSet');
  const hasValues = valueSet
    ? has(valueSet, 'valueSetName') || element.tree.childRow(valueSet.row, 'valueSetDefinition') !== NO_ROW
    : VALUE_HOLDERS.some((name) => has(element, name));
  if (hasValues) return;
  const message = `${kindOf(field)} needs a <valueSet> with a <valueSetDefinition> or a <valueSetName>.`;
  inspection.report('field/missing-element', anchorOf(element), message);
}

function checkCheckbox(inspection: Inspection, { element }: Field): void {
  const { tree } = inspection;
  const row = tree.childRow(element.row, 'defaultValue');
  if (isBlank(tree, row) || textIs(tree, row, 'false') || textIs(tree, row, 'true')) return;
  const { value, span } = tree.textOf(row);
  if (/^(true|false|0|1)$/i.test(value)) return;
  const fixes = [replaceWith(span, 'false'), replaceWith(span, 'true')];
  inspection.warn('field/invalid-setting', span, 'The default of a checkbox is true or false.', ...fixes);
}

export function checkDisplayFormat(inspection: Inspection, { element }: Pick<Field, 'element'>): void {
  const format = element.child('displayFormat')?.text;
  if (!format && element.name !== 'nameField' && !element.children.some(({ name }) => /^disp/i.test(name))) {
    const message =
      'This auto number has no <displayFormat>, which Salesforce’s guidance asks for. Add one, such as A-{0000}.';
    const found = finding(
      'field/missing-element',
      element.nameSpan,
      message,
      ...setting(element, 'displayFormat', '{0}'),
    );
    inspection.add(withSeverity('info', found));
  }
  if (!format?.value || /\{0+\}/.test(format.value)) return;
  const fix = replaceWith({ start: format.span.end, end: format.span.end }, '{0000}', 'Add {0000}');
  const message = '<displayFormat> needs a place for the number, such as {0} or {0000}.';
  inspection.report('field/invalid-setting', format.span, message, fix);
}

function checkRelationshipName(inspection: Inspection, { element }: Field): void {
  const name = element.child('relationshipName')?.text;
  if (!name || (name.value.length <= LONGEST_API_NAME && isApiName(name.value))) return;
  const fault = name.value && apiNameFault(withoutBuildTokens(name.value), LONGEST_API_NAME);
  if (!fault || inspection.project.isManaged(name.value)) return;
  const mended = toApiName(name.value.replace(/__[rc]$/, ''));
  const fixes = apiNameFault(mended, LONGEST_API_NAME) ? [] : [replaceWith(name.span, mended)];
  inspection.report('metadata/api-name', name.span, `The <relationshipName> ${name.value} ${fault}.`, ...fixes);
}

function checkLookup(inspection: Inspection, field: Field): void {
  const { element } = field;
  checkRelationshipName(inspection, field);
  if (!childIs(element.tree, element.row, 'required', 'true')) return;
  const constraint = element.child('deleteConstraint');
  // A big object's lookups are required for its index, and have no constraint.
  if ((constraint && constraint.text.value !== 'SetNull') || inspection.document.file.object?.endsWith('__b')) return;
  const message =
    'A required lookup cannot be cleared when its parent is deleted. Set <deleteConstraint> to Restrict or Cascade.';
  const fixes = [...setting(element, 'deleteConstraint', 'Restrict'), ...setting(element, 'required', 'false')];
  inspection.report('field/invalid-setting', constraint?.text.span ?? anchorOf(element), message, ...fixes);
}

function checkCaseSensitive(inspection: Inspection, { element }: Field): void {
  const { tree, row } = element;
  if (!childIs(tree, row, 'caseSensitive', 'true') || childIs(tree, row, 'unique', 'true')) return;
  const flag = tree.element(tree.childRow(row, 'caseSensitive'));
  const message = 'Only a unique field can be case sensitive.';
  inspection.report('field/invalid-setting', flag.span, message, removing(flag), ...setting(element, 'unique', 'true'));
}

const CHECKS_BY_TYPE = new Map<string, (inspection: Inspection, field: Field) => void>([
  ['AutoNumber', checkDisplayFormat],
  ['Checkbox', checkCheckbox],
  ['Currency', checkScale],
  ['Hierarchy', checkRelationshipName],
  ['Lookup', checkLookup],
  ['MasterDetail', checkRelationshipName],
  ['MultiselectPicklist', checkPicklist],
  ['Number', checkScale],
  ['Percent', checkScale],
  ['Picklist', checkPicklist],
  ['Text', checkCaseSensitive],
]);

export function checkFieldShape(inspection: Inspection, field: Field): void {
  const { type, element } = field;
  if (type === '') {
    if (inspection.hasSlipFor(element, 'type')) return;
    inspection.report('field/missing-element', anchorOf(element), 'A custom field needs a <type>.');
    return;
  }
  const isFormula = element.tree.childRow(element.row, 'formula') !== NO_ROW;
  // While a formula is still empty, it is not known which of the two shapes is meant.
  if (!FIELD_SHAPES.has(type) || (isFormula && !has(element, 'formula'))) return;
  const shape = isFormula ? FORMULA_SHAPES.get(type) : FIELD_SHAPES.get(type);
  if (!shape) {
    const message = `A formula cannot have the type ${type}. Use ${listed([...FORMULA_SHAPES.keys()], 'or')}.`;
    inspection.report('field/refused-element', element.child('type')?.text.span ?? element.nameSpan, message);
    return;
  }
  checkNeeds(inspection, field, shape);
  checkChildren(inspection, field, shape);
  CHECKS_BY_TYPE.get(type)?.(inspection, field);
}
