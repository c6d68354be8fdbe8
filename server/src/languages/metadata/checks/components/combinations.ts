// Elements that one value of another element calls for, or rules out.
import { suffixOf } from '../../../../metadata/objectKinds';
import { childIs, isBlank } from '../../../../xml/rows';
import { AFTER } from '../../../../xml/table';
import { anchorOf, removing, setting } from './edits';
import { onlyFor } from './inspection';

const OBJECTS_WITH_PROCESSES = ['Case', 'Lead', 'Opportunity', 'Solution'];

export const checkBusinessProcess = onlyFor('RecordType', (inspection, row) => {
  const { object } = inspection.document.file;
  if (object === undefined) return;
  const recordType = inspection.tree.element(row);
  const process = recordType.child('businessProcess');
  if (process?.text.value && suffixOf(object) === 'c') {
    const message = `Only a record type of Case, Lead, Opportunity or Solution has a <businessProcess>. Remove it.`;
    inspection.warn('metadata/invalid-value', process.span, message, removing(process));
  }
  if (process?.text.value || !OBJECTS_WITH_PROCESSES.includes(object)) return;
  const name = recordType.childText('fullName') ?? inspection.document.file.name;
  if (inspection.project.isManaged(name) || inspection.hasSlipFor(recordType, 'businessProcess')) return;
  const message = `A record type of ${object} needs a <businessProcess>.`;
  inspection.warn('metadata/missing-element', anchorOf(recordType), message);
});

export const checkRecordVariable = onlyFor('FlowVariable', (inspection, row) => {
  const { tree } = inspection;
  if (!childIs(tree, row, 'dataType', 'SObject') || !isBlank(tree, tree.childRow(row, 'objectType'))) return;
  const variable = tree.element(row);
  if (inspection.hasSlipFor(variable, 'objectType')) return;
  const at = variable.child('dataType')?.text.span ?? variable.nameSpan;
  inspection.report('metadata/missing-element', at, 'A record variable needs an <objectType>, such as Account.');
});

/** One app, and one record type of each object. */
export const checkProfileDefaults = onlyFor('Profile', (inspection, profile) => {
  const { tree } = inspection;
  const { table } = tree;
  const defaults = new Map<string, string>();
  const after = table.get(profile, AFTER);
  for (let row = profile + 1; row < after; row = table.get(row, AFTER)) {
    const list = table.names[row].local;
    const isApp = list === 'applicationVisibilities';
    if ((!isApp && list !== 'recordTypeVisibilities') || !childIs(tree, row, 'default', 'true')) continue;
    const entry = tree.element(row);
    const name = entry.childText(isApp ? 'application' : 'recordType') ?? '';
    const kind = isApp ? 'app' : `record type of ${name.split('.')[0]}`;
    const first = defaults.get(kind) ?? name;
    defaults.set(kind, first);
    if (first === name) continue;
    const at = entry.child('default')?.span ?? entry.nameSpan;
    const message = `${first} is already the default ${kind}, and a profile has only one.`;
    inspection.warn('metadata/duplicate', at, message, ...setting(entry, 'default', 'false'));
  }
});
