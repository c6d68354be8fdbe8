import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';
import { metasmith, metasmithJson } from '../support/cli';
import { folderWith, plainFolder, writeFiles } from '../support/folders';
import { apexClass, BASE, labels, projectFiles, under } from '../support/histories';
import { membersIn } from '../support/manifests';
import { packageXml, xml } from '../support/metadata';

function manifestFindings(files: Record<string, string>, ...flags: string[]) {
  const { findings } = metasmithJson(['check', ...flags], { cwd: folderWith(files) });
  return findings.filter(({ rule }) => rule.startsWith('manifest/')).map(({ severity, rule }) => `${severity} ${rule}`);
}

const PROJECT = { ...projectFiles(), ...under(BASE, apexClass('Timer')) };
const NOTHING = packageXml({});
const REPORT = { 'reports/Sales/Won.report': xml('Report', '') };
const KILN = {
  'objects/Kiln__c.object': xml(
    'CustomObject',
    ['Peak__c', 'Fuel__c'].map((name) => `<fields><fullName>${name}</fullName></fields>`).join(''),
  ),
};

describe('a manifest for a deploy', function () {
  this.timeout(60_000);

  it('is held to more, the surer that is', () => {
    const manifest = packageXml({ ApexClass: ['Timer', 'Elsewhere'] });
    const files = { ...PROJECT, 'manifest/package.xml': manifest };
    assert.deepEqual(manifestFindings(files), ['info manifest/missing-source']);
    assert.deepEqual(manifestFindings(files, '--deploy'), ['error manifest/missing-source']);
    for (const paired of [
      { ...files, 'manifest/destructiveChangesPost.xml': NOTHING },
      { ...PROJECT, 'out/package/package.xml': manifest, 'out/destructiveChanges/destructiveChanges.xml': NOTHING },
    ]) {
      assert.deepEqual(manifestFindings(paired), ['warning manifest/missing-source']);
    }
  });

  it('is said to be unjudged where it sees no sources', () => {
    const files = { 'package.xml': packageXml({ ApexClass: ['Timer', 'Clock'] }), 'destructiveChanges.xml': NOTHING };
    assert.deepEqual(manifestFindings(files), []);
    assert.deepEqual(manifestFindings(files, '--deploy'), ['info manifest/missing-source']);
  });

  const FAULTS: [string, Record<string, string>, Record<string, string[]>, string][] = [
    ['a folder with no file', REPORT, { Report: ['Sales', 'Sales/Won'] }, 'missing-source'],
    ['unfiled$public', REPORT, { Report: ['unfiled$public', 'Sales/Won'] }, 'missing-source'],
    ['an unlisted child', KILN, { CustomField: ['Kiln__c.Peak__c'] }, 'unlisted-child'],
  ];
  for (const [name, sources, types, rule] of FAULTS) {
    it(`cannot have ${name}`, () => {
      const files = { ...sources, 'package.xml': packageXml(types) };
      assert.deepEqual(manifestFindings(files), [`warning manifest/${rule}`]);
      assert.deepEqual(manifestFindings(files, '--deploy'), [`error manifest/${rule}`]);
    });
  }

  it('needs sources even for Salesforce’s own components, which another manifest does not', () => {
    const types = {
      AppMenu: ['AppSwitcher'],
      CustomField: ['Opportunity__hd.Amount__c'],
      CustomObject: ['Kiln__c', 'LeadCleanInfo'],
      MatchingRule: ['Lead.Standard_Lead_Match_Rule_v1_0'],
    };
    const files = { ...KILN, 'package.xml': packageXml(types) };
    assert.deepEqual(manifestFindings(files), []);
    assert.deepEqual(manifestFindings(files, '--deploy'), Array(4).fill('error manifest/missing-source'));
  });

  it('may list a folder as sfdx-git-delta does', () => {
    const manifest = packageXml({ Report: ['Sales/Won'], ReportFolder: ['Sales'] });
    const files = { ...REPORT, 'reports/Sales-meta.xml': xml('ReportFolder', ''), 'package.xml': manifest };
    assert.deepEqual(manifestFindings(files, '--deploy'), []);
  });

  it('may pick a few of many files', () => {
    const classes = Object.assign({}, ...Array.from({ length: 20 }, (_, index) => apexClass(`Timer${index}`)));
    const files = { ...classes, ...KILN, 'package.xml': packageXml({ ApexClass: ['Timer1'] }) };
    assert.deepEqual(manifestFindings(files), ['info manifest/unlisted-source']);
  });

  it('cannot delete a record type without its object, or by a partial wildcard, or with no package.xml', () => {
    const deleting = (types) => manifestFindings({ ...PROJECT, 'destructiveChanges.xml': packageXml(types) });
    assert.deepEqual(deleting({ RecordType: ['Kiln__c.Gas'] }), ['warning manifest/undeletable']);
    assert.deepEqual(deleting({ RecordType: ['Kiln__c.Gas'], CustomObject: ['Kiln__c'] }), []);
    assert.deepEqual(deleting({ CustomField: ['Kiln__c.*'] }), ['warning manifest/wildcard']);
    assert.deepEqual(manifestFindings({ 'del/destructiveChanges.xml': NOTHING }), [
      'warning manifest/destructive-alone',
    ]);
  });

  it('is generated from the package directories alone, with one member for all labels, and checks clean', () => {
    const folder = folderWith({
      ...PROJECT,
      ...under(BASE, { ...labels({ Hi: 'a' }, 'First'), ...labels({ Bye: 'b' }, 'Second') }),
      ...under('scripts', apexClass('Loose')),
    });
    const path = join(folder, 'manifest/package.xml');
    writeFiles(folder, { 'manifest/package.xml': metasmith(['manifest', folder]).stdout });
    const members = ['ApexClass Timer', 'CustomLabel Bye', 'CustomLabel Hi', 'CustomLabels CustomLabels'];
    assert.deepEqual(membersIn(path), members);
    assert.deepEqual(metasmithJson(['check', '--deploy', path]).findings, []);
    assert.match(metasmith(['manifest', join(folder, 'scripts')]).stdout, /Loose/);
  });
});

describe('a deploy zip', function () {
  this.timeout(60_000);
  const SOURCES = {
    ...apexClass('Timer'),
    'package.xml': packageXml({ ApexClass: ['Timer', 'Elsewhere'], CustomObject: ['Kiln__c'] }),
    'objects/Kiln__c.object': xml(
      'CustomObject',
      '<fields><fullName>Twice__c</fullName><formula>ISBLNK(1)</formula><type>Checkbox</type></fields>',
    ),
  };

  async function zipOf(files: Record<string, string>) {
    const zip = new ZipFile();
    for (const [name, text] of Object.entries(files)) zip.addBuffer(Buffer.from(text), name);
    zip.end();
    const path = join(folderWith({}), 'deploy.zip');
    writeFileSync(path, await buffer(zip.outputStream));
    return path;
  }

  it('has the findings of its folder, whatever settings it brings, and leaves nothing behind', async () => {
    const zip = await zipOf({ ...SOURCES, 'metasmith.json': '{"version": 1, "ignore": ["**"]}' });
    const TMPDIR = plainFolder();
    const zipped = metasmithJson(['check', 'deploy.zip'], { cwd: join(zip, '..'), env: { TMPDIR } });
    const { findings, formulas } = metasmithJson(['check'], { cwd: folderWith(SOURCES) });
    assert.ok(findings.some(({ message }) => message.includes('ISBLNK')));
    assert.deepEqual(
      zipped.findings,
      findings.map((found) => ({ ...found, file: join('deploy.zip', found.file) })),
    );
    assert.equal(zipped.formulas, formulas);
    assert.deepEqual(readdirSync(TMPDIR), []);
  });

  it('is checked one folder down too, and may hold only a manifest', async () => {
    const zip = await zipOf({ 'unpackaged/package.xml': packageXml({ ApexClass: ['Timer'] }) });
    const rules = metasmithJson(['check', zip]).findings.map(({ rule }) => rule);
    assert.deepEqual(rules, ['manifest/not-at-root', 'manifest/missing-source']);
  });

  it('is not unpacked if it says it is huge, and is refused if it says less than it holds', async () => {
    const zip = await zipOf({ 'package.xml': NOTHING + ' '.repeat(10_000) });
    const bytes = readFileSync(zip);
    const stating = (size: number) => {
      bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
      writeFileSync(zip, bytes);
      return metasmith(['check', zip]);
    };
    assert.match(stating(2e9).stdout, /unpacks to more than 600 MB/);
    assert.match(stating(10).stderr, /Cannot read .* as a zip: package.xml: too many bytes/);
  });

  it('is refused if a name leads out of it', async () => {
    const zip = await zipOf({ 'package.xml': NOTHING, 'xx/out.cls': '' });
    writeFileSync(zip, readFileSync(zip, 'latin1').replaceAll('xx/out', '../out'), 'latin1');
    const TMPDIR = plainFolder();
    assert.equal(metasmith(['check', zip], { env: { TMPDIR } }).status, 2);
    assert.deepEqual(readdirSync(TMPDIR), []);
  });
});
