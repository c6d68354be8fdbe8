// A deleted field may show in 200 profiles. That is one finding, in the first of them.
import { remember } from '../base/collections';
import type { Finding } from '../base/finding';
import { fileName } from '../base/paths';
import { detached } from '../base/strings';
import { byCodePoint, counted } from '../base/words';
import type { Document } from '../languages/document';

/** Equal for findings that one can stand for: those of one cause, in one type of file of one project. */
export function causeOf({ project, file }: Document, { rule, cause }: Finding): string | undefined {
  return cause && detached(`${rule} ${cause} ${file.type?.name} ${project.root}`);
}

/** The files in which each cause shows. */
export class Causes {
  /** With the number of places in each. */
  private readonly filesByCause = new Map<string, Map<string, number>>();
  private readonly firstFiles = new Map<string, string>();
  private readonly causesByFile = new Map<string, Set<string>>();

  /** Replaces what was known of the file, with one entry for each finding. Returns the files whose remarks may change. */
  record(path: string, causes: readonly string[]): Set<string> {
    const earlier = this.causesByFile.get(path) ?? [];
    for (const cause of earlier) this.filesByCause.get(cause)?.delete(path);
    for (const cause of causes) {
      const files = remember(this.filesByCause, cause, () => new Map<string, number>());
      files.set(path, (files.get(path) ?? 0) + 1);
    }
    if (causes.length > 0) this.causesByFile.set(path, new Set(causes));
    else this.causesByFile.delete(path);
    return new Set([...new Set([...earlier, ...causes])].flatMap((cause) => this.electFirst(cause, path)));
  }

  /** Returns the first file before the change and after it. */
  private electFirst(cause: string, changed: string): string[] {
    const files = this.filesByCause.get(cause) as Map<string, number>;
    const before = this.firstFiles.get(cause);
    const stays = before !== undefined && files.has(before);
    const candidates = stays ? [before, changed].filter((path) => files.has(path)) : [...files.keys()];
    const after = candidates.sort(byCodePoint).at(0);
    if (after === undefined) {
      this.firstFiles.delete(cause);
      this.filesByCause.delete(cause);
    } else {
      this.firstFiles.set(cause, after);
    }
    return [before, after].filter((path) => path !== undefined);
  }

  firstFileOf(cause: string): string | undefined {
    return this.firstFiles.get(cause);
  }

  /** The other files, in order. */
  othersOf(cause: string): string[] {
    return [...(this.filesByCause.get(cause)?.keys() ?? [])].sort(byCodePoint).slice(1);
  }

  placesOf(cause: string): number {
    return [...(this.filesByCause.get(cause)?.values() ?? [])].reduce((sum, count) => sum + count, 0);
  }

  /** What the one finding adds to its message. */
  remarkOn(cause: string): string {
    const others = this.othersOf(cause);
    if (others.length === 1) return ` The same goes for ${fileName(others[0])}.`;
    if (others.length > 1)
      return ` The same goes for ${counted(others.length, 'more file')}, such as ${fileName(others[0])}.`;
    const places = this.placesOf(cause);
    return places > 1 ? ` This file has it ${places} times.` : '';
  }
}
