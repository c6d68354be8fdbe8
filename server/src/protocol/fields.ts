// The wizards that write a field.
import type { Range } from '../protocol';

export interface LocalTimeOptions {
  object: string;
  /** A DateTime field or `NOW()`; with `time`, a Date field. */
  source: string;
  /** A Time field. It asks for the reverse: the DateTime at which the zone's clocks show this date and time. */
  time?: string;
  name: string;
  /** With `zonePicklist` there may be several, each as `ZONE` or `VALUE=ZONE`. */
  zone?: string | string[];
  zonePicklist?: string;
  zoneField?: string;
  /** Formula resources in a flow, in place of formula fields. */
  flow?: boolean;
  pattern?: string;
  out: string;
  overwrite?: boolean;
}

/** What one object offers to the generator. */
export interface LocalTimeChoices {
  /** The source folder that holds its other fields. */
  out: string;
  dates: string[];
  times: string[];
  /** Text and picklist fields, the likeliest first. */
  zoneFields: string[];
  picklists: { name: string; values: string[] }[];
  triggers: string[];
}

/** An object, as seen from the file or folder at the path `near`. */
export interface FieldTarget {
  near: string;
  object: string;
}

/** The objects of one project that can take a field. */
export interface FieldObjects {
  name: string;
  near: string;
  objects: string[];
  /** The one that `near` belongs to. */
  current?: string;
}

/** A field's `type`, or `Formula`, whose `type` is that of its result. */
export type NewFieldType =
  | 'AutoNumber'
  | 'Checkbox'
  | 'Currency'
  | 'Date'
  | 'DateTime'
  | 'Email'
  | 'EncryptedText'
  | 'Formula'
  | 'Hierarchy'
  | 'Html'
  | 'Location'
  | 'LongTextArea'
  | 'Lookup'
  | 'MasterDetail'
  | 'MultiselectPicklist'
  | 'Number'
  | 'Percent'
  | 'Phone'
  | 'Picklist'
  | 'Summary'
  | 'Text'
  | 'TextArea'
  | 'Time'
  | 'Url';

/** A master-detail field that leads to the object, and its own object's fields. All are `Object.Field`. */
export interface RollUpChoice {
  foreignKey: string;
  numbers: string[];
  dates: string[];
}

export interface RollUp {
  foreignKey: string;
  operation: 'count' | 'sum' | 'min' | 'max';
  field?: string;
}

export interface FieldChoices {
  /** The object that gets the field: Activity for a task or an event. */
  holder: string;
  /** It may be edited, and so should be saved. */
  objectFile?: string;
  types: { type: NewFieldType; label: string; hint?: string }[];
  lookupTargets: string[];
  masters: string[];
  valueSets: string[];
  formulaResults: { type: string; example: string }[];
  rollUps: RollUpChoice[];
}

export interface FieldAddress extends FieldTarget {
  name: string;
}

/** A field whose questions are still being answered. Its name may lack the `__c`. */
export interface FieldDraft extends FieldAddress {
  type?: NewFieldType;
  referenceTo?: string;
  values?: string[];
  /** A global one, in place of `values`. */
  valueSet?: string;
  formula?: { type: string; text: string };
  rollUp?: RollUp;
}

export interface NewField extends FieldDraft {
  type: NewFieldType;
}

export interface CreatedField {
  object: string;
  name: string;
  path: string;
  /** Of its label. */
  range: Range;
  notes: string[];
}

/** What a field can be added to. */
export interface FieldOffers {
  permissionSets: { name: string; path: string }[];
  manifests: { path: string; isNeeded: boolean }[];
}

/** The paths of what to add a field to. */
export interface FieldListings extends FieldAddress {
  permissionSets: string[];
  manifests: string[];
}
