import assert from 'node:assert/strict';
import { writeFiles } from '../support/folders';
import { exampleWorkspace } from './codeServer';
import { useInstalledEditor } from './installed';

const page = (formula, type = 'TEXT') => `<?xml version="1.0"?>
<skuid__page>
  <models>
    <model id="Visits" datasource="Ui-Only">
      <fields>
        <field id="Out" uionly="true" displaytype="FORMULA" returntype="${type}">
          <formula>${formula}</formula>
        </field>
      </fields>
    </model>
  </models>
</skuid__page>
`;

describe('Skuid pages in the editor', function () {
  this.timeout(120_000);
  const workspace = exampleWorkspace();
  let browser;

  const record = { Name: 'Depot', skuid__Layout__c: page('MIDNIGHT(NOW(), "Europe/Londn")') };
  const prepare = () =>
    writeFiles(workspace, {
      'skuid-pages/Slot.xml': page('FORMAT_DATE("DD, d MM", NOW())', 'DATETIME'),
      'skuid-pages/Depot Overview': page('DATE_ADD(NOW(), 1, HUOR)'),
      'skuid-pages/Dawn.xml': page('MIDNIGHT(NOW(), ZONE)', 'DATETIME'),
      'skuid-pages/DepotPages.json': JSON.stringify([record], null, 2),
    });
  const { shoot, code, command, openFile, hover } = useInstalledEditor(
    { workspace, shows: 'skuid-pages', prepare },
    (editor) => (browser = editor.page),
  );

  it('warns of formatted text in a Datetime field, and mends the return type', async () => {
    await openFile('Slot.xml');
    await hover('FORMAT_DATE', 'holds only ISO 8601');
    await shoot('skuid-return-type');
    await code('FORMAT_DATE').click();
    await command('Quick Fix');
    await browser.locator('.action-widget .monaco-list-row', { hasText: 'Return text' }).waitFor();
    await browser.keyboard.press('Enter');
    await code('"TEXT"').waitFor();
    await command('File: Save');
  });

  it('completes a zone between its quotes', async () => {
    await openFile('Dawn.xml');
    await code('ZONE').dblclick();
    await browser.keyboard.press('Delete');
    await browser.keyboard.type('"lond', { delay: 150 });
    await browser.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'Europe/London' }).waitFor();
    await shoot('skuid-zone-completion');
    await browser.keyboard.press('Enter');
    await browser.locator('.view-line', { hasText: /MIDNIGHT\(NOW\(\),\s"Europe\/London"\)/ }).waitFor();
    await command('File: Save');
  });

  it('checks a page with no .xml once it is open', async () => {
    await openFile('Depot Overview');
    await hover('HUOR', 'Did you mean HOUR?');
  });

  it('checks a page pack, and names the page', async () => {
    await browser.keyboard.press('Control+Shift+M');
    const problem = browser.locator('.markers-panel .monaco-list-row', { hasText: 'In the page Depot, line 7' });
    assert.match(await problem.innerText(), /Did you mean Europe\/London\?/);
    await problem.click();
    await browser.locator('.tab.active', { hasText: 'DepotPages.json' }).waitFor();
    await shoot('skuid-page-pack');
  });
});
