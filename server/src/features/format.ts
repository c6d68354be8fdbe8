import { slice, span, type Span, type TextEdit } from '../base/span';
import { lengthLimit } from '../formula/check';
import { formatFormula } from '../formula/syntax/printer';
import type { Document, Formula } from '../languages/document';
import { gapsOf, marginOf, unitOf } from './indentation';

/** Only the white space between tokens is rewritten, so escapes, CDATA and the file's encoding stay as they are. */
function editsFor(document: Document, formula: Formula, preferredUnit?: string): TextEdit[] {
  const { text: fileText, xml } = document;
  const { source, context } = formula.site;
  const isAttribute = xml && fileText[source.span.start - 1] !== '>';
  if (isAttribute || context.host.isMergeField || (xml && slice(fileText, source.span).includes('<!--'))) return [];
  const indentation = { unit: unitOf(document, formula, preferredUnit), margin: marginOf(document, formula) };
  const formatted = formatFormula(source.text, context.dialect, lengthLimit(context), indentation);
  if (formatted === undefined) return [];
  const before = gapsOf(source.text, context.dialect);
  const after = gapsOf(formatted, context.dialect);
  return before.flatMap((gap, index) => {
    const text = slice(formatted, after[index]);
    return slice(source.text, gap) === text ? [] : source.editInSource({ span: gap, text });
  });
}

/**
 * Formats each formula that the range touches. One that does not parse is left alone. `preferredUnit` is the editor's
 * indentation, for a formula with no XML to follow.
 */
export function formatDocument(
  document: Document,
  range: Span = span(0, document.text.length),
  preferredUnit?: string,
): TextEdit[] {
  if (document.xml?.breakage) return [];
  return document.formulas
    .filter(({ site: { source } }) => source.span.start <= range.end && range.start <= source.span.end)
    .flatMap((formula) => editsFor(document, formula, preferredUnit));
}

/** Either layout passes: the file's own, or two spaces from the left edge, which projects may have in CI already. */
export function isFormatted(document: Document): boolean {
  if (document.xml?.breakage) return true;
  return document.formulas.every((formula) => {
    const { source, context } = formula.site;
    if (editsFor(document, formula).length === 0) return true;
    const flushLeft = formatFormula(source.text, context.dialect, lengthLimit(context));
    return flushLeft === source.text.replaceAll('\r\n', '\n');
  });
}
