// `npm run bench -- [PART…] [FOLDER…] [--scale 0.1]`, or `-- --examples FOLDER…`. docs/performance.md describes the method.
import { statSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { benchAudit } from './audit';
import { benchCheck, compareCheckWithReading } from './check';
import { benchDelta } from './delta';
import { benchExamples } from './examples';
import { benchFormulas } from './formulas';
import { benchKeystroke, benchKeystrokeIn } from './keystroke';
import { benchLimits } from './limits';
import { Projects } from './org/project';
import { benchPauses } from './pauses';
import { note } from './report';
import { benchServer } from './server';

const PARTS = new Map<string, (projects: Projects) => unknown>([
  ['formulas', benchFormulas],
  ['audit', benchAudit],
  ['limits', benchLimits],
  ['check', benchCheck],
  ['delta', benchDelta],
  ['keystroke', benchKeystroke],
  ['pauses', benchPauses],
  ['server', benchServer],
]);

// npm runs a script in the package's folder, and keeps the caller's in INIT_CWD.
const folderNamed = (name: string) => resolve(process.env.INIT_CWD ?? '', name);
const isFolder = (name: string) => statSync(folderNamed(name), { throwIfNoEntry: false })?.isDirectory();

async function benchFolder(name: string) {
  compareCheckWithReading(name, folderNamed(name));
  await benchKeystrokeIn(name, folderNamed(name));
}

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

async function main() {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: { scale: { type: 'string' }, examples: { type: 'boolean' } },
  });
  const scale = Number(values.scale ?? 1);
  if (!(scale >= 0.05)) refuse('--scale takes a number from 0.05 up.');
  const unknown = positionals.find((name) => !PARTS.has(name) && !isFolder(name));
  if (unknown) refuse(`${unknown} is neither a folder nor a part: ${[...PARTS.keys()].join(', ')}.`);

  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
  if (scale !== 1) note(`The generated projects have ${scale} times the size that the targets are meant for.`);
  const projects = new Projects(scale);
  if (values.examples) return benchExamples(positionals.map(folderNamed));
  for (const name of positionals.length > 0 ? positionals : PARTS.keys()) {
    if (PARTS.has(name)) await PARTS.get(name)(projects);
    else await benchFolder(name);
  }
}

main();
