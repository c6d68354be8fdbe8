import Ajv from 'ajv-draft-04';
import sarifSchema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, metasmith, metasmithJson } from '../support/cli';
import { folderWith, writeFiles } from '../support/folders';
import { deployableXml, fieldFile, fieldXml, packageXml } from '../support/metadata';
import { PACK } from '../support/packs';
import { RULE_PATH, visitRule } from '../support/rules';
import { until } from '../support/until';

const BAD = 'objects/A__c/fields/Bad__c.field-meta.xml';
const FIELDS = 'examples/field-service/force-app/main/default/objects/ServiceAppointment/fields';
const [RIGHT, WRONG] = ['Local_Start__c', 'Customer_Start__c'].map((name) => `${FIELDS}/${name}.field-meta.xml`);
const LOS_ANGELES = ['--zone', 'America/Los_Angeles', '--now', '2026-01-15T00:00Z'];

describe('metasmith check', () => {
  const cwd = folderWith({
    ...fieldFile('A__c.Bad__c', 'Text', '"a" & UPER("b")'),
    ...fieldFile('A__c.Odd__c', 'Number', '2 * 3 ^ 2'),
    'README.md': '',
  });

  it('prints the place, the source line and a caret', () => {
    const { status, stdout } = metasmith(['check', BAD], { cwd });
    assert.equal(status, 1);
    assert.deepEqual(stdout.split('\n'), [
      `${join(BAD)}:4:34: error: Unknown function UPER. Did you mean UPPER? [formula/unknown-function]`,
      '        <formula>&quot;a&quot; &amp; UPER(&quot;b&quot;)</formula>',
      '                                     ^^^^',
      '1 file, 1 formula: 1 error, 0 warnings, 0 hints',
      '',
    ]);
  });

  it('prints JSON', () => {
    const { files, formulas, findings } = metasmithJson(['check'], { cwd });
    assert.deepEqual([files, formulas, findings.length], [2, 2, 2]);
    assert.deepEqual(findings[0], {
      file: join(BAD),
      line: 4,
      column: 34,
      endLine: 4,
      endColumn: 38,
      severity: 'error',
      rule: 'formula/unknown-function',
      message: 'Unknown function UPER. Did you mean UPPER?',
    });
  });

  it('prints SARIF that fits its schema', () => {
    const sarif = JSON.parse(metasmith(['check', cwd, '--format', 'sarif']).stdout);
    const validate = new Ajv({ strict: false, unicodeRegExp: false, validateFormats: false }).compile(sarifSchema);
    assert.ok(validate(sarif), JSON.stringify(validate.errors));
    const { uri } = sarif.runs[0].results[0].locations[0].physicalLocation.artifactLocation;
    assert.match(uri, /^file:.*my%20caf%C3%A9%20%23.*Bad__c/);
  });

  it('fails on a warning only with --strict', () => {
    assert.deepEqual(
      [[], ['--strict']].map((flags) => metasmith(['check', 'examples', ...flags]).status),
      [0, 1],
    );
  });

  it('leaves out what the project file ignores', () => {
    const ignoring = folderWith({
      ...fieldFile('A__c.Bad__c', 'Text', '('),
      'metasmith.json': '{ "version": 1, "ignore": ["Bad__c*"] }',
    });
    assert.deepEqual(metasmithJson(['check', ignoring]).findings, []);
  });
});

describe('metasmith eval', () => {
  it('gives a type and a value, or an error', () => {
    assert.deepEqual(metasmithJson(['eval', '-Fee * 2', '--set', 'Fee=1.25']), {
      status: 0,
      type: 'Number',
      value: '-2.5',
    });
    assert.deepEqual(metasmithJson(['eval', '1 / 0']), { status: 1, error: 'Division by zero.' });
    assert.equal(
      metasmith(['eval', 'TODAY()', '--now', '2026-01-01T03:00Z', '--user-zone', 'America/Denver']).stdout,
      '2025-12-31\n',
    );
    assert.equal(metasmith(['eval', 'TODAY()', '--now', '2026-01-01T23:00Z']).stdout, '2026-01-01\n');
    assert.equal(
      metasmithJson(['eval', 'NOW()', '--dialect', 'skuid', '--now', '2022-10-20T16:00-04:00']).value,
      '2022-10-20T20:00:00.000Z',
    );
  });

  it('answers a batch line by line, and goes on after a bad line', () => {
    const input =
      '{"id":1,"formula":"A+1","blanks":"zero","fields":{"A":{"type":"Number","value":null}}}\r\nnot json\n\n{"id":"c","formula":"IF("}';
    const [first, second, third] = metasmith(['eval', '--batch'], { input })
      .stdout.trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    assert.deepEqual(first, { id: 1, type: 'Number', value: '1' });
    assert.match(second.error, /not a valid case/);
    assert.deepEqual(Object.keys(third), ['id', 'error']);
  });
});

describe('metasmith preview and audit', () => {
  it('preview a formula', () => {
    const [{ zone, at, value, local, verdict }] = metasmithJson([
      'preview',
      RIGHT,
      ...LOS_ANGELES,
      '--at',
      '2026-07-01T19:00Z',
    ]).samples;
    assert.deepEqual(
      [zone, at, value, local, verdict],
      ['America/Los_Angeles', '2026-07-01T19:00:00Z', '07/01/2026 12:00 PM PDT', '07/01/2026 12:00 PM PDT', 'right'],
    );
    assert.match(metasmith(['preview', WRONG, ...LOS_ANGELES]).stdout, /WRONG: 1 hour early.*Assumed: /s);
  });

  it('print a rule’s examples, each of which gives the same when set', () => {
    const cwd = visitRule('ISCHANGED(Note__c) && Note__c = "@a=b" && Day__c < TODAY()').project.folder;
    const { samples } = metasmithJson(['preview', RULE_PATH, '--examples'], { cwd });
    assert.deepEqual(
      samples.slice(0, 2).map(({ name, value }) => [name, value]),
      [
        ['Blocks the save', true],
        ['Saves', false],
      ],
    );
    for (const { set, value } of samples) {
      const flags = Object.entries(set).flatMap(([name, written]) => ['--set', `${name}=${written}`]);
      assert.equal(metasmithJson(['preview', RULE_PATH, ...flags], { cwd }).samples[0].value, value);
    }
    assert.match(
      metasmith(['preview', RULE_PATH, '--examples'], { cwd }).stdout,
      /^Blocks the save: Not so.\n {2}with Note__c changed/,
    );
    assert.equal(metasmith(['preview', RULE_PATH, '--examples', '--at', '2026-01-01'], { cwd }).status, 2);
  });

  it('preview an Apex pattern', () => {
    assert.equal(
      metasmithJson(['preview', '--pattern', 'MM/dd/YYY z', '--zone', 'Europe/London', '--at', '2024-12-30T12:00Z'])
        .samples[0].value,
      '12/30/2025 GMT',
    );
  });

  it('fail an audit that finds a wrong time', () => {
    assert.equal(metasmith(['audit', RIGHT, ...LOS_ANGELES]).status, 0);
    const { status, zones } = metasmithJson(['audit', WRONG, ...LOS_ANGELES, '--from', '2026', '--to', '2026']);
    assert.deepEqual(
      [status, zones[0].verdict, zones[0].wrong],
      [
        1,
        'wrong',
        [{ from: '2026-03-08T10:00:00Z', to: '2026-11-01T09:00:00Z', offByMinutes: -60, reason: '1 hour early' }],
      ],
    );
  });
});

describe('the commands that write', () => {
  it('generate a field once, and overwrite it only when forced', () => {
    const cwd = folderWith({});
    const generate = (zone, ...more) =>
      metasmith(
        [
          'generate',
          'local-time',
          '--object',
          'Case',
          '--source',
          'ClosedDate',
          '--name',
          'Closed',
          '--zone',
          zone,
          '--out',
          'out',
          ...more,
        ],
        { cwd },
      );
    assert.equal(generate('Europe/Paris').status, 0);
    assert.match(generate('Asia/Tokyo').stderr, /Nothing was written.*--force/);
    assert.equal(
      metasmith(['audit', 'out/objects/Case/fields/Closed__c.field-meta.xml', '--zone', 'Europe/Paris'], { cwd })
        .status,
      0,
    );
    assert.equal(generate('Asia/Tokyo', '--force').status, 0);
  });

  it('save a validation rule’s sample, and test it', () => {
    const rule = (formula) => ({
      'objects/Case/validationRules/R.validationRule-meta.xml': deployableXml(
        'R',
        'ValidationRule',
        `<errorConditionFormula>${formula}</errorConditionFormula>`,
      ),
    });
    const cwd = folderWith(rule('ISBLANK(Subject)'));
    assert.equal(metasmith(['preview', Object.keys(rule(''))[0], '--set', 'Subject=', '--save'], { cwd }).status, 0);
    assert.equal(metasmith(['test'], { cwd }).stdout, 'Samples: 1 passed, 0 failed\n');
    writeFiles(cwd, rule('LEN(Subject) > 5'));
    const { status, stdout } = metasmith(['test'], { cwd });
    assert.equal(status, 1);
    assert.match(stdout, /expected: true\s+actual: +false/);
  });

  it('run the samples that come with the examples', () =>
    assert.match(metasmith(['test', 'examples']).stdout, /^Samples: [1-9] passed, 0 failed/));

  it('rebuild a pack when a file changes', async () => {
    const cwd = folderWith(PACK);
    const watcher = spawn(process.execPath, [CLI, 'pack', '.', '--watch'], { cwd });
    try {
      await once(watcher.stderr, 'data');
      writeFiles(cwd, { 'notes.txt': 'new' });
      await until(() => readFileSync(join(cwd, 'maps.zip')).includes('notes.txt'));
    } finally {
      watcher.kill();
    }
  });

  it('print a manifest', () => {
    const cwd = folderWith({
      'sfdx-project.json': '{ "sourceApiVersion": "60.0" }',
      'a/classes/A.cls': '',
      'a/lwc/map/map.js': '',
      ...fieldFile('Case.B__c', 'Text', undefined, '', 'a/'),
    });
    assert.equal(
      metasmith(['manifest', 'a'], { cwd }).stdout,
      packageXml({ ApexClass: ['A'], CustomField: ['Case.B__c'], LightningComponentBundle: ['map'] }),
    );
  });

  it('scaffold a pack that checks clean, and zip it', () => {
    const cwd = folderWith({});
    assert.equal(metasmith(['new', 'pack', 'crew', '--id', 'crew'], { cwd }).status, 0);
    const { status, out, entries, findings } = metasmithJson(['pack', 'crew', '--out', 'crew.zip'], { cwd });
    assert.deepEqual(
      [status, out, findings, entries.includes('skuid_runtime.json')],
      [0, join(cwd, 'crew.zip'), [], true],
    );
    assert.equal(metasmith(['check', 'crew', 'crew.zip', '--strict'], { cwd }).status, 0);
  });

  it('format in place, or only check', () => {
    const cwd = folderWith(fieldFile('A__c.Bad__c', 'Number', '1+2'));
    assert.deepEqual(
      [['--check'], ['--check'], [], ['--check']].map((flags) => metasmith(['format', '.', ...flags], { cwd }).status),
      [1, 1, 0, 0],
    );
    assert.equal(readFileSync(join(cwd, BAD), 'utf8'), fieldXml('Bad__c', 'Number', '1 + 2'));
  });
});

describe('wrong usage and bad input', () => {
  const cwd = folderWith({
    'a.formula': '1',
    'binary.formula': Buffer.from([1, 2, 3]),
    'a.zip': 'text',
    [BAD]: '<CustomField><formula>',
  });

  for (const [line, status, message] of [
    ['check nowhere', 2, /no such file/],
    ['check binary.formula', 2, /binary file/],
    ['check a.zip', 2, /as a zip/],
    ['check --format yaml', 2, /Allowed choices/],
    ['frobnicate', 2, /unknown command/],
    ['eval', 2, /either a formula or --batch/],
    ['eval 1 --now yesterday', 2, /not a valid datetime/],
    ['preview a.formula --zone Europe/Pariss', 2, /Did you mean Europe\/Paris/],
    [`preview ${BAD}`, 1, /never closed/],
    ['audit a.formula', 2, /--zone or --all-zones/],
    ['audit a.formula --zone GMT --from 2030 --to 2020', 2, /run forward/],
    ['pack .', 2, /not a component pack/],
    ['manifest a.formula', 2, /not a folder/],
  ]) {
    it(`${line} gets one message and status ${status}`, () => {
      const run = metasmith(line.split(' '), { cwd });
      assert.deepEqual([run.status, run.stdout, run.stderr.trim().split('\n').length], [status, '', 1]);
      assert.match(run.stderr, message);
    });
  }

  it('has help for each command', () => {
    for (const command of [
      'check',
      'eval',
      'preview',
      'audit',
      'generate',
      'test',
      'manifest',
      'pack',
      'new',
      'format',
      'lsp',
    ]) {
      assert.match(metasmith([command, '--help']).stdout, new RegExp(`^Usage: metasmith ${command}`));
    }
  });
});
