export function counted(count: number, noun: string): string {
  const ending = count === 1 ? '' : 's';
  return `${grouped(count)} ${noun}${ending}`;
}

const BEFORE_THOUSANDS = /\B(?=(\d{3})+$)/g;

/** 3900 as "3,900", whatever the machine's locale. */
export function grouped(count: number): string {
  return String(count).replace(BEFORE_THOUSANDS, ',');
}

export function listed(items: readonly string[], conjunction = 'and'): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items[items.length - 1]}`;
}

/** The first few, and how many more there are. */
export function listedFirst(items: readonly string[], most: number): string {
  if (items.length <= most) return listed(items);
  return `${items.slice(0, most).join(', ')} and ${grouped(items.length - most)} more`;
}

export function shortened(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length - 1)}…`;
}

export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** An order that no locale changes. */
export function byCodePoint(a: string, b: string): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return 0;
}
