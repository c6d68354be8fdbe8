import { LIMITS } from '../base/limits';
import type { Files } from './files';
import { queryBy } from './queries';

const UNDERSCORE = 0x5f;
const EXCLAMATION_MARK = 0x21;

function isLetterOrDigit(code: number): boolean {
  const lower = code | 0x20;
  return (lower >= 0x61 && lower <= 0x7a) || (code >= 0x30 && code <= 0x39);
}

/** In any letter case. Two words may share one, which costs only a look. */
function hashOf(text: string, start: number, end: number): number {
  let hash = 0;
  for (let index = start; index < end; index++) hash = (Math.imul(hash, 31) + (text.charCodeAt(index) | 0x20)) | 0;
  return hash;
}

/** Of the word with single underscores that ends there. */
function wordStart(text: string, end: number): number {
  let start = end;
  for (;;) {
    while (isLetterOrDigit(text.charCodeAt(start - 1))) start--;
    if (text.charCodeAt(start - 1) !== UNDERSCORE || !isLetterOrDigit(text.charCodeAt(start - 2))) return start;
    start--;
  }
}

/** Visits each word that two underscores follow, with its hash: `Fee` for `acme__Fee__c` and for `Fee__r`. */
export function eachStem(text: string, visit: (hash: number, start: number, end: number) => void): void {
  const found = (start: number, end: number): void => visit(hashOf(text, start, end), start, end);
  for (let end = text.indexOf('__'); end >= 0; end = text.indexOf('__', end + 2)) {
    const start = wordStart(text, end);
    found(start, end);
    // Merge fields have spellings of their own: {!Visit__c.SiteId__c}, and of old {!Account_Fee__c}.
    if (text.startsWith('Id', end - 2)) found(start, end - 2);
    const joint = text.charCodeAt(start - 1) === EXCLAMATION_MARK ? text.indexOf('_', start) : end;
    if (joint < end) found(joint + 1, end);
  }
}

function stemHashes(text: string): Int32Array {
  const hashes = new Set<number>();
  eachStem(text, (hash) => hashes.add(hash));
  return Int32Array.from(hashes);
}

function isSameList(a: unknown, b: unknown): boolean {
  if (!(a instanceof Int32Array && b instanceof Int32Array)) return false;
  return a.length === b.length && a.every((hash, index) => hash === b[index]);
}

export function hashesOfStems(stems: readonly string[]): Set<number> {
  return new Set(stems.map((stem) => hashOf(stem, 0, stem.length)));
}

/**
 * Which files mention which custom names. A mention is unresolved, since what `Account__r.Fee__c` means depends on
 * other files, and it is kept as a number: whoever wants the places reads the few files again.
 */
export class Graph {
  constructor(private readonly files: Files) {}

  private readonly hashesIn = queryBy(
    (path: string) => stemHashes(this.files.trySource(path, LIMITS.metadataBytes)?.text ?? ''),
    isSameList,
  );

  /** It may say so wrongly, but never misses a name. */
  mayMention(path: string, stems: Set<number>): boolean {
    return this.hashesIn(path).some((hash) => stems.has(hash));
  }
}
