import { dirname, isAbsolute } from 'node:path';
import { InputError } from '../base/inputError';
import { fileName, isHidden } from '../base/paths';
import { childPath, isNonFolder, readListing, readText, statOf, upwardsFrom, type Listing } from './disk';
import { isFrozen, isRecording, Query, Signal } from './queries';
import { SourceFile } from './sourceFile';

// Few, since whatever outlives a handful of files has to be moved by the garbage collector.
const MOST_RECENT_FILES = 20;
const MOST_RECENT_CHARACTERS = 12_000_000;
const MOST_AWAITED_CHARACTERS = 30_000_000;

/** A path that a query has looked at. As a signal it stands for what is there: a text, a folder or nothing. */
class Entry extends Signal {
  children: Entry[] | undefined;
  listing: Query<Listing> | undefined;

  constructor(
    readonly path: string,
    readonly parent: Entry | undefined,
  ) {
    super();
  }
}

/** The disk, seen through the editor's unsaved buffers. Every read is recorded for the query that makes it. */
export class Files {
  private readonly entries = new Map<string, Entry>();
  private readonly buffers = new Map<string, SourceFile>();
  /** Stands for which files are open. */
  private readonly opening = new Signal();
  private readonly recent = new Map<string, SourceFile>();
  private recentCharacters = 0;
  private readonly awaited = new Map<string, string>();
  private awaitedCharacters = 0;

  private entry(path: string): Entry {
    const known = this.entries.get(path);
    if (known) return known;
    const hasParent = isAbsolute(path) && dirname(path) !== path;
    const entry = new Entry(path, hasParent ? this.entry(dirname(path)) : undefined);
    this.entries.set(path, entry);
    if (entry.parent) {
      entry.parent.children ??= [];
      entry.parent.children.push(entry);
    }
    return entry;
  }

  private track(path: string): void {
    if (isRecording()) this.entry(path).track();
  }

  /** Throws an InputError if the file cannot be read, or has more than `limit` bytes. */
  source(path: string, limit?: number): SourceFile {
    this.track(path);
    return this.buffers.get(path) ?? this.recent.get(path) ?? this.load(path, limit);
  }

  trySource(path: string, limit?: number): SourceFile | undefined {
    try {
      return this.source(path, limit);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  read(path: string): string {
    return this.source(path).text;
  }

  tryRead(path: string): string | undefined {
    return this.trySource(path)?.text;
  }

  private load(path: string, limit: number | undefined): SourceFile {
    const source = new SourceFile(this.takeAwaited(path) ?? readText(path, limit).text);
    if (this.recent.size >= MOST_RECENT_FILES || this.recentCharacters > MOST_RECENT_CHARACTERS) this.releaseTexts();
    this.recent.set(path, source);
    this.recentCharacters += source.text.length;
    return source;
  }

  /** Where nothing changes, keeps a text that was read before its check, for the one time that it is read again. */
  keepForItsTurn(path: string, { text, typed }: SourceFile): void {
    const isBeingChecked = typed !== undefined;
    if (!isFrozen() || isBeingChecked || this.awaitedCharacters + text.length > MOST_AWAITED_CHARACTERS) return;
    this.awaited.set(path, text);
    this.awaitedCharacters += text.length;
  }

  private takeAwaited(path: string): string | undefined {
    const text = this.awaited.get(path);
    if (text === undefined) return undefined;
    this.awaited.delete(path);
    this.awaitedCharacters -= text.length;
    return text;
  }

  /** Drops the closed files' texts, so that the next read sees the disk even if no watcher has spoken yet. */
  releaseTexts(): void {
    this.recent.clear();
    this.recentCharacters = 0;
  }

  isOpen(path: string): boolean {
    this.track(path);
    return this.buffers.has(path);
  }

  get openPaths(): string[] {
    this.opening.track();
    return [...this.buffers.keys()];
  }

  exists(path: string): boolean {
    return this.isOpen(path) || statOf(path) !== undefined;
  }

  /** Whether a listing would have it as a file: a dead link counts. */
  isListed(path: string): boolean {
    return this.isOpen(path) || isNonFolder(path);
  }

  isFile(path: string): boolean {
    return this.isOpen(path) || (statOf(path)?.isFile() ?? false);
  }

  /** With the open files that are not saved yet. */
  listing(folder: string): Listing {
    const entry = this.entry(folder);
    entry.listing ??= new Query(() => this.withBuffers(folder, readListing(folder)));
    return entry.listing.get();
  }

  private withBuffers(folder: string, listing: Listing): Listing {
    const prefix = childPath(folder, '');
    for (const path of this.buffers.keys()) {
      if (!path.startsWith(prefix)) continue;
      const [name, ...deeper] = path.slice(prefix.length).split(/[\\/]/);
      const names = deeper.length > 0 ? listing.folders : listing.files;
      if (names.includes(name) || listing.links.includes(name)) continue;
      names.push(name);
      names.sort();
    }
    return listing;
  }

  names(folder: string): string[] {
    const { files, folders, links } = this.listing(folder);
    return [...files, ...folders, ...links];
  }

  /** Cheaper than `exists` where the folder is listed anyway, and no edit of the file changes it. */
  holds(folder: string, name: string): boolean {
    const { files, failure } = this.listing(folder);
    return failure === undefined ? files.includes(name) : this.exists(childPath(folder, name));
  }

  setBuffer(path: string, text: string, version?: number): void {
    const wasOpen = this.buffers.has(path);
    this.buffers.set(path, new SourceFile(text, version));
    if (wasOpen) this.entry(path).changed();
    else this.openedOrClosed(path);
  }

  closeBuffer(path: string): void {
    this.buffers.delete(path);
    this.openedOrClosed(path);
  }

  private openedOrClosed(path: string): void {
    this.opening.changed();
    this.invalidate(this.entry(path));
  }

  /** Takes note of a file or folder that was written, made or removed. False if that cannot matter to anything. */
  changedOnDisk(path: string): boolean {
    this.recent.delete(path);
    const known = this.entries.get(path);
    if (known) {
      this.invalidate(known);
      return true;
    }
    for (const below of upwardsFrom(path)) {
      const above = this.entries.get(dirname(below));
      if (!above?.listing) continue;
      // Nothing has looked there, and no walk will: .git and node_modules change all the time.
      if (below !== path && isHidden(fileName(below))) return false;
      this.invalidateListings(above);
      return true;
    }
    return false;
  }

  /** A watcher reports a folder that was moved or deleted, and not what was in it. */
  private invalidate(changed: Entry): void {
    this.releaseTexts();
    const pending = [changed];
    for (let entry = pending.pop(); entry; entry = pending.pop()) {
      entry.changed();
      entry.listing?.invalidate();
      for (const child of entry.children ?? []) pending.push(child);
    }
    this.invalidateListings(changed.parent);
  }

  /** Folders may have come or gone with the file, unreported. */
  private invalidateListings(innermost: Entry | undefined): void {
    for (let entry = innermost; entry; entry = entry.parent) entry.listing?.invalidate();
  }
}
