import type { XmlName } from './names';

/** The columns of a row. `AFTER` is the first row that is not inside the element. */
export const START = 0;
export const CONTENT_START = 1;
export const CONTENT_END = 2;
export const END = 3;
export const PARENT = 4;
export const AFTER = 5;
const WIDTH = 6;

export const NO_ROW = -1;

/** A file's elements in document order, as rows of numbers: a profile has too many for an object each. */
export class ElementTable {
  readonly names: XmlName[] = [];

  constructor(private cells: Int32Array = new Int32Array(64 * WIDTH)) {}

  get(row: number, column: number): number {
    return this.cells[row * WIDTH + column];
  }

  set(row: number, column: number, value: number): void {
    this.cells[row * WIDTH + column] = value;
  }

  /** Also true for an empty-element tag, and for a space before the `>`. */
  hasAttributes(row: number): boolean {
    return this.get(row, CONTENT_START) - this.get(row, START) > this.names[row].qualified.length + '<>'.length;
  }

  open(name: XmlName, start: number, contentStart: number, parent: number): number {
    const row = this.names.length;
    const first = row * WIDTH;
    if (first === this.cells.length) this.grow();
    this.names.push(name);
    this.cells[first + START] = start;
    this.cells[first + CONTENT_START] = contentStart;
    this.cells[first + PARENT] = parent;
    return row;
  }

  close(row: number, contentEnd: number, end: number, after: number = this.names.length): void {
    const first = row * WIDTH;
    this.cells[first + CONTENT_END] = contentEnd;
    this.cells[first + END] = end;
    this.cells[first + AFTER] = after;
  }

  private grow(): void {
    const larger = new Int32Array(this.cells.length * 2);
    larger.set(this.cells);
    this.cells = larger;
  }

  /** A table with room for the elements that a text of this length usually has. */
  static forLength(characters: number): ElementTable {
    const rows = 4 + (characters >> 5);
    return new ElementTable(allocate(rows * WIDTH));
  }
}

const POOL_CELLS = 1 << 14;
let pool = new Int32Array(POOL_CELLS);
let poolUsed = 0;

/** Most files are tiny, and a buffer for each would cost more than reading it, so small tables share one. */
function allocate(cells: number): Int32Array {
  if (cells > POOL_CELLS / 4) return new Int32Array(cells);
  if (poolUsed + cells > POOL_CELLS) {
    pool = new Int32Array(POOL_CELLS);
    poolUsed = 0;
  }
  poolUsed += cells;
  return pool.subarray(poolUsed - cells, poolUsed);
}
