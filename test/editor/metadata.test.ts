// Editing metadata in the packaged extension. Screenshots go to out/screenshots.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { plainFolder, writeFiles } from '../support/folders';
import { fieldXml, packageXml, xml } from '../support/metadata';
import { until } from '../support/until';
import { useInstalledEditor } from './installed';
import { redHatStandIn } from './redHatStandIn';

const SOURCE = 'force-app/main/default';
const FIELDS = `${SOURCE}/objects/Visit__c/fields`;
const PERMISSIONS = `${SOURCE}/permissionsets/Planner.permissionset-meta.xml`;

const permission = (field: string) =>
  `    <fieldPermissions>\n        <editable>true</editable>\n        <field>${field}</field>\n        <readable>true</readable>\n    </fieldPermissions>\n`;

const FILES = {
  'sfdx-project.json': JSON.stringify({ packageDirectories: [{ path: 'force-app' }], sourceApiVersion: '62.0' }),
  'manifest/package.xml': packageXml({ PermissionSet: ['Planner'] }),
  [`${SOURCE}/objects/Visit__c/Visit__c.object-meta.xml`]: xml('CustomObject', '    <label>Visit</label>'),
  [`${FIELDS}/Note__c.field-meta.xml`]: fieldXml('Note__c', 'Text', undefined, '\n    <length>80</length>').replace(
    '<label>Note</label>',
    '',
  ),
  [`${FIELDS}/Blank__c.field-meta.xml`]: '',
  [`${FIELDS}/Both__c.field-meta.xml`]: fieldXml('Both__c', 'Checkbox', 'TRUE + FALSE').replace('+', '&&'),
  [PERMISSIONS]: xml('PermissionSet', `${permission('Visit__c.Note__c')}    <label>Planner</label>`),
  'legacy/package.xml': packageXml({ CustomField: ['Site__c.Size__c'] }),
  'legacy/objects/Site__c.object': xml(
    'CustomObject',
    '\t<fields>\n\t\t<fullName>Size__c</fullName>\n\t\t<type>Date</type>\n\t</fields>',
  ).replaceAll('\n', '\r\n'),
};

describe('metadata in the editor', function () {
  this.timeout(120_000);
  const workspace = plainFolder();
  let editor;
  let page;
  const prepare = () => writeFiles(workspace, { ...FILES, '.vscode/settings.json': '{}' });
  const opening = { workspace, shows: 'force-app', prepare };
  const { shoot, code, toast, answer, command, openFile, hover } = useInstalledEditor(opening, (started) => {
    editor = started;
    page = editor.page;
  });

  const read = (path: string) => readFileSync(join(workspace, path), 'utf8');
  const offered = (label: string) =>
    page.locator('.suggest-widget.visible .monaco-list-row', { hasText: label }).first();
  const lines = (text: string) => page.locator('.editor-instance .view-line', { hasText: text });
  const problems = (text: string) => page.locator('.markers-panel .monaco-list-row', { hasText: text });
  const type = (text: string) => page.keyboard.type(text, { delay: 60 });
  const configure = (settings: object) => writeFiles(workspace, { '.vscode/settings.json': JSON.stringify(settings) });

  async function accept(label: string) {
    await offered(label).and(page.locator('.focused')).waitFor();
    await page.keyboard.press('Enter');
  }

  async function newLineAfter(text: string) {
    await code(text).click();
    await page.keyboard.press('End');
    await page.keyboard.press('Enter');
  }

  it('explains an element and a value', async () => {
    await openFile('Note__c.field-meta.xml');
    assert.match(await (await hover('length', 'The most characters')).innerText(), /number, required/);
    await shoot('metadata-hover');
    await hover('Text', 'One line');
  });

  it('completes an element with its end tag, and then its value', async () => {
    await newLineAfter('80');
    await type('<');
    await offered('label').waitFor();
    await page.keyboard.press('Control+Space');
    await page.locator('.suggest-details', { hasText: 'The name that users see' }).waitFor();
    await shoot('metadata-elements');
    await type('requ');
    await accept('required');
    await accept('false');
    await lines('<required>false</required>').waitFor();
  });

  it('closes a tag as its > is typed, and offers the values', async () => {
    await newLineAfter('80');
    await type('<unique>');
    await lines('<unique></unique>').waitFor();
    await offered('true').waitFor();
    await shoot('metadata-closed');
    await accept('false');
    await lines('<unique>false</unique>').waitFor();
  });

  it('renames both tags', async () => {
    await code('unique').dblclick();
    await type('caseS');
    await accept('caseSensitive');
    await lines('<caseSensitive>false</caseSensitive>').waitFor();
  });

  it('leaves the tag open when told to, and completes it after </', async () => {
    configure({ 'metasmith.autoCloseTags': false });
    await page.waitForTimeout(2000);
    await newLineAfter('80');
    await type('<description>');
    await page.waitForTimeout(700);
    await type('Hi</');
    await accept('</description>');
    assert.equal((await lines('Hi').innerText()).trim(), '<description>Hi</description>');
    configure({});
    await command('File: Revert File');
  });

  it('writes the root of an empty file', async () => {
    await openFile('Blank__c.field-meta.xml');
    await page.locator('.editor-instance .view-lines').click();
    await type('<');
    await accept('CustomField');
    await type('Quiz');
    await page.keyboard.press('Tab');
    await offered('AutoNumber').waitFor();
    await shoot('metadata-root');
    await page.keyboard.press('Escape');
    await command('File: Save');
    await until(() => read(`${FIELDS}/Blank__c.field-meta.xml`) !== '');
    assert.equal(
      read(`${FIELDS}/Blank__c.field-meta.xml`),
      xml('CustomField', '    <fullName>Blank__c</fullName>\n    <label>Quiz</label>\n    <type>AutoNumber</type>'),
    );
  });

  it('adds a field from the Explorer, to a permission set and a manifest too', async () => {
    await page.locator('.explorer-item', { hasText: 'Visit__c.object' }).click({ button: 'right' });
    await page.waitForTimeout(500);
    await page.locator('.monaco-menu .action-item', { hasText: 'New field' }).click();
    await page.locator('.quick-input-title', { hasText: 'What type of field on Visit__c? (1/2)' }).waitFor();
    await shoot('new-field-type');
    await answer('Picklist');
    await answer('note', 'API name (2/3)');
    await page.locator('.quick-input-message', { hasText: 'Visit__c already has a field Note__c' }).waitFor();
    await shoot('new-field-taken');
    await answer('Line_Of_Work');
    await answer('R&D, <Sales>', 'Which values? (3/3)');
    await page.locator('.quick-input-title', { hasText: 'Add Visit__c.Line_Of_Work__c to' }).waitFor();
    for (const label of ['Planner', 'manifest/package.xml'])
      await page.locator('.quick-input-list .label-name', { hasText: label }).click();
    await shoot('new-field-offers');
    await page.locator('.quick-input-action .monaco-button', { hasText: 'OK' }).click();
    await toast('Added Line_Of_Work__c to 2 files').waitFor();
    await lines('<label>R&amp;D</label>').waitFor();
    assert.ok(read(PERMISSIONS).includes(permission('Visit__c.Line_Of_Work__c') + permission('Visit__c.Note__c')));
    assert.match(read('manifest/package.xml'), /Visit__c.Line_Of_Work__c/);
  });

  it('adds a formula to an open object file from the palette', async () => {
    await openFile('Site__c.object');
    await command('Metasmith: New field');
    await answer('Site__c', 'which object');
    await answer('Formula', 'What type');
    await answer('Visited', 'API name');
    await answer('Checkbox', 'What does the formula give');
    await answer('Size__c', 'The formula (5/5)');
    await page.locator('.quick-input-message', { hasText: 'Checkbox' }).waitFor();
    await answer('Size__c < TODAY()');
    await page.locator('.quick-input-title', { hasText: 'Add Site__c.Visited__c to' }).waitFor();
    await lines('<label>Visited</label>').waitFor();
    await shoot('new-field-object');
    await page.keyboard.press('Enter');
    await until(() => read('legacy/package.xml').includes('Site__c.Visited__c'));
    assert.match(read('legacy/objects/Site__c.object'), /<\/fields>\r\n\t<fields>\r\n\t\t<fullName>Visited__c/);
  });

  it('outlines and folds a permission set, and completes a whole entry', async () => {
    await openFile('Planner.permissionset-meta.xml');
    await newLineAfter('Planner');
    await type('tabSet');
    await accept('tabSettings');
    await type('Zone__c');
    await page.keyboard.press('Tab');
    await accept('None');
    await command('Focus on Outline View');
    await page.locator('.outline-tree .outline-element', { hasText: 'Visit__c.Note__c' }).waitFor();
    await page.locator('.outline-tree .outline-element', { hasText: 'tabSettings' }).waitFor();
    await shoot('metadata-outline');
    await code('Planner').click();
    await command('Fold Level 2');
    await lines('<editable>').first().waitFor({ state: 'detached' });
    assert.equal(await lines('</fieldPermissions>').count(), 2);
    await command('File: Revert File');
  });

  describe('beside Red Hat’s XML extension', () => {
    it('stops marking what that marks once it is installed, and keeps the fix', async () => {
      await openFile('Both__c.field-meta.xml');
      await command('Focus on Problems View');
      await problems('A raw &').waitFor();
      editor.installExtension(await redHatStandIn());
      await problems('The stand-in').waitFor({ timeout: 60_000 });
      await problems('A raw &').waitFor({ state: 'detached' });
      await problems('The stand-in').click();
      await code('FALSE').click();
      await page.keyboard.press('Control+.');
      await page.locator('.action-widget .monaco-list-row', { hasText: 'Write &amp;&amp;' }).waitFor();
      await shoot('metadata-neighbour');
      await page.keyboard.press('Escape');
    });

    it('marks it again when that stops validating', async () => {
      configure({ 'xml.validation.enabled': false });
      await problems('The stand-in').waitFor({ state: 'detached' });
      await problems('A raw &').waitFor();
    });

    it('leaves closing a tag to it', async () => {
      await newLineAfter('Checkbox');
      await type('<description>');
      await page.waitForTimeout(2000);
      assert.equal((await lines('<description>').innerText()).trim(), '<description></description>');
    });
  });
});
