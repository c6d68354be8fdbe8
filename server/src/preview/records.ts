import { readCsv, type CsvTable } from '../base/csv';
import { InputError } from '../base/inputError';
import { nearMiss } from '../base/nearMiss';
import { listed, shortened } from '../base/words';
import { inputKey } from '../formula/compiler';
import { readText } from '../workspace/disk';
import { keysOf, type Binding, type Settings } from './bindings';
import { CellReader, type Column } from './cells';
import { withoutSummaries } from './summaryRows';

export interface SampleRecord {
  line: number;
  set: Settings;
  /** From a column named `zone` or `time zone`. */
  zone?: string;
}

export interface Records {
  records: SampleRecord[];
  /** What was not used, and what was missing. */
  notes: string[];
}

const ZONE_COLUMN = /^(time[ _]?)?zone$/i;
const MOST_NAMED = 12;
const LONGEST_NAME = 60;

/** Says where a fault of the input lies, and leaves any other error as it is. */
function located(error: unknown, where: string): unknown {
  if (error instanceof InputError) return new InputError(`${where}: ${error.message}`);
  return error;
}

function someOf(names: readonly string[]): string {
  const rest = names.length > MOST_NAMED ? [`${names.length - MOST_NAMED} more`] : [];
  return listed([...names.slice(0, MOST_NAMED), ...rest]);
}

/** By API name, or else by label. */
function columnNamed(name: string, bindings: readonly Binding[]): Column | undefined {
  const key = inputKey(name);
  const binding =
    bindings.find(({ input }) => keysOf(input).includes(key)) ??
    bindings.find(({ input }) => !input.priorOf && input.field?.label && inputKey(input.field.label) === key);
  if (binding) return { name: binding.input.name, type: binding.type, holdsZone: binding.role?.id === 'zone-id' };
  const tellsChange = bindings.some(
    ({ input }) => input.priorOf && [inputKey(`ISCHANGED(${input.priorOf})`), 'ischanged'].includes(key),
  );
  return tellsChange ? { name, type: 'Checkbox', holdsZone: false } : undefined;
}

function matchingNotes(strays: string[], columns: Column[], bindings: readonly Binding[]): string[] {
  const missing = bindings
    .filter(({ input }) => !input.fromOrg && !columns.some(({ name }) => name === input.name))
    .map(({ input }) => input.name);
  const described = strays.map((name) => {
    const meant = nearMiss(name, missing, 3);
    const quoted = `"${shortened(name, LONGEST_NAME)}"`;
    return meant ? `${quoted} (did you mean ${meant}?)` : quoted;
  });
  const notes: string[] = [];
  if (strays.length > 0) notes.push(`Columns that match no input were left out: ${someOf(described)}.`);
  if (missing.length > 0) notes.push(`Inputs with no column are the same for every record: ${someOf(missing)}.`);
  const oldValues = bindings.filter(
    ({ input }) => input.priorOf && !columns.some(({ name }) => /^(PRIORVALUE|ISCHANGED)/i.test(name)),
  );
  if (oldValues.length > 0) notes.push(`To give old values, add a column such as ${oldValues[0].input.name}.`);
  return notes;
}

function recordsOf(whole: CsvTable, bindings: readonly Binding[]): Records {
  const { rows, notes } = withoutSummaries(whole);
  if (rows.length === 0) throw new InputError('It has a header but no records.');
  const { header } = whole;
  const columns = new Map<number, Column>();
  for (const [index, name] of header.entries()) {
    const column = columnNamed(name, bindings);
    if (column) columns.set(index, column);
  }
  const zoneIndex = header.findIndex((name, index) => ZONE_COLUMN.test(name) || columns.get(index)?.holdsZone);
  const reader = new CellReader({ ...whole, rows }, columns);
  const records = rows.map(({ line, cells }) => {
    const entries = [...columns].map(([index, column]): [string, string] => {
      try {
        return [column.name, reader.read(cells[index] ?? '', column).replace(/^@/, '@@')];
      } catch (error) {
        throw located(error, `Line ${line}, ${column.name}`);
      }
    });
    return { line, set: Object.fromEntries(entries), zone: cells[zoneIndex]?.trim() || undefined };
  });
  const strays = header.filter((name, index) => name !== '' && !columns.has(index) && index !== zoneIndex);
  return { records, notes: [...matchingNotes(strays, [...columns.values()], bindings), ...notes] };
}

/** The records of a CSV file whose columns are named after the formula's inputs. */
export function readRecords(path: string, bindings: readonly Binding[]): Records {
  const { text } = readText(path);
  try {
    const table = readCsv(text, (name) => columnNamed(name, bindings) !== undefined);
    if (table) return recordsOf(table, bindings);
    const names = bindings.map(({ input }) => input.name).join(', ');
    const firstLine = shortened(text.trimStart().split(/[\r\n]/, 1)[0], 2 * LONGEST_NAME);
    throw new InputError(`No column is named after an input of the formula: ${names}. The file begins: ${firstLine}`);
  } catch (error) {
    throw located(error, path);
  }
}
