const ASCII_PUNCTUATION = /[!-/:-@[-`{-~]/g;
const LINE_BREAK = /\r\n?|\n/g;
const BACKTICK_OR_SPACE_AT_EDGE = /^[` ]|[` ]$/;

/** Users' text as Markdown that shows it as typed: no links, images, HTML, icons or table breaks. */
export function inert(text: string): string {
  return text.replace(ASCII_PUNCTUATION, '\\$&').replace(LINE_BREAK, ' ↵ ');
}

/** Users' text as inline code. Unlike escaped text, code is never turned into a link. */
export function code(text: string): string {
  const flat = text.replace(LINE_BREAK, '↵');
  const fence = fenceFor(flat, 1);
  const padding = BACKTICK_OR_SPACE_AT_EDGE.test(flat) ? ' ' : '';
  return fence + padding + flat + padding + fence;
}

export function codeBlock(text: string, language: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

function fenceFor(text: string, shortest: number): string {
  let length = shortest;
  for (const run of text.match(/`+/g) ?? []) length = Math.max(length, run.length + 1);
  return '`'.repeat(length);
}

/** In a table a bar ends the cell, inside code too, unless an odd number of backslashes stands before it. */
function asCell(markdown: string): string {
  return markdown.replace(/\\*\|/g, (run) => (run.length % 2 === 1 ? `\\${run}` : run));
}

/** `padding` ends each cell, since a hover's table has none of its own. */
export function table(header: readonly string[], rows: readonly (readonly string[])[], padding = '&emsp;'): string {
  const line = (cells: readonly string[]): string => `| ${cells.map(asCell).join(`${padding} | `)} |`;
  return [line(header), `|${' :-- |'.repeat(header.length)}`, ...rows.map(line)].join('\n');
}
