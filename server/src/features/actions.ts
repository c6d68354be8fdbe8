import type { Finding, Fix } from '../base/finding';
import type { Span } from '../base/span';
import { counted, grouped } from '../base/words';
import { lengthLimit } from '../formula/check';
import type { Document, Formula } from '../languages/document';
import { silencingFix } from './silence';

export interface QuickFix extends Fix {
  finding: Finding;
  isPreferred: boolean;
}

export function quickFixesAt(document: Document, findings: Finding[], range: Span): QuickFix[] {
  return findings
    .filter(({ span: at }) => at.start <= range.end && range.start <= at.end)
    .flatMap((finding) => {
      const silence = finding.severity === 'error' ? undefined : silencingFix(document, finding);
      return [...finding.fixes, ...(silence ? [silence] : [])].map((fix) => ({
        ...fix,
        finding,
        isPreferred: fix === finding.fixes[0],
      }));
    });
}

/** A plain default such as `false` needs no lens, and nor does a merge field that is only a name. */
function deservesLens(formula: Formula): boolean {
  const { host } = formula.site.context;
  if (host.isMergeField) return formula.analysis.tree.kind !== 'reference' && !formula.isEmpty;
  return !host.isMostlyConstant || !('value' in formula.analysis.tree);
}

function lengthLabel({ site }: Formula): string {
  const { length } = site.source.text.trim();
  const limit = lengthLimit(site.context);
  return limit === Infinity ? counted(length, 'character') : `${grouped(length)} of ${grouped(limit)} characters`;
}

export function lensesOf({ formulas }: Document): { key: string; span: Span; length: string }[] {
  return formulas
    .filter(deservesLens)
    .map((formula) => ({ key: formula.key, span: formula.site.anchor, length: lengthLabel(formula) }));
}
