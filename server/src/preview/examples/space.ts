// The records that a search for examples may try.
import { remember } from '../../base/collections';
import { InputError } from '../../base/inputError';
import { inputKey } from '../../formula/compiler';
import type { Program } from '../../formula/program';
import { IS_CLONE, IS_NEW } from '../../formula/saveCalls';
import { isOpen, isPicklist, type FormulaType } from '../../formula/types';
import type { Frame, Value, World } from '../../formula/values';
import { valueJson } from '../../formula/valueText';
import { wordsOf } from '../../localTime/names';
import { addMonths, dateText, DAY, HOUR, isoText, startOfDay } from '../../time/calendar';
import type { Zone } from '../../time/zone';
import type { Binding, Settings } from '../bindings';
import type { BoundFormula } from '../boundFormula';
import { plausibleValue } from '../guesses';
import { namesText, ordinaryTexts } from '../ordinary';
import { SAMPLE_ROLE } from '../roles';
import { valuesOfDatePart } from './amounts';

/** Each input's value as `--set` takes it, by slot. An old value that is undefined is the same as the new one. */
export type Candidate = readonly (string | undefined)[];

const NAMES_A_PICKLIST = / (status|stage|type|reason|category|source|priority|salutation|country|state) /;
const NAMES_A_FEW = / (count|quantity|qty|hours|days|weeks|months|years|level|score|rating) /;
const NAMES_A_START = / (start\w*|begin\w*|created|sent|open\w*|from|submitted|received|requested) /;
const NAMES_AN_END = / (end\w*|close\w*|complet\w*|finish\w*|due|expir\w*|resol\w*|until|to) /;
const NAMES_A_BIRTH = / (birth\w*|dob) /;
const OF_A_QUEUE = /^(.*):queue\./;
const MONTHS_OF_AN_ADULT = 34 * 12 + 2;
/** No date of an example is today, which is a boundary of so many rules. */
const FIRST_DATE = -17 * DAY;
const BETWEEN_DATES = 10 * DAY;

/** `TEXT(x)` of an undefined field takes a number too, but in a condition it is nearly always a picklist. */
function typeToTry({ input, type, usage }: Binding, program: Program): FormulaType {
  if (!isOpen(input.type) || type !== 'Number') return type;
  if (usage.types.includes('Text') && namesText(input) && !wordsOf(input.name).includes(' number ')) return 'Text';
  if (!usage.types.includes('Picklist')) return type;
  const isInCondition = program.analysis.tree.type === 'Checkbox' || usage.comparedWith.length > 0;
  return isInCondition || NAMES_A_PICKLIST.test(wordsOf(input.name)) ? 'Picklist' : type;
}

/** Dates are given out in this order, so that nothing ends before it starts. */
function placeInTime({ name }: Variable): number {
  const words = wordsOf(name);
  return Number(NAMES_AN_END.test(words)) - Number(NAMES_A_START.test(words));
}

/** One input, as the search sees it. */
export class Variable {
  readonly type: FormulaType;
  private readonly values = new Map<string, Value | undefined>();

  constructor(
    readonly binding: Binding,
    readonly slot: number,
    program: Program,
  ) {
    this.type = typeToTry(binding, program);
  }

  get name(): string {
    return this.binding.input.name;
  }

  /** The user gave its value. */
  get isPinned(): boolean {
    return !this.binding.guessed;
  }

  /** It belongs to the user or the org, not to the record. */
  get isGlobal(): boolean {
    return this.name.startsWith('$') && !/^\$Record(Type)?\./i.test(this.name);
  }

  /** Undefined if the input does not take it. */
  valueOf(written: string): Value | undefined {
    return remember(this.values, written, () => {
      try {
        return this.binding.parse(written);
      } catch (error) {
        if (error instanceof InputError) return undefined;
        throw error;
      }
    });
  }
}

/** The path of a lookup field's record: `Account.` for `AccountId`, and `Site__r.` for `Site__c`. */
function pathThrough(name: string): string | undefined {
  const key = inputKey(name);
  if (key.endsWith('__c')) return key.replace(/c$/, 'r.');
  return /[^.]id$/.test(key) ? key.replace(/id$/, '.') : undefined;
}

function emptyOf({ type }: Variable): string {
  return type === 'Checkbox' ? 'false' : '';
}

export class Space {
  readonly variables: Variable[];
  /** A record with an ordinary value in every field. */
  readonly start: Candidate;
  readonly program: Program;
  readonly world: World;
  /** How many parts of the formula have been run. It bounds the search, as a clock would not repeatably. */
  work = 0;
  private readonly slots: Map<string, number>;
  private readonly dependents: [lookup: number, behindIt: Variable[]][];
  /** An owner is a queue or a user, so while a queue's field has a value, the user's have none. */
  private readonly rivals: [ofQueue: number, ofUser: Variable[]][];

  constructor(
    formula: BoundFormula,
    private readonly zone: Zone,
  ) {
    const { program, bindings, now } = formula;
    this.program = program;
    this.world = { now, userZone: formula.userZoneFor(zone) };
    this.variables = bindings.map((binding, slot) => new Variable(binding, slot, program));
    this.slots = new Map(this.variables.map(({ name, slot }) => [inputKey(name), slot]));
    this.rivals = this.variables.flatMap(({ name, slot }) => {
      const owner = OF_A_QUEUE.exec(inputKey(name))?.[1];
      const ofUser = owner ? this.variables.filter((other) => inputKey(other.name).startsWith(`${owner}:user.`)) : [];
      return ofUser.length > 0 ? [[slot, ofUser]] : [];
    });
    this.start = this.ordinaryRecord();
    this.dependents = this.variables.flatMap(({ name, slot }) => {
      const path = pathThrough(name);
      const behindIt = path ? this.variables.filter((other) => inputKey(other.name).startsWith(path)) : [];
      return behindIt.length > 0 ? [[slot, behindIt]] : [];
    });
  }

  private ordinaryRecord(): Candidate {
    const record = this.variables.map((): string | undefined => undefined);
    const counts = new Map<string, number>();
    for (const variable of this.variables.toSorted((a, b) => placeInTime(a) - placeInTime(b))) {
      const { type, binding, isPinned, slot } = variable;
      if (binding.input.priorOf && !isPinned) continue;
      const kind = type === 'Text' ? ordinaryTexts(binding.input)[0] : type.replace('DateTime', 'Date');
      const index = counts.get(kind) ?? 0;
      counts.set(kind, index + 1);
      record[slot] = this.firstValueOf(variable, index);
    }
    for (const [ofQueue] of this.rivals) {
      if (!this.variables[ofQueue].isPinned) record[ofQueue] = emptyOf(this.variables[ofQueue]);
    }
    return record;
  }

  slotOf(name: string): number | undefined {
    return this.slots.get(inputKey(name));
  }

  /** `index` counts the inputs of its kind, so that they differ. */
  firstValueOf({ binding, type, isPinned, name }: Variable, index = 0): string {
    const { input, role, written, usage, choices } = binding;
    const { now } = this.world;
    if (role && (isPinned || role !== SAMPLE_ROLE))
      return String(valueJson(binding.read({ zone: this.zone, at: now, now }) ?? null) ?? '');
    if (isPinned) return written ?? '';
    if (input.field?.initial !== undefined) return input.field.initial;
    const day = startOfDay(now) + FIRST_DATE + index * BETWEEN_DATES;
    if (type === 'Checkbox') return 'false';
    if (type === 'Date') return dateText(NAMES_A_BIRTH.test(wordsOf(name)) ? addMonths(day, -MONTHS_OF_AN_ADULT) : day);
    if (type === 'DateTime') return isoText(day + 15 * HOUR);
    if (isPicklist(type) && choices.length > 0) return choices[0];
    if (usage.datePart) return String(valuesOfDatePart(usage.datePart, now)[0]);
    const texts = ordinaryTexts(input);
    if ((type === 'Text' || isPicklist(type)) && !usage.isReadAsNumber) return texts[index % texts.length];
    if (type === 'Number' && NAMES_A_FEW.test(wordsOf(name))) return String(3 + (index % 5));
    return plausibleValue(input, type, usage, index, now);
  }

  /** Makes the inputs agree, as they do in any real save. */
  settled(candidate: Candidate): Candidate {
    const settled = [...candidate];
    const put = (slot: number | undefined, written: string | undefined): void => {
      if (slot !== undefined && !this.variables[slot].isPinned) settled[slot] = written;
    };
    const holds = (name: string, written: string): boolean => settled[this.slotOf(name) ?? -1] === written;
    if (holds(IS_CLONE, 'true') || holds('Id', '')) put(this.slotOf(IS_NEW), 'true');
    const isNew = holds(IS_NEW, 'true');
    if (isNew) put(this.slotOf('Id'), '');
    for (const [lookup, behindIt] of this.dependents) {
      if (settled[lookup] !== '') continue;
      for (const variable of behindIt) put(variable.slot, emptyOf(variable));
    }
    for (const [ofQueue, ofUser] of this.rivals) {
      if (settled[ofQueue] === emptyOf(this.variables[ofQueue])) continue;
      for (const variable of ofUser) put(variable.slot, emptyOf(variable));
    }
    for (const { slot, binding } of this.variables) {
      const { priorOf } = binding.input;
      if (priorOf && (isNew || holds(priorOf, settled[slot] ?? '\0'))) put(slot, undefined);
    }
    return settled;
  }

  frameOf(candidate: Candidate): Frame {
    this.work += candidate.length;
    const inputs = this.settled(candidate).map((written, slot) =>
      written === undefined ? undefined : this.variables[slot].valueOf(written),
    );
    return { ...this.world, inputs, assumesNoChange: true };
  }

  settingsOf(candidate: Candidate): Settings {
    const entries = this.settled(candidate).flatMap((written, slot) =>
      written === undefined ? [] : [[this.variables[slot].name, written.replace(/^@/, '@@')]],
    );
    return Object.fromEntries(entries) as Settings;
  }
}
