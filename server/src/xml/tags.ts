// Where the cursor stands among the tags of a file that may be half typed.
import { indentationAt, lineStart } from '../base/lines';
import { span, touches, type Span } from '../base/span';
import type { XmlElement } from './element';
import type { XmlDocument } from './reader';

const SECTIONS = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
];

export function isEmptyTag({ tree, content }: XmlElement): boolean {
  return tree.source[content.start - 2] === '/';
}

/** The name in its end tag, which may be unfinished or differ from the start tag's. */
export function endNameOf({ tree, content, span: whole }: XmlElement): Span | undefined {
  if (content.end === whole.end) return undefined;
  const start = content.end + '</'.length;
  return span(start, start + tree.source.slice(start, whole.end).search(/[\s>]|$/));
}

export function isUnclosed(element: XmlElement): boolean {
  return !isEmptyTag(element) && endNameOf(element) === undefined;
}

export function isOnOneLine(text: string, start: number, end: number): boolean {
  return lineStart(text, end) <= start;
}

/** Whether only spaces stand before the offset on its line. */
export function startsLine(text: string, offset: number): boolean {
  return text.slice(lineStart(text, offset), offset).trim() === '';
}

/** In a comment, a CDATA section or the declaration, where a `<` starts no tag. */
export function isInSection(text: string, offset: number): boolean {
  return SECTIONS.some(([opener, closer]) => {
    const start = text.lastIndexOf(opener, offset - opener.length);
    if (start < 0 || start >= offset) return false;
    const end = text.indexOf(closer, start + opener.length);
    return end < 0 || offset < end + closer.length;
  });
}

/** An element with no end tag reaches as far as the lines that are indented below it. */
function encloses(element: XmlElement, offset: number): boolean {
  const { tree, content, parent } = element;
  if (isEmptyTag(element) || offset < content.start) return false;
  if (!isUnclosed(element)) return touches(content, offset);
  if (!parent || isOnOneLine(tree.source, content.start, offset)) return true;
  return indentationAt(tree.source, offset).length > indentationAt(tree.source, element.span.start).length;
}

/** The innermost element whose content has the offset. Undefined inside a tag, and outside the root. */
export function containerAt(root: XmlElement, offset: number): XmlElement | undefined {
  let written = offset;
  while (written > 0 && /\s/.test(root.tree.source[written - 1])) written--;
  for (let element = root.elementAt(written); element; element = element.parent) {
    if (encloses(element, offset)) return element;
    const isInTag = offset < element.span.end && !touches(element.content, offset);
    if (isInTag) return undefined;
  }
  return undefined;
}

/** The element that a `</` at this offset would end. */
export function openElementAt(root: XmlElement, offset: number): XmlElement | undefined {
  const innermost = root.elementAt(offset + 1);
  if (innermost && (innermost.content.end === offset || isUnclosed(innermost))) return innermost;
  return undefined;
}

/** A new start tag takes the end tag of a parent with the same name, which the indentation gives away. */
function hasOwnEndTag(element: XmlElement): boolean {
  const { tree, content, span: whole } = element;
  if (isUnclosed(element)) return false;
  if (!startsLine(tree.source, content.end)) return true;
  return indentationAt(tree.source, content.end) === indentationAt(tree.source, whole.start);
}

/** A `<` among words, as in a formula, is an operator that was not escaped. */
export function standsInText(text: string, offset: number): boolean {
  const before = text.slice(lineStart(text, offset), offset).trimEnd();
  return before !== '' && !before.endsWith('>');
}

/** The end tag that the start tag just before the offset still needs. */
export function missingEndTag({ root, breakage }: XmlDocument, offset: number): string | undefined {
  const element = breakage && root?.elementAt(offset);
  if (element?.content.start !== offset) return undefined;
  if (isEmptyTag(element) || hasOwnEndTag(element)) return undefined;
  if (standsInText(element.tree.source, element.span.start)) return undefined;
  return `</${element.qualifiedName}>`;
}
