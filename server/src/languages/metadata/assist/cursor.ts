import { span, touches, type Span } from '../../../base/span';
import type { XmlElement } from '../../../xml/element';
import { readXml } from '../../../xml/reader';
import {
  containerAt,
  endNameOf,
  isEmptyTag,
  isInSection,
  isOnOneLine,
  isUnclosed,
  openElementAt,
} from '../../../xml/tags';
import type { Document } from '../../document';
import { wordAt } from '../../suggestion';

/** Where an element may be written: after a `<`, on a bare word, or on nothing. */
export interface NewElement {
  kind: 'newElement';
  /** Undefined for the root. */
  parent: XmlElement | undefined;
  /** What the element takes the place of, without a `<` that is already typed. */
  span: Span;
  hasBracket: boolean;
  /** The start tag that is being typed, if it is complete enough to be read as one. */
  self?: XmlElement;
}

/** On the name of an element that has content or an end tag to keep. */
export interface ElementName {
  kind: 'elementName';
  parent: XmlElement | undefined;
  span: Span;
  endName: Span | undefined;
  self?: XmlElement;
}

export interface EndTag {
  kind: 'endTag';
  element: XmlElement;
  /** From the `<`, and with the `>` if that is there. */
  span: Span;
}

export interface Content {
  kind: 'content';
  element: XmlElement;
  /** The value that is written there, or else the cursor. */
  span: Span;
}

export type Cursor = NewElement | ElementName | EndTag | Content;

const NAME_CHARACTER = /[\w.:-]/;

function withClosingBracket(text: string, { start, end }: Span): Span {
  return span(start, text[end] === '>' ? end + 1 : end);
}

/** `<>` is no tag to the reader, so its end tag is found by reading the text with a letter for a name. */
function endNameOfNameless(text: string, offset: number): Span | undefined {
  const element = readXml(`${text.slice(0, offset)}x${text.slice(offset)}`).root?.elementAt(offset + 1);
  const endName = element?.nameSpan.start === offset ? endNameOf(element) : undefined;
  return endName && span(endName.start - 1, endName.end - 1);
}

function inStartTag(text: string, root: XmlElement | undefined, word: Span): Cursor | undefined {
  const self = root?.elementAt(word.start);
  if (self?.nameSpan.start === word.start) {
    const { parent, content } = self;
    const hasAttributes = !isEmptyTag(self) && content.start > word.end + '>'.length;
    const isBare = isUnclosed(self) && !hasAttributes && self.text.value === '';
    if (isBare) return { kind: 'newElement', parent, span: span(word.start, content.start), hasBracket: true, self };
    return { kind: 'elementName', parent, span: word, endName: endNameOf(self), self };
  }
  const parent = root && containerAt(root, word.start - 1);
  if (root && !parent) return undefined;
  const endName = text[word.start] === '>' ? endNameOfNameless(text, word.start) : undefined;
  if (endName) return { kind: 'elementName', parent, span: word, endName };
  return { kind: 'newElement', parent, span: withClosingBracket(text, word), hasBracket: true };
}

function inContent(text: string, element: XmlElement, offset: number): Content {
  const written = element.text.span;
  const isOnValue = touches(written, offset) && isOnOneLine(text, written.start, written.end);
  return { kind: 'content', element, span: isOnValue ? written : span(offset) };
}

/** What is being typed at an offset. `holdsElements` tells an element that has children from one that has a value. */
export function cursorAt(
  { text, source }: Document,
  offset: number,
  holdsElements: (element: XmlElement) => boolean,
): Cursor | undefined {
  if (isInSection(text, offset)) return undefined;
  const { root } = source.xml;
  const word = wordAt(text, offset, NAME_CHARACTER);
  if (text.endsWith('</', word.start)) {
    const tag = withClosingBracket(text, span(word.start - '</'.length, word.end));
    const element = root && openElementAt(root, tag.start);
    return element && { kind: 'endTag', element, span: tag };
  }
  if (text.endsWith('<', word.start)) return inStartTag(text, root, word);
  const parent = root && containerAt(root, offset);
  if (root && !parent) return undefined;
  if (parent && !holdsElements(parent)) return inContent(text, parent, offset);
  const followsMarkup = /(^|[>\r\n])[ \t]*$/.test(text.slice(Math.max(0, word.start - 200), word.start));
  return followsMarkup ? { kind: 'newElement', parent, span: word, hasBracket: false } : undefined;
}
