import { remember } from '../base/collections';
import { shortened } from '../base/words';
import { analyse } from '../formula/analysis';
import { inputKey } from '../formula/compiler';
import type { Outcome, Program } from '../formula/program';
import type { FormulaSite } from '../formula/site';
import { toText } from '../formula/skuid/coercion';
import { renderDateTime } from '../formula/skuid/patterns';
import { isTemporal, type Frame } from '../formula/values';
import { valueJson } from '../formula/valueText';
import { namesDuration } from '../localTime/names';
import { UNKNOWN } from '../localTime/verdict';
import type { Ruling, Sample } from '../protocol';
import { gmtText, isoText } from '../time/calendar';
import { localText } from '../time/datePattern';
import type { Zone } from '../time/zone';
import type { Binding, Settings } from './bindings';
import { BoundFormula, type Circumstances } from './boundFormula';
import { Judging } from './judging';
import { PLACE_ROLE, SAMPLE_ROLE } from './roles';

/** An output's type and value as JSON, or its error. */
export type Result = Pick<Sample, 'type' | 'value' | 'rendered' | 'error' | 'unknown'>;

export function resultOf(program: Program, outcome: Outcome, userZone: Zone): Result {
  if (outcome.error !== undefined) return { error: outcome.error, unknown: outcome.unknown || undefined };
  const { value } = outcome;
  const type = program.typeOf(value);
  if (!program.analysis.context.dialect.worksInUserZone || !isTemporal(value) || value.kind !== 'DateTime')
    return { type, value: valueJson(value) };
  return { type, value: toText(value), rendered: renderDateTime(value.ms, userZone) };
}

export function resultText({ value, rendered, error, unknown }: Result): string {
  if (error !== undefined && unknown) return error;
  if (error !== undefined) return `#Error! ${error}`;
  if (value === null || value === undefined || value === '') return '(blank)';
  if (rendered) return `${String(value)}, shown as ${rendered}`;
  return String(value);
}

/** As `resultText`, but a rule's result is what it does. */
export function sampleText(sample: Sample): string {
  const { ruling } = sample;
  if (!ruling) return resultText(sample);
  return ruling.message ? `${ruling.text}: ${ruling.message}` : ruling.text;
}

/** A bound formula with its place in a file, ready to show and judge what it gives. */
export class Previewer extends BoundFormula {
  readonly judging = new Judging(this);
  private readonly intents = new Map<Zone, boolean>();

  constructor(
    readonly site: FormulaSite,
    circumstances: Circumstances,
  ) {
    super(analyse(site.source.text, site.context), site.name, circumstances);
  }

  /** The same formula with more inputs set. */
  with(set: Settings): Previewer {
    const overridden = new Set(Object.keys(set).map(inputKey));
    const kept = Object.entries(this.circumstances.set).filter(([name]) => !overridden.has(inputKey(name)));
    return new Previewer(this.site, { ...this.circumstances, set: { ...Object.fromEntries(kept), ...set } });
  }

  /** The same formula with these inputs set, and no others. */
  withOnly(set: Settings): Previewer {
    return new Previewer(this.site, { ...this.circumstances, set });
  }

  /** A sample with a name holds all of its inputs; any other, only those in which it differs. */
  forSample({ name, set = {} }: Sample): Previewer {
    return name === undefined ? this.with(set) : this.withOnly(set);
  }

  /** Whether the formula is meant to show local time. "Due in four hours" is a time too, but it is not wrong. */
  showsLocalTime(zone: Zone): boolean {
    return remember(this.intents, zone, () => {
      if (!this.dependsOnTime) return false;
      const { trial, judge } = this.judging.hearingAsBound(zone);
      if (trial.isMeantAsLocal || this.worksInUserZone) return true;
      return judge.kind !== 'none' && !namesDuration(this.name);
    });
  }

  private outcomeIn(frame: Frame): Outcome {
    const { fault } = this;
    if (fault) return { error: fault, unknown: true };
    return this.program.run(frame);
  }

  /** For a rule, what its result does. */
  private rulingOf(outcome: Outcome): Ruling | undefined {
    const { outcomes } = this.site.context.host;
    if (!outcomes || outcome.error !== undefined) return undefined;
    if (outcome.value !== true) return { fires: false, text: outcomes.passes };
    return { fires: true, text: outcomes.fires, message: this.site.complaint?.message };
  }

  /** A sample of the frame, with no verdict on its time. */
  sampleIn(frame: Frame, zone: Zone, label: string, at = frame.now): Sample {
    const outcome = this.outcomeIn(frame);
    return {
      zone: zone.id,
      at: isoText(at),
      label,
      ...resultOf(this.program, outcome, frame.userZone),
      ruling: this.rulingOf(outcome),
      local: localText(at, zone),
      ...UNKNOWN,
    };
  }

  /** `judging` is another previewer's for a record, whose own datetime does not move. With none, there is no verdict. */
  sample(zone: Zone, at: number, label: string, judging = this.showsLocalTime(zone) && this.judging): Sample {
    const frame = this.frame(zone, at);
    const sample = this.sampleIn(frame, zone, label, at);
    const judge = judging ? judging.hearingAsBound(zone).judge : undefined;
    const canJudge = judging && judge && (judging === this.judging || judge.kind !== 'comparing');
    const judgement = canJudge ? judge.judge(judging.withoutOwnTexts(this.outcomeIn(frame), frame), at) : UNKNOWN;
    return judgement.verdict === 'unknown' ? sample : { ...sample, ...judgement };
  }

  /** Whether it is best shown at awkward moments in several zones. Any other formula is shown by examples. */
  isAboutClocks(zone: Zone): boolean {
    if (!this.dependsOnTime || this.site.context.host.outcomes) return false;
    const hasZoneRole = this.bindings.some(({ role }) => role && role !== SAMPLE_ROLE);
    const givesMoment = ['Date', 'DateTime', 'Time'].includes(this.program.typeOf(null));
    return hasZoneRole || (givesMoment && !this.hasBranches) || this.showsLocalTime(zone);
  }

  private get hasBranches(): boolean {
    return this.calls.has('IF') || this.calls.has('CASE');
  }

  /** What was taken for each input and for the surroundings, as names and words. */
  assumptions(zone?: Zone): [name: string, meaning: string][] {
    const assumed: [string, string][] = [];
    for (const binding of this.bindings) {
      const meaning = this.meaningOf(binding, zone);
      if (meaning !== undefined) assumed.push([binding.input.name, meaning]);
    }
    if (this.sampleIsNow && this.usesClock) assumed.push(['now', SAMPLE_ROLE.label]);
    else if (this.dependsOnNow) assumed.push(['now', gmtText(this.now)]);
    if (this.dependsOnUserZone) {
      const usual = this.dependsOnTime || !zone ? 'the sample’s zone' : zone.id;
      assumed.push(['user’s zone', this.circumstances.userZone?.id ?? usual]);
    }
    return assumed;
  }

  /** What a single run in this zone takes for the time and for the user's zone, if it reads them. */
  surroundings(zone: Zone): [name: string, meaning: string][] {
    const assumed: [string, string][] = [];
    if (this.dependsOnNow) assumed.push(['now', gmtText(this.now)]);
    if (this.dependsOnUserZone) assumed.push(['user’s zone', this.userZoneFor(zone).id]);
    return assumed;
  }

  get dependsOnNow(): boolean {
    return this.usesClock || this.calls.has('TODAY') || this.bindings.some(({ role }) => role?.readAt === 'current');
  }

  private meaningOf(binding: Binding, zone: Zone | undefined): string | undefined {
    const { role, written } = binding;
    if (!role) {
      if (written === undefined) return undefined;
      return shortened(written, 60) || 'blank';
    }
    const followsSample = role.id.startsWith(SAMPLE_ROLE.id) || role.readAt === 'stamped' || this.sampleIsNow;
    if (!zone || (followsSample && role !== PLACE_ROLE)) return role.label;
    const value = binding.read({ zone, at: this.now, now: this.now }) ?? null;
    return `${role.label}: ${String(valueJson(value) ?? 'none')}`;
  }
}
