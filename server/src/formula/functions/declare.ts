import type { FormulaType } from '../types';
import type { Thunk, Value, World } from '../values';

export interface Parameter {
  name: string;
  /** The types that it takes. */
  types: FormulaType[];
  /** Parameters that share a letter must share a type. */
  generic?: string;
  optional: boolean;
}

export interface Signature {
  name: string;
  parameters: Parameter[];
  /** The parameters that may be repeated as a group. */
  repeated?: { from: number; count: number };
  /** A type, a generic's letter, or the name of the parameter whose type it has. */
  returns: string;
}

type Run = (args: Value[], world: World) => Value;

/** How a function is evaluated; with none of these, only an org knows and the value comes from a sample. */
export interface Behaviour {
  /** Called unless an argument is blank, which makes the result blank. */
  run?: Run;
  runWithBlanks?: Run;
  /** For a function that must not evaluate every argument, or that needs their declared types. */
  compile?: (args: Thunk[], types: FormulaType[]) => Thunk;
  /** Only the hosts that list it have it. */
  isRestricted?: boolean;
  /** Neither the vendor's documentation nor its own pages show it. It is accepted, but never offered. */
  isUnconfirmed?: boolean;
  /** For a function with several forms: the type of the second argument, by that of the first. */
  secondType?: Partial<Record<FormulaType, FormulaType>>;
}

export interface FormulaFunction extends Signature, Behaviour {
  doc: string;
  family: string;
}

export type Declaration = [signature: string, doc: string, behaviour: Behaviour];

const PLAIN_TYPES: FormulaType[] = ['Number', 'Text', 'Checkbox', 'Date', 'DateTime', 'Time'];
const ALL_TYPES: FormulaType[] = [...PLAIN_TYPES, 'Picklist', 'MultiPicklist', 'Location'];
const GENERICS: Record<string, FormulaType[]> = { T: [...PLAIN_TYPES, 'Location'], K: [...PLAIN_TYPES, 'Picklist'] };

const REPEAT_MARKS = /\[|\]\.\.\./g;
const AROUND_PARAMETERS = /\(|\): /;

function parseParameter(written: string): Parameter {
  const [marked, type] = written.replace(REPEAT_MARKS, '').split(': ');
  const name = marked.replace('?', '');
  const optional = marked.endsWith('?');
  if (type in GENERICS) return { name, types: GENERICS[type], generic: type, optional };
  const types = type === 'Any' ? ALL_TYPES : (type.split('|') as FormulaType[]);
  return { name, types, generic: undefined, optional };
}

function repeatedGroup(parts: string[]): Signature['repeated'] {
  const from = parts.findIndex((part) => part.startsWith('['));
  if (from < 0) return undefined;
  const last = parts.findIndex((part) => part.endsWith('...'));
  return { from, count: last - from + 1 };
}

/** Reads `NAME(a: Text, [b: K, c: T]..., d?: Date|DateTime): T`. */
function parseSignature(written: string): Signature {
  const [name, list, returns] = written.split(AROUND_PARAMETERS);
  const parts = list === '' ? [] : list.split(', ');
  return { name, parameters: parts.map(parseParameter), repeated: repeatedGroup(parts), returns };
}

export function functionTable(families: Record<string, Declaration[]>): Map<string, FormulaFunction> {
  const all = Object.entries(families).flatMap(([family, declarations]) =>
    declarations.map(([signature, doc, behaviour]) => ({ ...parseSignature(signature), doc, family, ...behaviour })),
  );
  return new Map(all.map((declared) => [declared.name, declared]));
}

export function docOf({ doc, isUnconfirmed }: FormulaFunction): string {
  return isUnconfirmed ? `${doc} Unconfirmed: no source shows that it exists.` : doc;
}

export function needsOrg({ run, runWithBlanks, compile }: FormulaFunction): boolean {
  return !run && !runWithBlanks && !compile;
}

export function fewestArguments({ parameters }: Signature): number {
  let count = 0;
  for (const { optional } of parameters) if (!optional) count++;
  return count;
}

export function acceptsCount(signature: Signature, count: number): boolean {
  const { parameters, repeated } = signature;
  const fewest = fewestArguments(signature);
  if (count < fewest) return false;
  if (!repeated) return count <= parameters.length;
  return (count - fewest) % repeated.count <= parameters.length - fewest;
}

/** The parameter that takes argument `index` of `count`. */
export function parameterAt({ parameters, repeated }: Signature, index: number, count: number): Parameter | undefined {
  if (!repeated || index < repeated.from) return parameters.at(index);
  const { from, count: size } = repeated;
  const repeatedUntil = from + Math.max(1, Math.floor((count - from) / size)) * size;
  if (index < repeatedUntil) return parameters.at(from + ((index - from) % size));
  return parameters.at(from + size + index - repeatedUntil);
}

export function takesAnyType({ types }: Parameter): boolean {
  return types === ALL_TYPES;
}

export function parameterLabel(parameter: Parameter): string {
  const { name, types, generic, optional } = parameter;
  const label = optional ? `${name}?` : name;
  if (generic || takesAnyType(parameter)) return label;
  return `${label}: ${types.join(' | ')}`;
}

export function signatureLabel({ name, parameters, repeated, returns }: Signature): string {
  const labels = parameters.map(parameterLabel);
  if (repeated) labels.splice(repeated.from + repeated.count, 0, '…');
  const call = `${name}(${labels.join(', ')})`;
  if (!ALL_TYPES.includes(returns as FormulaType)) return call;
  return `${call}: ${returns}`;
}
