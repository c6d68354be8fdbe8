/** Chooses the zones in which a formula is audited unasked. The machine's zone has no part in it. */
import { isTemporal } from '../../../formula/values';
import { piecesOf } from '../../../localTime/judges/range';
import { offsetsOf, zonesWith } from '../../../localTime/likelyZones';
import { asOffset } from '../../../localTime/shifts';
import { isCertain } from '../../../localTime/verdict';
import type { BoundFormula } from '../../../preview/boundFormula';
import type { Judging } from '../../../preview/judging';
import { HOUR, MINUTE, weekdayOf, DAY, seasonDays } from '../../../time/calendar';
import { findZone, GMT, requireZone, type Zone } from '../../../time/zone';

/** Stands for any zone with daylight saving. */
export const EXAMPLE_ZONE = 'America/New_York';
// `DATETIMEVALUE(Day__c) + 9/24` is nine o'clock more often than it is Alaska's midnight.
const WESTMOST_MIDNIGHT = -8 * 60;
const WITH_OTHER_RULES = ['Europe/London', 'Australia/Sydney'];
const ABBREVIATION = /\b[A-Z]{2,3}[TK]\b(?!\s*\()(?<!GMT)/g;
const MOST_ZONES = 6;
const MIDWEEK_NOON = 3 * DAY + 12 * HOUR + 23 * MINUTE;

export interface Candidates {
  zones: Zone[];
  /** The project, a comment or the formula's own table names them. */
  areStated: boolean;
  /** It takes each zone's offset from an input, so it must hold in all of them, and not just in one. */
  servesAll: boolean;
  /** What it adds in winter and in summer; empty if it adds nothing, or what an input says. */
  offsets: number[];
}

export const hasDaylightSaving = (zone: Zone, now: number): boolean => offsetsOf(zone, now).length > 1;

function offsetAt(formula: BoundFormula, judging: Judging, at: number): number | undefined {
  const frame = { ...judging.unguarded(GMT, at), now: at };
  const inputs = frame.inputs.map((value) =>
    value && isTemporal(value) && value.kind === 'DateTime' ? { ...value, ms: at } : value,
  );
  const outcome = formula.program.run({ ...frame, inputs });
  const result = outcome.error === undefined ? outcome.value : null;
  if (formula.takes === 'date and clock') return isTemporal(result) ? asOffset((at - result.ms) / MINUTE) : undefined;
  const applied = formula
    .offsetsIn({ ...frame, inputs })
    .filter(({ kind }) => kind !== 'wallClock' || formula.takes === 'date')
    .filter((offset) => isCertain(offset) || offset.minutes >= WESTMOST_MIDNIGHT)
    .flatMap(({ minutes }) => asOffset(minutes) ?? []);
  // A later clock may be the end of a window.
  if (typeof result === 'string' && piecesOf(result).length > 1) return applied.at(0);
  // An offset may also hide in a table of hours, and then shows as a fault in GMT.
  return applied.at(-1) ?? asOffset(judging.judgeAt(GMT, at).offByMinutes ?? 0);
}

function impliedOffsets(formula: BoundFormula, judging: Judging): number[] {
  const seen = seasonDays(formula.now).map((day) =>
    offsetAt(formula, judging, day - weekdayOf(day) * DAY + MIDWEEK_NOON),
  );
  // In London, winter needs no shift.
  return seen.every((offset) => !offset) ? [] : [...new Set(seen.map((offset) => offset ?? 0))];
}

function distinct(zones: Zone[], now: number): Zone[] {
  const byOffsets = new Map(zones.toReversed().map((zone) => [String(offsetsOf(zone, now)), zone]));
  return zones.filter((zone) => [...byOffsets.values()].includes(zone)).slice(0, MOST_ZONES);
}

export function candidatesFor(formula: BoundFormula, judging: Judging, projectZones: Zone[]): Candidates {
  const { now, places, bindings } = formula;
  const named = formula.ownZones.map(requireZone);
  const stated = named.length > 0 ? named : projectZones;
  const listed = bindings.flatMap(({ role, choices }) => (role?.id === 'zone-id' ? choices : []));
  const ids = [
    ...places.flatMap(({ zonesServed }) => zonesServed),
    ...listed.filter((id) => id.includes('/') && findZone(id)),
  ];
  if (places.length > 0 || ids.length > 0) {
    const zones = distinct([...stated, ...new Set(ids.map(requireZone))], now);
    return { zones, areStated: true, servesAll: true, offsets: [] };
  }
  const servesAll = formula.followsUserZone || bindings.some(({ role }) => role?.id === 'zone-id' || role?.readAt);
  const offsets = servesAll ? [] : impliedOffsets(formula, judging);
  const fits = (zone: Zone): boolean => offsets.every((offset) => offsetsOf(zone, now).includes(offset));
  const fitting = named.length > 0 ? named : projectZones.filter(fits);
  if (fitting.length > 0) return { zones: fitting.slice(0, MOST_ZONES), areStated: true, servesAll, offsets };
  if (offsets.length === 0) {
    const examples = servesAll ? [EXAMPLE_ZONE] : [EXAMPLE_ZONE, ...WITH_OTHER_RULES];
    return { zones: examples.map(requireZone), areStated: false, servesAll, offsets };
  }
  const zones = zonesWith(offsets, now, formula.program.analysis.text.match(ABBREVIATION) ?? []);
  if (offsets.length > 1) return { zones: zones.slice(0, MOST_ZONES), areStated: false, servesAll, offsets };
  // A fixed offset fares alike in all zones without daylight saving, and in all that have it.
  const kinds = [true, false].map((wanted) => zones.find((zone) => hasDaylightSaving(zone, now) === wanted));
  return { zones: kinds.filter((zone) => zone !== undefined), areStated: false, servesAll, offsets };
}
