import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { CLI } from '../support/cli';
import { jsonLines, SHARED } from '../support/corpus';

describe('the cases', function () {
  this.timeout(600_000);

  for (const name of ['files', 'formulas', 'local-time', 'manifests', 'metadata', 'skuid']) {
    it(`of ${name}.jsonl pass`, () => {
      const list = `cases/${name}.jsonl`;
      const { stdout } = spawnSync(process.execPath, [join(SHARED, 'cases/run.js'), CLI, join(SHARED, list)], {
        encoding: 'utf8',
      });
      assert.equal(stdout, `${jsonLines(list).length} passed, 0 failed\n`);
    });
  }
});
