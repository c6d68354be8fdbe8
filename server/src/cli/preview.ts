import { Option, type Command } from 'commander';
import { resolve } from 'node:path';
import { groupBy } from '../base/collections';
import { FaultyInput, InputError } from '../base/inputError';
import { counted, listed } from '../base/words';
import type { Audit, AuditProgress, Example, PreviewOptions, Sample } from '../protocol';
import { auditReport, sampleText } from '../service';
import { formatOption, parseSettings, repeatable, serviceFor } from './options';
import { print, printJson, printTable, remark, shownPath } from './output';

interface SharedFlags {
  format: string;
  field?: string;
  zone?: string[];
  now?: string;
  userZone?: string;
  set?: string[];
}

interface PreviewFlags extends SharedFlags {
  at?: string[];
  records?: string;
  pattern?: string;
  save?: boolean;
  examples?: boolean;
}

function optionsOf({ zone, now, userZone, set, at, records }: PreviewFlags): PreviewOptions {
  return { zones: zone, now, userZone, set: parseSettings(set), at, records: records && resolve(records) };
}

function previewPattern(written: string, flags: PreviewFlags): void {
  const { samples, warnings } = serviceFor([]).previewPattern(written, optionsOf(flags));
  if (flags.format === 'json') return printJson({ samples, warnings });
  printTable([
    ['Zone', 'At', 'Output', 'True local time'],
    ...samples.map(({ zone, at, value, local }) => [zone, at, value, local]),
  ]);
  for (const { rule, message } of warnings) print(`warning: ${message} [${rule}]`);
}

function printSamples(samples: Sample[], dependsOnTime: boolean): void {
  if (!dependsOnTime) return printTable(samples.map((sample) => [sample.label, sampleText(sample)]));
  for (const [zone, group] of groupBy(samples, (sample) => sample.zone)) {
    print(zone);
    const rows = group.map((sample) => [
      sample.label,
      sample.at,
      sampleText(sample),
      sample.local,
      sample.reason ? `WRONG: ${sample.reason}` : sample.verdict,
    ]);
    printTable([['Sample', 'At', 'Output', 'True local time', 'Verdict'], ...rows]);
  }
}

/** A rule's records need no column of local times. */
function isPlainRuleOfRecords(samples: Sample[], { records, zone, at }: PreviewFlags): boolean {
  return Boolean(records) && !zone && !at && samples.every(({ ruling, verdict }) => ruling && verdict === 'unknown');
}

function printExamples(examples: Example[]): void {
  for (const example of examples) {
    const result = sampleText(example).replaceAll('\n', '↵');
    print(result.startsWith(example.name) ? result : `${example.name}: ${result}`);
    if (example.because.length > 0)
      print(`  with ${example.because.join(', ')}${example.isVariation ? ' instead' : ''}`);
  }
}

function preview(file: string | undefined, flags: PreviewFlags): void {
  if ((file === undefined) === (flags.pattern === undefined)) throw new InputError('Give either a file or --pattern.');
  if (file === undefined) return previewPattern(flags.pattern ?? '', flags);
  const service = serviceFor([]);
  const address = { path: resolve(file), name: flags.field };
  const options = optionsOf(flags);
  const found = flags.examples ? service.previewExamples(address, options) : undefined;
  const { samples, inputs, assumed, notes, dependsOnTime, fault, now } =
    found ?? service.previewSamples(address, options);
  if (flags.format === 'json')
    printJson({ samples, inputs: inputs.map((input) => ({ ...input, roles: undefined })), notes });
  if (fault) throw new FaultyInput(`The formula has an error. ${fault}`);
  if (flags.format === 'text') {
    if (found) printExamples(found.samples);
    else printSamples(samples, dependsOnTime && !isPlainRuleOfRecords(samples, flags));
    for (const [name, meaning] of assumed) print(`Assumed: ${name} = ${meaning}`);
    for (const note of notes) print(`Note: ${note}`);
  }
  if (!flags.save) return;
  const { path, saved, differing } = service.saveSamples(address, { ...options, shownAt: now }, samples);
  remark(`Saved ${counted(saved, 'new sample')} in ${shownPath(path)}`);
  if (differing.length > 0) remark(`It expects another result for ${listed(differing)}. That was left as it is.`);
}

const CLEAR_LINE = '\r\x1b[K';

function withProgress(work: Generator<AuditProgress, Audit>): Audit {
  const show = (text: string): unknown => process.stderr.isTTY && process.stderr.write(CLEAR_LINE + text);
  let shownPercent = -1;
  let step = work.next();
  for (; !step.done; step = work.next()) {
    const percent = Math.floor(step.value.fraction * 100);
    if (percent > shownPercent) show(`${percent}% ${step.value.zone}`);
    shownPercent = percent;
  }
  show('');
  return step.value;
}

function runAudit(file: string, flags: SharedFlags & { allZones?: boolean; from?: number; to?: number }): void {
  const service = serviceFor([]);
  const path = resolve(file);
  if (!flags.zone && !flags.allZones && !service.hasProjectZones(path))
    throw new InputError('Give --zone or --all-zones.');
  const options = { ...optionsOf(flags), allZones: flags.allZones, from: flags.from, to: flags.to };
  const audit = withProgress(service.audit({ path, name: flags.field }, options));
  if (flags.format === 'json') printJson(audit);
  else print(auditReport(audit));
  if (audit.zones.some(({ verdict }) => verdict === 'wrong')) process.exitCode = 1;
}

function withSharedFlags(command: Command): Command {
  return command
    .option('--field <name>', 'which formula, where the file has several')
    .addOption(repeatable('--zone <zone>', 'an IANA time zone'))
    .option('--now <time>', 'the current time, in ISO 8601')
    .option('--user-zone <zone>', 'the running user’s time zone (default: each sample’s zone)')
    .addOption(repeatable('--set <name=value>', 'an input’s value, or its role, such as @current-offset'))
    .addOption(formatOption());
}

export function addPreviewCommands(program: Command): void {
  withSharedFlags(program.command('preview'))
    .description('show what a formula, or an Apex date pattern, gives')
    .argument('[file]')
    .addOption(repeatable('--at <time>', 'a sample datetime; without an offset it is local to each zone'))
    .option('--records <csv>', 'take samples from the records of a CSV file')
    .addOption(
      new Option('--examples', 'search for inputs that give each outcome; --set holds an input still').conflicts([
        'at',
        'records',
        'pattern',
      ]),
    )
    .option('--save', 'save the samples and their outputs as tests')
    .addOption(
      new Option('--pattern <pattern>', 'an Apex date pattern, in place of a file').conflicts([
        'field',
        'set',
        'records',
        'save',
      ]),
    )
    .action(preview);
  withSharedFlags(program.command('audit'))
    .description('find every range of time in which a formula’s local time is wrong')
    .argument('<file>')
    .addOption(new Option('--all-zones', 'every IANA time zone').conflicts('zone'))
    .option('--from <year>', 'the first year (default: this year)', Number)
    .option('--to <year>', 'the last year (default: the first)', Number)
    .action(runAudit);
}
