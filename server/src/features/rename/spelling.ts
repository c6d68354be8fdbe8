/** How many characters the two share at their starts. */
function sharedStart(a: readonly string[], b: readonly string[]): number {
  let count = 0;
  while (count < a.length && count < b.length && a[count] === b[count]) count++;
  return count;
}

/**
 * The new name in the letter case of one place. Code that writes a name in small letters may look it up in a map whose
 * keys are so; and what the two names share stays as it is written, so that renaming back restores it.
 */
export function respelt(written: string, oldName: string, newName: string): string {
  if (written === oldName || oldName.toLowerCase() === newName.toLowerCase()) return newName;
  if (written === oldName.toLowerCase()) return newName.toLowerCase();
  if (written === oldName.toUpperCase()) return newName.toUpperCase();
  const head = sharedStart([...oldName], [...newName]);
  const tail = sharedStart([...oldName.slice(head)].reverse(), [...newName.slice(head)].reverse());
  let middle = newName.slice(head, newName.length - tail);
  if (head === 0 && written[0] !== oldName[0] && middle !== '') {
    const first = written[0] === oldName[0].toLowerCase() ? middle[0].toLowerCase() : middle[0].toUpperCase();
    middle = first + middle.slice(1);
  }
  return written.slice(0, head) + middle + written.slice(written.length - tail);
}
