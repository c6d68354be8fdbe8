import { createWriteStream, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Entry, ZipFile } from 'yauzl';
import { causeOf, InputError } from '../base/inputError';
import { isInside } from '../base/paths';

/** Throws an InputError if the zip is broken, or has a name that leads out of it. */
export async function withZip<T>(path: string, use: (zip: ZipFile) => Promise<T>): Promise<T> {
  const { openPromise } = await import('yauzl');
  let zip: ZipFile | undefined;
  try {
    zip = await openPromise(path, { autoClose: false });
    return await use(zip);
  } catch (error) {
    throw new InputError(`Cannot read ${path} as a zip: ${causeOf(error).replace(/\.$/, '')}.`);
  } finally {
    zip?.close();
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
