import { LIMITS } from '../base/limits';
import { byCodePoint, grouped } from '../base/words';
import { dateMs } from '../time/calendar';
import type { Zone } from '../time/zone';
import { FormulaError, TypeMismatch } from './errors';
import { compare, isNum, truncated, type Num } from './numbers';
import type { FormulaType } from './types';

/** `ms` counts from 1970 in GMT; for a Time, from midnight. */
export interface Temporal {
  kind: 'Date' | 'DateTime' | 'Time';
  ms: number;
}

export interface Location {
  kind: 'Location';
  latitude: number;
  longitude: number;
}

/** `null` is a blank. */
export type Value = null | boolean | string | Num | Temporal | Location;

/** All that a formula may know of the outside. */
export interface World {
  now: number;
  userZone: Zone;
}

/** One evaluation. An input that is `undefined` was not supplied. */
export interface Frame extends World {
  inputs: readonly (Value | undefined)[];
  /** A field whose old value was not supplied is unchanged. Otherwise that value is unknown. */
  assumesNoChange?: boolean;
}

export type Thunk = (frame: Frame) => Value;

export function typeOfValue(value: Value): FormulaType {
  if (value === null) return 'Null';
  if (typeof value === 'string') return 'Text';
  if (typeof value === 'boolean') return 'Checkbox';
  if (isNum(value)) return 'Number';
  return value.kind;
}

export function isTemporal(value: Value): value is Temporal {
  return typeof value === 'object' && value !== null && 'ms' in value;
}

export function isBlank(value: Value): value is null | '' {
  return value === null || value === '';
}

export function wrongType(expected: string, value: Value): FormulaError {
  return new TypeMismatch(`Expected ${expected}, but the value is ${typeOfValue(value)}.`);
}

/** A blank reads as empty text. */
export function text(value: Value): string {
  if (typeof value === 'string') return value;
  if (value === null) return '';
  throw wrongType('Text', value);
}

export function num(value: Value): Num {
  if (isNum(value)) return value;
  throw wrongType('Number', value);
}

export function whole(value: Value): number {
  return truncated(num(value));
}

export function temporal(value: Value): Temporal {
  if (isTemporal(value)) return value;
  throw wrongType('a date or time', value);
}

/** Three-valued, as in SQL. */
export function truth(value: Value): boolean | null {
  if (value === null || typeof value === 'boolean') return value;
  throw wrongType('Checkbox', value);
}

const EARLIEST = dateMs(1, 1, 1);
const LATEST = dateMs(10000, 1, 1);

// The database's own range, in which a date may lie on its way to the result.
const EARLIEST_ON_THE_WAY = dateMs(-4712, 1, 1);
const LATEST_ON_THE_WAY = dateMs(275000, 1, 1);

function outOfRange(): FormulaError {
  return new FormulaError('The date is outside the years 1 to 9999.');
}

export function dated(kind: Temporal['kind'], ms: number): Temporal {
  if (!(ms >= EARLIEST_ON_THE_WAY && ms < LATEST_ON_THE_WAY)) throw outOfRange();
  return { kind, ms };
}

/** A result, which a field must be able to hold. */
export function storable(kind: Temporal['kind'], ms: number): Temporal {
  if (ms < EARLIEST || ms >= LATEST) throw outOfRange();
  return { kind, ms };
}

export function checkTextLength(length: number): void {
  if (length > LIMITS.textLength)
    throw new FormulaError(`The text is longer than ${grouped(LIMITS.textLength)} characters.`);
}

export function joined(a: string, b: string): string {
  checkTextLength(a.length + b.length);
  return a + b;
}

/** Negative, zero or positive. Neither value may be blank. */
export function order(a: Value, b: Value): number {
  if (typeof a === 'string') return byCodePoint(a, text(b));
  if (isNum(a)) return compare(a, num(b));
  if (typeof a === 'boolean') return Number(a) - Number(truth(b));
  return temporal(a).ms - temporal(b).ms;
}

/** Blank text equals empty text and a blank checkbox is unticked; any other blank makes the answer blank. */
export function equals(a: Value, b: Value, areText: boolean): boolean | null {
  if (areText || typeof a === 'string' || typeof b === 'string') return text(a) === text(b);
  if (typeof a === 'boolean' || typeof b === 'boolean') return (truth(a) ?? false) === (truth(b) ?? false);
  if (a === null || b === null) return null;
  return order(a, b) === 0;
}
