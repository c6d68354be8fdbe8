import { VALUE_LISTS } from '../../../../metadata/uniqueKeys';
import type { XmlElement } from '../../../../xml/element';
import { childIs, isBlank } from '../../../../xml/rows';
import { AFTER, NO_ROW } from '../../../../xml/table';
import { removing, setting } from './edits';
import { onlyFor, type CheckForType, type Inspection } from './inspection';

export const checkValueSet = onlyFor('ValueSet', (inspection, row) => {
  const { tree } = inspection;
  const name = tree.childRow(row, 'valueSetName');
  const definition = tree.childRow(row, 'valueSetDefinition');
  if (definition === NO_ROW || isBlank(tree, name)) return;
  const message = 'A value set names a global value set or defines its own values, but not both. Remove one.';
  const fixes = [removing(tree.element(definition)), removing(tree.element(name))];
  inspection.report('field/value-set', tree.element(name).span, message, ...fixes);
});

function isOfMultiSelect(list: XmlElement): boolean {
  const field = list.name === 'picklist' ? list.parent : list.parent?.parent;
  return field?.childText('type') === 'MultiselectPicklist';
}

function reportSecondDefault(inspection: Inspection, value: XmlElement, first: XmlElement): void {
  if (value.parent && isOfMultiSelect(value.parent)) return;
  const message = `${first.childText('fullName')} is already the default, and a picklist has only one.`;
  const at = value.child('default')?.span ?? value.nameSpan;
  inspection.warn('field/value-set', at, message, ...setting(value, 'default', 'false'));
}

export const checkDefaults: CheckForType = ({ name }) => {
  const element = VALUE_LISTS.get(name);
  if (element === undefined) return undefined;
  return (inspection, list) => {
    const { tree } = inspection;
    const { table } = tree;
    const after = table.get(list, AFTER);
    let first = NO_ROW;
    for (let row = list + 1; row < after; row = table.get(row, AFTER)) {
      if (table.names[row].local !== element || !childIs(tree, row, 'default', 'true')) continue;
      if (first === NO_ROW) first = row;
      else reportSecondDefault(inspection, tree.element(row), tree.element(first));
    }
  };
};
