// What elements and values are for, in our own words: Salesforce's descriptions have no licence that we can use.
import type { ElementRule, SchemaType } from '../schema/schema';
import { accessDescriptions } from './access';
import { appDescriptions } from './apps';
import { codeDescriptions } from './code';
import { fieldDescriptions } from './fields';
import { flowResourceDescriptions } from './flowResources';
import { flowDescriptions } from './flows';
import { layoutDescriptions } from './layouts';
import { objectDescriptions } from './objects';
import { pageDescriptions } from './pages';
import { reportDescriptions } from './reports';
import { entriesOf } from './table';
import { translationDescriptions } from './translations';
import { typeDescriptions } from './types';
import { valueDescriptions } from './values';
import { workflowDescriptions } from './workflows';

export const ELEMENT_TABLES = [
  accessDescriptions,
  appDescriptions,
  codeDescriptions,
  fieldDescriptions,
  flowDescriptions,
  flowResourceDescriptions,
  layoutDescriptions,
  objectDescriptions,
  pageDescriptions,
  reportDescriptions,
  translationDescriptions,
  workflowDescriptions,
];

let ofElements: Map<string, string> | undefined;
let ofValues: Map<string, string> | undefined;
let ofTypes: Map<string, string> | undefined;

/** Markdown, as are the others. */
export function describeElement({ id }: ElementRule): string | undefined {
  ofElements ??= new Map(ELEMENT_TABLES.flatMap((table) => entriesOf(table())));
  return ofElements.get(id);
}

export function describeValue({ name }: SchemaType, value: string): string | undefined {
  ofValues ??= new Map(entriesOf(valueDescriptions()));
  return ofValues.get(`${name}.${value}`);
}

/** By the name of a file's root element. */
export function describeType(name: string): string | undefined {
  ofTypes ??= new Map(Object.entries(typeDescriptions()));
  return ofTypes.get(name);
}
