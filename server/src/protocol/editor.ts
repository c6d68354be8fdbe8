/** The part of the protocol for a formula's own tab, escaping, the status item and the rules' pages. */
import type { FileEdit, FormulaRef, Range } from '../protocol';

/** The notification that tells a client with Metasmith's commands of a new Status. */
export const STATUS_CHANGED = 'metasmith/status';

export interface Status {
  /** Set while files wait for their check, some for a second one. `done` is 0 while the folders are still being listed. */
  progress?: { done: number; total: number };
  files: number;
  formulas: number;
  errors: number;
  warnings: number;
  hints: number;
}

export interface ListedFormula {
  key: string;
  object?: string;
  /** Where it stands, such as "a validation rule". */
  host: string;
  /** Its start, on one line. */
  excerpt: string;
}

/** A formula as its own tab shows it. */
export interface Draft {
  key: string;
  text: string;
}

export interface EditorRequests {
  /** Empty if the file is gone. */
  'metasmith/drafts': [{ uri: string }, Draft[]];
  /** `range` is what was just typed or pasted. With `isWaiting`, the next key may settle more of it. */
  'metasmith/escapeTyped': [{ uri: string; range: Range }, FileEdit & { isWaiting: boolean }];
  /** Those of the files that have been checked so far. */
  'metasmith/projectFormulas': [object, { uri: string; formulas: readonly ListedFormula[] }[]];
  /** Markdown. */
  'metasmith/rulePage': [{ rule: string }, string];
}

const DRAFT_PATH = /^(.+)\/([^/]*)\.formula$/;

/** The path of a formula's own tab: that of its file's URI, and then its key. People see it, in breadcrumbs and errors. */
export function draftPath(filePath: string, key: string): string {
  return `${filePath}/${key.replace(/[%/\\]/g, encodeURIComponent)}.formula`;
}

interface UriLike {
  path: string;
  query: string;
  with(change: { scheme: string; path: string }): { toString(): string };
}

/** The formula that a tab's URI stands for. Undefined for the folders above it. */
export function originOfDraft(uri: UriLike): FormulaRef | undefined {
  // A tab that release 0.1 opened, and that the editor has restored.
  if (uri.query !== '' && uri.path.endsWith('.formula')) return JSON.parse(uri.query) as FormulaRef;
  const match = DRAFT_PATH.exec(uri.path);
  if (!match) return undefined;
  const [, path, key] = match;
  return { uri: uri.with({ scheme: 'file', path }).toString(), key: key.replace(/%(25|2F|5C)/g, decodeURIComponent) };
}
