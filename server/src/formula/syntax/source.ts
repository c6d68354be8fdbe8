import { slice, type Span } from '../../base/span';
import { shortened } from '../../base/words';

/** Quoted text, which is kept, or else a comment or white space. */
const TEXT_OR_SPACING = /("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|(?:\/\*.*?\*\/|\s)+/gs;

/** A part of a formula as written, on one line and with no comments. */
export function sourceOf(text: string, part: Span, length: number): string {
  const written = slice(text, part);
  const flat = written.replace(TEXT_OR_SPACING, (all: string, quoted: string | undefined, at: number) => {
    if (quoted !== undefined) return quoted.replace(/[\r\n]+/g, ' ');
    return written[at - 1] === '(' || /[),]/.test(written[at + all.length] ?? '') ? '' : ' ';
  });
  return shortened(flat, length);
}
