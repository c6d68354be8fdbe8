import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

export const ROOT = resolve(__dirname, '../..');
export const CLI = resolve(ROOT, 'dist/cli.js');

/** Runs the built command, in a zone and locale that nothing may depend on. No run may end in a stack trace. */
export function metasmith(args: string[], { cwd = ROOT, input = '', env: more = {} } = {}) {
  const env = { ...process.env, TZ: 'Pacific/Chatham', LC_ALL: 'tr_TR.UTF-8', ...more };
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--max-old-space-size=1000', CLI, ...args], {
    cwd,
    input,
    env,
    encoding: 'utf8',
    maxBuffer: 1e9,
  });
  assert.doesNotMatch(stderr, /^\s+at |internal error|FATAL/m);
  return { status, stdout, stderr };
}

export function metasmithJson(args: string[], options = {}) {
  const { status, stdout, stderr } = metasmith([...args, '--format', 'json'], options);
  assert.notEqual(stdout, '', stderr);
  return { status, ...JSON.parse(stdout) };
}
