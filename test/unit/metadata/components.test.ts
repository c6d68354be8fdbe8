import assert from 'node:assert/strict';
import { REQUIRED_ELEMENTS } from '../../../server/src/metadata/requiredElements';
import { PERMISSION_DEPENDENCIES } from '../../../server/src/metadata/permissionDependencies';
import { schemaType } from '../../../server/src/metadata/schema/schema';
import { TEXT_LENGTHS } from '../../../server/src/metadata/textLengths';
import { UNIQUE_KEYS } from '../../../server/src/metadata/uniqueKeys';
import { ruleTable } from '../../support/documents';
import { deployableXml, fieldFile, xml } from '../../support/metadata';

const tag = (name: string, value: string) => `<${name}>${value}</${name}>`;
const file = (path: string, root: string, files = {}) => ({ files, path, wrap: (text: string) => xml(root, text) });
const completed = (path: string, root: string, files = {}) => ({
  files,
  path,
  wrap: (text: string) => deployableXml(path, root, text),
});
const RULE = 'objects/A__c/validationRules/R.validationRule-meta.xml';
const DUPLICATE = 'error metadata/duplicate';

describe('the tables of components', () => {
  it('name only elements that the schema has', () => {
    const ids = [
      ...TEXT_LENGTHS.keys(),
      ...[...REQUIRED_ELEMENTS].flatMap(([type, list]) => list.split(' ').map((one) => `${type}.${one.split('=')[0]}`)),
      ...[...UNIQUE_KEYS].flatMap(([type, lists]) => Object.keys(lists).map((name) => `${type}.${name}`)),
      ...[...PERMISSION_DEPENDENCIES].map(([type, { subject }]) => `${type}.${subject}`),
    ];
    const isUnknown = (id: string) => !schemaType(id.split('.')[0])?.elements.has(id.split('.')[1]);
    assert.deepEqual(ids.filter(isUnknown), []);
  });
});

describe('a file of a referenced package', () => {
  const fault = tag('fields', tag('fullName', 'A__c'));
  ruleTable(file('Referenced Packages/Kit/objects/A__c.object', 'CustomObject'), { valid: [fault] });
  ruleTable(file('Kit/objects/A__c.object', 'CustomObject'), { invalid: [[fault, 'error field/missing-element']] });
});

describe('the length of a text', () => {
  ruleTable(completed(RULE, 'ValidationRule'), {
    valid: [tag('errorMessage', '&amp;'.repeat(255)), tag('errorMessage', `<![CDATA[${'a'.repeat(255)}]]>`)],
    invalid: [[tag('errorMessage', `«${'a'.repeat(256)}»`), 'error metadata/too-long']],
  });
  ruleTable(completed('labels/CustomLabels.labels', 'CustomLabels'), {
    invalid: [[tag('labels', tag('shortDescription', 'a'.repeat(81))), 'error metadata/too-long']],
  });
});

describe('an API name', () => {
  const FAULT = 'error metadata/api-name';
  const rule = (name: string) => tag('validationRules', tag('fullName', name));
  const field = (name: string) => tag('fields', tag('fullName', name) + tag('type', 'Date'));
  ruleTable(completed('objects/A__c.object', 'CustomObject', fieldFile('Account.Kit__Size__c', 'Date')), {
    valid: [
      rule('a'.repeat(40)),
      rule(`acme__${'a'.repeat(40)}`),
      rule('Kit__Check'),
      field('%%%NAMESPACE%%%Day__c'),
      field('___NAMESPACE___Day__c'),
    ],
    invalid: [
      [rule(`«${'a'.repeat(41)}»`), FAULT],
      [rule('«Too late»'), FAULT, rule('Too_late')],
      [rule('«Late_»'), FAULT, rule('Late')],
      [rule('«2nd»'), FAULT, rule('X2nd')],
      [rule('a__b__c'), FAULT],
      [rule('«Too__Late»'), 'warning metadata/api-name'],
      [field('«Due-Day__c»'), FAULT],
      [field('«Day»'), FAULT, field('Day__c')],
    ],
  });
  ruleTable(completed('flows/My Flow.flow', 'Flow'), { invalid: [['', FAULT]] });
  ruleTable(completed('flows/Old-3.flow', 'Flow'), {
    valid: [''],
    invalid: [[tag('variables', tag('name', '«my total»')), FAULT]],
  });
  ruleTable(file('tabs/standard-home.tab', 'CustomTab'), { valid: [''] });
});

describe('a file and what it holds', () => {
  ruleTable(completed(RULE, 'ValidationRule'), {
    valid: [tag('fullName', 'r')],
    invalid: [[tag('fullName', '«Other»'), 'error source/name-mismatch', tag('fullName', 'R')]],
  });
  ruleTable(
    { path: RULE },
    {
      invalid: [
        [deployableXml(RULE, 'ValidationRule', '').replaceAll('ValidationRule', 'ListView'), 'error source/wrong-root'],
      ],
    },
  );
  ruleTable(
    { path: 'layouts/A-B.layout' },
    { invalid: [[xml('Profile', ''), 'warning source/wrong-root', xml('Layout', '')]] },
  );
  ruleTable(file('settings/Account.settings', 'AccountSettings'), { valid: [''] });
});

describe('an element that an org insists on', () => {
  const FAULT = 'error metadata/missing-element';
  const view = (...parts: string[]) => tag('fullName', 'All_Boats') + parts.join('');
  const SCOPE = tag('filterScope', 'Everything');
  const LABEL = tag('label', 'All Boats');
  ruleTable(file('objects/A__c/listViews/All_Boats.listView-meta.xml', 'ListView'), {
    invalid: [
      [view(LABEL), FAULT, view(SCOPE, LABEL)],
      [view(SCOPE), FAULT, view(SCOPE, LABEL)],
      [view(SCOPE, '«<label/>»'), FAULT, view(SCOPE, LABEL)],
      [SCOPE + LABEL, FAULT, view('\n', SCOPE, LABEL)],
      [view(`\n  ${LABEL}`), FAULT, view(`\n  ${SCOPE}\n  ${LABEL}`)],
    ],
  });
  const preset = { 'sfdx-project.json': '{ "sourceBehaviorOptions": ["decomposePermissionSetBeta2"] }' };
  ruleTable(file('permissionsets/P/P.userPermission-meta.xml', 'PermissionSet', preset), { valid: [''] });
});

describe('a repeat inside a file', () => {
  const label = (name: string) => tag('labels', tag('fullName', name));
  ruleTable(completed('labels/CustomLabels.labels', 'CustomLabels'), {
    valid: [Array.from({ length: 3000 }, (_, index) => label(`L${index}`)).join('')],
    invalid: [[label('Hi') + label('Bye') + label('«HI»'), DUPLICATE, label('Hi') + label('Bye')]],
  });
  ruleTable(completed('objects/A__c.object', 'CustomObject'), {
    valid: [tag('validationRules', tag('fullName', 'Same')) + tag('webLinks', tag('fullName', 'Same'))],
  });
  const section = (field: string) =>
    tag('layoutSections', tag('layoutColumns', tag('layoutItems', tag('field', field))) + tag('style', 'OneColumn'));
  ruleTable(file('layouts/Account-A.layout', 'Layout'), {
    invalid: [[section('Name') + section('«Name»'), DUPLICATE]],
  });
  ruleTable(completed('flows/F.flow', 'Flow'), {
    invalid: [[tag('assignments', tag('name', 'Sum')) + tag('variables', tag('name', '«sum»')), DUPLICATE]],
  });
  const access = (enabled: string) => tag('userPermissions', tag('enabled', enabled) + tag('name', 'ViewSetup'));
  ruleTable(file('profiles/P.profile', 'Profile'), {
    invalid: [
      [access('true') + access('true'), 'info metadata/duplicate', access('true')],
      [access('true') + access('false'), 'warning metadata/duplicate'],
    ],
  });
});

describe('elements that depend on each other', () => {
  const recordType = (object: string) => ({
    path: `objects/${object}/recordTypes/R.recordType-meta.xml`,
    wrap: (text: string) => xml('RecordType', tag('fullName', 'R') + tag('active', 'true') + tag('label', 'R') + text),
  });
  const PROCESS = tag('businessProcess', 'Sales');
  ruleTable(recordType('Opportunity'), { valid: [PROCESS], invalid: [['', 'warning metadata/missing-element']] });
  ruleTable(recordType('A__c'), { valid: [''], invalid: [[`«${PROCESS}»`, 'warning metadata/invalid-value', '']] });

  const variable = (rest: string) => tag('variables', tag('name', 'v') + tag('dataType', 'SObject') + rest);
  ruleTable(file('flows/F.flow', 'Flow'), {
    valid: [tag('label', 'F') + variable(tag('objectType', 'Account'))],
    invalid: [[tag('label', 'F') + variable(''), 'error metadata/missing-element']],
  });

  const app = (name: string, isDefault = 'true') =>
    tag('applicationVisibilities', tag('application', name) + tag('default', isDefault));
  const type = (name: string) => tag('recordTypeVisibilities', tag('default', 'true') + tag('recordType', name));
  ruleTable(file('profiles/P.profile', 'Profile'), {
    valid: [app('A') + type('Account.A') + type('Case.B')],
    invalid: [
      [app('A') + app('B'), 'warning metadata/duplicate', app('A') + app('B', 'false')],
      [type('Account.A') + type('Account.B'), 'warning metadata/duplicate'],
    ],
  });

  const instance = (id: string) => tag('itemInstances', tag('componentInstance', tag('identifier', id)));
  ruleTable(file('flexipages/P.flexipage', 'FlexiPage'), {
    invalid: [
      [
        tag('masterLabel', 'P') +
          tag('type', 'AppPage') +
          tag('flexiPageRegions', instance('tabs') + instance('«tabs»')),
        DUPLICATE,
      ],
    ],
  });

  const field = (object: string) => completed(`objects/${object}/fields/F__c.field-meta.xml`, 'CustomField');
  const TEXT = tag('length', '9') + tag('type', 'Text');
  ruleTable(field('A__c'), {
    invalid: [[`«${tag('caseSensitive', 'true')}»${TEXT}`, 'error field/invalid-setting', TEXT]],
  });
  ruleTable(field('A__e'), { valid: [TEXT], invalid: [[tag('type', 'Email'), 'warning field/invalid-setting']] });
});

describe('the Name of a custom object in a layout', () => {
  const layout = (type: string) =>
    file('layouts/A__c-A.layout', 'Layout', {
      'objects/A__c.object': xml('CustomObject', tag('nameField', tag('label', 'Name') + tag('type', type))),
    });
  const item = (behavior: string, field = 'Name') =>
    tag(
      'layoutSections',
      tag('layoutColumns', tag('layoutItems', tag('behavior', behavior) + tag('field', field))) +
        tag('style', 'OneColumn'),
    );
  const FAULT = 'warning layout/name-field';
  ruleTable(layout('Text'), {
    valid: [item('Required')],
    invalid: [
      [item('«Edit»'), FAULT, item('Required')],
      [['A', 'B', 'C', 'D', 'E'].map((name) => item('Edit', `acme__${name}__c`)).join(''), FAULT],
    ],
  });
  ruleTable(layout('AutoNumber'), {
    valid: [item('Edit', 'OwnerId')],
    invalid: [[item('«Required»'), FAULT, item('Readonly')]],
  });
});

describe('a permission', () => {
  const onObject = (read: string, name = 'Account') =>
    tag('objectPermissions', tag('allowEdit', 'true') + read + tag('object', name));
  const DENIED = tag('allowRead', 'false');
  ruleTable(file('profiles/P.profile', 'Profile'), {
    valid: [onObject(''), onObject(DENIED, 'Log__b')],
    invalid: [
      [onObject(DENIED), 'warning access/dependency', onObject(tag('allowRead', 'true'))],
      [
        tag('fieldPermissions', tag('editable', 'true') + tag('field', 'Account.Phone') + tag('readable', 'false')),
        'warning access/dependency',
      ],
    ],
  });
  ruleTable(file('permissionsets/P.permissionset', 'PermissionSet'), {
    invalid: [[tag('label', 'P') + onObject(DENIED), 'error access/dependency']],
  });
  ruleTable(file('mutingpermissionsets/M.mutingpermissionset', 'MutingPermissionSet'), {
    valid: [tag('label', 'M') + onObject(DENIED)],
  });
});
