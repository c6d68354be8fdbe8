import { dirname, isAbsolute } from 'node:path';
import { remember } from '../base/collections';
import type { Finding } from '../base/finding';
import { fileName, isHidden } from '../base/paths';
import type { Environment } from '../languages/environment';
import type { ListedFormula, ReportedFinding } from '../protocol';
import { PausableWork } from '../workspace/pacing';
import { Query } from '../workspace/queries';
import { Baselines } from './baseline';
import { causeOf, Causes } from './causes';
import { checkFile, needsCheck, reportedAll, withShown, type CheckedFile } from './check';
import { Inventory, listedFormulasOf } from './inventory';

export interface FileReport {
  reported: ReportedFinding[];
  /** For each of them, its cause if it has one. */
  causes?: (string | undefined)[];
  /** For an open file: its version, and its unfolded findings with their fixes. */
  open?: { version: number | undefined; findings: Finding[] };
}

export interface FindingsListener {
  /** There may be something for `advance` to do. */
  onWork: () => void;
  onReport: (path: string, report: FileReport) => void;
}

interface Outcome {
  report: FileReport;
  /** Undefined for a file that was not checked. */
  formulas?: readonly ListedFormula[];
}

const NOTHING: FileReport = { reported: [] };

function firstOf(paths: Set<string>): string | undefined {
  return paths.values().next().value;
}

/** A queue without repeats. Taking the first of a large Set again and again is slow, so the order is kept beside it. */
class Backlog {
  private readonly waiting = new Set<string>();
  private order: string[] = [];
  private next = 0;

  add(path: string): void {
    if (this.waiting.has(path)) return;
    this.waiting.add(path);
    this.order.push(path);
  }

  get first(): string | undefined {
    return this.order.at(this.next);
  }

  /** Counted since the queue was last empty. */
  get progress(): { done: number; total: number } {
    return { done: this.next, total: this.order.length };
  }

  dropFirst(): void {
    this.waiting.delete(this.order[this.next]);
    this.next++;
    if (this.next < this.order.length) return;
    this.order = [];
    this.next = 0;
  }
}

/**
 * Keeps the findings of every file in the open folders up to date. Each file's are a query, which puts the file
 * back in line when something that it read may have changed. The caller decides when the work is done.
 */
export class LiveFindings {
  readonly inventory = new Inventory();
  private readonly reports = new Map<string, Query<Outcome>>();
  /** What was last given out, where that was anything. */
  private readonly given = new Map<string, FileReport>();
  private readonly folders = new Map<string, Query<void>>();

  /** Files that the user has just opened, edited or closed. */
  private readonly edited = new Set<string>();
  private readonly openFiles = new Set<string>();
  private readonly closedFiles = new Backlog();
  private readonly changedFolders = new Backlog();
  private readonly causes = new Causes();
  /** Files whose own findings are as they were, while a cause of theirs has come or gone elsewhere. */
  private readonly restated = new Set<string>();
  private hasAllFolders = false;
  private readonly allFolders: Query<void>;
  private readonly baselines: Baselines;

  constructor(
    private readonly environment: Environment,
    private readonly listener: FindingsListener,
  ) {
    environment.workspace.indexed.set(false);
    this.baselines = new Baselines(environment);
    this.allFolders = new Query(
      () => this.findFolders(),
      Object.is,
      () => {
        this.hasAllFolders = false;
        listener.onWork();
      },
    );
  }

  private isWanted(path: string): boolean {
    const { workspace, files } = this.environment;
    const isOpen = files.isOpen(path);
    if (!isAbsolute(path)) return isOpen;
    const folder = dirname(path);
    if (isHidden(fileName(path)) || workspace.isHiddenFolder(folder) || workspace.isIgnored(path)) return false;
    return isOpen || (workspace.isWalked(folder) && files.isListed(path));
  }

  private outcomeOf(path: string): Outcome {
    const checked = this.isWanted(path) ? checkFile(this.environment, path) : undefined;
    const report = this.reportOn(path, checked);
    if (!checked || this.environment.drafts.has(path)) return { report };
    return { report, formulas: listedFormulasOf(checked.document) };
  }

  private reportOn(path: string, checked: CheckedFile | undefined): FileReport {
    const { files } = this.environment;
    const findings = checked ? this.baselines.newIn(checked) : [];
    const open = files.isOpen(path) ? { version: files.source(path).version, findings } : undefined;
    if (!checked || findings.length === 0) return open ? { reported: [], open } : NOTHING;
    const { document } = checked;
    const shown = withShown(document, findings);
    return { reported: reportedAll(shown), causes: shown.findings.map((found) => causeOf(document, found)), open };
  }

  private queryFor(path: string): Query<Outcome> {
    const putInLine = (): void => {
      (this.given.get(path)?.open ? this.openFiles : this.closedFiles).add(path);
      this.listener.onWork();
    };
    return remember(this.reports, path, () => new Query(() => this.outcomeOf(path), undefined, putInLine));
  }

  /** Brought up to date first. */
  findingsOfOpenFile(path: string): Finding[] | undefined {
    return this.reports.get(path)?.get().report.open?.findings;
  }

  private findFolders(): void {
    for (const folder of this.environment.workspace.allFolders()) {
      if (this.folders.has(folder)) continue;
      const putInLine = (): void => {
        this.changedFolders.add(folder);
        this.listener.onWork();
      };
      this.folders.set(folder, new Query(() => this.findFiles(folder), Object.is, putInLine));
      this.changedFolders.add(folder);
    }
  }

  /** Only new files need finding: one that has gone is noticed by its own query. */
  private findFiles(folder: string): void {
    const project = this.environment.workspace.projectAt(folder);
    for (const file of project.filesIn(folder)) {
      if (needsCheck(project, file) && !this.reports.has(file.path)) this.closedFiles.add(file.path);
    }
  }

  touched(path: string): void {
    this.edited.add(path);
    this.listener.onWork();
  }

  get hasEdits(): boolean {
    return this.edited.size > 0;
  }

  get progress(): { done: number; total: number } {
    return this.closedFiles.progress;
  }

  get hasWork(): boolean {
    const isInLine = this.openFiles.size > 0 || (this.changedFolders.first ?? this.closedFiles.first) !== undefined;
    return this.hasEdits || isInLine || this.restated.size > 0 || !this.hasAllFolders;
  }

  /** Does the most pressing piece of work, or about `ms` of it. A piece that throws is not tried again. */
  advance(ms: number): void {
    const [work, done] = this.nextPiece();
    let isPaused = false;
    try {
      isPaused = new PausableWork(work).run(ms) === undefined;
    } finally {
      if (!isPaused) done();
    }
  }

  private nextPiece(): [work: () => unknown, done: () => unknown] {
    const { workspace } = this.environment;
    const edited = firstOf(this.edited);
    if (edited !== undefined) return [() => this.give(edited), () => this.edited.delete(edited)];
    if (!workspace.indexed.get()) return [() => workspace.finishIndexing(), () => workspace.indexed.set(true)];
    const open = firstOf(this.openFiles);
    if (open !== undefined) return [() => this.give(open), () => this.openFiles.delete(open)];
    if (!this.hasAllFolders) return [() => this.allFolders.get(), () => (this.hasAllFolders = true)];
    const folder = this.changedFolders.first;
    if (folder !== undefined) return [() => this.folders.get(folder)?.get(), () => this.changedFolders.dropFirst()];
    const closed = this.closedFiles.first;
    if (closed !== undefined) return [() => this.give(closed), () => this.closedFiles.dropFirst()];
    const restated = firstOf(this.restated);
    if (restated !== undefined) return [() => this.publish(restated), () => this.restated.delete(restated)];
    return [() => undefined, () => undefined];
  }

  private give(path: string): void {
    const { report, formulas } = this.queryFor(path).get();
    this.inventory.record(path, formulas);
    if (report === (this.given.get(path) ?? NOTHING)) return;
    if (report.open || report.reported.length > 0) this.given.set(path, report);
    else this.given.delete(path);
    const causes = report.causes?.filter((cause) => cause !== undefined) ?? [];
    for (const other of this.causes.record(path, causes)) this.restated.add(other);
    this.restated.delete(path);
    this.publish(path);
  }

  /** An open file shows each of its findings. A closed one shows a cause once, and only if it is the first with it. */
  private publish(path: string): void {
    const report = this.given.get(path) ?? NOTHING;
    const { causes = [], open } = report;
    const told = new Set<string>();
    const reported = report.reported.flatMap((found, index) => {
      const cause = causes[index];
      if (cause === undefined) return found;
      const isFirst = !told.has(cause) && this.causes.firstFileOf(cause) === path;
      told.add(cause);
      if (isFirst) return { ...found, message: found.message + this.causes.remarkOn(cause) };
      return open ? found : [];
    });
    this.listener.onReport(path, { reported, open });
  }
}
