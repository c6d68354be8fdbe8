import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CancellationTokenSource, LSPErrorCodes, ProgressType } from 'vscode-languageserver/node';
import { folderWith, writeFiles } from '../support/folders';
import { startClient } from '../support/languageClient';
import { fieldFile, fieldXml, VISIT_PROJECT } from '../support/metadata';
import { PACK } from '../support/packs';
import { until } from '../support/until';

const field = (name) => `objects/Visit__c/fields/${name}.field-meta.xml`;
const RESULT = field('Result__c');

describe('the language server', () => {
  let folder;
  let client;
  const type = (formula) => client.type(RESULT, fieldXml('Result__c', 'Text', formula));

  beforeEach(async () => {
    folder = folderWith({
      ...VISIT_PROJECT,
      ...PACK,
      'closed.formula': 'IF(',
      'binary.formula': Buffer.from([0, 1, 2]),
    });
    client = await startClient([folder]);
    await until(() => client.rules('closed.formula') === 'formula/syntax');
  });

  afterEach(async () => {
    await client.stop();
    assert.deepEqual(client.logged, []);
  });

  it('marks the exact token, and offers its fix', async () => {
    const { at, diagnostics } = type('"😀" &\r\n"é" & «UPER»(Note__c)');
    assert.deepEqual(
      (await diagnostics).map(({ code, range }) => [code, range]),
      [['formula/unknown-function', at.range]],
    );
    const [{ edit }] = await client.ask('codeAction', { ...at, context: { diagnostics: [] } });
    assert.deepEqual(edit.documentChanges, [
      { textDocument: { ...at.textDocument, version: 1 }, edits: [{ range: at.range, newText: 'UPPER' }] },
    ]);
  });

  it('answers the standard requests', async () => {
    const { at } = type('LEFT(No‸te__c,2)');
    assert.match((await client.ask('hover', at)).contents.value, /Short note/);
    assert.ok((await client.ask('completion', at)).some(({ label }) => label === 'Note__c'));
    assert.match((await client.ask('signatureHelp', at)).signatures[0].label, /^LEFT\(/);
    assert.match((await client.ask('definition', at)).uri, /Note__c\.field-meta\.xml$/);
    assert.equal((await client.ask('references', { ...at, context: { includeDeclaration: true } })).length, 2);
    assert.deepEqual(
      (await client.ask('rename', { ...at, newName: 'Memo' })).documentChanges.map(({ kind }) => kind),
      [undefined, undefined, 'rename'],
    );
    assert.deepEqual(
      (await client.ask('formatting', { textDocument: at.textDocument, options: {} })).map(({ newText }) => newText),
      [' '],
    );
    const resolved = (lens) => client.connection.sendRequest('codeLens/resolve', lens);
    assert.deepEqual(
      (await Promise.all((await client.ask('codeLens', at)).map(resolved))).map(({ command }) => command.title),
      ['15 of 3,900 characters', 'No uses in this project'],
    );
    assert.equal((await client.connection.sendRequest('workspace/symbol', { query: 'Rate' }))[0].name, 'Rate__c');
  });

  it('checks a closed formula again when a field that it uses is edited, deleted or restored', async () => {
    const [user, used] = [field('Double_Fee__c'), field('Fee__c')];
    const { at } = client.type(used, fieldXml('Fee__c', 'Text'));
    await until(() => client.rules(user) === 'formula/argument-type');
    client.connection.sendNotification('textDocument/didClose', at);
    await until(() => client.rules(user) === '');
    rmSync(join(folder, used));
    client.changedOnDisk([used]);
    await until(() => client.rules(user) === 'formula/unknown-field');
    writeFiles(folder, VISIT_PROJECT);
    client.changedOnDisk([used]);
    await until(() => client.rules(user) === '');
  });

  it('follows a pack’s files and the project file', async () => {
    rmSync(join(folder, 'runtime.js'));
    client.changedOnDisk(['runtime.js']);
    await until(() => client.rules('skuid_runtime.json') === 'pack/missing-file');
    writeFiles(folder, {
      'metasmith.json': '{ "version": 1, "ignore": ["*.formula"], "rules": { "pack/missing-file": "off" } }',
    });
    client.changedOnDisk(['metasmith.json']);
    await until(() => client.rules('skuid_runtime.json') === '' && client.rules('closed.formula') === '');
  });

  it('reports each file of a large change once', async () => {
    const files = Object.assign(
      {},
      ...Array.from({ length: 300 }, (_, index) => fieldFile(`Visit__c.F${index}__c`, 'Text', `Fee__c + ${index}`)),
    );
    writeFiles(folder, files);
    for (const name of Object.keys(files)) client.changedOnDisk([name]);
    await until(() => client.published.filter(({ uri }) => /F\d+__c/.test(uri)).length >= 300);
    await type('""').diagnostics;
    assert.equal(client.published.filter(({ uri }) => /F\d+__c/.test(uri)).length, 300);
  });

  it('keeps several roots apart, and drops one that is removed', async () => {
    const other = folderWith(fieldFile('Visit__c.Other__c', 'Number', 'Fee__c'));
    const root = { uri: pathToFileURL(other).href, name: '' };
    const latest = () =>
      client.published
        .findLast(({ uri }) => uri.includes('Other__c'))
        ?.diagnostics.map(({ code }) => code)
        .join();
    client.connection.sendNotification('workspace/didChangeWorkspaceFolders', {
      event: { added: [root], removed: [] },
    });
    await until(() => latest() === 'formula/unknown-field');
    client.connection.sendNotification('workspace/didChangeWorkspaceFolders', {
      event: { added: [], removed: [root] },
    });
    await until(() => latest() === '');
  });

  it('answers typing during a long audit, which can be cancelled', async () => {
    const { at } = type('TEXT(Start__c + UTC_Offset__c / 24)');
    const cancellation = new CancellationTokenSource();
    const progress = new Promise((done) => client.connection.onProgress(new ProgressType(), 'audit', done));
    const audit = client.connection.sendRequest(
      'metasmith/audit',
      { uri: at.textDocument.uri, key: 'Result__c', allZones: true, from: 2000, to: 2100, progressId: 'audit' },
      cancellation.token,
    );
    await progress;
    type('IF(');
    await until(() => client.rules(RESULT) === 'formula/syntax');
    cancellation.cancel();
    await assert.rejects(audit, { code: LSPErrorCodes.RequestCancelled });
  });

  it('lives on after a missing file, a binary file and an unknown zone', async () => {
    await assert.rejects(
      client.ask('hover', { textDocument: { uri: client.uriOf('none.formula') }, position: { line: 0, character: 0 } }),
      /no such file/,
    );
    await until(() => client.rules('binary.formula') === 'file/unreadable');
    client.connection.sendNotification('workspace/didChangeConfiguration', {
      settings: { metasmith: { preview: { zones: ['Mars/Base'] } } },
    });
    assert.match((await client.ask('hover', type('TE‸XT(NOW())').at)).contents.value, /Unknown time zone/);
  });
});
