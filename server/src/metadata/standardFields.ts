// An object's standard fields, from the table and the catalog together.
import { groupBy } from '../base/collections';
import { sameName } from '../base/words';
import { declaredField, type FieldInfo } from '../formula/scope';
import { catalogGroups } from './objectCatalog';
import {
  ABSENT,
  CUSTOM_METADATA,
  CUSTOM_OBJECT,
  EVERY_OBJECT,
  OTHER_PICKLISTS,
  STANDARD_OBJECTS,
  type FieldGroups,
} from './standardFieldTable';

const ADDRESS_PARTS = Object.entries({
  Address: 'Address',
  Street: 'TextArea',
  City: 'Text',
  State: 'Text',
  PostalCode: 'Text',
  Country: 'Text',
  StateCode: 'Picklist',
  CountryCode: 'Picklist',
  Latitude: 'Number',
  Longitude: 'Number',
});

function expand(declared: string, entry: string): FieldInfo[] {
  if (declared === 'Addresses')
    return ADDRESS_PARTS.map(([part, type]) => declaredField(entry.replace('-', '') + part, type));
  if (declared !== 'Lookup') return [declaredField(entry, declared)];
  const [relationship, target = relationship] = entry.split('>');
  const referenceTo = target === '*' ? undefined : target;
  return [{ ...declaredField(`${relationship}Id`, declared), relationship, referenceTo }];
}

export function fieldsOfGroups(groups: readonly FieldGroups[], object?: string): FieldInfo[] {
  return groups
    .flatMap((group) => Object.entries(group))
    .flatMap(([declared, entries]) => entries.split(' ').flatMap((entry) => expand(declared, entry)))
    .map((field) => Object.assign(field, { object }));
}

export const TABLED_OBJECTS = Object.keys(STANDARD_OBJECTS);

const groupsByObject = new Map([
  ...Object.entries(STANDARD_OBJECTS).map(([name, groups]) => [name.toLowerCase(), groups] as const),
  ['activity', [...STANDARD_OBJECTS.Task, STANDARD_OBJECTS.Event[1]]],
]);

function ownGroups(object: string): FieldGroups[] | undefined {
  if (/__c$/i.test(object)) return [CUSTOM_OBJECT];
  if (/__mdt$/i.test(object)) return [CUSTOM_METADATA];
  return groupsByObject.get(object.toLowerCase());
}

function otherPicklists(object: string): FieldGroups[] {
  return Object.entries(OTHER_PICKLISTS).flatMap(([name, groups]) => (sameName(name, object) ? [groups] : []));
}

/**
 * Only for these objects does a near miss mean something, and is it certain whether the owner may be a queue.
 * The catalog alone is not enough: it lacks the fields of features that its org had not turned on.
 */
export function hasOwnTable(object: string): boolean {
  return ownGroups(object) !== undefined;
}

/** The table's entry wins over the catalog's, which cannot tell text from a picklist or a number from a percent. */
export function standardFields(object: string): FieldInfo[] {
  const catalogued = sameName(object, 'Activity') ? ['Task', 'Event'] : [object];
  const groups = [...(ownGroups(object) ?? otherPicklists(object)), EVERY_OBJECT, ...catalogued.flatMap(catalogGroups)];
  const fields = fieldsOfGroups(groups, object).filter(({ name }) => !ABSENT.test(`${object}.${name}`));
  return [...groupBy(fields, ({ name }) => name.toLowerCase()).values()].map(([first]) => first);
}

/** What to offer after `Owner:Queue`. Formulas have their own names for these fields of a Group. */
export const QUEUE_FIELDS = fieldsOfGroups(
  [{ Id: 'Id', Text: 'DeveloperName QueueName', Email: 'QueueEmail' }],
  'Queue',
);

/** The Local Time App's package adds these to accounts, contacts, leads and activities. */
export const LOCAL_TIME_APP_FIELDS = fieldsOfGroups([
  {
    Number: 'tz__UTC_Offset_F__c tz__UTC_Offset__c tz__UTF_Offset__c tz__UTC_Offset_DST__c',
    Text: 'tz__Timezone_F__c tz__Timezone__c tz__Timezone_DST__c tz__Timezone_SFDC__c',
  },
]);
