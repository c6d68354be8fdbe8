import { groupBy } from '../../../base/collections';
import { span, type Span } from '../../../base/span';
import { interned } from '../../../base/strings';
import { REFERENCES, type ReferenceRow } from '../../../metadata/references';
import type { ElementRule } from '../../../metadata/schema/schema';
import type { TypedTree } from '../../../metadata/schema/typedTree';
import type { XmlElement, XmlValue } from '../../../xml/element';
import { EmbeddedText } from '../../../xml/embedded';
import { textIs } from '../../../xml/rows';
import { CONTENT_END, CONTENT_START, NO_ROW, PARENT } from '../../../xml/table';

interface Position {
  id: string;
  child: string | undefined;
  reference: ReferenceRow;
}

function positionsOf(references: ReferenceRow[]): Map<string, Position[]> {
  const positions = references.flatMap((reference) =>
    reference.at.split(' ').map((written): Position => {
      const [id, child] = written.split('>');
      return { id: interned(id), child, reference };
    }),
  );
  return groupBy(positions, ({ id }) => id);
}

const POSITIONS = positionsOf(REFERENCES);
const BINDING_POSITIONS = positionsOf(REFERENCES.filter(({ isLoose }) => !isLoose));

/** Whether its text is always a name, and so can be completed. */
export function holdsName(rule: ElementRule | undefined): boolean {
  const positions = POSITIONS.get(rule?.id ?? '') ?? [];
  return positions.some(({ reference: { when, form, isLoose } }) => !when && !isLoose && form !== 'template');
}

/** An element that the table of references has a row for. */
export class NameSite {
  private known: XmlValue | undefined;

  constructor(
    readonly typed: TypedTree,
    readonly row: number,
    readonly reference: ReferenceRow,
  ) {}

  private get text(): XmlValue {
    this.known ??= this.typed.tree.textOf(this.row);
    return this.known;
  }

  get value(): string {
    return this.text.value;
  }

  get span(): Span {
    return this.text.span;
  }

  /** As it stands in the file, which it keeps alive. */
  get raw(): string {
    const { source, table } = this.typed.tree;
    return source.slice(table.get(this.row, CONTENT_START), table.get(this.row, CONTENT_END));
  }

  get element(): XmlElement {
    return this.typed.tree.element(this.row);
  }

  /** What can go from its list when the name does. */
  get entry(): XmlElement | undefined {
    const { entry } = this.reference;
    return entry && (entry === 'self' ? this.element : this.element.parent);
  }

  /** Where a part of the value stands in the file. */
  spanOf({ start, end }: Span): Span {
    const { value, span: at } = this;
    if (value.length === at.end - at.start) return span(at.start + start, at.start + end);
    const embedded = EmbeddedText.inXml(this.typed.tree.source, at);
    const lead = Math.max(0, embedded.text.indexOf(value));
    return embedded.toSource(span(lead + start, lead + end));
  }
}

/** The element of that name beside this one, or else beside one around it, where the schema has one there. */
export function nearestRow({ tree, types }: TypedTree, from: number, name: string): number {
  for (let around = tree.table.get(from, PARENT); around !== NO_ROW; around = tree.table.get(around, PARENT)) {
    if (types[around]?.elements.has(name)) return tree.childRow(around, name);
  }
  return NO_ROW;
}

function applies(typed: TypedTree, row: number, { when }: ReferenceRow): boolean {
  if (!when) return true;
  const condition = nearestRow(typed, row, when[0]);
  return when.some((value, index) => index > 0 && textIs(typed.tree, condition, value));
}

function siteOf(typed: TypedTree, row: number, positions: Position[]): NameSite | undefined {
  for (const { child, reference } of positions) {
    if (!applies(typed, row, reference)) continue;
    const holder = child === undefined ? row : typed.tree.childRow(row, child);
    return holder === NO_ROW ? undefined : new NameSite(typed, holder, reference);
  }
  return undefined;
}

export function eachNameSite(typed: TypedTree, visit: (site: NameSite) => void, { skipsLoose = false } = {}): void {
  typed.eachOfRules(skipsLoose ? BINDING_POSITIONS : POSITIONS, (row, positions) => {
    const site = siteOf(typed, row, positions);
    if (site) visit(site);
  });
}

export function nameSiteAt(typed: TypedTree, element: XmlElement): NameSite | undefined {
  for (const candidate of [element, element.parent]) {
    const positions = candidate && POSITIONS.get(typed.ruleOf(candidate)?.id ?? '');
    const site = positions && siteOf(typed, candidate.row, positions);
    if (site?.row === element.row) return site;
  }
  return undefined;
}
