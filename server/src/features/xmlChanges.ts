import { InputError } from '../base/inputError';
import { applyEdits, type TextEdit } from '../base/span';
import type { Environment } from '../languages/environment';
import type { Written } from '../protocol';
import { readText, statOf } from '../workspace/disk';
import type { NewFile } from '../workspace/write';
import type { XmlElement } from '../xml/element';
import { readXml } from '../xml/reader';
import { writeAll } from './generating';

/** Edits to XML files on the disk, kept until all are known, so that a faulty file stops them all. */
export class XmlChanges {
  private readonly texts = new Map<string, string>();

  constructor(private readonly environment: Environment) {}

  /** `blank` is the text to start from where there is no such file. */
  edit(path: string, change: (root: XmlElement, text: string) => TextEdit[], blank?: string): void {
    const isNew = blank !== undefined && !statOf(path);
    const text = this.texts.get(path) ?? (isNew ? blank : readText(path).text);
    const { root, breakage } = readXml(text);
    if (!root || breakage) {
      const name = this.environment.workspace.projectOf(path).relative(path);
      throw new InputError(`Mend ${name} first. ${breakage?.message ?? ''}`);
    }
    const edits = change(root, text);
    if (edits.length > 0) this.texts.set(path, applyEdits(text, edits));
  }

  /** An edited file keeps its encoding. Throws an InputError rather than overwrite a file with a new one. */
  write(created: NewFile[] = []): Written {
    const edited = [...this.texts].map(([path, text]) => ({ path, text }));
    const begun = edited.filter(({ path }) => !statOf(path));
    const changed = edited.filter((file) => !begun.includes(file));
    const written = writeAll(this.environment, [...created, ...begun], changed, false);
    if (written.conflicts.length > 0) throw new InputError(`${written.conflicts[0]} already exists.`);
    return written;
  }
}
