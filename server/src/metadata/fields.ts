import { percentDecoded } from '../base/strings';
import { declaredField, type FieldInfo } from '../formula/scope';
import type { Blanks } from '../formula/types';
import type { XmlElement } from '../xml/element';
import type { Part } from './parts';

/** A field as its own XML gives it: plain data with no positions, so that an edit elsewhere leaves it equal. */
export interface FieldFacts {
  name: string;
  declared: string;
  label?: string;
  scale?: number;
  formula?: string;
  blanks: Blanks;
  defaultValue?: string;
  referenceTo?: string;
  relationshipName?: string;
  summaryOperation?: string;
  summarizedField?: string;
  valueSetName?: string;
  isRestricted: boolean;
  isRequired: boolean;
  picklistValues?: string[];
  picklistLabels?: string[];
}

const LOOKUPS = ['Lookup', 'MasterDetail', 'Hierarchy', 'ExternalLookup', 'IndirectLookup', 'MetadataRelationship'];

export function isCustomName(name: string): boolean {
  return /__[a-z]{1,4}$/i.test(name);
}

export function scaleOf(element: XmlElement): number | undefined {
  const scale = element.childText('scale');
  return scale && /^\d+$/.test(scale) ? Number(scale) : undefined;
}

export function valueNames(values: XmlElement[] | undefined): string[] | undefined {
  const names = values?.flatMap((value) => value.childText('fullName') ?? []);
  return names?.length ? [...new Set([...names, ...names.map(percentDecoded)])] : undefined;
}

/** Only those that differ from their values. */
export function valueLabels(values: XmlElement[] | undefined): string[] | undefined {
  const labels = values?.flatMap((value) => {
    const label = value.childText('label');
    return label === undefined || label === value.childText('fullName') ? [] : label;
  });
  return labels?.length ? labels : undefined;
}

export function readField({ name, element }: Part): FieldFacts {
  const valueSet = element.child('valueSet');
  const values =
    valueSet?.child('valueSetDefinition')?.childrenNamed('value') ??
    element.child('picklist')?.childrenNamed('picklistValues');
  return {
    name,
    declared: element.childText('type') ?? 'Unknown',
    label: element.childText('label'),
    scale: scaleOf(element),
    formula: element.childText('formula') || undefined,
    blanks: element.childText('formulaTreatBlanksAs') === 'BlankAsZero' ? 'zero' : 'blank',
    defaultValue: element.childText('defaultValue'),
    referenceTo: element.childText('referenceTo'),
    relationshipName: element.childText('relationshipName'),
    summaryOperation: element.childText('summaryOperation'),
    summarizedField: element.childText('summarizedField'),
    valueSetName: valueSet?.childText('valueSetName'),
    isRestricted:
      (valueSet?.childText('restricted') ?? element.child('picklist')?.childText('restrictedPicklist')) === 'true',
    isRequired: element.childText('required') === 'true',
    picklistValues: valueNames(values),
    picklistLabels: valueLabels(values),
  };
}

/** What a formula knows of the field, without its own formula and all else that other files tell. */
export function fieldInfoOf(facts: FieldFacts, object: string, path: string): FieldInfo {
  const { name, declared, label, scale, picklistValues, isRestricted } = facts;
  const { type } = declaredField(name, declared);
  const field: FieldInfo = {
    name,
    declared,
    type,
    object,
    label,
    scale,
    picklistValues,
    isRestricted,
    definition: { path },
  };
  if (LOOKUPS.includes(declared)) {
    field.relationship = name.replace(/__c$/i, '__r');
    field.referenceTo = declared === 'Hierarchy' ? 'User' : facts.referenceTo;
  }
  if (declared === 'Summary' && /^(count|sum)$/i.test(facts.summaryOperation ?? '')) field.type = 'Number';
  return field;
}
