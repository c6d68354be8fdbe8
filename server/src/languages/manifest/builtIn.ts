// The components that are Salesforce's own.
import type { ComponentName } from '../../metadata/classify';

const HISTORICAL_TREND = /(__hd|__c_hd)(\.|$)/i;

/** Of the objects that hold historical trends. An org lists their fields twice, and gives no source for them. */
export function isHistoricalTrend(name: string): boolean {
  return HISTORICAL_TREND.test(name);
}

export function isStandardObjectOrField({ type, name }: ComponentName): boolean {
  if (type.name !== 'CustomObject' && type.name !== 'CustomField') return false;
  return !name.slice(name.indexOf('.') + 1).includes('__');
}

/** An org lists it, but a retrieve often gives no source for it, and nobody could write one. */
export function isBuiltIn(component: ComponentName): boolean {
  const { type, name } = component;
  if (type.name === 'MatchingRule') return /\.Standard_\w+_v\d+_\d+$/.test(name);
  if (type.name === 'AppMenu' || type.name === 'Settings') return true;
  return isStandardObjectOrField(component) || isHistoricalTrend(name);
}

/** Why a destructive manifest cannot delete it, and what to do instead. */
export function whyUndeletable(component: ComponentName): string | undefined {
  const { type, name } = component;
  if (type.name === 'RecordType') {
    return `A deploy cannot delete the record type ${name}. Deactivate it, and delete it in Setup.`;
  }
  if (isStandardObjectOrField(component)) {
    return `${type.name} ${name} has no suffix such as __c, so it is a standard one, which a deploy cannot delete.`;
  }
  const isStandard = type.name === 'Settings' || type.name === 'StandardValueSet';
  return isStandard ? `${type.name} ${name} is Salesforce’s own, so a deploy cannot delete it.` : undefined;
}
