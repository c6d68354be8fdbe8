// The fields that "New field" makes: which objects take which, and the least that each needs to deploy.
import type { NewFieldType } from '../protocol';
import type { XmlEntry } from './metadataXml';

export interface FieldTemplate {
  /** As Setup calls it. */
  label: string;
  hint?: string;
  /** What is the same for each new field of the type. */
  entries?: XmlEntry[];
}

const optional: XmlEntry = ['required', 'false'];

function digits(precision: number, scale: number): XmlEntry[] {
  return [
    ['precision', precision],
    ['scale', scale],
  ];
}

/** The commonest come first. */
export const FIELD_TEMPLATES: Record<NewFieldType, FieldTemplate> = {
  Text: { label: 'Text', hint: 'Up to 255 characters', entries: [['length', 255], optional] },
  Checkbox: { label: 'Checkbox', hint: 'Unchecked by default', entries: [['defaultValue', 'false']] },
  Picklist: { label: 'Picklist', hint: 'One value of a list', entries: [optional] },
  Lookup: {
    label: 'Lookup Relationship',
    hint: 'An optional link to a record',
    entries: [['deleteConstraint', 'SetNull'], optional],
  },
  Formula: {
    label: 'Formula',
    hint: 'Worked out from other fields',
    entries: [['formulaTreatBlanksAs', 'BlankAsBlank']],
  },
  Number: { label: 'Number', hint: '18 digits, no decimals', entries: [...digits(18, 0), optional] },
  Currency: { label: 'Currency', hint: '2 decimals', entries: [...digits(18, 2), optional] },
  Percent: { label: 'Percent', hint: '2 decimals', entries: [...digits(18, 2), optional] },
  Date: { label: 'Date', entries: [optional] },
  DateTime: { label: 'Date/Time', entries: [optional] },
  Time: { label: 'Time', entries: [optional] },
  Email: { label: 'Email', entries: [optional] },
  Phone: { label: 'Phone', entries: [optional] },
  Url: { label: 'URL', entries: [optional] },
  TextArea: { label: 'Text Area', hint: 'Several lines, up to 255 characters', entries: [optional] },
  LongTextArea: {
    label: 'Text Area (Long)',
    hint: 'Up to 32,768 characters',
    entries: [
      ['length', 32768],
      ['visibleLines', 3],
    ],
  },
  Html: {
    label: 'Text Area (Rich)',
    hint: 'With formatting',
    entries: [
      ['length', 32768],
      ['visibleLines', 25],
    ],
  },
  MultiselectPicklist: {
    label: 'Picklist (Multi-Select)',
    hint: 'Several values of a list',
    entries: [['visibleLines', 4], optional],
  },
  MasterDetail: {
    label: 'Master-Detail Relationship',
    hint: 'A link to the record that owns this one',
    entries: [
      ['reparentableMasterDetail', 'false'],
      ['writeRequiresMasterRead', 'false'],
    ],
  },
  Summary: { label: 'Roll-Up Summary', hint: 'A count, sum, minimum or maximum of detail records' },
  Hierarchy: { label: 'Hierarchical Relationship', hint: 'A link to another user' },
  AutoNumber: {
    label: 'Auto Number',
    hint: 'Counts up from 1',
    entries: [
      ['displayFormat', '{00000}'],
      ['startingNumber', 1],
    ],
  },
  Location: { label: 'Geolocation', entries: [['displayLocationInDecimal', 'true'], ['scale', 6], optional] },
  EncryptedText: {
    label: 'Text (Encrypted)',
    hint: 'Shown masked',
    entries: [['length', 175], ['maskChar', 'asterisk'], ['maskType', 'all'], optional],
  },
};

/** What a formula can give, each with a formula to start from and what else the field then needs. */
export const FORMULA_RESULTS = new Map<string, { example: string; entries?: XmlEntry[] }>([
  ['Text', { example: '""' }],
  ['Checkbox', { example: 'FALSE' }],
  ['Number', { example: '0', entries: digits(18, 2) }],
  ['Currency', { example: '0', entries: digits(18, 2) }],
  ['Percent', { example: '0', entries: digits(18, 2) }],
  ['Date', { example: 'TODAY()' }],
  ['DateTime', { example: 'NOW()' }],
  ['Time', { example: 'TIMENOW()' }],
]);

/** The standard relationships that a roll-up can follow, by their parent in lower case. */
export const STANDARD_DETAILS = new Map([
  ['account', 'Opportunity.AccountId'],
  ['opportunity', 'OpportunityLineItem.OpportunityId'],
  ['campaign', 'CampaignMember.CampaignId'],
]);

export type ObjectKind =
  'custom' | 'standard' | 'activity' | 'user' | 'setting' | 'metadataType' | 'event' | 'big' | 'external';

const KINDS_BY_NAME: [RegExp, ObjectKind][] = [
  [/__c$/i, 'custom'],
  [/__mdt$/i, 'metadataType'],
  [/__e$/i, 'event'],
  [/__b$/i, 'big'],
  [/__x$/i, 'external'],
  [/^(activity|task|event)$/i, 'activity'],
  [/^user$/i, 'user'],
];

export function objectKind(name: string, isSetting = false): ObjectKind {
  if (isSetting) return 'setting';
  return KINDS_BY_NAME.find(([pattern]) => pattern.test(name))?.[1] ?? 'standard';
}

const TYPES_BY_KIND: Record<ObjectKind, { only: string } | { not: string }> = {
  custom: { not: 'Hierarchy' },
  standard: { not: 'Hierarchy MasterDetail' },
  activity: { not: 'Hierarchy MasterDetail Summary LongTextArea Html' },
  user: { not: 'Lookup MasterDetail Summary' },
  setting: { only: 'Checkbox Currency Date DateTime Email Number Percent Phone Text TextArea Url' },
  metadataType: { only: 'Checkbox Date DateTime Email LongTextArea Number Percent Phone Picklist Text TextArea Url' },
  event: { only: 'Checkbox Date DateTime LongTextArea Number Text' },
  big: { only: 'DateTime Email LongTextArea Number Phone Text Url' },
  // Its fields mirror the columns of another system.
  external: { only: '' },
};

export function fieldTypesOf(kind: ObjectKind): NewFieldType[] {
  const all = Object.keys(FIELD_TEMPLATES) as NewFieldType[];
  const allowed = TYPES_BY_KIND[kind];
  if ('only' in allowed) return all.filter((type) => allowed.only.split(' ').includes(type));
  return all.filter((type) => !allowed.not.split(' ').includes(type));
}

export function hasFieldSecurity(kind: ObjectKind): boolean {
  return !['setting', 'metadataType', 'event'].includes(kind);
}

/** `Due_Date__c` and `DueDate__c` give "Due Date". */
export function labelOf(name: string): string {
  const words = name.replace(/__[a-z]+$/, '').replaceAll('_', ' ');
  const split = words.replace(/(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})/g, ' ');
  // A label has 40 characters, as a name does.
  const label = split.length > 40 ? words : split;
  return label[0].toUpperCase() + label.slice(1);
}
