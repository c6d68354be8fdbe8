import type { FormulaFunction } from './functions/declare';
import type { FormulaType } from './types';
import type { Thunk, Value } from './values';

export type Overload = [left: FormulaType, right: FormulaType, result: FormulaType];

export interface Operator {
  /** Higher binds more tightly. */
  precedence: number;
  groupsRight?: boolean;
  overloads: Overload[];
  compile(left: Thunk, right: Thunk, types: FormulaType[]): Thunk;
}

/** All that differs between Salesforce's formulas and Skuid's. The parser, checker and evaluator are shared. */
export interface Dialect {
  name: 'salesforce' | 'skuid';
  /** Values are converted as needed, as in JavaScript, so types cause no findings. */
  loose: boolean;
  /** A sticky pattern whose first group is the field's path. */
  mergeField: RegExp;
  /** Words that stand for their own text. */
  bareWords: ReadonlySet<string>;
  operators: ReadonlyMap<string, Operator>;
  functions: ReadonlyMap<string, FormulaFunction>;
  unary(operator: string, operand: Value): Value;
}

export function overloads(...rows: string[]): Overload[] {
  return rows.map((row) => row.split(' ') as Overload);
}

/** An operator that evaluates both sides. Each row is "left right result". */
export function eager(precedence: number, rows: string[], apply: (a: Value, b: Value) => Value): Operator {
  return {
    precedence,
    overloads: overloads(...rows),
    compile: (left, right) => (frame) => apply(left(frame), right(frame)),
  };
}
