// How the lines of a formula are indented in the file around it.
import { indentationAt } from '../base/lines';
import { applyEdits, slice, span, trimmed, type Span } from '../base/span';
import type { Dialect } from '../formula/dialect';
import { tokenize } from '../formula/syntax/lexer';
import type { Document, Formula } from '../languages/document';
import { indentUnitOf } from '../xml/insertion';

const USUAL_UNITS = ['\t', '  ', '    '];

/** The white space before each token and comment, but for the first. */
export function gapsOf(text: string, dialect: Dialect): Span[] {
  const { tokens, comments } = tokenize(text, dialect);
  const pieces = [...tokens.slice(0, -1), ...comments].sort((a, b) => a.start - b.start);
  return pieces.slice(1).map(({ start }, index) => span(pieces[index].end, start));
}

/** The indentation of each line after the first. A line break inside a text or a comment starts none. */
function indentsOf(text: string, dialect: Dialect): Span[] {
  return gapsOf(text, dialect).flatMap((gap) => {
    const lineBreak = slice(text, gap).lastIndexOf('\n');
    if (lineBreak < 0) return [];
    return span(gap.start + lineBreak + 1, gap.end);
  });
}

/** The indentation of the line of XML on which the formula starts. */
export function marginOf({ text, xml }: Document, { site: { source } }: Formula): string {
  if (!xml) return '';
  const written = trimmed(source.text, span(0, source.text.length));
  return indentationAt(text, source.toSource(written).start);
}

export function hasMargin(text: string, dialect: Dialect, margin: string): boolean {
  return indentsOf(text, dialect).every((indent) => slice(text, indent).startsWith(margin));
}

/** Puts `to` in place of `from`, with which every later line must start. */
export function withMargin(text: string, dialect: Dialect, from: string, to: string): string {
  const edits = indentsOf(text, dialect).map(({ start }) => ({ span: span(start, start + from.length), text: to }));
  return applyEdits(text, edits);
}

/** One level of indentation. A formula in a tab of its own follows the file that it is saved to. */
export function unitOf(document: Document, { site }: Formula, preferred?: string): string | undefined {
  const xml = document.xml ?? document.environment.tryDocument(document.home)?.xml;
  if (xml?.root) return indentUnitOf(xml.root);
  if (preferred !== undefined) return preferred;
  const { text } = site.source;
  const indents = indentsOf(text, site.context.dialect).map((indent) => slice(text, indent));
  return USUAL_UNITS.find((unit) => indents.includes(unit));
}
