import { finding, withSeverity, type Finding, type Fix } from '../../../../base/finding';
import { wholeLines } from '../../../../base/lines';
import { META_SUFFIX } from '../../../../base/paths';
import { slice, span, type Span } from '../../../../base/span';
import type { ClassifiedFile } from '../../../../metadata/classify';
import type { ElementRule } from '../../../../metadata/schema/schema';
import type { XmlElement } from '../../../../xml/element';
import { removal } from '../../../elementFixes';
import type { SchemaContext } from './context';

const COMMENTS_BEFORE = /(?:<!--(?:(?!-->)[^])*-->\s*)+$/;

/** Salesforce's CLI puts such a file's parent together from its parts, and gathers elements as it does. */
function isRewrittenOnDeploy({ path, type }: ClassifiedFile): boolean {
  const adapter = (type?.parent ?? type)?.strategies?.adapter;
  return path.endsWith(META_SUFFIX) && (adapter === 'decomposed' || type?.name === 'CustomLabels');
}

/** With the comments that stand between it and the element before it. */
function withComments(text: string, before: XmlElement, element: XmlElement): Span {
  const comments = COMMENTS_BEFORE.exec(text.slice(before.span.end, element.span.start))?.[0] ?? '';
  return wholeLines(text, span(element.span.start - comments.length, element.span.end));
}

function gathering(text: string, last: XmlElement, strays: Span[]): Fix {
  const moved = strays.map((at) => slice(text, at)).join('');
  const insertion = { span: span(wholeLines(text, last.span).end), text: moved };
  const deletions = strays.map((at) => ({ span: at, text: '' }));
  return { title: `Move all <${last.name}> together`, edits: [insertion, ...deletions] };
}

function scattered({ document }: SchemaContext, { children }: XmlElement, name: string): Finding {
  const first = children.findIndex((child) => child.name === name);
  const gap = children.findIndex((child, index) => index > first && child.name !== name);
  const strays = children.flatMap((child, index) => (index > gap && child.name === name ? [index] : []));
  const places = strays.map((index) => withComments(document.text, children[index - 1], children[index]));
  const last = children[gap - 1];
  const line = document.lines.positionAt(last.span.start).line + 1;
  const message = `All <${name}> must stand together, and <${children[gap].name}> parts this from the one on line ${line}.`;
  const at = children[strays[0]].nameSpan;
  const found = finding('metadata/scattered-element', at, message, gathering(document.text, last, places));
  return isRewrittenOnDeploy(document.file) ? withSeverity('warning', found) : found;
}

function repeated({ document }: SchemaContext, parent: XmlElement, name: string): Finding[] {
  const { text, lines } = document;
  const [first, ...others] = parent.childrenNamed(name);
  const line = lines.positionAt(first.span.start).line + 1;
  return others.map((element) => {
    const fixes = [removal(text, element, 'Remove this one')];
    const isSame = slice(text, first.content) === slice(text, element.content);
    if (!isSame) fixes.push(removal(text, first, `Remove the one on line ${line}`));
    const message = `<${parent.name}> takes one <${name}>, and has one on line ${line}. Remove one of them.`;
    return finding('metadata/repeated-element', element.nameSpan, message, ...fixes);
  });
}

/** For an element that stands a second time in its parent, and not straight after the first where it may repeat. */
export function misplaced(context: SchemaContext, parent: XmlElement, { name, isRepeated }: ElementRule): Finding[] {
  if (context.isLenient) return [];
  return isRepeated ? [scattered(context, parent, name)] : repeated(context, parent, name);
}
