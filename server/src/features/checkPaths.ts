import { encode } from '../base/encoding';
import { finding, type Finding } from '../base/finding';
import { LIMITS } from '../base/limits';
import { applyEdits, span, touches } from '../base/span';
import type { Environment } from '../languages/environment';
import { holdsFormulas } from '../metadata/classify';
import { isFolder, readText, requirePaths } from '../workspace/disk';
import { walk } from '../workspace/walk';
import { writeWhole } from '../workspace/write';
import { BaselineRun, type BaselineOptions, type BaselineSummary } from './baselineRun';
import { checkFile, needsCheck, withoutText, withShown, type CheckedFile } from './check';
import { checkResourceFile, isResourceFile } from './checkResource';
import { checkZip } from './checkZip';
import { formatDocument, isFormatted } from './format';
import { HeldFindings } from './heldFindings';

type OnUnreadable = (folder: string, cause: string) => void;

function* filesInFolder({ workspace }: Environment, root: string, onUnreadable: OnUnreadable): Generator<string> {
  for (const [folder, { failure }] of walk(workspace.files, root)) {
    if (failure !== undefined) onUnreadable(folder, failure);
    const settings = workspace.settingsAt(folder);
    const project = workspace.projectAt(folder);
    for (const file of project.filesIn(folder)) {
      if ((isResourceFile(file.path) || needsCheck(project, file)) && !settings.ignores(file.path)) yield file.path;
    }
  }
}

/** A file that cannot be read is the user's mistake when they name it, and so is no finding. */
function namedFiles(environment: Environment, path: string): string[] {
  const { workspace } = environment;
  const document = path.endsWith('.zip') || isResourceFile(path) ? undefined : environment.document(path);
  const companions = document?.language?.companions?.(document) ?? [];
  return [path, ...companions].filter((file) => !workspace.isIgnored(file));
}

/** The named files, and those in the named folders that are not ignored; each once. */
function* filesAt(environment: Environment, paths: readonly string[], onUnreadable: OnUnreadable): Generator<string> {
  const lists = paths.map((path) =>
    isFolder(path) ? filesInFolder(environment, path, onUnreadable) : namedFiles(environment, path),
  );
  // One folder has no file twice, and remembering all of its paths would cost much memory.
  const seen = paths.length === 1 && isFolder(paths[0]) ? undefined : new Set<string>();
  for (const list of lists) {
    for (const path of list) {
      if (seen?.has(path)) continue;
      seen?.add(path);
      yield path;
    }
  }
}

/** Checks files and folders, one file at a time, so that no text outlasts its check. */
export async function checkPaths(
  environment: Environment,
  paths: readonly string[],
  onFile: (checked: CheckedFile) => void,
  options: BaselineOptions = {},
): Promise<BaselineSummary | undefined> {
  requirePaths(paths);
  const baselines = new BaselineRun(environment, paths, options);
  const held = new HeldFindings();
  const report = (checked: CheckedFile): void => {
    const { document, isAddition } = checked;
    onFile({ ...withShown(document, held.hold({ document, findings: baselines.apply(checked) })), isAddition });
  };
  const onUnreadable: OnUnreadable = (folder, cause) => {
    const found = finding('file/unreadable', span(0), `Cannot read this folder: ${cause}.`);
    report(withoutText(environment, folder, [found]));
  };
  for (const path of filesAt(environment, paths, onUnreadable)) {
    if (path.endsWith('.zip') && paths.includes(path)) {
      for await (const checked of checkZip(environment, path)) report(checked);
    } else if (isResourceFile(path)) {
      for (const checked of await checkResourceFile(environment, path, paths.includes(path))) report(checked);
    } else {
      const checked = checkFile(environment, path);
      if (checked) report(checked);
    }
  }
  for (const checked of held.release(environment)) onFile(checked);
  for (const checked of baselines.unreportedFaults()) onFile(checked);
  return baselines.finish();
}

export interface Formatted {
  changed: string[];
  /** Files or formulas that were left alone because they do not parse. */
  skipped: CheckedFile[];
}

const STOPS_FORMATTING = /^(file\/|xml\/malformed|formula\/(syntax|smart-quotes))/;

/** An empty file has nothing to format, and a merge field stays as it is written. */
function stopsFormatting({ document }: CheckedFile, { rule, span: at }: Finding): boolean {
  if (!STOPS_FORMATTING.test(rule)) return false;
  if (!rule.startsWith('formula/')) return rule.startsWith('file/') || document.text.trim() !== '';
  return document.formulas.some(({ site }) => !site.context.host.isMergeField && touches(site.source.span, at.start));
}

/** Formats the formulas of files and folders, keeping each file's encoding and line ends. */
export function formatPaths(environment: Environment, paths: readonly string[], writes: boolean): Formatted {
  requirePaths(paths);
  const result: Formatted = { changed: [], skipped: [] };
  for (const path of filesAt(environment, paths, () => undefined)) {
    const file = environment.workspace.classify(path);
    const mayHoldFormulas = file.type ? holdsFormulas(file.type) : environment.languageOf(file)?.formulas !== undefined;
    const checked = mayHoldFormulas ? checkFile(environment, path) : undefined;
    if (!checked) continue;
    const faults = checked.findings.filter((found) => stopsFormatting(checked, found));
    if (faults.length > 0) result.skipped.push(withShown(checked.document, faults));
    if (!writes && isFormatted(checked.document)) continue;
    const edits = formatDocument(checked.document);
    if (edits.length === 0) continue;
    const text = applyEdits(checked.document.text, edits);
    if (writes) writeWhole(path, encode({ ...readText(path, LIMITS.metadataBytes), text }));
    result.changed.push(path);
  }
  return result;
}
