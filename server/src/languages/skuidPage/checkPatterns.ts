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
  { matches: amongNumbers('M', '/'), effect: 'is the month’s short name', meant: 'm' },
  { matches: amongNumbers('DD', '/.-'), effect: 'is the weekday’s name', meant: 'dd' },
];

const TIME_SLIPS: Slip[] = [
  { matches: inClock(/^MM$/), effect: 'is not the minute', meant: 'mm' },
  { matches: is(/^(yy+|YY+|dd|MM+)$/), effect: 'is no part of a time' },
];

const BY_FUNCTION = new Map([
  ['FORMAT_DATE', { slips: DATE_SLIPS, advice: 'It has no letters for a time: use FORMAT_TIME for that part.' }],
  ['FORMAT_TIME', { slips: TIME_SLIPS, advice: 'Use FORMAT_DATE for the date.' }],
]);

export function checkPattern({ name, args }: Call, text: string): Finding[] {
  const known = BY_FUNCTION.get(name);
  const pattern = args.length > 0 ? unwrapped(args[0]) : undefined;
  if (!known || pattern?.kind !== 'text' || pattern.value.includes('{{')) return [];
  const written = slice(text, pattern);
  const inner = written.slice(1, -1);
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
