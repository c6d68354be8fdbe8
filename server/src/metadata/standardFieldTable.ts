// The standard fields of the commonest objects, with the types that the catalog cannot tell.

/**
 * Names by declared type. `Lookup` holds `Name>Target`, or just a name that is its own target; `*` is any object.
 * `Addresses` holds the prefixes of addresses with all their parts, `-` for none. `String` is text or a picklist, depending on the org.
 */
export type FieldGroups = Record<string, string>;

const ACTIVITY: FieldGroups = {
  Text: 'Subject',
  LongTextArea: 'Description',
  Date: 'ActivityDate',
  DateTime: 'ReminderDateTime',
  Checkbox: 'IsRecurrence IsReminderSet IsArchived',
  Number: 'WhoCount WhatCount',
  Picklist: 'Type',
  Lookup: 'Account Owner>* Who>* What>*',
};

const WORK: FieldGroups = {
  Text: 'Subject',
  LongTextArea: 'Description',
  Picklist: 'Status StatusCategory DurationType',
  Number: 'Duration DurationInMinutes',
  Addresses: '-',
  Lookup: 'ServiceTerritory WorkType',
};

const LINE_ITEM: FieldGroups = {
  Text: 'Description',
  Number: 'Quantity',
  Currency: 'UnitPrice ListPrice TotalPrice',
  Date: 'ServiceDate',
  Lookup: 'Product2 PricebookEntry',
};

const PERSON_ACCOUNT: FieldGroups = {
  Text: 'FirstName LastName PersonEmail PersonMobilePhone PersonHomePhone PersonOtherPhone',
  Picklist: 'Salutation PersonLeadSource',
  Addresses: 'PersonMailing PersonOther',
};

/** Every object here that has an owner says which kind: `Owner>*` may be a queue, and `Owner>User` may not. */
export const STANDARD_OBJECTS: Record<string, FieldGroups[]> = {
  Account: [
    {
      Text: 'Name AccountNumber Site Sic SicDesc TickerSymbol Phone Fax Website',
      LongTextArea: 'Description',
      Picklist: 'Type Industry Rating Ownership AccountSource',
      Number: 'NumberOfEmployees',
      Currency: 'AnnualRevenue',
      Date: 'LastActivityDate',
      Checkbox: 'IsPartner IsCustomerPortal',
      Addresses: 'Billing Shipping',
      Lookup: 'Owner>User Parent>Account OperatingHours',
    },
    PERSON_ACCOUNT,
  ],
  Asset: [
    {
      Text: 'Name SerialNumber',
      Picklist: 'Status',
      Number: 'Quantity',
      Currency: 'Price',
      Date: 'InstallDate PurchaseDate UsageEndDate',
      Checkbox: 'IsCompetitorProduct IsInternal',
      Lookup: 'Account Contact Product2 Parent>Asset Owner>User',
    },
  ],
  Campaign: [
    {
      Text: 'Name',
      LongTextArea: 'Description',
      Picklist: 'Type Status',
      Date: 'StartDate EndDate',
      Checkbox: 'IsActive',
      Percent: 'ExpectedResponse',
      Currency: 'ActualCost BudgetedCost ExpectedRevenue AmountAllOpportunities AmountWonOpportunities',
      Number:
        'NumberSent NumberOfLeads NumberOfContacts NumberOfResponses NumberOfOpportunities NumberOfWonOpportunities',
      Lookup: 'Owner>User Parent>Campaign',
    },
  ],
  CampaignMember: [
    {
      Picklist: 'Status',
      String: 'Type',
      Checkbox: 'HasResponded',
      Date: 'FirstRespondedDate',
      Lookup: 'Campaign Contact Lead',
    },
  ],
  Case: [
    {
      Text: 'CaseNumber Subject SuppliedName SuppliedEmail SuppliedPhone SuppliedCompany',
      LongTextArea: 'Description',
      Picklist: 'Status Priority Origin Reason Type',
      Checkbox: 'IsClosed IsEscalated',
      DateTime: 'ClosedDate',
      Lookup: 'Account Contact Asset Parent>Case Owner>* BusinessHours',
    },
  ],
  Contact: [
    {
      Text: 'FirstName LastName Name Title Department Email Phone MobilePhone HomePhone OtherPhone Fax AssistantName AssistantPhone',
      LongTextArea: 'Description',
      Picklist: 'Salutation LeadSource',
      Date: 'Birthdate LastActivityDate',
      DateTime: 'EmailBouncedDate',
      Checkbox: 'DoNotCall HasOptedOutOfEmail HasOptedOutOfFax',
      Addresses: 'Mailing Other',
      Lookup: 'Account Owner>User ReportsTo>Contact',
    },
  ],
  Contract: [
    {
      Text: 'ContractNumber',
      Picklist: 'Status StatusCode OwnerExpirationNotice',
      Number: 'ContractTerm',
      Date: 'StartDate EndDate CompanySignedDate CustomerSignedDate',
      DateTime: 'ActivatedDate',
      Addresses: 'Billing',
      Lookup: 'Account Owner>User',
    },
  ],
  Event: [
    ACTIVITY,
    {
      Text: 'Location',
      DateTime: 'ActivityDateTime StartDateTime EndDateTime',
      Number: 'DurationInMinutes',
      Checkbox: 'IsAllDayEvent IsPrivate IsChild IsGroupEvent IsRecurrence2',
      Picklist: 'ShowAs EventSubtype',
      Lookup: 'ServiceAppointment',
    },
  ],
  Lead: [
    {
      Text: 'FirstName LastName Name Title Company Email Phone MobilePhone Fax Website',
      LongTextArea: 'Description',
      Picklist: 'Salutation Status LeadSource Industry Rating',
      Number: 'NumberOfEmployees',
      Currency: 'AnnualRevenue',
      Date: 'ConvertedDate LastActivityDate',
      Checkbox: 'IsConverted IsUnreadByOwner DoNotCall HasOptedOutOfEmail HasOptedOutOfFax',
      Addresses: '-',
      Lookup: 'Owner>* ConvertedAccount>Account ConvertedContact>Contact ConvertedOpportunity>Opportunity',
    },
  ],
  OperatingHours: [{ Text: 'Name', Picklist: 'TimeZone', Lookup: 'Owner>*' }],
  Opportunity: [
    {
      Text: 'Name NextStep',
      LongTextArea: 'Description',
      Picklist: 'StageName Type LeadSource ForecastCategory ForecastCategoryName',
      Currency: 'Amount ExpectedRevenue',
      Percent: 'Probability',
      Number: 'TotalOpportunityQuantity',
      Date: 'CloseDate LastActivityDate',
      DateTime: 'LastStageChangeDate',
      Checkbox: 'IsClosed IsWon IsPrivate HasOpportunityLineItem',
      Lookup: 'Account Campaign Contact Contract Owner>User Pricebook2',
    },
  ],
  OpportunityLineItem: [
    LINE_ITEM,
    { Text: 'Name ProductCode', Currency: 'Subtotal', Percent: 'Discount', Lookup: 'Opportunity' },
  ],
  Order: [
    {
      Text: 'Name OrderNumber PoNumber',
      Picklist: 'Status StatusCode Type',
      Currency: 'TotalAmount',
      Date: 'EffectiveDate EndDate PoDate',
      DateTime: 'ActivatedDate',
      Addresses: 'Billing Shipping',
      Lookup: 'Account Contract Opportunity Owner>*',
    },
  ],
  OrderItem: [LINE_ITEM, { Text: 'OrderItemNumber', Date: 'EndDate', Lookup: 'Order' }],
  Organization: [
    {
      Text: 'Name Division Phone Fax',
      String: 'TimeZoneSidKey LanguageLocaleKey',
      Checkbox: 'IsSandbox',
      Addresses: '-',
    },
  ],
  Product2: [
    { Text: 'Name ProductCode StockKeepingUnit', Picklist: 'Family QuantityUnitOfMeasure', Checkbox: 'IsActive' },
  ],
  Profile: [{ Text: 'Name Description', String: 'UserType' }],
  Quote: [
    {
      Text: 'Name QuoteNumber Email Phone',
      Picklist: 'Status',
      Currency: 'Subtotal TotalPrice GrandTotal Tax ShippingHandling',
      Percent: 'Discount',
      Date: 'ExpirationDate',
      Checkbox: 'IsSyncing',
      Addresses: 'Billing Shipping',
      Lookup: 'Account Contact Contract Opportunity Owner>*',
    },
  ],
  RecordType: [{ Text: 'Name DeveloperName Description', Checkbox: 'IsActive' }],
  ServiceAppointment: [
    WORK,
    {
      Text: 'AppointmentNumber Email Phone',
      Number: 'ActualDuration',
      DateTime:
        'SchedStartTime SchedEndTime ActualStartTime ActualEndTime ArrivalWindowStartTime ArrivalWindowEndTime EarliestStartTime DueDate',
      Lookup: 'Account Contact Owner>* ParentRecord>*',
    },
  ],
  ServiceResource: [
    { Text: 'Name', Picklist: 'ResourceType', Checkbox: 'IsActive', Lookup: 'RelatedRecord>User Owner>*' },
  ],
  ServiceTerritory: [
    {
      Text: 'Name',
      Checkbox: 'IsActive',
      Addresses: '-',
      Lookup: 'OperatingHours ParentTerritory>ServiceTerritory TopLevelTerritory>ServiceTerritory Owner>*',
    },
  ],
  Shift: [
    {
      Text: 'ShiftNumber Label',
      Picklist: 'Status TimeSlotType',
      DateTime: 'StartTime EndTime',
      Lookup: 'ServiceResource ServiceTerritory Owner>*',
    },
  ],
  Task: [
    ACTIVITY,
    {
      Text: 'CallDisposition CallObject',
      Picklist: 'Status Priority CallType TaskSubtype',
      Number: 'CallDurationInSeconds',
      DateTime: 'CompletedDateTime',
      Checkbox: 'IsClosed IsHighPriority',
    },
  ],
  User: [
    {
      Text: 'FirstName LastName Name Username Alias Email Title Department Division CompanyName EmployeeNumber Phone MobilePhone Extension Fax FederationIdentifier CommunityNickname',
      Picklist: 'TimeZoneSidKey LocaleSidKey LanguageLocaleKey UserType',
      Checkbox: 'IsActive',
      DateTime: 'LastLoginDate',
      Addresses: '-',
      Lookup: 'Profile UserRole Manager>User Contact Account',
    },
  ],
  UserRole: [{ Text: 'Name DeveloperName RollupDescription', Picklist: 'PortalRole PortalType' }],
  WorkOrder: [
    WORK,
    {
      Text: 'WorkOrderNumber',
      Picklist: 'Priority',
      DateTime: 'StartDate EndDate',
      Checkbox: 'IsClosed',
      Currency: 'Subtotal TotalPrice GrandTotal Tax',
      Lookup: 'Account Contact Case Asset Owner>* ParentWorkOrder>WorkOrder',
    },
  ],
  WorkOrderLineItem: [
    WORK,
    { Text: 'LineItemNumber', Number: 'Quantity', DateTime: 'StartDate EndDate', Lookup: 'WorkOrder Asset Product2' },
  ],
  WorkType: [
    { Text: 'Name', Number: 'EstimatedDuration DurationInMinutes', Picklist: 'DurationType', Lookup: 'Owner>*' },
  ],
};

/** Of objects that otherwise only the catalog knows. */
export const OTHER_PICKLISTS: Record<string, FieldGroups> = {
  AccountContactRelation: { MultiselectPicklist: 'Roles' },
  EmailMessage: { Picklist: 'Status' },
  Idea: { Picklist: 'Status' },
  Knowledge__kav: { Picklist: 'PublishStatus' },
  MessagingSession: { Picklist: 'Status' },
  OpportunityTeamMember: { Picklist: 'TeamMemberRole' },
};

export const EVERY_OBJECT: FieldGroups = {
  Id: 'Id',
  DateTime: 'CreatedDate LastModifiedDate SystemModstamp',
  Checkbox: 'IsDeleted',
  Picklist: 'CurrencyIsoCode',
  Lookup: 'CreatedBy>User LastModifiedBy>User RecordType',
};
// A few objects lack some of those.
export const ABSENT =
  /^(user|userrole|profile|organization|recordtype|serviceresource)\.IsDeleted$|^userrole\.Created/i;
export const CUSTOM_OBJECT: FieldGroups = { Text: 'Name', Date: 'LastActivityDate', Lookup: 'Owner>*' };
export const CUSTOM_METADATA: FieldGroups = {
  Text: 'DeveloperName MasterLabel Label QualifiedApiName NamespacePrefix',
};
