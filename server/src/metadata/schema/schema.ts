// The Metadata API's types. Each is parsed when a file first has it, since a project uses few of the thousands.
import { groupBy, remember } from '../../base/collections';
import { interned } from '../../base/strings';
import { childElementName, type MetadataType } from '../registry';
import { OTHER_VALUES, UNPUBLISHED } from './omissions';
import { schemaText } from './schemaText';
import { INTRODUCED, RETIRED } from './versions';

/** The last API version that the schema describes in full. A later one may have elements and values that it lacks. */
export const SCHEMA_VERSION = 66;

export interface SchemaType {
  name: string;
  /** An `any` may hold whatever it likes. */
  kind: 'elements' | 'enum' | 'boolean' | 'number' | 'string' | 'any';
  /** Its own name, and those of the types that it extends. */
  lineage: string[];
  /** With the inherited ones. */
  elements: Map<string, ElementRule>;
  values: Set<string>;
  /** Values that orgs accept, or once did, and that nobody should be offered. */
  otherValues: Set<string>;
}

/** What the schema says of one element of one type. */
export class ElementRule {
  /** `Type.element`, with the type that declares it. Tables of lengths, references and descriptions go by this. */
  readonly id: string;
  isRepeated = false;
  /** By the schema, which asks for more than an org does. */
  isRequired = false;
  /** False where it is retired, or is written by orgs and absent from the published schema. */
  isOffered = true;
  /** The first and the last API version that have it, where they are known. */
  since: number | undefined;
  until: number | undefined;
  successor: string | undefined;
  private resolved: SchemaType | undefined;

  constructor(
    owner: string,
    readonly name: string,
    private readonly typeName: string,
  ) {
    this.id = interned(`${owner}.${name}`);
  }

  get type(): SchemaType {
    this.resolved ??= schemaType(this.typeName) ?? ANY;
    return this.resolved;
  }

  existsIn(version: number | undefined): boolean {
    return version === undefined || (version >= (this.since ?? 0) && version <= (this.until ?? Infinity));
  }
}

function typeOfKind(name: string, kind: SchemaType['kind']): SchemaType {
  return { name, kind, lineage: [name], elements: new Map(), values: new Set(), otherValues: new Set() };
}

const ANY = typeOfKind('any', 'any');
const types = new Map<string, SchemaType | undefined>([
  ['any', ANY],
  ...(['boolean', 'number', 'string'] as const).map((kind) => [kind, typeOfKind(kind, kind)] as const),
]);
const retiredByType = groupBy(RETIRED, ({ type }) => type);
let lines: Map<string, string> | undefined;

function linesByName(): Map<string, string> {
  lines ??= new Map(
    schemaText()
      .split('\n')
      .map((line) => [line.slice(0, line.search(/[<=]/)), line]),
  );
  return lines;
}

function wordsOf(table: Record<string, string>, key: string): string[] {
  return Object.hasOwn(table, key) ? table[key].split(' ') : [];
}

function declaredRule(owner: string, entry: string): ElementRule {
  const [name, type] = entry.split(/[:*!]/);
  const rule = new ElementRule(owner, name, type);
  rule.isRepeated = entry.endsWith('*');
  rule.isRequired = entry.endsWith('!');
  return rule;
}

/** Adds what the published schema does not tell: versions, and the elements that it has dropped or never had. */
function addHistory({ name: owner, elements }: SchemaType): void {
  const ruleFor = (name: string): ElementRule =>
    remember(elements, interned(name), () =>
      Object.assign(new ElementRule(owner, name, 'any'), { isRepeated: true, isOffered: false }),
    );
  wordsOf(UNPUBLISHED, owner).forEach(ruleFor);
  for (const { elements: names, last, successor } of retiredByType.get(owner) ?? []) {
    for (const name of names.split(' ')) Object.assign(ruleFor(name), { until: last, successor });
  }
  for (const [version, byType] of Object.entries(INTRODUCED)) {
    for (const name of wordsOf(byType, owner)) ruleFor(name).since = Number(version);
  }
}

function parseType(name: string, line: string): SchemaType {
  const rest = line.slice(name.length + 1);
  if (line[name.length] === '=') {
    const otherValues = new Set(wordsOf(OTHER_VALUES, name));
    return { ...typeOfKind(name, 'enum'), values: new Set(rest.split('|')), otherValues };
  }
  const [baseName, ...entries] = rest.split(' ');
  const type = typeOfKind(name, 'elements');
  for (const rule of entries.map((entry) => declaredRule(name, entry))) type.elements.set(interned(rule.name), rule);
  addHistory(type);
  const base = schemaType(baseName);
  const own = [...type.elements].filter(([element, { isOffered }]) => isOffered || !base?.elements.has(element));
  type.elements = new Map([...(base?.elements ?? []), ...own]);
  type.lineage.push(...(base?.lineage ?? []));
  return type;
}

export function schemaType(name: string): SchemaType | undefined {
  return remember(types, name, () => {
    const line = linesByName().get(name);
    return line === undefined ? undefined : parseType(name, line);
  });
}

export function schemaTypeNames(): string[] {
  return [...linesByName().keys()];
}

/** The type of a file's root element. A child with a file of its own has the type that it has inside its parent. */
export function rootTypeOf(type: MetadataType): SchemaType | undefined {
  const inParent = type.parent && schemaType(type.parent.name)?.elements.get(childElementName(type))?.type;
  const found = inParent?.kind === 'elements' ? inParent : schemaType(type.name);
  return found?.kind === 'elements' ? found : undefined;
}
