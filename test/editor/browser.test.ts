// The packaged extension, used as a person would. Screenshots go to out/screenshots.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { plainFolder, writeFiles } from '../support/folders';
import { fieldXml, packageXml, xml } from '../support/metadata';
import { until } from '../support/until';
import { zipEntries } from '../support/zip';
import { exampleWorkspace } from './codeServer';
import { useInstalledEditor, VSIX } from './installed';

const FIELDS = 'field-service/force-app/main/default/objects/ServiceAppointment/fields';

describe('the installed .vsix', function () {
  this.timeout(120_000);
  const workspace = exampleWorkspace();
  let editor;
  let page;

  const opening = { workspace, shows: 'field-service', prepare };
  const { shoot, panel, code, toast, answer, command, openFile, hover } = useInstalledEditor(opening, (started) => {
    editor = started;
    page = editor.page;
  });

  function prepare() {
    const hostile = 'HYPERLINK("https://example.com", "<img src=x onerror=alert(1)> [click](https://example.com)")';
    writeFiles(workspace, {
      [`${FIELDS}/Link__c.field-meta.xml`]: fieldXml('Link__c', 'Text', hostile),
      [`${FIELDS}/Rounded__c.field-meta.xml`]: fieldXml(
        'Rounded__c',
        'Number',
        'MAX(ROUND(Duration, 0), 1) + ROUND(Duration, 0)',
      ),
      'layouts/Case-Main.layout': '<Layout>\n<<<<<<< HEAD\n<a/>\n=======\n<b/>\n>>>>>>> topic\n</Layout>\n',
      'Blank.formula': '',
      'email/Visits/Booked.email':
        '<p>Dear {!NULLVALUE(Contact.FirstName, "customer")},</p>\n<p>{!UPER(Contact.LastName)}</p>\n',
      'objects/Case/webLinks/Map.webLink-meta.xml': xml(
        'WebLink',
        '<url>/apex/Map?q={!URLENCODE(Case.Subject)}&amp;z=3</url>',
      ),
      'Dates.cls': "String day = Datetime.now().format(\n'YYYY-MM-dd');",
      'field-service/manifest/sprint.xml': packageXml({ ApexPage: ['Zulu', 'Alpha'] }),
    });
  }

  it('is under 2.5 MB, with notices and no node_modules', async () => {
    const names = [...(await zipEntries(VSIX)).keys()];
    assert.ok(statSync(VSIX).size < 2_500_000);
    assert.ok(names.includes('extension/dist/THIRD-PARTY-NOTICES.txt'));
    assert.deepEqual(
      names.filter((name) => name.includes('node_modules')),
      [],
    );
  });

  it('colours a formula inside XML, and previews it in a hover', async () => {
    await openFile('Customer_Start__c.field-meta.xml');
    await page.locator('.squiggly-warning').first().waitFor();
    const colours = await Promise.all(
      ['LEFT', 'Zone', '24', 'SchedStartTime'].map((text) => code(text).getAttribute('class')),
    );
    assert.equal(new Set(colours).size, 4);
    const text = await (await hover('LEFT', 'True local time')).innerText();
    assert.match(text, /Before clocks go (forward|back)/);
    assert.match(text, /wrong: 1 hour (early|late)/);
    assert.match(text, /Assumed:/);
    await shoot('hover');
  });

  it('opens the panel from the hover’s link, with a year strip and a grid', async () => {
    await page.locator('.monaco-hover:visible a', { hasText: 'Open the preview' }).click();
    await panel().locator('h1', { hasText: 'ServiceAppointment.Customer_Start__c' }).waitFor();
    await page.keyboard.press('Control+B');
    await panel().locator('#now').fill('2027-01-15T17:00');
    await panel().locator('#add-zone').fill('kolkata');
    await panel().locator('#add-zone').press('Enter');
    await panel().locator('.strip', { hasText: 'Asia/Kolkata ✓ right all year' }).waitFor();
    await panel()
      .locator('.strip', { hasText: 'wrong from 2027-03-14 10:00Z to 2027-11-07 09:00Z, 1 hour early' })
      .waitFor();
    assert.match(
      await panel().locator('tr', { hasText: 'After the skipped hour' }).innerText(),
      /2027-03-14 02:00\s+✗ 1 hour early\s+local time 03\/14\/2027 3:00 AM PDT/,
    );
    await panel().locator('h1').click();
    await shoot('panel-dark');
  });

  it('adds a sample from the strip, by mouse and by keyboard', async () => {
    const strip = panel().locator('[role=slider]').first();
    await strip.click();
    await panel()
      .locator('tr', { hasText: /^2027-07-0/ })
      .locator('.cell.wrong')
      .waitFor();
    await panel()
      .getByLabel(/^Remove the sample/)
      .click();
    await panel()
      .getByLabel(/^Remove the sample/)
      .waitFor({ state: 'detached' });
    await page.mouse.move(5, 5);
    await page.waitForTimeout(1000);
    await strip.press('ArrowRight');
    await strip.press('Enter');
    await panel().locator('tr', { hasText: '2027-01-02 00:00Z' }).locator('.cell.right').first().waitFor();
    await panel()
      .getByLabel(/^Remove the sample/)
      .click();
    await panel()
      .getByLabel(/^Remove the sample/)
      .waitFor({ state: 'detached' });
  });

  it('shows each sub-expression’s value, linked to the source', async () => {
    await panel().locator('[id="cell 1 0"]').focus();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    const part = panel().locator('.part', { hasText: /^ifISBLANK/ });
    assert.equal(await part.locator('.value').innerText(), 'false');
    await part.locator('button').click();
    await page.locator('.editor-instance .selected-text').first().waitFor();
    await shoot('panel-trace');
  });

  it('looks right in light and high-contrast themes, wide and narrow', async () => {
    for (const [name, theme, className] of [
      ['light', 'Light Modern', 'vscode-light'],
      ['contrast', 'Dark High Contrast', 'vscode-high-contrast'],
      ['dark', 'Dark Modern', 'vscode-dark'],
    ]) {
      await command('Preferences: Color Theme');
      await page.getByPlaceholder(/Select Color Theme/).waitFor();
      await answer(theme);
      await panel().locator(`body.${className}`).waitFor();
      await shoot(`panel-${name}-wide`);
      await page.setViewportSize({ width: 800, height: 900 });
      await panel().locator('thead').waitFor({ state: 'hidden' });
      assert.ok(
        await panel()
          .locator('html')
          .evaluate((html) => html.scrollWidth <= html.clientWidth),
      );
      await shoot(`panel-${name}-narrow`);
      await page.setViewportSize({ width: 1440, height: 900 });
    }
  });

  it('lets the guess for an input be changed, and explains bad input', async () => {
    await panel().getByLabel('What Account.Current_UTC_Offset__c stands for').selectOption('stamped-offset');
    await panel().locator('.strip', { hasText: 'America/Los_Angeles ✓ right all year' }).waitFor();
    await shoot('panel-inputs');
    await panel().locator('#add-zone').fill('Mars/Olympus');
    await panel().locator('#add-zone').press('Enter');
    await panel().locator('.problem', { hasText: 'Unknown time zone "Mars/Olympus"' }).waitFor();
  });

  it('saves samples, which the Testing view then runs', async () => {
    await panel().locator('#save').click();
    await toast('new samples').waitFor();
    assert.ok(
      readdirSync(join(workspace, 'field-service/.metasmith')).includes(
        'ServiceAppointment.Customer_Start__c.samples.json',
      ),
    );
    await command('Focus on Test Explorer View');
    await page.locator('.test-explorer .monaco-list-row', { hasText: 'Customer_Start__c' }).waitFor();
    await command('Test: Run All Tests');
    await page.locator('.result-summary', { hasText: /^\s*(\d\d)\/\1/ }).waitFor();
    await shoot('testing');
  });

  it('follows the formula as it is typed', async () => {
    await code('Zone').click();
    await page.keyboard.press('Home');
    await page.keyboard.type('"No" & ');
    await panel().locator('.output', { hasText: 'NoZone unknown' }).first().waitFor();
    await page.keyboard.type('(');
    await panel().locator('main.stale .problem').waitFor();
    await command('File: Revert File');
  });

  it('previews a formula without time in it, and keeps markup inert', async () => {
    await openFile('Call_Out_Fee__c.field-meta.xml');
    await panel().getByLabel('Value of Service_Level__c').selectOption('Standard');
    await panel().locator('.result .output', { hasText: /^210$/ }).waitFor();
    await shoot('panel-plain');
    await openFile('Link__c.field-meta.xml');
    await panel().locator('.output', { hasText: '<img src=x onerror=alert(1)>' }).waitFor();
    assert.equal(await panel().locator('main img, main a').count(), 0);
    const shown = await hover('HYPERLINK', 'Result');
    assert.deepEqual(await shown.locator('.markdown-hover a').allInnerTexts(), ['Open the preview']);
    assert.equal(await shown.locator('img').count(), 0);
  });

  it('audits every zone, with progress', async () => {
    await command('View: Close All Editors');
    await openFile('Local_Start__c.field-meta.xml');
    await command('Metasmith: Audit formula across time zones');
    await answer('All time', 'in which zones');
    await answer('2027', 'Which years');
    await toast('Auditing').waitFor();
    await shoot('audit-progress');
    await panel()
      .locator('.tally', { hasText: /(\d+) zones: \1 right/ })
      .waitFor({ timeout: 90_000 });
    await command('View: Close All Editors');
  });

  it('audits a wrong formula into a page of faults', async () => {
    await openFile('Customer_Start__c.field-meta.xml');
    await command('Metasmith: Audit formula across time zones');
    await answer('All time', 'in which zones');
    await answer('2027', 'Which years');
    await panel()
      .locator('.tally', { hasText: /\d+ wrong/ })
      .waitFor({ timeout: 90_000 });
    await panel()
      .locator('h3', { hasText: /^1 hour/ })
      .first()
      .waitFor();
    assert.equal(await page.locator('.tab.dirty').count(), 0);
    await shoot('audit-page');
    const folded = panel().locator('details.zones').first();
    await folded.locator('summary').click();
    assert.match(await folded.locator('p').innerText(), /\w+\/\w+/);
    await command('View: Close All Editors');
  });

  it('adds a local-time field', async () => {
    await openFile('Local_Start__c.field-meta.xml');
    await command('Metasmith: Add local-time field');
    await answer('ServiceAppointment', 'which object');
    await answer('SchedEndTime', 'Which datetime should it show? (2/8)');
    await answer('One time zone', 'Whose local time');
    await answer('Europe/London', 'Which time zone');
    await answer('A formula field', 'What should it be');
    await answer('London_End', 'API name');
    await answer('dd/MM/yyyy HH:mm z', 'The layout');
    await page.locator('.quick-input-title', { hasText: 'Where to write the files (8/8)' }).waitFor();
    const folder = await page.locator('.quick-input-box input').inputValue();
    assert.equal(folder, join(workspace, 'field-service/force-app/main/default'));
    await page.keyboard.press('Enter');
    await page.locator('.tab.active', { hasText: 'London_End__c' }).waitFor();
    assert.match(await (await hover('ISBLANK', 'True local time')).innerText(), /Europe\/London[^]*right/);
    await shoot('generated');
  });

  it('adds a local-time field for the zones of a new picklist', async () => {
    await openFile('Local_Start__c.field-meta.xml');
    await command('Metasmith: Add local-time field');
    await answer('ServiceAppointment', 'which object');
    await answer('NOW()', 'Which datetime');
    await answer('A few time zones', 'Whose local time');
    await answer('A new picklist', 'Which picklist chooses the zone? (4/9)');
    await answer('Desk_Zone', 'The new picklist’s API name (4/9)');
    await page.locator('.quick-input-title', { hasText: 'Which time zones? (5/9)' }).waitFor();
    for (const zone of ['Europe/Lisbon', 'Europe/Athens']) {
      await page.locator('.quick-input-box input').fill(zone);
      await page.locator('.quick-input-list .label-name', { hasText: zone }).click();
    }
    await shoot('generate-zones');
    await page.locator('.quick-input-action .monaco-button', { hasText: 'OK' }).click();
    await answer('A formula field', 'What should it be');
    await answer('Desk_Clock', 'API name');
    await answer('HH:mm z', 'The layout');
    await answer(join(workspace, 'field-service/force-app/main/default'), 'Where to write the files (9/9)');
    await page.locator('.tab.active', { hasText: 'Desk_Clock__c' }).waitFor();
    const picklist = readFileSync(join(workspace, FIELDS, 'Desk_Zone__c.field-meta.xml'), 'utf8');
    for (const zone of ['Europe/Lisbon', 'Europe/Athens']) assert.ok(picklist.includes(zone), zone);
  });

  it('builds a pack from the palette, saving first', async () => {
    await openFile('skuid_runtime.json');
    await code('"components"').click();
    await page.keyboard.press('End');
    await page.keyboard.type('// built by the test');
    await command('Metasmith: Build component pack');
    await page.locator('.monaco-dialog-box .monaco-button', { hasText: /^Save$/ }).click();
    await toast('Built dispatch-pack/dispatch.zip').locator('.monaco-button', { hasText: 'Reveal' }).waitFor();
    await shoot('build');
    assert.match(readFileSync(join(workspace, 'dispatch-pack/skuid_runtime.json'), 'utf8'), /built by the test/);
    assert.equal(
      JSON.parse((await zipEntries(join(workspace, 'dispatch-pack/dispatch.zip'))).get('skuid_runtime.json').toString())
        .id,
      'dispatch',
    );
  });

  it('opens the Problems panel when a build fails', async () => {
    writeFiles(workspace, { 'dispatch-pack/components/banner/runtime.js': 'var = 1;' });
    // VS Code drops a toast that follows three others too quickly.
    await page.waitForTimeout(1500);
    await command('Metasmith: Build component pack');
    await toast('was not built').waitFor();
    await page.locator('.markers-panel', { hasText: 'JavaScript syntax error' }).waitFor();
    await shoot('build-failed');
  });

  it('scaffolds a pack, and generates a manifest from the Explorer', async () => {
    await command('Metasmith: New component pack');
    await answer('routes', 'id');
    await answer('Container', 'What kind');
    await until(() => existsSync(join(workspace, 'routes/components/panel/builder.js')));
    await command('View: Show Explorer');
    await command('Collapse Folders in Explorer');
    await page.locator('.explorer-item', { hasText: 'field-service' }).click({ button: 'right' });
    await page.waitForTimeout(500);
    await page.locator('.monaco-menu .action-item', { hasText: 'Generate package.xml' }).click();
    await answer(join(workspace, 'all.xml'), 'Where to write');
    await until(() => readFileSync(join(workspace, 'all.xml'), 'utf8').includes('ServiceAppointment.London_End__c'));
  });

  it('extracts a repeated part to a formula field', async () => {
    await openFile('Rounded__c.field-meta.xml');
    await code(/^ROUND$/).click();
    await command('Metasmith: Extract to formula field');
    await answer('Hours', 'name');
    await code('Hours__c').waitFor();
    await until(() => existsSync(join(workspace, FIELDS, 'Hours__c.field-meta.xml')));
    await shoot('extract');
  });

  it('previews the records of a CSV file', async () => {
    writeFiles(workspace, { 'visits.csv': 'Service_Level__c;DurationInMinutes\nEmergency;10' });
    await openFile('Call_Out_Fee__c.field-meta.xml');
    await command('Metasmith: Preview formula');
    await panel().getByRole('button', { name: 'Load CSV' }).click();
    await page.locator('.quick-input-list .monaco-list-row').first().waitFor();
    await answer(join(workspace, 'visits.csv'), 'Records to preview');
    await panel()
      .locator('.entry', { hasText: /Line 2.*162\.5/ })
      .waitFor();
    await shoot('records');
  });

  it('hovers an Apex date pattern and a Skuid time keyword', async () => {
    await openFile('Dates.cls');
    await page.locator('.squiggly-warning').first().waitFor();
    await hover('YYYY', 'True local time');
    await shoot('apex');
    await openFile('Dispatch.xml');
    await hover('_N_DAYS', 'Up to, not including');
    await shoot('keyword');
  });

  it('marks a merge conflict in a layout', async () => {
    await openFile('Case-Main.layout');
    await page.locator('.squiggly-error').first().waitFor();
    await hover('HEAD', 'A merge conflict starts here');
    await shoot('conflict');
  });

  it('lists a snippet under Insert Snippet, and completes it once', async () => {
    await openFile('Blank.formula');
    // The tab shows before its editor takes keys.
    await page.locator('.editor-group-container.active .codelens-decoration', { hasText: /\b0\sof\s3,900/ }).waitFor();
    await page.keyboard.type('local');
    await page.keyboard.press('Control+Space');
    const offered = page.locator('.suggest-widget .monaco-list-row', { hasText: 'local-time-24h' });
    await offered.first().waitFor();
    assert.equal(await offered.count(), 1);
    await page.keyboard.press('Escape');
    await page.keyboard.press('Control+A');
    await command('Insert Snippet');
    await page.locator('.quick-input-list .label-name', { hasText: 'Local time 24h' }).waitFor();
    await shoot('snippets');
    await answer('Local time 24h');
    await code('ISBLANK').waitFor();
    await command('Revert File');
  });

  it('colours, checks and previews the merge fields of a button and an email', async () => {
    await openFile('Map.webLink-meta.xml');
    await hover('URLENCODE', 'Result');
    assert.notEqual(await code('URLENCODE').getAttribute('class'), await code('apex').getAttribute('class'));
    await shoot('button');
    await openFile('Booked.email');
    await hover('UPER', 'Did you mean UPPER?');
    assert.notEqual(await code('NULLVALUE').getAttribute('class'), await code('Dear').getAttribute('class'));
    await shoot('email');
  });

  it('sorts a manifest', async () => {
    await openFile('sprint.xml');
    await command('Metasmith: Sort and merge package.xml');
    await page.locator('.tab.active.dirty', { hasText: 'sprint.xml' }).waitFor();
    await command('File: Save');
    await until(
      () =>
        readFileSync(join(workspace, 'field-service/manifest/sprint.xml'), 'utf8') ===
        packageXml({ ApexPage: ['Alpha', 'Zulu'] }),
    );
  });

  it('adds a component, and writes the pack as a static resource', async () => {
    await command('Metasmith: Add component');
    await answer('routes', 'Which component pack');
    await answer('stop', 'id');
    await answer('Plain', 'What kind');
    await page.locator('.view-line', { hasText: 'routes__stop' }).first().waitFor();
    await command('Metasmith: Build component pack as a static resource');
    await until(() =>
      existsSync(
        join(workspace, 'field-service/force-app/main/default/staticresources/routesComponents.resource-meta.xml'),
      ),
    );
  });

  it('shows its walkthrough', async () => {
    await command('Welcome: Open Walkthrough');
    await answer('Metasmith');
    await page.locator('.getting-started-step', { hasText: 'Preview a formula' }).waitFor();
    await shoot('walkthrough');
  });

  it('starts no server in an unrelated folder, until a Skuid page is opened', async () => {
    const unrelated = plainFolder();
    writeFiles(unrelated, {
      'pom.xml': '<project><expression>NOT(</expression></project>',
      'page.xml': '<skuidpage><formula>IF(</formula></skuidpage>',
    });
    await editor.open(unrelated);
    await page.locator('.explorer-item', { hasText: 'pom.xml' }).click();
    await code('expression').waitFor();
    await page.waitForTimeout(3000);
    await page.locator('.explorer-item', { hasText: 'pom.xml' }).click({ button: 'right' });
    assert.doesNotMatch(await page.locator('.monaco-menu').first().innerText(), /package\.xml/);
    await page.keyboard.press('Escape');
    await page.locator('.explorer-item', { hasText: 'page.xml' }).click();
    await page.locator('.squiggly-error').first().waitFor();
  });
});
