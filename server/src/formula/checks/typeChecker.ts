import { remember } from '../../base/collections';
import { finding, replaceWith, suggesting, withSeverity, type Finding, type Fix } from '../../base/finding';
import { nearMiss } from '../../base/nearMiss';
import { slice } from '../../base/span';
import { counted, listed, shortened } from '../../base/words';
import type { FormulaContext } from '../analysis';
import type { Overload } from '../dialect';
import { acceptsCount, fewestArguments, parameterAt, signatureLabel, type FormulaFunction } from '../functions/declare';
import { isAllowed } from '../host';
import {
  LIST,
  nameSpan,
  pathSpan,
  type Binary,
  type Call,
  type Node,
  type Reference,
  type Unary,
} from '../syntax/tree';
import { isOpen, isPicklist, matchingType, type FormulaType } from '../types';
import { refusedCall, refusedName } from './refusals';

const LITERAL_TYPES = {
  number: 'Number',
  text: 'Text',
  checkbox: 'Checkbox',
  null: 'Null',
  missing: 'Unknown',
} as const;

/** Names from spreadsheets and other languages. */
const FOREIGN_NAMES = new Map(
  Object.entries({
    LENGTH: 'LEN',
    REPLACE: 'SUBSTITUTE',
    SUBSTRING: 'MID',
    SUBSTR: 'MID',
    ISEMPTY: 'ISBLANK',
    NVL: 'BLANKVALUE',
    PROPER: 'INITCAP',
  }),
);

/** The declared types that a formula field cannot read. */

const SINGLE_SELECT = { kind: 'picklist', readers: 'ISPICKVAL, CASE or TEXT' };
const MULTI_SELECT = { kind: 'multi-select picklist', readers: 'INCLUDES' };

// Two slips would turn one short function name into another.
const LONGEST_SHORT_NAME = 5;
/** A result that is not a type, but the generic letter or a parameter's name. */
const FOLLOWS_ARGUMENT = /^T$|^[a-z]/;

function suggestFunction(name: string, known: Iterable<string>): string | undefined {
  const allowedTypos = name.length <= LONGEST_SHORT_NAME ? 1 : 2;
  return FOREIGN_NAMES.get(name) ?? nearMiss(name, known, allowedTypos);
}

function conversion(from: FormulaType, to: readonly FormulaType[]): string | undefined {
  if (to.includes('Text') && ['Number', 'Date', 'DateTime', 'Time', 'Picklist'].includes(from)) return 'TEXT';
  if (from === 'DateTime' && to.includes('Date')) return 'DATEVALUE';
  if (from === 'DateTime' && to.includes('Time')) return 'TIMEVALUE';
  if (from === 'Date' && to.includes('DateTime')) return 'DATETIMEVALUE';
  if (from === 'Text' && to.length === 1 && to[0] === 'Number') return 'VALUE';
  return undefined;
}

function expectedCount(declared: FormulaFunction): string {
  const fewest = fewestArguments(declared);
  if (declared.repeated?.count === 2) return 'an expression, pairs of a value and a result, and an else result';
  if (declared.repeated) return `at least ${counted(fewest, 'argument')}`;
  const most = declared.parameters.length;
  if (most === fewest) return counted(most, 'argument');
  if (most === fewest + 1) return `${fewest} or ${most} arguments`;
  return `${fewest} to ${most} arguments`;
}

function commonResult(overloads: Overload[]): FormulaType {
  const result = overloads[0][2];
  if (overloads.some((overload) => overload[2] !== result)) return 'Unknown';
  return result;
}

/** The overloads that take the type on one side: 0 is the left, and 1 the right. */
function taking(overloads: Overload[], side: 0 | 1, type: FormulaType): Overload[] {
  if (isOpen(type)) return overloads;
  return overloads.filter((overload) => overload[side] === type);
}

/** Gives each node its type. A faulty node becomes Unknown where its type is in doubt, so one fault is one finding. */
export class TypeChecker {
  readonly findings: Finding[] = [];
  private readonly unknownNames = new Map<string, Finding>();

  constructor(
    private readonly text: string,
    private readonly context: FormulaContext,
  ) {}

  check(tree: Node): void {
    const type = this.typeOf(tree);
    const { expected, host, dialect } = this.context;
    if (dialect.convertsValues || isOpen(type) || !expected || expected.includes(type)) return;
    if (isPicklist(type)) {
      // A flow hands a picklist's value on as text.
      if (!host.convertsFreely) this.misusedPicklist(tree, expected);
      return;
    }
    const demand = host.runsAsSql ? 'the field is' : `${host.noun} needs`;
    const message = `The formula gives ${type}, but ${demand} ${expected[0]}.`;
    const fixes = this.conversionFixes(tree, expected);
    this.addTypeFault(finding('formula/result-type', tree, message, ...fixes));
  }

  private addTypeFault(found: Finding): void {
    this.findings.push(this.context.host.convertsFreely ? withSeverity('warning', found) : found);
  }

  /** Skuid's functions vary by release, and it saves a page whatever its formulas say. */
  private addCallFault(found: Finding): void {
    this.findings.push(this.context.dialect.isSpecified ? found : withSeverity('warning', found));
  }

  private typeOf(node: Node): FormulaType {
    node.type = this.infer(node);
    return node.type;
  }

  private infer(node: Node): FormulaType {
    switch (node.kind) {
      case 'reference':
        return this.reference(node);
      case 'call':
        return this.call(node);
      case 'binary':
        return this.binary(node);
      case 'group':
        return this.typeOf(node.inner);
      case 'unary':
        return this.unary(node);
      default:
        return LITERAL_TYPES[node.kind];
    }
  }

  private unary({ operator, operand }: Unary): FormulaType {
    const type = operator === '!' ? 'Checkbox' : 'Number';
    this.typeOf(operand);
    if (!this.fits(operand, [type], operator)) return 'Unknown';
    return type;
  }

  private reference(node: Reference): FormulaType {
    node.resolution = this.context.scope.resolve(node.path);
    const refusal = refusedName(node, this.context);
    if (refusal) {
      this.findings.push(refusal);
      return 'Unknown';
    }
    const problem = node.resolution.problem?.();
    if (!problem) return node.resolution.field?.type ?? 'Unknown';
    const at = pathSpan(node, problem.span);
    const found = suggesting(problem.rule, at, problem.message, problem.suggestion);
    if (problem.fix) found.fixes.push(replaceWith(at, problem.fix.text, problem.fix.title));
    // A name that is used again is still one fault, and its fix mends every use.
    const subject = node.path.slice(0, problem.span.end).toLowerCase();
    const first = remember(this.unknownNames, subject, () => found);
    if (first === found) this.findings.push(found);
    else first.fixes.at(0)?.edits.push(...(found.fixes.at(0)?.edits ?? []));
    return 'Unknown';
  }

  private binary(node: Binary): FormulaType {
    const left = this.typeOf(node.left);
    const right = this.typeOf(node.right);
    const all = this.context.dialect.operators.get(node.operator)?.overloads ?? [];
    const forLeft = taking(all, 0, left);
    const forBoth = taking(forLeft, 1, right);
    if (forBoth.length > 0) return commonResult(forBoth);
    if (forLeft.length === 0) this.blameLeft(node, all);
    else this.blameRight(node, all, forLeft);
    return commonResult(all);
  }

  private blameLeft({ left, operator, right }: Binary, all: Overload[]): void {
    const forRight = all.filter((overload) => overload[1] === right.type);
    const candidates = forRight.length > 0 ? forRight : all;
    const wanted = new Set(candidates.map(([type]) => type));
    this.fits(left, [...wanted], operator);
  }

  private blameRight({ left, operator, right }: Binary, all: Overload[], forLeft: Overload[]): void {
    const wanted = new Set(forLeft.map(([, type]) => type));
    const dependsOnLeft = !isOpen(left.type) && all.length > 1;
    const subject = dependsOnLeft ? `With ${left.type} on its left, ${operator}` : operator;
    this.fits(right, [...wanted], subject);
  }

  private call(node: Call): FormulaType {
    for (const argument of node.args) this.typeOf(argument);
    const { dialect, host } = this.context;
    if (node.name === LIST) return this.list(node);
    const declared = dialect.functions.get(node.name);
    if (!declared) return this.unknownFunction(node);
    if (!isAllowed(declared, host)) {
      const message = `${node.name} cannot be used in ${host.noun}.`;
      this.findings.push(finding('formula/function-not-allowed', nameSpan(node), message));
      return 'Unknown';
    }
    if (!acceptsCount(declared, node.args.length)) {
      const message = `${node.name} takes ${expectedCount(declared)}, but has ${node.args.length}. Write ${signatureLabel(declared)}.`;
      this.addCallFault(finding('formula/argument-count', nameSpan(node), message));
      return 'Unknown';
    }
    const faultsBefore = this.findings.length;
    const type = this.checkArguments(node, declared);
    const refusal = this.findings.length === faultsBefore && refusedCall(node, this.text, this.context);
    if (refusal) this.findings.push(refusal);
    // The earlier value of a picklist may stand as text too.
    return refusal || (node.name === 'PRIORVALUE' && type === 'Picklist') ? 'Unknown' : type;
  }

  private list(node: Call): FormulaType {
    const { host } = this.context;
    if (!isAllowed({ name: 'URLFOR', isRestricted: true }, host)) {
      const message = `Square brackets have no meaning in ${host.noun}. Write a field by its API name alone.`;
      this.findings.push(finding('formula/syntax', nameSpan(node), message));
    }
    return 'Unknown';
  }

  private unknownFunction(node: Call): FormulaType {
    const { functions, hasCustomFunctions } = this.context.dialect;
    if (hasCustomFunctions && node.name.includes('__')) return 'Unknown';
    const at = nameSpan(node);
    const message = `Unknown function ${shortened(slice(this.text, at), 60)}.`;
    const confirmed = [...functions.values()].filter(({ isUnconfirmed }) => !isUnconfirmed).map(({ name }) => name);
    const suggestion = suggestFunction(node.name, confirmed);
    const found = suggesting('formula/unknown-function', at, message, suggestion);
    this.addCallFault(this.context.host.hasUnlistedFunctions && !suggestion ? withSeverity('warning', found) : found);
    return 'Unknown';
  }

  private checkArguments({ name, args }: Call, declared: FormulaFunction): FormulaType {
    // The type that each generic letter and each parameter's name stands for in this call.
    const bound: Record<string, FormulaType> = {};
    let inDoubt = false;
    args.forEach((argument, index) => {
      const parameter = parameterAt(declared, index, args.length);
      if (!parameter) return;
      const key = parameter.generic ?? parameter.name;
      const earlier = bound[key] as FormulaType | undefined;
      // Process Builder writes CONTAINS on picklists.
      if (name === 'CONTAINS' && this.context.host.convertsFreely && isPicklist(argument.type)) return;
      if (parameter.generic && earlier && !isOpen(earlier)) {
        if (inDoubt) return;
        inDoubt = !this.fits(argument, [matchingType(earlier)], name, parameter.name, ', like the one before');
        return;
      }
      const ofForm = index === 1 && declared.secondType?.[args[0].type];
      const types = ofForm ? [ofForm] : parameter.types;
      if (!this.fits(argument, types, name, parameter.name)) inDoubt = true;
      else if (!earlier || argument.type !== 'Null') bound[key] = argument.type;
    });
    const followsArgument = declared.returns in bound || FOLLOWS_ARGUMENT.test(declared.returns);
    if (!followsArgument) return declared.returns as FormulaType;
    if (inDoubt) return 'Unknown';
    return bound[declared.returns] ?? 'Unknown';
  }

  private fits(node: Node, types: readonly FormulaType[], subject: string, parameter?: string, reason = ''): boolean {
    if (isOpen(node.type) || types.includes(node.type)) return true;
    if (this.context.dialect.convertsValues) return false;
    if (isPicklist(node.type)) {
      this.misusedPicklist(node, types);
    } else {
      let wanted = listed(types, 'or');
      if (parameter) wanted += ` for "${parameter}"`;
      const message = `${subject} needs ${wanted}${reason}, but this is ${node.type}.`;
      const fixes = this.conversionFixes(node, types);
      this.findings.push(finding('formula/argument-type', node, message, ...fixes));
    }
    return false;
  }

  private misusedPicklist(node: Node, wanted: readonly FormulaType[]): void {
    const name = shortened(slice(this.text, node), 60);
    const { kind, readers } = node.type === 'Picklist' ? SINGLE_SELECT : MULTI_SELECT;
    const message = `${name} is a ${kind}, which cannot be used here. Use ${readers}.`;
    const fixes = this.conversionFixes(node, wanted);
    this.addTypeFault(finding('formula/picklist-use', node, message, ...fixes));
  }

  private conversionFixes(node: Node, wanted: readonly FormulaType[]): Fix[] {
    if (node.kind === 'text') return [];
    const converter = conversion(node.type, wanted);
    if (!converter) return [];
    const converted = `${converter}(${slice(this.text, node)})`;
    return [replaceWith(node, converted, `Convert with ${converter}`)];
  }
}
