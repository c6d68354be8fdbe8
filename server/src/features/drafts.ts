// A formula in a tab of its own: unescaped, and without the indentation that it owes to the XML around it.
import { InputError } from '../base/inputError';
import { smallestEdit, span, trimmed, type TextEdit } from '../base/span';
import { lengthLimit } from '../formula/check';
import { storedLength } from '../formula/syntax/printer';
import type { Document, Formula } from '../languages/document';
import { hasMargin, marginOf, withMargin } from './indentation';

/** None where some line stands further left, as in a formula that was written in Setup. */
function sharedMargin(document: Document, formula: Formula): string {
  const { source, context } = formula.site;
  const margin = marginOf(document, formula);
  return hasMargin(source.text, context.dialect, margin) ? margin : '';
}

export function draftOf(document: Document, formula: Formula): string {
  const { source, context } = formula.site;
  return withMargin(source.text.trim(), context.dialect, sharedMargin(document, formula), '');
}

function asInFile(document: Document, formula: Formula, draft: string): string {
  const { context } = formula.site;
  const text = draft.replace(/\r\n?/g, '\n').trim();
  const indented = withMargin(text, context.dialect, '', sharedMargin(document, formula));
  return storedLength(indented) <= lengthLimit(context) ? indented : text;
}

/** The edit that writes a draft back. What did not change keeps its escapes. */
export function replaceFormula(document: Document, formula: Formula, original: string, draft: string): TextEdit[] {
  const { source, name } = formula.site;
  if (draftOf(document, formula) !== original.trim()) {
    throw new InputError(`${name} has changed in its file, so nothing was written. Save again to compare the two.`);
  }
  const { start } = trimmed(source.text, span(0, source.text.length));
  const edit = smallestEdit(source.text.trim(), asInFile(document, formula, draft));
  if (edit.text === '' && edit.span.start === edit.span.end) return [];
  return [source.editInSource({ span: span(start + edit.span.start, start + edit.span.end), text: edit.text })];
}
