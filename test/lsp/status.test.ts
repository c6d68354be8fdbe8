import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { RULES } from '../../server/src/base/rules';
import { metasmithJson } from '../support/cli';
import { folderWith } from '../support/folders';
import { startClient } from '../support/languageClient';
import { fieldFile, fieldXml, VISIT_PROJECT } from '../support/metadata';

const BAD = 'objects/Visit__c/fields/Bad__c.field-meta.xml';

describe('a client with Metasmith’s commands', () => {
  let folder;
  let client;
  const request = (name, params = {}) => client.connection.sendRequest(`metasmith/${name}`, params);

  async function status() {
    await client.settled();
    return client.statuses.at(-1);
  }

  beforeEach(async () => {
    folder = folderWith({ ...VISIT_PROJECT, ...fieldFile('Visit__c.Bad__c', 'Number', 'NOPE(\n  1)') });
    client = await startClient([folder], undefined, { hasCommands: true });
  });
  afterEach(() => client.stop());

  it('hears what was checked, as the command line counts it, and of each change', async () => {
    const { files, formulas } = metasmithJson(['check', '.'], { cwd: folder });
    const first = { files, formulas, errors: 1, warnings: 0, hints: 0 };
    assert.deepEqual(await status(), first);
    client.type(BAD, fieldXml('Bad__c', 'Number'));
    assert.deepEqual(await status(), { ...first, formulas: formulas - 1, errors: 0 });
    await client.close(BAD);
    assert.deepEqual(await status(), first);
    rmSync(join(folder, BAD));
    await client.changedOnDisk([BAD]);
    assert.deepEqual(await status(), { ...first, files: files - 1, formulas: formulas - 1, errors: 0 });
  });

  it('gets the project’s formulas, with unsaved edits', async () => {
    const listed = async () => {
      await client.settled();
      return (await request('projectFormulas')).find(({ uri }) => uri === client.uriOf(BAD)).formulas;
    };
    const entry = { key: 'Bad__c', object: 'Visit__c', host: 'a formula field' };
    assert.deepEqual(await listed(), [{ ...entry, excerpt: 'NOPE( 1)' }]);
    client.type(BAD, fieldXml('Bad__c', 'Number', 'LEN("<")'));
    assert.deepEqual(await listed(), [{ ...entry, excerpt: 'LEN("<")' }]);
  });

  it('gets a link from each finding to its rule’s page', async () => {
    await client.settled();
    const [{ codeDescription }] = client.published.find(({ uri }) => uri === client.uriOf(BAD)).diagnostics;
    assert.equal(decodeURIComponent(codeDescription.href), 'command:metasmith.showRule?["formula/unknown-function"]');
    for (const [rule, [, meaning]] of Object.entries(RULES)) {
      assert.ok((await request('rulePage', { rule })).startsWith(`# ${rule}\n\n${meaning}`));
    }
    await assert.rejects(request('rulePage', { rule: 'constructor' }), /no rule constructor/);
  });

  it('gets Fix All only by asking for it', async () => {
    const { at } = client.type(BAD, `‸${fieldXml('Bad__c', 'Checkbox', 'true + true').replace('+', '&&')}`);
    const kinds = async (only) =>
      (await client.ask('codeAction', { ...at, context: { diagnostics: [], only } })).map(({ kind }) => kind);
    assert.deepEqual(await kinds(['source.fixAll']), ['source.fixAll.metasmith']);
    assert.deepEqual(await kinds(['source.fixAll.eslint']), []);
    assert.deepEqual(await kinds(undefined), []);
  });

  it('gets no drafts of a file that is gone', async () => {
    assert.deepEqual(await request('drafts', { uri: client.uriOf('objects/Gone__c.object') }), []);
  });
});
