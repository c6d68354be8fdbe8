// A raw & or < in XML, which is how anyone types a formula.
import { groupBy } from '../base/collections';
import type { Finding } from '../base/finding';
import { slice, span, type Span, type TextEdit } from '../base/span';
import { grouped } from '../base/words';
import type { Document, Formula } from '../languages/document';
import { standsInText } from '../xml/tags';

const ENTITIES = ['&amp;', '&lt;', '&gt;', '&quot;', '&apos;'];
const STARTED_REFERENCE = /^&#x?[\da-f]*$/i;

/** An entity that XML lacks, such as `&eacute;`, has the same rule, but only its writer knows what it should be. */
function isRawCharacter({ xml }: Document, { rule, span: at }: Finding): boolean {
  return rule === 'xml/unescaped' && !xml?.unknownEntities.some(({ start }) => start === at.start);
}

/** None where the nesting is in doubt, since a `<` may then be meant as a tag. */
function rawCharactersOf(document: Document): Finding[] {
  const { xml } = document;
  if (!xml || xml.breakage) return [];
  return xml.findings.filter((found) => isRawCharacter(document, found));
}

function escapesOf(findings: Finding[]): TextEdit[] {
  return findings.flatMap(({ fixes }) => fixes[0].edits);
}

function joined(findings: Finding[]): Finding {
  const [first] = findings;
  const count = grouped(findings.length);
  const message = `${first.message} This formula has ${count} places to escape.`;
  return { ...first, message, fixes: [{ title: `Escape all ${count} in this formula`, edits: escapesOf(findings) }] };
}

/** The raw characters of one formula are one finding, with one fix. */
export function withEscapesJoined(document: Document, findings: Finding[]): Finding[] {
  const raw = new Set(findings.filter((found) => isRawCharacter(document, found)));
  if (raw.size < 2) return findings;
  const byFormula = groupBy(raw, (found) => document.formulaAt(found.span.start));
  const told = [...byFormula].flatMap(([formula, own]) => (formula && own.length > 1 ? joined(own) : own));
  return [...told, ...findings.filter((found) => !raw.has(found))];
}

/** For Fix All. It leaves a `<` that may be a tag in the making. */
export function escapeAll(document: Document): TextEdit[] {
  const { text } = document;
  const isText = ({ span: { start } }: Finding): boolean =>
    text[start] !== '<' || standsInText(text, start) || document.formulaAt(start) !== undefined;
  return escapesOf(rawCharactersOf(document).filter(isText));
}

function isInQuotes({ site, analysis }: Formula, offset: number): boolean {
  const inner = site.source.fromSource(offset);
  return analysis.tokens.some(({ kind, start, end }) => kind === 'text' && start < inner && inner < end);
}

/** Whether more typing could make `&amp;`, a comment or CDATA of it. `typed` runs from the character to the cursor. */
function mayBecomeMarkup(typed: string, formula: Formula, offset: number): boolean {
  if (typed.startsWith('<')) return (typed === '<' || typed.startsWith('<!')) && !isInQuotes(formula, offset);
  const last = typed.replace(/^&&/, '&');
  return STARTED_REFERENCE.test(last) || ENTITIES.some((entity) => entity.startsWith(last));
}

/** Escapes what was just typed or pasted into a formula. `isWaiting` tells that the next key decides about more. */
export function escapeTyped(document: Document, typed: Span): { edits: TextEdit[]; isWaiting: boolean } {
  const ready: Finding[] = [];
  let isWaiting = false;
  for (const found of rawCharactersOf(document)) {
    const { start, end } = found.span;
    const formula = typed.start < end && start < typed.end && document.formulaAt(start);
    if (!formula) continue;
    if (mayBecomeMarkup(slice(document.text, span(start, typed.end)), formula, start)) isWaiting = true;
    else ready.push(found);
  }
  return { edits: escapesOf(ready), isWaiting };
}
