/** Judges any output by one test: the same local weekday and clock must give the same output all year. */
import { isNum, toDouble } from '../../formula/numbers';
import type { Outcome } from '../../formula/program';
import { isTemporal } from '../../formula/values';
import { DAY, HOUR, MINUTE, modulo, startOfDay, WEEK, seasonDays } from '../../time/calendar';
import { GMT } from '../../time/zone';
import { offsetsOf } from '../likelyZones';
import { AS_GMT, CLOCK_CHANGES, isCertain, noJudge, RIGHT, unknown, UNKNOWN, wrong } from '../verdict';
import type { Judge, Judgement, Trial } from '../verdict';
import { metered, type Metered } from './meters';

const NOT_FOLLOWING = 'the output does not follow the sample’s weekday and clock';
const LABEL_IN_GMT = 'its labels follow hours in GMT, and it does not say which local hours are meant';
const BY_DATE = unknown('the output differs from that of other weeks, and not by an offset');
const UNREAD_WEEKDAYS = unknown('a label for each weekday, in no known language');
const COMPARED = 'The same local weekday and clock must give the same output all year.';
const NO_OFFSET = ' It has no offset, so what it gives in standard time is taken to be what is meant.';
const DECIMALS = 4;
// A window may be as short as half an hour.
const SEARCH_STEP = 29 * MINUTE;
const SPOT_STEP = 7 * HOUR + MINUTE;
// A holiday may fall into one of the weeks that are compared.
const MOST_UNLIKE_SHARE = 0.1;

/** A week in which the formula shows what it means, and the offset that it applies then. */
interface Model {
  start: number;
  offset: number;
  isAssumed: boolean;
}

const stepsOfAWeek = (step: number): number[] =>
  Array.from({ length: Math.floor(WEEK / step) }, (_, index) => index * step);

function modelOf(trial: Trial, meter: Metered | undefined): Model {
  const { zone, now } = trial;
  const seasons = seasonDays(now, 8).map((start) => ({
    start,
    own: zone.offsetAt(start),
    applied: stepsOfAWeek(SPOT_STEP * 2).flatMap((step) => trial.offsetsAt(start + step)),
  }));
  const [january] = seasons;
  const [standard] = seasons.sort((a, b) => a.own - b.own);
  const fitting = seasons.find(({ own, applied }) => applied.some(({ minutes }) => minutes === own));
  if (fitting) return { start: fitting.start, offset: fitting.own, isAssumed: false };
  const ofZone = january.applied.find(({ minutes }) => seasons.some(({ own }) => own === minutes));
  const offset = (ofZone ?? january.applied.findLast(isCertain))?.minutes ?? meter?.offset;
  if (offset !== undefined) return { start: january.start, offset, isAssumed: false };
  return { start: standard.start, offset: standard.own, isAssumed: true };
}

class WeeklyJudge implements Judge {
  readonly kind = 'comparing';
  readonly note: string;
  readonly assumesOffset: boolean;
  private readonly model: Model;
  private readonly isUnreadWeekday: boolean;

  constructor(
    private readonly trial: Trial,
    private readonly meter: Metered | undefined,
  ) {
    this.model = modelOf(trial, meter);
    this.assumesOffset = this.model.isAssumed;
    this.note = COMPARED + (this.model.isAssumed ? NO_OFFSET : '');
    const wordsAt = (hours: number): string[] =>
      stepsOfAWeek(DAY).map((step) => this.meantAt(step + hours * HOUR).replace(/\P{L}/gu, ''));
    this.isUnreadWeekday = new Set(wordsAt(12)).size === 7 && wordsAt(1).join() === wordsAt(22).join();
  }

  /** A date or a moment is compared by how far it lies from the sample on the local calendar. */
  private keyOf(outcome: Outcome, at: number, wallClock = this.trial.zone.wallClock(at)): string {
    if (outcome.error !== undefined) return '#';
    const { value } = outcome;
    if (isNum(value)) return toDouble(value).toFixed(DECIMALS);
    if (!isTemporal(value)) return JSON.stringify(value);
    if (value.kind === 'Time') return String(value.ms);
    if (value.kind === 'Date') return String(value.ms - startOfDay(wallClock));
    return String(Math.round((this.trial.zone.wallClock(value.ms) - this.trial.zone.wallClock(at)) / MINUTE));
  }

  private keyAt(at: number): string {
    return this.keyOf(this.trial.run(at), at, at + this.model.offset * MINUTE);
  }

  private inModel(wallClock: number): number {
    const { start, offset } = this.model;
    return start + modulo(wallClock - start, WEEK) - offset * MINUTE;
  }

  private meantAt(wallClock: number): string {
    return this.keyAt(this.inModel(wallClock));
  }

  get followsTheWeek(): boolean {
    const { start } = this.model;
    const first = this.keyAt(start);
    if (stepsOfAWeek(SEARCH_STEP).every((step) => this.keyAt(start + step) === first)) return false;
    const spots = stepsOfAWeek(SPOT_STEP).map((step) => start + step);
    return [1, 4].every((weeks) => {
      const unlike = spots.filter((at) => this.keyAt(at) !== this.keyAt(at + weeks * WEEK));
      return unlike.length <= spots.length * MOST_UNLIKE_SHARE;
    });
  }

  due(at: number): Outcome {
    return this.trial.runWhole(this.inModel(this.trial.zone.wallClock(at)));
  }

  judge(outcome: Outcome, at: number): Judgement {
    if (outcome.error !== undefined) return UNKNOWN;
    const wallClock = this.trial.zone.wallClock(at);
    const shown = this.keyOf(outcome, at);
    if (shown !== this.meantAt(wallClock)) return this.explain(shown, at, wallClock);
    if (this.meter?.isOutOfRange(outcome.value)) return wrong(0, 'an hour that no clock has');
    return this.isUnreadWeekday ? UNREAD_WEEKDAYS : RIGHT;
  }

  /** A difference is a fault only where it is the output of another hour. A holiday is none. */
  private explain(shown: string, at: number, wallClock: number): Judgement {
    const { trial } = this;
    const own = trial.zone.offsetAt(at);
    const isThatOf = (minutes: number): boolean =>
      minutes !== 0 && shown === this.meantAt(wallClock + minutes * MINUTE);
    const applied = trial.offsetsAt(at).map(({ minutes }) => minutes - own);
    const gap = applied.findLast(isThatOf);
    if (gap !== undefined) return wrong(gap);
    const meant = this.meantAt(wallClock);
    const comesThatMuchLater = (minutes: number): boolean => {
      const then = at - minutes * MINUTE;
      return isThatOf(minutes) && this.keyOf(trial.run(then), then) === meant;
    };
    const inferred = [this.model.offset - own, ...CLOCK_CHANGES].find(comesThatMuchLater);
    return inferred === undefined ? BY_DATE : wrong(inferred);
  }
}

export function weeklyJudge(trial: Trial): Judge {
  const meter = metered(trial);
  if (meter?.offset === 0 && trial.mentionsGmt && !trial.isMeantAsLocal) {
    const inGmt = new WeeklyJudge({ ...trial, zone: GMT }, meter);
    return { kind: 'gmt', note: AS_GMT, judge: (outcome, at) => inGmt.judge(outcome, at) };
  }
  const judge = new WeeklyJudge(trial, meter);
  if (!judge.followsTheWeek) return noJudge(NOT_FOLLOWING);
  const { zone, now } = trial;
  const outcome = trial.run(now);
  const isLabel = outcome.error === undefined && typeof outcome.value === 'string';
  const offsets = offsetsOf(zone, now);
  // Where the clocks never change, "Morning" is the same all year even if it is GMT's morning.
  return judge.assumesOffset && isLabel && offsets.length === 1 && offsets[0] !== 0 ? noJudge(LABEL_IN_GMT) : judge;
}
