// The examples of a condition's two outcomes, and of each branch.
import { sameName } from '../../base/words';
import { choiceOf, negatedIn, type Branch, type Choice } from '../../formula/logic';
import type { FormulaSite } from '../../formula/site';
import { sourceOf } from '../../formula/syntax/source';
import type { Node } from '../../formula/syntax/tree';
import type { Finder } from './finder';
import type { Found, Gathering } from './gathering';
import type { Move } from './moves';
import { all, type Need } from './needs';
import type { Place } from './places';
import type { Work } from './search';
import type { Candidate } from './space';

export const LONGEST_IN_A_NAME = 48;
const OF_A_CHECKBOX = { fires: 'True', passes: 'False' };

/** How likely a user is to get past a rule in this way: by filling in the field that it complains about, above all. */
function appeal({ variable, candidate }: Move, blocked: Candidate, site: FormulaSite): number {
  const { name, slot, isGlobal, binding } = variable;
  if (isGlobal) return 0;
  if (/^(RecordType|\$RecordType)/i.test(name) || binding.input.fromOrg) return 1;
  if (candidate[slot] === '') return 2;
  const isComplainedOf = sameName(name, site.complaint?.field ?? '');
  return 3 + Number(isComplainedOf) + 2 * Number(blocked[slot] === '');
}

/** The blocked record with one input changed, so that the difference shows what the rule wants. */
function mended(finder: Finder, goal: Need, blocked: Candidate, site: FormulaSite): Move | undefined {
  const search = finder.searchFor(goal);
  const tried = new Set<number>();
  let best: Move | undefined;
  // A rule mostly says first whom it is for, and last what it wants.
  for (const { clues } of search.failedTests(blocked).reverse()) {
    for (const variable of clues.variables.filter(({ slot }) => !tried.has(slot))) {
      if (search.isSpent) return best;
      for (const move of finder.moves.of(variable, clues, blocked)) {
        const outcome = finder.outcomeOf(move.candidate);
        if (search.isSpent) break;
        if (outcome.error !== undefined || outcome.value === true) continue;
        tried.add(variable.slot);
        if (!best || appeal(move, blocked, site) > appeal(best, blocked, site)) best = move;
        break;
      }
    }
  }
  return best;
}

export function* findVerdicts(gathering: Gathering, site: FormulaSite): Work<void> {
  const { finder } = gathering;
  const { needs, space } = finder;
  const names = site.context.host.outcomes ?? OF_A_CHECKBOX;
  const blocked = yield* finder.find(needs.holds(space.program.whole, 'true'), space.start, true);
  if (blocked && finder.resultKey(blocked) === 'true') gathering.add('fires', names.fires, blocked);

  const goal = needs.holds(space.program.whole, 'notTrue');
  const change = blocked && mended(finder, goal, blocked, site);
  const passing = change?.candidate ?? (yield* finder.find(goal, space.start, true));
  if (passing && finder.resultKey(passing) !== 'true') gathering.add('passes', names.passes, passing, change?.variable);
}

function branchName({ subject, branches }: Choice, { test }: Branch, text: string): string {
  const source = (node: Node): string => sourceOf(text, node, LONGEST_IN_A_NAME);
  if (subject && test) return `When ${source(subject)} is ${source(test)}`;
  if (subject) return `When ${source(subject)} is anything else`;
  if (test) return `When ${source(test)}`;
  const lastTest = branches.findLast((branch) => branch.test)?.test;
  if (branches.length > 2 || !lastTest) return 'Otherwise';
  const negated = negatedIn(lastTest);
  return negated ? `When ${source(negated)}` : `Unless ${source(lastTest)}`;
}

/** One example for each branch that no earlier example takes. */
export function* findBranches(gathering: Gathering, places: readonly Place[]): Work<void> {
  const { finder } = gathering;
  const { needs, space } = finder;
  const visit = function* (place: Place, choice: Choice): Work<void> {
    for (const [index, branch] of choice.branches.entries()) {
      if (gathering.isFull) return;
      const inner = places.find(({ node }) => node === branch.result);
      const innerChoice = choiceOf(branch.result);
      if (inner && innerChoice) {
        yield* visit(inner, innerChoice);
        continue;
      }
      const goal = all(...place.reached(), needs.takes(choice, index, place.unit));
      const search = finder.searchFor(goal);
      if (gathering.found.some(({ candidate }: Found) => search.isMetBy(candidate))) continue;
      const found = yield* finder.find(goal, space.start);
      if (found) gathering.add('branch', branchName(choice, branch, place.unit.analysis.text), found, place.node);
    }
  };
  const results = new Set<Node>();
  for (const place of places) {
    const choice = place.unit === space.program.whole.unit ? choiceOf(place.node) : undefined;
    if (!choice) continue;
    if (!results.has(place.node)) yield* visit(place, choice);
    for (const { result } of choice.branches) results.add(result);
  }
}
