import { remember } from '../base/collections';
import { LIMITS } from '../base/limits';
import { slice } from '../base/span';
import { grouped, shortened } from '../base/words';
import { analyse, type Analysis } from './analysis';
import { FormulaError, NotPreviewable } from './errors';
import { acceptsCount, needsOrg, type FormulaFunction } from './functions/declare';
import { SCRATCH } from './host';
import { parseNum } from './numbers';
import { compileSaveCall, isSaveCall } from './saveCalls';
import { fieldId, type FieldFormula, type FieldInfo } from './scope';
import { compileAsSql } from './sql';
import type { Binary, Call, Literal, Node, Reference } from './syntax/tree';
import type { FormulaType } from './types';
import type { Frame, Thunk, Value } from './values';

/** Something that a formula reads: a field, a global, or the value of a call that only an org can make. */
export interface Input {
  /** The path from the formula's own record, or the call as written. */
  name: string;
  type: FormulaType;
  field?: FieldInfo;
  fromOrg: boolean;
  /** The field whose value before the save this is. */
  priorOf?: string;
}

/** One formula that takes part in a program: its own, or that of a formula field behind it. */
export interface Unit {
  analysis: Analysis;
  /** The path that leads to its record. */
  prefix: string;
  compile(node: Node): Thunk;
}

/** Ignores what does not tell inputs apart: letter case, spaces, and merge-field braces. */
export function inputKey(name: string): string {
  return name.replace(/[\s{}!]/g, '').toLowerCase();
}

/** A path as seen from the outermost formula's record. A global is the same from everywhere. */
export function inputName(prefix: string, path: string): string {
  return path.startsWith('$') ? path : prefix + path;
}

function failing(error: Error): Thunk {
  return () => {
    throw error;
  };
}

/** Evaluates once per frame, however many places share it. */
function shared(compute: Thunk): Thunk {
  let lastFrame: Frame | undefined;
  let lastValue: Value = null;
  return (frame) => {
    if (frame !== lastFrame) {
      lastValue = compute(frame);
      lastFrame = frame;
    }
    return lastValue;
  };
}

function eagerCall({ run, runWithBlanks }: FormulaFunction, args: Thunk[]): Thunk {
  const apply = run ?? runWithBlanks ?? (() => null);
  return (frame) => {
    const values = args.map((argument) => argument(frame));
    if (run && values.includes(null)) return null;
    return apply(values, frame);
  };
}

function literalValue({ kind, value }: Literal): Value {
  switch (kind) {
    case 'number':
      return parseNum(value);
    case 'text':
      return value;
    case 'checkbox':
      return value === 'true';
    case 'null':
      return null;
  }
}

/** May put its own closure around that of a sum, a comparison or another operation. */
export type Watch = (node: Binary, thunk: Thunk, compile: (part: Node) => Thunk) => Thunk;

/** What the compilers of one formula and of the formula fields behind it have in common. */
export class Linkage {
  readonly inputs: Input[] = [];
  readonly units: Unit[] = [];
  /** By the input key of the formula field. */
  readonly fieldUnits = new Map<string, Unit>();
  readonly analyses = new Map<FieldFormula, Analysis>();
  steps = 0;
  private readonly slots = new Map<string, number>();

  /** `supplied` names formula fields whose value is given rather than computed. */
  constructor(
    readonly supplied: ReadonlySet<string>,
    /** The outermost formula decides, for the formula fields that it names too. */
    readonly hasSqlValues: boolean,
    readonly watch?: Watch,
  ) {}

  slot(input: Input): number {
    return remember(this.slots, inputKey(input.name), () => {
      this.inputs.push(input);
      return this.inputs.length - 1;
    });
  }
}

/** Turns a typed tree into closures. Equal sub-expressions become one closure, since formulas repeat themselves a lot. */
export class Compiler implements Unit {
  private readonly thunks = new Map<string, Thunk>();

  constructor(
    readonly analysis: Analysis,
    private readonly linkage: Linkage,
    readonly prefix = '',
    private readonly callers: readonly string[] = [],
  ) {
    linkage.units.push(this);
  }

  compile(node: Node): Thunk {
    if (node.kind === 'group') return this.compile(node.inner);
    const key = slice(this.analysis.text, node);
    const known = this.thunks.get(key);
    if (known) return known;
    this.linkage.steps++;
    if (this.linkage.steps > LIMITS.evaluationSteps) {
      throw new FormulaError(
        `With its formula fields inlined, the formula takes more than ${grouped(LIMITS.evaluationSteps)} steps.`,
      );
    }
    const thunk = this.build(node);
    this.thunks.set(key, thunk);
    return thunk;
  }

  private build(node: Exclude<Node, { kind: 'group' }>): Thunk {
    const { dialect } = this.analysis.context;
    switch (node.kind) {
      case 'reference':
        return this.reference(node);
      case 'call':
        return shared(this.call(node));
      case 'binary':
        return this.binary(node);
      case 'unary': {
        const operand = this.compile(node.operand);
        return (frame) => dialect.unary(node.operator, operand(frame));
      }
      case 'missing':
        return failing(new FormulaError('The formula is incomplete.'));
      default:
        return this.literal(node);
    }
  }

  private holdsMergeField(text: string): boolean {
    const { host, dialect } = this.analysis.context;
    return (host.bracesNames && text.includes('{!')) || (dialect.usesMustache && text.includes('{{'));
  }

  private literal(node: Literal): Thunk {
    if (node.kind === 'text' && this.holdsMergeField(node.value)) {
      return failing(new NotPreviewable('A merge field inside quoted text cannot be previewed.'));
    }
    const constant = literalValue(node);
    return () => constant;
  }

  private reference({ path, resolution }: Reference): Thunk {
    const field = resolution?.field;
    const name = inputName(this.prefix, path);
    const type = field?.type ?? 'Unknown';
    const isSupplied = this.linkage.supplied.has(inputKey(name));
    const constant = field?.constant;
    if (constant !== undefined && !isSupplied) return () => constant;
    let read: Thunk;
    if (field?.formula && !isSupplied) read = this.formulaField(name, field, field.formula);
    else read = this.input({ name, type, field, fromOrg: field?.isUnknowable ?? false });
    const { dialect, blanks } = this.analysis.context;
    const { convert } = dialect;
    if (convert && field?.formula && !isSupplied) return (frame) => convert(read(frame), type, frame);
    if (type === 'Checkbox' && !dialect.convertsValues) return (frame) => read(frame) ?? false;
    if (type === 'Number' && blanks === 'zero') return (frame) => read(frame) ?? 0;
    return read;
  }

  private input(input: Input): Thunk {
    const slot = this.linkage.slot(input);
    return (frame) => {
      const value = frame.inputs[slot];
      if (value !== undefined) return value;
      const name = shortened(input.name, 80);
      if (!input.fromOrg) throw new NotPreviewable(`${name} has no value.`);
      const place = this.analysis.context.dialect.usesMustache ? 'a running page' : 'an org';
      throw new NotPreviewable(`${name} needs ${place}, so it cannot be previewed without a sample value.`);
    };
  }

  private formulaField(name: string, field: FieldInfo, formula: FieldFormula): Thunk {
    const { fieldUnits, analyses } = this.linkage;
    const known = fieldUnits.get(inputKey(name));
    if (known) return known.compile(known.analysis.tree);
    if (this.callers.includes(fieldId(field))) throw new FormulaError(`${field.name} refers to itself.`);
    if (this.callers.length >= LIMITS.referenceDepth) {
      throw new FormulaError(`Formula fields refer to each other more than ${LIMITS.referenceDepth} deep.`);
    }
    const { dialect } = this.analysis.context;
    const { text, scope, blanks } = formula;
    const analysis = remember(analyses, formula, () => analyse(text, { dialect, host: SCRATCH, scope, blanks }));
    if (!analysis.parsed) throw new NotPreviewable(`${field.name} has a fault. ${analysis.findings[0].message}`);
    const prefix = name.slice(0, name.lastIndexOf('.') + 1);
    const compiler = new Compiler(analysis, this.linkage, prefix, [...this.callers, fieldId(field)]);
    const thunk = compiler.compile(analysis.tree);
    fieldUnits.set(inputKey(name), compiler);
    return thunk;
  }

  private call(node: Call): Thunk {
    const { dialect } = this.analysis.context;
    const declared = dialect.functions.get(node.name);
    if (!declared && dialect.isSpecified) throw new FormulaError(`Unknown function ${node.name}.`);
    if (!declared || needsOrg(declared)) return this.orgCall(node);
    if (!acceptsCount(declared, node.args.length))
      throw new FormulaError(`${node.name} has the wrong number of arguments.`);
    return this.inRuntime(node, () => {
      const args = node.args.map((argument) => this.compile(argument));
      if (!declared.compile) return eagerCall(declared, args);
      const seesNullText = this.analysis.context.host.isMergeField && /^(ISNULL|NULLVALUE)$/.test(node.name);
      const types = node.args.map(({ type }) => (seesNullText ? 'Unknown' : type));
      return declared.compile(args, types);
    });
  }

  private inRuntime(node: Binary | Call, inJava: () => Thunk): Thunk {
    if (!this.linkage.hasSqlValues) return inJava();
    return compileAsSql(node, { compile: (part) => this.compile(part), inJava }) ?? inJava();
  }

  private binary(node: Binary): Thunk {
    const left = this.compile(node.left);
    const right = this.compile(node.right);
    const operator = this.analysis.context.dialect.operators.get(node.operator);
    if (!operator) return left;
    const thunk = shared(this.inRuntime(node, () => operator.compile(left, right, [node.left.type, node.right.type])));
    return this.linkage.watch?.(node, thunk, (part) => this.compile(part)) ?? thunk;
  }

  private orgCall(node: Call): Thunk {
    const { analysis, linkage } = this;
    if (!isSaveCall(node) || analysis.context.dialect.convertsValues)
      return this.input({ name: slice(analysis.text, node), type: node.type, fromOrg: true });
    return compileSaveCall(node, {
      analysis,
      compile: (part) => this.compile(part),
      slot: (input) => linkage.slot(input),
      read: (input) => this.input(input),
      isSupplied: (name) => linkage.supplied.has(inputKey(name)),
    });
  }
}
