// Lists whose entries may not repeat.

export interface UniqueKey {
  /** The element whose text tells entries apart. */
  key: string;
  noun: string;
  /** `warning` where orgs write repeats too. A `lenient` list deploys, so a repeat matters only if the two differ. */
  severity?: 'warning' | 'lenient';
}

function named(noun: string): UniqueKey {
  return { key: 'fullName', noun };
}

function access(noun: string, key: string): UniqueKey {
  return { key, noun, severity: 'lenient' };
}

const ACCESS_LISTS = {
  applicationVisibilities: access('app', 'application'),
  classAccesses: access('class', 'apexClass'),
  customMetadataTypeAccesses: access('custom metadata type', 'name'),
  customPermissions: access('custom permission', 'name'),
  customSettingAccesses: access('custom setting', 'name'),
  fieldPermissions: access('field', 'field'),
  flowAccesses: access('flow', 'flow'),
  objectPermissions: access('object', 'object'),
  pageAccesses: access('page', 'apexPage'),
  recordTypeVisibilities: access('record type', 'recordType'),
  userPermissions: access('permission', 'name'),
};

const PICKLIST_VALUE: UniqueKey = { key: 'fullName', noun: 'value', severity: 'warning' };

/** By the type that holds the list, and the list's element. */
export const UNIQUE_KEYS = new Map(
  Object.entries<Record<string, UniqueKey>>({
    AssignmentRules: { assignmentRule: named('rule') },
    AutoResponseRules: { autoResponseRule: named('rule') },
    CustomLabels: { labels: named('label') },
    CustomMetadata: { values: access('field', 'field') },
    CustomObject: {
      businessProcesses: named('business process'),
      compactLayouts: named('compact layout'),
      fields: named('field'),
      fieldSets: named('field set'),
      listViews: named('list view'),
      recordTypes: named('record type'),
      sharingReasons: named('sharing reason'),
      validationRules: named('validation rule'),
      webLinks: named('button or link'),
    },
    EscalationRules: { escalationRule: named('rule') },
    GlobalValueSet: { customValue: PICKLIST_VALUE },
    MatchingRules: { matchingRules: named('rule') },
    PermissionSet: { ...ACCESS_LISTS, tabSettings: access('tab', 'tab') },
    Picklist: { picklistValues: PICKLIST_VALUE },
    Profile: { ...ACCESS_LISTS, tabVisibilities: access('tab', 'tab') },
    RecordType: { picklistValues: access('picklist', 'picklist') },
    SharingRules: { sharingCriteriaRules: named('rule'), sharingOwnerRules: named('rule') },
    StandardValueSet: { standardValue: PICKLIST_VALUE },
    ValueSetValuesDefinition: { value: PICKLIST_VALUE },
    Workflow: {
      alerts: named('alert'),
      fieldUpdates: named('field update'),
      outboundMessages: named('outbound message'),
      rules: named('rule'),
      tasks: named('task'),
    },
  }),
);

/** The lists of picklist values, by the type that holds them. */
export const VALUE_LISTS = new Map<string, string>([
  ['GlobalValueSet', 'customValue'],
  ['Picklist', 'picklistValues'],
  ['StandardValueSet', 'standardValue'],
  ['ValueSetValuesDefinition', 'value'],
]);
