import type { RuleId } from '../base/rules';
import type { Span } from '../base/span';
import type { Blanks, FormulaType } from './types';
import type { Value } from './values';

export interface FieldFormula {
  text: string;
  blanks: Blanks;
  scope: Scope;
}

/** Anything that a name in a formula can stand for. */
export interface FieldInfo {
  name: string;
  type: FormulaType;
  /** The type as its metadata names it, such as `Currency` or `LongTextArea`. */
  declared: string;
  object?: string;
  label?: string;
  scale?: number;
  /** Set only where the list is complete. */
  picklistValues?: string[];
  /** For a standard picklist: the values of its value set, if the project has that. They are for previews only. */
  listedValues?: () => string[] | undefined;
  formula?: FieldFormula;
  /** For a value that the project itself holds, such as a label's text. */
  constant?: Value;
  /** Of a picklist: a record can hold no other value. */
  isRestricted?: boolean;
  /** A managed package defines it, and may give it values that its file does not list. */
  isManaged?: boolean;
  /** The value that its file gives it to start with, as it would be written in a sample. */
  initial?: string;
  /** Only a running flow knows its value, so a preview must not guess one. */
  isUnknowable?: boolean;
  /** The name to write before a dot, for a lookup. */
  relationship?: string;
  referenceTo?: string;
  /** A field or label of the project has no span here: its file is read again when the place is wanted. */
  definition?: { path: string; span?: Span };
}

/** One name of a dotted path; offsets are within the path. A name that nothing defines has an Unknown field. */
export interface PathStep extends Span {
  field: FieldInfo;
}

export interface NameProblem {
  rule: RuleId;
  span: Span;
  message: string;
  suggestion?: string;
  /** In place of "Did you mean": what to write, and the title of that fix. */
  fix?: { title: string; text: string };
}

export interface Resolution {
  field?: FieldInfo;
  steps: PathStep[];
  /** Worked out on request, since looking for a near miss is costly and only the checker wants it. */
  problem?: () => NameProblem | undefined;
}

/** The names that a formula can see. */
export interface Scope {
  resolve(path: string): Resolution;
  /** What may follow `path` and a dot; for the empty path, what may start a name. */
  members(path: string): FieldInfo[];
}

export function unresolved(problem: NameProblem): Resolution {
  return { steps: [], problem: () => problem };
}

export function resolved(path: string, field: FieldInfo | undefined): Resolution {
  return { field, steps: field ? [{ start: path.lastIndexOf('.') + 1, end: path.length, field }] : [] };
}

export const ORIGIN_DATE_TIME: FieldInfo = {
  name: 'OriginDateTime',
  type: 'DateTime',
  declared: 'DateTime',
  constant: { kind: 'DateTime', ms: Date.UTC(1900, 0, 1) },
};

/** A scope of the given fields, each under its whole path. */
export class ListScope implements Scope {
  private readonly fields = new Map([['$system.origindatetime', ORIGIN_DATE_TIME]]);

  add(field: FieldInfo): void {
    this.fields.set(field.name.toLowerCase(), field);
  }

  resolve(path: string): Resolution {
    return resolved(path, this.fields.get(path.toLowerCase()));
  }

  members(path: string): FieldInfo[] {
    return path === '' ? [...this.fields.values()].filter((field) => field !== ORIGIN_DATE_TIME) : [];
  }
}

export function fieldId(field: FieldInfo): string {
  return `${field.object ?? ''}.${field.name}`.toLowerCase();
}

const DECLARED_TYPES: Partial<Record<FormulaType, string>> = {
  Text: 'Text TextArea LongTextArea Html EncryptedText Email Phone Url AutoNumber Id Lookup MasterDetail Hierarchy ExternalLookup IndirectLookup',
  Number: 'Number Currency Percent',
  Checkbox: 'Checkbox Boolean',
  Date: 'Date',
  DateTime: 'DateTime',
  Time: 'Time',
  Picklist: 'Picklist',
  MultiPicklist: 'MultiselectPicklist MultiPicklist',
  Location: 'Location Geolocation Address',
};

const typesByDeclared = new Map(
  Object.entries(DECLARED_TYPES).flatMap(([type, names]) =>
    names.split(' ').map((name) => [name.toLowerCase(), type as FormulaType]),
  ),
);

function typeOfDeclared(declared: string): FormulaType {
  return typesByDeclared.get(declared.toLowerCase()) ?? 'Unknown';
}

export function declaredField(name: string, declared: string): FieldInfo {
  return { name, declared, type: typeOfDeclared(declared) };
}
