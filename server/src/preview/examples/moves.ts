// The changes to a record that may get it past one test.
import { isOpen, isPicklist, type FormulaType } from '../../formula/types';
import type { DatePart } from '../../formula/usage';
import { typeOfValue } from '../../formula/values';
import { valueJson } from '../../formula/valueText';
import { dateText, DAY, isoText, startOfDay } from '../../time/calendar';
import { ordinaryTexts } from '../ordinary';
import { SCALES, stepOf, valuesOfDatePart, type Scale } from './amounts';
import type { Clues } from './clues';
import type { Needs } from './needs';
import type { Candidate, Space, Variable } from './space';
import { multiPicklistValues, picklistValues, textValues } from './textValues';

export interface Move {
  variable: Variable;
  candidate: Candidate;
}

const MOST_VALUES = 400;
const LOCATIONS = ['37.79,-122.40', '37.80,-122.41', '34.05,-118.24', '51.51,-0.13'];

export class Moves {
  constructor(
    private readonly space: Space,
    private readonly needs: Needs,
  ) {}

  /** What it holds; for an unchanged old value, the new one. */
  private currentOf(variable: Variable, candidate: Candidate): string {
    const { space } = this;
    const newSlot = space.slotOf(variable.binding.input.priorOf ?? variable.name);
    return candidate[variable.slot] ?? candidate[newSlot ?? -1] ?? space.firstValueOf(variable);
  }

  /** An input that the project does not define has the type of whatever it was last given. */
  private typeOf(variable: Variable, current: string): FormulaType {
    const value = variable.valueOf(current) ?? null;
    if (!isOpen(variable.binding.input.type) || value === null) return variable.type;
    if (typeof value === 'string' && isPicklist(variable.type)) return variable.type;
    return typeOfValue(value);
  }

  /** Where the two sides of a comparison would meet, if they run straight. */
  private *boundaries(variable: Variable, scale: Scale, from: number, clues: Clues, at: Candidate): Generator<number> {
    for (const [left, right] of clues.sides) {
      const gap = this.needs.gapBetween(left, right);
      const gapAt = (position: number): number | undefined => {
        this.space.work += clues.size;
        return gap(this.space.frameOf(at.with(variable.slot, scale.write(position))));
      };
      const here = gapAt(from);
      if (here === undefined) continue;
      for (const probe of scale.probes) {
        const slope = ((gapAt(from + probe) ?? here) - here) / probe;
        if (slope === 0 || !Number.isFinite(here / slope)) continue;
        yield from - here / slope;
        break;
      }
    }
  }

  private *amounts(variable: Variable, scale: Scale, current: string, clues: Clues, at: Candidate): Generator<string> {
    const { space } = this;
    const written = current || space.firstValueOf(variable);
    const position = scale.positionOf(written) ?? 0;
    yield written;
    for (const boundary of this.boundaries(variable, scale, position, clues, at))
      yield* scale.around(boundary, stepOf(variable)).map((one) => scale.write(one));
    yield* scale.usual(variable, position, space.world.now, clues.numbers).map((one) => scale.write(one));
    yield '';
  }

  /** The values of the sides of its comparisons, and of the other inputs in them. */
  private valuesAround(clues: Clues, candidate: Candidate): string[] {
    const { space } = this;
    const frame = space.frameOf(candidate);
    const sides = clues.sides.flat().flatMap((side) => {
      const outcome = typeof side === 'number' ? { value: side } : space.program.runnerOf(side)(frame);
      return outcome.error === undefined ? String(valueJson(outcome.value) ?? '') : [];
    });
    const inputs = clues.variables.flatMap(({ slot, type }) => (type === 'Checkbox' ? [] : (candidate[slot] ?? [])));
    return [...sides, ...inputs].filter(Boolean);
  }

  private dateParts(part: DatePart): string[] {
    return [...valuesOfDatePart(part, this.space.world.now).map(String), ''];
  }

  private *valuesOfItsType(variable: Variable, clues: Clues, candidate: Candidate): Generator<string> {
    const current = this.currentOf(variable, candidate);
    const type = this.typeOf(variable, current);
    const scale = SCALES[type];
    const { usage, choices } = variable.binding;
    if (usage.datePart && !scale && choices.length === 0) yield* this.dateParts(usage.datePart);
    else if (scale) yield* this.amounts(variable, scale, current, clues, candidate);
    else if (type === 'Checkbox') yield* ['false', 'true'];
    else if (type === 'Location') yield* [...LOCATIONS, ''];
    else if (type === 'MultiPicklist') yield* multiPicklistValues(variable, current, clues);
    else if (type === 'Picklist') yield* picklistValues(variable, clues, this.valuesAround(clues, candidate));
    else yield* textValues(variable, current, clues, this.valuesAround(clues, candidate));
  }

  private *values(variable: Variable, clues: Clues, candidate: Candidate): Generator<string | undefined> {
    const { input, usage } = variable.binding;
    if (input.priorOf) yield undefined;
    const mayBeOfAnotherType = isOpen(input.type) && usage.types.length !== 1;
    for (const written of this.valuesOfItsType(variable, clues, candidate)) {
      if (written !== '' || !mayBeOfAnotherType) yield written;
    }
    if (!mayBeOfAnotherType) return;
    // Its type was a guess, and may be what stands in the way.
    const day = startOfDay(this.space.world.now) - 7 * DAY;
    const ofAnyType = [...ordinaryTexts(input), '8', dateText(day), isoText(day), 'false', 'true'];
    yield* [...clues.texts, ...this.valuesAround(clues, candidate), ...ofAnyType, ''];
  }

  *of(variable: Variable, clues: Clues, candidate: Candidate): Generator<Move> {
    const tried = new Set([candidate[variable.slot]]);
    for (const written of this.values(variable, clues, candidate)) {
      if (tried.has(written)) continue;
      tried.add(written);
      if (tried.size > MOST_VALUES) return;
      // The org trims what it stores.
      const isStorable =
        written === undefined || (written === written.trim() && variable.valueOf(written) !== undefined);
      if (isStorable) yield { variable, candidate: candidate.with(variable.slot, written) };
    }
  }

  *all(clues: Clues, candidate: Candidate): Generator<Move> {
    for (const variable of clues.variables) yield* this.of(variable, clues, candidate);
  }
}
