const LONGEST_NAME = 300;

/** Whether `a` from `i` on becomes `b` from `j` on in so many edits, a swap of neighbours counting as one. */
function isWithin(edits: number, a: string, from: number, b: string, to: number): boolean {
  if (Math.abs(a.length - from - (b.length - to)) > edits) return false;
  let i = from;
  let j = to;
  while (i < a.length && j < b.length && a.charCodeAt(i) === b.charCodeAt(j)) {
    i++;
    j++;
  }
  if (i === a.length || j === b.length) return true;
  if (edits === 0) return false;
  const isSwap = a[i] === b[j + 1] && a[i + 1] === b[j];
  return (
    isWithin(edits - 1, a, i + 1, b, j + 1) ||
    isWithin(edits - 1, a, i + 1, b, j) ||
    isWithin(edits - 1, a, i, b, j + 1) ||
    (isSwap && isWithin(edits - 1, a, i + 2, b, j + 2))
  );
}

function allowedTypos({ length }: string): number {
  if (length < 3) return 0;
  return length < 8 ? 1 : 2;
}

/** The candidate that `word` most likely is a slip for. Letter case is free; longer words may be further off. */
export function nearMiss(
  word: string,
  candidates: Iterable<string>,
  limit: number = allowedTypos(word),
): string | undefined {
  if (word.length > LONGEST_NAME) return undefined;
  const lower = word.toLowerCase();
  let best: string | undefined;
  let allowed = limit;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > allowed || candidate === word) continue;
    const other = candidate.toLowerCase();
    while (allowed >= 0 && isWithin(allowed, lower, 0, other, 0)) {
      best = candidate;
      allowed--;
    }
  }
  return best;
}

const SHORTEST_WITH_TWO_SLIPS = 12;

/** Names that differ only in their digits are siblings, not slips. */
export function differsInDigits(a: string, b: string): boolean {
  return a.toLowerCase() !== b.toLowerCase() && a.replace(/\d/g, '') === b.replace(/\d/g, '');
}

/** Too near to be another word: `maxLength` is two edits from `minLength`, and no slip for it. */
export function isSureSlip(word: string, meant: string): boolean {
  const limit = word.length < SHORTEST_WITH_TWO_SLIPS ? 1 : 2;
  return !differsInDigits(word, meant) && nearMiss(word, [meant], limit) !== undefined;
}
