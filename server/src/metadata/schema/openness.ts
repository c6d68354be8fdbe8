// Where the published schema is known to lag behind orgs, so that what it lacks may still deploy.
import type { SchemaType } from './schema';

/** Each release and each licensed feature adds to these. */
const OPEN_ENUMS = new Set([
  'FlowProcessType',
  'FlowTriggerType',
  'FlowElementSubtype',
  'FlowEnvironment',
  'FlexiPageType',
  'PlatformActionListContext',
  'QuickActionLabel',
  'ReportTypeCategory',
]);
const MOST_VALUES_OF_CLOSED_ENUM = 40;
/** Long, and yet the same in every org. */
const CLOSED_ENUMS = new Set(['FieldType', 'FlowComparisonOperator', 'Language', 'UserDateInterval']);

export function isOpenEnum({ name, values }: SchemaType): boolean {
  return OPEN_ENUMS.has(name) || (values.size > MOST_VALUES_OF_CLOSED_ENUM && !CLOSED_ENUMS.has(name));
}

/** An org writes a setting for each of its features, and the schema has only those of the org that it came from. */
export function isOpenType({ name }: SchemaType): boolean {
  return name.endsWith('Settings') && name !== 'ValueSettings';
}

/** A component's configuration is read by the framework's compiler, which is more lenient than the Metadata API. */
export function isReadLeniently({ name }: SchemaType): boolean {
  return name === 'LightningComponentBundle';
}
