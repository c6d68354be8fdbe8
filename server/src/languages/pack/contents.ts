import ignore, { type Ignore } from 'ignore';
import { readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { isInside } from '../../base/paths';
import { byCodePoint } from '../../base/words';
import { statOf } from '../../workspace/disk';
import type { Files } from '../../workspace/files';
import { documentationAmong } from './documentation';
import { leavesFolder } from './locate';

const PACK_IGNORE = '.packignore';

/** Nobody looks for these in a pack, so they are not listed as left out. */
const OWN_FILE = /^(\.packignore|\.git\/|[^/]+\.zip)$/;

/** In .gitignore syntax. A pack's own ignore file comes after these, so it can bring one back with `!`. */
const JUNK =
  '.* node_modules __MACOSX Thumbs.db desktop.ini *.zip *.resource *-meta.xml *~ *.d.ts jsconfig.json tsconfig.json package.json package-lock.json metasmith.json *metasmith-baseline.json'.split(
    ' ',
  );

export interface Contents {
  /** Sorted paths, with forward slashes. */
  entries: string[];
  /** Documentation first, then what is ignored. A folder that is left out whole ends in a slash. */
  leftOut: string[];
  /** Links that lead out of the pack's folder. */
  escaping: string[];
}

const matcherOf = (patterns: string[]): Ignore => ignore({ allowRelativePaths: true }).add(patterns);

/**
 * All but junk and documentation, since scripts may load files that no manifest names, and all that is needed whatever
 * it is. `out` is what the build writes, and is passed over.
 */
export function packContents(folder: string, needed: ReadonlySet<string>, out: string, files: Files): Contents {
  const patterns = (files.tryRead(join(folder, PACK_IGNORE)) ?? '').split(/\r\n?|\n/);
  const junk = matcherOf([...JUNK, ...patterns]);
  const broughtBack = matcherOf(patterns.filter((line) => line.startsWith('!')).map((line) => line.slice(1)));
  const isNeeded = (entry: string): boolean => [...needed].some((path) => isInside(entry, path));
  const found = new Set(needed);
  const ignored: string[] = [];
  const escaping: string[] = [];
  const visit = (prefix: string, above: string[]): void => {
    const real = realpathSync(join(folder, prefix));
    if (above.includes(real)) return;
    for (const child of readdirSync(real, { withFileTypes: true })) {
      const entry = prefix + child.name;
      const stats = statOf(join(real, child.name));
      if (!stats || join(folder, entry) === out) continue;
      const shown = stats.isDirectory() ? `${entry}/` : entry;
      if (junk.ignores(shown) && !isNeeded(entry)) ignored.push(shown);
      else if (child.isSymbolicLink() && leavesFolder(folder, join(real, child.name))) escaping.push(entry);
      else if (stats.isDirectory()) visit(shown, [...above, real]);
      else if (stats.isFile()) found.add(entry);
    }
  };
  visit('', []);
  const all = [...found].sort(byCodePoint);
  const isWanted = (entry: string): boolean => needed.has(entry) || broughtBack.ignores(entry);
  const documentation = documentationAmong(all, ignored, isWanted, (entry) => files.tryRead(join(folder, entry)) ?? '');
  return {
    entries: all.filter((entry) => !documentation.includes(entry)),
    leftOut: [...documentation, ...ignored.filter((entry) => !OWN_FILE.test(entry)).sort(byCodePoint)],
    escaping,
  };
}
