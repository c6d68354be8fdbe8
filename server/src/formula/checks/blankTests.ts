import { finding, replaceWith, type Finding } from '../../base/finding';
import { slice } from '../../base/span';
import { sameName, shortened } from '../../base/words';
import type { Analysis } from '../analysis';
import { sourceOf } from '../syntax/source';
import { nameSpan, unwrapped, type Binary, type Call, type Node } from '../syntax/tree';
import { isSameResidue, residueOf, type Residue } from './residue';

const NULL_TWINS = new Map([
  ['ISNULL', 'ISBLANK'],
  ['NULLVALUE', 'BLANKVALUE'],
]);
const TESTS = ['ISBLANK', 'ISNULL'];
const SUBSTITUTIONS = ['BLANKVALUE', 'NULLVALUE'];
const EQUALITIES = new Map([
  ['=', true],
  ['==', true],
  ['<>', false],
  ['!=', false],
]);
const NUMBERS_AND_DATES = ['Number', 'Date', 'DateTime', 'Time'];
const IN_THE_ENGINE = 'in Salesforce’s open-source engine, which the preview follows';
const LONGEST_QUOTED = 60;
// Each test costs a pass over the formula.
const MOST_TOKENS = 4000;

/** The same field, as it stands or inside the same calls of one argument. */
function isSame(node: Node, tested: Node): boolean {
  const a = unwrapped(node);
  const b = unwrapped(tested);
  if (a.kind === 'reference' && b.kind === 'reference') return sameName(a.path, b.path);
  if (a.kind !== 'call' || b.kind !== 'call') return a === b;
  return a === b || (a.name === b.name && a.args.length === 1 && b.args.length === 1 && isSame(a.args[0], b.args[0]));
}

/**
 * Whether it matters that `blind` calls miss a blank in `tested`: the formula is worked out for that blank as
 * it runs, and as it would if they saw it. `reads` is what the blank is read as.
 */
function matters({ tree, tokens }: Analysis, tested: Node, reads: Residue, blind: readonly string[]): boolean {
  if (tokens.length > MOST_TOKENS) return true;
  const residue = (seesBlank: (name: string) => boolean): Residue =>
    residueOf(tree, (node, rest) => {
      if (isSame(node, tested)) return reads;
      if (node.kind !== 'call' || node.args.length === 0 || !isSame(node.args[0], tested)) return undefined;
      if (TESTS.includes(node.name)) return seesBlank(node.name);
      if (!SUBSTITUTIONS.includes(node.name) || node.args.length < 2) return undefined;
      return seesBlank(node.name) ? rest(node.args[1]) : reads;
    });
  return !isSameResidue(
    residue((name) => !blind.includes(name)),
    residue(() => true),
  );
}

/** Text to the open-source engine, though an org may know that a lookup or a picklist's text can be null. */
function mayBeNull(text: Node): boolean {
  if (text.kind === 'call') return ['TEXT', 'PRIORVALUE'].includes(text.name);
  return text.kind === 'reference' && Boolean(text.resolution?.field?.relationship);
}

/** Merge fields, flows and Skuid have their own ways with null. */
function followsEngine({ context: { host, dialect } }: Analysis): boolean {
  return !dialect.convertsValues && !host.isMergeField && !host.convertsFreely;
}

function nullTestOnText(call: Call, tested: Node, analysis: Analysis): Finding | undefined {
  const twin = NULL_TWINS.get(call.name);
  // An empty merge field is null: Salesforce's own templates rely on that.
  if (!twin || tested.type !== 'Text' || analysis.context.host.isMergeField) return undefined;
  // A record's own id is tested as a matter of form.
  if (tested.kind === 'reference' && tested.resolution?.field?.declared === 'Id') return undefined;
  if (!matters(analysis, tested, '', [...NULL_TWINS.keys()])) return undefined;
  const fix = replaceWith(nameSpan(call), twin);
  if (!mayBeNull(tested)) {
    const message = `Text is never null, so ${call.name} does not see it as empty. Use ${twin}.`;
    return finding('formula/isnull-on-text', nameSpan(call), message, fix);
  }
  if (!followsEngine(analysis)) return undefined;
  const message = `${call.name} never sees ${sourceOf(analysis.text, tested, LONGEST_QUOTED)} as empty ${IN_THE_ENGINE}: it counts as text. Use ${twin}.`;
  return finding('formula/doubtful-null-test', nameSpan(call), message, fix);
}

function blankTestOnZero(call: Call, tested: Node, analysis: Analysis): Finding | undefined {
  if (analysis.context.blanks !== 'zero' || tested.kind !== 'reference' || tested.type !== 'Number') return undefined;
  if (!matters(analysis, tested, 0, [...TESTS, ...SUBSTITUTIONS])) return undefined;
  const message = `Blanks are treated as zeros here, so ${call.name} never sees ${tested.path} as blank. Set formulaTreatBlanksAs to BlankAsBlank.`;
  return finding('formula/blank-as-zero', call, message);
}

/** Only text can be compared with NULL. For other values the answer is itself null, as in SQL. */
export function comparisonWithNull(node: Binary, analysis: Analysis): Finding[] {
  const isEquality = EQUALITIES.get(node.operator);
  if (isEquality === undefined || !followsEngine(analysis)) return [];
  const left = unwrapped(node.left);
  const right = unwrapped(node.right);
  if (left.kind !== 'null' && right.kind !== 'null') return [];
  const tested = left.kind === 'null' ? right : left;
  if (!NUMBERS_AND_DATES.includes(tested.type)) return [];
  // ISBLANK would not see such a number as blank either.
  if (isEquality && tested.type === 'Number' && analysis.context.blanks === 'zero') return [];
  const blankTest = `ISBLANK(${slice(analysis.text, tested)})`;
  const certain = isEquality ? blankTest : `NOT(${blankTest})`;
  const message = `${sourceOf(analysis.text, node, LONGEST_QUOTED)} is never true ${IN_THE_ENGINE}: a number or date cannot be compared with NULL. Use ${shortened(certain, LONGEST_QUOTED)}.`;
  return [finding('formula/doubtful-null-test', node, message, replaceWith(node, certain))];
}

/** A test for blank that can never be true, where the formula would give something else if it could. */
export function blindBlankTest(call: Call, analysis: Analysis): Finding[] {
  if (call.args.length === 0 || !(TESTS.includes(call.name) || SUBSTITUTIONS.includes(call.name))) return [];
  const tested = unwrapped(call.args[0]);
  const found = nullTestOnText(call, tested, analysis) ?? blankTestOnZero(call, tested, analysis);
  return found ? [found] : [];
}
