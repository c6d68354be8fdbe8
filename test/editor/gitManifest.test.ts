// Generate package.xml from git changes, in the packaged extension. Screenshots go to out/screenshots.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { plainFolder } from '../support/folders';
import { commit, edit, git, repositoryWith } from '../support/git';
import { apexClass, BASE, projectFiles, under } from '../support/histories';
import { membersIn } from '../support/manifests';
import { useInstalledEditor } from './installed';

const COMMAND = 'Generate package.xml from git changes';

describe('manifests from git in the editor', function () {
  this.timeout(120_000);
  const workspace = plainFolder();
  let page;
  const opening = { workspace, shows: 'force-app', prepare };
  const { shoot, code, toast, answer, command, openFile } = useInstalledEditor(
    opening,
    (editor) => (page = editor.page),
  );
  const offered = (text: string) => page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first();

  function prepare() {
    const classes = {
      ...apexClass('Clock'),
      ...apexClass('Timer'),
      ...apexClass('Old'),
      ...apexClass('Runner', 'Old old;'),
    };
    repositoryWith({ ...projectFiles(), ...under(BASE, classes) }, workspace);
    git(workspace, 'checkout', '-b', 'firing');
    const changes = {
      ...apexClass('Firing', 'Timer timer;'),
      'classes/Old.cls': null,
      'classes/Old.cls-meta.xml': null,
    };
    edit(workspace, under(BASE, changes));
    commit(workspace, 'Time each firing');
  }

  it('says what is wrong with a typed ref', async () => {
    await command(COMMAND);
    await answer('HEAD~9', 'since when');
    await offered('Only the changes').click();
    assert.match(await toast('git knows no commit').innerText(), /HEAD~9/);
  });

  it('saves, writes both manifests since a picked branch, and says why', async () => {
    await openFile('Clock.cls');
    await code('Clock').click();
    await page.keyboard.press('End');
    await page.keyboard.type(' ');
    await command(COMMAND);
    await offered('Time each firing').waitFor();
    await shoot('git-manifest-refs');
    await offered('main').click();
    await offered('what they need').click();
    await page.getByRole('button', { name: 'Save', exact: true }).click();
    await answer('release', 'which folder');
    await toast('1 deleted').waitFor();
    await page.locator('.tab', { hasText: 'destructiveChanges.xml' }).waitFor();
    await page.locator('.part.panel .view-line', { hasText: /still\sused/ }).waitFor();
    await shoot('git-manifest');
    const deployed = ['ApexClass Clock', 'ApexClass Firing', 'ApexClass Timer'];
    assert.deepEqual(membersIn(join(workspace, 'release/package.xml')), deployed);
    assert.deepEqual(membersIn(join(workspace, 'release/destructiveChanges.xml')), ['ApexClass Old']);
  });
});
