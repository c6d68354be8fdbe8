import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { checkZip } from '../../../server/src/features/checkZip';
import { serviceAt } from '../../support/documents';
import { folderWith } from '../../support/folders';
import { packageXml } from '../../support/metadata';
import { inFolder, PACK, RENAMED_PACK, runtimeManifest } from '../../support/packs';
import { zipped } from '../../support/zip';

async function rulesFor(files) {
  const folder = folderWith({ 'a.zip': await zipped(files) });
  const rules: string[] = [];
  for await (const { findings } of checkZip(serviceAt(folder).environment, join(folder, 'a.zip')))
    rules.push(...findings.map(({ severity, rule }) => `${severity} ${rule}`));
  return rules;
}

describe('checking a zip', () => {
  const NAMED = ['info pack/manifest-name', 'info pack/manifest-name'];
  const lacking = { ...PACK, 'skuid_runtime.json': runtimeManifest(', "css": [{ "path": "a.css" }]') };
  for (const [what, files, expected] of [
    ['a whole pack', PACK, []],
    ['manifests one folder down', inFolder('maps', PACK), ['error pack/not-at-root']],
    ['a missing file, whatever bundler is there', { ...lacking, 'gulpfile.js': '' }, ['error pack/missing-file']],
    ['manifests with other names', RENAMED_PACK, NAMED],
    ['those one folder down', inFolder('maps', RENAMED_PACK), ['error pack/not-at-root', ...NAMED]],
    ['one with no pack', { 'a.json': '{}' }, ['warning pack/missing-manifest']],
    ['package.xml two folders down', { 'a/src/package.xml': packageXml({}) }, ['error manifest/not-at-root']],
    ['more than 5 MB', { ...PACK, 'a.png': randomBytes(6e6) }, ['error pack/too-large']],
    ['a manifest that unpacks to 50 MB', { 'skuid_runtime.json': Buffer.alloc(5e7, ' ') }, ['error file/limit']],
  ] as const) {
    it(`knows ${what}`, async () => assert.deepEqual(await rulesFor(files), expected));
  }
});
