import * as calendar from '../../time/calendar';
import { parseInstant } from '../../time/instant';
import { findZone, GMT, type Zone } from '../../time/zone';
import { FormulaError, NotPreviewable } from '../errors';
import type { Behaviour, Declaration } from '../functions/declare';
import { dated, isBlank, type Temporal, type Value, type World } from '../values';
import { toNumber, toTemporal, toText } from './coercion';
import { amPm, dayName, formatDate, formatTime, monthName } from './patterns';

const { dateOf, startOfDay, DAY } = calendar;

/** Hours and less are elapsed time; days and more are counted on the user's calendar. */
const UNITS = new Map<string, { elapsed?: number; days?: number; months?: number }>([
  ['MILLISECOND', { elapsed: 1 }],
  ['SECOND', { elapsed: calendar.SECOND }],
  ['MINUTE', { elapsed: calendar.MINUTE }],
  ['HOUR', { elapsed: calendar.HOUR }],
  ['DAY', { days: 1 }],
  ['WEEK', { days: 7 }],
  ['MONTH', { months: 1 }],
  ['QUARTER', { months: 3 }],
  ['YEAR', { months: 12 }],
]);

export const UNIT_WORDS = new Set(UNITS.keys());

const singular = (word: string): string => word.toUpperCase().replace(/S$/, '');

export const isUnit = (word: string): boolean => UNITS.has(singular(word));

function unitOf(value: Value): { elapsed?: number; days?: number; months?: number } {
  const unit = UNITS.get(singular(toText(value)));
  if (!unit) throw new FormulaError(`"${toText(value)}" is not a unit. Use one of ${[...UNIT_WORDS].join(', ')}.`);
  return unit;
}

// A Date is a day on the user's calendar, so no zone moves it.
const wallClockOf = ({ kind, ms }: Temporal, zone: Zone): number => (kind === 'DateTime' ? zone.wallClock(ms) : ms);
const instantOf = ({ kind, ms }: Temporal, zone: Zone): number => (kind === 'DateTime' ? ms : zone.instantOf(ms));

function dateAdd([start, amount, unit]: Value[], { userZone }: World): Value {
  const from = toTemporal(start);
  const count = toNumber(amount);
  const { elapsed, days, months = 0 } = unitOf(unit);
  if (elapsed) return dated('DateTime', instantOf(from, userZone) + Math.round(count * elapsed));
  const wallClock = wallClockOf(from, userZone);
  let target: number;
  if (days) target = wallClock + Math.trunc(count * days) * DAY;
  else target = calendar.addMonths(wallClock, Math.trunc(count * months));
  const moved = dated(from.kind, target);
  if (from.kind !== 'DateTime') return moved;
  return dated('DateTime', userZone.instantOf(moved.ms));
}

function wholeMonthsBetween(early: number, late: number): number {
  const start = dateOf(early);
  const end = dateOf(late);
  const spanned = (end.year - start.year) * 12 + end.month - start.month;
  const overshoots = calendar.addMonths(early, spanned) > late;
  return overshoots ? spanned - 1 : spanned;
}

function dateDiff(args: Value[], { now, userZone }: World): Value {
  const hasUnit = args.length === 3 || (args.length === 2 && parseInstant(toText(args[1])) === undefined);
  if (!hasUnit) throw new NotPreviewable('DATE_DIFF with no unit gives a phrase, whose wording is not known.');
  const dates = args.slice(0, -1).map(toTemporal);
  // A lone date is counted from now.
  if (dates.length === 1) dates.unshift(dated('DateTime', now));
  const [first, second] = dates;
  const { elapsed, days, months = 1 } = unitOf(args[args.length - 1]);
  if (elapsed) return Math.trunc((instantOf(second, userZone) - instantOf(first, userZone)) / elapsed) + 0;
  const from = wallClockOf(first, userZone);
  const to = wallClockOf(second, userZone);
  if (days) return Math.trunc((to - from) / (days * DAY)) + 0;
  const complete = wholeMonthsBetween(Math.min(from, to), Math.max(from, to));
  return Math.sign(to - from) * Math.floor(complete / months) + 0;
}

function midnight([date = null, zoneId = null]: Value[], { now, userZone }: World): Value {
  const zone = isBlank(zoneId) ? userZone : findZone(toText(zoneId));
  if (!zone) throw new FormulaError(`"${toText(zoneId)}" is not a time zone.`);
  const day = isBlank(date) ? dated('DateTime', now) : toTemporal(date);
  return dated('DateTime', zone.instantOf(startOfDay(wallClockOf(day, zone))));
}

function part(read: (wallClock: number) => Value, zone?: Zone): Behaviour {
  return {
    run: ([value], { userZone }) => {
      if (value === '') return null;
      return read(wallClockOf(toTemporal(value), zone ?? userZone));
    },
  };
}

function formatted(format: (pattern: string, wallClock: number) => string): Behaviour {
  return { run: ([pattern, value], { userZone }) => format(toText(pattern), wallClockOf(toTemporal(value), userZone)) };
}

const PARTS: [name: string, doc: string, read: (wallClock: number) => number][] = [
  ['YEAR', 'The year', (ms) => dateOf(ms).year],
  ['MONTH', 'The month, from 1 to 12', (ms) => dateOf(ms).month],
  ['DAY', 'The day of the month', (ms) => dateOf(ms).day],
  ['DAY_OF_WEEK', 'The day of the week, from 0 for Sunday', calendar.weekdayOf],
  ['HOUR', 'The hour, from 0 to 23', calendar.hourOf],
  ['MINUTE', 'The minute', calendar.minuteOf],
  ['SECOND', 'The second', calendar.secondOf],
];

export const dateFunctions: Declaration[] = [
  ['NOW(): DateTime', 'The current moment.', { run: (_, { now }) => dated('DateTime', now) }],
  [
    'TODAY(): Date',
    'Deprecated: the current date in the device’s time zone.',
    { run: (_, { now, userZone }) => dated('Date', startOfDay(userZone.wallClock(now))) },
  ],
  [
    'MIDNIGHT(date?: DateTime|Date, zone?: Text): DateTime',
    'The start of today, or of that date, in the user’s time zone or the given one.',
    { runWithBlanks: midnight },
  ],
  [
    'DATE_ADD(date: DateTime|Date, amount: Number, unit: Text): date',
    'The date moved by an amount of SECOND, MINUTE, HOUR, DAY, WEEK, MONTH, QUARTER or YEAR.',
    { run: dateAdd },
  ],
  [
    'DATE_DIFF(from: DateTime|Date, toOrUnit?: DateTime|Date|Text, unit?: Text): Number',
    'Whole units from the first date to the second. With one date, from now to that date. With no unit, a phrase.',
    { run: dateDiff },
  ],
  [
    'TIMESTAMP(date: DateTime|Date): Number',
    'Milliseconds since 1970 began in UTC.',
    { run: ([value], { userZone }) => instantOf(toTemporal(value), userZone) },
  ],
  [
    'FORMAT_DATE(pattern: Text, date: DateTime|Date): Text',
    'The date in a jQuery UI datepicker pattern: yy is the full year, mm the month.',
    formatted(formatDate),
  ],
  [
    'FORMAT_TIME(pattern: Text, date: DateTime): Text',
    'The time in a pattern of H, h, k, K, m, s and a.',
    formatted(formatTime),
  ],
  ['AMPM(date: DateTime): Text', '"am" or "pm", in the user’s time zone.', part(amPm)],
  ['DAY_NAME(date: DateTime|Date): Text', 'The weekday’s name.', part(dayName)],
  [
    'DAY_NAME_SHORT(date: DateTime|Date): Text',
    'The weekday’s name in three letters.',
    part((ms) => dayName(ms).slice(0, 3)),
  ],
  ['MONTH_NAME(date: DateTime|Date): Text', 'The month’s name.', part(monthName)],
  [
    'MONTH_NAME_SHORT(date: DateTime|Date): Text',
    'The month’s name in three letters.',
    part((ms) => monthName(ms).slice(0, 3)),
  ],
  ['MILLISECOND(date: DateTime): Number', 'The millisecond.', part(calendar.millisecondOf)],
  ...PARTS.flatMap(([name, doc, read]): Declaration[] => [
    [`${name}(date: DateTime|Date): Number`, `${doc}, in the user’s time zone.`, part(read)],
    [`${name}_UTC(date: DateTime|Date): Number`, `${doc}, in UTC.`, part(read, GMT)],
  ]),
];
