// The preview of rules and of formulas that are not about clocks.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from '../support/folders';
import { escaped, fieldFile, picklist } from '../support/metadata';
import { ruleXml } from '../support/rules';
import { until } from '../support/until';
import { exampleWorkspace } from './codeServer';
import { useInstalledEditor } from './installed';

const SOURCE = 'field-service/force-app/main/default/';
const RULES = `${SOURCE}objects/Opportunity/validationRules`;
const DISCOUNT = `AND(
        OR(ISNEW(), ISCHANGED(Discount__c)),
        Discount__c > 0.2,
        ISPICKVAL(Deal_Type__c, "Renewal"),
        ISBLANK(Discount_Reason__c),
        NOT($Permission.Skip_Validation)
    )`;
const MESSAGE = 'Give a reason for a renewal discount above 20%.';

describe('the workbench', function () {
  this.timeout(120_000);
  const workspace = exampleWorkspace();
  let editor;
  let page;

  const prepare = () =>
    writeFiles(workspace, {
      ...fieldFile('Opportunity.Discount__c', 'Percent', undefined, '', SOURCE),
      ...fieldFile('Opportunity.Discount_Reason__c', 'Text', undefined, '', SOURCE),
      ...fieldFile('Opportunity.Deal_Type__c', 'Picklist', undefined, picklist('New', 'Renewal'), SOURCE),
      ...fieldFile('Opportunity.Seats__c', 'Number', undefined, '', SOURCE),
      ...fieldFile('Opportunity.Seat_Price__c', 'Currency', 'Amount / Seats__c', '', SOURCE),
      [`${RULES}/Discount_Reason.validationRule-meta.xml`]: ruleXml(escaped(DISCOUNT), {
        name: 'Discount_Reason',
        message: MESSAGE,
      }),
      [`${RULES}/Late.validationRule-meta.xml`]: ruleXml(escaped('CloseDate < TODAY()'), {
        name: 'Late',
        message: escaped('<img src=x> is past.'),
      }),
      [`${RULES}/Dead.validationRule-meta.xml`]: ruleXml('AND(Amount > 100, 0 > Amount)', { name: 'Dead' }),
      [`${RULES}/Orphan.validationRule-meta.xml`]: ruleXml('ISNULL(AccountId)', { name: 'Orphan' }),
      'deals.csv': 'Opportunity Name,CloseDate\nOld,18 Mar 2001\nNew,18 Mar 2099\nTotal,\n',
    });
  const { shoot, panel, code, toast, answer, command, openFile, hover } = useInstalledEditor(
    { workspace, shows: 'field-service', prepare },
    (started) => {
      editor = started;
      page = started.page;
    },
  );

  const result = (text) => panel().locator('main:not(.stale) .result', { hasText: text }).waitFor();
  const input = (name) => panel().getByLabel(`Value of ${name}`, { exact: true });
  const entry = (text) => panel().locator('.entry', { hasText: text }).first();
  const highlights = () => page.locator('.editor-instance .view-overlays [class*=TextEditorDecorationType]');

  /** The hover shows its link and all of its text with no scrolling. */
  async function assertFits(shown) {
    const content = shown.locator('.monaco-hover-content');
    assert.ok(await content.evaluate(({ scrollHeight, clientHeight }) => scrollHeight <= clientHeight + 1));
  }

  it('hovers a rule with a save that it blocks and one that it lets through', async () => {
    await openFile('Discount_Reason.validationRule-meta.xml');
    const shown = await hover('ISCHANGED', 'Blocks the save');
    assert.match(
      await shown.innerText(),
      /Blocks the save: Give a reason[^]*Discount__c = 25%[^]*Saves with Discount_Reason__c/,
    );
    await assertFits(shown);
    await shoot('rule-hover');
    await shown.locator('a', { hasText: 'Open the preview' }).click();
  });

  it('opens on the blocked example, with only the inputs that matter', async () => {
    await result(`Blocks the save: ${MESSAGE}`);
    await page.keyboard.press('Control+B');
    assert.equal(await input('Discount__c').inputValue(), '25');
    assert.equal(await panel().locator('#now, #user-zone, .absent, .failed').count(), 0);
    await until(async () => (await highlights().count()) === 5);
    await shoot('rule-blocked');
  });

  it('applies an input as it is typed, and shows what decided', async () => {
    await input('Discount__c').fill('');
    await input('Discount__c').pressSequentially('15', { delay: 400 });
    await result('Saves');
    assert.equal(await input('Discount__c').inputValue(), '15');
    await until(
      async () => (await panel().locator('.part.decisive .source').allInnerTexts()).join() === 'Discount__c > 0.2',
    );
    assert.equal(await panel().locator('.part.skipped', { hasText: 'not evaluated' }).count(), 4);
    await until(async () => (await highlights().count()) === 1);
    await shoot('rule-saves');
  });

  it('explains a value that cannot be read, and goes on once it can', async () => {
    await input('Discount__c').fill('lots');
    await panel().locator('.problem', { hasText: 'Discount__c takes a Number' }).waitFor();
    await input('Discount__c').fill('30');
    await result('Blocks the save');
  });

  it('switches to an edit, where only a change is blocked', async () => {
    await panel().getByRole('button', { name: 'Edit', exact: true }).click();
    await result('Saves');
    const old = panel().getByLabel('Old value of Discount__c');
    assert.equal(await old.inputValue(), '30');
    await input('Discount__c').fill('35');
    await result('Blocks the save');
    assert.equal(await old.inputValue(), '30');
    await panel().getByRole('button', { name: 'New', exact: true }).click();
    await old.waitFor({ state: 'detached' });
    await panel().getByRole('button', { name: 'Edit', exact: true }).click();
    assert.equal(await old.inputValue(), '30');
  });

  it('keeps a sample under a name, and saves all as tests only once', async () => {
    await panel().locator('#sample-name').fill('A raised discount');
    await panel().locator('#keep').click();
    await entry('A raised discount').waitFor();
    await panel().locator('#save').click();
    await toast('new samples').waitFor();
    const file = join(workspace, 'field-service/.metasmith/Opportunity.Discount_Reason.samples.json');
    const saved = readFileSync(file, 'utf8');
    assert.deepEqual(
      JSON.parse(saved)
        .samples.slice(0, 3)
        .map(({ name, expected }) => `${name}: ${expected.value}`),
      ['A raised discount: true', 'Blocks the save: true', 'Saves: false'],
    );
    await panel().locator('#save').click();
    assert.doesNotMatch(await toast('all of these samples already').innerText(), /another result/);
    assert.equal(readFileSync(file, 'utf8'), saved);
    await command('Notifications: Clear All Notifications');
  });

  it('looks right in light and dark themes, wide and narrow', async () => {
    for (const [name, theme] of [
      ['light', 'Light Modern'],
      ['dark', 'Dark Modern'],
    ]) {
      await command('Preferences: Color Theme');
      await page.getByPlaceholder(/Select Color Theme/).waitFor();
      await answer(theme);
      await panel().locator(`body.vscode-${name}`).waitFor();
      await until(async () => (await highlights().count()) === 5);
      await shoot(`rule-${name}`);
      await page.setViewportSize({ width: 800, height: 900 });
      const fits = (html) => html.clientWidth < 480 && html.scrollWidth <= html.clientWidth;
      await until(() => panel().locator('html').evaluate(fits));
      await shoot(`rule-${name}-narrow`);
      await page.setViewportSize({ width: 1440, height: 900 });
    }
  });

  it('loads records, says what it left out, and keeps a message inert', async () => {
    await code('ISNEW').click();
    await openFile('Late.validationRule-meta.xml');
    await result('Blocks the save: <img src=x> is past.');
    assert.equal(await panel().locator('main img').count(), 0);
    await panel().locator('#now').waitFor();
    await panel().locator('#records').click();
    await page.locator('.quick-input-list .monaco-list-row').first().waitFor();
    await answer(join(workspace, 'deals.csv'), 'Records to preview');
    await entry('Line 3').waitFor();
    assert.match(await panel().locator('.notes').innerText(), /left out: "Opportunity Name"[^]*Line 4 holds totals/);
    await entry('Line 3').click();
    await result('Saves');
    assert.equal(await input('CloseDate').inputValue(), '2099-03-18');
    await shoot('rule-records');
  });

  it('remembers each formula’s inputs and samples, after a reload too', async () => {
    // The editor writes its storage every few seconds.
    await page.waitForTimeout(6000);
    await editor.open(workspace);
    await openFile('Discount_Reason.validationRule-meta.xml');
    await command('Metasmith: Preview formula');
    await entry('A raised discount').waitFor();
    assert.equal(await input('Discount__c').inputValue(), '35');
    await entry('Agreed by phone').click();
    await result('Saves');
    assert.equal(await input('Discount_Reason__c').inputValue(), 'Agreed by phone');
  });

  it('leads with an ordinary record that gives #Error!', async () => {
    await code('ISNEW').click();
    await openFile('Seat_Price__c.field-meta.xml');
    const shown = await hover('Amount', 'Division by zero');
    assert.match(await shown.innerText(), /#Error! Division by zero with Amount = 120, Seats__c = 0\s+Result/);
    await assertFits(shown);
    await shoot('error-hover');
  });

  it('warns of a rule that never fires', async () => {
    await openFile('Dead.validationRule-meta.xml');
    await hover(/^0$/, 'This rule never fires: Amount > 100 and 0 > Amount cannot both be true.');
    await panel().locator('.notes', { hasText: 'No example was found for "Blocks the save"' }).waitFor();
    await shoot('never-fires');
  });

  it('says why a null test blocks nothing, and blocks once that is fixed', async () => {
    await openFile('Orphan.validationRule-meta.xml');
    await panel().locator('.notes', { hasText: 'ISNULL never sees AccountId as empty' }).waitFor();
    await hover('ISNULL', 'it counts as text');
    await shoot('doubtful-null-test');
    await code('ISNULL').click();
    await command('Quick Fix');
    await page.locator('.action-widget .monaco-list-row', { hasText: 'ISBLANK' }).waitFor();
    await page.keyboard.press('Enter');
    await result('Blocks the save');
    await command('File: Save');
  });

  it('fits a clock’s hover too, with what it assumed', async () => {
    await command('View: Close All Editors');
    await openFile('Customer_Start__c.field-meta.xml');
    await assertFits(await hover('LEFT', 'Assumed:'));
  });
});
