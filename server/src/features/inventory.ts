import { detached } from '../base/strings';
import { shortened } from '../base/words';
import type { Host } from '../formula/host';
import type { Document } from '../languages/document';
import { FORMULA_HOSTS } from '../metadata/formulaHosts';
import type { ListedFormula } from '../protocol';

const EXCERPT_LENGTH = 160;
const NONE: readonly ListedFormula[] = [];

function excerptOf(text: string): string {
  const head = text.trimStart().slice(0, 4 * EXCERPT_LENGTH);
  return detached(shortened(head.replace(/\s+/g, ' ').trim(), EXCERPT_LENGTH));
}

/** A noun may go on to tell which variant it is, as in "a flow that no record’s change starts". */
function kindOf(host: Host): string {
  const general = FORMULA_HOSTS.find(({ id }) => id === host.id) ?? host;
  return general.noun;
}

/** Without positions, so that the list stays equal when text moves, and with nothing that keeps the file's text alive. */
export function listedFormulasOf({ formulas }: Document): readonly ListedFormula[] {
  if (formulas.length === 0) return NONE;
  return formulas
    .filter(({ isEmpty }) => !isEmpty)
    .map(({ key, site: { object, context, source } }) => ({
      key: detached(key),
      object,
      host: kindOf(context.host),
      excerpt: excerptOf(source.text),
    }));
}

/** The files that have been checked, and their formulas. */
export class Inventory {
  private readonly formulasByPath = new Map<string, readonly ListedFormula[]>();
  formulaCount = 0;

  get fileCount(): number {
    return this.formulasByPath.size;
  }

  /** Without `formulas`, the file is no longer checked. */
  record(path: string, formulas: readonly ListedFormula[] | undefined): void {
    this.formulaCount += (formulas?.length ?? 0) - (this.formulasByPath.get(path)?.length ?? 0);
    if (formulas) this.formulasByPath.set(path, formulas);
    else this.formulasByPath.delete(path);
  }

  filesWithFormulas(): [path: string, formulas: readonly ListedFormula[]][] {
    return [...this.formulasByPath].filter(([, formulas]) => formulas.length > 0);
  }
}
