import type { Span } from '../../../base/span';
import type { Target } from '../../language';

/**
 * How a name is written. A `lookup` is a step of a path, such as `Site__r` for the field `Site__c`. An `alias` stands
 * where standard fields and objects have names of their own, so only a custom name can be judged there.
 */
export type Role = 'plain' | 'lookup' | 'alias';

/** One name in an element's text. Its span is within that text, and may be empty while it is being typed. */
export interface Name extends Target, Span {
  written: string;
  role: Role;
}

/** A piece of a text between dots. */
export interface Segment {
  text: string;
  start: number;
}

export function segmentsOf(text: string, offset = 0, separator = '.'): Segment[] {
  const segments: Segment[] = [];
  let start = 0;
  for (let end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
    segments.push({ text: text.slice(start, end), start: offset + start });
    start = end + 1;
  }
  segments.push({ text: text.slice(start), start: offset + start });
  return segments;
}

export function nameAt({ text, start }: Segment, type: string, object?: string, role: Role = 'plain'): Name {
  return { type, object, name: text, written: text, role, start, end: start + text.length };
}
