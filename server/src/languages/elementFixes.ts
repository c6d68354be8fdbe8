import { replaceWith, type Fix } from '../base/finding';
import { wholeLines } from '../base/lines';
import { span } from '../base/span';
import type { XmlElement } from '../xml/element';

export function removal(text: string, element: XmlElement, title: string): Fix {
  return replaceWith(wholeLines(text, element.span), '', title);
}

export function hasEndTag(element: XmlElement): boolean {
  return element.content.end < element.span.end;
}

export function renaming(element: XmlElement, name: string): Fix {
  const places = [element.nameSpan];
  const inEndTag = element.content.end + '</'.length;
  if (hasEndTag(element)) places.push(span(inEndTag, inEndTag + element.qualifiedName.length));
  return { title: `Rename to <${name}>`, edits: places.map((at) => ({ span: at, text: element.prefix + name })) };
}
