import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver/node';
import { DRAFT_SCHEME, STATUS_CHANGED, type Status } from '../protocol';
import type { LiveFindings } from '../service';
import type { Session } from './session';

// Work that is over sooner, as after a keystroke, shows no progress.
const PROGRESS_EVERY_MS = 300;

type Counts = Pick<Status, 'errors' | 'warnings' | 'hints'>;

const KINDS = ['errors', 'warnings', 'hints'] as const;

function countsOf(diagnostics: Diagnostic[]): Counts {
  const count = (wanted: DiagnosticSeverity): number =>
    diagnostics.filter(({ severity }) => severity === wanted).length;
  return {
    errors: count(DiagnosticSeverity.Error),
    warnings: count(DiagnosticSeverity.Warning),
    hints: count(DiagnosticSeverity.Information),
  };
}

/** Tells a client with a status item how far the check is, and what it has found. */
export class StatusReporter {
  private readonly ofFiles = new Map<string, Counts>();
  private readonly totals: Counts = { errors: 0, warnings: 0, hints: 0 };
  private workedMs = 0;
  private lastSent = '';

  constructor(
    private readonly session: Session,
    private readonly live: LiveFindings,
  ) {}

  published(path: string, diagnostics: Diagnostic[]): void {
    // A formula's own tab repeats the findings of its file.
    if (path.startsWith(`${DRAFT_SCHEME}:`)) return;
    const counts = countsOf(diagnostics);
    for (const kind of KINDS) this.totals[kind] += counts[kind] - (this.ofFiles.get(path)?.[kind] ?? 0);
    if (diagnostics.length > 0) this.ofFiles.set(path, counts);
    else this.ofFiles.delete(path);
  }

  worked(ms: number): void {
    this.workedMs += ms;
    if (this.workedMs >= PROGRESS_EVERY_MS) this.send(this.live.progress);
  }

  rested(): void {
    this.send(undefined);
  }

  private send(progress: Status['progress']): void {
    this.workedMs = 0;
    const { fileCount, formulaCount } = this.live.inventory;
    const status: Status = { progress, files: fileCount, formulas: formulaCount, ...this.totals };
    const written = JSON.stringify(status);
    if (!this.session.options.hasCommands || written === this.lastSent) return;
    this.lastSent = written;
    void this.session.connection.sendNotification(STATUS_CHANGED, status);
  }
}
