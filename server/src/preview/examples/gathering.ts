import type { Node } from '../../formula/syntax/tree';
import type { ExampleKind } from '../../protocol';
import type { Finder } from './finder';
import type { Candidate, Variable } from './space';

export interface Found {
  kind: ExampleKind;
  name: string;
  candidate: Candidate;
  /** The part or the input that it is about, if not the whole result. */
  about?: Node | Variable;
}

/** The examples so far. No two have the same name, and only the pair at a boundary may repeat a record. */
export class Gathering {
  readonly found: Found[] = [];
  private readonly records = new Set<string>();
  private readonly names = new Map<string, number>();

  constructor(
    readonly finder: Finder,
    private readonly mostBranches: number,
  ) {}

  get isFull(): boolean {
    return this.finder.isSpent || this.found.filter(({ kind }) => kind === 'branch').length >= this.mostBranches;
  }

  /** False if the record is there already. */
  add(kind: ExampleKind, name: string, candidate: Candidate, about?: Found['about']): boolean {
    const record = JSON.stringify(this.finder.space.settled(candidate));
    if (this.records.has(record) && kind !== 'boundary') return false;
    this.records.add(record);
    const count = (this.names.get(name) ?? 0) + 1;
    this.names.set(name, count);
    this.found.push({ kind, name: count > 1 ? `${name} (${count})` : name, candidate, about });
    return true;
  }
}
