import assert from 'node:assert/strict';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { folderWith, writeFiles } from '../support/folders';
import { startClient } from '../support/languageClient';
import { deployableXml, fieldFile, fieldXml, VISIT_PROJECT } from '../support/metadata';
import { until } from '../support/until';

const RESULT = 'objects/Visit__c/fields/Result__c.field-meta.xml';
const result = (formula) => fieldXml('Result__c', 'Text', formula);

describe('the server’s manners', () => {
  let client;
  afterEach(() => client.stop());

  it('gives a plain client no snippet syntax, no versioned edits and no half of a rename', async () => {
    client = await startClient([folderWith(VISIT_PROJECT)], {});
    const items = await client.ask('completion', client.type(RESULT, result('‸')).at);
    const inserted = (wanted) => items.find(({ label }) => label === wanted).textEdit.newText;
    assert.ok(items.every(({ insertTextFormat }) => insertTextFormat === 1));
    assert.equal(inserted('UPPER'), 'UPPER()');
    assert.match(inserted('local-time'), /^IF\(\n {2}ISBLANK\(SchedStartTime\)[^$]*$/);

    const { at } = client.type(RESULT, result('«UPER»(Note__c)'));
    const [{ edit }] = await client.ask('codeAction', { ...at, context: { diagnostics: [] } });
    assert.deepEqual(edit, { changes: { [at.textDocument.uri]: [{ range: at.range, newText: 'UPPER' }] } });
    const renaming = client.ask('rename', { ...client.type(RESULT, result('No‸te__c')).at, newName: 'Memo' });
    await assert.rejects(renaming, /cannot rename files/);
  });

  it('gives the version of an open file with its findings and its edits', async () => {
    client = await startClient([folderWith(VISIT_PROJECT)]);
    client.type(RESULT, result('Fe'));
    const { at } = client.type(RESULT, result('TEXT(Fe‸e__c)'));
    await client.settled();
    assert.equal(client.published.at(-1).version, 2);
    const { documentChanges } = await client.ask('rename', { ...at, newName: 'Price' });
    const versions = documentChanges.flatMap(({ textDocument }) => (textDocument ? [textDocument.version] : []));
    assert.deepEqual(versions.sort(), [2, null, null]);
  });

  for (const noise of ['.git/index.lock', 'log.txt']) {
    it(`reports a change on disk while ${noise} keeps changing`, async () => {
      const folder = folderWith({ ...VISIT_PROJECT, [noise]: '' });
      client = await startClient([folder]);
      await client.settled();
      const stream = setInterval(() => client.changedOnDisk([noise]), 10);
      try {
        writeFiles(folder, { 'new.formula': 'IF(' });
        client.changedOnDisk(['new.formula']);
        await until(() => client.rules('new.formula') === 'formula/syntax');
      } finally {
        clearInterval(stream);
      }
    });
  }

  describe('in a large project', () => {
    const rules =
      '<validationRules><errorConditionFormula>Visit__r.Fee__c > 1</errorConditionFormula></validationRules>';
    const lookup =
      '<fields><fullName>Visit__c</fullName><referenceTo>Visit__c</referenceTo><type>Lookup</type></fields>';
    let folder;
    before(() => {
      const objects = Array.from({ length: 400 }, (_, index) => [
        `objects/Stop${index}__c.object`,
        deployableXml(
          'Stop',
          'CustomObject',
          lookup.replace('<type>', `<relationshipName>Stops${index}</relationshipName>$&`) + rules.repeat(100),
        ),
      ]);
      folder = folderWith({
        ...VISIT_PROJECT,
        ...fieldFile('Visit__c.Result__c', 'Text', '""'),
        ...Object.fromEntries(objects),
      });
    });

    for (const method of ['references', 'rename']) {
      it(`answers a hover during ${method}, which can be cancelled`, async () => {
        client = await startClient([folder]);
        const { at } = client.type(RESULT, result('TEXT(Fe‸e__c)'));
        const cancellation = new CancellationTokenSource();
        const params = { ...at, context: {}, newName: 'Price' };
        const long = client.connection.sendRequest(`textDocument/${method}`, params, cancellation.token);
        assert.match((await client.ask('hover', at)).contents.value, /Currency/);
        cancellation.cancel();
        await assert.rejects(long, { code: LSPErrorCodes.RequestCancelled });
      });
    }

    it('gives up a search whose file has changed, and finishes the next', async () => {
      client = await startClient([folder]);
      const { at } = client.type(RESULT, result('TEXT(Fe‸e__c)'));
      const outdated = client.ask('references', { ...at, context: {} });
      await client.ask('hover', at);
      const next = client.type(RESULT, result(' TEXT(Fe‸e__c)')).at;
      await assert.rejects(outdated, { code: LSPErrorCodes.ContentModified });
      assert.equal((await client.ask('references', { ...next, context: {} })).length, 40_002);
    });
  });
});
