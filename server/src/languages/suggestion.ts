import type { Span, TextEdit } from '../base/span';

/** One entry of a completion list. `insert` is already escaped for the file. */
export interface Suggestion {
  label: string;
  kind: 'function' | 'field' | 'relationship' | 'value' | 'type' | 'snippet' | 'element' | 'endTag';
  span: Span;
  insert: string;
  isSnippet?: boolean;
  /** Made along with it, elsewhere in the file. */
  otherEdits?: TextEdit[];
  detail?: string;
  documentation?: string;
  /** What the editor should match the typed text with, where the list is already narrowed to that text. */
  matches?: string;
  /** Lower comes first. */
  rank?: number;
  /** More completion makes sense straight after it. */
  continues?: boolean;
}

/** The run of matching characters around an offset. */
export function wordAt(text: string, offset: number, character: RegExp): Span {
  let start = offset;
  let end = offset;
  while (start > 0 && character.test(text[start - 1])) start--;
  while (end < text.length && character.test(text[end])) end++;
  return { start, end };
}
