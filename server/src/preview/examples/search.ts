// A local search. It takes a test that the record fails, and makes the change that passes it at the least cost to
// the others. A test counts for more each time that it is taken, so in the end another way is tried.
import { remember } from '../../base/collections';
import type { Frame } from '../../formula/values';
import type { Move, Moves } from './moves';
import type { Need, Test } from './needs';
import type { Candidate, Space } from './space';

/** Long work yields now and then, so that its caller may pause it. */
export type Work<Result> = Generator<void, Result>;

/** How often one test is taken before the search gives up. */
const MOST_TRIES = 8;
const MOST_FIRSTS_OF_A_PAIR = 24;

export class Search {
  private readonly tries = new Map<Test, number>();
  private readonly visited = new Set<string>();
  /** How often a test was taken again. */
  private repeats = 0;

  /** It gives up once the space's work is past `mostWork`. */
  constructor(
    private readonly space: Space,
    private readonly moves: Moves,
    private readonly goal: Need,
    private readonly mostWork: number,
  ) {}

  get isSpent(): boolean {
    return this.space.work > this.mostWork;
  }

  private weightOf(test: Test): number {
    return 3 ** (this.tries.get(test) ?? 0);
  }

  private distance(test: Test, frame: Frame): number {
    this.space.work += test.clues.size;
    return test.distance(frame);
  }

  /** Gives the cost of any part of the goal. */
  private costsAt(candidate: Candidate): (need: Need) => number {
    const frame = this.space.frameOf(candidate);
    const costs = new Map<Need, number>();
    const costOf = (need: Need): number =>
      remember(costs, need, () => {
        if (need.kind === 'test') return this.weightOf(need) * this.distance(need, frame);
        this.space.work += need.needs.length;
        if (need.kind === 'all') return need.needs.reduce((sum, part) => sum + costOf(part), 0);
        let least = Infinity;
        for (const part of need.needs) {
          least = Math.min(least, costOf(part));
          if (least === 0) break;
        }
        return least;
      });
    return costOf;
  }

  isMetBy(candidate: Candidate): boolean {
    return this.costsAt(candidate)(this.goal) === 0;
  }

  /** The first failed test on the cheapest way. */
  private nextTest(need: Need, costOf: (need: Need) => number): Test | undefined {
    if (need.kind === 'test') return need;
    const isNext = (part: Need): boolean => (need.kind === 'all' ? costOf(part) > 0 : costOf(part) === costOf(need));
    const candidates = need.needs.filter(isNext);
    // Always taking the first of equal ways can go round in a circle.
    const turn = need.kind === 'any' ? this.repeats % candidates.length : 0;
    const next = candidates.at(turn);
    return next && this.nextTest(next, costOf);
  }

  /** Every test that the record fails, on whichever way, in the order of the formula. */
  failedTests(candidate: Candidate): Test[] {
    const costOf = this.costsAt(candidate);
    const failed = new Set<Need>();
    const visit = (need: Need): void => {
      if (failed.has(need) || costOf(need) === 0) return;
      failed.add(need);
      if (need.kind !== 'test') need.needs.forEach(visit);
    };
    visit(this.goal);
    return [...failed].filter((need) => need.kind === 'test');
  }

  private best(test: Test, moves: Iterable<Move>, from: Candidate): Candidate | undefined {
    const distance = this.distance(test, this.space.frameOf(from));
    const harmless = this.costsAt(from)(this.goal) - this.weightOf(test) * distance;
    let best: { candidate: Candidate; left: number; cost: number } | undefined;
    for (const { candidate } of moves) {
      if (this.isSpent) break;
      const left = this.distance(test, this.space.frameOf(candidate));
      if (left >= distance || (best && left > best.left) || this.visited.has(JSON.stringify(candidate))) continue;
      const cost = this.costsAt(candidate)(this.goal);
      if (left === 0 && cost <= harmless + 1e-9) return candidate;
      if (!best || left < best.left || cost < best.cost - 1e-9) best = { candidate, left, cost };
    }
    return best?.candidate;
  }

  /** February 30 takes a month and a day. */
  private *pairs({ clues }: Test, from: Candidate): Generator<Move> {
    for (const [index, variable] of clues.variables.entries()) {
      const later = { ...clues, variables: clues.variables.slice(index + 1) };
      if (later.variables.length === 0) return;
      let count = 0;
      for (const first of this.moves.of(variable, clues, from)) {
        if (++count > MOST_FIRSTS_OF_A_PAIR) break;
        yield* this.moves.all(later, first.candidate);
      }
    }
  }

  /** Undoes the changes that turned out not to be needed. */
  private tidied(found: Candidate, start: Candidate): Candidate {
    let tidy = found;
    for (const [slot, written] of start.entries()) {
      if (tidy[slot] !== written && this.isMetBy(tidy.with(slot, written))) tidy = tidy.with(slot, written);
    }
    return tidy;
  }

  /** A record that meets the goal, and differs little from `start`. Finding none proves nothing. */
  *from(start: Candidate): Work<Candidate | undefined> {
    let candidate = start;
    while (!this.isSpent) {
      const costOf = this.costsAt(candidate);
      if (costOf(this.goal) === 0) return this.tidied(candidate, start);
      const test = costOf(this.goal) < Infinity ? this.nextTest(this.goal, costOf) : undefined;
      if (!test) return undefined;
      const tries = this.tries.get(test) ?? 0;
      if (tries >= MOST_TRIES) return undefined;
      if (tries > 0) this.repeats++;
      this.visited.add(JSON.stringify(candidate));
      let next = this.best(test, this.moves.all(test.clues, candidate), candidate);
      if (!next && tries === 0) next = this.best(test, this.pairs(test, candidate), candidate);
      // A test that no change brings nearer is soon given up.
      this.tries.set(test, tries + (next ? 1 : MOST_TRIES / 2));
      candidate = next ?? candidate;
      yield;
    }
    return undefined;
  }
}
