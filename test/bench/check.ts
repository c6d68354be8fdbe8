import registry from '@salesforce/source-deploy-retrieve/lib/src/registry/metadataRegistry.json';
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { CLI } from '../support/cli';
import { median } from './measure';
import { FORMATS } from './org/formats';
import type { Projects } from './org/project';
import { counted, note, target, time } from './report';
import { runNode } from './runNode';

const ONLY_READ = join(__dirname, 'onlyRead.cjs');
const ROUNDS = 5;
const ADAPTERS_WITH_CONTENT = ['matchingContentFile', 'mixedContent', 'bundle', 'digitalExperience'];

interface RegistryType {
  directoryName: string;
  suffix?: string;
  strategies?: { adapter: string };
}

/** In Metadata API format a suffix means XML only in its type's folder: `.md` and `.app` have other uses. */
function xmlSuffixesByFolder() {
  const suffixes = new Map<string, string[]>();
  for (const { directoryName, suffix, strategies } of Object.values<RegistryType>(registry.types)) {
    if (!suffix || ADAPTERS_WITH_CONTENT.includes(strategies?.adapter)) continue;
    suffixes.set(directoryName, [...(suffixes.get(directoryName) ?? []), `.${suffix}`]);
  }
  return [...suffixes];
}

function summary(runs: ReturnType<typeof runNode>[]) {
  for (const { stdout, stderr } of runs) assert.notEqual(stdout, '', stderr);
  return {
    ms: median(runs.map(({ ms }) => ms)),
    megabytes: median(runs.map(({ megabytes }) => megabytes)),
    output: JSON.parse(runs[0].stdout),
  };
}

/** Gives what the two processes printed. */
export function compareCheckWithReading(name: string, folder: string) {
  const suffixes = JSON.stringify(xmlSuffixesByFolder());
  const read = () => runNode([ONLY_READ, folder, suffixes]);
  // This fills the file cache, so that no timed run waits for the disk.
  read();
  const rounds = Array.from({ length: ROUNDS }, () => ({
    check: runNode([CLI, 'check', folder, '--format', 'json']),
    reading: read(),
  }));
  const check = summary(rounds.map((round) => round.check));
  const reading = summary(rounds.map((round) => round.reading));
  const { files, formulas, findings } = check.output;
  assert.ok(reading.output.files > 0, `${folder} holds no metadata.`);
  note(
    `${name}: ${counted(reading.output.files)} files of ${Math.round(reading.output.characters / 1e6)} million ` +
      `characters are read; check counts ${counted(files)} files, ${counted(formulas)} formulas and ` +
      `${counted(findings.length)} findings`,
  );
  const times = `${time(check.ms)} against ${time(reading.ms)}`;
  target(`check over only reading, ${name}`, check.ms / reading.ms, '≤', 4, times);
  target(`check's memory in MB, ${name}`, check.megabytes, '≤', 500, 'peak resident');
  return { checked: check.output, read: reading.output };
}

const DEAD_LOGIC = /^formula\/(unreachable-branch|constant-condition|never-fires|always-fires)$/;

export function benchCheck(projects: Projects) {
  for (const format of FORMATS) {
    const project = projects.large(format);
    const { checked, read } = compareCheckWithReading(format.name, project.folder);
    // The formulas are random, so some do test the same thing twice.
    const unexpected = checked.findings.filter(({ rule }) => !DEAD_LOGIC.test(rule));
    assert.deepEqual(unexpected.slice(0, 10), []);
    assert.equal(checked.formulas, project.formulas);
    assert.equal(read.files, project.metadataFiles);
    // Skipping a type, such as profiles, would otherwise pass for speed.
    const counts = `${counted(checked.files)} of ${counted(read.files)}`;
    target(`Share of those files that check covers, ${format.name}`, checked.files / read.files, '≥', 1, counts);
  }
}
