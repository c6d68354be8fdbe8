import type { SchemaType } from '../../../../metadata/schema/schema';
import type { MetadataCheck } from '../index';
import { checkBusinessProcess, checkProfileDefaults, checkRecordVariable } from './combinations';
import { checkFlowNames, checkLayoutFields, checkPageIdentifiers, checkUniqueKeys } from './duplicates';
import { checkField } from './fields';
import { checkFullName } from './identity';
import { Inspection, type CheckForType, type RowCheck } from './inspection';
import { checkLayoutName } from './layoutName';
import { checkLengths } from './lengths';
import { checkApiName, checkFlowElementName } from './names';
import { checkObject } from './objects';
import { checkPermissions } from './permissions';
import { checkRequired } from './required';
import { checkDefaults, checkValueSet } from './valueSets';

const CHECKS_FOR_TYPES: CheckForType[] = [
  checkApiName,
  checkFlowElementName,
  checkRequired,
  checkLengths,
  checkObject,
  checkField,
  checkValueSet,
  checkDefaults,
  checkUniqueKeys,
  checkLayoutFields,
  checkLayoutName,
  checkFlowNames,
  checkPageIdentifiers,
  checkPermissions,
  checkBusinessProcess,
  checkRecordVariable,
  checkProfileDefaults,
];

const checksByType = new Map<SchemaType, RowCheck[]>();

function checksFor(type: SchemaType): RowCheck[] {
  let checks = checksByType.get(type);
  if (!checks) {
    checks = CHECKS_FOR_TYPES.flatMap((checkFor) => checkFor(type) ?? []);
    checksByType.set(type, checks);
  }
  return checks;
}

/** All share one pass over the file, which may have a hundred thousand elements. */
export const checkComponents: MetadataCheck = (document, typed) => {
  const inspection = new Inspection(document, typed);
  checkFullName(inspection);
  const { types } = typed;
  for (let row = 0; row < types.length; row++) {
    const type = types[row];
    if (type?.kind !== 'elements') continue;
    for (const check of checksFor(type)) check(inspection, row);
  }
  return inspection.findings;
};
