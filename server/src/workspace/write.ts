import { chmodSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { causeOf, InputError } from '../base/inputError';
import { statOf } from './disk';
import { Files } from './files';

/** Writes under a temporary name and renames, so that a failure or a kill leaves an earlier file whole. */
export function writeWhole(path: string, content: string | Buffer, scratchFolder?: string): void {
  const earlier = statOf(path);
  const target = earlier ? realpathSync(path) : path;
  // A rename cannot cross disks.
  const isOnSameDisk = scratchFolder !== undefined && statOf(scratchFolder)?.dev === statOf(dirname(target))?.dev;
  const temporary = join(isOnSameDisk ? scratchFolder : dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  try {
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(temporary, content, { flush: true });
    if (earlier?.isFile()) chmodSync(temporary, earlier.mode);
    renameSync(temporary, target);
  } catch (error) {
    if (statOf(temporary)) rmSync(temporary);
    throw new InputError(`Cannot write ${path}: ${causeOf(error)}.`);
  }
}

export interface NewFile {
  path: string;
  text: string;
}

/** The files that exist with other content. */
export function conflictsOf(files: readonly NewFile[]): string[] {
  const disk = new Files();
  return files.filter(({ path, text }) => disk.exists(path) && disk.tryRead(path) !== text).map(({ path }) => path);
}
