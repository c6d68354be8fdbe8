import type { Descriptions } from './table';

export function accessDescriptions(): Descriptions {
  return {
    'Profile PermissionSet': {
      applicationVisibilities: 'Access to one app.',
      classAccesses: 'Permission to call one Apex class directly, as a component or a web service does.',
      customMetadataTypeAccesses: 'Permission to read the records of one custom metadata type.',
      customPermissions: 'One custom permission, which formulas test with `$Permission`.',
      customSettingAccesses: 'Permission to read one custom setting.',
      description: 'A note for admins, of up to 255 characters.',
      externalDataSourceAccesses: 'Permission to sign in to one external data source.',
      fieldPermissions: 'Access to one field. A required or master-detail field cannot have an entry.',
      flowAccesses: 'Permission to run one flow that is limited to chosen users.',
      objectPermissions: 'What users may do with one object’s records.',
      pageAccesses: 'Permission to open one Visualforce page.',
      recordTypeVisibilities: 'Permission to give records one record type. It does not limit which records are seen.',
      userPermissions: 'One system permission, such as `ApiEnabled`.',
    },
    PermissionSet: {
      dataspaceScopes: 'Access to one data space of Data Cloud.',
      externalCredentialPrincipalAccesses: 'Permission to make callouts as one principal of an external credential.',
      hasActivationRequired: 'The set counts only in a session in which it has been activated.',
      label: 'Its name in Setup, of up to 80 characters.',
      license: 'The licence that a user must have to be given the set.',
      servicePresenceStatusAccesses: 'Permission to choose one Omni-Channel status.',
      tabSettings: 'Whether users see one tab.',
    },
    Profile: {
      categoryGroupVisibilities: 'Which categories of one group its users see.',
      custom: 'False for the profiles that Salesforce supplies, most of whose permissions cannot be changed.',
      layoutAssignments: 'The page layout that these users get for one object or record type.',
      loginHours: 'The hours of each weekday in which these users can log in.',
      loginIpRanges: 'A range of addresses to log in from. With any range, all other addresses are refused.',
      tabVisibilities: 'Whether users see one tab.',
      userLicense: 'The licence that its users have, which bounds what it can grant.',
    },
    'ProfileApplicationVisibility PermissionSetApplicationVisibility': {
      application: 'The app’s API name. A standard one starts with `standard__`.',
      visible: 'Users can open the app.',
    },
    ProfileApplicationVisibility: {
      default: 'The app that users start in. Only one can be.',
    },
    'ProfileApexClassAccess PermissionSetApexClassAccess': {
      apexClass: 'The class’s name.',
      enabled: 'Users can call it.',
    },
    'ProfileApexPageAccess PermissionSetApexPageAccess': {
      apexPage: 'The Visualforce page’s name.',
      enabled: 'Users can open it.',
    },
    'ProfileCustomMetadataTypeAccess PermissionSetCustomMetadataTypeAccess': {
      enabled: 'Users can read its records.',
      name: 'The type’s API name, with `__mdt`.',
    },
    'ProfileCustomSettingAccess PermissionSetCustomSettingAccess': {
      enabled: 'Users can read its values.',
      name: 'The setting’s API name, with `__c`.',
    },
    'ProfileCustomPermissions PermissionSetCustomPermissions': {
      enabled: 'Users have the permission.',
      name: 'The custom permission’s API name.',
    },
    'ProfileFieldLevelSecurity PermissionSetFieldPermissions': {
      editable:
        'Users can change the value. It needs `readable`, and is false for a formula, a roll-up and an auto number.',
      field: 'The field, as `Object.Field`.',
      readable: 'Users can see the value.',
    },
    'ProfileFlowAccess PermissionSetFlowAccess': {
      enabled: 'Users can run it.',
      flow: 'The flow’s API name.',
    },
    'ProfileObjectPermissions PermissionSetObjectPermissions': {
      allowCreate: 'Users can create records. It needs `allowRead`.',
      allowDelete:
        'Users can delete the records that sharing gives them full access to. It needs `allowRead` and `allowEdit`.',
      allowEdit: 'Users can change the records that sharing lets them. It needs `allowRead`.',
      allowRead: 'Users can see the records that are shared with them.',
      modifyAllRecords:
        'Users can change and delete every record, whatever the sharing. It needs read, edit, delete and `viewAllRecords`.',
      object: 'The object’s API name.',
      viewAllFields: 'Users can read each of the object’s fields, whatever the field permissions.',
      viewAllRecords: 'Users can see every record, whatever the sharing. It needs `allowRead`.',
    },
    'ProfileRecordTypeVisibility PermissionSetRecordTypeVisibility': {
      recordType: 'The record type, as `Object.Name`.',
      visible: 'Users can choose it for a record.',
    },
    ProfileRecordTypeVisibility: {
      default: 'The type that their new records get. One of an object’s visible types must have it.',
      personAccountDefault: 'The type that their new person accounts get.',
    },
    'ProfileTabVisibility PermissionSetTabSetting': {
      tab: 'The tab’s name. A custom object’s is the object’s; a standard one is like `standard-Account`.',
      visibility: 'Whether it is shown, can be added by the user, or is out of reach.',
    },
    'ProfileUserPermission PermissionSetUserPermission': {
      enabled: 'Users have the permission. Some permissions need others.',
      name: 'The permission’s API name, such as `ViewSetup`. The org must have the feature that it belongs to.',
    },
    ProfileLayoutAssignment: {
      layout: 'The layout, as `Object-Layout Name`.',
      recordType: 'The record type that it is for, as `Object.Name`. Without it, the records that have none.',
    },
    ProfileLoginIpRange: {
      description: 'A note for admins.',
      endAddress: 'The last address of the range.',
      startAddress: 'The first address of the range.',
    },
    PermissionSetExternalDataSourceAccess: {
      enabled: 'Users can sign in to it.',
      externalDataSource: 'The data source’s API name.',
    },
    PermissionSetServicePresenceStatusAccess: {
      enabled: 'Users can choose it.',
      servicePresenceStatus: 'The status’s API name.',
    },
    ProfileCategoryGroupVisibility: {
      dataCategoryGroup: 'The group’s API name.',
      visibility: 'Whether users see all of its categories, none, or the listed ones.',
    },
  };
}
