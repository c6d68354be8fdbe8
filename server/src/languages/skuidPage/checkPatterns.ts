// FORMAT_DATE takes the letters of jQuery UI's datepicker, which look like Java's and mean other things.
import { finding, replaceWith, type Finding } from '../../base/finding';
import { slice } from '../../base/span';
import { listed } from '../../base/words';
import { unwrapped, type Call } from '../../formula/syntax/tree';

interface Slip {
  /** For a run of one letter, with the pattern before and after it. */
  matches(run: string, before: string, after: string): boolean;
  effect: string;
  /** Absent where the function has no letter for what was meant. */
  meant?: string;
}

/** Quoted text, whose quotes may be escaped in the formula; an escape; or a run of one letter. */
const PIECE = /\\?'[^']*(?:'|$)|\\.|([A-Za-z])\1*/g;

const QUOTED = /\\?'[^']*(?:'|$)/g;

const is = (pattern: RegExp) => (run: string) => pattern.test(run);

/** It stands in a date of numbers, such as 10/20/2022. */
function amongNumbers(letters: string, separators: string): Slip['matches'] {
  const ending = new RegExp(`[dDmMyY][${separators}]$`);
  const beginning = new RegExp(`^[${separators}][dDmMyY]`);
  return (run, before, after) => run === letters && (ending.test(before) || beginning.test(after));
}

/** It stands in a time, such as 16:05. */
function inClock(letters: RegExp): Slip['matches'] {
  return (run, before, after) => letters.test(run) && (/[hHkKm]:$/.test(before) || /^:[mMs]/.test(after));
}

/** Moment.js writes the day of the month so. The pattern shows by its other letters that it was written for that. */
function inPlaceOfDay(letters: string): Slip['matches'] {
  return (run, before, after) => {
    const rest = `${before} ${after}`.replace(QUOTED, '');
    return run === letters && /YY|ddd|MMM/.test(rest) && !/(?<!d)dd?(?!d)/.test(rest);
  };
}

const AS_IT_STANDS = 'is printed as it stands';

const DATE_SLIPS: Slip[] = [
  { matches: inClock(/^mm?$/), effect: 'is the month' },
  { matches: inClock(/^([hHkK]|s)\1?$/), effect: AS_IT_STANDS },
  { matches: is(/^(HH|hh)$/), effect: AS_IT_STANDS },
  { matches: is(/^y{3,4}$/), effect: 'prints the year twice', meant: 'yy' },
  { matches: is(/^Y{4}$/), effect: AS_IT_STANDS, meant: 'yy' },
  { matches: is(/^YY$/), effect: AS_IT_STANDS, meant: 'y' },
  { matches: is(/^MMM$/), effect: 'prints the month twice', meant: 'M' },
  { matches: is(/^MMMM$/), effect: 'prints the month twice', meant: 'MM' },
  { matches: is(/^EEE$/), effect: AS_IT_STANDS, meant: 'D' },
  { matches: is(/^EEEE$/), effect: AS_IT_STANDS, meant: 'DD' },
  { matches: is(/^ddd$/), effect: 'prints the day twice', meant: 'D' },
  { matches: is(/^dddd$/), effect: 'prints the day twice', meant: 'DD' },
  { matches: amongNumbers('MM', '/.-'), effect: 'is the month’s name', meant: 'mm' },
  {
    matches: (run, before, after) => run === 'MM' && (/[dyY]$/.test(before) || /^[dyYD]/.test(after)),
    effect: 'is the month’s name',
    meant: 'mm',
  },
  { matches: amongNumbers('M', '/'), effect: 'is the month’s short name', meant: 'm' },
  { matches: amongNumbers('DD', '/.-'), effect: 'is the weekday’s name', meant: 'dd' },
  { matches: inPlaceOfDay('DD'), effect: 'is the weekday’s name', meant: 'dd' },
  { matches: inPlaceOfDay('D'), effect: 'is the weekday’s short name', meant: 'd' },
];

const TIME_SLIPS: Slip[] = [
  {
    matches: (run, before, after) => run === 'A' && /(^|[ ms])$/.test(before) && !/^\w/.test(after),
    effect: AS_IT_STANDS,
    meant: 'a',
  },
  { matches: inClock(/^MM$/), effect: 'is not the minute', meant: 'mm' },
  { matches: is(/^(yy+|YY+|dd|MM+)$/), effect: 'is no part of a time' },
];

const BY_FUNCTION = new Map([
  ['FORMAT_DATE', { slips: DATE_SLIPS, advice: 'It has no letters for a time: use FORMAT_TIME for that part.' }],
  ['FORMAT_TIME', { slips: TIME_SLIPS, advice: 'Use FORMAT_DATE for the date.' }],
]);

/** A word such as "Due" or "on", in which the datepicker would replace some letters. "20th" is meant that way. */
function plainWordIn(pattern: string): string | undefined {
  const words =
    pattern
      .replace(QUOTED, ' ')
      .replace(/\\./g, ' ')
      .match(/[A-Za-z]+/g) ?? [];
  const isPlain = (word: string): boolean =>
    word === 'Do' || (/[dDomMy]/.test(word) && /[a-ce-gi-jlnp-rt-xz]/.test(word));
  return words.find((word) => isPlain(word) && !/^(dd?(st|nd|rd|th)|mma|ssa)$/.test(word));
}

export function checkPattern({ name, args }: Call, text: string): Finding[] {
  const known = BY_FUNCTION.get(name);
  const pattern = args.length > 0 ? unwrapped(args[0]) : undefined;
  if (!known || pattern?.kind !== 'text' || pattern.value.includes('{{')) return [];
  const written = slice(text, pattern);
  const inner = written.slice(1, -1);
  const word = name === 'FORMAT_DATE' ? plainWordIn(inner) : undefined;
  if (word) {
    const message = `In a pattern of FORMAT_DATE, letters of "${word}" stand for parts of the date. Put plain text in single quotes.`;
    return [finding('skuid/date-pattern', pattern, message)];
  }
  const found = new Map<string, Slip>();
  const mended = inner.replace(PIECE, (run: string, letter: string | undefined, at: number) => {
    const slip =
      letter && known.slips.find((one) => one.matches(run, inner.slice(0, at), inner.slice(at + run.length)));
    if (!slip) return run;
    found.set(`${run} ${slip.effect}`, slip);
    return slip.meant ?? run;
  });
  if (found.size === 0) return [];
  const message = `In a pattern of ${name}, ${listed([...found.keys()])}.`;
  if ([...found.values()].some(({ meant }) => meant === undefined))
    return [finding('skuid/date-pattern', pattern, `${message} ${known.advice}`)];
  const literal = written[0] + mended + written[0];
  return [finding('skuid/date-pattern', pattern, `${message} Did you mean ${literal}?`, replaceWith(pattern, literal))];
}
