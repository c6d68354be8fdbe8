// Finds one record for a goal, within the work that is left.
import type { Outcome, Part } from '../../formula/program';
import { valueJson } from '../../formula/valueText';
import { Explanation } from '../explanation';
import { Moves } from './moves';
import { all, Needs, type Need } from './needs';
import { Search, type Work } from './search';
import type { Candidate, Space } from './space';

/** The share of all the work that one goal may take. */
const SHARE_OF_A_GOAL = 1 / 5;
/** How many parts that fail to run are mended for one goal. */
const MOST_REPAIRS = 12;

export class Finder {
  readonly needs: Needs;
  readonly moves: Moves;

  constructor(
    readonly space: Space,
    private readonly mostWork: number,
  ) {
    this.needs = new Needs(space);
    this.moves = new Moves(space, this.needs);
  }

  get isSpent(): boolean {
    return this.space.work > this.mostWork;
  }

  searchFor(goal: Need, share = SHARE_OF_A_GOAL): Search {
    const { space, mostWork } = this;
    return new Search(space, this.moves, goal, Math.min(mostWork, space.work + mostWork * share));
  }

  outcomeOf(candidate: Candidate): Outcome {
    const { space } = this;
    space.work += space.program.size;
    return space.program.run(space.frameOf(candidate));
  }

  /** Equal for records that give the same. Undefined for one that no org could hold, or whose result is unknown. */
  resultKey(candidate: Candidate): string | undefined {
    const outcome = this.outcomeOf(candidate);
    if (outcome.error === undefined) return JSON.stringify(valueJson(outcome.value));
    return outcome.unknown || outcome.isMismatch ? undefined : 'error';
  }

  private culpritAt(candidate: Candidate): Part | undefined {
    const { program } = this.space;
    const node = new Explanation(program, this.space.frameOf(candidate)).culpritIn(program.whole.node);
    return node && { ...program.whole, node };
  }

  /** A record that meets the goal with no #Error!. A result that cannot be known will do, unless it `mustBeKnown`. */
  *find(goal: Need, start: Candidate, mustBeKnown = false): Work<Candidate | undefined> {
    const repairs: Need[] = [];
    let found: Candidate | undefined = start;
    while (found && repairs.length <= MOST_REPAIRS) {
      found = yield* this.searchFor(all(goal, ...repairs)).from(found);
      if (!found) return undefined;
      const outcome = this.outcomeOf(found);
      if (outcome.error === undefined || (outcome.unknown && !mustBeKnown)) return found;
      const culprit = this.culpritAt(found);
      if (!culprit) return undefined;
      repairs.push(this.needs.runs(culprit));
    }
    return undefined;
  }
}
