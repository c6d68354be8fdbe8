import { finding, withSeverity } from '../../../../base/finding';
import type { Severity } from '../../../../base/rules';
import { slice } from '../../../../base/span';
import { UNIQUE_KEYS, type UniqueKey } from '../../../../metadata/uniqueKeys';
import type { XmlElement } from '../../../../xml/element';
import { isBlank } from '../../../../xml/rows';
import { AFTER, NO_ROW, PARENT } from '../../../../xml/table';
import { removing } from './edits';
import { onlyFor, type CheckForType, type Inspection, type RowCheck } from './inspection';
import { mayBeSalesforces } from './origin';
import { seenTexts } from './seenTexts';

function lineOf({ document }: Inspection, { span }: XmlElement): number {
  return document.lines.positionAt(span.start).line + 1;
}

function withoutLayout({ tree, span }: XmlElement): string {
  return slice(tree.source, span).replace(/>\s+</g, '><');
}

function severityOf({ severity }: UniqueKey, isCopy: boolean): Severity {
  if (severity === 'lenient') return isCopy ? 'info' : 'warning';
  return severity ?? 'error';
}

function reportRepeat(inspection: Inspection, keyRow: number, earlierRow: number, unique: UniqueKey): void {
  const { tree } = inspection;
  const { value, span } = tree.textOf(keyRow);
  const entry = tree.element(tree.table.get(keyRow, PARENT));
  const earlier = tree.element(tree.table.get(earlierRow, PARENT));
  if (entry.name !== 'fields' && mayBeSalesforces(inspection, entry)) return;
  const isCopy = withoutLayout(entry) === withoutLayout(earlier);
  const difference = isCopy ? '' : ', with other settings';
  const message = `The ${unique.noun} ${value} already stands on line ${lineOf(inspection, earlier)}${difference}. Keep one of the two.`;
  const fix = removing(entry, isCopy ? 'Remove this copy' : 'Remove this one and keep the first');
  const found = withSeverity(severityOf(unique, isCopy), finding('metadata/duplicate', span, message, fix));
  // A bad merge repeats one entry in every profile.
  if (unique.severity === 'lenient') found.cause = `${found.severity} ${entry.name} ${value}`;
  inspection.add(found);
}

export const checkUniqueKeys: CheckForType = ({ name }) => {
  const entries = Object.entries(UNIQUE_KEYS.get(name) ?? {});
  if (entries.length === 0) return undefined;
  const lists = new Map(entries.map(([element, unique], group) => [element, { unique, group }]));
  return (inspection, parent) => {
    const { tree } = inspection;
    const { table } = tree;
    const after = table.get(parent, AFTER);
    // An entry and its key are two rows.
    seenTexts.reset((after - parent) / 2);
    for (let row = parent + 1; row < after; row = table.get(row, AFTER)) {
      const list = lists.get(table.names[row].local);
      if (!list) continue;
      const keyRow = tree.childRow(row, list.unique.key);
      if (isBlank(tree, keyRow)) continue;
      const earlier = seenTexts.add(tree, keyRow, list.group);
      if (earlier !== NO_ROW) reportRepeat(inspection, keyRow, earlier, list.unique);
    }
  };
};

/** Across all sections. The mini layout, the highlights and the related lists may repeat what those have. */
export const checkLayoutFields = onlyFor('Layout', (inspection, layout) => {
  const { tree, typed } = inspection;
  const { table } = tree;
  const after = table.get(layout, AFTER);
  seenTexts.reset(after - layout);
  for (let section = layout + 1; section < after; section = table.get(section, AFTER)) {
    if (table.names[section].local !== 'layoutSections') continue;
    for (let row = section + 1; row < table.get(section, AFTER); row++) {
      if (typed.rules[row]?.id !== 'LayoutItem.field' || isBlank(tree, row)) continue;
      const earlier = seenTexts.add(tree, row);
      if (earlier !== NO_ROW) reportRepeat(inspection, row, earlier, { key: 'field', noun: 'field' });
    }
  }
});

/** The elements with these ids share one set of names, wherever they stand in the file. */
function sharingNames(ids: string[], noun: string): RowCheck {
  return (inspection, root) => {
    const { tree, typed } = inspection;
    const after = tree.table.get(root, AFTER);
    seenTexts.reset(after - root);
    for (let row = root + 1; row < after; row++) {
      if (!ids.includes(typed.rules[row]?.id ?? '') || isBlank(tree, row)) continue;
      const earlier = seenTexts.add(tree, row);
      if (earlier === NO_ROW) continue;
      const { value, span } = tree.textOf(row);
      const line = lineOf(inspection, tree.element(earlier));
      const message = `The ${noun} ${value} is already used on line ${line}. Rename one.`;
      inspection.report('metadata/duplicate', span, message);
    }
  };
}

/** Elements, resources, outcomes and screen fields. */
export const checkFlowNames = onlyFor('Flow', sharingNames(['FlowElement.name'], 'name'));

export const checkPageIdentifiers = onlyFor(
  'FlexiPage',
  sharingNames(['ComponentInstance.identifier', 'FieldInstance.identifier'], 'identifier'),
);
