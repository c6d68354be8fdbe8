// The status item, the rules' pages and the walkthrough, in the packaged extension. Screenshots go to out/screenshots.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { metasmithJson } from '../support/cli';
import { until } from '../support/until';
import { exampleWorkspace } from './codeServer';
import { useInstalledEditor } from './installed';

describe('finding one’s way', function () {
  this.timeout(120_000);
  const workspace = exampleWorkspace();
  let editor;
  let page;
  const opening = { workspace, shows: 'field-service' };
  const { shoot, panel, toast, answer, command, openFile } = useInstalledEditor(opening, (started) => {
    editor = started;
    page = editor.page;
  });

  const status = (text: string) => page.locator('.statusbar-item', { hasText: text });
  const row = (text: string) => page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first();
  const problems = (text: string) => page.locator('.markers-panel .monaco-list-row', { hasText: text }).first();
  const activeTab = (text: string) => page.locator('.tab.active', { hasText: text }).first();

  async function press(step: string, button: string) {
    const entry = page.locator('.getting-started-step:visible', { hasText: step });
    if (!(await entry.isVisible())) {
      await command('Welcome: Open Walkthrough');
      await row('Metasmith').click();
    }
    await entry.locator('.step-title').click();
    // The step takes the focus once its picture has loaded, which would close a list.
    await page.waitForTimeout(1500);
    await entry.locator('.monaco-button', { hasText: button }).click();
  }

  it('tells what was checked, and lists the formulas at a click', async () => {
    const { files, formulas, findings } = metasmithJson(['check', '.'], { cwd: workspace });
    await status(`Metasmith: ${files} files, ${formulas} formulas, ${findings.length} finding`).click();
    await row('ServiceAppointment.Call_Out_Fee__c').waitFor();
    await shoot('formula-list');
    await answer('validation rule');
    await activeTab('Emergency_Within_A_Day').waitFor();
    await status('Metasmith:').click();
    await page.locator('.quick-input-box input').fill('Call_Out');
    await row('Call_Out_Fee__c').hover();
    await row('Call_Out_Fee__c').getByLabel('Edit formula').click();
    await activeTab('Call_Out_Fee__c.formula').waitFor();
    await command('View: Close All Editors');
  });

  it('opens a rule’s page from Problems, and from a hover', async () => {
    await command('Focus on Problems View');
    await problems('time/current-offset').locator('a', { hasText: 'time/current-offset' }).click();
    await panel().locator('h1', { hasText: 'time/current-offset' }).waitFor();
    await shoot('rule-page');
    await command('View: Close All Editors');
    await openFile('Customer_Start__c.field-meta.xml');
    await page.locator('.squiggly-warning').first().waitFor();
    await page.keyboard.press('F8');
    await page.keyboard.press('Escape');
    await command('Show or Focus Hover');
    await page.locator('.monaco-hover:visible a.code-link').click();
    await panel().locator('h1', { hasText: 'time/current-offset' }).waitFor();
    await command('View: Close All Editors');
    await command('View: Toggle Panel Visibility');
  });

  describe('the walkthrough in a project', () => {
    beforeEach(() => command('View: Close All Editors'));

    it('shows the problems, however often it is asked', async () => {
      await press('See faults', 'Show problems');
      await press('See faults', 'Show problems');
      await problems('Customer_Start__c').waitFor();
      assert.equal(await page.locator('.getting-started-step', { hasText: 'Open your project' }).count(), 0);
      await command('View: Toggle Panel Visibility');
    });

    it('previews one of its formulas, and opens the zones’ setting', async () => {
      await press('Preview a formula', 'Preview a formula');
      await row('Local_Start__c').waitFor();
      await answer('ServiceAppointment.Local_Start__c', 'Preview which formula?');
      await panel().locator('h1', { hasText: 'Local_Start__c' }).waitFor();
      await command('View: Close All Editors');
      await press('Preview a formula', 'Choose your zones');
      await page.locator('.settings-editor .setting-item-label', { hasText: 'Zones' }).waitFor();
      await command('View: Close All Editors');
    });

    it('starts a local-time field', async () => {
      await press('Get local time right', 'Add local-time field');
      await page.locator('.quick-input-title', { hasText: 'which object' }).waitFor();
      await answer('ServiceAppointment');
      await answer('SchedStartTime', 'Which datetime');
      await answer('own zone', 'Whose local time');
      await row('Local_Start_Timezone__c').waitFor();
      await page.keyboard.press('Escape');
    });

    it('makes a pack, and builds it', async () => {
      await press('Build a component pack', 'New component pack');
      await answer('kiln', 'id');
      await answer('Plain', 'What kind');
      await toast('Wrote').waitFor();
      await press('Build a component pack', 'Build component pack');
      await answer('kiln', 'Which component pack');
      await until(() => existsSync(join(workspace, 'kiln/kiln.zip')));
    });
  });

  describe('the walkthrough in an empty window', () => {
    before(async () => {
      await page.goto(`http://${editor.host}/?ew=true`);
      await page.locator('.part.statusbar').waitFor({ timeout: 60_000 });
    });

    it('shows a faulty formula with its finding', async () => {
      await press('See faults', 'Try a faulty formula');
      await page.locator('.squiggly-error').first().waitFor();
      await press('See faults', 'Show problems');
      await problems('Did you mean ISBLANK?').waitFor();
      await shoot('walkthrough-check');
      await command('View: Toggle Panel Visibility');
      await page.locator('.editor-instance .view-lines').click();
      await command('View: Revert and Close Editor');
    });

    it('previews an example', async () => {
      await press('Preview a formula', 'Preview a formula');
      await panel().locator('h1', { hasText: 'Opportunity.Untitled' }).waitFor();
      await shoot('walkthrough-preview');
      await page.locator('.editor-instance .view-lines').click();
      await command('View: Revert and Close Editor');
      await command('View: Close All Editors');
    });

    it('leads from what needs a folder or a pack to getting one', async () => {
      await press('Build a component pack', 'Build component pack');
      await toast('No component pack').getByRole('button', { name: 'New Component Pack' }).click();
      await toast('Open a folder first').waitFor();
      await command('Notifications: Clear All Notifications');
      await press('Get local time right', 'Add local-time field');
      await toast('Open a folder first').getByRole('button', { name: 'Open Folder' }).click();
      await page.locator('.quick-input-title', { hasText: 'Open Folder' }).waitFor();
      await page.keyboard.press('Escape');
      await press('Open your project', 'Open a folder');
      await page.locator('.quick-input-title', { hasText: 'Open Folder' }).waitFor();
      await shoot('walkthrough-open');
    });
  });
});
