import { indentationAt, lineStart } from '../../../base/lines';
import { span } from '../../../base/span';
import { describeValue } from '../../../metadata/descriptions/index';
import type { SchemaType } from '../../../metadata/schema/schema';
import { escapeXml } from '../../../xml/embedded';
import { startsLine } from '../../../xml/tags';
import type { Document } from '../../document';
import type { Suggestion } from '../../suggestion';
import { typedTreeOf } from '../typed';
import { cursorAt, type Content, type EndTag } from './cursor';
import { childSuggestions, rootSuggestions } from './elements';
import { valuesOf } from './skeleton';

/** On a line of its own, it is also lined up with its start tag. */
function endTagSuggestion({ text }: Document, { element, span: at }: EndTag): Suggestion {
  const tag = `</${element.qualifiedName}>`;
  const suggestion: Suggestion = { label: tag, kind: 'endTag', span: at, insert: tag };
  const indent = indentationAt(text, element.span.start);
  if (startsLine(text, at.start) && indentationAt(text, at.start) !== indent) {
    suggestion.otherEdits = [{ span: span(lineStart(text, at.start), at.start), text: indent }];
  }
  return suggestion;
}

function valueSuggestions(type: SchemaType | undefined, cursor: Content): Suggestion[] | undefined {
  if (type?.kind !== 'enum' && type?.kind !== 'boolean') return undefined;
  return valuesOf(type).map((value) => ({
    label: value,
    kind: 'value',
    span: cursor.span,
    insert: escapeXml(value),
    documentation: describeValue(type, value),
  }));
}

/** Elements, end tags, enums and booleans. Undefined in any other value, which may be the name of a component. */
export function completeFromSchema(document: Document, offset: number): Suggestion[] | undefined {
  const typed = typedTreeOf(document);
  const cursor = cursorAt(document, offset, (element) => typed?.typeOf(element)?.kind === 'elements');
  if (!cursor) return undefined;
  if (cursor.kind === 'endTag') return [endTagSuggestion(document, cursor)];
  if (cursor.kind === 'content') return valueSuggestions(typed?.typeOf(cursor.element), cursor);
  if (!cursor.parent) return rootSuggestions(document, cursor);
  return typed && childSuggestions(document, typed, cursor.parent, cursor);
}
