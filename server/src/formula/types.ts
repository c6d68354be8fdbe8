/** `Unknown` is whatever the files at hand do not tell. It fits everywhere and causes no findings. */
export type FormulaType =
  | 'Number'
  | 'Text'
  | 'Checkbox'
  | 'Date'
  | 'DateTime'
  | 'Time'
  | 'Picklist'
  | 'MultiPicklist'
  | 'Location'
  | 'Null'
  | 'Unknown';

export function isOpen(type: FormulaType): boolean {
  return type === 'Unknown' || type === 'Null';
}

export function isPicklist(type: FormulaType): boolean {
  return type === 'Picklist' || type === 'MultiPicklist';
}

/** The places where a formula lives, named for messages. */
export const HOSTS = {
  formulaField: 'a formula field',
  defaultValue: 'a default value',
  validationRule: 'a validation rule',
  workflowRule: 'a workflow rule',
  fieldUpdate: 'a field update',
  quickAction: 'a quick action',
  flow: 'a flow',
  skuidPage: 'a Skuid page',
  scratch: 'a scratch file',
} as const;

export type Host = keyof typeof HOSTS;

/** A formula field's "treat blank fields as" setting. */
export type Blanks = 'zero' | 'blank';
