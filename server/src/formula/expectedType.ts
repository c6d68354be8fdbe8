import type { FormulaContext } from './analysis';
import { parameterAt, takesAnyType } from './functions/declare';
import type { Binary, Node } from './syntax/tree';
import { isOpen, matchingType, type FormulaType } from './types';

function operandTypes({ left, operator, right }: Binary, operand: Node, { dialect }: FormulaContext): FormulaType[] {
  const overloads = dialect.operators.get(operator)?.overloads ?? [];
  if (operand === left) {
    return overloads.filter(([, second]) => isOpen(right.type) || second === right.type).map(([first]) => first);
  }
  return overloads.filter(([first]) => isOpen(left.type) || first === left.type).map(([, second]) => second);
}

/** The types that fit the last node of `path`, which runs down from the root; the likeliest first, none if any does. */
export function expectedTypes(path: readonly Node[], context: FormulaContext): FormulaType[] {
  const parent = path.at(-2);
  const node = path[path.length - 1];
  const outer = (): FormulaType[] => expectedTypes(path.slice(0, -1), context);
  if (!parent) return context.expected ?? [];
  if (parent.kind === 'unary') return [parent.operator === '!' ? 'Checkbox' : 'Number'];
  if (parent.kind === 'binary') return [...new Set(operandTypes(parent, node, context))];
  if (parent.kind !== 'call' || parent.name === 'PRIORVALUE') return outer();

  const declared = context.dialect.functions.get(parent.name);
  if (!declared) return [];
  const count = Math.max(parent.args.length, 1);
  const parameter = parameterAt(declared, Math.max(0, parent.args.indexOf(node)), count);
  if (!parameter || takesAnyType(parameter)) return [];
  if (!parameter.generic) return parameter.types;
  const sibling = parent.args.find(
    (other, index) =>
      other !== node && !isOpen(other.type) && parameterAt(declared, index, count)?.generic === parameter.generic,
  );
  if (sibling) return [matchingType(sibling.type)];
  if (parameter.generic === declared.returns) return outer();
  return [];
}
