import { buffer } from 'node:stream/consumers';
import { openPromise } from 'yauzl';

/** Reads with another library than the one that wrote the zip. */
export async function zipEntries(path: string) {
  const zip = await openPromise(path, { autoClose: false });
  const entries = new Map<string, Buffer>();
  for await (const entry of zip.eachEntry())
    entries.set(entry.fileName, await buffer(await zip.openReadStreamPromise(entry)));
  zip.close();
  return entries;
}
