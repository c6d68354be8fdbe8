import assert from 'node:assert/strict';
import { checkPaths } from '../../../server/src/features/checkPaths';
import { relativeTo } from '../../../server/src/base/paths';
import { projectWith } from '../../support/documents';
import { deployableXml, fieldXml, packageXml, xml } from '../../support/metadata';

const PROJECT = JSON.stringify({ packageDirectories: [{ path: 'app' }, { path: 'more' }] });
const CLASS = xml('ApexClass', '<apiVersion>60.0</apiVersion>');
const RESOURCE = xml('StaticResource', '<cacheControl>Public</cacheControl><contentType>text/css</contentType>');
const LWC = xml('LightningComponentBundle', '');
const LAYOUT = xml('Layout', '');
const FIELD = fieldXml('Day__c', 'Date');
const LABELS = deployableXml('L', 'CustomLabels', '<labels><fullName>Hi</fullName></labels>');
const BINARY = Buffer.from([0x89, 0, 0, 1]);
const MISSING = 'error source/missing-file';

async function findingsOf(files: Record<string, string | Buffer>) {
  const { folder, service } = projectWith({ 'sfdx-project.json': PROJECT, ...files });
  const found: string[] = [];
  await checkPaths(service.environment, [folder], ({ document, findings }) => {
    for (const { severity, rule } of findings) found.push(`${severity} ${rule} ${relativeTo(folder, document.path)}`);
  });
  return found.sort();
}

/** Files, each with its text and perhaps the findings that it gets. */
const CASES: Record<string, Record<string, [string | Buffer, ...string[]]>> = {
  'whole components': {
    'app/classes/A.cls': [''],
    'app/classes/A.cls-meta.xml': [CLASS],
    'app/classes/README.md': [''],
    'app/staticresources/Logo.png': [BINARY],
    'app/staticresources/Logo.resource-meta.xml': [RESOURCE],
    'app/staticresources/Kit/css/a.css': [''],
    'app/staticresources/Kit.resource-meta.xml': [RESOURCE],
    'app/documents/Shared/Plain': [''],
    'app/documents/Shared/Plain-meta.xml': [xml('Document', '')],
    'app/documents/Shared.documentFolder-meta.xml': [xml('DocumentFolder', '')],
    'app/lwc/jsconfig.json': ['{}'],
    'app/lwc/theme/theme.css': [''],
    'app/lwc/theme/theme.js-meta.xml': [LWC],
    'app/lwc/theme/__tests__/theme.test.js': [''],
    'app/aura/Card/Card.cmp': [''],
    'scripts/classes/Scratch.cls': [''],
  },
  'a source with no -meta.xml': {
    'app/classes/A.cls': ['', MISSING],
    'app/pages/A.page': ['', MISSING],
    'app/email/F/A.email': ['', MISSING],
    'app/staticresources/Logo.png': [BINARY, MISSING],
    'app/staticresources/Pack.zip': [BINARY, MISSING],
    'app/staticresources/Kit/css/a.css': ['', MISSING],
    'app/staticresources/Kit/css/b.css': [''],
    'app/lwc/card/card.js': ['', MISSING],
  },
  'a -meta.xml with no source': {
    'app/classes/A.cls-meta.xml': [CLASS, MISSING],
    'app/staticresources/Logo.resource-meta.xml': [RESOURCE, 'warning source/missing-file'],
    'app/lwc/card/card.js-meta.xml': [LWC, MISSING],
    'app/aura/Card/Other.cmp': ['', MISSING],
  },
  'names that differ in letter case': {
    'app/classes/Boat.cls': ['', MISSING],
    'app/classes/boat.cls-meta.xml': [CLASS, MISSING],
  },
  'a partner that .forceignore leaves out': {
    '.forceignore': ['**/*.png'],
    'app/staticresources/Logo.png': [BINARY],
    'app/staticresources/Logo.resource-meta.xml': [RESOURCE],
  },
  'a wrong ending': {
    'app/objects/A__c/fields/Day__c.field': [FIELD, 'warning source/misnamed'],
    'app/objects/B__c/fields/Day__c.feild-meta.xml': [FIELD, 'warning source/misnamed'],
    'app/objects/C__c/fields/Day__c.field.xml': [FIELD, 'warning source/misnamed'],
    'app/layouts/A-A.layout-meta.xml': [LAYOUT],
    'app/layouts/A-B.layout': [LAYOUT, 'warning source/misnamed'],
    'app/layouts/notes.txt': [''],
    'more/layouts/A-C.layout': [LAYOUT],
    'more/layouts/A-D.layuot': [LAYOUT, 'warning source/misnamed'],
  },
  'a wrong folder': {
    'app/objects/A__c/listViews/Day__c.field-meta.xml': [FIELD, 'warning source/misplaced'],
    'app/objects/B__c/C__c.object-meta.xml': [xml('CustomObject', ''), 'warning source/misplaced'],
  },
  'one component twice': {
    'app/one/layouts/A-A.layout-meta.xml': [LAYOUT, 'warning source/duplicate'],
    'app/two/layouts/A-A.layout-meta.xml': [LAYOUT, 'warning source/duplicate'],
    'app/labels/One.labels-meta.xml': [LABELS, 'warning source/duplicate'],
    'app/labels/Two.labels-meta.xml': [LABELS, 'warning source/duplicate'],
    'app/objects/A__c/fields/Day__c.field-meta.xml': [FIELD, 'error source/duplicate'],
    'app/objects/A__c/indexes/Day__c.field-meta.xml': [FIELD, 'error source/duplicate', 'warning source/misplaced'],
  },
  'one component in separate deploys': {
    'app/layouts/A-A.layout-meta.xml': [LAYOUT],
    'more/layouts/A-A.layout-meta.xml': [LAYOUT],
    'first/package.xml': [packageXml({ Layout: ['*'] })],
    'first/layouts/A-A.layout': [LAYOUT],
    'second/package.xml': [packageXml({ Layout: ['*'] })],
    'second/layouts/A-A.layout': [LAYOUT],
  },
};

describe('the files of a deploy', () => {
  for (const [title, files] of Object.entries(CASES)) {
    it(title, async () => {
      const entries = Object.entries(files);
      const expected = entries.flatMap(([path, [, ...findings]]) => findings.map((found) => `${found} ${path}`));
      assert.deepEqual(
        await findingsOf(Object.fromEntries(entries.map(([path, [text]]) => [path, text]))),
        expected.sort(),
      );
    });
  }

  it('are judged anew when a partner appears', () => {
    const project = projectWith({ 'sfdx-project.json': PROJECT, 'app/classes/A.cls': '' });
    assert.deepEqual(project.findings('app/classes/A.cls'), ['source/missing-file ']);
    project.open('app/classes/A.cls-meta.xml', CLASS);
    assert.deepEqual(project.findings('app/classes/A.cls'), []);
  });
});
