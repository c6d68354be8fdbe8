// A formula in its own tab, in the packaged extension. Screenshots go to out/screenshots.
import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { plainFolder, writeFiles } from '../support/folders';
import { fieldXml } from '../support/metadata';
import { until } from '../support/until';
import { useInstalledEditor } from './installed';

const NAMES = ['Reopened', 'Ghost', 'Follows', 'Clash', 'Gone', 'Moved', 'Named', 'Reloaded'];
const pathOf = (name: string) => `objects/Kiln__c/fields/${name}__c.field-meta.xml`;

describe('Edit formula', function () {
  this.timeout(120_000);
  const workspace = plainFolder();
  let page;
  const write = (name: string, formula: string) =>
    writeFiles(workspace, { [pathOf(name)]: fieldXml(`${name}__c`, 'Number', formula) });
  const prepare = () => NAMES.forEach((name) => write(name, '100'));
  const opening = { workspace, shows: 'objects', prepare };
  const { shoot, code, toast, command, openFile } = useInstalledEditor(opening, (editor) => (page = editor.page));

  const saved = (name: string) =>
    /<formula>(.*)<\/formula>/s.exec(readFileSync(join(workspace, pathOf(name)), 'utf8'))[1];
  const tab = (name: string, state = '') => page.locator(`.tab${state}`, { hasText: `${name}__c.formula` });
  const shows = (text: RegExp) => page.locator('.editor-instance .view-line', { hasText: text }).first().waitFor();
  const problems = (text: string) => page.locator('.markers-panel .monaco-list-row', { hasText: text });

  async function edit(name: string) {
    await openFile(`${name}__c.field-meta.xml`);
    await page.locator('.codelens-decoration a:visible', { hasText: 'Edit formula' }).click();
    await tab(name, '.active').waitFor();
    await shows(/^\d+/);
  }

  async function append(text: string) {
    await page.locator('.editor-instance .view-lines').click();
    await page.keyboard.press('Control+End');
    await page.keyboard.insertText(text);
    await page.locator('.tab.active.dirty').waitFor();
  }

  async function save(name: string, expected: string) {
    await page.keyboard.press('Control+S');
    await until(() => saved(name) === expected);
    await tab(name, ':not(.dirty)').waitFor();
  }

  beforeEach(async () => {
    await command('View: Close All Editors');
    await command('Notifications: Clear All Notifications');
  });

  it('opens the current text again after its tab was closed, and saves it more than once', async () => {
    await edit('Reopened');
    await command('View: Close Editor');
    write('Reopened', '200');
    await shows(/200/);
    await edit('Reopened');
    await shows(/^200$/);
    await append(' + 1');
    await save('Reopened', '200 + 1');
    await append('5');
    await save('Reopened', '200 + 15');
    assert.equal(await page.locator('.notification-list-item').count(), 0);
  });

  it('takes its findings along when it is closed, and has them again when it is opened', async () => {
    write('Ghost', '1 + NOPE()');
    await command('Focus on Problems View');
    await edit('Ghost');
    await problems('Ghost__c.formula').waitFor();
    await command('View: Close Editor');
    await problems('Ghost__c.formula').waitFor({ state: 'detached' });
    await edit('Ghost');
    await problems('Ghost__c.formula').waitFor();
    await command('View: Toggle Panel Visibility');
  });

  it('follows its file while it has no edits', async () => {
    await edit('Follows');
    write('Follows', '300');
    await shows(/^300$/);
    await command('View: Close Other Editors in Group');
    write('Follows', '400');
    await shows(/^400$/);
  });

  it('keeps unsaved text when its file changes, and compares before it overwrites', async () => {
    await edit('Clash');
    await append(' + 1');
    write('Clash', '999');
    await toast('Clash__c has changed in its file').waitFor();
    await page.keyboard.press('Control+S');
    await toast('is newer').waitFor();
    await shoot('draft-conflict');
    assert.equal(saved('Clash'), '999');
    await toast('is newer').getByRole('button', { name: 'Compare' }).click();
    await page.locator('.monaco-diff-editor .view-line', { hasText: '999' }).first().waitFor();
    await shoot('draft-compare');
    await page.locator('.editor-actions [aria-label^="Use your changes"]').click();
    await until(() => saved('Clash') === '100 + 1');
  });

  it('says so when its formula is gone, and saves once it is back', async () => {
    await edit('Gone');
    await append(' + 2');
    rmSync(join(workspace, pathOf('Gone')));
    await toast('Gone__c is no longer in Gone__c.field-meta.xml').waitFor();
    await page.keyboard.press('Control+S');
    const message = await toast('Failed to save').innerText();
    await shoot('draft-gone');
    assert.match(message, /no longer in.*still in its tab/);
    assert.doesNotMatch(message, /[{}]|%7B/);
    write('Gone', '100');
    await toast('Failed to save').getByRole('button', { name: 'Retry' }).click();
    await until(() => saved('Gone') === '100 + 2');
  });

  it('goes with its file when that is renamed, unsaved text and all', async () => {
    await edit('Moved');
    await append(' + 3');
    await page.locator('.explorer-item', { hasText: 'Moved__c' }).click();
    await page.keyboard.press('F2');
    await page.locator('.explorer-item input').fill('Arrived__c.field-meta.xml');
    await page.keyboard.press('Enter');
    await tab('Arrived', '.dirty').waitFor();
    await tab('Moved').waitFor({ state: 'detached' });
    await tab('Arrived').click();
    await shows(/^100\s\+\s3$/);
    await shoot('draft-moved');
    await save('Arrived', '100 + 3');
    assert.equal(await page.locator('.notification-list-item').count(), 0);
  });

  it('goes with its field when that is renamed', async () => {
    await edit('Named');
    await openFile('Named__c.field-meta.xml');
    await code('Named__c').click();
    await page.keyboard.press('F2');
    await page.locator('.rename-input').fill('Called__c');
    await page.keyboard.press('Enter');
    await page.locator('.monaco-button:visible', { hasText: 'Apply' }).first().click();
    await tab('Called').waitFor();
    await tab('Named').waitFor({ state: 'detached' });
    await command('File: Save All Files');
  });

  it('keeps unsaved text over a reload, and still notices a change in between', async () => {
    async function reload(meanwhile = () => undefined) {
      // VS Code backs unsaved text up a second after the last key.
      await page.waitForTimeout(2500);
      const url = page.url();
      await page.goto('about:blank');
      meanwhile();
      await page.goto(url);
      await tab('Reloaded', '.dirty').click({ timeout: 60_000 });
      await shows(/^100\s\+\s4/);
      await page.locator('.editor-instance .view-lines').click();
    }
    page.on('dialog', (dialog) => dialog.accept());
    await edit('Reloaded');
    await append(' + 4');
    await reload();
    await save('Reloaded', '100 + 4');
    await append('4');
    await reload(() => write('Reloaded', '777 + 7'));
    await page.keyboard.press('Control+S');
    await toast('is newer').waitFor();
    assert.equal(saved('Reloaded'), '777 + 7');
  });
});
