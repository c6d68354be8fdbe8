/** Inputs that decide which offset a formula applies. A verdict must not rest on a made-up value of one. */
import type { Program } from '../formula/program';
import { allNodes } from '../formula/syntax/tree';
import type { Frame, Value } from '../formula/values';
import { offsetsOf } from '../localTime/likelyZones';
import { namesDaylightSaving } from '../localTime/names';
import { zonesOfPlaces } from '../localTime/places';
import type { AppliedOffset } from '../localTime/verdict';
import { DAY, HOUR, MINUTE, seasonDays } from '../time/calendar';
import { GMT, requireZone, type Zone } from '../time/zone';
import type { Binding } from './bindings';

const MOST_CHOICES = 150;
const LIST_SEPARATOR = /\s*[:;,|]\s*/;
/** Takes the branch for all that is not listed. */
const ANY_OTHER = 'Other';
/** It counts for more than fitting daylight time. */
const FITS_STANDARD_TIME = 2;
const FARTHEST_SLIP = 120;
const NOON_OR_SO = 12 * HOUR + 23 * MINUTE;

/** A formula whose other inputs stay as they are. */
export interface Steered {
  program: Program;
  now: number;
  frame(zone: Zone, at: number): Frame;
  offsetsIn(frame: Frame): AppliedOffset[];
}

/** `CONTAINS("CA:OR:WA", State)` lists places too. */
function listedIn({ units }: Program): string[] {
  const literals = units.flatMap(({ analysis }) => allNodes(analysis.tree));
  return literals.flatMap((node) => (node.kind === 'text' ? node.value.split(LIST_SEPARATOR) : [])).filter(Boolean);
}

function alternativesFor({ type, choices }: Binding, { program, now }: Steered): Value[] {
  switch (type) {
    case 'Checkbox':
      return [true, false];
    case 'Number':
      return [1, 3];
    case 'Date':
    case 'DateTime':
      return [-400, 400].map((days) => ({ kind: type, ms: now + days * DAY }));
    case 'Text':
    case 'Picklist':
      return [...new Set([...choices, ...listedIn(program)])].slice(0, MOST_CHOICES).concat(ANY_OTHER);
    default:
      return [];
  }
}

/** One input, and what its values do to the offset. */
export class Steering {
  private readonly values: Value[];
  private readonly effects = new Map<Value, string>();
  private placeZones: string[][] | undefined;

  constructor(
    private readonly formula: Steered,
    readonly binding: Binding,
    private readonly slot: number,
  ) {
    const alternatives = alternativesFor(binding, formula);
    for (const value of alternatives) this.effects.set(value, this.effectOf(value));
    // The formula's other texts, such as "AM", are no values of this input.
    const isItsOwn = (value: Value): boolean =>
      typeof value !== 'string' ||
      value === ANY_OTHER ||
      binding.choices.includes(value) ||
      this.effects.get(value) !== this.effects.get(ANY_OTHER);
    this.values = alternatives.filter(isItsOwn);
  }

  /** The offsets that a value leads to, as a text; empty if it leads to none. */
  private effectOf(value: Value): string {
    return this.appliedWith(value, GMT)
      .flatMap(({ applied }) => applied.slice(-1))
      .join();
  }

  /** In winter and in summer. */
  private appliedWith(value: Value, zone: Zone): { own: number; applied: number[] }[] {
    return seasonDays(this.formula.now).map((day) => {
      const at = zone.instantOf(day + NOON_OR_SO);
      const frame = this.formula.frame(zone, at);
      const offsets = this.formula.offsetsIn({ ...frame, inputs: frame.inputs.with(this.slot, value) });
      return { own: zone.offsetAt(at), applied: offsets.map(({ minutes }) => Math.round(minutes)) };
    });
  }

  /** A guard only decides whether an offset is applied, but a table of places may have a branch that needs none. */
  get steers(): boolean {
    const effects = new Set(this.effects.values());
    if (effects.size === 1) return false;
    return effects.size > 2 || !effects.has('') || (this.isChoice && this.places.some(({ length }) => length > 0));
  }

  /** Whether one of its values can be said to fit a zone, as no number of hours or date of a clock change can. */
  get isChoice(): boolean {
    const { type, input } = this.binding;
    return type === 'Text' || type === 'Picklist' || (type === 'Checkbox' && !namesDaylightSaving(input.name));
  }

  /** For each value, the zones of the place that it names. */
  get places(): string[][] {
    this.placeZones ??= zonesOfPlaces(this.values.map((value) => (typeof value === 'string' ? value : '')));
    return this.placeZones;
  }

  /** The zones of the places that have a branch of their own. One whose offset is far off is another place of that name. */
  get zonesServed(): string[] {
    const serves = (value: Value, id: string): boolean =>
      this.effects.get(value) !== this.effects.get(ANY_OTHER) &&
      this.appliedWith(value, requireZone(id)).some(({ own, applied }) =>
        applied.some((minutes) => minutes === -own || Math.abs(minutes - own) <= FARTHEST_SLIP),
      );
    return this.values.flatMap((value, index) =>
      this.places[index].length === 1 ? this.places[index].filter((id) => serves(value, id)) : [],
    );
  }

  /** A value that names a place in the zone, the worst if there are several; else the one whose offsets fit best. */
  valueFor(zone: Zone): Value | undefined {
    const { now } = this.formula;
    const [standard] = offsetsOf(zone, now);
    const fitOf = (value: Value): number =>
      this.appliedWith(value, zone)
        .filter(({ own, applied }) => applied.includes(own) || (own === 0 && applied.length === 0))
        .reduce((sum, { own }) => sum + (own === standard ? FITS_STANDARD_TIME : 1), 0);
    const ranked = this.values
      .map((value, index) => ({ value, ids: this.places[index], fit: fitOf(value) }))
      .sort((a, b) => a.fit - b.fit);
    const hasItsClocks = (id: string): boolean =>
      String(offsetsOf(requireZone(id), now)) === String(offsetsOf(zone, now));
    const named =
      ranked.find(({ ids }) => ids.length === 1 && ids[0] === zone.id) ??
      ranked.findLast(({ ids }) => ids.includes(zone.id)) ??
      ranked.findLast(({ ids }) => ids.length > 0 && ids.every(hasItsClocks));
    // The branch for Arizona says nothing about Denver.
    const best = named ?? ranked.findLast(({ ids, fit }) => fit > 0 && (ids.length === 0 || ids.some(hasItsClocks)));
    return (best ?? ranked.findLast(({ fit }) => fit > FITS_STANDARD_TIME))?.value;
  }
}
