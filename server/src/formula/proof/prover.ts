// Proves that conditions cannot all be true, by trying each stand-in of every subject that they test more than once.
import { allOf, type Condition } from './conditions';
import { ANY, BLANK, FALSE, TRUE, type Subject, type Truths } from './subjects';

/** For one formula, in conditions that are worked out. After that, nothing more is proved. */
const MOST_WORK = 60_000;

function countTests(condition: Condition, counts: Map<Subject, number>, seen: Set<Condition>): void {
  if (condition.kind === 'test') counts.set(condition.subject, (counts.get(condition.subject) ?? 0) + 1);
  if (seen.has(condition)) return;
  seen.add(condition);
  if (condition.kind === 'mapped') countTests(condition.operand, counts, seen);
  if ('operands' in condition) for (const operand of condition.operands) countTests(operand, counts, seen);
}

export class Prover {
  private work = 0;
  /** The index of the stand-in that each subject has for now. */
  private readonly chosen = new Map<Subject, number>();

  private junction(operands: readonly Condition[], ending: Truths, neutral: Truths): Truths {
    let truths = neutral;
    for (const operand of operands) {
      const next = this.truthsOf(operand);
      if (next === ending) return ending;
      const mayGoOn = truths & (neutral | BLANK) && next & (neutral | BLANK);
      const mayBeBlank = mayGoOn && (truths | next) & BLANK;
      truths = ((truths | next) & ending) | (truths & next & neutral) | (mayBeBlank ? BLANK : 0);
    }
    return truths;
  }

  /** All that it may still give. */
  private truthsOf(condition: Condition): Truths {
    if (++this.work > MOST_WORK) return ANY;
    switch (condition.kind) {
      case 'fixed':
        return condition.truths;
      case 'AND':
        return this.junction(condition.operands, FALSE, TRUE);
      case 'OR':
        return this.junction(condition.operands, TRUE, FALSE);
      case 'mapped': {
        const truths = this.truthsOf(condition.operand);
        const [ofTrue, ofFalse, ofBlank] = condition.to;
        return (truths & TRUE && ofTrue) | (truths & FALSE && ofFalse) | (truths & BLANK && ofBlank);
      }
      case 'test': {
        const results = condition.subject.results[condition.index];
        const standIn = this.chosen.get(condition.subject);
        return standIn === undefined ? results.reduce((all, one) => all | one) : results[standIn];
      }
    }
  }

  private mayHold(condition: Condition, open: readonly Subject[]): boolean {
    if (this.work > MOST_WORK) return true;
    const truths = this.truthsOf(condition);
    if (!(truths & TRUE)) return false;
    if (truths === TRUE || open.length === 0) return true;
    const [subject, ...rest] = open;
    const mayHold = subject.results[0].some((_, standIn) => {
      this.chosen.set(subject, standIn);
      return this.mayHold(condition, rest);
    });
    this.chosen.delete(subject);
    return mayHold;
  }

  /** False where there is no proof, whatever the truth. */
  areAtOdds(conditions: Condition[]): boolean {
    if (this.work > MOST_WORK) return false;
    const all = allOf(conditions);
    const counts = new Map<Subject, number>();
    const seen = new Set<Condition>();
    countTests(all, counts, seen);
    this.work += seen.size;
    const repeated = [...counts].filter(([, count]) => count > 1).map(([subject]) => subject);
    return !this.mayHold(all, repeated);
  }

  /** As few of the parts as are still at odds; undefined if there is no proof that all are. */
  conflictIn<Part extends { condition: Condition }>(parts: readonly Part[]): Part[] | undefined {
    const areAtOdds = (some: readonly Part[]): boolean => this.areAtOdds(some.map(({ condition }) => condition));
    if (!areAtOdds(parts)) return undefined;
    let conflict = [...parts];
    for (const part of parts.toReversed()) {
      const rest = conflict.filter((other) => other !== part);
      if (areAtOdds(rest)) conflict = rest;
    }
    return conflict;
  }
}
