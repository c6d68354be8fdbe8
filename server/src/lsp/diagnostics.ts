import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver/node';
import type { ReportedFinding } from '../protocol';
import type { FileReport, LiveFindings } from '../service';
import type { Session } from './session';
import { StatusReporter } from './status';
import { isReportedByNeighbour } from './xmlNeighbour';

// Background work pauses this often, which bounds how long a keystroke waits for it.
const SLICE_MS = 8;
// A pause makes a check start again, so the file that the user is waiting for gets longer.
const EDIT_SLICE_MS = 100;
// What follows from a change waits for quiet, so that a branch switch or a burst of typing is one batch.
const QUIET_MS = 150;
const LONGEST_WAIT_MS = 1500;
const EDITORS_OWN_RULES = ['pack/syntax', 'pack/script-syntax'];

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

export function toDiagnostic({
  line,
  column,
  endLine,
  endColumn,
  severity,
  rule,
  message,
}: ReportedFinding): Diagnostic {
  const range = {
    start: { line: line - 1, character: column - 1 },
    end: { line: endLine - 1, character: endColumn - 1 },
  };
  return { range, severity: SEVERITIES[severity], code: rule, source: 'metasmith', message };
}

/** The page comes from the extension, so it needs no network and is about this release. */
function linkToRule(diagnostic: Diagnostic): void {
  const query = encodeURIComponent(JSON.stringify([diagnostic.code]));
  diagnostic.codeDescription = { href: `command:metasmith.showRule?${query}` };
}

/** Decides when the findings are brought up to date, and publishes them: an edited file's at once, the rest later. */
export class Diagnostics {
  readonly live: LiveFindings;
  private readonly status: StatusReporter;
  private readonly ofOpenFiles = new Map<string, FileReport>();
  private isScheduled = false;
  private quietTimer: NodeJS.Timeout | undefined;
  /** Since when background work has been put off, if it has not caught up since. */
  private waitingSince: number | undefined;
  private waiters: (() => void)[] = [];

  constructor(private readonly session: Session) {
    this.live = session.service.keepFindingsLive({
      onWork: () => this.schedule(),
      onReport: (path, report) => this.publish(path, report),
    });
    this.status = new StatusReporter(session, this.live);
  }

  /** More changes are likely to follow this one. */
  awaitQuiet(): void {
    this.waitingSince ??= performance.now();
    const left = this.waitingSince + LONGEST_WAIT_MS - performance.now();
    if (left <= 0) return;
    clearTimeout(this.quietTimer);
    this.quietTimer = setTimeout(
      () => {
        this.quietTimer = undefined;
        this.schedule();
      },
      Math.min(QUIET_MS, left),
    );
  }

  /** Resolves once every file's findings are up to date and published. */
  settled(): Promise<void> {
    this.schedule();
    return new Promise((resolve) => this.waiters.push(resolve));
  }

  schedule(): void {
    if (this.isScheduled || !this.session.isInitialized) return;
    this.isScheduled = true;
    setImmediate(() => {
      this.work();
      this.isScheduled = false;
      if (this.hasWorkNow) this.schedule();
      else if (!this.live.hasWork) this.rest();
    });
  }

  private get hasWorkNow(): boolean {
    return this.live.hasEdits || (this.quietTimer === undefined && this.live.hasWork);
  }

  private work(): void {
    const start = performance.now();
    const deadline = start + SLICE_MS;
    while (this.hasWorkNow && performance.now() < deadline) {
      try {
        this.live.advance(this.live.hasEdits ? EDIT_SLICE_MS : SLICE_MS);
      } catch (error) {
        this.session.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
      }
    }
    if (this.live.hasWork) this.status.worked(performance.now() - start);
  }

  private rest(): void {
    this.status.rested();
    this.waitingSince = undefined;
    this.session.service.releaseTexts();
    for (const resolve of this.waiters.splice(0)) resolve();
  }

  /** For when the findings are the same, but what others report is not. */
  publishOpenFilesAgain(): void {
    for (const [path, report] of this.ofOpenFiles) this.publish(path, report);
    this.schedule();
  }

  private publish(path: string, report: FileReport): void {
    const { connection, uris, options } = this.session;
    const { reported, open } = report;
    if (open) this.ofOpenFiles.set(path, report);
    else this.ofOpenFiles.delete(path);
    const isEchoed = ({ rule }: ReportedFinding): boolean =>
      (open !== undefined && options.checksSyntax === true && EDITORS_OWN_RULES.includes(rule)) ||
      isReportedByNeighbour(this.session, path, rule);
    const diagnostics = reported.filter((found) => !isEchoed(found)).map(toDiagnostic);
    if (options.hasCommands) diagnostics.forEach(linkToRule);
    this.status.published(path, diagnostics);
    void connection.sendDiagnostics({ uri: uris.uriOf(path), version: open?.version, diagnostics });
  }
}
