// Words that people write for an element or a value, though they are no slip for it.

const SYNONYMS = new Map(
  Object.entries({
    'FieldType.string': 'Text',
    'FieldType.boolean': 'Checkbox',
    'FieldType.integer': 'Number',
    'FieldType.double': 'Number',
    'FieldType.decimal': 'Number',
    'FieldType.reference': 'Lookup',
    'FieldType.richtext': 'Html',
    'FieldType.richtextarea': 'Html',
    'FieldType.longtext': 'LongTextArea',
    'FieldType.multipicklist': 'MultiselectPicklist',
    'FieldType.rollup': 'Summary',
    'FieldType.rollupsummary': 'Summary',
    'FieldType.geolocation': 'Location',
    'FlowDataType.text': 'String',
    'FlowDataType.checkbox': 'Boolean',
    'FlowDataType.record': 'SObject',
    'FlowComparisonOperator.equals': 'EqualTo',
    'FlowComparisonOperator.notequals': 'NotEqualTo',
    'FlowRecordFilterOperator.equals': 'EqualTo',
    'FlowRecordFilterOperator.notequals': 'NotEqualTo',
    'FilterOperation.equalto': 'equals',
    'FilterOperation.notequalto': 'notEqual',
    'PermissionSetTabVisibility.defaulton': 'Visible',
    'PermissionSetTabVisibility.defaultoff': 'Available',
    'PermissionSetTabVisibility.hidden': 'None',
    'TabVisibility.visible': 'DefaultOn',
    'TabVisibility.available': 'DefaultOff',
    'TabVisibility.none': 'Hidden',
    'SharingModel.publicreadwrite': 'ReadWrite',
    'SharingModel.publicreadonly': 'Read',
    'CustomField.helptext': 'inlineHelpText',
    'CustomField.default': 'defaultValue',
    'PermissionSet.tabvisibilities': 'tabSettings',
    'Profile.tabsettings': 'tabVisibilities',
    'ValidationRule.formula': 'errorConditionFormula',
  }),
);

/** `owner` is the enum, or the type that holds the element. */
export function synonymOf(owner: string, word: string): string | undefined {
  return SYNONYMS.get(`${owner}.${word.toLowerCase().replace(/[^a-z]/g, '')}`);
}
