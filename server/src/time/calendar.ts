/** Calendar arithmetic on wall-clock milliseconds: a time with no zone, counted as if it were GMT. */
export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const WEEK = 7 * DAY;

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');
export const WEEKDAY_NAMES = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

const SHORTEST_MONTH = 28;
// 1970 began on a Thursday.
const EPOCH_WEEKDAY = 4;

export interface CalendarDate {
  year: number;
  month: number;
  day: number;
}

export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

/** Months and days past their end roll over. */
export function dateMs(year: number, month: number, day: number): number {
  // Date.UTC reads years below 100 as 19xx.
  if (year < 100) return new Date(0).setUTCFullYear(year, month - 1, day);
  return Date.UTC(year, month - 1, day);
}

export function daysInMonth(year: number, month: number): number {
  return (dateMs(year, month + 1, 1) - dateMs(year, month, 1)) / DAY;
}

export function isDate(year: number, month: number, day: number): boolean {
  const inRange = year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1;
  return inRange && (day <= SHORTEST_MONTH || day <= daysInMonth(year, month));
}

export function dateOf(ms: number): CalendarDate {
  const date = new Date(ms);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export function timeOfDay(ms: number): number {
  return ms - startOfDay(ms);
}

export function startOfDay(ms: number): number {
  return Math.floor(ms / DAY) * DAY;
}

export const hourOf = (ms: number): number => Math.floor(timeOfDay(ms) / HOUR);
export const minuteOf = (ms: number): number => Math.floor(timeOfDay(ms) / MINUTE) % 60;
export const secondOf = (ms: number): number => Math.floor(timeOfDay(ms) / SECOND) % 60;
export const millisecondOf = (ms: number): number => timeOfDay(ms) % SECOND;

/** 0 is Sunday. */
export function weekdayOf(ms: number): number {
  return modulo(Math.floor(ms / DAY) + EPOCH_WEEKDAY, 7);
}

export function dayOfYear(ms: number): number {
  return (startOfDay(ms) - dateMs(dateOf(ms).year, 1, 1)) / DAY + 1;
}

/** A day that the target month lacks becomes that month's last. */
export function addMonths(ms: number, months: number): number {
  const { year, month, day } = dateOf(ms);
  return dateMs(year, month + months, Math.min(day, daysInMonth(year, month + months))) + timeOfDay(ms);
}

/** An ISO week belongs to the year that holds its Thursday. */
export function isoWeek(ms: number): { year: number; week: number } {
  const thursday = startOfDay(ms) + (3 - modulo(weekdayOf(ms) - 1, 7)) * DAY;
  return { year: dateOf(thursday).year, week: Math.ceil(dayOfYear(thursday) / 7) };
}

export function padded(value: number, width = 2): string {
  return String(value).padStart(width, '0');
}

const TWO_DIGITS = Array.from({ length: 60 }, (_, value) => padded(value));

export function dateText(ms: number): string {
  const { year, month, day } = dateOf(ms);
  return `${padded(year, 4)}-${TWO_DIGITS[month]}-${TWO_DIGITS[day]}`;
}

export function minuteText(ms: number): string {
  return `${TWO_DIGITS[hourOf(ms)]}:${TWO_DIGITS[minuteOf(ms)]}`;
}

export function clockText(ms: number): string {
  return `${minuteText(ms)}:${TWO_DIGITS[secondOf(ms)]}`;
}

/** ISO 8601 in UTC, with milliseconds only where there are any. */
export function isoText(ms: number): string {
  const fraction = millisecondOf(ms);
  const toTheSecond = `${dateText(ms)}T${clockText(ms)}`;
  if (!fraction) return `${toTheSecond}Z`;
  return `${toTheSecond}.${padded(fraction, 3)}Z`;
}

/** For people to read: `2026-03-08 10:00Z`. */
export function gmtText(ms: number): string {
  const time = ms % MINUTE ? clockText(ms) : minuteText(ms);
  return `${dateText(ms)} ${time}Z`;
}

export function offsetText(minutes: number, separator = ':'): string {
  const size = Math.trunc(Math.abs(minutes));
  const sign = minutes < 0 ? '-' : '+';
  return `${sign}${padded(Math.floor(size / 60))}${separator}${padded(size % 60)}`;
}

/** A day in January and one in July of the same year: in either hemisphere, one of each season. */
export function seasonDays(now: number, day = 15): number[] {
  return [1, 7].map((month) => dateMs(dateOf(now).year, month, day));
}
