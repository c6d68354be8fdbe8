// Numbers, dates and times worth trying in a condition, the likeliest first.
import { timeText } from '../../formula/valueText';
import type { DatePart } from '../../formula/usage';
import { parseInstant, parseTime } from '../../time/instant';
import { dateMs, dateOf, dateText, DAY, HOUR, isDate, isoText, MINUTE, modulo, startOfDay } from '../../time/calendar';
import type { Variable } from './space';

/** How the values of one type lie on a line: numbers as they are, and the others in days. */
export interface Scale {
  positionOf(written: string): number | undefined;
  write(position: number): string;
  /** The steps by which to feel for a slope. YEAR needs more than a year to move at all. */
  probes: number[];
  /** Positions on either side of a boundary and on it: round ones that keep clear of it first. */
  around(boundary: number, step: number): number[];
  /** Those to try where no boundary is known. */
  usual(variable: Variable, position: number, now: number, numbers: readonly number[]): number[];
}

const LARGEST = 1e15;
const FIRST_DAY = dateMs(1700, 1, 1) / DAY;
const LAST_DAY = dateMs(4000, 1, 1) / DAY;
const MID_AFTERNOON = (15 * HOUR) / DAY;

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** The least difference between two values of a field that anyone would think of. */
export function stepOf({ binding }: Variable): number {
  return 10 ** -Math.min(2, binding.input.field?.scale ?? 0);
}

/** The most ordinary first, then those of February 30. */
export function valuesOfDatePart(part: DatePart, now: number): number[] {
  const { year } = dateOf(now);
  if (part === 'year') return [year, year - 1, year + 1, year - 2, year - 30];
  return part === 'month' ? [8, 2, ...upTo(12).map((index) => index + 1)] : [15, 30, 31, 29, 1];
}

const numbers: Scale = {
  probes: [1, 10],
  positionOf: (written) => (written === '' ? undefined : Number(written)),
  write: (position) => String(Number(Math.max(-LARGEST, Math.min(LARGEST, position)).toFixed(8))),
  around(boundary, step) {
    const whole = Math.round(boundary);
    const clear = Math.max(2, 10 ** Math.floor(Math.log10(Math.abs(boundary) || 1)) / 2);
    const near = [whole + clear, whole - clear, whole + 1, whole - 1, whole];
    const positions = [...near, boundary, boundary + step, boundary - step, boundary + 0.01, boundary - 0.01];
    return [...positions.filter((position) => position >= 0), ...positions.filter((position) => position < 0)];
  },
  usual(variable, position, now, literals) {
    const { datePart } = variable.binding.usage;
    if (datePart) return valuesOfDatePart(datePart, now);
    return [position + 1, position * 2, ...literals.flatMap((n) => [n, n + 1, n - 1]), 1, 0, 2.5, -1];
  },
};

/** Where DATE(year, month + 1, day) and its like go wrong. */
function awkwardDays(now: number): number[] {
  const { year } = dateOf(now);
  const leapYear = [0, 1, 2, 3].map((back) => year - back).find((one) => isDate(one, 2, 29)) ?? 2024;
  const days = [dateMs(year, 1, 30), dateMs(year, 12, 15), dateMs(year, 1, 15), dateMs(leapYear, 2, 29)];
  return [...days, ...upTo(12).flatMap((index) => [dateMs(year, index + 1, 1), dateMs(year, index + 2, 0)])];
}

function usualDays(position: number, now: number): number[] {
  const today = startOfDay(now) / DAY;
  const day = Math.floor(position);
  const week = upTo(7).map((index) => day + index + 1);
  const far = [-7, 7, -45, 45, -400, 400].map((days) => today + days);
  return [...week, ...far, ...awkwardDays(now).map((ms) => ms / DAY), today];
}

function instantIn(written: string): number | undefined {
  const ms = parseInstant(written);
  return ms === undefined ? undefined : ms / DAY;
}

const msOf = (position: number): number => Math.round(Math.max(FIRST_DAY, Math.min(LAST_DAY, position)) * DAY);

const dates: Scale = {
  probes: [1, 400],
  positionOf: instantIn,
  write: (position) => dateText(msOf(Math.round(position))),
  around: (boundary) => [7, -7, 0, 1, -1, 200, -200].map((days) => boundary + days),
  usual: (_, position, now) => usualDays(position, now),
};

const dateTimes: Scale = {
  probes: [1, 1 / 24, 400],
  positionOf: instantIn,
  write: (position) => isoText(Math.round(msOf(position) / MINUTE) * MINUTE),
  around(boundary) {
    const days = [3, -3, 1, -1, 0].map((count) => Math.floor(boundary) + count + MID_AFTERNOON);
    const hours = [2, -2, 1, -1].map((count) => (Math.round(boundary * 24) + count) / 24);
    return [...days, ...hours, boundary, boundary + MINUTE / DAY, boundary - MINUTE / DAY];
  },
  usual(_, position, now) {
    const hours = upTo(24).map((hour) => Math.floor(position) + hour / 24);
    return [...usualDays(position, now).map((day) => day + MID_AFTERNOON), ...hours, position + 7 / 1440];
  },
};

const times: Scale = {
  probes: [1 / 24],
  positionOf(written) {
    const ms = parseTime(written);
    return ms === undefined ? undefined : ms / DAY;
  },
  write: (position) => timeText(modulo(Math.round(position * 1440) * MINUTE, DAY)).slice(0, 'HH:mm'.length),
  around: (boundary) => [60, -60, 0, 1, -1].map((minutes) => boundary + minutes / 1440),
  usual: (_, position) => [...upTo(24).map((hour) => hour / 24), position + 7 / 1440],
};

export const SCALES: Partial<Record<string, Scale>> = {
  Number: numbers,
  Date: dates,
  DateTime: dateTimes,
  Time: times,
};
