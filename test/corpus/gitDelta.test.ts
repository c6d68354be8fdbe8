import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { metasmith, ROOT } from '../support/cli';
import { plainFolder } from '../support/folders';
import { commit, edit, repositoryWith } from '../support/git';
import { gitDeltaArguments, installGitDelta } from '../support/gitDelta';
import { BASE, filesBefore, HISTORIES, under } from '../support/histories';
import { membersIn } from '../support/manifests';

describe('manifest --since, against sfdx-git-delta', function () {
  this.timeout(600_000);
  before(installGitDelta);

  for (const history of HISTORIES) {
    it(`for ${history.name}`, () => {
      const repository = repositoryWith(filesBefore(history), plainFolder());
      edit(repository, under(BASE, history.after));
      commit(repository);
      const out = plainFolder();
      assert.equal(metasmith(['manifest', repository, '--since', 'HEAD~1', '--out', out]).status, 0);
      const options = { ignore: join(repository, '.forceignore') };
      execFileSync(process.execPath, gitDeltaArguments(repository, out, options), { cwd: repository });

      const read = (deployed: string, deleted: string) => ({
        deployed: membersIn(join(out, deployed)),
        deleted: membersIn(join(out, deleted)),
      });
      const ours = read('package.xml', 'destructiveChanges.xml');
      const theirs = read('package/package.xml', 'destructiveChanges/destructiveChanges.xml');
      if (!history.theirs) return assert.deepEqual(ours, theirs);
      const { deployed, deleted = [], reason } = history.theirs;
      assert.deepEqual(theirs, { deployed, deleted });
      assert.ok(readFileSync(join(ROOT, 'docs/manifests.md'), 'utf8').includes(reason), reason);
    });
  }
});
