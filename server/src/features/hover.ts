import { InputError } from '../base/inputError';
import { inert } from '../base/markdown';
import { span, touches } from '../base/span';
import type { Document } from '../languages/document';
import { formulaHover } from '../languages/formula/hover';
import type { Hover } from '../languages/language';

export function hoverAt(document: Document, offset: number): Hover | undefined {
  const formula = document.formulaAt(offset) ?? document.formulas.find(({ site }) => touches(site.anchor, offset));
  try {
    if (!formula || formula.isEmpty) return document.language?.hover?.(document, offset);
    return formulaHover(document, formula, offset);
  } catch (error) {
    // An unknown zone in the settings.
    if (error instanceof InputError) return { markdown: `No preview. ${inert(error.message)}`, span: span(offset) };
    throw error;
  }
}
