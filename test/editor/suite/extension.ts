import assert from 'node:assert/strict';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import * as vscode from 'vscode';
import { until } from '../../support/until';

const root = vscode.workspace.workspaceFolders[0].uri;
const at = (path) => vscode.Uri.joinPath(root, path);
const field = (name) =>
  at(`field-service/force-app/main/default/objects/ServiceAppointment/fields/${name}.field-meta.xml`);
const run = (command, ...args) => vscode.commands.executeCommand<never>(command, ...args);
const findings = (uri) => vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'metasmith');
const ruleOf = (found) => found?.code?.value;
const place = (document, text, shift = 0) => document.positionAt(document.getText().indexOf(text) + shift);
const onDisk = (uri) => readFileSync(uri.fsPath, 'utf8');

async function open(uri) {
  return (await vscode.window.showTextDocument(uri)).document;
}

async function retype(document, before, after) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, new vscode.Range(place(document, before), place(document, before, before.length)), after);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

async function hoverText(document, position) {
  const hovers: vscode.Hover[] = await run('vscode.executeHoverProvider', document.uri, position);
  return hovers
    .flatMap(({ contents }) => contents.map((content) => (content as vscode.MarkdownString).value))
    .join('\n');
}

async function completions(document, position) {
  const list: vscode.CompletionList = await run('vscode.executeCompletionItemProvider', document.uri, position);
  return list.items.map(({ label }) => (typeof label === 'string' ? label : label.label));
}

describe('in the editor', () => {
  before(() => vscode.workspace.getConfiguration('metasmith').update('preview.zones', ['America/Los_Angeles'], true));

  afterEach(async () => {
    for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
      await vscode.window.showTextDocument(document);
      await run('workbench.action.revertAndCloseActiveEditor');
    }
    await run('workbench.action.closeAllEditors');
  });

  it('checks files that are not open', async () => {
    const [found] = await until(
      () => findings(field('Customer_Start__c')).length > 0 && findings(field('Customer_Start__c')),
    );
    assert.equal(ruleOf(found), 'time/current-offset');
  });

  it('marks the exact token as it is typed, and mends it', async () => {
    const document = await open(field('Call_Out_Fee__c'));
    await retype(document, 'DurationInMinutes', 'ABZ(DurationInMinutes)');
    const found = await until(() => findings(document.uri)[0]);
    assert.equal(document.getText(found.range), 'ABZ');
    const actions: vscode.CodeAction[] = await run('vscode.executeCodeActionProvider', document.uri, found.range);
    await vscode.workspace.applyEdit(actions.find(({ title }) => title === 'Change to ABS').edit);
    await until(() => findings(document.uri).length === 0);
  });

  it('checks a formula again when a field that it uses is edited and not saved', async () => {
    await retype(await open(field('Service_Level__c')), '>Emergency<', '>Urgent<');
    await until(() => ruleOf(findings(field('Call_Out_Fee__c'))[0]) === 'formula/unknown-picklist-value');
  });

  it('shows the output and the signature in a hover', async () => {
    const document = await open(field('Local_Start__c'));
    const text = await until(() => hoverText(document, place(document, 'ISBLANK', 2)));
    assert.match(text, /ISBLANK\(expression\): Checkbox/);
    assert.match(text, /`\d\d\/\d\d\/\d{4} 12:00 PM P[SD]T`.*right/);
  });

  it('completes fields after a dot, and a manifest’s properties from its schema', async () => {
    const formula = await open(field('Customer_Start__c'));
    assert.ok((await completions(formula, place(formula, 'Account.', 8))).includes('BillingCity'));
    const manifest = await open(at('dispatch-pack/skuid_runtime.json'));
    await retype(manifest, '"id": "banner",', '"id": "banner", "": 1,');
    await until(async () => (await completions(manifest, place(manifest, '"": 1', 1))).includes('alwaysLoad'));
  });

  it('reports a pack manifest’s fault once', async () => {
    const document = await open(at('dispatch-pack/skuid_builders.json'));
    await retype(document, '"folderId": "dispatch",', '"folderId": "dispach", /* a comment */');
    await until(() => vscode.languages.getDiagnostics(document.uri).map(ruleOf).join() === 'pack/unknown-folder');
    await retype(document, '"dispach",', '"dispatch"');
    await until(
      () => findings(document.uri).length === 0 && vscode.languages.getDiagnostics(document.uri).length === 1,
    );
  });

  it('completes Skuid’s API from the typings that it adds', async () => {
    writeFileSync(at('dispatch-pack/jsconfig.json').fsPath, '{}');
    await run('metasmith.addTypings', at('dispatch-pack'));
    const script = await open(at('dispatch-pack/components/banner/runtime.js'));
    await retype(script, "element.addClass('dispatch__banner');", 'skuid.time.;');
    await until(
      async () => (await completions(script, place(script, 'skuid.time.', 11))).includes('parseSFDateTime'),
      50_000,
    );
  });

  it('builds a pack, and leaves the zip whole when the pack has errors', async () => {
    const zip = at('dispatch-pack/dispatch.zip').fsPath;
    const built: { entries: string[] } = await run('metasmith.buildPack', at('dispatch-pack'));
    assert.ok(built.entries.includes('skuid_runtime.json'));
    const bytes = readFileSync(zip);
    const styles = at('dispatch-pack/components/panel/styles.css');
    const css = onDisk(styles);
    rmSync(styles.fsPath);
    const refused: { out: null } = await run('metasmith.buildPack', at('dispatch-pack'));
    assert.equal(refused.out, null);
    assert.deepEqual(readFileSync(zip), bytes);
    await until(() => ruleOf(findings(at('dispatch-pack/skuid_runtime.json'))[0]) === 'pack/missing-file');
    writeFileSync(styles.fsPath, css);
    await until(() => findings(at('dispatch-pack/skuid_runtime.json')).length === 0);
  });

  it('rebuilds a pack from its watch task', async () => {
    const zip = at('dispatch-pack/dispatch.zip').fsPath;
    rmSync(zip, { force: true });
    const task = (await vscode.tasks.fetchTasks({ type: 'metasmith' })).find(
      ({ name }) => name === 'watch dispatch-pack',
    );
    const execution = await vscode.tasks.executeTask(task);
    await until(() => existsSync(zip));
    await until(async () => {
      writeFileSync(at('dispatch-pack/notes.txt').fsPath, String(Date.now()));
      await new Promise((done) => setTimeout(done, 1000));
      return readFileSync(zip).includes('notes.txt');
    });
    execution.terminate();
  });

  it('edits a formula in its own tab, and writes it back escaped', async () => {
    const source = field('Call_Out_Fee__c');
    const before = onDisk(source);
    await run('metasmith.editFormula', source);
    const { document } = vscode.window.activeTextEditor;
    assert.equal(document.getText(), 'CASE(Service_Level__c, "Emergency", 150, 60) + DurationInMinutes * 1.25');
    await retype(document, '1.25', 'IF(Subject < "m", 1, "2")');
    await until(() => ruleOf(findings(document.uri)[0]) === 'formula/argument-type');
    await retype(document, '"2"', '2');
    assert.ok(await document.save());
    assert.equal(onDisk(source), before.replace('1.25', 'IF(Subject &lt; &quot;m&quot;, 1, 2)'));

    await retype(await vscode.workspace.openTextDocument(source), '150', '175');
    await retype(document, '60', '65');
    assert.equal(await document.save(), false);
    assert.doesNotMatch((await vscode.workspace.openTextDocument(source)).getText(), /65/);
  });

  it('formats a formula', async () => {
    const document = await vscode.workspace.openTextDocument({
      language: 'metasmith-formula',
      content: 'IF(a>1,"x" ,\n"y")',
    });
    await vscode.window.showTextDocument(document);
    await until(async () => {
      await run('editor.action.formatDocument');
      return document.getText() === 'IF(a > 1, "x", "y")';
    });
  });

  it('adds the current file to package.xml', async () => {
    const added = at('field-service/force-app/main/default/classes/Planner.cls');
    writeFileSync(added.fsPath, 'public class Planner {}');
    await run('metasmith.addToManifest', added);
    assert.match(
      onDisk(at('field-service/manifest/package.xml')),
      /<types>\n {8}<members>Planner<\/members>\n {8}<members>ServiceAppointmentLocalStart</,
    );
  });

  it('renames a field in its file, the formulas and the manifests in one edit', async () => {
    const document = await open(field('Call_Out_Fee__c'));
    const edit: vscode.WorkspaceEdit = await run(
      'vscode.executeDocumentRenameProvider',
      document.uri,
      place(document, 'Service_Level__c', 2),
      'Urgency__c',
    );
    // This command loses the order of text edits and file moves, so the browser suite is the one that applies them.
    assert.deepEqual(
      edit
        .entries()
        .map(([uri]) => basename(uri.path))
        .sort(),
      [
        'Call_Out_Fee__c.field-meta.xml',
        'Emergency_Within_A_Day.validationRule-meta.xml',
        'ServiceAppointment.Emergency_Within_A_Day.samples.json',
        'Service_Level__c.field-meta.xml',
        'package.xml',
      ],
    );
    assert.ok(edit.entries().every(([, edits]) => edits.every(({ newText }) => newText === 'Urgency')));
  });
});
