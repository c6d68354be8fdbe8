import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { metasmith, metasmithJson, ROOT } from '../support/cli';
import { folderWith, snapshotOf, writeFiles } from '../support/folders';
import { fieldFile, packageXml, xml } from '../support/metadata';
import { access, layout, STUDIO } from '../support/studio';

const PEAK = 'objects/Kiln__c/fields/Peak__c.field-meta.xml';
const TWICE = 'objects/Kiln__c/fields/Twice__c.field-meta.xml';
const TRANSLATION = 'objectTranslations/Kiln__c-fr/Peak__c.fieldTranslation-meta.xml';
const FILES = {
  ...STUDIO,
  ...fieldFile('Firing__c.Peak__c', 'Number'),
  'sfdx-project.json': '{ "packageDirectories": [{ "path": "." }] }',
  [TRANSLATION]: xml('CustomFieldTranslation', '<label>Pic</label><name>Peak__c</name>'),
  'layouts/Kiln__c-Main.layout-meta.xml': Buffer.from(`\ufeff${xml('Layout', layout('Peak__c'))}`, 'utf16le'),
  'profiles/A.profile-meta.xml': xml('Profile', access('Firing__c.Peak__c') + access('Kiln__c.Peak__c')).replaceAll(
    '\n',
    '\r\n',
  ),
  'classes/A.cls': Buffer.from("// Caf\xe9\nKiln__c k; k.peak__c = k.Peak__c; row.get('Peak__c');", 'latin1'),
  'manifest/package.xml': packageXml({ CustomField: ['Kiln__c.Peak__c'] }),
};
const rename = (cwd: string, ...args: string[]) => metasmithJson(['rename', ...args], { cwd });
const renamed = (path: string) => path.replace('Peak__c', 'Top_Heat__c');

describe('metasmith usages', () => {
  const cwd = folderWith(FILES);

  it('lists each use, and whether it is certain', () => {
    const { usages, definitions, status } = metasmithJson(['usages', 'Kiln__c.Peak__c'], { cwd });
    assert.equal(status, 0);
    assert.deepEqual(
      definitions.map(({ file }) => file),
      [PEAK],
    );
    assert.deepEqual(
      usages.filter(({ file }) => file.endsWith('.cls')).map(({ line, column, certain }) => [line, column, certain]),
      [
        [2, 14, true],
        [2, 26, true],
        [2, 44, false],
      ],
    );
    assert.match(metasmith(['usages', 'Kiln__c.Peak__c', 'classes'], { cwd }).stdout, /^8 uses in 6 files, 1 unsure$/m);
  });

  it('says what is wrong with a name', () => {
    for (const [name, message] of [
      ['Peak__c', /Write Object\.Field__c/],
      ['CustomLable:A', /Did you mean CustomLabel/],
      ['CustomLabel:', /names no component/],
    ] as const) {
      const { status, stderr } = metasmith(['usages', name], { cwd });
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
    assert.match(metasmith(['usages', 'Kiln__c.Gone__c'], { cwd }).stderr, /does not define/);
  });
});

describe('metasmith rename', () => {
  it('changes the certain uses, moves the files, keeps each encoding, and tells what it left', () => {
    const cwd = folderWith(FILES);
    const before = snapshotOf(cwd);
    const { moved, left, changed, warning } = rename(cwd, 'Kiln__c.Peak__c', 'Top_Heat');
    assert.deepEqual(
      moved,
      [PEAK, TRANSLATION].map((from) => ({ from, to: renamed(from) })),
    );
    assert.deepEqual(left, [{ file: 'classes/A.cls', line: 2, column: 52 }]);
    assert.ok(changed.includes(renamed(PEAK)) && changed.includes(TWICE));
    assert.match(warning, /new, empty.*Setup/);
    const after = snapshotOf(cwd);
    assert.equal(after['classes/A.cls'], "// Caf\xe9\nKiln__c k; k.top_heat__c = k.Top_Heat__c; row.get('Peak__c');");
    assert.equal(
      after['profiles/A.profile-meta.xml'],
      before['profiles/A.profile-meta.xml'].replace('Kiln__c.Peak', 'Kiln__c.Top_Heat'),
    );
    assert.match(
      readFileSync(join(cwd, 'layouts/Kiln__c-Main.layout-meta.xml'), 'utf16le'),
      /^\ufeff<\?xml.*>Top_Heat__c</s,
    );
    rename(cwd, 'Kiln__c.Top_Heat__c', 'Peak__c');
    assert.deepEqual(snapshotOf(cwd), before);
  });

  it('changes nothing in a dry run, or when it refuses', () => {
    const cwd = folderWith(FILES);
    const before = snapshotOf(cwd);
    assert.equal(rename(cwd, 'Kiln__c.Peak__c', 'Top', '--dry-run').moved.length, 2);
    for (const [name, newName, message] of [
      ['Kiln__c.Name', 'X', /not a custom field/],
      ['Kiln__c.Peak__c', 'fuel__c', /already has/],
      ['Kiln__c.Peak__c', 'Top Heat', /not an API name/],
      ['Kiln__c.Peak__c', 'Firing__c.Top__c', /cannot move/],
      ['CustomObject:Kiln__c', 'Oven__c', /Only a custom field or a custom label/],
    ] as const) {
      const { status, stderr } = metasmith(['rename', name, newName], { cwd });
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
    assert.deepEqual(snapshotOf(cwd), before);
  });

  it('renames a label, and not a variable of its name', () => {
    const script = (name: string) => `import Greeting from '@salesforce/label/c.${name}';`;
    const cwd = folderWith({ ...FILES, 'lwc/card/card.js': script('Greeting') });
    rename(cwd, 'CustomLabel:Greeting', 'Welcome');
    const after = snapshotOf(cwd);
    assert.equal(after['lwc/card/card.js'], script('Welcome'));
    assert.match(after['labels/CustomLabels.labels-meta.xml'], /<fullName>Welcome</);
  });

  it('keeps saved samples passing, and recorded findings recorded', () => {
    const cwd = folderWith({
      ...FILES,
      ...fieldFile('Kiln__c.Odd__c', 'Number', 'Peak__c + Absent__c'),
      'metasmith.json': '{ "version": 1, "baseline": "metasmith-baseline.json" }',
    });
    metasmith(['preview', TWICE, '--set', 'Peak__c=4', '--save'], { cwd });
    metasmith(['check', '--update-baseline'], { cwd });
    for (const [name, newName] of [
      ['Peak__c', 'Top'],
      ['Twice__c', 'Double'],
      ['Odd__c', 'Even'],
    ])
      rename(cwd, `Kiln__c.${name}`, newName);
    const { passed, failed, files } = metasmithJson(['test'], { cwd });
    assert.deepEqual([passed > 0, failed, files[0].path], [true, 0, '.metasmith/Kiln__c.Double__c.samples.json']);
    assert.deepEqual(metasmithJson(['check'], { cwd }).findings, []);
  });

  describe('that is cut short', () => {
    const ARGS = ['rename', 'Kiln__c.Peak__c', 'Top_Heat'];
    const withFault = (cwd: string, fault: string) =>
      metasmith(ARGS, {
        cwd,
        env: { DISK_FAULT: fault, NODE_OPTIONS: `--require "${join(ROOT, 'test/support/failingDisk.cjs')}"` },
      });
    // Every third step, since each takes a process.
    const STEPS = Array.from({ length: 12 }, (_, index) => 1 + 3 * index);

    it('by a full disk leaves every file as it was', () => {
      const cwd = folderWith(FILES);
      const before = snapshotOf(cwd);
      for (const step of STEPS.slice(0, -1)) {
        const { status, stderr } = withFault(cwd, `fail:${step}`);
        assert.deepEqual([status, /Nothing was changed/.test(stderr)], [2, true], `${step}: ${stderr}`);
        assert.deepEqual(snapshotOf(cwd), before);
      }
    });

    it('by a kill is finished by running it again', () => {
      const whole = folderWith(FILES);
      const printed = metasmith(ARGS, { cwd: whole }).stdout;
      for (const step of STEPS) {
        const cwd = folderWith(FILES);
        assert.equal(withFault(cwd, `kill:${step}`).status, null, `step ${step}`);
        assert.equal(metasmith(ARGS, { cwd }).stdout, printed);
        assert.deepEqual(snapshotOf(cwd), snapshotOf(whole));
      }
    });

    it('does not write over an edit that was made since', () => {
      const cwd = folderWith(FILES);
      withFault(cwd, 'kill:19');
      writeFiles(cwd, { [TWICE]: 'mine' });
      assert.match(metasmith(ARGS, { cwd }).stderr, /half done.*edited meanwhile/);
      assert.equal(snapshotOf(cwd)[TWICE], 'mine');
    });
  });
});
