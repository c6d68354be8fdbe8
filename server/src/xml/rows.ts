// Reads elements by their rows, making no object and no string: a check of a sound file should leave no garbage.
import type { XmlTree } from './element';
import { standsAt } from './names';
import { CONTENT_END, CONTENT_START, NO_ROW } from './table';

const SPACE = 32;
const CASE_BIT = 32;

/** As it is written, so never less than the length of its value. */
export function writtenLength({ table }: XmlTree, row: number): number {
  return table.get(row, CONTENT_END) - table.get(row, CONTENT_START);
}

function textStart({ table, source }: XmlTree, row: number): number {
  const end = table.get(row, CONTENT_END);
  let start = table.get(row, CONTENT_START);
  while (start < end && source.charCodeAt(start) <= SPACE) start++;
  return start;
}

function textEnd({ table, source }: XmlTree, row: number): number {
  const start = table.get(row, CONTENT_START);
  let end = table.get(row, CONTENT_END);
  while (end > start && source.charCodeAt(end - 1) <= SPACE) end--;
  return end;
}

/** True for `NO_ROW` too. */
export function isBlank(tree: XmlTree, row: number): boolean {
  return row === NO_ROW || textStart(tree, row) === tree.table.get(row, CONTENT_END);
}

/** Whether the element's text is written as this word. False for `NO_ROW`. */
export function textIs(tree: XmlTree, row: number, word: string): boolean {
  if (row === NO_ROW) return false;
  const start = textStart(tree, row);
  return textEnd(tree, row) - start === word.length && standsAt(word, tree.source, start);
}

export function childIs(tree: XmlTree, parent: number, name: string, word: string): boolean {
  return textIs(tree, tree.childRow(parent, name), word);
}

/** Equal for texts that are written alike, but for the case of ASCII letters. */
export function textHash(tree: XmlTree, row: number): number {
  const { source } = tree;
  const end = textEnd(tree, row);
  let hash = 0;
  for (let at = textStart(tree, row); at < end; at++) {
    hash = (Math.imul(hash, 31) + (source.charCodeAt(at) | CASE_BIT)) | 0;
  }
  return hash;
}
