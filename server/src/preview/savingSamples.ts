// Writes samples into a samples file, once each.
import { applyEdits, modify } from 'jsonc-parser';
import { isRecord, isSameData } from '../base/collections';
import { lineEnding } from '../base/lines';
import { inputKey } from '../formula/compiler';
import type { Sample } from '../protocol';
import { isoText } from '../time/calendar';
import { requireZone } from '../time/zone';
import { settingOf, type Settings } from './bindings';
import type { Previewer } from './previewer';
import { readSamplesFile, SAMPLES_VERSION } from './savedSamples';

type Held = Record<string, unknown>;

export interface SavedSample extends Held {
  name: string;
  zone: string;
  at: string;
  now: string;
  userZone: string;
  set: Settings;
  expected: Held;
}

/** What, beside its inputs, makes a sample the one that it is. */
export interface Sameness {
  readsTime: boolean;
  /** The user chose the time that is taken for now. */
  isNowChosen: boolean;
}

export interface Addition {
  text: string;
  added: number;
  /** The names of the samples that the file has already, but with another result. */
  differing: string[];
}

const NUMBERED = / \(\d+\)$/;
const DATE = /^\d{4}-\d\d-\d\d/;

/** A sample with every assumption written out, so that it gives the same on any day and machine. */
export function toSaved(previewer: Previewer, sample: Sample): SavedSample {
  const own = previewer.forSample(sample);
  const moment = { zone: requireZone(sample.zone), at: own.now, now: own.now };
  const set = own.bindings
    .map((binding) => [binding.input.name, settingOf(binding, moment)])
    .filter(([, setting]) => setting !== undefined);
  return {
    name: sample.name ?? (previewer.dependsOnTime ? `${sample.label} in ${sample.zone}` : sample.label),
    zone: sample.zone,
    at: sample.at,
    now: isoText(own.circumstances.now),
    userZone: own.userZoneFor(moment.zone).id,
    set: Object.fromEntries(set) as Settings,
    expected: sample.error === undefined ? { value: sample.value } : { error: true },
  };
}

/** A blank input is the same as one that is left out. */
function inputsOf({ set }: Held, withoutDates = false): Held {
  const entries = Object.entries(isRecord(set) ? set : {}).map(([name, value]) => {
    const written = typeof value === 'object' ? '' : `${value as string}`;
    return [inputKey(name), withoutDates && DATE.test(written) ? 'a date' : written];
  });
  return Object.fromEntries(entries.filter(([name, value]) => value !== '' || name.includes('('))) as Held;
}

function isSameRun(held: Held, fresh: SavedSample, { readsTime }: Sameness): boolean {
  const surroundings = readsTime ? ['zone', 'at', 'now', 'userZone'] : [];
  return isSameData(inputsOf(held), inputsOf(fresh)) && surroundings.every((key) => held[key] === fresh[key]);
}

/** "Noon in London", or an example's dates, move with the day on which they are saved. */
function isSameOnAnotherDay(held: Held, fresh: SavedSample, isExample: boolean, sameness: Sameness): boolean {
  const stem = (name: unknown): string => String(name).replace(NUMBERED, '');
  if (stem(held.name) !== stem(fresh.name) || (sameness.isNowChosen && sameness.readsTime)) return false;
  if (sameness.readsTime && held.userZone !== fresh.userZone && !isExample) return false;
  return isSameData(inputsOf(held, isExample), inputsOf(fresh, isExample));
}

/** A file may have 1 where a saved sample has "1". */
function expectationOf({ expected }: Held): string {
  if (!isRecord(expected) || expected.error === true) return '#Error!';
  return typeof expected.value === 'object' ? '' : `${expected.value as string}`;
}

function unusedName(name: string, held: readonly Held[]): string {
  const taken = new Set(held.map((sample) => sample.name));
  let unused = name;
  for (let number = 2; taken.has(unused); number++) unused = `${name} (${number})`;
  return unused;
}

/** Adds the samples that a file lacks, and keeps all that it has, comments included. */
export function withSamples(
  text: string | undefined,
  { file, formula }: { file: string; formula: string },
  samples: { saved: SavedSample; isExample: boolean }[],
  sameness: Sameness,
): Addition {
  const empty = `${JSON.stringify({ version: SAMPLES_VERSION, file, formula, samples: [] }, null, 2)}\n`;
  const addition: Addition = { text: text ?? empty, added: 0, differing: [] };
  const held = readSamplesFile(addition.text)
    .samples.map(({ content }) => content)
    .filter(isRecord);
  const formattingOptions = { insertSpaces: true, tabSize: 2, eol: lineEnding(addition.text) };
  for (const { saved, isExample } of samples) {
    const twin = held.find((other) => isSameRun(other, saved, sameness));
    if (twin && expectationOf(twin) !== expectationOf(saved))
      addition.differing.push(typeof twin.name === 'string' ? twin.name : saved.name);
    if (twin || held.some((other) => isSameOnAnotherDay(other, saved, isExample, sameness))) continue;
    const named = { ...saved, name: unusedName(saved.name, held) };
    addition.text = applyEdits(addition.text, modify(addition.text, ['samples', -1], named, { formattingOptions }));
    addition.added++;
    held.push(named);
  }
  return { ...addition, differing: [...new Set(addition.differing)] };
}
