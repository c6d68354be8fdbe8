import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { buildPack, findPacks } from '../../../server/src/features/packing';
import { serviceAt } from '../../support/documents';
import { folderWith } from '../../support/folders';
import { inFolder, PACK, RENAMED_PACK, runtimeManifest } from '../../support/packs';
import { zipEntries } from '../../support/zip';

async function build(folder, target = {}) {
  const { out, entries, leftOut, checked } = await buildPack(serviceAt(folder).environment, folder, target);
  return {
    out,
    entries,
    leftOut,
    said: checked.flatMap(({ findings }) => findings.map(({ rule, message }) => `${rule}: ${message}`)).join('\n'),
  };
}

describe('building a pack', () => {
  it('zips strict JSON and all that the pack needs, and no junk', async () => {
    const junk = [
      '.git/config',
      '.env',
      '.DS_Store',
      'node_modules/a/a.js',
      'old.zip',
      'drafts/a.js',
      'img/unused.psd',
    ];
    const { out } = await build(
      folderWith({
        ...PACK,
        ...Object.fromEntries(junk.map((path) => [path, 'x'])),
        'skuid_runtime.json': runtimeManifest(', /* styles */ "css": [{ "path": "css/a.css" },],'),
        'css/a.css':
          'a { background: url("../img/pin é.png?v=2"); src: url(../.fonts/a.woff), url(data:font/woff;base64,AA) }',
        'img/pin é.png': 'png',
        '.fonts/a.woff': 'font',
        'data.zip': 'wanted',
        '.packignore': 'drafts/\nimg/\n!data.zip\n',
      }),
    );
    const entries = await zipEntries(out);
    assert.deepEqual(
      [...entries.keys()],
      [
        '.fonts/a.woff',
        'builder.js',
        'css/a.css',
        'data.zip',
        'img/pin é.png',
        'runtime.js',
        'skuid_builders.json',
        'skuid_runtime.json',
      ],
    );
    assert.deepEqual(JSON.parse(entries.get('skuid_runtime.json').toString()).css, [{ path: 'css/a.css' }]);
  });

  it('gives the same bytes for the same input', async () => {
    const [first, second] = [folderWith(PACK), folderWith(PACK)];
    utimesSync(join(second, 'runtime.js'), 1e9, 1e9);
    await build(second);
    assert.deepEqual(readFileSync((await build(first)).out), readFileSync((await build(second)).out));
  });

  it('writes nothing when there are errors', async () => {
    const folder = folderWith({ ...PACK, 'runtime.js': 'var = 1', 'maps.zip': 'earlier' });
    assert.equal((await build(folder)).out, undefined);
    assert.equal(readFileSync(join(folder, 'maps.zip'), 'utf8'), 'earlier');
  });

  it('refuses a link that leaves the pack, whatever the settings say', async () => {
    const folder = folderWith({
      ...PACK,
      'metasmith.json': '{ "version": 1, "rules": { "pack/outside-path": "off" } }',
    });
    symlinkSync(folderWith({ 'private.txt': 'x' }), join(folder, 'shared'));
    const { out, said } = await build(folder);
    assert.equal(out, undefined);
    assert.match(said, /pack\/outside-path: shared is a link/);
  });

  it('refuses more than 5 MB, naming the largest files', async () => {
    const { out, said } = await build(
      folderWith({ ...PACK, 'a.png': randomBytes(2 ** 21), 'b.png': randomBytes(2 ** 22) }),
    );
    assert.equal(out, undefined);
    assert.ok(said.startsWith('pack/too-large'));
    assert.match(said, /b\.png \(4\.0 MB\), a\.png \(2\.0 MB\)/);
  });

  it('will not write over one of the pack’s own files', async () => {
    const folder = folderWith(PACK);
    await assert.rejects(build(folder, { out: join(folder, 'runtime.js') }), /one of the pack's own files/);
    assert.ok(!existsSync(join(folder, 'maps.zip')));
  });
});

describe('a pack’s documentation', () => {
  const leftOutOf = async (files) => (await build(folderWith({ ...PACK, ...files }))).leftOut;
  const script = (more) => ({ 'runtime.js': `${PACK['runtime.js']}\n${more}` });
  const README = { 'README.md': '![A pin](img/pin.png)', 'img/pin.png': 'png' };

  it('is left out with the images that it links to in any way', async () => {
    const images = ['a.png', 'docs/b c.JPG', 'docs/é.gif', 'shots/d.svg', 'shots/e.png', 'shots/f.png'];
    const { entries, leftOut } = await build(
      folderWith({
        ...PACK,
        ...Object.fromEntries([...images, 'img/a.png', 'img/lone.png'].map((path) => [path, 'x'])),
        'README.md': '![](./a.png "A")\n[d]: shots/d.svg\n![](https://github.com/us/maps/raw/main/shots/f.png)',
        'docs/Guide.MD': '![](b%20c.JPG) ![](<é.gif>) <img src="../shots/e.png?raw=true">',
        'node_modules/a/a.js': '',
      }),
    );
    assert.deepEqual(leftOut, ['README.md', 'a.png', 'docs/Guide.MD', ...images.slice(1), 'node_modules/']);
    assert.deepEqual(entries, [...Object.keys(PACK), 'img/a.png', 'img/lone.png'].sort());
  });

  const BOTH = ['README.md', 'img/pin.png'];
  for (const [what, files, expected] of [
    ['a script names the image', script("show(base + '/img/pin.png');"), ['README.md']],
    ['a script puts its name together', script("show('img/' + kind + '.png');"), ['README.md']],
    ['a template does', script('show(`${base}/img/${file}`);'), ['README.md']],
    ['a style sheet names it', { 'extra.css': 'a { background: url(img/pin.png) }' }, ['README.md']],
    ['a script loads the Markdown', script("fetch(base + 'README.md');"), []],
    ['only a comment names them', script('// See README.md and img/pin.png'), BOTH],
    ['a script names other images', script("show('icons/pin.png', 'img/spin.png');"), BOTH],
    ['.packignore brings a file back', { '.packignore': '!pin.png\r\n' }, ['README.md']],
    ['.packignore brings a folder back', { '.packignore': '!img/' }, ['README.md']],
    ['.packignore brings the Markdown back', { '.packignore': '!*.md' }, []],
    ['.packignore has the Markdown', { '.packignore': '*.md' }, ['img/pin.png', 'README.md']],
  ] as const) {
    it(`where ${what}`, async () => assert.deepEqual(await leftOutOf({ ...README, ...files }), expected));
  }
});

describe('finding packs', () => {
  it('near a folder passes over one whose name only starts alike', () => {
    const folder = folderWith({ ...inFolder('packs/maps', PACK), ...inFolder('packs-old/maps', PACK) });
    assert.deepEqual(findPacks(serviceAt(folder).environment, join(folder, 'packs')), [join(folder, 'packs/maps')]);
  });

  it('finds none near a folder that has none, and all from an unrelated file', () => {
    const folder = folderWith({ 'packs/notes.txt': '', ...inFolder('packs-old', PACK) });
    const near = (path) => findPacks(serviceAt(folder).environment, join(folder, path));
    assert.deepEqual([near('packs'), near('packs/notes.txt')], [[], [join(folder, 'packs-old')]]);
  });

  it('knows manifests with other names, and no other tool’s file', () => {
    const other = { 'kit/kit.json': '{ "id": "kit", "components": [{ "id": "a" }] }' };
    const folder = folderWith({ ...inFolder('maps', RENAMED_PACK), ...other });
    assert.deepEqual(findPacks(serviceAt(folder).environment), [join(folder, 'maps')]);
  });
});
