// How files and related lists name their object.
import { fileName, segments } from '../base/paths';
import { percentDecoded } from '../base/strings';
import type { ClassifiedFile } from './classify';

/** Layouts and record types go by these names, and their fields are the other object's. */
const STAND_INS = new Map([
  ['personaccount', 'Account'],
  ['caseclose', 'Case'],
  ['useralt', 'User'],
]);

const STANDARD_LISTS = new Map(
  Object.entries({
    RelatedAccountContactRelationList: 'AccountContactRelation',
    RelatedActivityList: 'Activity',
    RelatedAssetList: 'Asset',
    RelatedCaseList: 'Case',
    RelatedContactList: 'Contact',
    RelatedContractList: 'Contract',
    RelatedHistoryList: 'Activity',
    RelatedLineItemList: 'OpportunityLineItem',
    RelatedOpportunityList: 'Opportunity',
    RelatedOrderList: 'Order',
    RelatedQuoteLineItemList: 'QuoteLineItem',
    RelatedQuoteList: 'Quote',
  }),
);

export function objectBehind(name: string): string {
  return STAND_INS.get(name.toLowerCase()) ?? name;
}

const FAMILIES = [
  ['Account', 'PersonAccount'],
  ['Activity', 'Task', 'Event'],
  ['Case', 'CaseClose'],
  ['User', 'UserAlt'],
];

/** The object, and then those whose buttons, record types and the like it can name as its own. */
export function objectsSharing(object: string): string[] {
  return [...new Set([object, ...(FAMILIES.find((family) => family.includes(object)) ?? [])])];
}

/** For `Visit__c.Site__c` and for the lists that Salesforce names itself. */
export function objectOfRelatedList(list: string): string | undefined {
  return list.includes('.') ? list.slice(0, list.indexOf('.')) : STANDARD_LISTS.get(list);
}

/** The object that a standard relationship such as `Opportunities` leads to, by its spelling alone. */
export function singularOf(relationship: string): string {
  return relationship.replace(/ies$/, 'y').replace(/s$/, '');
}

function before(separator: string, name: string): string | undefined {
  return name.includes(separator) ? name.slice(0, name.indexOf(separator)) : undefined;
}

/** The object that a file is about, also where only its name tells. */
export function objectOfFile({ path, name, type, object, owner }: ClassifiedFile): string | undefined {
  switch ((type?.parent ?? type)?.name) {
    case 'Layout':
      return before('-', percentDecoded(name));
    case 'CustomObjectTranslation':
      return before('-', type?.parent ? (segments(path).at(-2) ?? '') : fileName(path));
    case 'SharingRules':
    case 'MatchingRules':
      return owner ?? name;
    case 'DuplicateRule':
      return before('.', name);
    case 'CustomMetadata':
      return before('.', name)?.replace(/(__mdt)?$/, '__mdt');
    default:
      return object;
  }
}
