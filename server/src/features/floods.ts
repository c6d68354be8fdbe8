// Keeps a file's list of findings readable: floods are folded, and what is still too long is cut.
import { groupBy } from '../base/collections';
import { finding, withSeverity, type Finding, type Fix } from '../base/finding';
import { LIMITS } from '../base/limits';
import { slice, span, type Span, type TextEdit } from '../base/span';
import { counted, grouped, listed, shortened } from '../base/words';
import type { Document } from '../languages/document';
import type { QuickFix } from './actions';

export interface ShownFinding extends Finding {
  /** How many findings it stands for, if it is a folded flood, the first of one cause, or the note of a cut. */
  count?: number;
  /** The other files that have its cause. */
  otherFiles?: string[];
}

// Spread over the flood, since neighbours are much alike.
const EXAMPLES_AT = [1 / 3, 2 / 3, 1];
const EXAMPLE_LENGTH = 60;
const RANKS = { error: 0, warning: 1, info: 2 };
const NOUNS = { error: 'error', warning: 'warning', info: 'hint' };

function bySeverity(a: Finding, b: Finding): number {
  return RANKS[a.severity] - RANKS[b.severity];
}

function byPlace(a: { span: Span }, b: { span: Span }): number {
  return a.span.start - b.span.start;
}

function remedyOf({ fixes }: Finding): 'none' | 'removal' | 'change' {
  if (fixes.length === 0) return 'none';
  return fixes[0].edits.every(({ text }) => text === '') ? 'removal' : 'change';
}

/**
 * Equal for findings of one rule and severity that one can stand for. The remedy keeps a few likely slips apart from a
 * flood of leftovers. Errors must also be about the same text, unless all that each needs is to be removed.
 */
function kindOf(document: Document, found: Finding): string {
  const remedy = remedyOf(found);
  if (found.severity !== 'error' || remedy === 'removal') return remedy;
  const formula = remedy === 'none' ? document.formulaAt(found.span.start)?.key : undefined;
  const replacement = found.fixes.at(0)?.edits.map(({ text }) => text);
  return JSON.stringify([formula, found.subject, slice(document.text, found.span), replacement]);
}

/** Safe only where no finding offers a choice, all write the same text, and no two edits collide. */
function fixForAll(flood: Finding[]): Fix[] {
  if (flood.some(({ fixes }) => fixes.length !== 1)) return [];
  const all = flood.flatMap(({ fixes }) => fixes[0].edits).sort(byPlace);
  const edits: TextEdit[] = [];
  for (const edit of all) {
    const last = edits.at(-1);
    if (edit.text !== all[0].text || edit.span.start === edit.span.end) return [];
    if (last && edit.span.start < last.span.end) return [];
    // Thousands of removed lines in a row are one edit.
    if (edit.text === '' && last?.span.end === edit.span.start) last.span = span(last.span.start, edit.span.end);
    else edits.push({ ...edit });
  }
  return [{ title: `${flood[0].fixes[0].title}, in all ${grouped(flood.length)} places`, edits }];
}

function example({ text, lines }: Document, { span: at }: Finding): string {
  const covered = shortened(slice(text, at).trim().replace(/\s+/g, ' '), EXAMPLE_LENGTH);
  const line = `line ${lines.positionAt(at.start).line + 1}`;
  return covered ? `${covered} (${line})` : line;
}

function folded(document: Document, flood: Finding[]): ShownFinding {
  const [first] = flood;
  const picks = EXAMPLES_AT.map((share) => flood[Math.floor(share * (flood.length - 1))]);
  const examples = new Set(picks.map((found) => example(document, found)));
  const all = counted(flood.length, NOUNS[first.severity]);
  const message = `${first.message} This file has ${all} of this kind, such as ${listed([...examples])}.`;
  return { ...first, message, fixes: fixForAll(flood), count: flood.length };
}

function withFloodsFolded(document: Document, findings: readonly Finding[]): ShownFinding[] {
  const isFlood = (group: Finding[]): boolean => group.length > LIMITS.findingsOfOneKind;
  const ofRules = groupBy(findings, ({ rule, severity }) => `${rule} ${severity}`);
  return [...ofRules.values()].flatMap((ofRule) => {
    if (!isFlood(ofRule)) return ofRule;
    const kinds = groupBy(ofRule, (found) => kindOf(document, found));
    return [...kinds.values()].flatMap((group) => (isFlood(group) ? folded(document, group) : group));
  });
}

/** As grave as the worst that it stands for, so that it never changes whether a check passes. */
function cutNote(leftOut: ShownFinding[], at: Span): ShownFinding {
  const count = leftOut.reduce((sum, found) => sum + (found.count ?? 1), 0);
  const message = `This list was cut: ${grouped(count)} more findings in this file are left out. Fix some to see them.`;
  return { ...withSeverity(leftOut[0].severity, finding('file/limit', at, message)), count };
}

/** What the user gets to see of a file's findings, in the order of the text. */
export function shown(document: Document, findings: readonly Finding[]): ShownFinding[] {
  if (findings.length <= LIMITS.findingsOfOneKind) return findings.toSorted(byPlace);
  const all = withFloodsFolded(document, findings.toSorted(byPlace)).sort(bySeverity);
  if (all.length <= LIMITS.findingsPerFile) return all.sort(byPlace);
  // The note takes the last place, since VS Code has the same limit.
  const room = LIMITS.findingsPerFile - 1;
  const kept = all.slice(0, room).sort(byPlace);
  return [...kept, cutNote(all.slice(room), span(kept[room - 1].span.end))];
}

/** The fixes that mend a whole flood. None is preferred, so that Auto Fix never makes so large a change. */
export function floodFixesAt(findings: readonly ShownFinding[], range: Span): QuickFix[] {
  return findings
    .filter(({ count, span: at }) => count !== undefined && at.start <= range.end && range.start <= at.end)
    .flatMap((found) => found.fixes.map((fix) => ({ ...fix, finding: found, isPreferred: false })));
}
