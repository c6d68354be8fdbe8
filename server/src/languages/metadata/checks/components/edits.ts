import { replaceWith, type Fix } from '../../../../base/finding';
import { indentationAt, lineEnding, lineStart, wholeLines } from '../../../../base/lines';
import { span, type Span } from '../../../../base/span';
import type { XmlElement } from '../../../../xml/element';
import { escapeXml } from '../../../../xml/embedded';

/** Where a finding about a whole component stands: on its name if it has one. */
export function anchorOf(element: XmlElement): Span {
  const name = element.child('fullName')?.text;
  return name?.value ? name.span : element.nameSpan;
}

export function removing(element: XmlElement, title = `Remove <${element.name}>`): Fix {
  return replaceWith(wholeLines(element.tree.source, element.span), '', title);
}

function written(parent: XmlElement, name: string, value: string): string {
  return `<${parent.prefix}${name}>${escapeXml(value)}</${parent.prefix}${name}>`;
}

/** What parts the element from a new neighbour: a line of its own if it has one. */
function gapAt({ tree: { source }, span: at }: XmlElement): string {
  const indentation = indentationAt(source, at.start);
  const startsLine = lineStart(source, at.start) + indentation.length === at.start;
  return startsLine ? lineEnding(source) + indentation : '';
}

/** Sets a child's text, adding the child where Salesforce would write it. There is no fix without a value. */
export function setting(parent: XmlElement, name: string, value: string | undefined): Fix[] {
  const last = parent.children.at(-1);
  if (value === undefined || !last) return [];
  const text = written(parent, name, value);
  const present = parent.child(name);
  if (present) return [replaceWith(present.span, text, `Set <${name}> to ${value}`)];
  const title = `Add ${text}`;
  const next = parent.children.find((child) => name === 'fullName' || (child.name > name && child.name !== 'fullName'));
  if (next) return [replaceWith(span(next.span.start), text + gapAt(next), title)];
  return [replaceWith(span(last.span.end), gapAt(last) + text, title)];
}

/** Several changes as one. */
export function together(title: string, fixes: Fix[]): Fix {
  return { title, edits: fixes.flatMap(({ edits }) => edits) };
}

/** `Due date` for `acme__Due_date__c`. */
export function labelFor(name: string): string {
  const bare = name.replace(/__[a-z]{1,4}$/i, '');
  return (bare.split('__').at(-1) ?? bare).replaceAll('_', ' ');
}
