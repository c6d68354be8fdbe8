/** The standard value set behind each standard picklist. */
const VALUE_SETS = new Map(
  Object.entries({
    'Account.AccountSource': 'LeadSource',
    'Account.Industry': 'Industry',
    'Account.Ownership': 'AccountOwnership',
    'Account.Rating': 'AccountRating',
    'Account.Type': 'AccountType',
    'Asset.Status': 'AssetStatus',
    'Campaign.Status': 'CampaignStatus',
    'Campaign.Type': 'CampaignType',
    'Case.Origin': 'CaseOrigin',
    'Case.Priority': 'CasePriority',
    'Case.Reason': 'CaseReason',
    'Case.Status': 'CaseStatus',
    'Case.Type': 'CaseType',
    'Contact.LeadSource': 'LeadSource',
    'Contract.Status': 'ContractStatus',
    'Lead.Industry': 'Industry',
    'Lead.LeadSource': 'LeadSource',
    'Lead.Rating': 'AccountRating',
    'Lead.Status': 'LeadStatus',
    'Opportunity.LeadSource': 'LeadSource',
    'Opportunity.StageName': 'OpportunityStage',
    'Opportunity.Type': 'OpportunityType',
    'Order.Status': 'OrderStatus',
    'Order.Type': 'OrderType',
    'Product2.Family': 'Product2Family',
    'Quote.Status': 'QuoteStatus',
    'Task.Priority': 'TaskPriority',
    'Task.Status': 'TaskStatus',
  }).map(([field, valueSet]) => [field.toLowerCase(), valueSet]),
);

export function standardValueSetOf(object: string, field: string): string | undefined {
  return VALUE_SETS.get(`${object}.${field}`.toLowerCase());
}

/** The picklist whose values a business process picks. */
export function processFieldOf(object: string): string {
  return object.toLowerCase() === 'opportunity' ? 'StageName' : 'Status';
}
