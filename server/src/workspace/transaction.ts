// Changes many files so that a failure leaves all as they were, and a kill leaves a journal from which to finish.
import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { isRecord } from '../base/collections';
import { causeOf, InputError } from '../base/inputError';
import { isInside } from '../base/paths';
import { writeWhole } from './write';

export interface Changes {
  /** By the path that each file has before any is moved. */
  contents: Map<string, Buffer>;
  moves: [from: string, to: string][];
}

/** Paths are from the project's root, so that the folder may be moved meanwhile. */
interface Journal {
  version: 1;
  written: string[];
  moves: [from: string, to: string][];
  /** Whatever the caller wants back when the change is finished later. */
  note: unknown;
}

const JOURNAL = 'journal.json';

function isJournal(value: unknown): value is Journal {
  if (!isRecord(value) || value.version !== 1 || !Array.isArray(value.written) || !Array.isArray(value.moves))
    return false;
  const isMove = (move: unknown): boolean => Array.isArray(move) && move.length === 2;
  const paths: unknown[] = [...(value.written as unknown[]), ...(value.moves as unknown[]).flat()];
  return value.moves.every(isMove) && paths.every((path) => typeof path === 'string');
}

/** Whether a file has exactly that name, also on a disk that ignores letter case. */
function isNamed(path: string): boolean {
  return existsSync(path) && readdirSync(dirname(path)).some((name) => join(dirname(path), name) === path);
}

export class Transaction {
  /** `folder` holds the journal, and each file's old and new bytes, for as long as the change is under way. */
  constructor(
    private readonly root: string,
    private readonly folder: string,
  ) {}

  get isPending(): boolean {
    return existsSync(join(this.folder, JOURNAL));
  }

  private copy(index: number, side: 'old' | 'new'): string {
    return join(this.folder, `${index}.${side}`);
  }

  private discard(): void {
    rmSync(join(this.folder, JOURNAL), { force: true });
    rmSync(this.folder, { recursive: true, force: true });
    const parent = dirname(this.folder);
    if (existsSync(parent) && readdirSync(parent).length === 0) rmdirSync(parent);
  }

  private prepare({ contents, moves }: Changes, note: unknown): Journal {
    const near = (path: string): string => relative(this.root, path);
    for (const path of [...contents.keys(), ...moves.map(([from]) => from)]) {
      try {
        for (const target of [path, dirname(path)]) accessSync(target, constants.W_OK);
      } catch (error) {
        throw new InputError(`Cannot write ${path}: ${causeOf(error)}.`);
      }
    }
    rmSync(this.folder, { recursive: true, force: true });
    mkdirSync(this.folder, { recursive: true });
    [...contents].forEach(([path, content], index) => {
      writeFileSync(this.copy(index, 'old'), readFileSync(path), { flush: true });
      writeFileSync(this.copy(index, 'new'), content, { flush: true });
    });
    const written = [...contents.keys()].map(near);
    const journal: Journal = { version: 1, written, moves: moves.map(([from, to]) => [near(from), near(to)]), note };
    writeWhole(join(this.folder, JOURNAL), JSON.stringify(journal));
    return journal;
  }

  /** Each step looks at what is there, so it can be taken again after a kill. */
  private bringTo(side: 'old' | 'new', { written, moves }: Journal): void {
    const full = (path: string): string => resolve(this.root, path);
    const movedTo = new Map(moves);
    written.forEach((path, index) => {
      const now = full(existsSync(full(path)) ? path : (movedTo.get(path) ?? path));
      const [present, wanted] = [now, this.copy(index, side)].map((file) => readFileSync(file));
      if (present.equals(wanted)) return;
      if (!present.equals(readFileSync(this.copy(index, side === 'new' ? 'old' : 'new')))) {
        throw new InputError(`${now} was edited meanwhile.`);
      }
      writeWhole(now, wanted, this.folder);
    });
    for (const move of moves) {
      const [from, to] = (side === 'new' ? move : move.toReversed()).map(full);
      if (isNamed(from) && !isNamed(to)) renameSync(from, to);
    }
  }

  private stuck(error: unknown): InputError {
    const cause = error instanceof InputError ? error.message : `${causeOf(error)}.`;
    return new InputError(
      `The rename is half done: ${cause} Mend that and run the command again to finish it. ${this.folder} holds each file's old and new text; delete it to give up.`,
    );
  }

  /** Throws an InputError, with every file as it was, if one cannot be written. */
  run(changes: Changes, note: unknown): void {
    let journal: Journal | undefined;
    try {
      journal = this.prepare(changes, note);
      this.bringTo('new', journal);
    } catch (error) {
      try {
        if (journal) this.bringTo('old', journal);
      } catch {
        throw this.stuck(error);
      }
      if (existsSync(this.folder)) this.discard();
      throw new InputError(
        `Nothing was changed. ${error instanceof InputError ? error.message : `${causeOf(error)}.`}`,
      );
    }
    this.discard();
  }

  /** Finishes a change that was killed, and returns its note. */
  finish(): unknown {
    try {
      const journal: unknown = JSON.parse(readFileSync(join(this.folder, JOURNAL), 'utf8'));
      if (!isJournal(journal)) throw new InputError('Its journal is damaged.');
      const outside = [...journal.written, ...journal.moves.flat()].find(
        (path) => !isInside(this.root, resolve(this.root, path)),
      );
      if (outside !== undefined) throw new InputError(`Its journal names ${outside}, outside the project.`);
      this.bringTo('new', journal);
      this.discard();
      return journal.note;
    } catch (error) {
      throw this.stuck(error);
    }
  }
}
