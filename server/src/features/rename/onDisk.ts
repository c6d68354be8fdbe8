import { join } from 'node:path';
import { isRecord } from '../../base/collections';
import { encode } from '../../base/encoding';
import { InputError } from '../../base/inputError';
import { LIMITS } from '../../base/limits';
import { LineIndex } from '../../base/lines';
import { applyEdits, type TextEdit } from '../../base/span';
import type { Environment } from '../../languages/environment';
import { readText } from '../../workspace/disk';
import { SAMPLES_FOLDER } from '../../workspace/projectConfig';
import { Transaction } from '../../workspace/transaction';
import { parseTarget } from '../usages';
import { planRename, type Move, type Renaming } from './plan';

export interface Place {
  file: string;
  line: number;
  column: number;
}

export interface RenameOutcome {
  /** By the paths that they have afterwards. */
  changed: string[];
  moves: Move[];
  /** Places that keep the old name, as they stand afterwards. */
  left: Place[];
  warning: string;
}

function shiftBefore(offset: number, edits: readonly TextEdit[]): number {
  const earlier = edits.filter(({ span }) => span.end <= offset);
  return earlier.reduce((sum, { span, text }) => sum + text.length - (span.end - span.start), 0);
}

function outcomeOf(environment: Environment, renaming: Renaming, isApplied: boolean): RenameOutcome {
  const { edits, unsure, moves, warning } = renaming;
  const moved = new Map(isApplied ? moves : []);
  const left = [...unsure].flatMap(([path, places]) => {
    const made = isApplied ? (edits.get(path) ?? []) : [];
    const lines = new LineIndex(applyEdits(environment.document(path).text, made));
    return places.map(({ span: { start } }) => {
      const { line, character } = lines.positionAt(start + shiftBefore(start, made));
      return { file: moved.get(path) ?? path, line: line + 1, column: character + 1 };
    });
  });
  const newPaths = new Map(moves);
  return { changed: [...edits.keys()].map((path) => newPaths.get(path) ?? path), moves, left, warning };
}

function editedBytes(environment: Environment, path: string, edits: readonly TextEdit[]): Buffer {
  const decoded = readText(path, LIMITS.metadataBytes);
  try {
    if (decoded.text !== environment.document(path).text) throw new InputError('It changed meanwhile');
    return encode({ ...decoded, text: applyEdits(decoded.text, edits) });
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`Nothing was changed. ${path}: ${error.message}.`);
    throw error;
  }
}

export interface RenameRequest {
  folder: string;
  name: string;
  newName: string;
  isDryRun: boolean;
}

/** The command line's rename. One that was killed is finished first, and `onFinished` hears which. */
export function renameOnDisk(
  environment: Environment,
  { folder, name, newName, isDryRun }: RenameRequest,
  onFinished: (earlier: string) => void,
): RenameOutcome {
  const target = parseTarget(name);
  const project = environment.workspace.projectAt(folder);
  const transaction = new Transaction(project.root, join(project.root, SAMPLES_FOLDER, 'rename'));
  const request = `${name} to ${newName}`;
  if (transaction.isPending) {
    if (isDryRun)
      throw new InputError('An earlier rename was cut short. Run it again, without --dry-run, to finish it.');
    const note = transaction.finish();
    const earlier = isRecord(note) ? note : {};
    onFinished(String(earlier.request));
    if (earlier.request === request) return earlier.outcome as RenameOutcome;
    environment.files.changedOnDisk(project.root);
  }
  const renaming = planRename(environment, project, target, newName);
  const outcome = outcomeOf(environment, renaming, !isDryRun);
  const contents = new Map([...renaming.edits].map(([path, edits]) => [path, editedBytes(environment, path, edits)]));
  if (isDryRun) return outcome;
  transaction.run({ contents, moves: renaming.moves }, { request, outcome });
  for (const path of [...contents.keys(), ...renaming.moves.flat()]) environment.files.changedOnDisk(path);
  return outcome;
}
