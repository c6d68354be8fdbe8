import * as calendar from '../../time/calendar';
import { formatPattern, parsePattern } from '../../time/datePattern';
import type { Zone } from '../../time/zone';

const { dateOf, hourOf, padded, MONTH_NAMES, WEEKDAY_NAMES } = calendar;

type Tokens = Record<string, (wallClock: number) => string | number>;

export const monthName = (ms: number): string => MONTH_NAMES[dateOf(ms).month - 1];
export const dayName = (ms: number): string => WEEKDAY_NAMES[calendar.weekdayOf(ms)];
export const amPm = (ms: number): string => (hourOf(ms) < 12 ? 'am' : 'pm');

/** jQuery UI's datepicker. Any other character stands for itself. */
const DATE_TOKENS: Tokens = {
  dd: (ms) => padded(dateOf(ms).day),
  d: (ms) => dateOf(ms).day,
  oo: (ms) => padded(calendar.dayOfYear(ms), 3),
  o: calendar.dayOfYear,
  DD: dayName,
  D: (ms) => dayName(ms).slice(0, 3),
  mm: (ms) => padded(dateOf(ms).month),
  m: (ms) => dateOf(ms).month,
  MM: monthName,
  M: (ms) => monthName(ms).slice(0, 3),
  yy: (ms) => dateOf(ms).year,
  y: (ms) => padded(dateOf(ms).year % 100),
};

/** Java's letters for the parts of a time. */
const TIME_TOKENS: Tokens = {
  HH: (ms) => padded(hourOf(ms)),
  H: hourOf,
  hh: (ms) => padded(hourOf(ms) % 12 || 12),
  h: (ms) => hourOf(ms) % 12 || 12,
  kk: (ms) => padded(hourOf(ms) || 24),
  k: (ms) => hourOf(ms) || 24,
  KK: (ms) => padded(hourOf(ms) % 12),
  K: (ms) => hourOf(ms) % 12,
  mm: (ms) => padded(calendar.minuteOf(ms)),
  m: calendar.minuteOf,
  ss: (ms) => padded(calendar.secondOf(ms)),
  s: calendar.secondOf,
  a: amPm,
};

/** A doubled quote, or text in quotes that may be left open. */
const QUOTED = `''|'((?:[^']|'')*)'?`;

function formatter(tokens: Tokens): (pattern: string, wallClock: number) => string {
  const token = new RegExp(`${QUOTED}|${Object.keys(tokens).join('|')}`, 'g');
  return (pattern, wallClock) =>
    pattern.replace(token, (found, quoted?: string) => {
      if (found in tokens) return String(tokens[found](wallClock));
      return (quoted ?? found).replaceAll("''", "'");
    });
}

export const formatDate = formatter(DATE_TOKENS);
export const formatTime = formatter(TIME_TOKENS);

const RENDERED_DATE = parsePattern('M/d/yyyy');

/** How a page shows a datetime to a user in the en_US locale. */
export function renderDateTime(at: number, zone: Zone): string {
  return `${formatPattern(RENDERED_DATE, at, zone)} ${formatTime('h:mm a', zone.wallClock(at))}`;
}
