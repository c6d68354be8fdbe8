import { isRecord } from '../base/collections';
import { InputError } from '../base/inputError';
import { items, jsonString, jsonValue, property, readJson } from '../base/json';
import { LineIndex } from '../base/lines';
import { compare, isNumeric, parseNum } from '../formula/numbers';
import type { FormulaSite } from '../formula/site';
import type { TestResult } from '../protocol';
import { parseInstant, requireInstant } from '../time/instant';
import { requireZone } from '../time/zone';
import { rejectUnknownNames, type Settings } from './bindings';
import type { Circumstances } from './boundFormula';
import { Previewer, resultText, type Result } from './previewer';

export const SAMPLES_VERSION = 1;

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
  if (version > SAMPLES_VERSION)
    throw new InputError('This file is from a newer Metasmith. Update Metasmith to run it.');
  const file = jsonString(property(root, 'file'))?.value;
  if (version !== SAMPLES_VERSION || file === undefined || property(root, 'samples')?.type !== 'array') {
    throw new InputError(`A samples file needs "version": ${SAMPLES_VERSION}, a "file" and a list of "samples".`);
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
  const invented = previewer.bindings.filter(
    ({ guessed, written, input }) => guessed && written !== undefined && !input.fromOrg,
  );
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
