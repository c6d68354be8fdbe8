import { finding, withSeverity } from '../../../../base/finding';
import { suffixOf, TRACKING, type Tracking } from '../../../../metadata/objectKinds';
import { readObject, type ObjectFacts } from '../../../../workspace/facts';
import type { XmlElement } from '../../../../xml/element';
import { childIs } from '../../../../xml/rows';
import { setting } from './edits';
import type { Inspection } from './inspection';

const ownSettings = new WeakMap<XmlElement, ObjectFacts[]>();

function settingsOf({ typed: { root }, project, document }: Inspection, object: string): ObjectFacts[] {
  if (root.name !== 'CustomObject') return project.relations.settingsSeenFrom(object, document.path);
  const known = ownSettings.get(root) ?? [readObject(root)];
  ownSettings.set(root, known);
  return known;
}

function checkTracked(inspection: Inspection, holder: XmlElement, flag: string, tracking: Tracking): void {
  const { object } = inspection.document.file;
  if (object === undefined) return;
  const settings = settingsOf(inspection, object);
  if (settings.some((facts) => facts[tracking.setting] === true)) return;
  const isOff = settings.some((facts) => facts[tracking.setting] === false);
  // Orgs leave the setting out of standard objects whose fields they track.
  const isLeftOut = suffixOf(object) === 'c' && settings.some(({ isDefining }) => isDefining);
  if (!isOff && !isLeftOut) return;

  const message = `${object} does not have ${tracking.noun} tracking enabled. Set <${tracking.setting}> to true on the object, or <${flag}> to false here.`;
  const { root } = inspection.typed;
  const isInObject = root.name === 'CustomObject';
  const fixes = [...(isInObject ? setting(root, tracking.setting, 'true') : []), ...setting(holder, flag, 'false')];
  const found = finding('object/tracking', holder.child(flag)?.span ?? holder.nameSpan, message, ...fixes);
  const cause = isInObject ? undefined : `${object}.${tracking.setting}`;
  inspection.add({ ...withSeverity(isOff ? 'error' : 'warning', found), cause });
}

export function checkFieldTracking(inspection: Inspection, field: XmlElement): void {
  for (const tracking of TRACKING) {
    const flag = tracking.ofField;
    if (childIs(field.tree, field.row, flag, 'true')) checkTracked(inspection, field, flag, tracking);
  }
}

export function checkRecordTypeTracking(inspection: Inspection, object: XmlElement): void {
  for (const tracking of TRACKING) {
    const flag = tracking.ofRecordType;
    if (childIs(object.tree, object.row, flag, 'true')) checkTracked(inspection, object, flag, tracking);
  }
}
