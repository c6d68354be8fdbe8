// Reads a formula's conditions as tests on subjects.
import { remember } from '../../base/collections';
import { dateMs, DAY, isDate } from '../../time/calendar';
import type { Analysis } from '../analysis';
import {
  choiceOf,
  isCall,
  isComparison,
  isEquality,
  isInequality,
  isOrdering,
  junctionOf,
  negatedIn,
  truthTestIn,
  type Choice,
} from '../logic';
import { allNodes, childrenOf, unwrapped, type Binary, type Node } from '../syntax/tree';
import { isOpen, isPicklist } from '../types';
import { ANY, BLANK, FALSE, Subject, TRUE, type Test, type Truths } from './subjects';

export type Condition =
  | { kind: 'fixed'; truths: Truths }
  | { kind: 'test'; subject: Subject; index: number }
  | { kind: 'AND' | 'OR'; operands: Condition[] }
  /** What it gives where its operand is true, false and blank. */
  | { kind: 'mapped'; operand: Condition; to: [Truths, Truths, Truths] };

const MIRRORED: Record<string, string> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '=': '=', '<>': '<>' };
// Beyond these, two literals that differ may be one double.
const MOST_DIGITS = 15;

const PLAIN_WORDS = /^\w([\w -]*\w)?$/;

const mapped = (operand: Condition, ...to: [Truths, Truths, Truths]): Condition => ({ kind: 'mapped', operand, to });
export const not = (operand: Condition): Condition => mapped(operand, FALSE, TRUE, BLANK);
export const isTrue = (operand: Condition): Condition => mapped(operand, TRUE, FALSE, FALSE);
export const isNotTrue = (operand: Condition): Condition => mapped(operand, FALSE, TRUE, TRUE);
export const allOf = (operands: Condition[]): Condition => ({ kind: 'AND', operands });

/** Equal for expressions that differ only in spacing, brackets and the letter case of names. */
export function spelling(outer: Node, spellText = (text: string): string => JSON.stringify(text)): string {
  const node = unwrapped(outer);
  const parts = childrenOf(node).map((part) => spelling(part, spellText));
  if (node.kind === 'reference') return node.path.toLowerCase();
  if (node.kind === 'text') return spellText(node.value);
  if ('value' in node) return node.value;
  if (node.kind === 'call') return `${node.name}(${parts.join()})`;
  return 'operator' in node ? `${node.operator}(${parts.join()})` : `?${node.start}`;
}

function numberIn(node: Node): number | undefined {
  if (node.kind === 'number') return node.value.length > MOST_DIGITS ? undefined : Number(node.value);
  if (node.kind !== 'unary' || node.operator !== '-') return undefined;
  const number = numberIn(unwrapped(node.operand));
  return number === undefined ? undefined : -number;
}

/** `TEXT(x)` of a picklist tests the picklist. */
function withoutText(node: Node): Node {
  const argument = isCall(node, 'TEXT') ? childrenOf(node).at(0) : undefined;
  return argument && (isOpen(argument.type) || isPicklist(argument.type)) ? unwrapped(argument) : node;
}

/** `false` or `1 = 2` in a condition is a switch, which its author may turn either way. */
function isSwitch(node: Node): boolean {
  return allNodes(node).every(({ kind }) => kind !== 'reference' && kind !== 'call');
}

/** `TODAY() - 30` is 30 days before an origin that `TODAY() + 7` shares, and all written dates share another. */
function daysFromOrigin(node: Node): { origin: string; days: number } {
  const parts = childrenOf(node).map(unwrapped);
  const [year, month, day] = parts.map((part) => numberIn(part) ?? NaN);
  if (isCall(node, 'DATE') && [year, month, day].every(Number.isInteger) && isDate(year, month, day))
    return { origin: 'DATE', days: dateMs(year, month, day) / DAY };
  const isShift = node.kind === 'binary' && ['+', '-'].includes(node.operator) && isCall(parts[0], 'TODAY', 'NOW');
  const days = isShift ? numberIn(parts[1]) : undefined;
  if (!isShift || days === undefined || !Number.isInteger(days)) return { origin: spelling(node), days: 0 };
  return { origin: spelling(parts[0]), days: node.operator === '+' ? days : -days };
}

/** Undefined unless both are plain literals of one kind. */
function areSameLiteral(a: Node, b: Node): boolean | undefined {
  if (a.kind === 'text' && b.kind === 'text') {
    // With spaces, escapes or an id, the org may compare something else than is written.
    const arePlain = [a, b].every(({ value }) => PLAIN_WORDS.test(value) && !/^[a-z\d]{15}(\w{3})?$/i.test(value));
    return arePlain ? a.value === b.value : undefined;
  }
  const x = numberIn(a);
  const y = numberIn(b);
  return x === undefined || y === undefined ? undefined : x === y;
}

function plainOperator(operator: string): string {
  if (isEquality(operator)) return '=';
  return isInequality(operator) ? '<>' : operator;
}

export class Conditions {
  private readonly subjects = new Map<string, Subject>();
  private readonly known = new Map<Node, Condition>();

  constructor(private readonly analysis: Analysis) {}

  private test(key: string, test: Test): Condition {
    const subject = remember(this.subjects, key, () => new Subject());
    return { kind: 'test', subject, index: subject.tests.push(test) - 1 };
  }

  private opaque(node: Node): Condition {
    const isOwnCheckbox = node.kind === 'reference' && node.type === 'Checkbox' && !node.path.includes('.');
    const isNeverBlank = isOwnCheckbox && !this.analysis.context.host.bracesNames;
    return this.test(spelling(node), { kind: 'itself', mayBeBlank: !isNeverBlank });
  }

  private textTest(subject: Node, literal: Node, ignoresCase: boolean): Condition | undefined {
    if (literal.kind !== 'text' || literal.value.includes('{!')) return undefined;
    return this.test(spelling(withoutText(subject)), { kind: 'text', value: literal.value, ignoresCase });
  }

  private comparison(left: Node, written: string, right: Node): Condition {
    const operator = plainOperator(written);
    if (left.kind === 'text' || numberIn(left) !== undefined) {
      if (right.kind !== 'text' && numberIn(right) === undefined)
        return this.comparison(right, MIRRORED[operator], left);
    }
    const value = numberIn(right);
    if (value !== undefined) return this.test(spelling(left), { kind: 'number', operator, value });
    const sameText = operator === '=' || operator === '<>' ? this.textTest(left, right, false) : undefined;
    if (sameText) return operator === '=' ? sameText : not(sameText);
    // Two expressions are compared by their difference.
    const a = daysFromOrigin(left);
    const b = daysFromOrigin(right);
    const [low, high] = a.origin < b.origin ? [a, b] : [b, a];
    const test: Test = {
      kind: 'number',
      operator: low === a ? operator : MIRRORED[operator],
      value: high.days - low.days,
    };
    const difference = this.test(`difference(${low.origin},${high.origin})`, test);
    // Blank texts are equal, but nothing is before or after a blank.
    if (!isOrdering(operator)) return difference;
    const fields = [left, right].filter(({ kind }) => kind === 'reference');
    const filled = fields.map((field) =>
      mapped(this.test(spelling(field), { kind: 'blank' }), FALSE | BLANK, TRUE, ANY),
    );
    return allOf([difference, ...filled]);
  }

  /** True exactly where the branch is taken, as its parts: each earlier test fails, and its own holds. */
  stepsTo(choice: Choice, index: number): { node: Node; condition: Condition }[] {
    return choice.branches.slice(0, index + 1).flatMap(({ test }, position) => {
      if (!test) return [];
      const condition = this.ofTest(choice, test);
      return { node: test, condition: position === index ? isTrue(condition) : isNotTrue(condition) };
    });
  }

  ofTest({ subject }: Choice, test: Node): Condition {
    if (!subject) return this.of(test);
    return remember(this.known, test, () => {
      const isPlain = numberIn(test) !== undefined || (test.kind === 'text' && test.value !== '');
      if (!isPlain || isSwitch(subject)) return { kind: 'fixed', truths: ANY };
      return this.comparison(subject, '=', test);
    });
  }

  private ofResult(result: Node): Condition {
    if (result.kind === 'checkbox') return { kind: 'fixed', truths: result.value === 'true' ? TRUE : FALSE };
    return result.kind === 'null' ? { kind: 'fixed', truths: ANY } : this.of(result);
  }

  private ofChoice(choice: Choice, conditionOf: (result: Node) => Condition): Condition {
    let otherwise: Condition = { kind: 'fixed', truths: BLANK };
    for (const { test, result } of choice.branches.toReversed()) {
      const value = conditionOf(result);
      if (!test) {
        otherwise = value;
        continue;
      }
      const condition = this.ofTest(choice, test);
      const ways: Condition[] = [allOf([isTrue(condition), value]), allOf([isNotTrue(condition), otherwise])];
      otherwise = { kind: 'OR', operands: ways };
    }
    return otherwise;
  }

  /** `CASE(x, "a", 1, 0) = 1` holds in the branches that give that literal. */
  private ofComparedChoice(compared: Node, literal: Node, wantsSame: boolean): Condition | undefined {
    const choice = choiceOf(compared);
    if (!choice?.branches.every(({ result }) => areSameLiteral(result, literal) !== undefined)) return undefined;
    return this.ofChoice(choice, (result) => ({
      kind: 'fixed',
      truths: areSameLiteral(result, literal) === wantsSame ? TRUE : FALSE,
    }));
  }

  private ofCall(node: Node): Condition | undefined {
    const [first, second] = childrenOf(node).map(unwrapped) as [Node?, Node?];
    const isNew = (): Condition => this.test('ISNEW()', { kind: 'itself', mayBeBlank: false });
    if (isCall(node, 'ISNEW')) return isNew();
    if (!first) return undefined;
    if (isCall(node, 'ISBLANK')) return this.test(spelling(withoutText(first)), { kind: 'blank' });
    if (isCall(node, 'ISPICKVAL') && second) return this.textTest(first, second, true);
    if (isCall(node, 'ISCHANGED') && !this.analysis.context.host.hasNoPriorOfNew)
      return allOf([not(isNew()), this.opaque(node)]);
    return undefined;
  }

  private ofComparison(node: Binary): Condition {
    const truthTest = truthTestIn(node);
    if (truthTest) {
      const condition = this.of(truthTest.condition);
      if (!truthTest.wanted) return mapped(condition, FALSE, TRUE, ANY);
      return mapped(condition, TRUE, FALSE, isEquality(node.operator) ? FALSE | BLANK : ANY);
    }
    const left = unwrapped(node.left);
    const right = unwrapped(node.right);
    if (left.kind === 'null' || right.kind === 'null') return this.opaque(node);
    if (isOrdering(node.operator)) return this.comparison(left, node.operator, right);
    const wantsSame = isEquality(node.operator);
    return (
      this.ofComparedChoice(left, right, wantsSame) ??
      this.ofComparedChoice(right, left, wantsSame) ??
      this.comparison(left, node.operator, right)
    );
  }

  of(node: Node): Condition {
    return remember(this.known, node, () => {
      const junction = junctionOf(node);
      if (junction?.operands.length === 0) return { kind: 'fixed', truths: ANY };
      if (junction) return { kind: junction.name, operands: junction.operands.map((operand) => this.of(operand)) };
      const negated = negatedIn(node);
      if (negated) return not(this.of(negated));
      const choice = choiceOf(node);
      if (choice) return this.ofChoice(choice, (result) => this.ofResult(result));
      if (isSwitch(node)) return { kind: 'fixed', truths: ANY };
      if (isComparison(node)) return this.ofComparison(node);
      return this.ofCall(node) ?? this.opaque(node);
    });
  }
}
