import { dirname, relative, resolve, sep } from 'node:path';
import { InputError } from '../base/inputError';
import { LIMITS } from '../base/limits';
import { isInside } from '../base/paths';
import { parseBaseline, type Baseline, type BaselineEntry } from './baselineFile';
import { realPathOf, upwardsFrom } from './disk';
import type { Files } from './files';
import { query, queryBy } from './queries';

/** One baseline on disk or in the editor. A file depends on its own entries alone, so an edit disturbs no other. */
export class StoredBaseline {
  private readonly folder: string;

  constructor(
    private readonly files: Files,
    readonly path: string,
  ) {
    this.folder = dirname(path);
  }

  private text(): string {
    if (this.files.exists(this.path)) return this.files.source(this.path, LIMITS.metadataBytes).text;
    throw new InputError(`The baseline ${this.path} does not exist. Record it with --update-baseline.`);
  }

  private readonly outcome = query((): { baseline?: Baseline; fault?: string } => {
    try {
      return { baseline: parseBaseline(this.path, this.text()) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { fault: error.message };
    }
  });

  /** Why it cannot be used. It then has no entries. */
  readonly fault = query(() => this.outcome().fault);

  get content(): Baseline {
    return this.outcome().baseline ?? { files: new Map() };
  }

  /** There is no file, or nothing in it to lose. */
  get isBlank(): boolean {
    return !this.files.exists(this.path) || this.files.tryRead(this.path)?.trim() === '';
  }

  readonly entriesOf = queryBy((name: string): BaselineEntry[] => this.content.files.get(name) ?? []);

  /** What the baseline calls a file, on any machine. */
  nameOf(path: string): string {
    // One of the two may have been reached through a link.
    const near = isInside(this.folder, path)
      ? relative(this.folder, path)
      : relative(realPathOf(this.folder), realPathOf(path));
    return near.split(sep).join('/').normalize() || '.';
  }

  /** The path of a name, if a file or folder is still there. An entry of a zip counts while the zip does. */
  find(name: string): string | undefined {
    const folder = name.startsWith('../') ? realPathOf(this.folder) : this.folder;
    // Names are composed, and a disk may hold their accents apart.
    const paths = [name, name.normalize('NFD')].map((spelling) => resolve(folder, spelling));
    const isInFile = (path: string): boolean => [...upwardsFrom(path)].some((above) => this.files.isFile(above));
    return paths.find((path) => this.files.exists(path) || this.files.isListed(path) || isInFile(path));
  }
}
