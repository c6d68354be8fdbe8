/**
 * Texts by type, and then by element or value. A key may name several types, with spaces between them.
 * Each table is made by a function, so that a run which shows no description does not build it.
 */
export type Descriptions = Record<string, Record<string, string>>;

/** Each text with its id, which for an element is that of its `ElementRule`. */
export function entriesOf(table: Descriptions): [id: string, text: string][] {
  return Object.entries(table).flatMap(([types, texts]) =>
    types
      .split(' ')
      .flatMap((type) => Object.entries(texts).map(([name, text]): [string, string] => [`${type}.${name}`, text])),
  );
}
