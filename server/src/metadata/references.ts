/** How an element's text names things. */
export type NameForm =
  /** `Name`, or for a child `Object.Name`. */
  | 'name'
  /** `Account__r.Fee__c`, from the object that `of` gives. */
  | 'path'
  /** `Fee__c`, or a path that starts with an object, `$Source` or `$User`. */
  | 'criterion'
  /** `Fee__c` or `Object.Fee__c`. Standard fields have names of their own here, such as `CORE.USERS.ALIAS`. */
  | 'column'
  /** `Object.Fee__c` or `Table$Fee__c`, likewise. */
  | 'reportColumn'
  /** `Visit__c.Site__c`, or a standard list's name. */
  | 'relatedList'
  /** An object, and the relationships that lead to its children: `Account.Visits__r`. */
  | 'table'
  /** `Visits__r`, a relationship to the children of the object that `of` gives. */
  | 'children'
  /** `Record.Fee__c`, `{!Record.Fee__c}` or `{!$User.Fee__c}`, in a Lightning page. */
  | 'binding'
  /** `resource.Fee__c`, in a flow. */
  | 'resource'
  /** Text with `{!resource.Fee__c}` in it, in a flow. */
  | 'template'
  /** A value of the picklist that `of` gives. */
  | 'value'
  /** Several of them, between commas. */
  | 'values';

/**
 * Where the object comes from, for a name that is written without one; for a picklist value, where the field does.
 * `<name>` is the text of the nearest such element beside or around it.
 */
export type Owner =
  | 'file'
  | 'targetObject'
  | 'relatedList'
  | 'pageList'
  | 'joinedTable'
  | 'table'
  | 'flowRecord'
  | 'ownField'
  | 'processField'
  | 'User'
  | 'none'
  | `<${string}>`;

/** Elements whose text names other components. */
export interface ReferenceRow {
  /** The ids of their rules in the schema. `>fullName` after one stands for that child of it. */
  at: string;
  /** A metadata type, or `PicklistValue`, `PicklistLabel`, `FlowNode` or `FlowResource`. */
  names: string;
  /** By default `name`. */
  form?: NameForm;
  /** By default `file`. */
  of?: Owner;
  /** The row holds only where the nearest element of that name has one of the values. */
  when?: [element: string, ...values: string[]];
  /** The name is one entry of a list, which is sound without it: the element itself, or the one around it. */
  entry?: 'self' | 'parent';
  /** The entry gives users the field, so it must suit what the field allows. */
  grants?: 'access' | 'editing' | 'behavior';
  /** It must be written `Object.Name`. */
  isQualified?: boolean;
  /** A deploy does not mind if the name resolves to nothing. */
  isLoose?: boolean;
}

/** The same entry of a profile and of a permission set. */
function access(ending: string): string {
  return `Profile${ending} PermissionSet${ending}`;
}

const FIELD = { names: 'CustomField', form: 'path' } as const;
const CRITERION = { names: 'CustomField', form: 'criterion' } as const;
const GRANTED = { ...CRITERION, isQualified: true, entry: 'parent' } as const;
const COLUMN = { names: 'CustomField', form: 'column' } as const;
const VALUE = { names: 'PicklistValue', form: 'value' } as const;

const OF_OBJECTS: ReferenceRow[] = [
  { at: 'CustomField.referenceTo', names: 'CustomObject' },
  { at: 'ValueSet.valueSetName', names: 'GlobalValueSet' },
  { at: 'ValueSet.controllingField ValidationRule.errorDisplayField', ...FIELD },
  { at: 'ValueSettings.valueName', ...VALUE, of: 'ownField' },
  { at: 'ValueSettings.controllingFieldValue', ...VALUE, of: '<controllingField>' },
  { at: 'CustomField.summarizedField CustomField.summaryForeignKey', ...CRITERION, of: 'none' },
  { at: 'FilterItem.field FilterItem.valueField', ...CRITERION, of: '<table>' },
  { at: 'FilterItem.value ListViewFilter.value', ...VALUE, form: 'values', of: '<field>', isLoose: true },
  { at: 'CompactLayout.fields', ...FIELD, entry: 'self' },
  { at: 'FieldSetItem.field', ...FIELD, entry: 'parent' },
  { at: 'IndexField.name', ...FIELD },
  { at: 'ListView.columns ProfileSearchLayouts.fields', ...COLUMN, entry: 'self' },
  { at: 'ListViewFilter.field', ...COLUMN },
  { at: 'ListView.queue SharedTo.queue', names: 'Queue' },
  {
    at: 'SearchLayouts.customTabListAdditionalFields SearchLayouts.lookupDialogsAdditionalFields SearchLayouts.lookupFilterFields SearchLayouts.lookupPhoneDialogsAdditionalFields SearchLayouts.searchFilterFields SearchLayouts.searchResultsAdditionalFields',
    ...COLUMN,
    entry: 'self',
  },
  { at: 'SearchLayouts.listViewButtons SearchLayouts.searchResultsCustomButtons', names: 'WebLink', entry: 'self' },
  { at: 'CustomObject.compactLayoutAssignment RecordType.compactLayoutAssignment', names: 'CompactLayout' },
  { at: 'RecordType.businessProcess', names: 'BusinessProcess' },
  { at: 'RecordTypePicklistValue.picklist', ...FIELD, entry: 'parent' },
  { at: 'RecordTypePicklistValue.values>fullName', ...VALUE, of: '<picklist>', entry: 'parent' },
  { at: 'BusinessProcess.values>fullName', ...VALUE, of: 'processField', entry: 'parent' },
  {
    at: 'ActionOverride.content ProfileActionOverride.content',
    names: 'FlexiPage',
    when: ['type', 'Flexipage', 'flexipage'],
  },
  { at: 'ActionOverride.content', names: 'ApexPage', when: ['type', 'Visualforce', 'visualforce'] },
  { at: 'WebLink.page CustomPageWebLink.page CustomObject.customHelpPage', names: 'ApexPage' },
  { at: 'CustomMetadataValue.field', ...FIELD, entry: 'parent' },
  { at: 'MatchingRuleItem.fieldName', ...FIELD },
  { at: 'DuplicateRuleMatchRule.matchRuleSObjectType QueueSobject.sobjectType', names: 'CustomObject' },
  { at: 'TopicsForObjects.entityApiName', names: 'CustomObject', isLoose: true },
  { at: 'ObjectMappingField.inputField', ...FIELD, of: '<inputObject>' },
  { at: 'ObjectMappingField.outputField', ...FIELD, of: '<outputObject>' },
];

const OF_LAYOUTS: ReferenceRow[] = [
  { at: 'LayoutItem.field', ...FIELD, entry: 'parent', grants: 'behavior' },
  { at: 'SummaryLayoutItem.field', ...FIELD, entry: 'parent' },
  { at: 'MiniLayout.fields Layout.multilineLayoutFields Layout.relatedObjects', ...FIELD, entry: 'self' },
  { at: 'LayoutItem.customLink SummaryLayoutItem.customLink', names: 'WebLink', entry: 'parent' },
  { at: 'LayoutItem.page', names: 'ApexPage', entry: 'parent' },
  { at: 'Layout.customButtons', names: 'WebLink', entry: 'self' },
  { at: 'RelatedListItem.relatedList', ...COLUMN, form: 'relatedList', entry: 'parent' },
  { at: 'RelatedListItem.fields', ...COLUMN, of: 'relatedList', entry: 'self' },
  { at: 'RelatedListItem.sortField', ...COLUMN, of: 'relatedList', entry: 'self' },
  { at: 'RelatedListItem.customButtons', names: 'WebLink', of: 'relatedList', entry: 'self' },
  { at: 'QuickActionListItem.quickActionName', names: 'QuickAction', entry: 'parent' },
  { at: 'PlatformActionListItem.actionName', names: 'QuickAction', when: ['actionType', 'QuickAction'] },
  { at: 'PlatformActionListItem.actionName', names: 'WebLink', when: ['actionType', 'CustomButton'] },
  { at: 'DashboardComponent.report', names: 'Report' },
  { at: 'QuickAction.targetObject', names: 'CustomObject' },
  { at: 'QuickAction.targetRecordType', names: 'RecordType', of: 'targetObject' },
  { at: 'QuickAction.flowDefinition', names: 'Flow' },
  { at: 'QuickAction.page CustomTab.page', names: 'ApexPage' },
  { at: 'QuickAction.lightningComponent CustomTab.auraComponent', names: 'AuraDefinitionBundle' },
  { at: 'QuickAction.lightningWebComponent CustomTab.lwcComponent', names: 'LightningComponentBundle' },
  { at: 'QuickAction.targetParentField', ...COLUMN, of: 'targetObject' },
  { at: 'QuickActionLayoutItem.field FieldOverride.field', ...FIELD, of: 'targetObject', entry: 'parent' },
  { at: 'PathAssistant.entityName AnimationRule.sobjectType', names: 'CustomObject' },
  { at: 'PathAssistant.fieldName', ...FIELD, of: '<entityName>' },
  { at: 'PathAssistant.recordTypeName', names: 'RecordType', of: '<entityName>' },
  { at: 'PathAssistantStep.fieldNames', ...FIELD, of: '<entityName>', entry: 'self' },
  { at: 'PathAssistantStep.picklistValueName', ...VALUE, of: '<fieldName>' },
  { at: 'AnimationRule.targetField', ...FIELD, of: '<sobjectType>' },
];

const PROPERTY = 'ComponentInstanceProperty.value ComponentInstancePropertyListItem.value';

const OF_PAGES_AND_APPS: ReferenceRow[] = [
  { at: 'FlexiPage.sobjectType', names: 'CustomObject' },
  { at: 'FieldInstance.fieldItem UiFormulaCriterion.leftValue', ...FIELD, form: 'binding', of: '<sobjectType>' },
  { at: PROPERTY, names: 'Flow', when: ['name', 'flowName'] },
  { at: PROPERTY, names: 'ApexPage', when: ['name', 'pageName'] },
  { at: PROPERTY, names: 'QuickAction', when: ['name', 'actionNames', 'quickActionName'] },
  { at: PROPERTY, ...CRITERION, when: ['name', 'parentFieldApiName'] },
  { at: PROPERTY, ...FIELD, form: 'children', of: 'pageList', when: ['name', 'relatedListApiName'] },
  { at: PROPERTY, ...COLUMN, of: 'pageList', when: ['name', 'relatedListFieldAliases', 'sortFieldAlias'] },
  { at: PROPERTY, ...FIELD, form: 'binding', of: '<sobjectType>', when: ['name', 'label', 'title'] },
  { at: 'CustomTab.flexiPage CustomApplication.utilityBar', names: 'FlexiPage' },
  { at: 'CustomApplication.tabs CustomApplication.tab', names: 'CustomTab', entry: 'self' },
  { at: 'CustomApplication.defaultLandingTab WorkspaceMapping.tab', names: 'CustomTab' },
  { at: 'AppActionOverride.pageOrSobjectType ProfileActionOverride.pageOrSobjectType', names: 'CustomObject' },
  { at: 'ProfileActionOverride.recordType', names: 'RecordType' },
];

const OF_ACCESS: ReferenceRow[] = [
  // Orgs write editable formula fields into profiles themselves, and take them back.
  { at: 'PermissionSetFieldPermissions.field', ...GRANTED, grants: 'editing', when: ['editable', 'true'] },
  { at: 'PermissionSetFieldPermissions.field ProfileFieldLevelSecurity.field', ...GRANTED, grants: 'access' },
  { at: access('ObjectPermissions.object'), names: 'CustomObject', entry: 'parent' },
  { at: access('CustomSettingAccess.name'), names: 'CustomObject', entry: 'parent' },
  { at: access('CustomMetadataTypeAccess.name'), names: 'CustomObject', entry: 'parent' },
  { at: access('ApexClassAccess.apexClass'), names: 'ApexClass', entry: 'parent' },
  { at: access('ApexPageAccess.apexPage'), names: 'ApexPage', entry: 'parent' },
  { at: access('ApplicationVisibility.application'), names: 'CustomApplication', entry: 'parent' },
  { at: access('CustomPermissions.name'), names: 'CustomPermission', entry: 'parent' },
  { at: access('FlowAccess.flow'), names: 'Flow', entry: 'parent' },
  { at: access('RecordTypeVisibility.recordType'), names: 'RecordType', isQualified: true, entry: 'parent' },
  { at: 'ProfileTabVisibility.tab PermissionSetTabSetting.tab', names: 'CustomTab', entry: 'parent' },
  { at: 'ProfileLayoutAssignment.layout', names: 'Layout', entry: 'parent' },
  { at: 'ProfileLayoutAssignment.recordType', names: 'RecordType', entry: 'parent' },
  { at: 'PermissionSetGroup.permissionSets', names: 'PermissionSet', entry: 'self' },
  { at: 'PermissionSetGroup.mutingPermissionSets', names: 'MutingPermissionSet', entry: 'self' },
  { at: 'CustomPermissionDependencyRequired.customPermission', names: 'CustomPermission', entry: 'parent' },
  { at: 'Role.parentRole SharedTo.role SharedTo.roleAndSubordinates', names: 'Role' },
  { at: 'ApexTestSuite.testClassName', names: 'ApexClass', entry: 'self' },
  { at: 'EmailServicesFunction.apexClass', names: 'ApexClass' },
];

const OF_REPORTS: ReferenceRow[] = [
  { at: 'ReportType.baseObject', names: 'CustomObject' },
  { at: 'ObjectRelationship.relationship', ...FIELD, form: 'children', of: 'joinedTable' },
  { at: 'ReportFilterItem.value', names: 'RecordType', form: 'values', isLoose: true },
  { at: 'ReportTypeColumn.table', ...FIELD, form: 'table', isLoose: true },
  { at: 'ReportTypeColumn.field', ...FIELD, of: 'table', entry: 'parent' },
  { at: 'Report.reportType', names: 'ReportType' },
  { at: 'ReportColumn.field', ...COLUMN, form: 'reportColumn', entry: 'parent' },
  {
    at: 'Report.sortColumn ReportCrossFilter.primaryTableColumn ReportGrouping.field ReportGrouping.sortByName ReportFilterItem.column ReportTimeFrameFilter.dateColumn ReportBucketField.sourceColumnName ReportChart.groupingColumn ReportChart.secondaryGroupingColumn ChartSummary.column DashboardComponent.groupingColumn DashboardComponentColumn.reportColumn DashboardComponentSortInfo.sortColumn DashboardFilterColumn.column DashboardTableColumn.column',
    ...COLUMN,
    form: 'reportColumn',
    of: '<relatedTable>',
  },
  { at: 'ReportCrossFilter.relatedTable AnalyticSnapshot.targetObject', names: 'CustomObject' },
  { at: 'ReportCrossFilter.relatedTableJoinColumn', ...COLUMN, of: '<relatedTable>' },
  { at: 'AnalyticSnapshotMapping.targetField', ...CRITERION },
];

const OF_TRANSLATIONS: ReferenceRow[] = [
  // Standard fields have names of their own here too.
  { at: 'CustomFieldTranslation.name', ...COLUMN, entry: 'parent' },
  { at: 'PicklistValueTranslation.masterLabel', ...VALUE, names: 'PicklistLabel', of: '<name>', entry: 'parent' },
  { at: 'RecordTypeTranslation.name', names: 'RecordType', entry: 'parent' },
  { at: 'ValidationRuleTranslation.name', names: 'ValidationRule', entry: 'parent' },
  { at: 'FieldSetTranslation.name', names: 'FieldSet', entry: 'parent' },
  { at: 'WebLinkTranslation.name', names: 'WebLink', entry: 'parent' },
  { at: 'WorkflowTaskTranslation.name', names: 'WorkflowTask', entry: 'parent' },
  { at: 'CustomLabelTranslation.name', names: 'CustomLabel', entry: 'parent' },
  { at: 'CustomTabTranslation.name', names: 'CustomTab', entry: 'parent' },
  { at: 'CustomApplicationTranslation.name', names: 'CustomApplication', entry: 'parent' },
  { at: 'GlobalQuickActionTranslation.name', names: 'QuickAction', entry: 'parent' },
  { at: 'FlowDefinitionTranslation.fullName', names: 'Flow', entry: 'parent' },
  { at: 'ReportTypeTranslation.name', names: 'ReportType', entry: 'parent' },
];

const OF_WORKFLOWS: ReferenceRow[] = [
  { at: 'WorkflowFieldUpdate.field', ...FIELD, of: 'targetObject' },
  { at: 'WorkflowFieldUpdate.literalValue', ...VALUE, of: '<field>' },
  { at: 'WorkflowFieldUpdate.targetObject WorkflowEmailRecipient.field', ...COLUMN },
  { at: 'WorkflowOutboundMessage.fields ApprovalPageField.field', ...COLUMN, entry: 'self' },
  { at: 'WorkflowTimeTrigger.offsetFromField WorkflowTask.offsetFromField', ...CRITERION },
  { at: 'WorkflowActionReference.name', names: 'WorkflowFieldUpdate', when: ['type', 'FieldUpdate'] },
  { at: 'WorkflowActionReference.name', names: 'WorkflowAlert', when: ['type', 'Alert'] },
  { at: 'WorkflowActionReference.name', names: 'WorkflowTask', when: ['type', 'Task'] },
  { at: 'WorkflowActionReference.name', names: 'WorkflowOutboundMessage', when: ['type', 'OutboundMessage'] },
  { at: 'WorkflowAlert.template ApprovalProcess.emailTemplate RuleEntry.template', names: 'EmailTemplate' },
  { at: 'Approver.name', ...COLUMN, when: ['type', 'relatedUserField'] },
  { at: 'Approver.name', names: 'Queue', when: ['type', 'queue'] },
  { at: 'RuleEntry.assignedTo', names: 'Queue', when: ['assignedToType', 'Queue'] },
  { at: 'NextAutomatedApprover.userHierarchyField', ...COLUMN, of: 'User' },
];

const OF_FLOWS: ReferenceRow[] = [
  { at: 'FlowConnector.targetReference Flow.startElementReference', names: 'FlowNode' },
  {
    at: 'FlowElementReferenceOrValue.elementReference FlowCondition.leftValueReference FlowAssignmentItem.assignToReference FlowOutputFieldAssignment.assignToReference FlowActionCallOutputParameter.assignToReference FlowApexPluginCallOutputParameter.assignToReference FlowScreenFieldOutputParameter.assignToReference FlowSubflowOutputAssignment.assignToReference FlowWaitEventOutputParameter.assignToReference FlowLoop.collectionReference FlowLoop.assignNextValueToReference FlowCollectionProcessor.collectionReference FlowCollectionProcessor.assignNextValueToReference FlowDynamicChoiceSet.collectionReference FlowRecordCreate.inputReference FlowRecordCreate.assignRecordIdToReference FlowRecordUpdate.inputReference FlowRecordDelete.inputReference FlowRecordLookup.outputReference FlowScreenField.choiceReferences FlowScreenField.defaultSelectedChoiceReference FlowScreenField.objectFieldReference',
    names: 'FlowResource',
    form: 'resource',
  },
  {
    at: 'FlowElementReferenceOrValue.stringValue FlowTextTemplate.text FlowScreenField.fieldText FlowChoice.choiceText FlowCustomErrorMessage.errorMessage FlowInputValidationRule.errorMessage Flow.interviewLabel',
    names: 'FlowResource',
    form: 'template',
  },
  {
    at: 'FlowStart.object FlowRecordCreate.object FlowRecordUpdate.object FlowRecordDelete.object FlowRecordLookup.object FlowDynamicChoiceSet.object FlowDynamicChoiceSet.picklistObject FlowVariable.objectType FlowDataTypeMapping.typeValue',
    names: 'CustomObject',
  },
  {
    at: 'FlowRecordFilter.field FlowInputFieldAssignment.field FlowOutputFieldAssignment.field FlowRecordLookup.sortField FlowDynamicChoiceSet.displayField FlowDynamicChoiceSet.valueField FlowDynamicChoiceSet.sortField FlowScheduledPath.recordField FlowCollectionSortOption.sortField FlowCustomErrorMessage.fieldSelection',
    ...FIELD,
    of: 'flowRecord',
  },
  { at: 'FlowRecordLookup.queriedFields', ...FIELD, of: 'flowRecord', entry: 'self' },
  { at: 'FlowDynamicChoiceSet.picklistField', ...FIELD, of: '<picklistObject>' },
  { at: 'FlowSubflow.flowName', names: 'Flow' },
  { at: 'FlowActionCall.actionName', names: 'Flow', when: ['actionType', 'flow'] },
  { at: 'FlowActionCall.actionName', names: 'ApexClass', when: ['actionType', 'apex'] },
  { at: 'FlowActionCall.actionName', names: 'WorkflowAlert', when: ['actionType', 'emailAlert'] },
  { at: 'FlowActionCall.actionName', names: 'QuickAction', when: ['actionType', 'quickAction'] },
  { at: 'FlowApexPluginCall.apexClass FlowVariable.apexClass', names: 'ApexClass' },
];

/** Every kind of reference. Findings, completion, go to definition, Find References and rename derive from this table. */
export const REFERENCES: ReferenceRow[] = [
  ...OF_OBJECTS,
  ...OF_LAYOUTS,
  ...OF_PAGES_AND_APPS,
  ...OF_ACCESS,
  ...OF_REPORTS,
  ...OF_TRANSLATIONS,
  ...OF_WORKFLOWS,
  ...OF_FLOWS,
];
