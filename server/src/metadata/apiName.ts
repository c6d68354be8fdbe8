import { InputError } from '../base/inputError';

export const LONGEST_API_NAME = 40;

const API_NAME = /^[A-Za-z](_?[A-Za-z\d])*$/;
const NAMESPACE = /^([A-Za-z](?:_?[A-Za-z\d]){0,14})__(?=[A-Za-z\d])/;
/** What CumulusCI or Ant replaces before a deploy. */
const BUILD_TOKENS = /%%%\w+?%%%|___[A-Z_]+?___|\$\{[\w.]+\}/g;

/** The types whose names are API names, with the most characters of one, not counting namespace and suffix. */
export const NAME_LENGTHS = new Map<string, number>(
  Object.entries({
    ApexClass: 40,
    ApexComponent: 80,
    ApexPage: 80,
    ApexTrigger: 255,
    ApprovalProcess: 80,
    AuraDefinitionBundle: 80,
    CompactLayout: 80,
    ContentAsset: 80,
    CustomApplication: 80,
    CustomField: 40,
    CustomLabel: 80,
    CustomMetadata: 40,
    CustomNotificationType: 80,
    CustomObject: 40,
    CustomPermission: 80,
    CustomTab: 80,
    Dashboard: 80,
    DuplicateRule: 80,
    EmailTemplate: 80,
    FieldSet: 80,
    FlexiPage: 80,
    Flow: 80,
    GlobalValueSet: 80,
    Group: 80,
    LightningComponentBundle: 80,
    LightningMessageChannel: 80,
    ListView: 80,
    MatchingRule: 80,
    NamedCredential: 80,
    PathAssistant: 80,
    PermissionSet: 80,
    PermissionSetGroup: 80,
    Queue: 80,
    QuickAction: 80,
    RecordType: 80,
    RemoteSiteSetting: 80,
    Report: 80,
    ReportType: 80,
    Role: 80,
    SharingCriteriaRule: 80,
    SharingOwnerRule: 80,
    SharingReason: 40,
    StaticResource: 80,
    ValidationRule: 40,
    WebLink: 240,
    WorkflowAlert: 80,
    WorkflowFieldUpdate: 80,
    WorkflowOutboundMessage: 80,
    WorkflowTask: 80,
  }),
);

export const LONGEST_FLOW_ELEMENT_NAME = 80;

/** The types whose names may end in a suffix such as `__c`. */
export const SUFFIXED_TYPES = ['CustomField', 'CustomObject', 'CustomTab', 'GlobalValueSet', 'SharingReason'];

export function isApiName(name: string): boolean {
  return API_NAME.test(name);
}

export function withoutBuildTokens(name: string): string {
  return name.replace(BUILD_TOKENS, '');
}

/** The `acme` of `acme__Grade`, for a name that has lost its suffix. */
export function namespaceOf(bare: string): string | undefined {
  return NAMESPACE.exec(bare)?.[1];
}

/** Why a name, without namespace and suffix, is no API name: the rest of a sentence that starts with it. */
export function apiNameFault(bare: string, longest: number): string | undefined {
  if (!/^[A-Za-z]/.test(bare)) return 'must start with a letter';
  if (/\s/.test(bare)) return 'cannot have a space';
  if (/\W/.test(bare)) return 'can have only letters from A to Z, digits and underscores';
  if (bare.endsWith('_')) return 'cannot end with an underscore';
  if (bare.includes('__')) return 'cannot have two underscores in a row';
  if (bare.length > longest) return `has ${bare.length} characters, and can have at most ${longest}`;
  return undefined;
}

/** The nearest API name, made as Setup makes one from a label. */
export function toApiName(text: string): string {
  const words = text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .match(/[A-Za-z\d]+/g);
  return (words ?? []).join('_').replace(/^\d/, 'X$&');
}

/** A new custom field's name, without its `__c`. */
export function requireApiName(name: string, longest = LONGEST_API_NAME): string {
  const bare = name.replace(/__c$/, '');
  if (!isApiName(bare)) {
    throw new InputError(
      `"${name}" is not an API name. Use letters, digits and single underscores, starting with a letter.`,
    );
  }
  if (bare.length > longest) throw new InputError(`"${bare}" is too long. Use at most ${longest} characters.`);
  return bare;
}
