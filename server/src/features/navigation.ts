import { span, touches } from '../base/span';
import type { FieldInfo } from '../formula/scope';
import type { Document } from '../languages/document';
import { formulaEntries } from '../languages/formula/outline';
import type { FileSpan, OutlineEntry } from '../languages/language';
import { declarationsIn } from '../languages/uses/declarations';
import { namesIn, targetOf } from '../languages/uses/inFormulas';
import { definitionsOf, targetAt } from './usages';

/** A pack manifest's paths, each with the file that it leads to. */
export function linksIn(document: Document): FileSpan[] {
  return document.language?.links?.(document) ?? [];
}

function definitionOf(document: Document, field: FieldInfo): FileSpan | undefined {
  if (!field.definition) return undefined;
  const { path, span: known } = field.definition;
  const target = known ? undefined : targetOf(document, field);
  const declared = target && declarationsIn(document.project, path, target).at(0);
  return { path, span: known ?? declared?.span ?? span(0) };
}

export function definitionAt(document: Document, offset: number): FileSpan | undefined {
  const formula = document.formulaAt(offset);
  if (formula) {
    const name = namesIn(formula).find(({ span: at }) => touches(at, offset));
    const defined = name && definitionOf(document, name.field);
    if (defined) return defined;
  }
  const own = formula ? undefined : document.language?.definition?.(document, offset);
  if (own) return own;
  const link = linksIn(document).find(({ span: at }) => touches(at, offset));
  if (link) return { path: link.path, span: span(0) };
  const named = targetAt(document, offset);
  return named && definitionsOf(document.project, named.target).at(0);
}

export function outlineOf(document: Document): OutlineEntry[] {
  return document.language?.outline?.(document) ?? formulaEntries(document);
}
