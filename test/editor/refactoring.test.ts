// Finding, renaming and deleting a field in the packaged extension. Screenshots go to out/screenshots.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { plainFolder, snapshotOf, writeFiles } from '../support/folders';
import { fieldFile, packageXml, xml } from '../support/metadata';
import { access, classes, layout, STUDIO } from '../support/studio';
import { until } from '../support/until';
import { useInstalledEditor } from './installed';

const PEAK = 'objects/Kiln__c/fields/Peak__c.field-meta.xml';
const CLASS = 'classes/Timer0.cls';
const LAYOUT = 'layouts/Kiln__c-Main.layout-meta.xml';
const apex = (name: string) =>
  `public class Timer0 {\n  void heat(Kiln__c kiln, SObject row) {\n    kiln.${name} = 900;\n    row.put('Peak__c', 900);\n  }\n}\n`;
const FILES = {
  ...STUDIO,
  ...classes(1),
  ...fieldFile('Firing__c.Peak__c', 'Number'),
  'sfdx-project.json': '{ "packageDirectories": [{ "path": "." }] }',
  [CLASS]: apex('Peak__c'),
  [LAYOUT]: xml('Layout', layout('Peak__c')),
  'permissionsets/Potter.permissionset-meta.xml': xml(
    'PermissionSet',
    `${access('Kiln__c.Peak__c')}\n<label>Potter</label>`,
  ),
  'manifest/package.xml': packageXml({ CustomField: ['Kiln__c.Peak__c', 'Kiln__c.Twice__c'] }),
};

describe('changing a field in the editor', function () {
  this.timeout(120_000);
  const workspace = plainFolder();
  let page;
  const prepare = () => writeFiles(workspace, FILES);
  const opening = { workspace, shows: 'objects', prepare };
  const { shoot, code, toast, command, openFile } = useInstalledEditor(opening, (editor) => (page = editor.page));
  const button = (text: string | RegExp) => page.locator('.monaco-button:visible', { hasText: text }).first();

  it('completes a field after its object, ahead of Emmet', async () => {
    await openFile('Potter.permissionset-meta.xml');
    await code('Kiln__c.Peak__c').click();
    await page.keyboard.press('End');
    await page.keyboard.press('Enter');
    await page.keyboard.insertText('<fieldPermissions><field></field></fieldPermissions>');
    for (const key of Array.from('</field></fieldPermissions>', () => 'ArrowLeft')) await page.keyboard.press(key);
    await page.keyboard.type('Kiln__c.Fu', { delay: 150 });
    await page.locator('.suggest-widget.visible .monaco-list-row.focused', { hasText: 'Fuel__c' }).waitFor();
    await shoot('name-completion');
    await page.keyboard.press('Enter');
    await code('Kiln__c.Fuel__c').waitFor();
    await command('File: Revert File');
  });

  it('goes from Apex to the field, whose lens counts its uses and lists them', async () => {
    await openFile('Timer0.cls');
    await until(async () => {
      await page.keyboard.press('Control+G');
      await page.keyboard.type('3:12\n');
      await page.keyboard.press('F12');
      await page.locator('.tab.active', { hasText: 'Peak__c.field-meta.xml' }).waitFor({ timeout: 3000 });
      return true;
    });
    await page.locator('.codelens-decoration a', { hasText: '6 uses in 5 files' }).click();
    await page.locator('.peekview-widget .monaco-list-row', { hasText: 'Timer0.cls' }).waitFor();
    await shoot('uses');
    await page.keyboard.press('Escape');
  });

  it('previews a rename with a warning, applies what is ticked, lists the rest, and undoes it in one step', async () => {
    const before = snapshotOf(workspace);
    await code('Peak__c').click();
    await page.keyboard.press('F2');
    await page.locator('.rename-input').fill('Top_Heat__c');
    await page.keyboard.press('Enter');
    await toast('new, empty one').waitFor();
    const isTicked = (text: string) =>
      page.locator('.bulk-edit-panel .monaco-list-row', { hasText: text }).getByRole('checkbox').isChecked();
    assert.deepEqual([await isTicked('kiln.Peak'), await isTicked('row.put')], [true, false]);
    await shoot('rename-preview');
    assert.deepEqual(snapshotOf(workspace), before);

    await button('Apply').click();
    await until(() => snapshotOf(workspace)[CLASS] === apex('Top_Heat__c') && !(PEAK in snapshotOf(workspace)));
    await until(
      () =>
        snapshotOf(workspace)[PEAK.replace('Peak', 'Top_Heat')] === before[PEAK].replace('>Peak__c<', '>Top_Heat__c<'),
    );
    await toast('still stands in 1 place').getByRole('button', { name: 'Show them' }).click();
    await page.locator('.peekview-widget .monaco-list-row', { hasText: 'row.put' }).waitFor();
    await shoot('rename-left');
    await page.keyboard.press('Escape');

    await code('kiln').click();
    await page.keyboard.press('Control+Z');
    await until(async () => {
      const confirmation = button(/Undo in|^Yes$/);
      if (await confirmation.isVisible()) await confirmation.click();
      await command('File: Save All Files');
      return isDeepStrictEqual(snapshotOf(workspace), before);
    });
  });

  it('deletes a field after saying what uses it', async () => {
    await openFile('Twice__c.field-meta.xml');
    await code('Peak__c').click();
    await page.keyboard.press('F12');
    await page.locator('.tab.active', { hasText: 'Peak__c.field-meta.xml' }).waitFor();
    await command('Metasmith: Delete field');
    await page.locator('.monaco-dialog-box', { hasText: 'It stays in 3 places' }).waitFor();
    await shoot('delete-field');
    await button('Delete anyway').click();
    await until(() => !(PEAK in snapshotOf(workspace)) && !snapshotOf(workspace)[LAYOUT].includes('Peak__c'));
    assert.match(snapshotOf(workspace)['manifest/destructiveChangesPost.xml'], /<members>Kiln__c\.Peak__c</);
    await page.locator('.peekview-widget .monaco-list-row', { hasText: 'Twice__c' }).waitFor();
  });
});
