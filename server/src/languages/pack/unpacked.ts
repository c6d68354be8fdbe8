import { join } from 'node:path';
import { relativeTo } from '../../base/paths';
import { listedFirst } from '../../base/words';
import { readBytes, statOf } from '../../workspace/disk';
import { filesUnder } from '../../workspace/walk';
import { writeWhole } from '../../workspace/write';

const MOST_NAMED = 10;

function hasContent(path: string, content: Buffer): boolean {
  return statOf(path)?.size === content.length && readBytes(path, content.length).equals(content);
}

/** Updates a static resource that is a folder, as a retrieve in source format leaves it. Deletes nothing; returns notes. */
export function writeUnpacked(folder: string, contents: ReadonlyMap<string, Buffer>): string[] {
  for (const [entry, content] of contents) {
    if (!hasContent(join(folder, entry), content)) writeWhole(join(folder, entry), content);
  }
  const others = filesUnder(folder)
    .map((path) => relativeTo(folder, path))
    .filter((entry) => !contents.has(entry));
  if (others.length === 0) return [];
  return [
    `The resource's folder also has ${listedFirst(others, MOST_NAMED)}, which the pack lacks. Delete what is old.`,
  ];
}
