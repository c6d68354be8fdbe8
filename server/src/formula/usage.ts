import { remember } from '../base/collections';
import { slice } from '../base/span';
import { picklistBehind, comparison } from './checks/pitfalls';
import { inputKey, inputName } from './compiler';
import { expectedTypes } from './expectedType';
import { isCall } from './logic';
import type { Program } from './program';
import { allNodes, childrenOf, referencesIn, unwrapped, type Node } from './syntax/tree';
import type { FormulaType } from './types';

const DATE_PARTS = ['year', 'month', 'day'] as const;
export type DatePart = (typeof DATE_PARTS)[number];

/** How the formula uses one input: the clues to what the input is. */
export interface Usage {
  /** The types that fit every use, likeliest first; empty if any does. */
  types: FormulaType[];
  /** What the input is divided by, such as 24. */
  divisors: Set<number>;
  /** A fraction of a day is added to it. */
  isShifted: boolean;
  /** It is taken away from a datetime, as hours behind GMT are. */
  isSubtracted: boolean;
  isReadAsNumber: boolean;
  comparedWith: string[];
  /** It is given to DATE as this part. */
  datePart?: DatePart;
}

export function noUsage(): Usage {
  return {
    types: [],
    divisors: new Set(),
    isShifted: false,
    isSubtracted: false,
    isReadAsNumber: false,
    comparedWith: [],
  };
}

/** The value of an expression of numbers alone. */
export function constantOf(node: Node): number | undefined {
  const inner = unwrapped(node);
  if (inner.kind === 'number') return Number(inner.value);
  if (inner.kind === 'unary' && inner.operator !== '!') {
    const operand = constantOf(inner.operand);
    if (operand === undefined) return undefined;
    return inner.operator === '-' ? -operand : operand;
  }
  if (inner.kind !== 'binary' || (inner.operator !== '*' && inner.operator !== '/')) return undefined;
  const right = constantOf(inner.right);
  if (right === undefined) return undefined;
  const left = constantOf(inner.left);
  if (left === undefined) return undefined;
  return inner.operator === '*' ? left * right : left / right;
}

export function parentsIn(root: Node): Map<Node, Node> {
  return new Map(allNodes(root).flatMap((parent) => childrenOf(parent).map((child) => [child, parent] as const)));
}

/** From the root down to the node. */
export function pathTo(node: Node, parents: Map<Node, Node>): Node[] {
  const path = [node];
  for (let parent = parents.get(node); parent; parent = parents.get(parent)) path.push(parent);
  return path.reverse();
}

export const HOURS_PER_DAY = 24;
export const MINUTES_PER_DAY = 24 * 60;
const UNITS_PER_DAY = [HOURS_PER_DAY, MINUTES_PER_DAY, MINUTES_PER_DAY * 60];
const SUBSTITUTES_BLANK = new Set(['BLANKVALUE', 'NULLVALUE']);

/** `x / 24`, `x / 1440` and the like: a part of a day. */
function isDayFraction(node: Node): boolean {
  const inner = unwrapped(node);
  return inner.kind === 'binary' && inner.operator === '/' && UNITS_PER_DAY.includes(constantOf(inner.right) ?? 0);
}

/** `path` runs from the root to a reference. */
function datePartOf(path: readonly Node[]): DatePart | undefined {
  const converts = (node: Node): boolean => node.kind === 'group' || isCall(node, 'VALUE', 'TEXT');
  const index = path.slice(0, -1).findLastIndex((node) => !converts(node));
  const call = path.at(index);
  return call?.kind === 'call' && call.name === 'DATE' ? DATE_PARTS[call.args.indexOf(path[index + 1])] : undefined;
}

function noteUse(usage: Usage, path: Node[], fitting: FormulaType[]): void {
  usage.datePart ??= datePartOf(path);
  const common = usage.types.filter((type) => fitting.includes(type));
  if (usage.types.length === 0) usage.types = fitting;
  else if (common.length > 0) usage.types = common;
  let divisor = 1;
  for (let index = path.length - 2; index >= 0; index--) {
    const parent = path[index];
    const child = path[index + 1];
    if (parent.kind === 'group' || (parent.kind === 'call' && SUBSTITUTES_BLANK.has(parent.name))) continue;
    usage.isReadAsNumber ||= parent.kind === 'call' && parent.name === 'VALUE';
    if (parent.kind !== 'binary') break;
    usage.isSubtracted ||= parent.operator === '-' && parent.right === child && parent.left.type !== 'Number';
    if (parent.left !== child) break;
    if (divisor === 1 && (parent.operator === '+' || parent.operator === '-'))
      usage.isShifted ||= isDayFraction(parent.right);
    if (parent.operator !== '/') break;
    const by = constantOf(parent.right);
    if (by === undefined) break;
    divisor *= by;
  }
  if (divisor !== 1) usage.divisors.add(divisor);
}

/** By input key, over the formula and the formula fields behind it. */
export function usagesIn(program: Program): Map<string, Usage> {
  const usages = new Map<string, Usage>();
  for (const { analysis, prefix } of program.units) {
    const usageOf = (path: string): Usage => remember(usages, inputKey(inputName(prefix, path)), noUsage);
    const parents = parentsIn(analysis.tree);
    for (const reference of referencesIn(analysis.tree)) {
      const path = pathTo(reference, parents);
      const fitting = reference.type === 'Unknown' ? expectedTypes(path, analysis.context) : [];
      noteUse(usageOf(reference.path), path, fitting);
    }
    for (const node of allNodes(analysis.tree)) {
      // A call such as VLOOKUP is an input too, and only its place tells its type.
      if (node.kind === 'call' && node.type === 'Unknown')
        usageOf(slice(analysis.text, node)).types = expectedTypes(pathTo(node, parents), analysis.context);
      const [subject, values = []] = comparison(node) ?? [];
      const reference = subject && picklistBehind(subject);
      if (!reference) continue;
      const { comparedWith } = usageOf(reference.path);
      for (const literal of values) {
        if (literal.kind === 'text' && literal.value !== '') comparedWith.push(literal.value);
      }
    }
  }
  return usages;
}
