import { span, type Span } from './span';

/** Both count from 0, as in the Language Server Protocol. */
export interface Position {
  line: number;
  character: number;
}

const LONE_RETURN = /\r(?!\n)/g;

/** Counts the lines first: growing an array for a large file takes three times as long as both passes. */
function lineStartsOf(written: string): Uint32Array {
  const text = written.includes('\r') ? written.replace(LONE_RETURN, '\n') : written;
  let count = 1;
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) count++;
  const starts = new Uint32Array(count);
  for (let line = 1; line < count; line++) starts[line] = text.indexOf('\n', starts[line - 1]) + 1;
  return starts;
}

export class LineIndex {
  private readonly starts: Uint32Array;

  constructor(private readonly text: string) {
    this.starts = lineStartsOf(text);
  }

  positionAt(offset: number): Position {
    const clamped = Math.max(0, Math.min(offset, this.text.length));
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= clamped) low = middle;
      else high = middle - 1;
    }
    return { line: low, character: clamped - this.starts[low] };
  }

  offsetAt({ line, character }: Position): number {
    if (line >= this.starts.length) return this.text.length;
    const content = this.lineSpan(Math.max(0, line));
    return Math.min(content.start + Math.max(0, character), content.end);
  }

  /** Without the line end. */
  lineSpan(line: number): Span {
    const start = this.starts[line];
    let end = this.starts[line + 1] ?? this.text.length;
    while (end > start && (this.text[end - 1] === '\n' || this.text[end - 1] === '\r')) end--;
    return span(start, end);
  }
}

export function lineEnding(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

export function lineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

export function indentationAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))?.[0] ?? '';
}

/** Widens a span to its whole lines where nothing else stands on them, so that deleting it leaves no gap. */
export function wholeLines(text: string, range: Span): Span {
  const rest = /^[ \t]*(\r\n?|\n)/.exec(text.slice(range.end, range.end + 200));
  if (!rest) return range;
  const start = lineStart(text, range.start);
  return text.slice(start, range.start).trim() === '' ? span(start, range.end + rest[0].length) : range;
}
