import { slice } from '../base/span';
import type { Analysis } from '../formula/analysis';
import { inputKey } from '../formula/compiler';
import { isNum, toDouble } from '../formula/numbers';
import { Program } from '../formula/program';
import { allNodes } from '../formula/syntax/tree';
import type { Frame, Value } from '../formula/values';
import { namesDaylightSaving, namesOffset } from '../localTime/names';
import type { AppliedOffset, Trial } from '../localTime/verdict';
import { findZone, GMT, requireZone, type Zone } from '../time/zone';
import { OffsetWatcher } from './appliedOffsets';
import { bindInputs, type Binding, type Given } from './bindings';
import { PLACE_ROLE, SAMPLE_ROLE } from './roles';
import { Steering, type Steered } from './steering';

export interface Circumstances extends Given {
  /** If absent, each sample's own zone. */
  userZone?: Zone;
}

const ZONE_ID = /\b[A-Z][a-z]+(\/[A-Z][\w+-]+)+/g;
const ORG_SETTING = /^\$(Setup|CustomMetadata|Label)\./i;

/** A made-up value, or a datetime that stands for a clock change and not for the sample. */
function isMadeUp({ guessed, role, written, input, choices }: Binding): boolean {
  if (!guessed) return role === PLACE_ROLE;
  if (role === SAMPLE_ROLE) return ORG_SETTING.test(input.name) || namesDaylightSaving(input.name);
  if (role?.id === 'zone-id') return choices.length > 0 && !choices.some((choice) => choice.includes('/'));
  return written !== undefined && input.field?.initial === undefined;
}

/** A formula with its inputs bound, ready to run at any moment in any zone. */
export class BoundFormula implements Steered {
  readonly program: Program;
  readonly bindings: Binding[];
  readonly calls: Set<string>;
  /** The inputs that choose a branch by place. */
  readonly places: Steering[] = [];
  /** The inputs that decide the offset, and whose values nobody gave. */
  readonly unsettled: Binding[] = [];
  private readonly supplied: Set<string>;
  private watcher: OffsetWatcher | undefined;

  constructor(
    analysis: Analysis,
    readonly name: string,
    readonly circumstances: Circumstances,
  ) {
    this.supplied = new Set(Object.keys(circumstances.set).map(inputKey));
    this.program = new Program(analysis, this.supplied);
    this.bindings = bindInputs(this.program, circumstances);
    const nodes = this.program.units.flatMap((unit) => allNodes(unit.analysis.tree));
    this.calls = new Set(nodes.filter((node) => node.kind === 'call').map((call) => call.name));
    if (this.dependsOnTime && !circumstances.isSaved && !this.worksInUserZone && !this.fault) this.findSteering();
  }

  private findSteering(): void {
    const candidates = this.bindings.map((binding, slot) => isMadeUp(binding) && new Steering(this, binding, slot));
    for (const [slot, steering] of candidates.entries()) {
      if (!steering || !steering.steers) continue;
      if (steering.isChoice) this.bindToPlace(steering, slot);
      else this.unsettled.push(steering.binding);
    }
  }

  private bindToPlace(steering: Steering, slot: number): void {
    const { binding } = steering;
    const values = new Map<Zone, Value | undefined>();
    this.places.push(steering);
    this.bindings[slot] = {
      ...binding,
      role: PLACE_ROLE,
      written: undefined,
      read: (moment) => {
        if (!values.has(moment.zone)) {
          // While the value is sought, the formula is run with the first guess.
          values.set(moment.zone, binding.read(moment));
          values.set(moment.zone, steering.valueFor(moment.zone));
        }
        return values.get(moment.zone) ?? null;
      },
    };
  }

  get now(): number {
    return this.circumstances.now;
  }

  /** Why the platform would not run the formula at all. */
  get fault(): string | undefined {
    const { findings, parsed } = this.program.analysis;
    const error = findings.find(({ severity }) => severity === 'error');
    if (error) return error.message;
    if (!parsed) return findings[0].message;
    return undefined;
  }

  get comments(): string {
    const { text, comments } = this.program.analysis;
    return comments.map((comment) => slice(text, comment)).join(' ');
  }

  /** The zones that its comments name. A formula for London is not wrong for differing from the user's clock. */
  get ownZones(): string[] {
    return (this.comments.match(ZONE_ID) ?? []).filter(findZone);
  }

  get dependsOnTime(): boolean {
    return this.bindings.some(({ role }) => role) || this.usesClock;
  }

  get usesClock(): boolean {
    return ['NOW', 'TIMENOW', 'MIDNIGHT'].some((name) => this.calls.has(name));
  }

  get worksInUserZone(): boolean {
    return this.program.analysis.context.dialect.worksInUserZone;
  }

  get dependsOnUserZone(): boolean {
    const hasMoment = this.dependsOnTime || this.bindings.some(({ type }) => type === 'DateTime');
    return this.calls.has('TODAY') || (hasMoment && (this.worksInUserZone || this.calls.has('DATEVALUE')));
  }

  /** Whether the offset that it applies is the running user's, as some formulas work out from DATEVALUE. */
  get followsUserZone(): boolean {
    const frame = this.frame(GMT, this.now);
    const [east, west] = ['Asia/Tokyo', 'America/Phoenix'].map(
      (id) => this.offsetsIn({ ...frame, userZone: requireZone(id) }).at(-1)?.minutes ?? 0,
    );
    return east > 0 && west < 0;
  }

  /** Its result is itself an offset, for others to add. */
  get givesOffset(): boolean {
    return this.program.analysis.tree.type === 'Number' && namesOffset(this.name);
  }

  get takes(): Trial['takes'] {
    const parts = this.bindings.filter(({ role }) => role?.id.startsWith(SAMPLE_ROLE.id));
    if (parts.length === 0 || parts.some(({ type }) => type === 'DateTime')) return 'moment';
    return parts.every(({ type }) => type === 'Date') ? 'date' : 'date and clock';
  }

  userZoneFor(zone: Zone): Zone {
    const { userZone, isSaved } = this.circumstances;
    return userZone ?? (isSaved && !this.worksInUserZone ? GMT : zone);
  }

  /** Where no input is the sample datetime, the sample stands for the moment at which the formula runs. */
  get sampleIsNow(): boolean {
    return !this.bindings.some(({ role, type }) => role === SAMPLE_ROLE || type === 'DateTime');
  }

  frame(zone: Zone, at: number): Frame {
    const moment = { zone, at, now: this.sampleIsNow ? at : this.now };
    return {
      now: moment.now,
      userZone: this.userZoneFor(zone),
      inputs: this.bindings.map((binding) => binding.read(moment)),
      assumesNoChange: true,
    };
  }

  /** By how many minutes it moves clocks, whether or not a zone has such an offset. */
  offsetsIn(frame: Frame): AppliedOffset[] {
    if (this.givesOffset) {
      const outcome = this.program.run(frame);
      const hours = outcome.error === undefined ? outcome.value : null;
      return isNum(hours) ? [{ kind: 'moment', minutes: toDouble(hours) * 60 }] : [];
    }
    this.watcher ??= new OffsetWatcher(this.program.analysis, this.supplied);
    return this.watcher.run(frame);
  }
}
