// One view of AND, OR, NOT, IF and CASE, however they are spelt and nested.
import { unwrapped, type Binary, type Call, type Node } from './syntax/tree';

export interface Junction {
  name: 'AND' | 'OR';
  /** Without those that are the same kind of junction: their own operands stand in their place. */
  operands: Node[];
}

/** `test` is IF's condition, or the value that CASE compares with. The last branch may have none. */
export interface Branch {
  test?: Node;
  result: Node;
}

export interface Choice {
  /** What CASE compares. */
  subject?: Node;
  /** An IF that stands in the last place of another adds its branches to that one's. */
  branches: Branch[];
}

const JUNCTION_NAMES = new Map<string, Junction['name']>([
  ['AND', 'AND'],
  ['&&', 'AND'],
  ['OR', 'OR'],
  ['||', 'OR'],
]);
const EQUALITIES = new Set(['=', '==', '===']);
const INEQUALITIES = new Set(['<>', '!=', '!==']);
const ORDERINGS = new Set(['<', '<=', '>', '>=']);

export const isEquality = (operator: string): boolean => EQUALITIES.has(operator);
export const isInequality = (operator: string): boolean => INEQUALITIES.has(operator);
export const isOrdering = (operator: string): boolean => ORDERINGS.has(operator);

export function isComparison(node: Node): node is Binary {
  if (node.kind !== 'binary') return false;
  return isEquality(node.operator) || isInequality(node.operator) || isOrdering(node.operator);
}

export function isLiteral(node: Node): boolean {
  return 'value' in unwrapped(node);
}

export function isCall(node: Node, ...names: string[]): boolean {
  return node.kind === 'call' && names.includes(node.name);
}

function junctionName(node: Node): Junction['name'] | undefined {
  if (node.kind === 'binary') return JUNCTION_NAMES.get(node.operator);
  if (node.kind === 'call') return JUNCTION_NAMES.get(node.name);
  return undefined;
}

export function junctionOf(node: Node): Junction | undefined {
  const name = junctionName(node);
  if (!name) return undefined;
  const operands: Node[] = [];
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const inner = unwrapped(next);
    if (junctionName(inner) !== name) operands.push(inner);
    else if (inner.kind === 'binary') pending.push(inner.right, inner.left);
    else if (inner.kind === 'call') pending.push(...inner.args.toReversed());
  }
  return { name, operands };
}

/** What NOT or ! applies to. */
export function negatedIn(node: Node): Node | undefined {
  if (node.kind === 'unary' && node.operator === '!') return unwrapped(node.operand);
  if (node.kind === 'call' && node.name === 'NOT' && node.args.length === 1) return unwrapped(node.args[0]);
  return undefined;
}

/** `x = true` or `x <> false`: the condition, and the value that it is tested for. */
export function truthTestIn(node: Node): { condition: Node; wanted: boolean } | undefined {
  if (!isComparison(node) || isOrdering(node.operator)) return undefined;
  const left = unwrapped(node.left);
  const right = unwrapped(node.right);
  const [literal, condition] = right.kind === 'checkbox' ? [right, left] : [left, right];
  if (literal.kind !== 'checkbox' || condition.kind === 'checkbox') return undefined;
  return { condition, wanted: (literal.value === 'true') === isEquality(node.operator) };
}

function ifBranches(call: Call): Branch[] {
  const branches: Branch[] = [];
  let rest: Node | undefined = call;
  while (rest?.kind === 'call' && rest.name === 'IF' && rest.args.length >= 2) {
    const args: Node[] = rest.args.map(unwrapped);
    branches.push({ test: args[0], result: args[1] });
    rest = args.at(2);
  }
  if (rest) branches.push({ result: rest });
  return branches;
}

export function choiceOf(node: Node): Choice | undefined {
  if (node.kind !== 'call' || node.args.length < 2) return undefined;
  if (node.name === 'IF') return { branches: ifBranches(node) };
  if (node.name !== 'CASE') return undefined;
  const [subject, ...rest] = node.args.map(unwrapped);
  const branches: Branch[] = [];
  for (let index = 0; index + 1 < rest.length; index += 2)
    branches.push({ test: rest[index], result: rest[index + 1] });
  if (rest.length % 2 === 1) branches.push({ result: rest[rest.length - 1] });
  return { subject, branches };
}
