import { slice, span, trimmed, type Span } from '../base/span';
import { detached } from '../base/strings';
import { EmbeddedText } from './embedded';
import { AFTER, CONTENT_END, CONTENT_START, END, NO_ROW, PARENT, START, type ElementTable } from './table';

/** A piece of text in the file: its unescaped value and where it stands. The value does not keep the file alive. */
export interface XmlValue {
  value: string;
  span: Span;
}

const ATTRIBUTE = /([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g;

/** The elements of one text. Each becomes an object when it is first asked for, and is the same object after that. */
export class XmlTree {
  private readonly elements = new Map<number, XmlElement>();

  constructor(
    readonly source: string,
    readonly table: ElementTable,
  ) {}

  element(row: number): XmlElement {
    let element = this.elements.get(row);
    if (!element) {
      element = new XmlElement(this, row);
      this.elements.set(row, element);
    }
    return element;
  }

  unescape(at: Span): string {
    const raw = slice(this.source, at);
    return /[&<\r]/.test(raw) ? EmbeddedText.inXml(this.source, at).text : detached(raw);
  }

  childRow(parent: number, name: string): number {
    const { table } = this;
    const after = table.get(parent, AFTER);
    for (let row = parent + 1; row < after; row = table.get(row, AFTER)) {
      if (table.names[row].local === name) return row;
    }
    return NO_ROW;
  }

  textOf(row: number): XmlValue {
    const content = span(this.table.get(row, CONTENT_START), this.table.get(row, CONTENT_END));
    const at = trimmed(this.source, content);
    return { value: this.unescape(at).trim(), span: at };
  }
}

export class XmlElement {
  /** Without any namespace prefix. */
  readonly name: string;
  private knownChildren: XmlElement[] | undefined;

  constructor(
    readonly tree: XmlTree,
    readonly row: number,
  ) {
    this.name = tree.table.names[row].local;
  }

  private cell(column: number): number {
    return this.tree.table.get(this.row, column);
  }

  get qualifiedName(): string {
    return this.tree.table.names[this.row].qualified;
  }

  /** With its colon, or empty. */
  get prefix(): string {
    return this.qualifiedName.slice(0, this.qualifiedName.length - this.name.length);
  }

  get span(): Span {
    return span(this.cell(START), this.cell(END));
  }

  get nameSpan(): Span {
    const start = this.cell(START) + 1;
    return span(start, start + this.qualifiedName.length);
  }

  get content(): Span {
    return span(this.cell(CONTENT_START), this.cell(CONTENT_END));
  }

  get text(): XmlValue {
    return this.tree.textOf(this.row);
  }

  get embedded(): EmbeddedText {
    return EmbeddedText.inXml(this.tree.source, this.content);
  }

  get parent(): XmlElement | undefined {
    const row = this.cell(PARENT);
    return row === NO_ROW ? undefined : this.tree.element(row);
  }

  get hasChildren(): boolean {
    return this.cell(AFTER) > this.row + 1;
  }

  get children(): XmlElement[] {
    this.knownChildren ??= this.childrenNamed(undefined);
    return this.knownChildren;
  }

  childrenNamed(name: string | undefined): XmlElement[] {
    const { table } = this.tree;
    const after = this.cell(AFTER);
    const found: XmlElement[] = [];
    for (let row = this.row + 1; row < after; row = table.get(row, AFTER)) {
      if (name === undefined || table.names[row].local === name) found.push(this.tree.element(row));
    }
    return found;
  }

  child(name: string): XmlElement | undefined {
    const row = this.tree.childRow(this.row, name);
    return row === NO_ROW ? undefined : this.tree.element(row);
  }

  childText(name: string): string | undefined {
    const row = this.tree.childRow(this.row, name);
    return row === NO_ROW ? undefined : this.tree.textOf(row).value;
  }

  /** All that stand inside it, or those of one name, in document order. */
  descendants(name?: string): XmlElement[] {
    const { names } = this.tree.table;
    const after = this.cell(AFTER);
    const found: XmlElement[] = [];
    for (let row = this.row + 1; row < after; row++) {
      if (name === undefined || names[row].local === name) found.push(this.tree.element(row));
    }
    return found;
  }

  /** The elements at a path of names below this one, such as `formulas/expression`. `**` stands for any depth. */
  select(path: string): XmlElement[] {
    const slash = path.indexOf('/');
    if (slash < 0) return this.childrenNamed(path);
    const isDeep = path.startsWith('**/');
    const [name, ...rest] = path.split('/').slice(isDeep ? 1 : 0);
    const found = isDeep ? this.descendants(name) : this.childrenNamed(name);
    return rest.length === 0 ? found : found.flatMap((element) => element.select(rest.join('/')));
  }

  /** The innermost element, this one or one inside it, whose tags enclose the offset. */
  elementAt(offset: number): XmlElement | undefined {
    const { table } = this.tree;
    let low = this.row;
    let high = this.cell(AFTER) - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (table.get(middle, START) < offset) low = middle;
      else high = middle - 1;
    }
    for (let row = low; row >= this.row; row = table.get(row, PARENT)) {
      const isInside = offset < table.get(row, END) || offset <= table.get(row, CONTENT_END);
      if (table.get(row, START) < offset && isInside) return this.tree.element(row);
    }
    return undefined;
  }

  attribute(name: string): XmlValue | undefined {
    const from = this.nameSpan.end;
    const attributes = this.tree.source.slice(from, this.cell(CONTENT_START));
    if (!attributes.includes(name)) return undefined;
    for (const { 0: whole, 1: written, 2: quoted, index } of attributes.matchAll(ATTRIBUTE)) {
      if (written !== name) continue;
      const end = from + index + whole.length;
      const at = span(end - quoted.length + 1, end - 1);
      return { value: this.tree.unescape(at), span: at };
    }
    return undefined;
  }
}
