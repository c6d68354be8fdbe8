import { slice } from '../../base/span';
import type { Dialect } from '../dialect';
import { parse, type Syntax } from './parser';
import type { Binary, Call, Node } from './tree';

/** A place where a line may break; `flat` stands there if it does not. */
interface Break {
  flat: string;
}

/** A block breaks at all of its own breaks or at none; an indented block follows its parent. */
interface Block {
  parts: Layout[];
  indented: boolean;
  width: number;
}

type Layout = string | Break | Block;

const SPACE: Break = { flat: ' ' };
const TIGHT: Break = { flat: '' };
const LINE_WIDTH = 80;
const USUAL_UNIT = '  ';
const TAB_AS_SPACES = '    ';

/** How the file around a formula is indented. */
export interface Indentation {
  /** One level. */
  unit?: string;
  /** Stands before every line but the first, and does not count toward a line's width. */
  margin?: string;
}

interface Style extends Required<Indentation> {
  width: number;
}

/** From the most readable to the shortest. */
function stylesFor({ unit = USUAL_UNIT, margin = '' }: Indentation): Style[] {
  return [
    { width: LINE_WIDTH, unit, margin },
    { width: LINE_WIDTH, unit, margin: '' },
    { width: LINE_WIDTH, unit: USUAL_UNIT, margin: '' },
    { width: 2 * LINE_WIDTH, unit: ' ', margin: '' },
    { width: Infinity, unit: '', margin: '' },
  ];
}

function widthOf(layout: Layout): number {
  if (typeof layout === 'string') return layout.length;
  if ('flat' in layout) return layout.flat.length;
  return layout.width;
}

function block(parts: Layout[], indented = false): Block {
  return { parts, indented, width: parts.reduce((sum, part) => sum + widthOf(part), 0) };
}

/** Walks the tree and the tokens in step, so that every token and comment is kept as written. */
class Arranger {
  private tokenIndex = 0;
  private commentIndex = 0;

  constructor(
    private readonly text: string,
    private readonly syntax: Syntax,
    private readonly dialect: Dialect,
  ) {}

  formula(): Layout {
    const body = this.node(this.syntax.tree);
    return block([body, ...this.comments(Infinity).flatMap((comment) => [SPACE, comment])]);
  }

  private comments(before: number): string[] {
    const found: string[] = [];
    const { comments } = this.syntax;
    while (this.commentIndex < comments.length && comments[this.commentIndex].start < before) {
      found.push(slice(this.text, comments[this.commentIndex]));
      this.commentIndex++;
    }
    return found;
  }

  private commentsBeforeToken(): string[] {
    return this.comments(this.syntax.tokens[this.tokenIndex].start);
  }

  private token(): string {
    const comments = this.commentsBeforeToken().map((comment) => ` ${comment}`);
    const written = slice(this.text, this.syntax.tokens[this.tokenIndex]);
    this.tokenIndex++;
    return comments.join('') + written;
  }

  private node(node: Node): Layout {
    const comments = this.commentsBeforeToken().flatMap((comment) => [comment, SPACE]);
    const bare = this.bareNode(node);
    if (comments.length === 0) return bare;
    return block([...comments, bare]);
  }

  private bareNode(node: Node): Layout {
    switch (node.kind) {
      case 'call':
        return this.call(node);
      case 'binary':
        return this.chain(node);
      case 'group':
        return block([this.token(), block([TIGHT, this.node(node.inner)], true), TIGHT, this.token()]);
      case 'unary': {
        const operator = this.token();
        const isWord = /\w/.test(operator);
        return block([operator, isWord ? ' ' : '', this.node(node.operand)]);
      }
      default:
        return this.token();
    }
  }

  private call({ name, args }: Call): Layout {
    const opening = this.token() + this.token();
    if (args.length === 0) return opening + this.token();
    const parts: Layout[] = [TIGHT];
    args.forEach((argument, index) => {
      const followsCaseValue = name === 'CASE' && index % 2 === 0;
      if (index > 0) parts.push(this.token(), followsCaseValue ? ' ' : SPACE);
      parts.push(this.node(argument));
    });
    return block([opening, block(parts, true), TIGHT, this.token()]);
  }

  private chain(last: Binary): Layout {
    const precedence = (node: Binary): number | undefined => this.dialect.operators.get(node.operator)?.precedence;
    const links = [last];
    let first = last.left;
    while (first.kind === 'binary' && precedence(first) === precedence(last)) {
      links.push(first);
      first = first.left;
    }
    const parts = [this.node(first)];
    for (const link of links.reverse()) {
      const comments = this.commentsBeforeToken().flatMap((comment) => [' ', comment]);
      parts.push(...comments, SPACE, this.token(), ' ', this.node(link.right));
    }
    return block(parts);
  }
}

function render(root: Layout, style: Style): string {
  let output = '';
  let column = 0;
  const append = (written: string): void => {
    output += written;
    column += written.length;
  };
  const startLine = (margin: string): void => {
    output += `\n${style.margin}${margin}`;
    column = margin.replaceAll('\t', TAB_AS_SPACES).length;
  };
  const write = (layout: Layout, margin: string, broken: boolean): void => {
    if (typeof layout === 'string') {
      append(layout);
    } else if ('flat' in layout) {
      if (broken) startLine(margin);
      else append(layout.flat);
    } else if (layout.indented) {
      const innerMargin = broken ? margin + style.unit : margin;
      for (const part of layout.parts) write(part, innerMargin, broken);
    } else {
      const overflows = column + layout.width > style.width;
      for (const part of layout.parts) write(part, margin, overflows);
    }
  };
  write(root, '', false);
  return output;
}

/** An org may store each line break as two characters. */
export function storedLength(text: string): number {
  return text.length + text.split('\n').length - 1;
}

/** The formula laid out afresh, or undefined if it does not parse or no layout stays within `maxLength`. */
export function formatFormula(
  text: string,
  dialect: Dialect,
  maxLength: number,
  indentation: Indentation = {},
): string | undefined {
  const syntax = parse(text, dialect);
  if (syntax.findings.length > 0 || syntax.isIrregular) return undefined;
  const layout = new Arranger(text, syntax, dialect).formula();
  for (const style of stylesFor(indentation)) {
    const formatted = render(layout, style);
    if (storedLength(formatted) <= maxLength) return formatted;
  }
  return undefined;
}
