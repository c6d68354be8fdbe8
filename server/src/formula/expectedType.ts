import type { FormulaContext } from './analysis';
import { parameterAt } from './functions/declare';
import type { Node } from './syntax/tree';
import { isOpen, type FormulaType } from './types';

/** The types that fit the last node of `path`, which runs down from the root; the likeliest first, none if any does. */
export function expectedTypes(path: readonly Node[], context: FormulaContext): FormulaType[] {
  const [parent, node] = [path.at(-2), path[path.length - 1]];
  const outer = (): FormulaType[] => expectedTypes(path.slice(0, -1), context);
  if (!parent) return context.expected ?? [];
  if (parent.kind === 'unary') return [parent.operator === '!' ? 'Checkbox' : 'Number'];
  if (parent.kind === 'binary') {
    const [side, other] = parent.left === node ? [0, parent.right.type] : [1, parent.left.type];
    const all = context.dialect.operators.get(parent.operator)?.overloads ?? [];
    return [...new Set(all.filter((row) => isOpen(other) || row[1 - side] === other).map((row) => row[side]))];
  }
  if (parent.kind !== 'call') return outer();

  const declared = context.dialect.functions.get(parent.name);
  if (!declared) return [];
  const count = Math.max(parent.args.length, 1);
  const parameter = parameterAt(declared, Math.max(0, parent.args.indexOf(node)), count);
  if (!parameter?.generic) return parameter && parameter.types.length < 7 ? parameter.types : [];
  const sibling = parent.args.find(
    (other, index) =>
      other !== node && !isOpen(other.type) && parameterAt(declared, index, count)?.generic === parameter.generic,
  );
  if (sibling) return [sibling.type === 'Picklist' ? 'Text' : sibling.type];
  return parameter.generic === declared.returns ? outer() : [];
}
