import { sameName } from '../../../../base/words';
import type { XmlTree } from '../../../../xml/element';
import { textHash } from '../../../../xml/rows';
import { NO_ROW } from '../../../../xml/table';

const ROUND = 0;
const HASH = 1;
const ROW = 2;
const WIDTH = 3;

/** A set of elements by their texts, ignoring case. A `Set` would need a string for each entry of each profile. */
class SeenTexts {
  private slots = new Int32Array(1024 * WIDTH);
  private mask = 0;
  /** A slot of an earlier round counts as empty, so nothing has to be cleared. */
  private round = 0;

  /** Empties the set, and makes room for so many entries. */
  reset(most: number): void {
    let size = 16;
    while (size < most * 2) size *= 2;
    if (size * WIDTH > this.slots.length) this.slots = new Int32Array(size * WIDTH);
    this.mask = size - 1;
    this.round++;
  }

  /** The row that was added with the same text, or else `NO_ROW`. Texts of different groups never match. */
  add(tree: XmlTree, row: number, group = 0): number {
    const { slots, mask, round } = this;
    const hash = (textHash(tree, row) + group) | 0;
    for (let index = (Math.imul(hash, 0x9e3779b1) >>> 8) & mask; ; index = (index + 1) & mask) {
      const slot = index * WIDTH;
      if (slots[slot + ROUND] !== round) {
        slots[slot + ROUND] = round;
        slots[slot + HASH] = hash;
        slots[slot + ROW] = row;
        return NO_ROW;
      }
      const earlier = slots[slot + ROW];
      if (slots[slot + HASH] === hash && sameName(tree.textOf(earlier).value, tree.textOf(row).value)) return earlier;
    }
  }
}

/** One for all checks: none runs another, or asks a query, between `reset` and its last `add`. */
export const seenTexts = new SeenTexts();
