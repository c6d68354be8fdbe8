// A custom object's Name, which its layouts have no say in.
import { replaceWith } from '../../../../base/finding';
import { objectOfFile } from '../../../../metadata/objectNames';
import type { XmlElement } from '../../../../xml/element';
import { onlyFor } from './inspection';

/** A layout with fewer is still being written. */
const FEWEST_ITEMS = 5;

function itemsOf(layout: XmlElement): XmlElement[] {
  return layout
    .childrenNamed('layoutSections')
    .flatMap((section) => section.childrenNamed('layoutColumns'))
    .flatMap((column) => column.childrenNamed('layoutItems'));
}

export const checkLayoutName = onlyFor('Layout', (inspection, row) => {
  const { project, document } = inspection;
  const object = objectOfFile(document.file);
  if (!object?.endsWith('__c')) return;
  const type = project.relations.settingsSeenFrom(object, document.path).find(({ nameType }) => nameType)?.nameType;
  if (type !== 'Text' && type !== 'AutoNumber') return;

  const layout = inspection.tree.element(row);
  const items = itemsOf(layout);
  const item = items.find((one) => one.childText('field')?.toLowerCase() === 'name');
  const section = layout.child('layoutSections');
  if (!item && section && type === 'Text' && items.length >= FEWEST_ITEMS) {
    const message = `Every layout of ${object} needs its Name field, as Required.`;
    inspection.warn('layout/name-field', section.nameSpan, message);
  }
  const behavior = item?.child('behavior')?.text;
  const needed = type === 'Text' ? 'Required' : 'Readonly';
  if (!behavior || behavior.value === needed || !['Edit', 'Readonly', 'Required'].includes(behavior.value)) return;
  const message = `The Name of ${object} is ${type === 'Text' ? 'a text' : 'an auto number'}, so its behavior must be ${needed}.`;
  inspection.warn('layout/name-field', behavior.span, message, replaceWith(behavior.span, needed));
});
