import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { metasmith, metasmithJson } from '../support/cli';
import { folderWith, plainFolder, writeFiles } from '../support/folders';
import { commit, edit, git, repositoryWith, type Edits } from '../support/git';
import { apexClass, BASE, filesBefore, HISTORIES, labels, lwc, projectFiles, under } from '../support/histories';
import { membersIn } from '../support/manifests';
import { fieldFile, xml } from '../support/metadata';
import { access, layout, objectFile } from '../support/studio';

function delta(folder: string, ...flags: string[]) {
  const out = join(folder, 'out');
  const printed = metasmithJson(['manifest', folder, '--since', 'HEAD', '--out', out, ...flags]);
  assert.equal(printed.status, 0);
  const members = {
    deployed: membersIn(join(out, 'package.xml')),
    deleted: membersIn(join(out, 'destructiveChanges.xml')),
  };
  return { ...printed, members };
}

function projectAfter(before: Record<string, string>, after: Edits) {
  const repository = repositoryWith({ ...projectFiles(), ...under(BASE, before) });
  edit(repository, under(BASE, after));
  return repository;
}

describe('manifest --since', function () {
  this.timeout(60_000);

  for (const history of HISTORIES) {
    it(`lists ${history.name}`, () => {
      const repository = repositoryWith(filesBefore(history));
      edit(repository, under(BASE, history.after));
      assert.deepEqual(delta(repository).members, { deployed: history.deployed, deleted: history.deleted ?? [] });
      const { findings } = metasmithJson(['check', '--deploy', join(repository, 'out')]);
      assert.deepEqual(findings, []);
    });
  }

  it('warns that a field which looks renamed loses its data', () => {
    const old = fieldFile('Account.Tier__c', 'Date');
    const gone = { [Object.keys(old)[0]]: null };
    assert.deepEqual(delta(projectAfter(old, gone)).warnings, []);
    const { warnings } = delta(projectAfter(old, { ...gone, ...fieldFile('Account.Level__c', 'Date') }));
    assert.match(warnings.join(), /deletes Account.Tier__c and its data. If it was renamed to Account.Level__c/);
  });

  it('does not delete a report that moved to another folder', () => {
    const [old, moved] = ['Old', 'New'].map((folder) => `reports/${folder}/Wins.report-meta.xml`);
    const report = xml('Report', '<name>Wins</name>');
    const { members } = delta(projectAfter({ [old]: report }, { [old]: null, [moved]: report }));
    assert.deepEqual(members, { deployed: ['Report New/Wins'], deleted: [] });
  });

  it('leaves out referenced packages, and gives no error where its output cannot see the sources', () => {
    const repository = repositoryWith({ 'README.md': '' });
    edit(repository, { ...under('src', apexClass('Own')), ...under('Referenced Packages/Kit', apexClass('Theirs')) });
    assert.deepEqual(delta(repository).members.deployed, ['ApexClass Own']);
    const { findings } = metasmithJson(['check', '--deploy', join(repository, 'out/package.xml')]);
    assert.deepEqual(
      findings.map(({ severity }) => severity),
      ['info'],
    );
  });

  it('sees staged and untracked files of a project below the repository’s root, and no others', () => {
    const repository = repositoryWith({ ...under('crm', projectFiles()), '.gitignore': 'Ignored*' });
    edit(repository, under(`crm/${BASE}`, apexClass('Staged')));
    git(repository, 'add', '--all');
    edit(repository, under(`crm/${BASE}`, { ...apexClass('Untracked'), ...apexClass('Ignored') }));
    edit(repository, under('other', apexClass('Elsewhere')));
    assert.deepEqual(delta(join(repository, 'crm')).members.deployed, ['ApexClass Staged', 'ApexClass Untracked']);
  });

  it('does not delete what git only stopped tracking, or what was only laid out anew', () => {
    const before = { ...apexClass('Kept'), ...labels({ Hi: 'a &amp; b' }) };
    const [[path, text]] = Object.entries(labels({ Hi: '<![CDATA[a & b]]>' }));
    const repository = projectAfter(before, { [path]: text.replaceAll('\n', '\r\n<!-- c -->') });
    git(repository, 'rm', '-r', '--cached', `${BASE}/classes`);
    assert.deepEqual(delta(repository).members, { deployed: ['ApexClass Kept'], deleted: [] });
  });

  it('writes nothing while a changed file of labels is broken', () => {
    const repository = projectAfter(labels({ Hi: 'a' }), { [Object.keys(labels({}))[0]]: '<CustomLabels><labels>' });
    const { status, stderr } = metasmith(['manifest', '.', '--since', 'HEAD', '--out', 'out'], { cwd: repository });
    assert.equal(status, 1);
    assert.match(stderr, /CustomLabels.labels-meta.xml is not well-formed/);
    assert.ok(!existsSync(join(repository, 'out')));
  });

  it('warns of each deleted component that is still used', () => {
    const peak = fieldFile('Kiln__c.Peak__c', 'Number');
    const gone = { ...peak, ...apexClass('Timer'), ...apexClass('Unused'), ...lwc('kilnCard') };
    const repository = projectAfter(
      {
        ...gone,
        ...labels({ Hi: 'a' }),
        ...fieldFile('Kiln__c.Twice__c', 'Number', 'Peak__c * 2'),
        ...apexClass('Runner', 'Timer t; String s = Label.Hi; /* Unused */'),
        ...lwc('page', '', '<c-kiln-card></c-kiln-card>'),
      },
      { ...Object.fromEntries(Object.keys(gone).map((path) => [path, null])), ...labels({}) },
    );
    const users = delta(repository).warnings.map((text) => text.replace(/is deleted.*\/(\S+)\. Remove.*/, '$1'));
    assert.deepEqual(users.sort(), [
      'ApexClass Timer Runner.cls',
      'CustomField Kiln__c.Peak__c Twice__c.field-meta.xml',
      'CustomLabel Hi Runner.cls',
      'LightningComponentBundle kilnCard page.html',
    ]);
  });

  describe('with dependencies', () => {
    const BEFORE = {
      ...objectFile('Kiln__c'),
      ...fieldFile('Kiln__c.Peak__c', 'Number'),
      ...fieldFile('Kiln__c.Twice__c', 'Number', 'Peak__c * 2'),
      ...fieldFile('Account.Size__c', 'Number'),
      ...fieldFile('Account.Spare__c', 'Number'),
      ...labels({ Hi: 'a', Bye: 'b' }),
      ...apexClass('Timer', 'Object a = [SELECT Size__c FROM Account]; String s = System.Label.Hi; // Clock\n'),
      ...apexClass('Clock'),
      ...apexClass('Api', 'void run(Integer clock) { Timer.start(clock); }'),
      ...lwc('kilnCard', "import run from '@salesforce/apex/Api.run';"),
    };
    const reasons = (after: Edits) =>
      delta(projectAfter(BEFORE, after), '--with-dependencies').dependencies.map(
        ({ name, reason }) => `${name}: ${reason}`,
      );

    it('follows markup, scripts and Apex, but not comments or variables', () => {
      assert.deepEqual(reasons(lwc('page', '', '<c-kiln-card></c-kiln-card>')), [
        'kilnCard: LightningComponentBundle page uses it',
        'Api: LightningComponentBundle kilnCard uses it',
        'Timer: ApexClass Api uses it',
        'Account.Size__c: ApexClass Timer uses it',
        'Hi: ApexClass Timer uses it',
      ]);
    });

    it('follows a layout to its fields and object, and a formula to its fields', () => {
      assert.deepEqual(reasons({ 'layouts/Kiln__c-Main.layout-meta.xml': xml('Layout', layout('Twice__c')) }), [
        'Kiln__c.Twice__c: Layout Kiln__c-Main uses it',
        'Kiln__c: Layout Kiln__c-Main belongs to it',
        'Kiln__c.Peak__c: CustomField Kiln__c.Twice__c uses it',
      ]);
    });

    it('follows a permission set, and not a profile', () => {
      const after = {
        'permissionsets/Potter.permissionset-meta.xml': xml('PermissionSet', access('Account.Size__c')),
        'profiles/Admin.profile-meta.xml': xml('Profile', access('Account.Spare__c')),
      };
      assert.deepEqual(reasons(after), ['Account.Size__c: PermissionSet Potter uses it']);
    });
  });

  it('starts none of the programs that the repository names', () => {
    const marks = plainFolder();
    const repository = repositoryWith({
      ...labels({ Hi: 'a' }),
      ...apexClass('Same'),
      '.gitattributes': '* diff=own filter=own',
    });
    const programs = ['core.fsmonitor', 'diff.external', 'diff.own.textconv', 'filter.own.clean', 'filter.own.process'];
    for (const key of programs) git(repository, 'config', key, `touch ${join(marks, key)}; cat`);
    git(repository, 'config', 'filter.own.required', 'true');
    // The class is written again as it was, so that git has to read it to know.
    writeFiles(repository, { ...labels({ Hi: 'b' }), ...apexClass('Same') });
    assert.deepEqual(delta(repository).members.deployed, ['CustomLabel Hi']);
    assert.deepEqual(readdirSync(marks), []);
  });

  describe('refuses', () => {
    function refusal(folder: string, since: string, env = {}) {
      const { status, stderr } = metasmith(['manifest', '.', `--since=${since}`, '--out', 'out'], { cwd: folder, env });
      assert.equal(status, 2);
      assert.ok(!existsSync(join(folder, 'out')));
      return stderr;
    }

    it('a bad ref, a range and an option', () => {
      const repository = repositoryWith(apexClass('A'));
      assert.match(refusal(repository, 'mian'), /no commit "mian"/);
      assert.match(refusal(repository, 'main..HEAD'), /not a range/);
      assert.match(refusal(repository, '--output=out'), /is not a git ref/);
    });

    it('a commit that a shallow clone lacks', () => {
      const repository = repositoryWith(apexClass('A'), plainFolder());
      commit(repository);
      const clone = plainFolder();
      git(clone, 'clone', '--depth=1', pathToFileURL(repository).href, '.');
      assert.match(refusal(clone, 'HEAD~1'), /shallow clone.*--unshallow/);
    });

    it('a folder in no repository, and a machine with no git', () => {
      const folder = folderWith(apexClass('A'));
      assert.match(refusal(folder, 'HEAD'), /not in a git repository/);
      assert.match(refusal(folder, 'HEAD', { PATH: folder }), /Install git/);
    });

    it('--since and --out without each other', () => {
      assert.match(metasmith(['manifest', '.', '--since', 'HEAD']).stderr, /Give --out/);
      assert.match(metasmith(['manifest', '.', '--out', 'out']).stderr, /need --since/);
    });
  });
});
