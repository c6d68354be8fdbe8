import assert from 'node:assert/strict';
import { projectWith, ruleTable } from '../../support/documents';
import { fieldFile, packageXml, xml, XMLNS } from '../../support/metadata';

/** `Type member` pairs, separated by commas. */
function listing(pairs: string, rest = undefined) {
  const types = {};
  for (const [, type, member] of pairs.matchAll(/(\S+) ([^,]+)(?:, )?/g)) (types[type] ??= []).push(member);
  return packageXml(types, rest);
}

describe('a manifest’s structure', () => {
  const VERSION = '<version>60.0</version>';
  const TYPES = '<types><members>*</members><name>ApexClass</name></types>';
  ruleTable(
    { path: 'package.xml', wrap: (content) => xml('Package', content) },
    {
      valid: [VERSION, `<fullName>App</fullName><!-- c -->${TYPES}${VERSION}`, '<version>%%%VERSION%%%</version>'],
      invalid: [
        [
          `<«type»><members>*</members><name>ApexClass</name></type>${VERSION}`,
          'error manifest/structure',
          TYPES + VERSION,
        ],
        [
          `<types><«member»>*</member><name>ApexClass</name></types>${VERSION}`,
          'error manifest/structure',
          TYPES + VERSION,
        ],
        [`<«types»><members>A</members></types>${VERSION}`, 'error manifest/structure'],
        [
          `<types><members>*</members><name>ApexClass</name><«name»>Flow</name></types>${VERSION}`,
          'error manifest/structure',
        ],
        [`<«types»><name>ApexClass</name></types>${VERSION}`, 'warning manifest/structure', VERSION],
        [`${VERSION}<«version»>59.0</version>`, 'error manifest/structure', VERSION],
        [TYPES, 'error manifest/version'],
        ['<version>«v59»</version>', 'error manifest/version', '<version>59.0</version>'],
        [`${TYPES}<types><members>A</members><name>«ApexClass»</name></types>${VERSION}`, 'warning manifest/duplicate'],
      ],
    },
  );
  ruleTable(
    { path: 'manifest/sprint.xml' },
    {
      valid: [
        '<project><name>Ant</name></project>',
        `<m:Package ${XMLNS.replace('=', ':m=')}><m:version>60.0</m:version></m:Package>`,
      ],
      invalid: [
        [`<«Package»>${VERSION}</Package>`, 'warning manifest/namespace', `<Package ${XMLNS}>${VERSION}</Package>`],
        [
          `<Package xmlns="«https://soap.sforce.com/2006/04/metadata»">${VERSION}</Package>`,
          'error manifest/namespace',
        ],
      ],
    },
  );
  ruleTable(
    { path: 'package.xml' },
    { valid: ['<?xml version="1.0"?><package format="2"><name>turtlebot</name></package>'] },
  );
});

describe('a manifest’s members', () => {
  ruleTable(
    { path: 'package.xml', wrap: listing },
    {
      valid: [
        'CustomField Account.Size__c, RecordType Account.Partner, Layout Account-Account %28Sales%29 Layout, CustomObject *',
        'Report Sales/, Report Sales/West/Pipeline, Document Logos, Document Logos/logo.png, EmailTemplate unfiled$public/Welcome',
        'StandardValueSet CaseStatus, Settings Security, CustomMetadata Rate.Gold, QuickAction LogACall, WorkflowRule Case.Escalate',
      ],
      invalid: [
        ['«Translation» de', 'error manifest/unknown-type', 'Translations de'],
        ['«Reports» Sales/Pipeline', 'error manifest/unknown-type', 'Report Sales/Pipeline'],
        ['«apexclass» A', 'warning manifest/unknown-type', 'ApexClass A'],
        ['«QuantumWidgetDefinition» A', 'info manifest/unknown-type'],
        ['ApexClass A, ApexClass «A»', 'warning manifest/duplicate', 'ApexClass A'],
        ['CustomField «Size__c»', 'error manifest/member-form'],
        ['Layout «Account Layout»', 'error manifest/member-form'],
        ['ApexClass «Planner.cls»', 'error manifest/member-form', 'ApexClass Planner'],
        ['Report «Sales\\Pipeline»', 'error manifest/member-form', 'Report Sales/Pipeline'],
        ['StandardValueSet «Case.Status»', 'warning manifest/member-form', 'StandardValueSet CaseStatus'],
        ['Settings «SecuritySettings»', 'warning manifest/member-form', 'Settings Security'],
        ['Dashboard «*»', 'warning manifest/wildcard'],
      ],
    },
  );
});

describe('a manifest and its sources', () => {
  const sources = (base) => ({
    [`${base}classes/Planner.cls`]: '',
    [`${base}reports/Sales/Pipeline.report-meta.xml`]: '',
    [`${base}layouts/Visit__c-Visit %28Sales%29.layout-meta.xml`]: '',
    ...fieldFile('Visit__c.Fee__c', 'Number', undefined, '', base),
    ...fieldFile('Visit__c.Total__c', 'Number', 'Fee__c * 2', '', base),
  });
  const files = {
    'sfdx-project.json': '{}',
    ...sources('force-app/'),
    'manifest/package.xml': listing('ApexPage Home'),
  };

  ruleTable(
    { files, path: 'manifest/package.xml', wrap: listing },
    {
      valid: [
        'ApexClass Planner, Layout Visit__c-Visit (Sales), Report Sales/Pipeline, ApexPage OnlyInTheOrg',
        'CustomField Visit__c.Total__c, CustomObject Visit__c',
      ],
      invalid: [
        ['ApexClass «Planer»', 'warning manifest/missing-source', 'ApexClass Planner'],
        ['ApexClass «planner»', 'warning manifest/missing-source', 'ApexClass Planner'],
        ['ApexClass Planner, ApexClass «Elsewhere»', 'info manifest/missing-source'],
        ['CustomField «Fee__c»', 'error manifest/member-form', 'CustomField Visit__c.Fee__c'],
        ['Report «Pipeline»', 'error manifest/member-form', 'Report Sales/Pipeline'],
        [
          'CustomField «Visit__c.Total__c»',
          'warning manifest/unlisted-dependency',
          'CustomField Visit__c.Fee__c, CustomField Visit__c.Total__c',
        ],
      ],
    },
  );
  ruleTable(
    { files, path: 'manifest/destructiveChangesPre.xml', wrap: (pairs) => listing(pairs, '') },
    {
      valid: ['ApexClass Gone, CustomField Visit__c.Old__c'],
      invalid: [
        ['ApexClass «*»', 'error manifest/wildcard'],
        ['RecordType «Visit__c.Remote»', 'warning manifest/undeletable'],
        ['Flow «Plan-*»', 'warning manifest/wildcard'],
        ['ApexPage «Home»', 'warning manifest/deployed-and-destroyed'],
        ['ApexClass «Planner»', 'info manifest/destroyed-source'],
        ['CustomField «Visit__c.Fee__c»', 'warning manifest/destroyed-field-in-use'],
      ],
    },
  );
  const deployed = {
    'src/classes/A.cls': '',
    'src/classes/Zebra.cls': '',
    'src/objects/Visit__c.object': xml('CustomObject', '<fields><fullName>Fee__c</fullName></fields>'),
  };
  ruleTable(
    { files: deployed, path: 'src/package.xml', wrap: listing },
    {
      valid: ['ApexClass *, CustomObject Visit__c', 'ApexClass *, CustomField Visit__c.Fee__c'],
      invalid: [
        [
          'ApexClass *, CustomField Visit__c.Fee__c, CustomField «Visit__c.Nothing__c»',
          'warning manifest/missing-source',
        ],
        [
          '«ApexClass» A, CustomObject *',
          'warning manifest/unlisted-source',
          'ApexClass A, ApexClass Zebra, CustomObject *',
        ],
      ],
    },
  );

  ruleTable(
    { files: deployed, path: 'src/destructiveChanges.xml' },
    { invalid: [[listing('ApexClass Gone').replace('<Package', '<«Package»'), 'warning manifest/destructive-alone']] },
  );
  const twoFields = '<fields><fullName>Fee__c</fullName></fields><fields><fullName>Tip__c</fullName></fields>';
  ruleTable(
    {
      files: { 'src/objects/Visit__c.object': xml('CustomObject', twoFields) },
      path: 'src/package.xml',
      wrap: listing,
    },
    {
      valid: ['CustomObject Visit__c'],
      invalid: [
        [
          '«CustomField» Visit__c.Fee__c',
          'warning manifest/unlisted-child',
          'CustomField Visit__c.Fee__c, CustomField Visit__c.Tip__c',
        ],
      ],
    },
  );

  it('lets a formula be destroyed together with the field that it uses', () => {
    const project = projectWith({
      ...files,
      'destructiveChanges.xml': listing('CustomField Visit__c.Fee__c, CustomField Visit__c.Total__c'),
    });
    assert.deepEqual(project.findings('destructiveChanges.xml'), [
      'manifest/destroyed-source Visit__c.Fee__c',
      'manifest/destroyed-source Visit__c.Total__c',
    ]);
  });
});
