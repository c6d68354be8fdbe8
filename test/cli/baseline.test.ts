import assert from 'node:assert/strict';
import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { metasmith, metasmithJson } from '../support/cli';
import { folderWith, plainFolder, writeFiles } from '../support/folders';
import { deployableXml, fieldXml, packageXml, xml } from '../support/metadata';
import { PACK } from '../support/packs';

const FILE = 'metasmith-baseline.json';
const FLAG = ['--baseline', FILE];
const UPDATE = [...FLAG, '--update-baseline'];
const SETTINGS = { 'metasmith.json': `{ "version": 1, "baseline": "${FILE}" }` };
const OBJECT = 'src/objects/A__c.object';

const field = (name: string, formula: string) =>
  `<fields><fullName>${name}</fullName><formula>${formula}</formula><type>Number</type></fields>`;
const object = (...fields: string[]) => deployableXml('A__c', 'CustomObject', fields.join('\n'));
const PROJECT = { [OBJECT]: object(field('One__c', 'NOPE(1) + NOPE(2)')), 'lib/A.cls': "d.format('YYYY');" };
const RECORDED = `{
  "version": 1,
  "files": {
    "lib/A.cls": [
      { "rule": "apex/week-year", "text": "YYYY" }
    ],
    "src/objects/A__c.object": [
      { "rule": "formula/unknown-function", "in": "One__c", "text": "NOPE", "count": 2 }
    ]
  }
}
`;

const read = (cwd: string, name = FILE) => readFileSync(join(cwd, name), 'utf8');
const check = (cwd: string, ...args: string[]) => metasmithJson(['check', ...args], { cwd });

function recorded(files: Record<string, string>) {
  const cwd = folderWith(files);
  assert.equal(check(cwd, ...UPDATE).status, 0);
  return cwd;
}

describe('a baseline', () => {
  it('has the same bytes from any working directory, in any order of paths, and through a link', () => {
    const cwd = recorded(PROJECT);
    assert.equal(read(cwd), RECORDED);
    rmSync(join(cwd, FILE));
    const link = join(plainFolder(), 'link');
    symlinkSync(cwd, link);
    check(join(cwd, 'src'), '.', '../lib', '--baseline', join(link, FILE), '--update-baseline');
    assert.equal(read(cwd), RECORDED);
  });

  it('is honoured by --strict and SARIF, and counted in text and JSON', () => {
    const cwd = folderWith({ ...PROJECT, [FILE]: RECORDED, 'lib/A.cls': '' });
    const { status, findings, baseline } = check(cwd, ...FLAG, '--strict');
    assert.deepEqual([status, findings, baseline], [0, [], { paths: [FILE], leftOut: 2, stale: 1, updated: false }]);
    assert.match(metasmith(['check', ...FLAG], { cwd }).stdout, /2 findings left out, 1 recorded finding no longer/);
    const sarif = JSON.parse(metasmith(['check', ...FLAG, '--format', 'sarif'], { cwd }).stdout);
    assert.deepEqual(sarif.runs[0].results, []);
  });

  it('survives moved lines, reindenting, CRLF and other escapes', () => {
    const long = Array(60).fill('"a"').join(' + ');
    const cwd = recorded({ [OBJECT]: object(field('One__c', 'ABS("a"+"b")'), field('Long__c', long)) });
    const moved = object(
      field('New__c', '1'),
      field('Long__c', long.replaceAll(' + ', '\n\t+')),
      field('One__c', '\n  ABS(\n    &quot;a&quot;\n    + &quot;b&quot;)'),
    );
    writeFiles(cwd, { [OBJECT]: moved.replaceAll('\n', '\r\n') });
    const { findings, baseline } = check(cwd, ...FLAG);
    assert.deepEqual([findings, baseline.leftOut, baseline.stale], [[], 2, 0]);
  });

  it('reports one more of the same, and the same in another formula', () => {
    const cwd = folderWith({ ...PROJECT, [FILE]: RECORDED });
    for (const [fields, line] of [
      [[field('One__c', 'NOPE(1) + NOPE(2)\n+ NOPE(3)')], 4],
      [[field('Two__c', 'NOPE(1)'), field('One__c', 'NOPE(2)')], 3],
    ] as const) {
      writeFiles(cwd, { [OBJECT]: object(...fields) });
      const { status, findings } = check(cwd, ...FLAG);
      assert.deepEqual([status, findings.map((found) => found.line)], [1, [line]]);
    }
  });

  it('reports one new fault among thousands by itself', () => {
    const members = Array.from({ length: 3000 }, (_, index) => `Gone${index}`);
    const layout = (more: string) => xml('Layout', `<customButtons>${'& '.repeat(3000)}${more}</customButtons>`);
    const cwd = recorded({
      'classes/A.cls': '',
      'classes/A.cls-meta.xml': xml('ApexClass', '<apiVersion>60.0</apiVersion>'),
      'package.xml': packageXml({ ApexClass: ['A', ...members], Layout: ['A'] }),
      'layouts/A.layout': layout(''),
    });
    writeFiles(cwd, {
      'package.xml': packageXml({ ApexClass: ['A', 'Fresh', ...members], Layout: ['A'] }),
      'layouts/A.layout': layout('&nbsp;'),
    });
    const { findings, baseline } = check(cwd, ...FLAG);
    assert.deepEqual([findings.length, baseline.leftOut], [2, 6000]);
    assert.match(findings.map(({ message }) => message).join(), /Fresh has no source.*&nbsp;/);
  });

  it('keeps other files’ entries in an update of a part, and drops those of deleted files', () => {
    const cwd = recorded({ ...PROJECT, 'old/a.formula': 'IF(' });
    rmSync(join(cwd, 'old'), { recursive: true });
    writeFiles(cwd, { 'lib/A.cls': '', 'lib/B.cls': "d.format('YYYY');", [OBJECT]: object() });
    const { status, baseline } = check(cwd, 'lib', ...UPDATE);
    assert.deepEqual([status, baseline.stale, read(cwd)], [0, 2, RECORDED.replace('A.cls', 'B.cls')]);
  });

  it('is named by the nearest project file, over which the flag wins', () => {
    const cwd = folderWith({ ...PROJECT, ...SETTINGS, 'lib/metasmith.json': SETTINGS['metasmith.json'] });
    assert.equal(check(cwd, '--update-baseline').status, 0);
    const names = [FILE, `lib/${FILE}`].map((name) => Object.keys(JSON.parse(read(cwd, name)).files));
    assert.deepEqual(names, [[OBJECT], ['A.cls']]);
    assert.deepEqual(check(cwd).findings, []);
    writeFiles(cwd, { 'none.json': '{ "version": 1, "files": {} }' });
    assert.equal(check(cwd, '--baseline', 'none.json').findings.length, 3);
  });

  it('needs a name to be updated', () => {
    const { status, stderr } = metasmith(['check', '--update-baseline'], { cwd: folderWith(PROJECT) });
    assert.equal(status, 2);
    assert.match(stderr, /No baseline is named/);
  });

  for (const [name, text, message] of [
    ['missing', undefined, /does not exist/],
    ['newer', '{ "version": 2, "entries": [] }', /from a newer Metasmith/],
    ['another file', '{ "version": 1, "rules": {} }', /is not a baseline/],
    ['in conflict', RECORDED.replace('    "lib', '<<<<<<< HEAD\n    "lib'), /line 4. It has a merge conflict/],
    ['wrong in an entry', RECORDED.replace('"count": 2', '"count": "2"'), /Entry 1 of src/],
  ] as const) {
    it(`says so, and is not overwritten, when it is ${name}`, () => {
      const cwd = folderWith({ ...PROJECT, ...SETTINGS, ...(text && { [FILE]: text }) });
      const flagged = metasmith(['check', ...FLAG], { cwd });
      assert.equal(flagged.status, 2);
      assert.match(flagged.stderr, message);
      for (const path of ['.', 'lib']) {
        const faults = check(cwd, path).findings.filter(({ file }) => file === 'metasmith.json');
        assert.deepEqual(
          faults.map(({ rule }) => rule),
          ['file/settings'],
        );
        assert.match(faults[0].message, message);
      }
      if (text === undefined) return;
      assert.equal(metasmith(['check', '--update-baseline'], { cwd }).status, 2);
      assert.equal(read(cwd), text);
    });
  }

  it('does not let format or pack past a recorded syntax error', () => {
    const path = 'objects/A__c/fields/B__c.field-meta.xml';
    const cwd = recorded({ ...SETTINGS, ...PACK, 'skuid_builders.json': '{', [path]: fieldXml('B__c', 'Text', 'IF(') });
    assert.deepEqual(check(cwd).findings, []);
    const formatted = metasmithJson(['format', '.'], { cwd });
    assert.deepEqual([formatted.status, formatted.findings[0].rule], [1, 'formula/syntax']);
    const packed = metasmithJson(['pack', '.'], { cwd });
    assert.deepEqual([packed.status, packed.out], [1, null]);
  });
});
