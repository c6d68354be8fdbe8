// What a record must do to be an example, as a tree of small tests that each tell how far off it is.
import { remember } from '../../base/collections';
import { slice } from '../../base/span';
import {
  choiceOf,
  isCall,
  isComparison,
  isEquality,
  isInequality,
  isLiteral,
  junctionOf,
  negatedIn,
  truthTestIn,
  type Choice,
} from '../../formula/logic';
import { isNum, toDouble } from '../../formula/numbers';
import type { Outcome, Part } from '../../formula/program';
import { childrenOf, unwrapped, type Binary, type Node } from '../../formula/syntax/tree';
import { isTemporal, type Frame } from '../../formula/values';
import { DAY } from '../../time/calendar';
import { isSameCase, truthOf } from '../explanation';
import { cluesIn, type Clues } from './clues';
import { allPlaces } from './places';
import type { Space } from './space';

export interface Test {
  kind: 'test';
  clues: Clues;
  /** 0 if it is met, and otherwise from 1 to 2: the nearer, the less. */
  distance(frame: Frame): number;
}

export type Need = Test | { kind: 'all' | 'any'; needs: Need[] };

/** A condition may be blank, which is neither true nor false. */
export type Wanted = 'true' | 'false' | 'notTrue' | 'notFalse';

const NEGATED: Record<Wanted, Wanted> = { true: 'false', false: 'true', notTrue: 'notFalse', notFalse: 'notTrue' };
const ACCEPTED: Record<Wanted, (boolean | null | undefined)[]> = {
  true: [true],
  false: [false],
  notTrue: [false, null],
  notFalse: [true, null],
};
const FAR_OFF = 2;
const NO_NEARER_KNOWN = 1.999;
const MOST_RESULTS = 80;

export const all = (...needs: Need[]): Need => ({ kind: 'all', needs });
export const any = (...needs: Need[]): Need => ({ kind: 'any', needs });

/** A number, or a date in days. */
export function amountOf(outcome: Outcome): number | undefined {
  if (outcome.error !== undefined) return undefined;
  if (isNum(outcome.value)) return toDouble(outcome.value);
  return isTemporal(outcome.value) ? outcome.value.ms / DAY : undefined;
}

function distanceOf(gap: number | undefined): number {
  if (gap === undefined) return NO_NEARER_KNOWN;
  return 1 + 0.99 * (Math.abs(gap) / (Math.abs(gap) + 1));
}

export class Needs {
  private readonly known = new Map<Part['unit'], Map<string, Need>>();

  constructor(private readonly space: Space) {}

  /** Equal parts share a need, so that one that is hard to meet counts as hard wherever it stands. */
  private shared({ node, unit }: Part, key: string, make: () => Need): Need {
    const ofUnit = remember(this.known, unit, () => new Map<string, Need>());
    return remember(ofUnit, `${key} ${slice(unit.analysis.text, node)}`, make);
  }

  test(parts: Part[], distance: (frame: Frame) => number): Test {
    return { kind: 'test', clues: cluesIn(this.space, parts), distance };
  }

  gapBetween(left: Part, right: Part | number): (frame: Frame) => number | undefined {
    const { program } = this.space;
    const runLeft = program.runnerOf(left);
    const runRight = typeof right === 'number' ? (): Outcome => ({ value: right }) : program.runnerOf(right);
    return (frame) => {
      const a = amountOf(runLeft(frame));
      const b = amountOf(runRight(frame));
      return a === undefined || b === undefined ? undefined : a - b;
    };
  }

  /** Both have the same number or date. */
  level(left: Part, right: Part | number): Test {
    const gap = this.gapBetween(left, right);
    const parts = typeof right === 'number' ? [left] : [left, right];
    const test = this.test(parts, (frame) => (gap(frame) === 0 ? 0 : distanceOf(gap(frame))));
    test.clues.sides.unshift([left, right]);
    return test;
  }

  /** It gives `#Error!`, and none of its arguments does. */
  fails({ node, unit }: Part): Test {
    const { program } = this.space;
    const run = program.runnerOf({ node, unit });
    const args = childrenOf(node).map((argument) => program.runnerOf({ node: argument, unit }));
    return this.test([{ node, unit }], (frame) => {
      const outcome = run(frame);
      if (outcome.error === undefined) return 1;
      const isOwn = !outcome.unknown && !outcome.isMismatch && args.every((arg) => arg(frame).error === undefined);
      return isOwn ? 0 : FAR_OFF;
    });
  }

  /** It gives a value. */
  runs(part: Part): Need {
    return this.shared(part, 'runs', () => {
      const run = this.space.program.runnerOf(part);
      return this.test([part], (frame) => (run(frame).error === undefined ? 0 : 1));
    });
  }

  private plainTest(part: Part, wanted: Wanted): Test {
    const { node, unit } = part;
    const run = this.space.program.runnerOf(part);
    const gap = isComparison(node) && this.gapBetween({ node: node.left, unit }, { node: node.right, unit });
    return this.test([part], (frame) => {
      const truth = truthOf(run(frame), unit.analysis.context.dialect);
      if (ACCEPTED[wanted].includes(truth)) return 0;
      if (truth === undefined) return FAR_OFF;
      return distanceOf(gap ? gap(frame) : undefined);
    });
  }

  private isCase(subject: Part, value: Node, wanted: boolean): Need {
    const { unit } = subject;
    const { program } = this.space;
    const other = { node: value, unit };
    return this.shared(subject, `case ${wanted} ${slice(unit.analysis.text, value)}`, () => {
      const runSubject = program.runnerOf(subject);
      const runValue = program.runnerOf(other);
      const gap = this.gapBetween(subject, other);
      const test = this.test([subject, other], (frame) => {
        const a = runSubject(frame);
        const b = runValue(frame);
        if (a.error !== undefined || b.error !== undefined) return FAR_OFF;
        if (isSameCase(a.value, b.value, unit.analysis.context.dialect, frame) === wanted) return 0;
        return distanceOf(gap(frame));
      });
      test.clues.sides.unshift([subject, other]);
      return wanted ? all(any(test, this.leadingTo(subject, value, true)), test) : test;
    });
  }

  /** The choice takes this branch. */
  takes({ subject, branches }: Choice, index: number, unit: Part['unit']): Need {
    const { test } = branches[index];
    const earlier = branches.slice(0, index).flatMap((branch) => branch.test ?? []);
    if (!subject) {
      const failed = earlier.map((node) => this.holds({ node, unit }, 'notTrue'));
      return test ? all(...failed, this.holds({ node: test, unit }, 'true')) : all(...failed);
    }
    const compared = { node: subject, unit };
    const rivals = earlier.filter(
      (node) => !test || !('value' in test && 'value' in node) || test.value === node.value,
    );
    const failed = rivals.map((node) => this.isCase(compared, node, false));
    return test ? all(...failed, this.isCase(compared, test, true)) : all(...failed);
  }

  /** Each expression that a part can end in, through choices and formula fields, and how it gets there. */
  private resultsOf(part: Part, results: { node: Node; way: Need[] }[] = [], way: Need[] = []): typeof results {
    const { node, unit } = this.space.program.behind(part) ?? part;
    const choice = choiceOf(node);
    if (!choice) results.push({ node, way });
    for (const [index, { result }] of choice?.branches.entries() ?? []) {
      if (!choice || results.length > MOST_RESULTS) break;
      this.resultsOf({ node: result, unit }, results, [...way, this.takes(choice, index, unit)]);
    }
    return results;
  }

  /** `IF(a && b, "x", "y") = "x"` gets no nearer until both hold, so the way to its branch is needed as well. */
  private leadingTo(part: Part, literal: Node, isSame: boolean): Need {
    if (!('value' in literal)) return all();
    const results = this.resultsOf(part);
    if (results.length < 2 || results.length > MOST_RESULTS) return all();
    const mayFit = ({ node }: { node: Node }): boolean => {
      if (!('value' in node) || node.kind !== literal.kind) return true;
      const areEqual =
        node.kind === 'number' ? Number(node.value) === Number(literal.value) : node.value === literal.value;
      return areEqual === isSame;
    };
    return any(...results.filter(mayFit).map(({ way }) => all(...way)));
  }

  /** For a search in computed text: the ways to each literal that holds what is sought. */
  private waysToText({ node, unit }: Part): Need[] {
    const [haystack, sought] = childrenOf(node).map(unwrapped) as [Node, Node?];
    if (sought?.kind !== 'text') return [];
    return allPlaces({ node: haystack, unit }, this.space.program, this)
      .filter((place) => place.node.kind === 'text' && place.node.value.includes(sought.value))
      .map((place) => all(...place.reached()));
  }

  private comparing({ left, operator, right }: Binary, unit: Part['unit'], wanted: Wanted): Need {
    const [literal, other] = isLiteral(left) ? [left, right] : [right, left];
    const isAboutEquality = isEquality(operator) || isInequality(operator);
    if (!isAboutEquality) return all();
    const isSame = isEquality(operator) === ACCEPTED[wanted].includes(true);
    return this.leadingTo({ node: unwrapped(other), unit }, unwrapped(literal), isSame);
  }

  holds(part: Part, wanted: Wanted): Need {
    return this.shared(part, wanted, () => this.make(part, wanted));
  }

  private make(part: Part, wanted: Wanted): Need {
    const { node, unit } = part;
    const holds = (inner: Node, value: Wanted): Need => this.holds({ node: inner, unit }, value);
    const behind = this.space.program.behind(part);
    if (behind) return this.holds(behind, wanted === 'false' ? 'notTrue' : wanted);
    const negated = negatedIn(node);
    if (negated) return holds(negated, NEGATED[wanted]);
    const junction = junctionOf(node);
    if (junction) {
      const needsEach = (junction.name === 'AND') === ACCEPTED[wanted].includes(true);
      return { kind: needsEach ? 'all' : 'any', needs: junction.operands.map((operand) => holds(operand, wanted)) };
    }
    const choice = choiceOf(node);
    if (choice) {
      const ways = choice.branches.map(({ result }, index) =>
        all(this.takes(choice, index, unit), holds(result, wanted)),
      );
      return any(...ways);
    }
    const truthTest = truthTestIn(node);
    if (truthTest) {
      const isTrue = truthTest.wanted === ACCEPTED[wanted].includes(true);
      return holds(truthTest.condition, isTrue ? 'true' : 'notTrue');
    }
    if (node.kind === 'checkbox') return ACCEPTED[wanted].includes(node.value === 'true') ? all() : any();
    const test = this.plainTest(part, wanted);
    if (isComparison(node)) return all(any(test, this.comparing(node, unit, wanted)), test);
    if (isCall(node, 'CONTAINS', 'BEGINS') && wanted === 'true') return all(any(test, ...this.waysToText(part)), test);
    return test;
  }
}
