import { groupBy } from '../base/collections';
import type { Finding } from '../base/finding';
import { byCodePoint } from '../base/words';
import type { Environment } from '../languages/environment';
import { causeOf, Causes } from './causes';
import { withShown, type CheckedFile } from './check';
import type { ShownFinding } from './floods';

/** In a check of many files, holds back each finding that has a cause until all its files are known. */
export class HeldFindings {
  private readonly causes = new Causes();
  private readonly firsts = new Map<string, Finding>();

  /** Returns the findings that can be reported at once. */
  hold({ document, findings }: CheckedFile): Finding[] {
    if (!findings.some(({ cause }) => cause)) return findings;
    const causes = findings.map((found) => causeOf(document, found));
    this.causes.record(
      document.path,
      causes.filter((cause) => cause !== undefined),
    );
    for (const [index, cause] of [...causes.entries()].reverse()) {
      const isFirst = cause !== undefined && this.causes.firstFileOf(cause) === document.path;
      // A fix may hold its file's text.
      if (isFirst) this.firsts.set(cause, { ...findings[index], fixes: [] });
    }
    return findings.filter(({ cause }) => !cause);
  }

  private standingFor(cause: string, found: Finding): ShownFinding {
    const { causes } = this;
    const count = causes.placesOf(cause);
    if (count === 1) return found;
    return { ...found, message: found.message + causes.remarkOn(cause), count, otherFiles: causes.othersOf(cause) };
  }

  *release(environment: Environment): Generator<CheckedFile> {
    const byFile = groupBy(this.firsts, ([cause]) => this.causes.firstFileOf(cause) ?? '');
    for (const [path, held] of [...byFile].sort(([a], [b]) => byCodePoint(a, b))) {
      const document = environment.tryDocument(path) ?? environment.documentWith(path, '');
      const findings = held.map(([cause, found]) => this.standingFor(cause, found));
      yield { ...withShown(document, findings), isAddition: true };
    }
  }
}
