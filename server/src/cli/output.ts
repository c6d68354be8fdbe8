import { isAbsolute, relative } from 'node:path';
import { LineIndex } from '../base/lines';
import { slice, type Span } from '../base/span';
import type { ReportedFinding } from '../protocol';
import { reportedAll, type CheckedFile } from '../service';

/** Users' text must not be able to move the cursor or recolour the terminal. */
function printable(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f]/g, '\ufffd');
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Progress and remarks, which are not the result. */
export function remark(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function shownPath(path: string): string {
  const near = relative(process.cwd(), path);
  return near.startsWith('..') || isAbsolute(near) ? path : near || '.';
}

const EXCERPT_WIDTH = 110;
const EXCERPT_LEAD = 40;

/** The source line, cut down around the span if it is long, and a caret under the span. */
export function excerpt(text: string, at: Span, lines = new LineIndex(text)): string {
  const line = lines.lineSpan(lines.positionAt(at.start).line);
  const isLong = line.end - line.start > EXCERPT_WIDTH;
  const from = isLong ? Math.max(line.start, at.start - EXCERPT_LEAD) : line.start;
  const to = Math.min(line.end, from + EXCERPT_WIDTH);
  const lead = from > line.start ? '…' : '';
  const caret = ' '.repeat(lead.length + at.start - from) + '^'.repeat(Math.max(1, Math.min(at.end, to) - at.start));
  return `    ${lead}${slice(text, { start: from, end: to }).replaceAll('\t', ' ')}${to < line.end ? '…' : ''}\n    ${caret}`;
}

/** `count` is set where one finding stands for many. */
export function findingsOf(checked: CheckedFile): (ReportedFinding & { count?: number; otherFiles?: string[] })[] {
  const file = shownPath(checked.document.path);
  return reportedAll(checked).map((found, index) => {
    const { count, otherFiles } = checked.findings[index];
    return { ...found, file, count, otherFiles: otherFiles?.map(shownPath) };
  });
}

export function printFindings(checked: CheckedFile): void {
  const { text, lines } = checked.document;
  findingsOf(checked).forEach(({ file, line, column, severity, message, rule }, index) => {
    print(`${file}:${line}:${column}: ${severity}: ${message} [${rule}]`);
    if (text) print(excerpt(text, checked.findings[index].span, lines));
  });
}

export function printTable(rows: readonly string[][]): void {
  const flat = rows.map((row) => row.map((cell) => cell.replaceAll('\n', '↵')));
  const widths = flat[0].map((_, column) =>
    flat.reduce((widest, row) => Math.max(widest, Math.min(row[column].length, 60)), 0),
  );
  for (const row of flat) print(`  ${row.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd());
}
