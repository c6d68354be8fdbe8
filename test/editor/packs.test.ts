// Building packs and writing their scripts, in the packaged extension. Screenshots go to out/screenshots.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { plainFolder, writeFiles } from '../support/folders';
import { inFolder, PACK } from '../support/packs';
import { until } from '../support/until';
import { zipEntries } from '../support/zip';
import { useInstalledEditor } from './installed';

const RESOURCES = 'org/app/main/default/staticresources';
const TASK = { label: 'Pack as Geo', type: 'metasmith', pack: 'maps', staticResource: 'org', resourceName: 'Geo' };
const FILES = {
  ...inFolder('maps', { ...PACK, 'README.md': '![](shots/pin.png)', 'shots/pin.png': 'png' }),
  'org/sfdx-project.json': '{ "packageDirectories": [{ "path": "app" }] }',
  '.vscode/tasks.json': JSON.stringify({
    version: '2.0.0',
    tasks: [{ ...TASK, problemMatcher: [], group: { kind: 'build', isDefault: true } }],
  }),
};

describe('Component packs', function () {
  this.timeout(120_000);
  const workspace = plainFolder();
  let page;
  const opening = { workspace, shows: 'maps', prepare: () => writeFiles(workspace, FILES) };
  const { shoot, toast, command, openFile } = useInstalledEditor(opening, (editor) => (page = editor.page));

  it('are written under the name that Skuid loads, with a list of what was left out', async () => {
    await command('Metasmith: Build component pack as a static resource');
    const built = toast('mapsComponents.resource with 4 files. Left out README.md, shots/pin.png.');
    await built.waitFor();
    await shoot('pack built as a resource');
    await built.getByRole('button', { name: 'Show Left Out' }).click();
    await page.locator('.quick-input-list .label-name', { hasText: 'shots/pin.png' }).waitFor();
    await shoot('pack left out');
    await page.keyboard.press('Escape');
    const entries = await zipEntries(join(workspace, RESOURCES, 'mapsComponents.resource'));
    assert.deepEqual([...entries.keys()], Object.keys(PACK).sort());
  });

  it('take another name from a task', async () => {
    await command('Tasks: Run Build Task');
    await until(() => existsSync(join(workspace, RESOURCES, 'Geo.resource-meta.xml')));
    assert.ok((await zipEntries(join(workspace, RESOURCES, 'Geo.resource'))).has('runtime.js'));
    await shoot('pack task');
  });

  it('get jQuery’s methods in completion', async () => {
    await command('Metasmith: Add Skuid typings');
    await toast('Wrote 3 files').waitFor();
    await openFile('runtime.js');
    await page.locator('.editor-instance .view-lines').click();
    await page.keyboard.press('Control+End');
    await page.keyboard.insertText("\nskuid.$('<div>').fade");
    await until(async () => {
      await page.keyboard.press('Escape');
      await page.keyboard.press('Control+Space');
      await page.locator('.suggest-widget .monaco-list-row', { hasText: 'fadeToggle' }).waitFor({ timeout: 4000 });
      return true;
    });
    await shoot('pack completion');
  });
});
