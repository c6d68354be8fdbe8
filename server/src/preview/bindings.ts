import { InputError } from '../base/inputError';
import { nearMiss } from '../base/nearMiss';
import { inputKey, type Input } from '../formula/compiler';
import type { Program } from '../formula/program';
import { IS_CLONE, IS_NEW } from '../formula/saveCalls';
import { isOpen, type FormulaType } from '../formula/types';
import { noUsage, usagesIn, type Usage } from '../formula/usage';
import type { Value } from '../formula/values';
import { apparentType, parseValue, valueJson } from '../formula/valueText';
import type { PreviewInput } from '../protocol';
import { countsBehind, guessClockRole, guessOffsetUnit, guessType, guessZoneRole, plausibleValue } from './guesses';
import { findRole, PLACE_ROLE, ROLES, SAMPLE_ROLE, type Moment, type Role } from './roles';

/** Where one input's value comes from: a role, a written constant, or, with neither, nowhere. */
export interface Binding {
  input: Input;
  type: FormulaType;
  role?: Role;
  written?: string;
  guessed: boolean;
  choices: string[];
  usage: Usage;
  /** The value that it would have if set to this constant. Throws an InputError if it takes no such value. */
  parse: (written: string) => Value;
  read: (moment: Moment) => Value | undefined;
}

export type Settings = Record<string, string>;

export interface Given {
  now: number;
  set: Settings;
  /** For a saved sample, whose meaning must last: the guesses of its format's version, and a Salesforce user in GMT. */
  isSaved?: boolean;
}

const ROLE_SETTING = /^@[a-z-]+$/;
/** The types whose values may look like anything. */
const FREE_FORM_TYPES: FormulaType[] = ['Text', 'Picklist', 'MultiPicklist', 'Location'];

/** A call's value may be given under the function's name alone. */
export function keysOf({ name, fromOrg }: Input): string[] {
  if (!fromOrg || !name.includes('(')) return [inputKey(name)];
  const functionName = name.slice(0, name.indexOf('('));
  return [inputKey(name), inputKey(functionName)];
}

/** `settings` are by input key. */
export function settingFor(input: Input, settings: ReadonlyMap<string, string>): string | undefined {
  return keysOf(input)
    .map((key) => settings.get(key))
    .find((value) => value !== undefined);
}

/** Names that are set but that the formula does not read. */
export function rejectUnknownNames(program: Program, set: Settings): void {
  const known = new Set(program.inputs.flatMap(keysOf));
  const stray = Object.keys(set).find((name) => !known.has(inputKey(name)));
  if (stray === undefined || !program.analysis.parsed) return;
  const names = program.inputs.map(({ name }) => name);
  const suggestion = nearMiss(stray, names, 3);
  const problem = `The formula does not read ${stray}.`;
  if (suggestion) throw new InputError(`${problem} Did you mean ${suggestion}?`);
  throw new InputError(`${problem} Its inputs are: ${names.join(', ') || 'none'}.`);
}

function settingRole(written: string | undefined): Role | undefined {
  if (written === undefined || !ROLE_SETTING.test(written)) return undefined;
  const role = findRole(written.slice(1));
  if (role) return role;
  const known = ROLES.map(({ id }) => `@${id}`).join(', ');
  throw new InputError(`Unknown role ${written}. Use ${known}, or @${written} for that text itself.`);
}

/** The type of a written value whose input the project does not define: its looks, if the formula can use that. */
export function settingType(written: string, usage: Usage, fallback: FormulaType): FormulaType {
  const apparent = apparentType(written);
  if (apparent === 'Unknown') return fallback;
  if (usage.types.length === 0 || usage.types.includes(apparent)) return apparent;
  return usage.types.find((type) => FREE_FORM_TYPES.includes(type)) ?? apparent;
}

export function valuesOf({ field }: Input): string[] | undefined {
  return field?.picklistValues ?? field?.listedValues?.();
}

class Binder {
  private readonly usages: Map<string, Usage>;
  private readonly settings: Map<string, string>;
  private readonly counts = new Map<FormulaType, number>();
  private readonly dateTime: Input | undefined;
  private readonly now: number;
  private readonly isSaved: boolean;
  /** It makes a DateTime of a local date and clock. */
  private readonly isReverse: boolean;

  constructor(
    private readonly program: Program,
    { set, now, isSaved = false }: Given,
  ) {
    this.now = now;
    this.isSaved = isSaved;
    this.usages = usagesIn(program);
    this.settings = new Map(Object.entries(set).map(([name, value]) => [inputKey(name), value]));
    this.dateTime = program.inputs.find(
      (input) =>
        !input.fromOrg && input.field?.initial === undefined && guessType(input, this.usageOf(input)) === 'DateTime',
    );
    const { type } = program.analysis.tree;
    const takesDate = program.inputs.some((input) => guessType(input, this.usageOf(input)) === 'Date');
    this.isReverse = type === 'DateTime' && takesDate && !this.dateTime && !isSaved;
  }

  private usageOf(input: Input): Usage {
    return this.usages.get(inputKey(input.priorOf ?? input.name)) ?? noUsage();
  }

  private guessRoleId(input: Input, type: FormulaType): string | undefined {
    const usage = this.usageOf(input);
    const id = guessZoneRole(input, type, usage, this.dateTime?.name);
    if (this.isSaved) return id;
    if (id?.endsWith('-offset') && countsBehind(input, usage, this.isReverse)) return id.replace('offset', 'behind');
    return id ?? (this.isReverse ? guessClockRole(input, type) : undefined);
  }

  private guessRole(input: Input, type: FormulaType): Role | undefined {
    if (input.fromOrg || input.field?.initial !== undefined) return undefined;
    if (type !== 'DateTime') return findRole(this.guessRoleId(input, type) ?? '');
    // A duration or a comparison is dull when both of its datetimes are the same.
    const comparesTimes = ['Number', 'Checkbox'].includes(this.program.analysis.tree.type);
    if (comparesTimes && input !== this.dateTime) return undefined;
    return SAMPLE_ROLE;
  }

  private typeOfSetting(input: Input, written: string): FormulaType {
    const usage = this.usageOf(input);
    const type = guessType(input, usage);
    if (!isOpen(input.type) || input.field?.declared === 'String') return type;
    return settingType(written, usage, type);
  }

  private constant(input: Input, type: FormulaType, written: string): Value {
    const value = parseValue(written, { name: input.name, type, declared: input.field?.declared ?? type });
    if (type === 'Number' && isOpen(input.type) && this.program.analysis.context.blanks === 'zero') return value ?? 0;
    return value;
  }

  bind(input: Input): Binding {
    const usage = this.usageOf(input);
    const setting = settingFor(input, this.settings);
    const guessed = setting === undefined;
    const choices = [...new Set([...(valuesOf(input) ?? []), ...usage.comparedWith])];
    let type = guessType(input, usage);
    const parse = (written: string): Value => this.constant(input, this.typeOfSetting(input, written), written);
    const common = { input, guessed, choices, usage, parse };

    const role = guessed ? this.guessRole(input, type) : settingRole(setting);
    if (role) {
      if (!role.types.includes(type) && !isOpen(input.type))
        throw new InputError(`${input.name} is ${type}, so it cannot be ${role.label}.`);
      if (!role.types.includes(type)) type = role.types[0];
      const read = role.reader({ type, offsetUnit: guessOffsetUnit(input, usage), comparedWith: usage.comparedWith });
      return { ...common, type, role, read };
    }
    if (guessed && [IS_NEW, IS_CLONE].includes(input.name))
      return { ...common, type, written: 'false', read: () => false };
    if (guessed && input.fromOrg) return { ...common, type, read: () => undefined };

    const index = this.counts.get(type) ?? 0;
    this.counts.set(type, index + 1);
    const written =
      setting?.replace(/^@@/, '@') ?? input.field?.initial ?? plausibleValue(input, type, usage, index, this.now);
    if (!guessed) type = this.typeOfSetting(input, written);
    const value = this.constant(input, type, written);
    return { ...common, type, written, read: () => value };
  }
}

/** One binding per input of the program, in its order: as set, or else as guessed. */
export function bindInputs(program: Program, given: Given): Binding[] {
  const binder = new Binder(program, given);
  return program.inputs.map((input) => binder.bind(input));
}

function roleId(role: Role | undefined, written: string | undefined): string {
  if (role) return role.id;
  if (written === undefined) return 'unset';
  return 'constant';
}

export function describeInput({ input, type, role, written, guessed, choices }: Binding): PreviewInput {
  return {
    name: input.name,
    type: input.field?.declared === 'Percent' ? 'Percent' : type,
    role: roleId(role, written),
    roles: ROLES.filter(({ types }) => types.includes(type)).map(({ id, label }) => ({ id, label })),
    value: written,
    choices: choices.length > 0 ? choices : undefined,
    guessed,
    label: input.field?.label,
    priorOf: input.priorOf,
  };
}

/** What `--set` would have to say to get this binding. */
export function settingOf({ role, written, read }: Binding, moment: Moment): string | undefined {
  if (role === PLACE_ROLE) return String(valueJson(read(moment) ?? null) ?? '').replace(/^@/, '@@');
  if (role) return `@${role.id}`;
  return written?.replace(/^@/, '@@');
}
