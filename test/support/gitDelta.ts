// sfdx-git-delta brings 300 packages with it, so it is fetched for the tests that compare with it and not by `npm ci`.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { writeFiles } from './folders';

const VERSION = '6.31.0';
const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'metasmith');
const HOME = join(CACHE, `sfdx-git-delta-${VERSION}`);
// Later releases of jsforce do not load on Node 20.
const PACKAGE = { dependencies: { 'sfdx-git-delta': VERSION }, overrides: { '@jsforce/jsforce-node': '3.10.14' } };

export function installGitDelta() {
  if (existsSync(HOME)) return;
  mkdirSync(CACHE, { recursive: true });
  const folder = mkdtempSync(join(CACHE, 'fetching-'));
  try {
    writeFiles(folder, { 'package.json': JSON.stringify(PACKAGE) });
    execSync('npm install --ignore-scripts --no-audit --no-fund --loglevel=error', { cwd: folder });
    if (!existsSync(HOME)) renameSync(folder, HOME);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Node's arguments to compare a repository's last two commits. It changes that repository's configuration. */
export function gitDeltaArguments(repo: string, output: string, more: object = {}) {
  const main = pathToFileURL(join(HOME, 'node_modules/sfdx-git-delta/lib/main.js'));
  const options = { repo, output, from: 'HEAD~1', to: 'HEAD', source: ['force-app'], apiVersion: 62, ...more };
  const script = `import run from ${JSON.stringify(main)}; await run(${JSON.stringify(options)});`;
  return ['--input-type=module', '--eval', script];
}
