import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, metasmith, metasmithJson } from '../support/cli';
import { folderWith } from '../support/folders';
import { HOSTILE } from '../support/hostile';
import { PACK } from '../support/packs';

describe('input past the limits', () => {
  for (const [name, files, args, expected] of HOSTILE) {
    it(`gets a clear answer: ${name}`, () => {
      const { stdout, stderr } = metasmith(args, { cwd: folderWith(files) });
      assert.match(stdout + stderr, expected);
    });
  }
});

describe('a check', () => {
  it('goes on past link loops, dead links and files that are not text', () => {
    const cwd = folderWith({ 'a/binary.formula': Buffer.from([0, 1, 2]), 'z/last.formula': 'IF(' });
    symlinkSync('..', join(cwd, 'a/up'));
    symlinkSync('self.formula', join(cwd, 'a/self.formula'));
    symlinkSync('nowhere', join(cwd, 'a/dead.formula'));
    assert.deepEqual(
      metasmithJson(['check'], { cwd }).findings.map(({ rule }) => rule),
      ['file/unreadable', 'file/unreadable', 'file/unreadable', 'formula/syntax'],
    );
  });

  it('does not pass a file’s escape codes on to the terminal', () => {
    assert.ok(!metasmith(['check'], { cwd: folderWith({ 'a.formula': '\x1b[2J' }) }).stdout.includes('\x1b'));
  });
});

describe('a build that does not finish', () => {
  /** Builds with `failure` striking once half of the zip is on disk. */
  function interrupted(failure) {
    const hooks = folderWith({
      'hook.cjs': `const fs = require('node:fs'), write = fs.writeFileSync;
        fs.writeFileSync = (path, bytes) => { write(path, bytes.subarray(0, bytes.length / 2)); ${failure}; };`,
    });
    const cwd = folderWith({ ...PACK, 'maps.zip': 'earlier' });
    const run = spawnSync(process.execPath, ['--require', join(hooks, 'hook.cjs'), CLI, 'pack', '.'], {
      cwd,
      encoding: 'utf8',
    });
    assert.equal(readFileSync(join(cwd, 'maps.zip'), 'utf8'), 'earlier');
    return { ...run, cwd };
  }

  it('leaves the earlier zip whole when it is killed, and the next build leaves the remains out', () => {
    const { signal, cwd } = interrupted("process.kill(process.pid, 'SIGKILL')");
    assert.equal(signal, 'SIGKILL');
    assert.deepEqual(metasmithJson(['pack', '.'], { cwd }).entries, Object.keys(PACK).sort());
  });

  it('leaves the earlier zip whole, and nothing else, when the disk is full', () => {
    const { status, stderr, cwd } = interrupted("throw Object.assign(new Error(), { code: 'ENOSPC' })");
    assert.equal(status, 2);
    assert.match(stderr, /Cannot write .*the disk is full/);
    assert.deepEqual(readdirSync(cwd).sort(), [...Object.keys(PACK), 'maps.zip'].sort());
  });
});
