import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { metasmith, metasmithJson } from '../support/cli';
import { folderWith, writeFiles } from '../support/folders';
import { xml } from '../support/metadata';
import { inFolder, PACK, runtimeManifest } from '../support/packs';
import { zipped } from '../support/zip';

const META = xml('StaticResource', '<cacheControl>Public</cacheControl><contentType>application/zip</contentType>');
const FAULTY = {
  ...PACK,
  'skuid_runtime.json': runtimeManifest(
    ',\n"css": [{ "path": "css/A.css" }, { "path": "../b.css" }, { "path": "c.css" }]',
  ),
  'skuid_builders.json': PACK['skuid_builders.json'].replace('"geo"', '\n"gio"'),
  'css/a.css': '\na { background: url(pin.png) }',
  'runtime.js': `\n${PACK['runtime.js'].replace('pin', 'pen')}\nexport {};`,
};
const resource = (name: string, content: string | Buffer) => ({
  [`staticresources/${name}`]: content,
  [`staticresources/${name.split('.')[0]}.resource-meta.xml`]: META,
});

function said(files, ...paths: string[]): string[] {
  const { findings } = metasmithJson(['check', ...paths], { cwd: folderWith(files) });
  return findings.map(({ file, line, severity, rule }) => `${file}:${line} ${severity} ${rule}`).sort();
}

describe('a zipped pack', function () {
  this.timeout(60_000);

  it('has the findings of its folder, by entry and line', async () => {
    const inAFolder = said(inFolder('pack', FAULTY), 'pack');
    const under = (zip: string) => inAFolder.map((found) => found.replace('pack', zip));
    const bytes = await zipped(FAULTY);
    assert.equal(inAFolder.length, 7);
    assert.deepEqual(said({ 'a.zip': bytes }, 'a.zip'), under('a.zip'));
    assert.deepEqual(
      said(resource('A.resource', bytes), 'staticresources/A.resource'),
      under('staticresources/A.resource'),
    );
    assert.deepEqual(said(resource('A.zip', bytes), '.'), under('staticresources/A.zip'));
    const packageXml = xml(
      'Package',
      '<types><members>A</members><name>StaticResource</name></types><version>62.0</version>',
    );
    const deploy = await zipped({ 'package.xml': packageXml, ...resource('A.resource', bytes) });
    assert.deepEqual(said({ 'd.zip': deploy }, 'd.zip'), under('d.zip/staticresources/A.resource'));
  });

  it('is not unpacked beyond the limit', async () => {
    const bytes = await zipped({ 'big.js': ' '.repeat(10_000), ...PACK });
    bytes.writeUInt32LE(3e8, bytes.indexOf('PK\x01\x02', 0, 'latin1') + 24);
    assert.match(metasmith(['check', 'a.zip'], { cwd: folderWith({ 'a.zip': bytes }) }).stdout, /more than 200 MB/);
  });

  it('has a warning as a resource that is cut short', async () => {
    const files = resource('A.resource', (await zipped(PACK)).subarray(0, 300));
    assert.deepEqual(said(files, '.'), ['staticresources/A.resource:1 warning file/unreadable']);
  });

  it('has an error as a broken resource that is named', async () => {
    const files = resource('Any.resource', (await zipped({ 'a.txt': 'a'.repeat(99) })).subarray(0, 20));
    assert.deepEqual(said(files, 'staticresources/Any.resource'), [
      'staticresources/Any.resource:1 error file/unreadable',
    ]);
  });

  it('may be a page pack instead', () => {
    const pack = JSON.stringify([{ Name: 'A', skuid__Layout__c: '<skuidpage><formula>IF(</formula></skuidpage>' }]);
    const files = { ...resource('CrewPages.resource', pack), ...resource('Other.resource', pack) };
    assert.deepEqual(said(files), ['staticresources/CrewPages.resource:1 error formula/syntax']);
    assert.deepEqual(said(files, 'staticresources/Other.resource'), [
      'staticresources/Other.resource:1 error formula/syntax',
    ]);
  });

  it('is the only static resource that has findings', async () => {
    const library = await zipped({ 'lib/data.json': '{', 'package.xml': '<', 'lib/a.js': 'var = 1' });
    const files = {
      ...resource('Lib.resource', library),
      ...resource('Cut.zip', library.subarray(0, 100)),
      ...resource('Text.resource', 'text'),
      ...resource('Empty.resource', ''),
      'built.zip': await zipped(FAULTY),
    };
    assert.deepEqual(said(files, '.', 'staticresources/Lib.resource', 'staticresources/Text.resource'), []);
  });

  it('stays in a baseline until its findings go', async () => {
    const cwd = folderWith({ ...resource('A.resource', await zipped(FAULTY)), 'other/a.formula': '1' });
    const check = (...args: string[]) => metasmithJson(['check', '--baseline', 'known.json', ...args], { cwd });
    check('.', '--update-baseline');
    check('other', '--update-baseline');
    assert.deepEqual(check('.').findings, []);
    writeFiles(cwd, resource('A.resource', await zipped(PACK)));
    assert.equal(check('.').baseline.stale, 7);
  });
});

describe('the pack command', function () {
  this.timeout(60_000);
  const files = inFolder('maps', { ...PACK, 'README.md': '' });

  it('says what it wrote and what it left out', () => {
    const cwd = folderWith(files);
    const args = ['pack', 'maps', '--static-resource', 'org', '--resource-name', 'Geo'];
    const lines =
      /^Wrote org.staticresources.Geo\.resource with 4 files\nSkuid loads mapsComponents .*\nLeft out README\.md\./;
    assert.match(metasmith(args, { cwd }).stdout, lines);
    const { leftOut, notes } = metasmithJson(args, { cwd });
    assert.deepEqual([leftOut, notes.length], [['README.md'], 1]);
  });

  it('names what a replaced zip loses, and keeps one that cannot be a pack', async () => {
    const build = async (held) => {
      const bytes = await zipped(held);
      const cwd = folderWith({ ...files, ...resource('mapsComponents.zip', bytes) });
      const run = metasmith(['pack', 'maps', '--static-resource', '.'], { cwd });
      return { ...run, isKept: readFileSync(join(cwd, 'staticresources/mapsComponents.zip')).equals(bytes) };
    };
    const replaced = await build({ ...PACK, 'logo.png': 'logo' });
    assert.match(replaced.stdout, /no longer has logo\.png, which/);
    assert.equal(replaced.isKept, false);
    const refused = await build({ 'logo.png': 'logo' });
    assert.deepEqual([refused.status, refused.isKept], [2, true]);
  });

  it('refuses a resource name with nowhere to write it', () => {
    const { status, stderr } = metasmith(['pack', 'maps', '--resource-name', 'Geo'], { cwd: folderWith(files) });
    assert.equal(status, 2);
    assert.match(stderr, /add --static-resource/);
  });
});

describe('typings of the first release', function () {
  this.timeout(60_000);
  const first = readFileSync(join(__dirname, 'fixtures/skuid-0.1.d.ts.txt'), 'utf8');

  it('are upgraded, whatever git did to their line ends', () => {
    const cwd = folderWith({ 'skuid.d.ts': first.replace(/\r?\n/g, '\r\n'), 'jsconfig.json': '{}' });
    assert.deepEqual(metasmithJson(['new', 'typings', '.'], { cwd }).files, ['skuid.d.ts', 'skuid-jquery.d.ts']);
    assert.match(readFileSync(join(cwd, 'skuid-jquery.d.ts'), 'utf8'), /Permission is hereby granted/);
  });

  it('are kept if they were edited', () => {
    const cwd = folderWith({ 'skuid.d.ts': `${first}// Mine\n` });
    assert.match(metasmith(['new', 'typings', '.'], { cwd }).stderr, /overwrite skuid\.d\.ts/);
    assert.match(readFileSync(join(cwd, 'skuid.d.ts'), 'utf8'), /Mine/);
  });
});
