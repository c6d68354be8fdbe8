// What a condition says about the values that could change it.
import { inputName } from '../../formula/compiler';
import { isComparison } from '../../formula/logic';
import type { Part } from '../../formula/program';
import { IS_NEW, isSaveCall, priorName } from '../../formula/saveCalls';
import { slice } from '../../base/span';
import { allNodes, unwrapped } from '../../formula/syntax/tree';
import { constantOf } from '../../formula/usage';
import type { Space, Variable } from './space';

export interface Clues {
  variables: Variable[];
  texts: string[];
  numbers: number[];
  patterns: string[];
  /** The two sides of each comparison. */
  sides: [Part, Part | number][];
  /** What it costs to run: its nodes, those of the formula fields behind it, and the characters of its patterns. */
  size: number;
}

const MOST_SIDES = 6;

/** The names under which a part may be an input itself. The old value comes first, as the likelier one to change. */
function inputNamesOf({ node, unit }: Part): string[] {
  if (node.kind === 'reference') return [inputName(unit.prefix, node.path)];
  if (node.kind !== 'call') return [];
  const { text } = unit.analysis;
  const field = isSaveCall(node) && node.args.length > 0 ? unwrapped(node.args[0]) : undefined;
  if (!field) return [slice(text, node), `${node.name}()`];
  return [slice(text, node), priorName(slice(text, field)), IS_NEW];
}

export function cluesIn(space: Space, parts: readonly Part[]): Clues {
  const slots = new Set<number>();
  const texts = new Set<string>();
  const numbers = new Set<number>();
  const patterns = new Set<string>();
  const sides: Clues['sides'] = [];
  const roots = [...parts];
  let size = 0;
  for (const { node: root, unit } of roots) {
    for (const node of allNodes(root)) {
      size++;
      const behind = space.program.behind({ node, unit });
      if (behind && !roots.some((known) => known.unit === behind.unit)) roots.push(behind);
      for (const slot of inputNamesOf({ node, unit }).map((name) => space.slotOf(name))) {
        if (slot !== undefined) slots.add(slot);
      }
      const constant = node.kind === 'reference' ? node.resolution?.field?.constant : undefined;
      if (typeof constant === 'string') texts.add(constant);
      if (node.kind === 'text') texts.add(node.value);
      if (node.kind === 'number') numbers.add(constantOf(node) ?? 0);
      if (isComparison(node))
        sides.push([
          { node: node.left, unit },
          { node: node.right, unit },
        ]);
      const pattern =
        node.kind === 'call' && node.name === 'REGEX' && node.args.length === 2 ? unwrapped(node.args[1]) : undefined;
      if (pattern?.kind !== 'text') continue;
      patterns.add(pattern.value);
      size += pattern.value.length;
    }
  }
  space.work += size;
  return {
    variables: [...slots].map((slot) => space.variables[slot]).filter(({ isPinned }) => !isPinned),
    texts: [...texts].filter((text) => text !== '' && !patterns.has(text)),
    numbers: [...numbers],
    patterns: [...patterns],
    sides: sides.slice(0, MOST_SIDES),
    size,
  };
}
