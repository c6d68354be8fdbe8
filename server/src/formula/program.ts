import { startOfDay } from '../time/calendar';
import type { Analysis } from './analysis';
import { Compiler, inputKey, inputName, Linkage, type Input, type Unit, type Watch } from './compiler';
import { FormulaError, NotPreviewable, TypeMismatch } from './errors';
import { trimSpaces } from './functions/text';
import { isNum, multiply, round } from './numbers';
import { LONGEST_RESULT } from './sql';
import { unwrapped, type Node } from './syntax/tree';
import { isOpen, isPicklist, type FormulaType } from './types';
import { isTemporal, storable, typeOfValue, type Frame, type Thunk, type Value } from './values';

/** `unknown` tells an output that cannot be previewed from one that the org would show as `#Error!`. */
export type Outcome = { value: Value; error?: undefined } | { error: string; unknown: boolean; isMismatch?: boolean };

/** A sub-expression of the formula, or of a formula field behind it. */
export interface Part {
  node: Node;
  unit: Unit;
}

// The decimal places that Salesforce's engine keeps of a result with no scale of its own.
const RESULT_SCALE = 32;

function failure(error: unknown): Outcome {
  if (error instanceof TypeMismatch) return { error: error.message, unknown: false, isMismatch: true };
  if (error instanceof FormulaError) return { error: error.message, unknown: false };
  if (error instanceof NotPreviewable) return { error: error.message, unknown: true };
  if (error instanceof RangeError)
    return { error: 'With its formula fields inlined, the formula is nested too deeply.', unknown: true };
  throw error;
}

/** A formula made ready to run many times. Running never throws. */
export class Program {
  private readonly linkage: Linkage;
  private readonly compiler: Compiler;
  private readonly root: Thunk;

  /** `supplied` holds the input keys that the caller has values for. */
  constructor(
    readonly analysis: Analysis,
    supplied: ReadonlySet<string> = new Set(),
    watch?: Watch,
  ) {
    const { host, dialect } = analysis.context;
    this.linkage = new Linkage(supplied, host.hasSqlValues === true && !dialect.convertsValues, watch);
    this.compiler = new Compiler(analysis, this.linkage);
    this.root = this.thunkFor(analysis.tree);
  }

  get inputs(): readonly Input[] {
    return this.linkage.inputs;
  }

  get units(): readonly Unit[] {
    return this.linkage.units;
  }

  /** How many different parts it has, with the formula fields behind it. */
  get size(): number {
    return this.linkage.steps;
  }

  get whole(): Part {
    return { node: unwrapped(this.analysis.tree), unit: this.compiler };
  }

  /** The formula of the formula field that a part names, if that is computed. */
  behind({ node, unit }: Part): Part | undefined {
    if (node.kind !== 'reference') return undefined;
    const inner = this.linkage.fieldUnits.get(inputKey(inputName(unit.prefix, node.path)));
    return inner && { node: unwrapped(inner.analysis.tree), unit: inner };
  }

  /** A way to run one part many times. */
  runnerOf({ node, unit }: Part): (frame: Frame) => Outcome {
    const thunk = this.thunkFor(node, unit);
    return (frame) => {
      try {
        return { value: thunk(frame) };
      } catch (error) {
        return failure(error);
      }
    };
  }

  private thunkFor(node: Node, unit: Unit = this.compiler): Thunk {
    try {
      if (!this.analysis.parsed) throw new FormulaError(this.analysis.findings[0].message);
      return unit.compile(node);
    } catch (error) {
      return () => {
        throw error;
      };
    }
  }

  /** The result as the record would hold it. */
  run(frame: Frame): Outcome {
    try {
      return { value: this.stored(this.root(frame), frame) };
    } catch (error) {
      return failure(error);
    }
  }

  /** The value of one sub-expression, whether or not the whole would get to it. */
  runPart(node: Node, frame: Frame): Outcome {
    return this.runnerOf({ node, unit: this.compiler })(frame);
  }

  /** A Date formula field takes a DateTime, and shows its date in GMT. */
  private get isCutToDate(): boolean {
    const { host, field } = this.analysis.context;
    return host.runsAsSql === true && field?.type === 'Date';
  }

  typeOf(value: Value): FormulaType {
    if (this.isCutToDate && (value === null || isTemporal(value))) return 'Date';
    const { type } = this.analysis.tree;
    if (value !== null && (isOpen(type) || this.analysis.context.dialect.convertsValues)) return typeOfValue(value);
    if (isOpen(type)) return this.analysis.context.expected?.[0] ?? 'Text';
    if (isPicklist(type)) return 'Text';
    return type;
  }

  private stored(value: Value, frame: Frame): Value {
    const { field, dialect } = this.analysis.context;
    if (dialect.convertsValues) return field && dialect.convert ? dialect.convert(value, field.type, frame) : value;
    if (typeof value === 'string') {
      return trimSpaces(this.linkage.hasSqlValues ? value.slice(0, LONGEST_RESULT) : value) || null;
    }
    if (isTemporal(value))
      return this.isCutToDate ? storable('Date', startOfDay(value.ms)) : storable(value.kind, value.ms);
    if (value === null && this.typeOf(value) === 'Checkbox') return false;
    if (!isNum(value)) return value;
    const amount = field?.declared === 'Percent' ? multiply(value, 100) : value;
    return round(amount, field?.scale ?? RESULT_SCALE);
  }
}
