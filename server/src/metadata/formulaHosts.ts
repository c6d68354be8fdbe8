import type { Host } from '../formula/host';
import type { XmlElement } from '../xml/element';

/** Where the formulas of a host stand in the XML, and what they are for. */
export interface FormulaPosition {
  /** The metadata type, whether it has a file of its own or stands inside its parent's. */
  type: string;
  /** The path of elements below that type's element; `**` stands for any depth. */
  at: string;
  /**
   * What the result must fit: a checkbox, a number, the field that holds the formula, the field that `field` beside it names,
   * or the flow resource that holds it. By default anything does.
   */
  fits?: 'checkbox' | 'number' | 'ownField' | 'namedField' | 'resource';
  /** The child that names the formula, in the nearest element around it that has one. By default, the component. */
  namedBy?: string;
  /** A fixed name, for a formula that nothing names. */
  title?: string;
}

export interface FormulaHost extends Host {
  /** What it can name beside the `$` globals. `workspace/scopes/hostScopes.ts` has a scope for each. */
  sees:
    | 'record'
    | 'newRecord'
    | 'sourceRecord'
    | 'flowResources'
    | 'buttonObjects'
    | 'emailObjects'
    | 'reportRow'
    | 'reportSummaries';
  positions: FormulaPosition[];
  /** How the host differs for some components, by their XML. */
  variants?: { when: (component: XmlElement) => boolean; differences: Partial<Host> }[];
}

const DURING_SAVE = ['ISNEW', 'ISCLONE', 'ISCHANGED', 'PRIORVALUE'];
const MOSTLY = ['BR', 'GEOLOCATION'];
const ENCODERS = ['HTMLENCODE', 'JSENCODE', 'JSINHTMLENCODE', 'URLENCODE'];
const ADDRESSES = ['URLFOR', 'LINKTO'];
const IN_BUTTONS = [...ENCODERS, ...ADDRESSES, 'PICKLISTCOUNT', 'POWER', 'GETRECORDIDS', 'REQUIRESCRIPT', 'INCLUDE'];
const IN_FLOWS = [...MOSTLY, ...ENCODERS, ...ADDRESSES, 'HYPERLINK', 'PICKLISTCOUNT', 'REGEX'];
/** For the rules of which no org's answers are known: all that any other rule has. */
const IN_ANY_RULE = [...MOSTLY, ...DURING_SAVE, 'PICKLISTCOUNT', 'REGEX', 'VLOOKUP'];

const MATCHING = { fires: 'Matches', passes: 'Does not match' };
const DOES_NOT_FIRE = 'Does not fire';

function runsOnSomeSavesOnly(rule: XmlElement): boolean {
  return ['onCreateOnly', 'onCreateOrTriggeringUpdate'].includes(rule.childText('triggerType') ?? '');
}

function hasNoRecordTrigger(flow: XmlElement): boolean {
  const isPlain = ['Flow', 'AutoLaunchedFlow'].includes(flow.childText('processType') ?? '');
  return isPlain && !flow.child('start')?.childText('triggerType')?.startsWith('Record');
}

function ruleEntry(id: string, noun: string, type: string): FormulaHost {
  const positions: FormulaPosition[] = [{ type, at: 'ruleEntry/formula', fits: 'checkbox' }];
  return { id, noun, positions, sees: 'record', allows: IN_ANY_RULE, inlinesFields: true, outcomes: MATCHING };
}

const EMAIL = {
  sees: 'emailObjects',
  allows: [...IN_BUTTONS, ...MOSTLY, 'HYPERLINK', 'IMAGE', 'IMAGEPROXYURL', 'REGEX'],
  isMergeField: true,
  convertsFreely: true,
  savesFaults: true,
  mayBeLonger: true,
} as const;

/**
 * Every place in metadata that holds a formula. Checks, colour, file patterns and docs derive from this table.
 * Formulas of one name in one file are numbered in this order, and saved samples hold those numbers: add rows last.
 */
export const FORMULA_HOSTS: FormulaHost[] = [
  {
    id: 'formulaField',
    noun: 'a formula field',
    positions: [{ type: 'CustomField', at: 'formula', fits: 'ownField' }],
    sees: 'record',
    allows: [...MOSTLY, 'HYPERLINK', 'IMAGE', 'PICKLISTCOUNT'],
    runsAsSql: true,
    hasSqlValues: true,
    refusesEncryptedText: true,
    inlinesFields: true,
  },
  {
    id: 'defaultValue',
    noun: 'a default value',
    positions: [{ type: 'CustomField', at: 'defaultValue', fits: 'ownField' }],
    sees: 'newRecord',
    allows: [...MOSTLY, 'REGEX', 'VLOOKUP'],
    lacks: ['$Api'],
    inlinesFields: true,
    isMostlyConstant: true,
  },
  {
    id: 'validationRule',
    noun: 'a validation rule',
    positions: [{ type: 'ValidationRule', at: 'errorConditionFormula', fits: 'checkbox' }],
    sees: 'record',
    allows: IN_ANY_RULE,
    lacks: ['$Api'],
    inlinesFields: true,
    needsFormula: true,
    outcomes: { fires: 'Blocks the save', passes: 'Saves' },
  },
  {
    id: 'workflowRule',
    noun: 'a workflow rule',
    positions: [{ type: 'WorkflowRule', at: 'formula', fits: 'checkbox' }],
    sees: 'record',
    allows: [...MOSTLY, ...DURING_SAVE, 'PICKLISTCOUNT', 'REGEX'],
    lacks: ['$Api', '$CustomMetadata'],
    refusesEncryptedText: true,
    inlinesFields: true,
    outcomes: { fires: 'Fires', passes: DOES_NOT_FIRE },
    variants: [
      {
        when: runsOnSomeSavesOnly,
        differences: { noun: 'a workflow rule whose triggerType is not onAllChanges', allows: MOSTLY },
      },
      {
        when: (rule) => rule.childText('triggerType') === 'onCreateOnly',
        differences: { outcomes: { fires: 'Fires on creation', passes: DOES_NOT_FIRE } },
      },
      {
        when: (rule) => rule.childText('triggerType') === 'onCreateOrTriggeringUpdate',
        differences: { outcomes: { fires: 'Fires if newly met', passes: DOES_NOT_FIRE } },
      },
    ],
  },
  {
    id: 'fieldUpdate',
    noun: 'a field update',
    positions: [{ type: 'WorkflowFieldUpdate', at: 'formula', fits: 'namedField' }],
    sees: 'record',
    allows: [...MOSTLY, ...DURING_SAVE, 'PICKLISTCOUNT', 'REGEX'],
    lacks: ['$Api', '$CustomMetadata'],
    refusesEncryptedText: true,
    inlinesFields: true,
  },
  {
    id: 'quickAction',
    noun: 'a quick action',
    positions: [{ type: 'QuickAction', at: 'fieldOverrides/formula', fits: 'namedField', namedBy: 'field' }],
    sees: 'sourceRecord',
    allows: [...MOSTLY, ...ADDRESSES, 'PICKLISTCOUNT', 'REGEX', 'VLOOKUP'],
    lacks: ['$Api', '$CustomMetadata'],
    inlinesFields: true,
  },
  {
    id: 'flow',
    noun: 'a flow',
    positions: [
      { type: 'Flow', at: 'formulas/expression', fits: 'resource', namedBy: 'name' },
      { type: 'Flow', at: 'start/filterFormula', fits: 'checkbox', title: 'Start' },
      { type: 'Flow', at: '**/validationRule/formulaExpression', fits: 'checkbox', namedBy: 'name' },
    ],
    sees: 'flowResources',
    allows: [...IN_FLOWS, ...DURING_SAVE],
    convertsFreely: true,
    takesMoreArguments: true,
    bracesNames: true,
    hasNoPriorOfNew: true,
    mayBeLonger: true,
    variants: [
      { when: hasNoRecordTrigger, differences: { noun: 'a flow that no record’s change starts', allows: IN_FLOWS } },
      { when: (flow) => flow.childText('status') === 'InvalidDraft', differences: { savesFaults: true } },
    ],
  },
  {
    id: 'approval',
    noun: 'an approval process',
    positions: [
      { type: 'ApprovalProcess', at: 'entryCriteria/formula', fits: 'checkbox', title: 'Entry' },
      { type: 'ApprovalProcess', at: 'approvalStep/entryCriteria/formula', fits: 'checkbox', namedBy: 'name' },
    ],
    sees: 'record',
    allows: [...MOSTLY, ...DURING_SAVE, 'REGEX'],
    lacks: ['$Api', '$CustomMetadata'],
    inlinesFields: true,
    outcomes: MATCHING,
  },
  ruleEntry('assignmentRule', 'an assignment rule', 'AssignmentRule'),
  ruleEntry('escalationRule', 'an escalation rule', 'EscalationRule'),
  ruleEntry('autoResponseRule', 'an auto-response rule', 'AutoResponseRule'),
  {
    id: 'button',
    noun: 'a button or link',
    positions: [
      { type: 'WebLink', at: 'url' },
      { type: 'CustomPageWebLink', at: 'url' },
    ],
    sees: 'buttonObjects',
    allows: IN_BUTTONS,
    lacks: ['$CustomMetadata'],
    isMergeField: true,
    convertsFreely: true,
    mayBeLonger: true,
  },
  // An email's body is a file of its own, which `languages/email` reads.
  {
    id: 'emailTemplate',
    noun: 'an email template',
    positions: [
      { type: 'EmailTemplate', at: 'subject', title: 'Subject' },
      { type: 'EmailTemplate', at: 'textOnly', title: 'Text' },
    ],
    ...EMAIL,
    takesSubstituteText: true,
  },
  { id: 'visualforceEmail', noun: 'a Visualforce email template', positions: [], ...EMAIL },
  {
    id: 'reportSummary',
    noun: 'a report’s summary formula',
    positions: [{ type: 'Report', at: '**/aggregates/calculatedFormula', fits: 'number', namedBy: 'developerName' }],
    sees: 'reportSummaries',
    allows: ['PARENTGROUPVAL', 'PREVGROUPVAL', 'POWER', 'SUM', 'AVG'],
    hasUnlistedFunctions: true,
    hasSqlValues: true,
    mayBeLonger: true,
  },
  {
    id: 'reportRow',
    noun: 'a report’s row formula',
    positions: [{ type: 'Report', at: '**/customDetailFormulas/calculatedFormula', namedBy: 'developerName' }],
    sees: 'reportRow',
    allows: [...MOSTLY, 'HYPERLINK', 'IMAGE', 'PICKLISTCOUNT', 'POWER'],
    hasUnlistedFunctions: true,
    hasSqlValues: true,
    convertsFreely: true,
    takesMoreArguments: true,
  },
];

/** The host as it is for one component. */
export function hostOf(host: FormulaHost, component: XmlElement): FormulaHost {
  const applying = (host.variants ?? []).filter(({ when }) => when(component));
  return applying.reduce((varied, { differences }) => ({ ...varied, ...differences }), host);
}

export function hostNamed(id: string): FormulaHost {
  const host = FORMULA_HOSTS.find((candidate) => candidate.id === id);
  if (!host) throw new Error(`No host is called ${id}.`);
  return host;
}

/** The metadata types whose own elements hold formulas. */
export const FORMULA_TYPES = new Set(FORMULA_HOSTS.flatMap(({ positions }) => positions.map(({ type }) => type)));
