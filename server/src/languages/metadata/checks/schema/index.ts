import type { Finding } from '../../../../base/finding';
import type { ElementRule } from '../../../../metadata/schema/schema';
import type { TypedTree } from '../../../../metadata/schema/typedTree';
import { AFTER } from '../../../../xml/table';
import type { Document } from '../../../document';
import { misplaced } from './arrangement';
import { SchemaContext } from './context';
import { elementInText, outOfVersion, unknownElement } from './elements';
import { checkValue } from './values';

/** Goes by rows, and makes an object only for an element that is wrong: a profile has 100,000 that are not. */
function checkChildren(context: SchemaContext, parent: number, findings: Finding[]): void {
  const { tree, rules } = context.typed;
  const { table } = tree;
  const after = table.get(parent, AFTER);
  const seen: ElementRule[] = [];
  let misplacedRules: Set<ElementRule> | undefined;
  let previous: ElementRule | undefined;
  for (let row = parent + 1; row < after; row = table.get(row, AFTER)) {
    const rule = rules[row];
    if (!rule) {
      findings.push(unknownElement(context, tree.element(row)));
      continue;
    }
    if (rule === previous && rule.isRepeated) continue;
    previous = rule;
    if (seen.includes(rule)) {
      misplacedRules ??= new Set();
      misplacedRules.add(rule);
      continue;
    }
    seen.push(rule);
    if (rule.since === undefined && rule.until === undefined) continue;
    if (!rule.existsIn(context.stated?.version)) findings.push(outOfVersion(context, tree.element(row), rule));
  }
  for (const rule of misplacedRules ?? []) findings.push(...misplaced(context, tree.element(parent), rule));
}

/** Holds a file against the Metadata API's schema. */
export function checkSchema(document: Document, typed: TypedTree): Finding[] {
  const context = new SchemaContext(document, typed);
  const { tree, types } = typed;
  const findings: Finding[] = [];
  for (let row = 0; row < types.length; row++) {
    const type = types[row];
    if (!type || type.kind === 'any') continue;
    const hasChildren = tree.table.get(row, AFTER) > row + 1;
    if (hasChildren && type.kind === 'elements') checkChildren(context, row, findings);
    else if (hasChildren) findings.push(...elementInText(context, tree.element(row)));
    else if (type.kind !== 'string') checkValue(context, row, type, findings);
  }
  return findings;
}
