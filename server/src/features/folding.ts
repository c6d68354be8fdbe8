import { span, type Span } from '../base/span';
import type { Document } from '../languages/document';
import type { XmlElement } from '../xml/element';
import { isUnclosed, startsLine } from '../xml/tags';

export interface Fold {
  startLine: number;
  endLine: number;
  kind?: 'comment' | 'region';
}

/** VS Code shows no more than this by default. */
const MOST_FOLDS = 5000;
/** One that is never closed reaches to the end, so that no text is searched twice. */
const COMMENT_OR_CDATA = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)/gs;

function foldOf({ lines }: Document, { start, end }: Span, kind?: Fold['kind']): Fold[] {
  const startLine = lines.positionAt(start).line;
  const endLine = lines.positionAt(end).line;
  return endLine > startLine ? [{ startLine, endLine, kind }] : [];
}

/** An end tag on a line of its own stays in view. */
function foldedPart({ text, lines }: Document, element: XmlElement): Span {
  const { end } = element.content;
  if (isUnclosed(element) || !startsLine(text, end)) return element.span;
  return span(element.span.start, end - lines.positionAt(end).character - 1);
}

/** With the markers `#region` and `#endregion`, which VS Code stops folding once a server gives the ranges. */
function commentFolds(document: Document): Fold[] {
  const folds: Fold[] = [];
  const regions: number[] = [];
  for (const { 0: section, index } of document.text.matchAll(COMMENT_OR_CDATA)) {
    if (/^<!--\s*#region\b/.test(section)) {
      regions.push(index);
    } else if (/^<!--\s*#endregion\b/.test(section)) {
      folds.push(...foldOf(document, span(regions.pop() ?? index, index), 'region'));
    } else if (section.startsWith('<!--')) {
      folds.push(...foldOf(document, span(index, index + section.length), 'comment'));
    }
  }
  return folds;
}

/** Where there are too many, the outer ones. Undefined leaves a file that is not XML to the editor. */
export function foldsOf(document: Document, limit = MOST_FOLDS): Fold[] | undefined {
  const root = document.xml?.root;
  if (!root) return undefined;
  const folds: Fold[] = [];
  for (let level = [root]; level.length > 0; level = level.flatMap(({ children }) => children)) {
    for (const element of level) {
      if (folds.length >= limit) return folds;
      folds.push(...foldOf(document, foldedPart(document, element)));
    }
  }
  return [...folds, ...commentFolds(document)].slice(0, limit);
}
