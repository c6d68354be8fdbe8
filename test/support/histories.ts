// Changes to a project, with the members that each should give.
import type { Edits } from './git';
import { fieldFile, xml } from './metadata';

export interface History {
  name: string;
  before: Record<string, string>;
  after: Edits;
  deployed: string[];
  deleted?: string[];
  presets?: string[];
  forceIgnore?: string;
  /** What sfdx-git-delta gives instead, and the words with which docs/manifests.md says why. */
  theirs?: { deployed: string[]; deleted?: string[]; reason: string };
}

export const BASE = 'force-app/main/default';

export const apexClass = (name: string, body = '', folder = 'classes') => ({
  [`${folder}/${name}.cls`]: `public class ${name} {${body}}`,
  [`${folder}/${name}.cls-meta.xml`]: xml('ApexClass', '<apiVersion>62.0</apiVersion><status>Active</status>'),
});

export const lwc = (name: string, script = '', template = '') => ({
  [`lwc/${name}/${name}.js`]: `${script}\nexport default class {}`,
  [`lwc/${name}/${name}.html`]: `<template>${template}</template>`,
  [`lwc/${name}/${name}.js-meta.xml`]: xml('LightningComponentBundle', '<apiVersion>62.0</apiVersion>'),
});

const children = (element: string, part: string, values: Record<string, string>) =>
  Object.entries(values)
    .map(([name, value]) => `<${element}><fullName>${name}</fullName><${part}>${value}</${part}></${element}>`)
    .join('\n');

export const labels = (values: Record<string, string>, name = 'CustomLabels') => ({
  [`labels/${name}.labels-meta.xml`]: xml('CustomLabels', children('labels', 'value', values)),
});

const workflow = (rules: Record<string, string>) => ({
  'workflows/Case.workflow-meta.xml': xml('Workflow', children('rules', 'description', rules)),
});

const sharing = (rules: Record<string, string>) => ({
  'sharingRules/Case.sharingRules-meta.xml': xml('SharingRules', children('sharingCriteriaRules', 'label', rules)),
});

const objectInOneFile = (label: string, fields: Record<string, string>) => ({
  'objects/Kiln__c.object': xml('CustomObject', `${children('fields', 'label', fields)}<label>${label}</label>`),
});

const plain = (path: string, root: string, label = 'A') => ({ [path]: xml(root, `<label>${label}</label>`) });
const gone = (files: object) => Object.fromEntries(Object.keys(files).map((path) => [path, null]));

export const under = <T>(folder: string, files: Record<string, T>) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));

export const projectFiles = (presets: string[] = []) => ({
  'sfdx-project.json': JSON.stringify({
    packageDirectories: [{ path: 'force-app' }],
    sourceApiVersion: '62.0',
    sourceBehaviorOptions: presets,
  }),
});

export function filesBefore({ before, presets, forceIgnore = '' }: History) {
  return {
    ...projectFiles(presets),
    '.forceignore': forceIgnore,
    ...under(BASE, { ...before, ...apexClass('Still') }),
  };
}

const KILN = plain('objects/Kiln__c/Kiln__c.object-meta.xml', 'CustomObject');
const PEAK = fieldFile('Kiln__c.Peak__c', 'Number');
const RECORD_TYPE = plain('objects/Kiln__c/recordTypes/Gas.recordType-meta.xml', 'RecordType');
const SKIN = {
  'staticresources/skin/a.css': 'a',
  ...plain('staticresources/skin.resource-meta.xml', 'StaticResource'),
};
const profile = (...names: string[]) => ({
  'profiles/Admin.profile-meta.xml': xml(
    'Profile',
    names
      .map((name) => `<classAccesses><apexClass>${name}</apexClass><enabled>true</enabled></classAccesses>`)
      .join(''),
  ),
});

export const HISTORIES: History[] = [
  {
    name: 'classes that are added, changed and deleted',
    before: { ...apexClass('Old'), ...apexClass('Edited') },
    after: { ...gone(apexClass('Old')), ...apexClass('Edited', 'Integer a;'), ...apexClass('Fresh') },
    deployed: ['ApexClass Edited', 'ApexClass Fresh'],
    deleted: ['ApexClass Old'],
  },
  {
    name: 'a moved class and a renamed one',
    before: { ...apexClass('Moved'), ...apexClass('Was') },
    after: {
      ...gone({ ...apexClass('Moved'), ...apexClass('Was') }),
      ...apexClass('Moved', '', 'classes/tools'),
      ...apexClass('Is'),
    },
    deployed: ['ApexClass Is', 'ApexClass Moved'],
    deleted: ['ApexClass Was'],
  },
  {
    name: 'bundles that lose one file, or all',
    before: { ...lwc('card'), 'lwc/card/card.css': 'a {}', ...lwc('tile'), 'aura/Bar/Bar.cmp': '<a/>' },
    after: { 'lwc/card/card.css': null, 'lwc/tile': null, 'aura/Bar/BarHelper.js': '({})' },
    deployed: ['AuraDefinitionBundle Bar', 'LightningComponentBundle card'],
    deleted: ['LightningComponentBundle tile'],
  },
  {
    name: 'a file of a static resource',
    before: { ...SKIN, 'staticresources/skin/img/b.svg': 'b' },
    after: { 'staticresources/skin/img/b.svg': null },
    deployed: ['StaticResource skin'],
  },
  {
    name: 'single labels',
    before: labels({ Same: 'a', Edited: 'b', Old: 'c' }),
    after: labels({ Fresh: 'd', Edited: 'B', Same: 'a' }),
    deployed: ['CustomLabel Edited', 'CustomLabel Fresh'],
    deleted: ['CustomLabel Old'],
  },
  {
    name: 'a label that moves to another file',
    before: labels({ Same: 'a', Moved: 'b' }),
    after: { ...labels({ Same: 'a' }), ...labels({ Moved: 'b' }, 'More') },
    deployed: ['CustomLabel Moved'],
  },
  {
    name: 'single workflow and sharing rules',
    before: { ...workflow({ Same: 'a', Edited: 'b', Old: 'c' }), ...sharing({ Same: 'a' }) },
    after: { ...workflow({ Same: 'a', Edited: 'B' }), ...sharing({ Same: 'a', Fresh: 'b' }) },
    deployed: ['SharingCriteriaRule Case.Fresh', 'SharingRules Case', 'Workflow Case', 'WorkflowRule Case.Edited'],
    deleted: ['WorkflowRule Case.Old'],
  },
  {
    name: 'a deleted workflow file',
    before: workflow({ Old: 'a' }),
    after: gone(workflow({})),
    deployed: [],
    deleted: ['WorkflowRule Case.Old'],
  },
  {
    name: 'fields in files of their own',
    before: { ...KILN, ...PEAK, ...fieldFile('Kiln__c.Old__c', 'Date') },
    after: { ...fieldFile('Kiln__c.Peak__c', 'Percent'), ...gone(fieldFile('Kiln__c.Old__c', 'Date')) },
    deployed: ['CustomField Kiln__c.Peak__c'],
    deleted: ['CustomField Kiln__c.Old__c'],
  },
  {
    name: 'a deleted object',
    before: { ...KILN, ...PEAK },
    after: { 'objects/Kiln__c': null },
    deployed: [],
    deleted: ['CustomField Kiln__c.Peak__c', 'CustomObject Kiln__c'],
  },
  {
    name: 'fields of an object in one file',
    before: objectInOneFile('Kiln', { Same__c: 'a', Edited__c: 'b', Old__c: 'c' }),
    after: objectInOneFile('Kiln', { Edited__c: 'B', Same__c: 'a' }),
    deployed: ['CustomField Kiln__c.Edited__c'],
    deleted: ['CustomField Kiln__c.Old__c'],
    theirs: { deployed: ['CustomObject Kiln__c'], reason: 'A field of an `.object` file' },
  },
  {
    name: 'the settings of an object in one file',
    before: objectInOneFile('Kiln', { Same__c: 'a' }),
    after: objectInOneFile('Oven', { Same__c: 'a' }),
    deployed: ['CustomObject Kiln__c'],
  },
  {
    name: 'what is in folders',
    before: { 'email/Mail/Hello.email': 'a', ...plain('dashboards/Sales/Old.dashboard-meta.xml', 'Dashboard') },
    after: {
      'email/Mail/Hello.email': 'b',
      'dashboards/Sales': null,
      'documents/Logos/logo.png': 'a',
      ...plain('reports/Sales/West/Won.report-meta.xml', 'Report'),
    },
    deployed: ['Document Logos/logo', 'EmailTemplate Mail/Hello', 'Report Sales/West/Won'],
    deleted: ['Dashboard Sales/Old'],
  },
  {
    name: 'new folders',
    before: {},
    after: {
      ...plain('reports/Sales.reportFolder-meta.xml', 'ReportFolder'),
      ...plain('email/Mail.emailFolder-meta.xml', 'EmailFolder'),
    },
    deployed: ['EmailTemplate Mail', 'Report Sales/'],
    theirs: { deployed: ['EmailTemplate Mail', 'ReportFolder Sales'], reason: 'A folder of reports' },
  },
  {
    name: 'odd names',
    before: plain('layouts/Case-Café & "Bar" %28old%29.layout-meta.xml', 'Layout'),
    after: {
      ...plain('layouts/Case-Café & "Bar" %28old%29.layout-meta.xml', 'Layout', 'B'),
      ...plain('customMetadata/Rate.Gold.md-meta.xml', 'CustomMetadata'),
      ...plain('quickActions/Case.Close.quickAction-meta.xml', 'QuickAction'),
    },
    deployed: ['CustomMetadata Rate.Gold', 'Layout Case-Café & "Bar" %28old%29', 'QuickAction Case.Close'],
    theirs: { deployed: ['CustomMetadata Rate.Gold', 'QuickAction Case.Close'], reason: 'A name that git quotes' },
  },
  {
    name: 'a translated field, and a version of a bot',
    before: plain('objectTranslations/Case-de/Case-de.objectTranslation-meta.xml', 'CustomObjectTranslation'),
    after: {
      ...plain('objectTranslations/Case-de/Fee__c.fieldTranslation-meta.xml', 'CustomFieldTranslation'),
      ...plain('bots/Helper/v2.botVersion-meta.xml', 'BotVersion'),
    },
    deployed: ['Bot Helper', 'BotVersion Helper.v2', 'CustomObjectTranslation Case-de'],
  },
  {
    name: 'decomposed labels, permission sets and workflows',
    presets: ['decomposeCustomLabelsBeta2', 'decomposePermissionSetBeta2', 'decomposeWorkflowBeta'],
    before: {
      ...plain('labels/Old.label-meta.xml', 'CustomLabel'),
      ...plain('permissionsets/Potter/Potter.permissionset-meta.xml', 'PermissionSet'),
      ...plain('permissionsets/Potter/objectSettings/Case.objectSettings-meta.xml', 'PermissionSet'),
    },
    after: {
      'labels/Old.label-meta.xml': null,
      'permissionsets/Potter/objectSettings': null,
      ...plain('labels/Fresh.label-meta.xml', 'CustomLabel'),
      ...plain('workflows/Case/workflowRules/Late.workflowRule-meta.xml', 'WorkflowRule'),
    },
    deployed: ['CustomLabel Fresh', 'PermissionSet Potter', 'WorkflowRule Case.Late'],
    deleted: ['CustomLabel Old'],
  },
  {
    name: 'what is ignored, or outside the package directories',
    forceIgnore: '**/__tests__/**\n**/Secret*\n',
    before: { ...lwc('card'), ...apexClass('Secret') },
    after: {
      'lwc/card/__tests__/card.test.js': 'a',
      ...gone(apexClass('Secret')),
      ...apexClass('Loose', '', '../../../scripts/classes'),
    },
    deployed: [],
  },
  {
    name: 'a deleted record type',
    before: { ...KILN, ...RECORD_TYPE },
    after: gone(RECORD_TYPE),
    deployed: [],
  },
  {
    name: 'a profile that only loses an entry',
    before: profile('Still', 'Other'),
    after: profile('Still'),
    deployed: ['Profile Admin'],
    theirs: { deployed: [], reason: 'only loses entries' },
  },
  {
    name: 'an object that loses its own file, and keeps its fields',
    before: { ...KILN, ...PEAK },
    after: gone(KILN),
    deployed: [],
    theirs: { deployed: [], deleted: ['CustomObject Kiln__c'], reason: 'its fields stay' },
  },
];
