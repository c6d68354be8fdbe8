import assert from 'node:assert/strict';
import { join, relative } from 'node:path';
import { buildPack } from '../../../server/src/features/packing';
import { serviceAt } from '../../support/documents';
import { folderWith, snapshotOf } from '../../support/folders';
import { xml } from '../../support/metadata';
import { inFolder, PACK, RENAMED_PACK } from '../../support/packs';
import { zipEntries, zipped } from '../../support/zip';

const SFDX = { 'sfdx-project.json': '{ "packageDirectories": [{ "path": "app" }, { "path": "app-ui" }] }' };
const FIRST = 'app/main/default/staticresources';
const SECOND = 'app-ui/staticresources';
const OLD_PACK = { ...PACK, 'runtime.js': 'old' };
const meta = (type = 'application/zip') => xml('StaticResource', `<contentType>${type}</contentType>`);

/** Builds into a project, and says which of its files are new or changed. */
async function buildInto(files, { resourceName = undefined, target = '', pack = undefined } = {}) {
  const project = folderWith(files);
  const folder = pack ? join(project, pack) : folderWith(PACK);
  const before = snapshotOf(project);
  const where = { staticResources: join(project, target), resourceName };
  const { out, notes, entries } = await buildPack(serviceAt(folder).environment, folder, where);
  const after = snapshotOf(project);
  const changed = Object.keys({ ...before, ...after }).filter((path) => before[path] !== after[path]);
  return { path: out, out: relative(project, out), notes: notes.join('\n'), entries, changed, after };
}

describe('a pack as a static resource', () => {
  let old: Buffer;
  before(async () => (old = await zipped(OLD_PACK)));
  const resource = (path, content: string | Buffer = old) => ({
    [path]: content,
    [path.replace(/\.\w+$/, '.resource-meta.xml')]: meta(),
  });

  it('gets the name that Skuid loads, and a -meta.xml', async () => {
    const { path, out, notes, after } = await buildInto(SFDX);
    assert.deepEqual([out, notes], [`${FIRST}/mapsComponents.resource`, '']);
    assert.ok((await zipEntries(path)).has('skuid_runtime.json'));
    assert.match(after[`${out}-meta.xml`], /<contentType>application\/zip</);
  });

  it('goes beside the package.xml of a Metadata API project', async () =>
    assert.equal((await buildInto({ 'src/package.xml': '' })).out, 'src/staticresources/mapsComponents.resource'));

  for (const [path, project] of [
    [`${SECOND}/mapsComponents.zip`, SFDX],
    [`${FIRST}/MapsComponents.resource`, SFDX],
    ['src/staticresources/mapsComponents.resource', {}],
  ] as const) {
    it(`replaces ${path}, and nothing else`, async () => {
      const { changed, notes } = await buildInto({ ...project, ...resource(path, 'placeholder') });
      assert.deepEqual([changed, notes], [[path], '']);
    });
  }

  it('goes beside a -meta.xml whose zip is not in version control', async () => {
    const { changed, notes } = await buildInto({
      ...SFDX,
      [`${SECOND}/mapsComponents.resource-meta.xml`]: meta('text/plain'),
    });
    assert.deepEqual(changed, [`${SECOND}/mapsComponents.resource`]);
    assert.match(notes, /content type text\/plain/);
  });

  for (const [what, files] of Object.entries({
    'a pack': OLD_PACK,
    'manifests with other names': RENAMED_PACK,
    'a pack one folder down': inFolder('maps', OLD_PACK),
  })) {
    it(`keeps the name of a resource that holds ${what}`, async () => {
      const { changed, notes } = await buildInto({ ...SFDX, ...resource(`${SECOND}/Geo.zip`, await zipped(files)) });
      assert.deepEqual(changed, [`${SECOND}/Geo.zip`]);
      assert.match(notes, /^Skuid loads mapsComponents by default.* names Geo\.$/m);
      assert.equal(notes.includes('no longer has one.json and two.json'), files === RENAMED_PACK);
      assert.doesNotMatch(notes, /runtime\.js/);
    });
  }

  it('leaves other packs, other zips and broken ones alone', async () => {
    const { changed } = await buildInto({
      ...SFDX,
      ...resource(`${FIRST}/Atlas.zip`, await zipped({ 'skuid_runtime.json': '{ "id": "atlas" }' })),
      ...resource(`${FIRST}/maps.zip`, await zipped({ 'maps.json': '{ "id": "maps" }' })),
      ...resource(`${FIRST}/Cut.resource`, old.subarray(0, 200)),
    });
    assert.deepEqual(changed, [`${FIRST}/mapsComponents.resource`, `${FIRST}/mapsComponents.resource-meta.xml`]);
  });

  for (const live of ['mapsComponents', 'Geo']) {
    it(`updates ${live} rather than the resource that has the bare id`, async () => {
      const files = { ...SFDX, ...resource(`${FIRST}/maps.resource`), ...resource(`${SECOND}/${live}.resource`) };
      const { changed, notes } = await buildInto(files);
      assert.deepEqual(changed, [`${SECOND}/${live}.resource`]);
      assert.match(notes, /staticresources\/maps\.resource holds this pack too, and was not updated/);
    });
  }

  it('updates an unpacked resource, and deletes nothing in it', async () => {
    const unpacked = inFolder(`${FIRST}/Geo`, { ...OLD_PACK, 'gone.js': '' });
    const { changed, notes, after } = await buildInto({
      ...SFDX,
      ...unpacked,
      [`${FIRST}/Geo.resource-meta.xml`]: meta(),
    });
    assert.deepEqual(changed, [`${FIRST}/Geo/runtime.js`]);
    assert.equal(after[changed[0]], PACK['runtime.js']);
    assert.match(notes, /also has gone\.js/);
  });

  it('does not take in its own unpacked resource', async () => {
    const files = { ...PACK, ...inFolder('staticresources/mapsComponents', OLD_PACK) };
    assert.deepEqual((await buildInto(files, { pack: '.' })).entries, Object.keys(PACK).sort());
  });

  it('takes a name', async () => {
    const { out, notes } = await buildInto(
      { ...SFDX, ...resource(`${FIRST}/mapsComponents.zip`) },
      { resourceName: 'Geo_2' },
    );
    assert.equal(out, `${FIRST}/Geo_2.resource`);
    assert.match(notes, /mapsComponents\.zip holds this pack too, and was not updated\.$/);
  });

  it('takes the nearer of two with one name', async () => {
    const files = { ...SFDX, ...resource(`${FIRST}/Geo.zip`), ...resource(`${SECOND}/Geo.zip`) };
    assert.deepEqual((await buildInto(files, { target: 'app' })).changed, [`${FIRST}/Geo.zip`]);
    await assert.rejects(buildInto(files), /Give one of those folders/);
  });

  for (const resourceName of ['', '2maps', 'my maps', 'a__b', 'maps_', 'maps.zip', '../maps']) {
    it(`refuses the name "${resourceName}"`, () =>
      assert.rejects(buildInto(SFDX, { resourceName }), /cannot be a static resource's name/));
  }

  it('does not guess between two names', () =>
    assert.rejects(
      buildInto({ ...SFDX, ...resource(`${FIRST}/A.zip`), ...resource(`${FIRST}/B.zip`) }),
      /A and B all hold this pack.*--resource-name/,
    ));

  it('will not replace something else', async () => {
    const library = resource(`${FIRST}/Lib.zip`, await zipped({ 'lib.js': '' }));
    await assert.rejects(buildInto({ ...SFDX, ...library }, { resourceName: 'Lib' }), /other than this pack/);
    await assert.rejects(buildInto({ ...SFDX, ...resource(`${FIRST}/mapsComponents.js`, '') }), /other than this pack/);
  });

  it('will not replace another pack or a style sheet, even under the usual name', async () => {
    const path = `${FIRST}/mapsComponents.resource`;
    const other = await zipped({
      ...PACK,
      'skuid_runtime.json': PACK['skuid_runtime.json'].replace('"maps"', '"sign"'),
    });
    await assert.rejects(buildInto({ ...SFDX, ...resource(path, other) }), /holds the pack sign/);
    await assert.rejects(
      buildInto({ ...SFDX, [path]: 'a {}', [`${path}-meta.xml`]: meta('text/css') }),
      /something other/,
    );
  });

  it('will not write over the pack itself', () =>
    assert.rejects(
      buildInto({ ...SFDX, ...inFolder(`${FIRST}/mapsComponents`, PACK) }, { pack: `${FIRST}/mapsComponents` }),
      /is itself the static resource mapsComponents/,
    ));
});
