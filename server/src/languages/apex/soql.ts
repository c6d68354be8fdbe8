// Which object a name in a query belongs to.
import type { Project } from '../../workspace/project';
import { Tokens } from './tokens';

/** What a path in a query starts from. Without an object, the path is the query's own FROM. */
export interface QueryScope {
  object: string | undefined;
  alias: string | undefined;
  /** The token after FROM. */
  source: number;
  /** For a query on children, the outer query's object. */
  parent?: string;
}

const CLAUSES = /^(where|with|using|group|order|limit|offset|for|all|having|update)$/;

/** The bracket that opens the innermost query around a token, or -1. A call's arguments in a bind are Apex again. */
export function queryAround(tokens: Tokens, index: number): number {
  let opener = tokens.parentOf(index);
  while (tokens.at(opener) === '(' && tokens.at(opener + 1) !== 'select') {
    if (tokens.at(opener - 2) === '.') return -1;
    opener = tokens.parentOf(opener);
  }
  return opener >= 0 && tokens.at(opener + 1) === 'select' && tokens.at(opener) !== '{' ? opener : -1;
}

export function scopeOf(project: Project, tokens: Tokens, opener: number): QueryScope | undefined {
  const inside = { from: opener + 1, to: Math.max(tokens.partnerOf(opener), opener + 1) };
  const from = [...tokens.outermost(inside)].find((index) => tokens.at(index) === 'from');
  if (from === undefined || !tokens.isName(from + 1)) return undefined;
  let source = from + 1;
  while (tokens.at(source + 1) === '.') source += 2;
  const alias = tokens.isName(source + 1) && !CLAUSES.test(tokens.at(source + 1)) ? tokens.at(source + 1) : undefined;
  const outer = tokens.at(opener) === '(' && tokens.at(opener - 1) !== 'in' ? queryAround(tokens, opener) : -1;
  if (outer < 0) return { object: tokens.written(source), alias, source };
  const parent = scopeOf(project, tokens, outer)?.object;
  return { object: project.names.childObject(parent, tokens.written(source)), alias, source, parent };
}

/** In a search, the object before the brackets of `RETURNING Account(Name)`. */
export function returnedObject(tokens: Tokens, index: number): string | undefined {
  const opener = tokens.parentOf(index);
  const isSearch = tokens.at(opener) === '(' && tokens.at(tokens.parentOf(opener) + 1) === 'find';
  return isSearch && tokens.isName(opener - 1) ? tokens.written(opener - 1) : undefined;
}

/** The query that a statement's strings spell out, as tokens at the offsets that they have in the statement. */
export function queryInStrings(tokens: Tokens, index: number): { query: Tokens; offset: number } | undefined {
  const first = tokens.statementOf(index);
  const offset = tokens.spanOf(first).start;
  let text = '';
  for (let at = first; tokens.at(at) !== '' && tokens.statementOf(at) === first; at++) {
    if (!tokens.at(at).startsWith("'")) continue;
    const content = tokens.written(at).replace(/\\.|'/g, (mark) => ' '.repeat(mark.length));
    text = text.padEnd(tokens.spanOf(at).start - offset) + content;
  }
  const select = text.search(/\sselect\s/i);
  // Pieces that hold several queries, or half of one, could be put together in any way.
  const isWhole = select >= 0 && text.match(/\bselect\b/gi)?.length === text.match(/\bfrom\s+\w/gi)?.length;
  if (!isWhole || /[^(\s]\s*\bselect\b/i.test(text.slice(select + 1))) return undefined;
  return { query: new Tokens(`${' '.repeat(select)}[${text.slice(select + 1)}]`), offset };
}
