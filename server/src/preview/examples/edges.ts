// The examples that people forget to try: an #Error!, a boundary, and a blank.
import { isCall, isComparison, isOrdering } from '../../formula/logic';
import { sourceOf } from '../../formula/syntax/source';
import { childrenOf, type Binary } from '../../formula/syntax/tree';
import { constantOf } from '../../formula/usage';
import { typeOfValue } from '../../formula/values';
import { lastName } from '../../localTime/names';
import { SCALES, stepOf } from './amounts';
import { cluesIn } from './clues';
import type { Gathering } from './gathering';
import { all, type Need, type Needs } from './needs';
import { LONGEST_IN_A_NAME } from './outcomes';
import type { Place } from './places';
import type { Work } from './search';
import type { Candidate, Space, Variable } from './space';

const MOST_ERRORS = 3;
const MOST_PLACES_TRIED = 12;
const MOST_BOUNDARIES = 3;
const MOST_BLANKS = 2;
const MOST_RECORDS_BLANKED = 4;
const SHARE_OF_AN_EDGE = 1 / 30;

/** These fail for numbers and dates that any record may hold. */
const FAIL_FOR_AMOUNTS = ['DATE', 'MOD', 'LN', 'LOG'];
/** These fail for text in an unexpected form, which the org may never hold. */
const FAIL_FOR_TEXT = ['VALUE', 'DATEVALUE', 'DATETIMEVALUE', 'TIMEVALUE'];
const NEVER_BLANK = /^(Id|Name|(Created|LastModified)(Date|ById)|OwnerId|\$?RecordType(Id|\..*))$/i;

function failureAt(place: Place, needs: Needs): Need | undefined {
  const { node, unit } = place;
  if (node.kind === 'binary' && node.operator === '/') {
    if (constantOf(node.right)) return undefined;
    return all(needs.level({ node: node.right, unit }, 0), needs.fails(place));
  }
  if (isCall(node, ...FAIL_FOR_AMOUNTS, 'SQRT')) return needs.fails(place);
  const argument = childrenOf(node).at(0);
  const readsText = isCall(node, ...FAIL_FOR_TEXT) && argument?.kind === 'reference' && argument.type === 'Text';
  return readsText ? needs.fails(place) : undefined;
}

function hasNegative({ variables }: Space, candidate: Candidate): boolean {
  return variables.some(({ type, slot }) => type === 'Number' && candidate[slot]?.startsWith('-'));
}

/** A sum is zero when its terms are, far more often than when one cancels the others. */
function withZeroDivisor({ node, unit }: Place, space: Space, candidate: Candidate): Candidate {
  if (node.kind !== 'binary') return candidate;
  const terms = cluesIn(space, [{ node: node.right, unit }]).variables.filter(({ type }) => type === 'Number');
  return terms.reduce((zeroed, { slot }) => zeroed.with(slot, '0'), candidate);
}

/** Text that is put together from a blank date is no date. */
function findErrorOfBlank(gathering: Gathering, start: Candidate): void {
  const { finder } = gathering;
  const blanked = finder.space.variables
    .filter(mayBeBlank)
    .find(({ slot }) => !finder.isSpent && finder.resultKey(start.with(slot, '')) === 'error');
  if (blanked) gathering.add('error', `Fails with ${blanked.name} blank`, start.with(blanked.slot, ''), blanked);
}

export function* findErrors(gathering: Gathering, places: readonly Place[]): Work<void> {
  const { finder } = gathering;
  const { needs, space } = finder;
  const start = gathering.found.at(0)?.candidate ?? space.start;
  const seen = new Set<string>();
  let count = 0;
  for (const place of places) {
    if (count >= MOST_ERRORS || seen.size >= MOST_PLACES_TRIED || finder.isSpent) break;
    const failure = failureAt(place, needs);
    const source = failure && sourceOf(place.unit.analysis.text, place.node, LONGEST_IN_A_NAME);
    if (!failure || !source || seen.has(source)) continue;
    seen.add(source);
    const goal = all(...place.reached(), failure);
    let found = yield* finder.searchFor(goal, SHARE_OF_AN_EDGE).from(start);
    if (found && hasNegative(space, found))
      found = yield* finder.searchFor(goal, SHARE_OF_AN_EDGE).from(withZeroDivisor(place, space, start));
    if (!found || finder.resultKey(found) !== 'error') continue;
    const isOdd = isCall(place.node, ...FAIL_FOR_TEXT, 'SQRT') || hasNegative(space, found);
    if (gathering.add(isOdd ? 'oddError' : 'error', `Fails in ${source}`, found)) count++;
  }
  const readsText = places.some(({ node }) => isCall(node, ...FAIL_FOR_TEXT));
  if (readsText && finder.resultKey(start) !== 'error') findErrorOfBlank(gathering, start);
}

/** The nearest record on the other side of the comparison, if it gives another result. */
function pastBoundary(
  { finder }: Gathering,
  place: Place,
  variables: Variable[],
  on: Candidate,
): Candidate | undefined {
  const { space } = finder;
  const compare = space.program.runnerOf(place);
  const sideOf = (candidate: Candidate): string => JSON.stringify(compare(space.frameOf(candidate)));
  for (const variable of variables) {
    const written = on[variable.slot] ?? '';
    const type = typeOfValue(variable.valueOf(written) ?? null);
    // A datetime's boundary is gone before anyone can try it.
    const scale = type === 'Number' || type === 'Date' ? SCALES[type] : undefined;
    const position = scale?.positionOf(written);
    if (!scale || position === undefined) continue;
    const step = type === 'Date' ? 1 : stepOf(variable);
    const past = [position + step, position - step]
      .map((next) => on.with(variable.slot, scale.write(next)))
      .find((candidate) => sideOf(candidate) !== sideOf(on));
    const result = past && finder.resultKey(past);
    if (result !== undefined && result !== 'error' && result !== finder.resultKey(on)) return past;
  }
  return undefined;
}

export function* findBoundaries(gathering: Gathering, places: readonly Place[]): Work<void> {
  const { finder } = gathering;
  const { needs, space } = finder;
  const isOwnOrdering = ({ node, unit }: Place): boolean =>
    unit === space.program.whole.unit && isComparison(node) && isOrdering(node.operator);
  let count = 0;
  for (const place of places.filter(isOwnOrdering).slice(0, MOST_PLACES_TRIED)) {
    if (count >= MOST_BOUNDARIES || finder.isSpent) return;
    const { unit } = place;
    const { left, right } = place.node as Binary;
    const level = needs.level({ node: left, unit }, { node: right, unit });
    const start = gathering.found.find(({ kind }) => kind === 'fires')?.candidate ?? space.start;
    const on = yield* finder.searchFor(all(...place.deciding(), level), SHARE_OF_AN_EDGE).from(start);
    const past = on && pastBoundary(gathering, place, level.clues.variables, on);
    if (!on || !past || finder.outcomeOf(on).error !== undefined) continue;
    const source = sourceOf(unit.analysis.text, place.node, LONGEST_IN_A_NAME);
    gathering.add('boundary', `On the boundary of ${source}`, on, place.node);
    gathering.add('boundary', `Across the boundary of ${source}`, past, place.node);
    count++;
  }
}

function mayBeBlank({ name, type, isGlobal, isPinned, binding }: Variable): boolean {
  if (isGlobal || isPinned || type === 'Checkbox' || binding.input.fromOrg) return false;
  return !NEVER_BLANK.test(name) && !NEVER_BLANK.test(lastName(name).replace(/^Name$/i, ''));
}

/** A blank number or date surprises more than blank text does, so those come first, and text only if none is shown. */
export function* findBlanks(gathering: Gathering): Work<void> {
  const { finder } = gathering;
  const records = gathering.found
    .filter(({ kind }) => kind !== 'error' && kind !== 'oddError')
    .slice(0, MOST_RECORDS_BLANKED);
  const variables = finder.space.variables.filter(mayBeBlank);
  const amountsFirst = [
    ...variables.filter(({ type }) => SCALES[type]),
    ...variables.filter(({ type }) => !SCALES[type]),
  ];
  let count = 0;
  for (const variable of amountsFirst) {
    if (count >= MOST_BLANKS || finder.isSpent) return;
    const { slot, name } = variable;
    const blanks = gathering.found.flatMap(({ candidate }) =>
      variables.filter((other) => candidate[other.slot] === ''),
    );
    if (blanks.includes(variable) || (blanks.length > 0 && !SCALES[variable.type])) continue;
    for (const { candidate } of records) {
      const blank = candidate.with(slot, '');
      const result = finder.resultKey(blank);
      if (result === undefined || result === finder.resultKey(candidate)) continue;
      if (gathering.add('blank', `With ${name} blank`, blank, variable)) count++;
      break;
    }
    yield;
  }
}
