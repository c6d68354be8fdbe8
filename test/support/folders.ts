import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'metasmith-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export function writeFiles(folder: string, files: Record<string, string | Buffer>) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** A temporary folder with these files. Its name has what breaks careless handling of paths and URIs. */
export function folderWith(files: Record<string, string | Buffer>) {
  const folder = mkdtempSync(join(scratch, 'my café #'));
  writeFiles(folder, files);
  return folder;
}

/** For other people's tools, which need not put up with odd names. */
export function plainFolder() {
  return mkdtempSync(join(scratch, 'plain-'));
}

/** Every file's bytes, as Latin-1, by its path from the folder. */
export function snapshotOf(folder: string) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => join(entry.parentPath, entry.name)).sort();
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path, 'latin1')]));
}
