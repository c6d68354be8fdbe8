// `npm run bench`, or one part of it: `npm run bench -- formulas`. docs/performance.md describes the method.
import assert from 'node:assert/strict';
import { cpus } from 'node:os';
import { CLI } from '../support/cli';
import { folderWith } from '../support/folders';
import { HOSTILE } from '../support/hostile';
import { benchFormulas } from './formulas';
import { runNode, target } from './measure';
import { benchScale } from './scale';

function benchLimits() {
  const runs = HOSTILE.map(([name, files, args, expected]) => {
    const { ms, stdout, stderr } = runNode(['--max-old-space-size=1000', CLI, ...args], { cwd: folderWith(files) });
    assert.match(stdout + stderr, expected);
    return { name, ms };
  });
  const [slowest] = runs.sort((a, b) => b.ms - a.ms);
  target('The slowest input past a limit, seconds', slowest.ms / 1000, '≤', 2, slowest.name);
}

async function main() {
  const parts = { formulas: benchFormulas, limits: benchLimits, scale: benchScale };
  const asked = process.argv.slice(2);
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
  for (const name of asked.length > 0 ? asked : Object.keys(parts)) await parts[name]();
}

main();
