// What each type of custom field needs, and what else it takes of the elements that depend on the type.
import { interned } from '../base/strings';

export type Range = readonly [least: number, most: number];

export interface FieldShape {
  needs: string[];
  takes: string[];
  ranges: Record<string, Range>;
}

function shape(needs: string, takes: string, ranges: Record<string, Range> = {}): FieldShape {
  const words = (list: string): string[] =>
    list
      .split(' ')
      .filter((word) => word !== '')
      .map(interned);
  return { needs: ['label', ...words(needs)], takes: words(takes), ranges };
}

const DIGITS = { precision: [1, 18], scale: [0, 18] } as const;
const LONG = [256, 131_072] as const;
const PLAIN = 'required defaultValue trackHistory';
const KEY = 'unique externalId';
const VALUES = 'valueSet picklist globalPicklist';
const RELATION = 'relationshipLabel lookupFilter trackHistory';

/** A type that is absent, such as one of external objects or Data Cloud, is not judged. */
export const FIELD_SHAPES = new Map<string, FieldShape>(
  Object.entries({
    Text: shape('length', `${PLAIN} ${KEY} caseSensitive`, { length: [1, 255] }),
    TextArea: shape('', PLAIN),
    LongTextArea: shape('length visibleLines', 'defaultValue trackHistory', { length: LONG, visibleLines: [2, 50] }),
    Html: shape('length visibleLines', 'defaultValue trackHistory', { length: LONG, visibleLines: [10, 50] }),
    EncryptedText: shape('length maskChar maskType', PLAIN, { length: [1, 175] }),
    Email: shape('', `${PLAIN} ${KEY} caseSensitive`),
    Phone: shape('', PLAIN),
    Url: shape('', PLAIN),
    Date: shape('', PLAIN),
    DateTime: shape('', PLAIN),
    Time: shape('', PLAIN),
    Checkbox: shape('defaultValue', 'trackHistory'),
    Number: shape('precision scale', `${PLAIN} ${KEY}`, DIGITS),
    Currency: shape('precision scale', PLAIN, DIGITS),
    Percent: shape('precision scale', PLAIN, DIGITS),
    Location: shape('scale', 'required trackHistory', { scale: [0, 15] }),
    Picklist: shape('', `${PLAIN} ${VALUES}`),
    MultiselectPicklist: shape('visibleLines', `${PLAIN} ${VALUES}`, { visibleLines: [3, 10] }),
    // Orgs write auto numbers that have no format.
    AutoNumber: shape('', 'displayFormat startingNumber externalId unique'),
    Lookup: shape('referenceTo relationshipName', `${RELATION} required deleteConstraint`),
    MasterDetail: shape(
      'referenceTo relationshipName',
      `${RELATION} relationshipOrder reparentableMasterDetail writeRequiresMasterRead`,
      { relationshipOrder: [0, 1] },
    ),
    Hierarchy: shape('relationshipName', `${RELATION} required`),
    MetadataRelationship: shape('referenceTo relationshipName', `${RELATION} required unique`),
    Summary: shape('summaryForeignKey summaryOperation', 'summarizedField summaryFilterItems trackHistory'),
  }),
);

/** By the type of the result. No other type can be a formula. */
export const FORMULA_SHAPES = new Map<string, FieldShape>(
  Object.entries({
    Text: shape('', ''),
    Checkbox: shape('', ''),
    Date: shape('', ''),
    DateTime: shape('', ''),
    Time: shape('', ''),
    Number: shape('precision scale', '', DIGITS),
    Currency: shape('precision scale', '', DIGITS),
    Percent: shape('precision scale', '', DIGITS),
  }),
);

export interface TypedElement {
  /** Orgs write these as `false` on types that lack them, so only `true` is refused. */
  isFlag?: boolean;
  /** No org writes it on another type, but it is not known that a deploy fails for it. */
  mayBeIgnored?: boolean;
}

/** The elements that only some types take. */
export const TYPED_ELEMENTS = new Map<string, TypedElement>(
  Object.entries({
    length: {},
    precision: {},
    scale: {},
    visibleLines: {},
    referenceTo: {},
    relationshipOrder: {},
    deleteConstraint: {},
    required: { isFlag: true },
    unique: { isFlag: true },
    externalId: { isFlag: true },
    caseSensitive: { isFlag: true, mayBeIgnored: true },
    trackHistory: { isFlag: true, mayBeIgnored: true },
    reparentableMasterDetail: { isFlag: true, mayBeIgnored: true },
    writeRequiresMasterRead: { isFlag: true, mayBeIgnored: true },
    defaultValue: { mayBeIgnored: true },
    relationshipName: { mayBeIgnored: true },
    relationshipLabel: { mayBeIgnored: true },
    lookupFilter: { mayBeIgnored: true },
    valueSet: { mayBeIgnored: true },
    displayFormat: { mayBeIgnored: true },
    startingNumber: { mayBeIgnored: true },
    maskChar: { mayBeIgnored: true },
    maskType: { mayBeIgnored: true },
    summaryForeignKey: { mayBeIgnored: true },
    summaryOperation: { mayBeIgnored: true },
    summarizedField: { mayBeIgnored: true },
    summaryFilterItems: { mayBeIgnored: true },
  }),
);

/** What a quick fix writes for a missing element, by `Type.element` or else by the element. */
export const USUAL_VALUES = new Map<string, string>(
  Object.entries({
    length: '255',
    'LongTextArea.length': '32768',
    'Html.length': '32768',
    'EncryptedText.length': '175',
    visibleLines: '4',
    'Html.visibleLines': '25',
    precision: '18',
    scale: '2',
    'Number.scale': '0',
    'Location.scale': '6',
    defaultValue: 'false',
    maskChar: 'asterisk',
    maskType: 'all',
  }),
);

/** Standard objects that cannot be the master of a master-detail. */
export const NEVER_MASTERS = ['User', 'Lead'];

export const MOST_MASTERS = 2;

/** The types that a roll-up can work on, by its operation. A roll-up of a roll-up has that one's type. */
export const SUMMARIZED_TYPES = new Map<string, string[]>([
  ['sum', ['Number', 'Currency', 'Percent', 'Summary']],
  ['min', ['Number', 'Currency', 'Percent', 'Date', 'DateTime', 'Time', 'Summary']],
  ['max', ['Number', 'Currency', 'Percent', 'Date', 'DateTime', 'Time', 'Summary']],
]);

/** Standard foreign keys that roll up, with their master. Each cloud adds more, so absence means nothing. */
export const STANDARD_ROLL_UPS = new Map<string, string>(
  Object.entries({
    'Opportunity.AccountId': 'Account',
    'OpportunityLineItem.OpportunityId': 'Opportunity',
    'Quote.OpportunityId': 'Opportunity',
    'QuoteLineItem.QuoteId': 'Quote',
    'OrderItem.OrderId': 'Order',
    'CampaignMember.CampaignId': 'Campaign',
  }),
);

/** Standard lookups that look like master-details, and do not roll up. */
export const STANDARD_LOOKUPS = ['Contact.AccountId', 'Case.AccountId', 'Case.ContactId', 'Account.ParentId'];
