import { eager, overloads, type Dialect, type Operator } from '../dialect';
import { FormulaError } from '../errors';
import { functionTable } from '../functions/declare';
import { fromDouble } from '../numbers';
import { joined, typeOfValue, type Value } from '../values';
import { isTextual, isTruthy, looselyEqual, toNumber, toText } from './coercion';
import { dateFunctions, UNIT_WORDS } from './dates';
import { logicFunctions, mathFunctions, sampledFunctions, textFunctions } from './general';
import { asReturnType } from './returnType';

function arithmetic(precedence: number, apply: (a: number, b: number) => number): Operator {
  return eager(precedence, ['Number Number Number'], (a, b) => {
    const result = apply(toNumber(a), toNumber(b));
    if (Math.abs(result) === Infinity) throw new FormulaError('The result is infinite.');
    return fromDouble(result);
  });
}

const concatenate = (a: Value, b: Value): Value => joined(toText(a), toText(b));
const identical = (a: Value, b: Value): boolean => typeOfValue(a) === typeOfValue(b) && looselyEqual(a, b);

function plus(a: Value, b: Value): Value {
  if (isTextual(a) || isTextual(b)) return concatenate(a, b);
  return fromDouble(toNumber(a) + toNumber(b));
}

const COMPARABLE = ['Number', 'Text', 'DateTime', 'Date', 'Checkbox'].map((type) => `${type} ${type} Checkbox`);

function comparison(holds: <T extends string | number>(a: T, b: T) => boolean): Operator {
  return eager(4, COMPARABLE, (a, b) => {
    if (isTextual(a) && isTextual(b)) return holds(toText(a), toText(b));
    return holds(toNumber(a), toNumber(b));
  });
}

function logical(precedence: number, decisive: boolean): Operator {
  return {
    precedence,
    overloads: overloads('Checkbox Checkbox Checkbox'),
    compile: (left, right) => (frame) => {
      if (isTruthy(left(frame)) === decisive) return decisive;
      return isTruthy(right(frame));
    },
  };
}

const UNCONFIRMED = `BLANK_VALUE ISNUMBER CEILING CEIL MOD MAX MIN POW SQRT EXP LOG RANDOM TRIM BEGINS ENDS SUBSTITUTE
  TEXT STR VALUE MERGE MID FIND FORMAT_NUMBER DAY_UTC`.split(/\s+/);

const functions = functionTable({
  Logic: logicFunctions,
  Text: textFunctions,
  Math: mathFunctions,
  'Dates and times': dateFunctions,
  'Known only to a running page': sampledFunctions,
});
for (const declared of functions.values()) declared.isUnconfirmed = UNCONFIRMED.includes(declared.name);

export const skuid: Dialect = {
  name: 'skuid',
  convertsValues: true,
  isSpecified: false,
  hasCustomFunctions: true,
  worksInUserZone: true,
  hasJavaScriptEscapes: true,
  usesMustache: true,
  keywordCase: 'lower',
  longestFormula: Infinity,
  mergeField: /\{\{\{?([^{}]+)\}\}\}?/y,
  bareWords: UNIT_WORDS,
  operators: new Map([
    ['||', logical(1, true)],
    ['OR', logical(1, true)],
    ['&&', logical(2, false)],
    ['AND', logical(2, false)],
    ['=', eager(3, COMPARABLE, looselyEqual)],
    ['==', eager(3, COMPARABLE, looselyEqual)],
    ['===', eager(3, COMPARABLE, identical)],
    ['!=', eager(3, COMPARABLE, (a, b) => !looselyEqual(a, b))],
    ['<>', eager(3, COMPARABLE, (a, b) => !looselyEqual(a, b))],
    ['!==', eager(3, COMPARABLE, (a, b) => !identical(a, b))],
    ['<', comparison((a, b) => a < b)],
    ['<=', comparison((a, b) => a <= b)],
    ['>', comparison((a, b) => a > b)],
    ['>=', comparison((a, b) => a >= b)],
    ['+', eager(5, ['Number Number Number', 'Text Text Text', 'Text Number Text', 'Number Text Text'], plus)],
    ['-', arithmetic(5, (a, b) => a - b)],
    ['&', eager(5, ['Text Text Text'], concatenate)],
    ['*', arithmetic(6, (a, b) => a * b)],
    ['/', arithmetic(6, (a, b) => a / b)],
    ['%', arithmetic(6, (a, b) => a % b)],
    ['^', { ...arithmetic(7, Math.pow), groupsRight: true }],
  ]),
  functions,
  convert: asReturnType,
  unary(operator, operand) {
    if (operator === '!') return !isTruthy(operand);
    if (operator === '-') return fromDouble(-toNumber(operand));
    return fromDouble(toNumber(operand));
  },
};
