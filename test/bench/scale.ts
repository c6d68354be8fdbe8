import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLI, ROOT } from '../support/cli';
import { writeFiles } from '../support/folders';
import { startClient } from '../support/languageClient';
import { fieldFile, fieldXml } from '../support/metadata';
import { until } from '../support/until';
import { median, percentile, runNode, target, time } from './measure';
import { BASE, formulaOf, generateProject } from './project';

const KEYSTROKES = 300;
const OPEN = `${BASE}objects/Object_7__c/fields/Formula_5__c.field-meta.xml`;
const LIST_WITH_SDR = `const set = require('@salesforce/source-deploy-retrieve').ComponentSet.fromSource(process.argv[1]);
  set.apiVersion = set.sourceApiVersion = '60.0';
  set.getPackageXml().then((text) => console.log(text.length));`;

function medianRun(args: string[]) {
  const runs = [1, 2, 3].map(() => runNode(args, { cwd: ROOT }));
  return {
    ...runs[0],
    ms: median(runs.map(({ ms }) => ms)),
    megabytes: median(runs.map(({ megabytes }) => megabytes)),
  };
}

function check(folder: string, formulas: number) {
  const run = medianRun([CLI, 'check', folder, '--format', 'json']);
  assert.deepEqual({ ...JSON.parse(run.stdout), files: 0 }, { files: 0, formulas, findings: [] });
  return run;
}

async function timed(work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Types a formula's last part, key by key, and times what each key asks for. */
async function typing(client) {
  const delays = { diagnostics: [], hover: [], completion: [] };
  const typed = ' & Parent__r.Note_1__c';
  for (let key = 0; key < KEYSTROKES * 3; key++) {
    const kind = Object.keys(delays)[key % 3];
    const text = fieldXml('Formula_5__c', 'Text', `${formulaOf(5)}${typed.slice(0, (key % typed.length) + 1)}‸`);
    let diagnostics;
    delays[kind].push(
      await timed(() => {
        const edit = client.type(OPEN, text);
        ({ diagnostics } = edit);
        return kind === 'diagnostics' ? diagnostics : client.ask(kind, edit.at);
      }),
    );
    await diagnostics;
    await sleep(key % 20 === 0 ? 160 : 5);
  }
  return Object.fromEntries(Object.entries(delays).map(([kind, all]) => [kind, percentile(all, 0.95)]));
}

async function editorSession(folder: string, objects: number) {
  // The walk reaches this file last, so its finding tells that the whole project has been checked.
  writeFiles(folder, { 'zzz/last.formula': '(' });
  const start = performance.now();
  const client = await startClient([folder]);
  const { diagnostics } = client.type(
    OPEN,
    fieldXml('Formula_5__c', 'Text', 'Note_1__c & Amount_1__c & Nowhere_To_Be_Found__c'),
  );
  // An unknown field is reported only once the index is complete.
  assert.deepEqual(
    (await diagnostics).map(({ code }) => code),
    ['formula/argument-type'],
  );
  const firstFindings = performance.now() - start;
  await until(() => client.rules(OPEN).includes('formula/unknown-field'));
  const indexed = performance.now() - start;
  await until(() => client.rules('zzz/last.formula'), 300_000);
  const checked = performance.now() - start;
  const delays = await typing(client);

  const switched = Object.assign(
    {},
    ...Array.from({ length: 4000 }, (_, index) =>
      fieldFile(`Object_${index % objects}__c.New_${index}__c`, 'Text', 'Amount_1__c', '', BASE),
    ),
  );
  writeFiles(folder, switched);
  const reports = () => client.published.filter(({ uri }) => uri.includes('/New_')).length;
  const branchSwitch = await timed(async () => {
    await client.changedOnDisk(Object.keys(switched));
    await until(() => reports() >= 4000, 300_000);
  });
  await sleep(1000);
  const megabytes =
    process.platform === 'linux'
      ? Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${client.pid}/status`, 'utf8'))[1]) / 1024
      : NaN;
  await client.stop();
  return { firstFindings, indexed, checked, delays, branchSwitch, reportsPerFile: reports() / 4000, megabytes };
}

export async function benchScale() {
  const [smallFolder, largeFolder] = [100, 1000].map(generateProject);
  const [small, large] = [check(smallFolder, 1000), check(largeFolder, 10_000)];
  const sdr = medianRun(['-e', LIST_WITH_SDR, `${smallFolder}/force-app`]);
  assert.ok(Number(sdr.stdout) > 100_000, sdr.stderr);
  const megabytes = (run) => `${Math.round(run.megabytes)} MB`;
  target(
    'check on 12,000 files, over SDR listing them',
    small.ms / sdr.ms,
    '≤',
    0.5,
    `${time(small.ms)} against ${time(sdr.ms)}`,
  );
  target('check at ten times the size, time', large.ms / small.ms, '≤', 12, time(large.ms));
  target(
    'check at ten times the size, memory',
    large.megabytes / small.megabytes,
    '≤',
    12,
    `${megabytes(small)}, then ${megabytes(large)}`,
  );
  target('check at ten times the size, MB', large.megabytes, '≤', 500, 'peak resident');

  const [before, after] = [await editorSession(smallFolder, 100), await editorSession(largeFolder, 1000)];
  for (const [kind, delay] of Object.entries(after.delays)) {
    target(
      `Keystroke to ${kind} at ten times the size`,
      delay / before.delays[kind],
      '≤',
      1.5,
      `95th percentile ${time(before.delays[kind])}, then ${time(delay)}`,
    );
  }
  target('The slowest of those, ms', Math.max(...Object.values(after.delays)), '≤', 30, '95th percentile');
  target('The server at ten times the size, MB', after.megabytes, '≤', 500, `${megabytes(before)} at the smaller size`);
  target(
    'First findings, over the time to index',
    after.firstFindings / after.indexed,
    '≤',
    1,
    `${time(after.firstFindings)} from launch; indexed at ${time(after.indexed)}, all checked at ${time(after.checked)}`,
  );
  target('Reports per file after 4,000 files change', after.reportsPerFile, '≤', 1, `in ${time(after.branchSwitch)}`);
}
