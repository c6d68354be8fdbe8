import { slice, span, touches, type Span } from '../../base/span';
import { sameName } from '../../base/words';
import { comparison, picklistBehind } from '../../formula/checks/pitfalls';
import type { FieldInfo } from '../../formula/scope';
import { nodesAt, pathSpan, referencesIn, type Reference } from '../../formula/syntax/tree';
import { isPicklist } from '../../formula/types';
import { dottedNameAt } from '../code/dottedName';
import type { Document, Formula } from '../document';
import type { Named, Target } from '../language';
import { fieldAt } from '../metadata/names/paths';
import { wordAt } from '../suggestion';

/** Each name of a formula, with its place in the file. For a relationship, the field is its lookup. */
export function namesIn({ site, analysis }: Formula): { field: FieldInfo; span: Span }[] {
  return referencesIn(analysis.tree).flatMap((reference) =>
    (reference.resolution?.steps ?? []).map((name) => ({
      field: name.field,
      span: site.source.toSource(pathSpan(reference, name)),
    })),
  );
}

/** Undefined for what is no component, such as a flow's variable. */
export function targetOf({ project }: Document, { object, name, definition }: FieldInfo): Target | undefined {
  if (object === '$Label') return { type: 'CustomLabel', name };
  const isOfObject = object && (!definition || project.classify(definition.path).object === object);
  if (!isOfObject || object.startsWith('$')) return undefined;
  const whole = fieldAt({ text: name, start: 0 }, object, 'plain');
  return { type: 'CustomField', object: whole.object, name: whole.name };
}

/** The record type or the picklist's value that a text is compared with. */
function valueTarget(document: Document, { site }: Formula, subject: Reference, name: string): Target | undefined {
  const { field, steps = [] } = subject.resolution ?? {};
  if (/(^|\.|\$)RecordType\.(Developer)?Name$/i.test(subject.path)) {
    const lookup = steps.find((step) => sameName(step.field.name, 'RecordTypeId'));
    return { type: 'RecordType', object: lookup?.field.object ?? site.object, name };
  }
  const target = field && targetOf(document, field);
  const picklist = target && `${target.object}.${target.name}`;
  const takesValues = picklist && (isPicklist(field.type) || document.project.picklists.of(picklist).length > 0);
  return takesValues ? { type: 'PicklistValue', object: picklist, name } : undefined;
}

function comparedValueAt(document: Document, formula: Formula, offset: number): Named | undefined {
  const [literal, parent] = nodesAt(formula.analysis.tree, offset).reverse();
  if (literal?.kind !== 'text' || !parent) return undefined;
  const [compared, values] = comparison(parent) ?? [];
  const subject = compared && values?.includes(literal) ? picklistBehind(compared) : undefined;
  const target = subject && valueTarget(document, formula, subject, literal.value);
  return target && { target, span: formula.site.source.toSource(span(literal.start + 1, literal.end - 1)) };
}

/** A comment, or a formula that does not parse, may name what the formula could. */
function looseNameAt(document: Document, { site }: Formula, offset: number): Named | undefined {
  const { source, context } = site;
  const path = wordAt(source.text, offset, /[\w$.:]/);
  const step = context.scope.resolve(slice(source.text, path)).steps.find((at) => touches(at, offset - path.start));
  const target = step?.field.definition && targetOf(document, step.field);
  return target && { target, span: source.toSource(span(path.start + step.start, path.start + step.end)) };
}

export function nameInFormulaAt(document: Document, formula: Formula, offset: number): Named | undefined {
  const name = namesIn(formula).find(({ span: at }) => touches(at, offset));
  const target = name && targetOf(document, name.field);
  if (target) return { target, span: name.span };
  const inner = formula.site.source.fromSource(offset);
  if (isInText(formula, offset)) return comparedValueAt(document, formula, inner);
  return looseNameAt(document, formula, inner) ?? dottedNameAt(document, offset);
}

/** Whether the offset is within quotes, where a change would change what the formula gives. */
export function isInText({ site, analysis }: Formula, offset: number): boolean {
  const inner = site.source.fromSource(offset);
  return analysis.tokens.some(({ kind, start, end }) => kind === 'text' && start < inner && inner < end);
}
