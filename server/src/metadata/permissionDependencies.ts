export interface Dependencies {
  /** The element that names what the permissions are for. */
  subject: string;
  /** Each permission, and those that it cannot be granted without. */
  needs: [permission: string, needed: string[]][];
  /** It is not known that a deploy fails for it. */
  mayBeIgnored?: boolean;
}

const OF_FIELD: Dependencies = { subject: 'field', needs: [['editable', ['readable']]], mayBeIgnored: true };

const OF_OBJECT: Dependencies = {
  subject: 'object',
  needs: [
    ['modifyAllRecords', ['allowRead', 'allowEdit', 'allowDelete', 'viewAllRecords']],
    ['allowDelete', ['allowRead', 'allowEdit']],
    ['allowEdit', ['allowRead']],
    ['allowCreate', ['allowRead']],
    ['viewAllRecords', ['allowRead']],
  ],
};

export const PERMISSION_DEPENDENCIES = new Map<string, Dependencies>([
  ['PermissionSetFieldPermissions', OF_FIELD],
  ['PermissionSetObjectPermissions', OF_OBJECT],
  ['ProfileFieldLevelSecurity', OF_FIELD],
  ['ProfileObjectPermissions', { ...OF_OBJECT, mayBeIgnored: true }],
]);
