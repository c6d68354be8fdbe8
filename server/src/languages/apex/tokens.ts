import { remember } from '../../base/collections';
import { span, type Span } from '../../base/span';
import { ApexString } from './apexString';

/** Tokens by index; `to` is exclusive. */
export interface Run {
  from: number;
  to: number;
}

export interface Method extends Run {
  name: string;
  /** The bracket that opens its parameters. A getter or setter has none. */
  parameters?: number;
}

/** A comment of either kind, a string that may be left open, a number, a word, an operator, or any other character. */
const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|'(?:[^'\\\n]|\\.){0,5000}'?|\d+\.\d+|\w+|\?\.|[-+*/=!<>]=|\S/g;
const OPENERS = new Set(['(', '[', '{']);
const CLOSERS = new Set([')', ']', '}']);
const STATEMENT_ENDS = new Set([';', '{', '}']);
const KEYWORDS = new Set('if else for while do catch return throw new on when instanceof'.split(' '));
const CONDITIONS = new Set(['if', 'else', 'for', 'while']);
const WORD = /^[a-z_]/;

/** Apex source as tokens, with its brackets paired. Any index may be asked for, so half-typed code needs no care. */
export class Tokens {
  /** In lower case, since Apex ignores case. `?.` counts as a dot. */
  readonly texts: string[] = [];
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly partners = new Map<number, number>();
  private readonly parents: number[] = [];
  private readonly statements: number[] = [];
  private readonly methods: Method[];
  private readonly outsideMethods: Method;

  constructor(private readonly source: string) {
    for (const { 0: text, index } of source.matchAll(TOKEN)) {
      if (text.startsWith('//') || text.startsWith('/*')) continue;
      this.texts.push(text === '?.' ? '.' : text.toLowerCase());
      this.starts.push(index);
      this.ends.push(index + text.length);
    }
    this.outsideMethods = { name: '', from: 0, to: this.texts.length };
    this.methods = this.texts.map(() => this.outsideMethods);
    this.pairBrackets();
    this.findMethods();
  }

  at(index: number): string {
    return this.texts[index] ?? '';
  }

  /** In the source's own letter case. */
  written(index: number): string {
    return this.source.slice(this.starts[index] ?? 0, this.ends[index] ?? 0);
  }

  /** The token that touches an offset; of two, the word. None does in a comment. */
  indexAt(offset: number): number | undefined {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    if (this.ends[low - 1] === offset && this.isName(low - 1)) return low - 1;
    return this.starts[low] <= offset && offset <= this.ends[low] ? low : undefined;
  }

  textOf({ from, to }: Run): string {
    return this.texts.slice(from, to).join('');
  }

  spanOf(first: number, last = first): Span {
    return span(this.starts[first], this.ends[last]);
  }

  isName(index: number): boolean {
    return WORD.test(this.at(index)) && !KEYWORDS.has(this.at(index));
  }

  stringAt(index: number): ApexString | undefined {
    const text = this.at(index);
    if (text.length < 2 || !text.startsWith("'") || !text.endsWith("'")) return undefined;
    const at = this.spanOf(index);
    return new ApexString(this.source.slice(at.start, at.end), at);
  }

  /** The bracket that pairs with this one, or the same index for any other token. */
  partnerOf(index: number): number {
    return this.partners.get(index) ?? index;
  }

  /** The innermost open bracket around a token, or -1. */
  parentOf(index: number): number {
    return this.parents[index] ?? -1;
  }

  /** The first token of the statement. */
  statementOf(index: number): number {
    return this.statements[index];
  }

  /** Whether a token stands in the head of an `if` or a loop, or in a body of theirs that has no braces. */
  isConditional(index: number): boolean {
    return CONDITIONS.has(this.at(this.statementOf(index)));
  }

  /** All code outside methods counts as one more method. */
  methodOf(index: number): Method {
    return this.methods[index] ?? this.outsideMethods;
  }

  /** The tokens of a run that no bracket within it encloses. */
  *outermost({ from, to }: Run): Generator<number> {
    for (let index = from; index < to; index = Math.max(index, this.partnerOf(index)) + 1) yield index;
  }

  /** What stands between the commas in a pair of brackets. */
  itemsIn(opener: number): Run[] {
    const inside = { from: opener + 1, to: this.partnerOf(opener) };
    if (inside.to <= inside.from) return [];
    const commas = [...this.outermost(inside)].filter((index) => this.at(index) === ',');
    const edges = [opener, ...commas, inside.to];
    return edges.slice(1).map((to, place) => ({ from: edges[place] + 1, to }));
  }

  /** A test of a method's text that runs once for each method. */
  methodTest(pattern: RegExp): (index: number) => boolean {
    const answers = new Map<Method, boolean>();
    return (index) => {
      const method = this.methodOf(index);
      return remember(answers, method, () => pattern.test(this.textOf(method)));
    };
  }

  private pairBrackets(): void {
    const open: number[] = [];
    let statement = 0;
    this.texts.forEach((text, index) => {
      const opener = CLOSERS.has(text) ? open.pop() : undefined;
      if (opener !== undefined) this.partners.set(opener, index).set(index, opener);
      this.parents.push(open.at(-1) ?? -1);
      this.statements.push(statement);
      if (OPENERS.has(text)) open.push(index);
      if (STATEMENT_ENDS.has(text)) statement = index + 1;
    });
  }

  private findMethods(): void {
    for (let index = 0; index < this.texts.length; index++) {
      const method = this.methodWithBody(index);
      if (!method) continue;
      this.methods.fill(method, method.from, method.to);
      index = method.to - 1;
    }
  }

  private methodWithBody(opener: number): Method | undefined {
    if (this.at(opener) !== '{') return undefined;
    const to = this.partners.get(opener) ?? this.texts.length;
    const before = this.at(opener - 1);
    if (before === 'get' || before === 'set') return { name: before, from: opener, to };
    const parameters = this.partnerOf(opener - 1);
    if (before !== ')' || !this.isName(parameters - 1) || this.at(parameters - 2) === '.') return undefined;
    return { name: this.at(parameters - 1), from: parameters, to, parameters };
  }
}
