// Adds an element to someone's file: where Salesforce would write it, and laid out as its neighbours are.
import { indentationAt, lineEnding } from '../base/lines';
import { span, type TextEdit } from '../base/span';
import type { XmlElement } from './element';
import { isEmptyTag, isOnOneLine, startsLine } from './tags';
import { INDENT, writeElements, type XmlEntry } from './writer';

/** Users' text is escaped, so a line break between two brackets is the writer's own. */
const LAYOUT = /(?<=>)\n( *)(?=<)/g;
/** Comments on an element's line are about that element, and stay with it. */
const TRAILING_COMMENTS = /(?:[ \t]*<!--.*?-->)*/y;
const NARROW_ENCODING = /^<\?xml[^>]*encoding\s*=\s*["'](?!utf)/i;

/** One level of the file's indentation. */
export function indentUnitOf({ tree }: XmlElement): string {
  if (tree.table.names.length < 2) return INDENT;
  return indentationAt(tree.source, tree.element(1).span.start) || INDENT;
}

function childIndentOf(parent: XmlElement): string {
  const { source } = parent.tree;
  const first = parent.children.at(0);
  if (first && startsLine(source, first.span.start)) return indentationAt(source, first.span.start);
  return indentationAt(source, parent.span.start) + indentUnitOf(parent);
}

function written(parent: XmlElement, entry: XmlEntry, indent: string): string {
  const { source } = parent.tree;
  const unit = indentUnitOf(parent);
  const text = writeElements([entry])
    .replace(LAYOUT, (_, spaces: string) => `\n${indent}${unit.repeat(spaces.length / INDENT.length)}`)
    .replace(/<\/?/g, (bracket) => bracket + parent.prefix)
    .replace(/\r?\n/g, lineEnding(source));
  if (!NARROW_ENCODING.test(source)) return text;
  return text.replace(/[\x80-\u{10ffff}]/gu, (character) => `&#${character.codePointAt(0)};`);
}

/** The last one of those that sort nearest before the key. In a list that is not sorted, that is still its kin. */
function nearestBefore(
  elements: XmlElement[],
  key: string,
  keyOf: (element: XmlElement) => string,
): XmlElement | undefined {
  let nearest: { element: XmlElement; key: string } | undefined;
  for (const element of elements) {
    const own = keyOf(element);
    if (own <= key && own >= (nearest?.key ?? '')) nearest = { element, key: own };
  }
  return nearest?.element;
}

/** Salesforce writes `fullName` first, and the rest by name. */
function orderOf(name: string): string {
  return name === 'fullName' ? '' : name;
}

/** The child that the new one follows. Undefined if the new one comes first. */
function predecessor({ children }: XmlElement, [name, content]: XmlEntry, sortedBy?: string): XmlElement | undefined {
  const namesakes = children.filter((child) => child.name === name);
  if (namesakes.length === 0) return nearestBefore(children, orderOf(name), (child) => orderOf(child.name));
  if (sortedBy === undefined || !Array.isArray(content)) return namesakes.at(-1);
  const key = content.find(([child]) => child === sortedBy)?.[1];
  const smaller = nearestBefore(namesakes, String(key), (child) => child.childText(sortedBy) ?? '');
  return smaller ?? children[children.indexOf(namesakes[0]) - 1];
}

/**
 * The edit that adds a child, beside the others of its name. `sortedBy` names the element inside each of those by
 * whose text they are sorted; without it, the new one comes last. The file must be well-formed.
 */
export function insertChild(parent: XmlElement, entry: XmlEntry, sortedBy?: string): TextEdit {
  const { source } = parent.tree;
  const { content } = parent;
  const indent = childIndentOf(parent);
  const line = lineEnding(source) + indent + written(parent, entry, indent);
  const lastLine = lineEnding(source) + indentationAt(source, parent.span.start);
  if (isEmptyTag(parent)) {
    return {
      span: span(content.start - '/>'.length, content.start),
      text: `>${line}${lastLine}</${parent.qualifiedName}>`,
    };
  }
  TRAILING_COMMENTS.lastIndex = predecessor(parent, entry, sortedBy)?.span.end ?? content.start;
  TRAILING_COMMENTS.test(source);
  const at = TRAILING_COMMENTS.lastIndex;
  const isBeforeEndTag = isOnOneLine(source, at, content.end) && source.slice(at, content.end).trim() === '';
  if (isBeforeEndTag) return { span: span(at, content.end), text: line + lastLine };
  return { span: span(at), text: line };
}
