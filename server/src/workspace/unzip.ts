import { closeSync, constants, createWriteStream, mkdirSync, openSync, readSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Entry, ZipFile } from 'yauzl';
import { causeOf, InputError } from '../base/inputError';
import { LIMITS } from '../base/limits';
import { isInside } from '../base/paths';
import { readBytes } from './disk';

const SIGNATURE = Buffer.from('PK');

function startsAsZip(path: string): boolean {
  const file = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    const start = Buffer.alloc(SIGNATURE.length);
    readSync(file, start, 0, start.length, 0);
    return start.equals(SIGNATURE);
  } finally {
    closeSync(file);
  }
}

/** Undefined for a file that is no zip, cannot be read or is far larger than a static resource. */
export function zipBytes(path: string): Buffer | undefined {
  try {
    return startsAsZip(path) ? readBytes(path, LIMITS.packBytes) : undefined;
  } catch {
    return undefined;
  }
}

/** Throws an InputError if the zip is broken, or has a name that leads out of it. `bytes` spare reading it again. */
export async function withZip<T>(path: string, use: (zip: ZipFile) => Promise<T>, bytes?: Buffer): Promise<T> {
  const { fromBufferPromise, openPromise } = await import('yauzl');
  let zip: ZipFile | undefined;
  try {
    zip = await (bytes ? fromBufferPromise(bytes) : openPromise(path, { autoClose: false }));
    return await use(zip);
  } catch (error) {
    throw new InputError(`Cannot read ${path} as a zip: ${causeOf(error).replace(/\.$/, '')}.`);
  } finally {
    zip?.close();
  }
}

/** Without folders and what macOS adds. Undefined if there are too many. */
export async function filesOf(zip: ZipFile): Promise<Entry[] | undefined> {
  if (zip.entryCount > LIMITS.zipEntries) return undefined;
  const entries: Entry[] = [];
  for await (const entry of zip.eachEntry()) {
    if (!entry.fileName.endsWith('/') && !entry.fileName.startsWith('__MACOSX/')) entries.push(entry);
  }
  return entries;
}

/** The names of a zip's files, or none if it cannot be read. */
export async function fileNamesIn(path: string): Promise<string[]> {
  const bytes = zipBytes(path);
  if (!bytes) return [];
  try {
    return ((await withZip(path, filesOf, bytes)) ?? []).map(({ fileName }) => fileName);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Writes plain files only, so that no link leads out of the folder. yauzl stops an entry that outgrows its stated size. */
export async function unpack(zip: ZipFile, entries: readonly Entry[], folder: string): Promise<void> {
  for (const entry of entries) {
    const path = join(folder, entry.fileName);
    if (!isInside(folder, path)) throw new Error(`${entry.fileName} leads out of it`);
    try {
      mkdirSync(dirname(path), { recursive: true });
      await pipeline(await zip.openReadStreamPromise(entry), createWriteStream(path));
    } catch (error) {
      throw new Error(`${entry.fileName}: ${causeOf(error)}`, { cause: error });
    }
  }
}
