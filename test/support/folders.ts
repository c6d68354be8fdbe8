import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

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
