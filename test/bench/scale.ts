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

const [KEYSTROKES, BURST, SWITCHED] = [1800, 30, 4000];
const KINDS = ['diagnostics', 'hover', 'completion'];
const OPEN = `${BASE}objects/Object_7__c/fields/Formula_5__c.field-meta.xml`;
const LIST_WITH_SDR = `const set = require('@salesforce/source-deploy-retrieve').ComponentSet.fromSource(process.argv[1]);
  set.apiVersion = set.sourceApiVersion = '60.0';
  set.getPackageXml().then((text) => console.log(text.length));`;

const READ_ALL = `const fs = require('node:fs');
  for (const entry of fs.readdirSync(process.argv[1], { recursive: true, withFileTypes: true }))
    if (entry.isFile()) fs.readFileSync(entry.parentPath + '/' + entry.name, 'utf8');`;

function medianRun(args: string[]) {
  const runs = [1, 2, 3, 4, 5].map(() => runNode(args, { cwd: ROOT }));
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

/** The time from typing one more key of a formula's last part to the answer of this kind. */
async function keystroke(client, key: number, kind: string) {
  const typed = ' & Parent__r.Note_1__c';
  const text = fieldXml('Formula_5__c', 'Text', `${formulaOf(5)}${typed.slice(0, (key % typed.length) + 1)}‸`);
  const start = performance.now();
  const { at, diagnostics } = client.type(OPEN, text);
  await (kind === 'diagnostics' ? diagnostics : client.ask(kind, at));
  const delay = performance.now() - start;
  await diagnostics;
  return delay;
}

/** The servers take turns, in bursts with a pause that lets their background work start. */
async function typing(clients) {
  const delays = clients.map(() => Object.fromEntries(KINDS.map((kind) => [kind, []])));
  for (let first = 0; first < KEYSTROKES; first += BURST) {
    for (const [index, client] of clients.entries()) {
      for (let key = first; key < first + BURST; key++) {
        const kind = KINDS[key % KINDS.length];
        delays[index][kind].push(await keystroke(client, key, kind));
        await sleep(key % BURST === BURST / 2 ? 155 : 5);
      }
      await sleep(250);
    }
  }
  return delays;
}

async function launch(folder: string) {
  // The walk reaches this file last, so its finding tells that the whole project has been checked.
  writeFiles(folder, { 'zzz/last.formula': '(' });
  const start = performance.now();
  const client = await startClient([folder]);
  await client.type(OPEN, fieldXml('Formula_5__c', 'Text', 'Note_1__c & Amount_1__c & Nowhere_To_Be_Found__c'))
    .diagnostics;
  const firstFindings = performance.now() - start;
  assert.match(client.rules(OPEN), /formula\/argument-type/);
  // An unknown field is reported only once the index is complete.
  await until(() => client.rules(OPEN).includes('formula/unknown-field'));
  const indexed = performance.now() - start;
  await until(() => client.rules('zzz/last.formula'), 300_000);
  return { client, firstFindings, indexed, checked: performance.now() - start };
}

async function switchBranch(client, folder: string) {
  const added = Array.from({ length: SWITCHED }, (_, index) =>
    fieldFile(`Object_${index % 1000}__c.New_${index}__c`, 'Text', 'Amount_1__c', '', BASE),
  );
  const files = Object.assign({}, ...added);
  writeFiles(folder, files);
  const reports = () => client.published.filter(({ uri }) => uri.includes('/New_')).length;
  const start = performance.now();
  await client.changedOnDisk(Object.keys(files));
  await until(() => reports() >= SWITCHED, 300_000);
  const ms = performance.now() - start;
  await sleep(1000);
  target('Reports per file after 4,000 files change', reports() / SWITCHED, '≤', 1, `in ${time(ms)}`);
}

async function benchServer(smallFolder: string, largeFolder: string) {
  const [small, large] = [await launch(smallFolder), await launch(largeFolder)];
  target(
    'First findings, over the time to index',
    large.firstFindings / large.indexed,
    '≤',
    0.9,
    `${time(large.firstFindings)} from launch; indexed at ${time(large.indexed)}, all checked at ${time(large.checked)}`,
  );
  const delays = await typing([small.client, large.client]);
  for (const kind of KINDS) {
    const [before, after] = delays.map((byKind) => percentile(byKind[kind], 0.95));
    target(
      `Keystroke to ${kind} at ten times the size`,
      after / before,
      '≤',
      1.5,
      `95th percentile ${time(before)}, then ${time(after)}`,
    );
    target('  in ms', after, '≤', 30, '95th percentile');
  }
  await switchBranch(large.client, largeFolder);
  if (process.platform === 'linux') {
    const kilobytes = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${large.client.pid}/status`, 'utf8'))[1];
    target('The server at ten times the size, MB', Number(kilobytes) / 1024, '≤', 500, 'peak resident');
  }
  await Promise.all([small.client.stop(), large.client.stop()]);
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
    `${time(small.ms)} against ${time(sdr.ms)}; only reading the files takes ${time(medianRun(['-e', READ_ALL, smallFolder]).ms)}`,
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

  await benchServer(smallFolder, largeFolder);
}
