import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { folderWith, writeFiles } from './folders';

export const SHARED = resolve(__dirname, '../../../shared');

if (!existsSync(SHARED)) throw new Error(`The corpus tests need ${SHARED}.`);

export function jsonLines(path: string) {
  return readFileSync(join(SHARED, path), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** A copy of a corpus, with an empty file for each path that was left out of it. */
export function wholeCorpus(name: string) {
  const folder = folderWith({});
  cpSync(join(SHARED, 'corpus', name), folder, { recursive: true });
  const list = join(folder, 'other-files.txt');
  const others = existsSync(list) ? readFileSync(list, 'utf8').trim().split('\n') : [];
  writeFiles(folder, Object.fromEntries(others.map((path) => [path, ''])));
  return folder;
}
