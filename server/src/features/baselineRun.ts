import { join } from 'node:path';
import { remember } from '../base/collections';
import type { Finding } from '../base/finding';
import { InputError } from '../base/inputError';
import { isInside } from '../base/paths';
import type { Environment } from '../languages/environment';
import { printBaseline, type BaselineEntry } from '../workspace/baselineFile';
import { isFolder, statOf } from '../workspace/disk';
import { SETTINGS_FILE, type Settings } from '../workspace/settings';
import type { StoredBaseline } from '../workspace/storedBaseline';
import { writeWhole } from '../workspace/write';
import { Baselines, unrecorded } from './baseline';
import type { CheckedFile } from './check';
import { entriesFor } from './fingerprints';

export interface BaselineOptions {
  /** Wins over the project files. */
  baseline?: string;
  updateBaseline?: boolean;
}

export interface BaselineSummary {
  paths: string[];
  /** Findings that were not reported. In an update, those that were recorded. */
  leftOut: number;
  /** Recorded findings that no longer occur. An update drops them. */
  stale: number;
  updated: boolean;
}

function total(entries: readonly BaselineEntry[]): number {
  return entries.reduce((sum, { count }) => sum + count, 0);
}

/** Applies the baselines to one check of some paths, or records that check in them. */
export class BaselineRun {
  private readonly baselines: Baselines;
  /** For each baseline in use, the checked files that it has or will have, with their entries after an update. */
  private readonly checked = new Map<StoredBaseline, Map<string, BaselineEntry[]>>();
  /** Project files whose baseline is unusable, and whether that has been reported. */
  private readonly faulty = new Map<string, boolean>();
  private leftOut = 0;
  private stale = 0;

  /** Throws an InputError, before any file is checked, if the options cannot be followed. */
  constructor(
    private readonly environment: Environment,
    private readonly paths: readonly string[],
    private readonly options: BaselineOptions,
  ) {
    this.baselines = new Baselines(environment);
    const { workspace } = environment;
    for (const path of paths) {
      const baseline = this.baselineUnder(isFolder(path) ? workspace.settingsAt(path) : workspace.settingsOf(path));
      if (baseline || !options.updateBaseline) continue;
      throw new InputError(`No baseline is named for ${path}. Add --baseline FILE, or "baseline" to ${SETTINGS_FILE}.`);
    }
  }

  private baselineUnder(settings: Settings): StoredBaseline | undefined {
    const path = this.options.baseline ?? settings.baseline?.path;
    if (path === undefined) return undefined;
    const baseline = this.baselines.at(path);
    const fault = baseline.fault();
    if (fault === undefined) return this.use(baseline);
    if (this.options.updateBaseline) {
      if (this.checked.has(baseline) || baseline.isBlank) return this.use(baseline);
      throw new InputError(`${fault} Nothing was written.`);
    }
    if (this.options.baseline !== undefined) throw new InputError(fault);
    remember(this.faulty, join(settings.folder, SETTINGS_FILE), () => false);
    return undefined;
  }

  private use(baseline: StoredBaseline): StoredBaseline {
    remember(this.checked, baseline, () => new Map<string, BaselineEntry[]>());
    return baseline;
  }

  /** The findings that are still to be reported. */
  apply(file: CheckedFile): Finding[] {
    const { document, findings } = file;
    const baseline = this.baselineUnder(this.environment.workspace.settingsOf(document.path));
    if (baseline) return this.compare(file, baseline);
    if (!this.faulty.has(document.path)) return findings;
    this.faulty.set(document.path, true);
    return [...findings, ...this.baselines.faultsIn(document)];
  }

  private compare(file: CheckedFile, baseline: StoredBaseline): Finding[] {
    const { document, findings } = file;
    const name = baseline.nameOf(document.path);
    const entries = baseline.content.files.get(name) ?? [];
    if (entries.length === 0 && findings.length === 0) return [];
    const added = unrecorded(file, entries);
    const matched = findings.length - added.length;
    this.stale += total(entries) - matched;
    const { updateBaseline } = this.options;
    this.leftOut += updateBaseline ? findings.length : matched;
    this.checked.get(baseline)?.set(name, updateBaseline ? entriesFor(document, findings) : []);
    return updateBaseline ? [] : added;
  }

  /** A project file with an unusable baseline is reported even if it lies outside the checked paths. */
  unreportedFaults(): CheckedFile[] {
    return [...this.faulty].flatMap(([path, isReported]) => {
      if (isReported) return [];
      const document = this.environment.document(path);
      return { document, findings: this.baselines.faultsIn(document) };
    });
  }

  /** Whether a file that was not checked can have no findings, as against lying outside this check. */
  private isGone(baseline: StoredBaseline, name: string): boolean {
    const path = baseline.find(name);
    if (path === undefined) return true;
    if (!this.paths.some((root) => isInside(root, path))) return false;
    // A folder has an entry only for being unreadable. What is not on disk lay in a zip, and has left it.
    return isFolder(path) || !statOf(path) || this.environment.workspace.isIgnored(path);
  }

  /** Writes the baselines, in an update. Undefined if none was used. */
  finish(): BaselineSummary | undefined {
    if (this.checked.size === 0) return undefined;
    const updated = this.options.updateBaseline ?? false;
    for (const [baseline, files] of this.checked) {
      const { content } = baseline;
      for (const [name, entries] of content.files) {
        if (files.has(name)) continue;
        if (this.isGone(baseline, name)) this.stale += total(entries);
        else files.set(name, entries);
      }
      if (updated) writeWhole(baseline.path, printBaseline({ ...content, files }));
    }
    const paths = [...this.checked.keys()].map(({ path }) => path);
    return { paths, leftOut: this.leftOut, stale: this.stale, updated };
  }
}
