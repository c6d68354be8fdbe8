/** The `c` of `Visit__c`, in lower case. Empty for a standard object or field. */
export function suffixOf(name: string): string {
  return /__([a-z]{1,4})$/i.exec(name)?.[1].toLowerCase() ?? '';
}

/** What an object's file needs, by the suffix of its name. A custom setting needs only a label. */
export const OBJECT_NEEDS = new Map<string, string[]>([
  ['c', ['label', 'pluralLabel', 'nameField', 'deploymentStatus', 'sharingModel']],
  ['mdt', ['label', 'pluralLabel']],
  ['e', ['label', 'pluralLabel', 'deploymentStatus']],
  ['b', ['label', 'pluralLabel', 'deploymentStatus']],
  ['x', ['label', 'pluralLabel', 'deploymentStatus']],
]);

/** A file with none of these only carries children of an object that is defined elsewhere. */
export const DEFINING_ELEMENTS = ['label', 'pluralLabel', 'nameField', 'deploymentStatus', 'customSettingsType'];

/** The suffixes of objects whose fields follow the usual rules. Those of Data Cloud and of external data do not. */
export const USUAL_OBJECTS = ['', 'c', 'mdt', 'kav', 'e', 'b'];

/** Each kind of tracking: the field's element, the object's that it depends on, and the one for its record type. */
export const TRACKING = [
  { ofField: 'trackHistory', setting: 'enableHistory', ofRecordType: 'recordTypeTrackHistory', noun: 'history' },
  { ofField: 'trackFeedHistory', setting: 'enableFeeds', ofRecordType: 'recordTypeTrackFeedHistory', noun: 'feed' },
] as const;

export type Tracking = (typeof TRACKING)[number];
