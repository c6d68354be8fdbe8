import assert from 'node:assert/strict';
import { metasmithJson } from '../support/cli';
import { folderWith, writeFiles } from '../support/folders';
import { startClient } from '../support/languageClient';
import { fieldFile, xml } from '../support/metadata';
import { access, STUDIO } from '../support/studio';

const PROFILES = Array.from({ length: 200 }, (_, index) => `profiles/P${100 + index}.profile-meta.xml`);
const STALE = xml('Profile', access('Kiln__c.Colour__c'));
const studio = () => folderWith({ ...STUDIO, ...Object.fromEntries(PROFILES.map((path) => [path, STALE])) });

describe('a cause that shows in 200 profiles', () => {
  it('is one finding on the command line', () => {
    const { findings, files } = metasmithJson(['check'], { cwd: studio() });
    assert.equal(files, Object.keys(STUDIO).length + PROFILES.length);
    assert.deepEqual(
      findings.map(({ file, rule, count, otherFiles }) => [file, rule, count, otherFiles]),
      [[PROFILES[0], 'metadata/unknown-name', 200, PROFILES.slice(1)]],
    );
    assert.match(findings[0].message, /Colour__c.*199 more files/);
  });

  it('is hidden in all of them by a baseline, and shows in a new one', () => {
    const cwd = studio();
    metasmithJson(['check', '--baseline', 'b.json', '--update-baseline'], { cwd });
    writeFiles(cwd, { 'profiles/Z.profile-meta.xml': STALE });
    const { findings } = metasmithJson(['check', '--baseline', 'b.json'], { cwd });
    assert.deepEqual(
      findings.map(({ file }) => file),
      ['profiles/Z.profile-meta.xml'],
    );
  });

  it('is one finding in the editor, which moves on as files are mended, and shows in any file that is open', async () => {
    const folder = studio();
    const client = await startClient([folder]);
    const marked = async () => {
      await client.settled();
      return PROFILES.filter((path) => client.rules(path));
    };
    try {
      assert.deepEqual(await marked(), [PROFILES[0]]);
      client.type(PROFILES[50], STALE);
      assert.deepEqual(await marked(), [PROFILES[0], PROFILES[50]]);
      await client.close(PROFILES[50]);
      writeFiles(folder, { [PROFILES[0]]: xml('Profile', '') });
      await client.changedOnDisk([PROFILES[0]]);
      assert.deepEqual(await marked(), [PROFILES[1]]);

      const field = fieldFile('Kiln__c.Colour__c', 'Date');
      writeFiles(folder, field);
      await client.changedOnDisk(Object.keys(field));
      assert.deepEqual(await marked(), []);
    } finally {
      await client.stop();
    }
  });
});
