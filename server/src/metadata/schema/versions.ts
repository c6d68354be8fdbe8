export const INTRODUCED: Record<number, Record<string, string>> = { 45: { CustomField: 'businessStatus' } };

export interface RetiredElements {
  type: string;
  elements: string;
  last?: number;
  successor?: string;
}

export const RETIRED: RetiredElements[] = [
  { type: 'FlexiPageRegion', elements: 'componentInstances', last: 48, successor: 'itemInstances' },
  { type: 'CustomField', elements: 'picklist', last: 37, successor: 'valueSet' },
];

export const UNPUBLISHED: Record<string, string> = {};

export const OTHER_VALUES: Record<string, string> = {};
