import type { FormulaFunction } from './functions/declare';
import type { FormulaType } from './types';
import type { Thunk, Value, World } from './values';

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
  /** Values are converted as needed, as in JavaScript, so types cause no findings and a result is not stored. */
  convertsValues: boolean;
  /** The vendor's grammar and function list are known in full, so what departs from them is an error. */
  isSpecified: boolean;
  /** Users add functions of their own, as `prefix__NAME`. */
  hasCustomFunctions: boolean;
  /** Times are computed and shown in the user's zone, not in GMT. */
  worksInUserZone: boolean;
  /** `\n` and the like are read as in JavaScript; otherwise they stay as written. */
  hasJavaScriptEscapes: boolean;
  /** Every name stands in `{{…}}`, which is replaced before the text is parsed: inside quotes too. */
  usesMustache: boolean;
  /** How `true`, `false` and `null` are usually written. */
  keywordCase: 'upper' | 'lower';
  longestFormula: number;
  /** A sticky pattern whose first group is the field's path. */
  mergeField: RegExp;
  /** Words that stand for their own text. */
  bareWords: ReadonlySet<string>;
  operators: ReadonlyMap<string, Operator>;
  functions: ReadonlyMap<string, FormulaFunction>;
  /** For a dialect that converts a formula field's result to the field's type. */
  convert?: (value: Value, type: FormulaType, world: World) => Value;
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
