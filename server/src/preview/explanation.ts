// Which parts of a formula one run evaluates, and which of them decide its result.
import { remember } from '../base/collections';
import { slice } from '../base/span';
import { inputKey } from '../formula/compiler';
import type { Dialect } from '../formula/dialect';
import { FormulaError } from '../formula/errors';
import { choiceOf, isCall, isLiteral, junctionOf, negatedIn, type Choice, type Junction } from '../formula/logic';
import type { Outcome, Program } from '../formula/program';
import { isTruthy } from '../formula/skuid/coercion';
import { childrenOf, unwrapped, type Node } from '../formula/syntax/tree';
import { isBlank, type Frame, type Value } from '../formula/values';

export interface Step {
  node: Node;
  /** Only a junction or a choice has steps that are `decisive` or `idle`. */
  role: 'decisive' | 'idle' | 'skipped' | 'argument';
  /** Its place in an IF or a CASE. */
  place?: 'if' | 'else if' | 'then' | 'else' | 'when';
  /** With `when`, the value that leads to it. */
  value?: Node;
}

const CHAINED_OPERATORS = ['&', '+', '*'];

/** Null for a blank, and undefined for what is no condition's value at all. */
export function truthOf(outcome: Outcome, dialect: Dialect): boolean | null | undefined {
  if (outcome.error !== undefined) return undefined;
  const { value } = outcome;
  if (dialect.convertsValues) return isTruthy(value);
  return value === null || typeof value === 'boolean' ? value : undefined;
}

/** Whether CASE takes the two for equal. Undefined if they cannot be compared. */
export function isSameCase(subject: Value, value: Value, dialect: Dialect, frame: Frame): boolean | undefined {
  const constants = [subject, value, true, false].map((constant) => () => constant);
  try {
    return dialect.functions.get('CASE')?.compile?.(constants, ['Unknown'])(frame) === true;
  } catch (error) {
    if (error instanceof FormulaError) return undefined;
    throw error;
  }
}

/** `a & b & c` reads better as three parts than as a pair within a pair. */
function argumentsOf(node: Node): Node[] {
  if (node.kind !== 'binary' || !CHAINED_OPERATORS.includes(node.operator)) return childrenOf(node).map(unwrapped);
  const parts: Node[] = [];
  let first: Node = node;
  while (first.kind === 'binary' && first.operator === node.operator) {
    parts.push(unwrapped(first.right));
    first = first.left;
  }
  return [unwrapped(first), ...parts.reverse()];
}

export function isLogic(node: Node): boolean {
  return junctionOf(node) !== undefined || choiceOf(node) !== undefined;
}

export class Explanation {
  private readonly outcomes = new Map<Node, Outcome>();
  private readonly dialect: Dialect;

  constructor(
    private readonly program: Program,
    private readonly frame: Frame,
  ) {
    this.dialect = program.analysis.context.dialect;
  }

  outcomeOf(node: Node): Outcome {
    return remember(this.outcomes, node, () => this.program.runPart(node, this.frame));
  }

  private truth(node: Node): boolean | null | undefined {
    return truthOf(this.outcomeOf(node), this.dialect);
  }

  private junctionSteps({ name, operands }: Junction): Step[] {
    const ending = name === 'OR';
    const last = operands.findIndex((operand) => this.truth(operand) === ending || this.truth(operand) === undefined);
    const hasBlank = last < 0 && operands.some((operand) => this.truth(operand) === null);
    const roleOf = (operand: Node, index: number): Step['role'] => {
      if (last < 0) return !hasBlank || ending || this.truth(operand) === null ? 'decisive' : 'idle';
      if (index === last) return 'decisive';
      return index < last ? 'idle' : 'skipped';
    };
    return operands.map((node, index) => ({ node, role: roleOf(node, index) }));
  }

  /** Undefined if the test fails to run. */
  private passes(test: Node | undefined, subject: Node | undefined): boolean | undefined {
    if (!test) return true;
    if (!subject) {
      const truth = this.truth(test);
      return truth === undefined ? undefined : truth === true;
    }
    const compared = this.outcomeOf(subject);
    const value = this.outcomeOf(test);
    if (compared.error !== undefined || value.error !== undefined) return undefined;
    return isSameCase(compared.value, value.value, this.dialect, this.frame);
  }

  private choiceSteps({ subject, branches }: Choice): Step[] {
    const last = branches.findIndex(({ test }) => this.passes(test, subject) !== false);
    const isTaken = last >= 0 && this.passes(branches[last].test, subject) === true;
    const isLastResort = last < 0 || !branches[last].test;
    const steps: Step[] = subject ? [{ node: subject, role: 'decisive' }] : [];
    for (const [index, { test, result }] of branches.entries()) {
      const role = index === last && isTaken ? 'decisive' : 'skipped';
      if (!test) steps.push({ node: result, role, place: 'else' });
      else if (subject) steps.push({ node: result, role, place: 'when', value: test });
      else {
        let testRole: Step['role'] = index < last ? 'idle' : 'skipped';
        if (index === last || isLastResort) testRole = 'decisive';
        steps.push({ node: test, role: testRole, place: index === 0 ? 'if' : 'else if' });
        steps.push({ node: result, role, place: 'then' });
      }
    }
    return steps;
  }

  /** Its value is an input, so its arguments are never run. */
  private isAskedOfTheOrg(node: Node): boolean {
    if (node.kind !== 'call') return false;
    const written = inputKey(slice(this.program.analysis.text, node));
    return this.program.inputs.some(({ name, priorOf }) => !priorOf && inputKey(name) === written);
  }

  /** The parts of an evaluated node. */
  stepsOf(node: Node): Step[] {
    const junction = junctionOf(node);
    if (junction) return this.junctionSteps(junction);
    const choice = choiceOf(node);
    if (choice) return this.choiceSteps(choice);
    if (this.isAskedOfTheOrg(node)) return [];
    const steps = argumentsOf(node).map((part): Step => ({ node: part, role: 'argument' }));
    if (isCall(node, 'BLANKVALUE', 'NULLVALUE') && steps.length === 2) {
      const first = this.outcomeOf(steps[0].node);
      if (first.error !== undefined || !isBlank(first.value)) steps[1].role = 'skipped';
    }
    return steps;
  }

  /** The innermost part that fails for no fault of its own parts. */
  culpritIn(node: Node): Node | undefined {
    if (this.outcomeOf(node).error === undefined) return undefined;
    const failing = this.stepsOf(node).find(
      (step) => step.role !== 'skipped' && this.outcomeOf(step.node).error !== undefined,
    );
    return failing ? this.culpritIn(failing.node) : node;
  }

  private decidingIn(node: Node, isCondition: boolean): Node[] {
    const negated = negatedIn(node);
    if (negated && isLogic(negated)) return this.decidingIn(negated, isCondition);
    if (isLogic(node)) {
      const steps = this.stepsOf(node).filter(({ role }) => role === 'decisive');
      return steps.flatMap(({ node: part, value }) => [...(value ? [value] : []), ...this.decidingIn(part, true)]);
    }
    const inner = this.stepsOf(node)
      .filter(({ role }) => role !== 'skipped')
      .flatMap((step) => (isLiteral(step.node) ? [] : this.decidingIn(step.node, false)));
    return inner.length === 0 && isCondition ? [node] : inner;
  }

  /** The conditions that settle the result and the branches that they take, or the part that fails. */
  get deciding(): Node[] {
    const { node } = this.program.whole;
    const culprit = this.culpritIn(node);
    if (culprit) return [culprit];
    return this.decidingIn(node, node.type === 'Checkbox');
  }

  /** The slots of the inputs that these parts read, in the order of reading. */
  slotsReadBy(nodes: readonly Node[]): number[] {
    const slots = new Set<number>();
    const inputs = new Proxy(this.frame.inputs, {
      get(target, key, receiver): unknown {
        if (typeof key === 'string' && /^\d+$/.test(key)) slots.add(Number(key));
        return Reflect.get(target, key, receiver);
      },
    });
    const frame = { ...this.frame, inputs };
    for (const node of nodes) this.program.runPart(node, frame);
    return [...slots];
  }
}
