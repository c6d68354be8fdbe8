// Typing a formula into XML, in the packaged extension. Screenshots go to out/screenshots.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { plainFolder, snapshotOf, writeFiles } from '../support/folders';
import { fieldFile, fieldXml, VISIT_PROJECT } from '../support/metadata';
import { until } from '../support/until';
import { useInstalledEditor } from './installed';

const FIELDS = 'objects/Visit__c/fields';
const LONG = `IF(Done__c,'${'a'.repeat(40)}','${'b'.repeat(40)}')`;
const written = (name: string, type: string, formula: string) => ({
  [`${FIELDS}/${name}.field-meta.xml`]: fieldXml(name, type, '@').replace('@', () => formula),
});

describe('typing a formula in XML', function () {
  this.timeout(120_000);
  const workspace = plainFolder();
  let page;
  const opening = { workspace, shows: 'objects', prepare };
  const { shoot, code, toast, answer, command, openFile, hover } = useInstalledEditor(
    opening,
    (editor) => (page = editor.page),
  );

  function prepare() {
    writeFiles(workspace, {
      ...VISIT_PROJECT,
      ...written('Typed__c', 'Checkbox', 'Done__c'),
      ...written('Section__c', 'Checkbox', '<![CDATA[Done__c]]>'),
      ...written('Raw__c', 'Checkbox', 'Done__c && Fee__c < 2 && ISBLNK(Note__c) && Rate__c<>1'),
      ...written('Owned__c', 'Text', 'Note__c'),
      ...fieldFile('Visit__c.Zone__c', 'Text'),
      ...fieldFile('Visit__c.Clock__c', 'Text', '/* America/Chicago */ LEFT(TEXT(Start__c - 6 / 24), 16)'),
      [`${FIELDS}/Tabs__c.field-meta.xml`]: fieldXml('Tabs__c', 'Text', LONG)
        .replaceAll('    ', '\t')
        .replaceAll('\n', '\r\n'),
      '.vscode/settings.json': '{}',
    });
  }

  const read = (name: string) => readFileSync(join(workspace, FIELDS, `${name}.field-meta.xml`), 'utf8');
  const type = (text: string, delay = 60) => page.keyboard.type(text, { delay });
  const problems = (text: string) => page.locator('.markers-panel .monaco-list-row', { hasText: text });
  const offered = (label: string) =>
    page.locator('.suggest-widget.visible .monaco-list-row', { hasText: label }).first();

  async function shows(formula: string) {
    const line = page.locator('.editor-instance .view-lines');
    await until(async () =>
      (await line.textContent()).replaceAll('\u00a0', ' ').includes(`<formula>${formula}</formula>`),
    );
  }

  /** Opens a field, with the cursor after the one name in its formula. */
  async function startAfter(field: string, name: string) {
    await openFile(`${field}.field-meta.xml`);
    await page.locator('.codelens-decoration a:visible', { hasText: 'Edit formula' }).waitFor();
    await code(name).dblclick({ position: { x: (await code(name).boundingBox()).width / 2, y: 5 } });
    await page.keyboard.press('ArrowRight');
  }

  it('escapes && and < as they are typed, however fast, and Undo takes that back', async () => {
    await startAfter('Typed__c', 'Done__c');
    await type(' && ');
    await shows('Done__c &amp;&amp; ');
    await page.keyboard.press('Control+Z');
    await shows('Done__c && ');
    await page.keyboard.press('Control+Y');
    await type('Fee__c<3 && Rate__c <= 1 && 1<>2', 0);
    await shows('Done__c &amp;&amp; Fee__c&lt;3 &amp;&amp; Rate__c &lt;= 1 &amp;&amp; 1&lt;>2');
    await page.locator('.squiggly-error').first().waitFor({ state: 'detached' });
    await shoot('escaped');
    await command('File: Revert File');
  });

  it('lets an escape be typed by hand, and escapes pasted text', async () => {
    await startAfter('Typed__c', 'Done__c');
    await type(' &amp;&amp; 1 &lt; 2 ', 120);
    await page.keyboard.insertText('&& 2 < 3');
    await shows('Done__c &amp;&amp; 1 &lt; 2 &amp;&amp; 2 &lt; 3');
    await command('File: Revert File');
  });

  it('escapes nothing in CDATA, or when told not to', async () => {
    await startAfter('Section__c', 'Done__c');
    await type(' && 1 < 2', 150);
    await shows('<![CDATA[Done__c && 1 < 2]]>');
    await command('File: Revert File');
    writeFiles(workspace, { '.vscode/settings.json': '{ "metasmith.autoEscape": false }' });
    await page.waitForTimeout(2000);
    await startAfter('Typed__c', 'Done__c');
    await type(' && 1 < 2', 150);
    await page.locator('.squiggly-error').first().waitFor();
    await shows('Done__c && 1 < 2');
    await command('File: Revert File');
  });

  it('reports raw characters once, checks the rest, and escapes them with Fix All', async () => {
    await openFile('Raw__c.field-meta.xml');
    await command('Focus on Problems View');
    await problems('5 places to escape').waitFor();
    await problems('Did you mean ISBLANK?').waitFor();
    assert.equal(await problems('A raw').count(), 1);
    await shoot('raw');
    await code('Done__c').click();
    await command('Fix All');
    await shows('Done__c &amp;&amp; Fee__c &lt; 2 &amp;&amp; ISBLNK(Note__c) &amp;&amp; Rate__c&lt;>1');
    await command('View: Toggle Panel Visibility');
    await command('File: Revert File');
  });

  it('completes Owner. to a form that deploys', async () => {
    await startAfter('Owned__c', 'Note__c');
    await type(' + Owner.', 150);
    await offered('Alias').waitFor();
    await type('Emai', 150);
    await offered('QueueEmail (Queue)').waitFor();
    await shoot('owner');
    await page.keyboard.press('Enter');
    await shows('Note__c + Owner:User.Email');
    await type(' + Owner:Q', 150);
    await offered('Queue').and(page.locator('.focused')).waitFor();
    await page.keyboard.press('Enter');
    await offered('QueueName').click();
    await shows('Note__c + Owner:User.Email + Owner:Queue.QueueName');
    await command('File: Revert File');
  });

  it('formats with the file’s tabs, depth and line ends, which the formula’s own tab leaves out', async () => {
    await openFile('Tabs__c.field-meta.xml');
    await command('Metasmith: Format formulas');
    await page.locator('.tab.active.dirty').waitFor();
    await command('File: Save');
    await until(() => /<formula>IF\(\r\n\t\tDone__c,\r\n\t\t'a+',\r\n\t\t'b+'\r\n\t\)</.test(read('Tabs__c')));
    await shoot('formatted');
    await command('Metasmith: Edit formula');
    await page.locator('.editor-instance .view-line', { hasText: /^\)$/ }).waitFor();
  });

  it('mends a fixed offset with its quick fix', async () => {
    await openFile('Clock__c.field-meta.xml');
    await page.locator('.squiggly-warning').first().waitFor();
    await page.keyboard.press('F8');
    await page.keyboard.press('Escape');
    await page.keyboard.press('Control+.');
    await page
      .locator('.action-widget .monaco-list-row.focused', { hasText: 'Use the offset of America/Chicago' })
      .waitFor();
    await shoot('local-time-fix');
    await page.keyboard.press('Enter');
    await page.locator('.tab.active.dirty').waitFor();
    await page.locator('.squiggly-warning').first().waitFor({ state: 'detached' });
    await command('File: Save');
    await until(() => !read('Clock__c').includes('6 / 24'));
    assert.doesNotMatch(await (await hover('LEFT', 'True local time')).innerText(), /wrong/);
  });

  it('adds a local-time field for each record’s own zone', async () => {
    await openFile('Clock__c.field-meta.xml');
    await command('Metasmith: Add local-time field');
    await answer('Visit__c', 'which object');
    await answer('Start__c', 'Which datetime');
    await answer('own zone', 'Whose local time');
    await answer('Zone__c', 'Which field holds the zone’s id, such as America/Chicago? (4/7)');
    await answer('Site_Start', 'API name');
    await answer('HH:mm z', 'The layout');
    await answer(workspace, 'Where to write the files (7/7)');
    await page.locator('.tab.active', { hasText: 'Site_Start__c' }).waitFor();
    await toast('Wrote').waitFor();
    await shoot('zone-field');
    const files = snapshotOf(workspace);
    const apex = Object.keys(files).filter((path) => /\.(cls|trigger)$/.test(path));
    assert.ok(apex.some((path) => path.endsWith('.trigger') && files[path].includes('on Visit__c')));
    assert.ok(apex.some((path) => path.endsWith('.cls') && files[path].includes('Zone__c')));
    assert.match(read('Site_Start__c'), /Site_Start_UTC_Offset__c/);
  });
});
