import type { Behaviour, Declaration } from '../functions/declare';
import { chooseCase, substituteBlank } from '../functions/logic';
import { fromDouble, isNumeric } from '../numbers';
import { checkTextLength, isBlank, type Thunk, type Value } from '../values';
import { isTruthy, looselyEqual, toNumber, toText } from './coercion';

function numeric(compute: (...numbers: number[]) => number): Behaviour {
  return { runWithBlanks: (args) => fromDouble(compute(...args.map(toNumber))) };
}

function textual(compute: (...texts: string[]) => Value): Behaviour {
  return { runWithBlanks: (args) => compute(...args.map(toText)) };
}

function join(separator: string, texts: string[]): string {
  checkTextLength(texts.reduce((sum, text) => sum + text.length + separator.length, 0));
  return texts.join(separator);
}

function choose([condition, then, otherwise]: (Thunk | undefined)[]): Thunk {
  return (frame) => {
    const holds = isTruthy(condition?.(frame) ?? null);
    const branch = holds ? then : otherwise;
    return branch?.(frame) ?? null;
  };
}

export const logicFunctions: Declaration[] = [
  [
    'IF(condition: Checkbox, then: T, else?: T): T',
    'One value if the condition holds, and another if not.',
    { compile: choose },
  ],
  [
    'CASE(expression: K, [value: K, result: T]..., else?: T): T',
    'The result beside the first value that equals the expression, or else the last argument or a blank.',
    { compile: (args) => chooseCase(args, looselyEqual) },
  ],
  [
    'AND([condition: Checkbox]...): Checkbox',
    'True if every condition holds.',
    { runWithBlanks: (args) => args.every(isTruthy) },
  ],
  [
    'OR([condition: Checkbox]...): Checkbox',
    'True if any condition holds.',
    { runWithBlanks: (args) => args.some(isTruthy) },
  ],
  [
    'NOT(condition: Checkbox): Checkbox',
    'True if the condition does not hold.',
    { runWithBlanks: ([value]) => !isTruthy(value) },
  ],
  [
    'ISBLANK(expression: Any): Checkbox',
    'True if the expression has no value.',
    { runWithBlanks: ([value]) => isBlank(value) },
  ],
  [
    'BLANK_VALUE(expression: T, substitute: T): T',
    'The expression, or the substitute if it is blank.',
    { compile: substituteBlank },
  ],
  ['ISNUMBER(expression: Any): Checkbox', 'True if the expression is, or spells, a number.', textual(isNumeric)],
];

export const mathFunctions: Declaration[] = [
  ['ABS(number: Number): Number', 'The number without its sign.', numeric(Math.abs)],
  ['CEILING(number: Number): Number', 'Rounds up to a whole number.', numeric(Math.ceil)],
  ['CEIL(number: Number): Number', 'The same as CEILING.', numeric(Math.ceil)],
  ['FLOOR(number: Number): Number', 'Rounds down to a whole number.', numeric(Math.floor)],
  [
    'ROUND(number: Number, places?: Number): Number',
    'Rounds to the nearest, halves upward.',
    numeric((value, places = 0) => Math.round(value * 10 ** places) / 10 ** places),
  ],
  [
    'MOD(number: Number, divisor: Number): Number',
    'The remainder of a division.',
    numeric((value, divisor) => value % divisor),
  ],
  ['MAX([number: Number]...): Number', 'The highest of the numbers.', numeric(Math.max)],
  ['MIN([number: Number]...): Number', 'The lowest of the numbers.', numeric(Math.min)],
  ['POW(base: Number, exponent: Number): Number', 'The base raised to the exponent.', numeric(Math.pow)],
  ['SQRT(number: Number): Number', 'The square root.', numeric(Math.sqrt)],
  ['EXP(number: Number): Number', 'e raised to the number.', numeric(Math.exp)],
];

export const textFunctions: Declaration[] = [
  [
    'JOIN_TEXT(separator: Text, [text: Text]...): Text',
    'The texts joined, with the separator between them.',
    textual((separator, ...texts) => join(separator, texts)),
  ],
  ['LEN(text: Text): Number', 'How many characters the text has.', textual((text) => text.length)],
  [
    'LEFT(text: Text, length: Number): Text',
    'The first characters of the text.',
    textual((text, length) => text.substring(0, Number(length))),
  ],
  [
    'RIGHT(text: Text, length: Number): Text',
    'The last characters of the text.',
    textual((text, length) => text.substring(text.length - Number(length))),
  ],
  ['LOWER(text: Text): Text', 'The text in lower case.', textual((text) => text.toLowerCase())],
  ['UPPER(text: Text): Text', 'The text in upper case.', textual((text) => text.toUpperCase())],
  ['TRIM(text: Text): Text', 'The text without spaces at either end.', textual((text) => text.trim())],
  [
    'CONTAINS(text: Text, part: Text): Checkbox',
    'True if the part stands anywhere in the text.',
    textual((text, part) => text.includes(part)),
  ],
  [
    'CONTAINS_ANY(text: Text, [part: Text]...): Checkbox',
    'True if any of the parts stands in the text.',
    textual((text, ...parts) => parts.some((part) => text.includes(part))),
  ],
  [
    'STARTS_WITH(text: Text, start: Text): Checkbox',
    'True if the text starts so.',
    textual((text, start) => text.startsWith(start)),
  ],
  [
    'ENDS_WITH(text: Text, end: Text): Checkbox',
    'True if the text ends so.',
    textual((text, end) => text.endsWith(end)),
  ],
  [
    'BEGINS(text: Text, start: Text): Checkbox',
    'The same as STARTS_WITH.',
    textual((text, start) => text.startsWith(start)),
  ],
  ['ENDS(text: Text, end: Text): Checkbox', 'The same as ENDS_WITH.', textual((text, end) => text.endsWith(end))],
  [
    'SUBSTITUTE(text: Text, old: Text, new: Text): Text',
    'The text with one part replaced by another.',
    textual((text, old, replacement) => join(replacement, text.split(old))),
  ],
  ['TEXT(value: Any): Text', 'The value as text.', textual((text) => text)],
  ['STR(value: Any): Text', 'The same as TEXT.', textual((text) => text)],
  ['VALUE(text: Text): Number', 'The number that the text spells.', numeric((value) => value)],
];

/** These read a running page, or Skuid does not say how they count, so a preview takes their values from its sample. */
export const sampledFunctions: Declaration[] = [
  [
    'MODEL_LOOKUP(model: Text, fieldToReturn: Text, [fieldThenValue?: Any]...): Unknown',
    'A field of the first row of another model, or of the first that has these values.',
    {},
  ],
  ['MERGE([templateThenOptions: Any]...): Text', 'The result of a merge template.', {}],
  ['RANDOM(lowest?: Number, highest?: Number): Number', 'A random number.', {}],
  ['LOG(number: Number, base?: Number): Number', 'A logarithm.', {}],
  ['MID(text: Text, start: Number, length?: Number): Text', 'Part of the text.', {}],
  ['FIND(search: Text, text: Text, start?: Number): Number', 'Where one text stands in another.', {}],
  ['FORMAT_NUMBER([numberThenOptions: Any]...): Text', 'The number in the user’s locale.', {}],
];
