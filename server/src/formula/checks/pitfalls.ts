import { repeats } from '../../base/collections';
import { finding, replaceWith, suggesting, withSeverity, type Finding } from '../../base/finding';
import { nearMiss } from '../../base/nearMiss';
import { slice, span } from '../../base/span';
import { sameName, shortened } from '../../base/words';
import type { Analysis } from '../analysis';
import { quoted } from '../syntax/quoted';
import { allNodes, unwrapped, type Binary, type Call, type Node, type Reference } from '../syntax/tree';
import { blindBlankTest, comparisonWithNull } from './blankTests';

/** The field behind `Status__c`, `TEXT(Status__c)` or `PRIORVALUE(Status__c)`. */
export function picklistBehind(node: Node): Reference | undefined {
  const inner = unwrapped(node);
  if (inner.kind === 'reference') return inner;
  const passesThrough = inner.kind === 'call' && (inner.name === 'TEXT' || inner.name === 'PRIORVALUE');
  if (!passesThrough || inner.args.length === 0) return undefined;
  return picklistBehind(inner.args[0]);
}

const caseValues = ({ args }: Call): Node[] => args.filter((_, index) => index % 2 === 1 && index < args.length - 1);

/** An expression and the values that a node compares it with. */
export function comparison(node: Node): [Node, Node[]] | undefined {
  if (node.kind === 'binary' && ['=', '==', '<>', '!='].includes(node.operator)) {
    if (node.left.kind === 'text') return [node.right, [node.left]];
    return [node.left, [node.right]];
  }
  if (node.kind !== 'call' || node.args.length < 2) return undefined;
  if (node.name === 'CASE') return [node.args[0], caseValues(node)];
  if (node.name === 'ISPICKVAL' || node.name === 'INCLUDES') return [node.args[0], [node.args[1]]];
  return undefined;
}

/** Values that differ in a digit are different values, not slips: P1 for P3, or 1 for 0. */
function meantValue(written: string, known: string[]): string | undefined {
  const digitsOf = (value: string): string => value.replace(/\D/g, '');
  const lettersOf = (value: string): string => value.replace(/[^\p{L}\p{N}]/gu, '').toLowerCase();
  const candidates = known.filter((value) => digitsOf(value) === digitsOf(written));
  const respaced = lettersOf(written) && candidates.find((value) => lettersOf(value) === lettersOf(written));
  return respaced || nearMiss(written, candidates, written.length < 4 ? 0 : undefined);
}

function unknownPicklistValues(node: Node): Finding[] {
  const [subject, values] = comparison(node) ?? [];
  const field = subject && picklistBehind(subject)?.resolution?.field;
  const known = field?.picklistValues;
  if (!known || !values || field.isManaged) return [];
  const isKnown = (written: string): boolean => written === '' || known.some((value) => sameName(value, written));
  return values.flatMap((literal) => {
    if (literal.kind !== 'text' || isKnown(literal.value) || literal.value.includes('{!')) return [];
    // Whether the org drops the backslash of \' when it compares is not known.
    if (isKnown(literal.value.replaceAll("\\'", "'"))) return [];
    if (field.type === 'MultiPicklist' && literal.value.split(';').every(isKnown)) return [];
    const meant = meantValue(literal.value, known);
    const message = `${field.name} has no value "${shortened(literal.value, 60)}".`;
    if (meant !== undefined) return suggesting('formula/unknown-picklist-value', literal, message, quoted(meant));
    if (field.isRestricted) return finding('formula/unknown-picklist-value', literal, message);
    const hint = `${message} The picklist is not restricted, so records may still hold it.`;
    return withSeverity('info', finding('formula/unknown-picklist-value', literal, hint));
  });
}

function unreachableCases(call: Call, { text }: Analysis): Finding[] {
  if (call.name !== 'CASE') return [];
  const keyOf = (node: Node): string => {
    if (node.kind === 'text') return `"${node.value}`;
    if (node.kind === 'number') return String(Number(node.value));
    return slice(text, node);
  };
  return repeats(caseValues(call), keyOf).map((value) => {
    const index = call.args.indexOf(value);
    const branch = span(call.args[index - 1].end, call.args[index + 1].end);
    const message = `An earlier branch has the value ${shortened(slice(text, value), 60)}, so this one is never taken.`;
    return finding('formula/unreachable-case', value, message, replaceWith(branch, '', 'Remove the branch'));
  });
}

function checkboxInCase(call: Call, { context }: Analysis): Finding[] {
  if (call.name !== 'CASE' || context.dialect.convertsValues || context.host.convertsFreely) return [];
  const checkbox = call.args.find(({ type }) => type === 'Checkbox');
  if (!checkbox || (call.type !== 'Checkbox' && checkbox !== call.args[0])) return [];
  const message = 'CASE does not take checkboxes. Use IF, or return 1 and 0 and compare the result.';
  return [finding('formula/checkbox-in-case', checkbox, message)];
}

function surprisingPower(node: Binary, { text, context }: Analysis): Finding[] {
  if (node.operator !== '^') return [];
  const precedenceOf = (operator: string): number => context.dialect.operators.get(operator)?.precedence ?? 0;
  if (precedenceOf('^') > precedenceOf('*')) return [];
  const isProduct = (side: Node): side is Binary =>
    side.kind === 'binary' && (side.operator === '*' || side.operator === '/');
  if (!isProduct(node.left) && !isProduct(node.right)) return [];
  const base = isProduct(node.left) ? node.left.right : node.left;
  let exponent = node.right;
  while (isProduct(exponent)) exponent = exponent.left;
  const bracketed = (side: Node): string => (isProduct(side) ? `(${slice(text, side)})` : slice(text, side));
  const meaning = `${bracketed(node.left)} ^ ${bracketed(node.right)}`;
  const tight = span(base.start, exponent.end);
  const caret = span(node.operatorStart, node.operatorStart + 1);
  const message = `^ binds more loosely than * and /, so this means ${shortened(meaning, 100)}. Add brackets to say which you mean.`;
  const powerFirst = replaceWith(tight, `(${slice(text, tight)})`, 'Raise to the power first');
  const sameResult = replaceWith(node, meaning, 'Keep the result, with brackets');
  return [finding('formula/power-precedence', caret, message, powerFirst, sameResult)];
}

/** What deploys, but does not do what it seems to. */
export function findPitfalls(analysis: Analysis): Finding[] {
  return allNodes(analysis.tree).flatMap((node) => {
    if (node.kind === 'binary') {
      return [
        ...unknownPicklistValues(node),
        ...surprisingPower(node, analysis),
        ...comparisonWithNull(node, analysis),
      ];
    }
    if (node.kind !== 'call') return [];
    return [
      ...unknownPicklistValues(node),
      ...blindBlankTest(node, analysis),
      ...unreachableCases(node, analysis),
      ...checkboxInCase(node, analysis),
    ];
  });
}
