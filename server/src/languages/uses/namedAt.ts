import type { Document } from '../document';
import type { Named } from '../language';
import { nameInFormulaAt } from './inFormulas';

/** What is used or declared at the offset. A field whose object is not known has none. */
export function namedAt(document: Document, offset: number): Named | undefined {
  const formula = document.formulaAt(offset);
  return formula ? nameInFormulaAt(document, formula, offset) : document.language?.nameAt?.(document, offset);
}
