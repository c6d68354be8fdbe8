// Texts worth trying in a condition, the likeliest first.
import RandExp from 'randexp';
import { sameName } from '../../base/words';
import { FormulaError, NotPreviewable } from '../../formula/errors';
import { matchesWhole } from '../../formula/functions/regex';
import { valuesOf } from '../bindings';
import { ordinaryTexts } from '../ordinary';
import type { Clues } from './clues';
import type { Variable } from './space';

const LIST_SEPARATOR = /\s*[:;,|]\s*/;
const LONGEST_TEXT = 5000;
const FIRST_OF_A_LONG_LIST = 60;
const TEXTS_PER_PATTERN = 24;
// Park and Miller's generator.
const MULTIPLIER = 16807;
const MODULUS = 2147483647;
const LONGEST_OPEN_REPEAT = 3;
/** Digits, letters of either case, neither, and parts of a date: for tests that have no literal to go by. */
const KINDS_OF_TEXT = ['12345', 'Acme', 'ACME', 'acme', 'n/a', '#1 & 2!', '2026', '2026-03-08', '09:30', '09:30:00'];

const SAMPLE_ID = /^\w{3}\d{12}$/;
const KEY_PREFIX = /^\w{3}$/;

const oddityOf = (text: string): number => (text === '' ? Infinity : text.replace(/[\w @.-]/g, '').length);

/** Texts that the pattern may match. The draws are fixed, so every run gives the same. */
function* textsLike(pattern: string): Generator<string> {
  let generator: RandExp;
  try {
    // This also refuses a pattern whose repeats would make a huge text.
    matchesWhole('', pattern);
    generator = new RandExp(pattern.replace(/^\(\?[a-z]+\)/, ''));
  } catch (error) {
    if (error instanceof FormulaError || error instanceof NotPreviewable || error instanceof SyntaxError) return;
    throw error;
  }
  generator.max = LONGEST_OPEN_REPEAT;
  // The letters of other alphabets, for a class that names them.
  if (/[^ -~]/.test(pattern)) generator.defaultRange.add(0xc0, 0x5ff);
  let draw = 1;
  generator.randInt = (low, high) => {
    draw = (draw * MULTIPLIER) % MODULUS;
    return low + (draw % (high - low + 1));
  };
  const texts = Array.from({ length: TEXTS_PER_PATTERN }, () => generator.gen());
  yield* texts.sort((a, b) => oddityOf(a) - oddityOf(b));
}

function* ofLengths(current: string, numbers: readonly number[]): Generator<string> {
  const lengths = numbers.flatMap((length) => [length, length + 1, length - 1]);
  for (const length of lengths.filter((n) => Number.isInteger(n) && n > 0 && n <= LONGEST_TEXT)) {
    yield current.padEnd(length, 'x').slice(0, length).replace(/ $/, 'x');
    yield ''.padEnd(length, '1234567890');
  }
}

function withDomain(address: string, domain: string): string {
  return address.split('@', 1)[0] + domain;
}

/** `@gmail.com` for `@gmail` or `@gmail.`. */
function wholeDomain(start: string): string {
  if (start === '@' || /\.\w/.test(start)) return start;
  return `${start.replace(/\.$/, '')}.com`;
}

/** Whole ids for the key prefixes among the texts, as in `BEGINS(OwnerId, "00G")`. */
function idsWithPrefixes(ordinary: string, texts: readonly string[]): string[] {
  if (!SAMPLE_ID.test(ordinary)) return [];
  return texts.filter((text) => KEY_PREFIX.test(text)).map((prefix) => prefix + ordinary.slice(prefix.length));
}

function* around(current: string, texts: readonly string[]): Generator<string> {
  for (const text of texts) {
    if (text.startsWith('@')) yield* [withDomain(current, wholeDomain(text)), withDomain(current, text)];
    yield* [`${current} ${text}`, `${text} ${current}`, current + text, text + current];
    yield current.slice(0, 1) + text + current.slice(1);
    yield current.replaceAll(text, '');
  }
}

/** `others` are the values of what it is compared with. */
export function* textValues(variable: Variable, current: string, clues: Clues, others: string[]): Generator<string> {
  const { input, choices, usage } = variable.binding;
  const ordinary = ordinaryTexts(input);
  const words = clues.texts.filter((text) => /^[\p{L}\p{N}]/u.test(text));
  if (usage.isReadAsNumber) yield* clues.numbers.flatMap((number) => [number, number + 1, number - 1]).map(String);
  yield* idsWithPrefixes(ordinary[0], words);
  yield* words.filter((text) => !LIST_SEPARATOR.test(text) || choices.includes(text));
  if (!usage.isReadAsNumber) yield* ordinary;
  yield* choices.slice(0, FIRST_OF_A_LONG_LIST);
  for (const pattern of clues.patterns) yield* textsLike(pattern);
  yield* words.flatMap((text) => text.split(LIST_SEPARATOR));
  yield* ofLengths(current || ordinary[0], clues.numbers);
  yield* others;
  yield* around(current || ordinary[0], clues.texts);
  yield* KINDS_OF_TEXT;
  yield* clues.numbers.flatMap((number) => [number + 1, number - 1]).map(String);
  yield* clues.texts;
  yield '';
}

export function* picklistValues(variable: Variable, clues: Clues, others: string[]): Generator<string> {
  const { input, choices, usage } = variable.binding;
  const known = valuesOf(input);
  yield* known?.filter((value) => clues.texts.some((text) => sameName(text, value))) ?? clues.texts;
  yield* known?.slice(0, FIRST_OF_A_LONG_LIST) ?? [];
  if (usage.isReadAsNumber && !known) yield* clues.numbers.flatMap((n) => [n, n + 1, n - 1]).map(String);
  if (!known && !usage.isReadAsNumber) yield* ['Other', ...ordinaryTexts(input)];
  yield* others;
  yield '';
  // A record may still hold a value that the picklist has lost.
  yield* clues.texts.flatMap((text) => [text, ...text.split(LIST_SEPARATOR)]);
  if (!input.field?.isRestricted && !usage.isReadAsNumber) yield 'Other';
  yield* choices;
}

export function* multiPicklistValues(variable: Variable, current: string, clues: Clues): Generator<string> {
  const selected = current.split(';').filter(Boolean);
  const choices = [...new Set([...variable.binding.choices, 'Other'])];
  for (const text of clues.texts) {
    const rest = selected.filter((value) => !sameName(value, text));
    if (rest.length === selected.length) yield* [text, [...selected, text].join(';')];
    else if (rest.length > 0) yield rest.join(';');
  }
  yield* choices.slice(0, FIRST_OF_A_LONG_LIST);
  for (const count of [2, ...clues.numbers, ...clues.numbers.map((number) => number + 1)])
    yield choices.slice(0, count).join(';');
  yield '';
}
