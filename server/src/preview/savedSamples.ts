import { applyEdits, modify } from 'jsonc-parser';
import { isRecord } from '../base/collections';
import { InputError } from '../base/inputError';
import { items, jsonString, jsonValue, property, readJson } from '../base/json';
import { LineIndex, lineEnding } from '../base/lines';
import { compare, isNumeric, parseNum } from '../formula/numbers';
import type { FormulaSite } from '../formula/site';
import type { Sample, TestResult } from '../protocol';
import { isoText } from '../time/calendar';
import { parseInstant, requireInstant } from '../time/instant';
import { requireZone } from '../time/zone';
import { rejectUnknownNames, settingOf, type Settings } from './bindings';
import type { Circumstances } from './boundFormula';
import { Previewer, resultText, type Result } from './previewer';

const VERSION = 1;

export interface SamplesFile {
  /** The formula's file, relative to the folder that holds the samples folder. */
  file: string;
  formula: string | undefined;
  samples: { line: number; content: unknown }[];
}

export function readSamplesFile(text: string): SamplesFile {
  const { root, findings } = readJson(text, 'file/settings');
  const lines = new LineIndex(text);
  if (findings.length > 0)
    throw new InputError(`Line ${lines.positionAt(findings[0].span.start).line + 1}: ${findings[0].message}`);
  const version = Number(property(root, 'version')?.value);
  if (version > VERSION) throw new InputError('This file is from a newer Metasmith. Update Metasmith to run it.');
  const file = jsonString(property(root, 'file'))?.value;
  if (version !== VERSION || file === undefined || property(root, 'samples')?.type !== 'array') {
    throw new InputError(`A samples file needs "version": ${VERSION}, a "file" and a list of "samples".`);
  }
  const samples = items(property(root, 'samples')).map((node) => ({
    line: lines.positionAt(node.offset).line + 1,
    content: jsonValue(node),
  }));
  return { file, formula: jsonString(property(root, 'formula'))?.value, samples };
}

function scalarText(value: unknown): string | undefined {
  if (!['string', 'number', 'boolean'].includes(typeof value)) return undefined;
  return String(value);
}

function recordOrEmpty(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

function matches(expected: string, { type, value, error }: Result): boolean {
  if (error !== undefined) return false;
  const actual = String(value ?? '');
  if (type === 'Number' && isNumeric(expected) && isNumeric(actual))
    return compare(parseNum(expected), parseNum(actual)) === 0;
  return (
    actual === expected || (type === 'DateTime' && actual !== '' && parseInstant(expected) === parseInstant(actual))
  );
}

function run(site: FormulaSite, sample: Record<string, unknown>, clock: number): Result {
  const set: Settings = Object.fromEntries(
    Object.entries(recordOrEmpty(sample.set)).map(([name, value]) => [name, scalarText(value) ?? '']),
  );
  const zone = requireZone(scalarText(sample.zone) ?? 'GMT');
  const [at, now, userZone] = [sample.at, sample.now, sample.userZone].map(scalarText);
  const instant = at === undefined ? undefined : requireInstant(at, zone);
  const circumstances: Circumstances = { set, now: instant ?? clock, isSaved: true };
  if (now !== undefined) circumstances.now = requireInstant(now);
  if (userZone !== undefined) circumstances.userZone = requireZone(userZone);
  let previewer = new Previewer(site, circumstances);
  rejectUnknownNames(previewer.program, set);
  // A test must not lean on made-up values: what it leaves out is blank.
  const invented = previewer.bindings.filter(({ guessed, written }) => guessed && written !== undefined);
  if (invented.length > 0)
    previewer = previewer.with(Object.fromEntries(invented.map(({ input }) => [input.name, ''])));
  return previewer.sample(zone, instant ?? circumstances.now, '', false);
}

export function runSample(
  site: FormulaSite,
  { line, content }: SamplesFile['samples'][number],
  index: number,
  clock: number,
): TestResult {
  const sample = recordOrEmpty(content);
  const name = scalarText(sample.name) ?? `Sample ${index + 1}`;
  const expectation = recordOrEmpty(sample.expected);
  const expectsError = expectation.error === true;
  const value = scalarText(expectation.value) ?? '';
  const expected = expectsError ? '#Error!' : resultText({ value });
  try {
    if (!expectsError && !('value' in expectation))
      throw new InputError('The sample needs "expected": {"value": …} or {"error": true}.');
    const result = run(site, sample, clock);
    const isOrgError = result.error !== undefined && !result.unknown;
    const passed = expectsError ? isOrgError : matches(value, result);
    return { name, line, passed, expected, actual: resultText(result) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { name, line, passed: false, expected, actual: error.message };
  }
}

/** A sample with every assumption written out, so that it gives the same on any day and machine. */
export function toSaved(previewer: Previewer, sample: Sample): object {
  const own = previewer.with(sample.set ?? {});
  const moment = { zone: requireZone(sample.zone), at: own.now, now: own.now };
  const set = own.bindings
    .map((binding) => [binding.input.name, settingOf(binding, moment)])
    .filter(([, setting]) => setting !== undefined);
  return {
    name: previewer.dependsOnTime ? `${sample.label} in ${sample.zone}` : sample.label,
    zone: sample.zone,
    at: sample.at,
    now: isoText(own.circumstances.now),
    userZone: own.userZoneFor(moment.zone).id,
    set: Object.fromEntries(set) as Settings,
    expected: sample.error === undefined ? { value: sample.value } : { error: true },
  };
}

/** Adds the samples that a file lacks, and keeps all that it has, comments included. */
export function withSamples(
  text: string | undefined,
  file: string,
  formula: string,
  samples: object[],
): { text: string; added: number } {
  let result = text ?? `${JSON.stringify({ version: VERSION, file, formula, samples: [] }, null, 2)}\n`;
  const existing = new Set(readSamplesFile(result).samples.map(({ content }) => JSON.stringify(content)));
  const fresh = samples.filter((sample) => !existing.has(JSON.stringify(sample)));
  const formattingOptions = { insertSpaces: true, tabSize: 2, eol: lineEnding(result) };
  for (const sample of fresh)
    result = applyEdits(result, modify(result, ['samples', -1], sample, { formattingOptions }));
  return { text: result, added: fresh.length };
}
