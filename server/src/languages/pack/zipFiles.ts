import { join, posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { Entry, ZipFile } from 'yauzl';
import { remember } from '../../base/collections';
import { decode } from '../../base/encoding';
import { causeOf, InputError } from '../../base/inputError';
import { LIMITS } from '../../base/limits';
import type { PackFiles } from './manifest';

/** A zip's entries, as if the zip were a folder. Nothing is written to disk, and only what was loaded can be read. */
export class ZipFiles implements PackFiles {
  private readonly entries = new Map<string, Entry>();
  private readonly children = new Map<string, Set<string>>();
  private readonly loaded = new Map<string, Buffer>();

  constructor(
    readonly root: string,
    private readonly zip: ZipFile,
    entries: readonly Entry[],
  ) {
    for (const entry of entries) {
      const path = join(root, entry.fileName);
      this.entries.set(path, entry);
      let folder = root;
      for (const name of posix.normalize(entry.fileName).split('/')) {
        remember(this.children, folder, () => new Set<string>()).add(name);
        folder = join(folder, name);
      }
    }
  }

  get paths(): string[] {
    return [...this.entries.keys()];
  }

  sizeOf(path: string): number {
    return this.entries.get(path)?.uncompressedSize ?? 0;
  }

  /** Passes over what is too large. yauzl stops an entry that outgrows its stated size. */
  async load(paths: readonly string[], limit: number = LIMITS.fileBytes): Promise<void> {
    for (const path of paths) {
      const entry = this.entries.get(path);
      if (!entry || entry.uncompressedSize > limit || this.loaded.has(path)) continue;
      try {
        this.loaded.set(path, await buffer(await this.zip.openReadStreamPromise(entry)));
      } catch (error) {
        throw new Error(`${entry.fileName}: ${causeOf(error)}`, { cause: error });
      }
    }
  }

  names(folder: string): string[] {
    return [...(this.children.get(folder) ?? [])];
  }

  isFile(path: string): boolean {
    return this.entries.has(path);
  }

  exists(path: string): boolean {
    return this.isFile(path) || this.children.has(path);
  }

  read(path: string): string {
    try {
      const bytes = this.loaded.get(path);
      if (!bytes) throw new InputError(this.isFile(path) ? 'it is too large' : 'no such file');
      return decode(bytes).text;
    } catch (error) {
      throw new InputError(`Cannot read ${path}: ${causeOf(error)}.`);
    }
  }

  tryRead(path: string): string | undefined {
    try {
      return this.read(path);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }
}
