import { code, codeBlock, inert } from '../../base/markdown';
import { span, touches, type Span } from '../../base/span';
import { shortened } from '../../base/words';
import { docOf, signatureLabel } from '../../formula/functions/declare';
import type { FieldInfo } from '../../formula/scope';
import { sourceOf } from '../../formula/syntax/source';
import { nameSpan, nodesAt, pathSpan, type Node } from '../../formula/syntax/tree';
import type { Document, Formula } from '../document';
import type { Hover } from '../language';
import { previewParagraphs } from './hoverPreview';

export const FORMULA_LANGUAGE = 'metasmith-formula';
const OPEN_TYPES = new Map([
  ['Unknown', 'not defined in this project, so its type is unknown'],
  ['String', 'text or picklist'],
]);
const MOST_VALUES = 12;
const MOST_VALUES_BESIDE_A_PREVIEW = 5;
const LONGEST_FORMULA = 400;
const LONGEST_LINE = 80;

function typeOf({ declared, referenceTo, formula }: FieldInfo): string {
  let type = declared;
  if (referenceTo) type += ` to ${referenceTo}`;
  if (formula) type += ' formula';
  return OPEN_TYPES.get(declared) ?? type;
}

function titleOf(field: FieldInfo): string {
  const { name, object, label } = field;
  const owner = object && /^\$?\w+$/.test(object) ? `${object}.` : '';
  return [code(owner + name), label && `**${inert(label)}**`, inert(typeOf(field))].filter(Boolean).join(' · ');
}

function valuesOf({ picklistValues, constant }: FieldInfo, most: number): string | undefined {
  if (typeof constant === 'string' && constant) return code(shortened(constant, 200));
  if (!picklistValues) return undefined;
  const shown = picklistValues.slice(0, most).map(code);
  if (picklistValues.length > most) shown.push('…');
  return shown.join(', ');
}

export function describeField(field: FieldInfo): string {
  const formula = field.formula && codeBlock(shortened(field.formula.text.trim(), LONGEST_FORMULA), FORMULA_LANGUAGE);
  return [titleOf(field), valuesOf(field, MOST_VALUES), formula].filter(Boolean).join('\n\n');
}

/** Two lines at most, to leave room for the preview. */
function describeBriefly(field: FieldInfo): string {
  const text = field.formula?.text.trim();
  const formula = text && code(sourceOf(text, span(0, text.length), LONGEST_LINE));
  return [titleOf(field), formula ?? valuesOf(field, MOST_VALUES_BESIDE_A_PREVIEW)].filter(Boolean).join('  \n');
}

/** The function or field under the cursor. */
function describeToken({ analysis }: Formula, node: Node, offset: number): { markdown?: string; at: Span } {
  if (node.kind === 'call' && touches(nameSpan(node), offset)) {
    const declared = analysis.context.dialect.functions.get(node.name);
    return { markdown: declared && `${code(signatureLabel(declared))} ${inert(docOf(declared))}`, at: nameSpan(node) };
  }
  if (node.kind !== 'reference') return { at: node };
  const step = node.resolution?.steps.find((candidate) => touches(pathSpan(node, candidate), offset));
  return step ? { markdown: describeBriefly(step.field), at: pathSpan(node, step) } : { at: node };
}

/** What the token is, what its sub-expression gives, and what the whole formula shows. */
export function formulaHover(document: Document, formula: Formula, sourceOffset: number): Hover | undefined {
  const { source, anchor } = formula.site;
  const isInside = touches(source.span, sourceOffset);
  const offset = source.fromSource(sourceOffset);
  const node = isInside ? nodesAt(formula.analysis.tree, offset).at(-1) : undefined;
  const token = node ? describeToken(formula, node, offset) : { at: span(offset) };
  const sections = [token.markdown, previewParagraphs(document, formula, node).join('\n\n')].filter(Boolean);
  if (sections.length === 0) return undefined;
  return { markdown: sections.join('\n\n'), span: isInside ? source.toSource(token.at) : anchor };
}
