// Rules that never or always fire, branches that are never taken, and conditions that test nothing.
import { finding, withSeverity, type Finding } from '../../base/finding';
import { listed } from '../../base/words';
import type { Analysis } from '../analysis';
import { choiceOf, isLiteral, junctionOf, negatedIn, type Choice, type Junction } from '../logic';
import { Conditions, isNotTrue, isTrue, spelling, type Condition } from '../proof/conditions';
import { Prover } from '../proof/prover';
import { sourceOf } from '../syntax/source';
import { allNodes, childrenOf, unwrapped, type Node } from '../syntax/tree';

interface Claim {
  node: Node;
  condition: Condition;
}

/** A junction that always gives the same, and the operands that make it so. */
interface Constant {
  junction: Junction;
  cause: Node[];
}

const LONGEST_QUOTE = 90;
const MOST_QUOTES = 3;
const MOST_TOKENS = 4000;

const LOGIC_WORDS = new Set(['AND', 'OR', '&&', '||', 'IF', 'CASE']);
const LITERAL_WORDS = new Set(['TRUE', 'FALSE', 'NULL']);

/** A formula that tests no name twice is spared the proof. ISCHANGED tests ISNEW too, and a rule's CASE its own results. */
function mayContradictItself({ tokens, context }: Analysis): boolean {
  if (tokens.length > MOST_TOKENS) return false;
  const names = new Set<string>();
  let hasLogic = false;
  let repeatsName = false;
  for (const [index, { kind, value }] of tokens.entries()) {
    if (kind === 'text' || kind === 'number') continue;
    const written = value.toUpperCase();
    const word = written === 'ISCHANGED' ? 'ISNEW' : written;
    if (word === 'CASE' && context.host.outcomes) return true;
    hasLogic ||= LOGIC_WORDS.has(word);
    const isFunction = tokens.at(index + 1)?.value === '(' && word !== 'ISNEW';
    if (kind === 'symbol' || isFunction || LITERAL_WORDS.has(word)) continue;
    repeatsName ||= names.has(word);
    names.add(word);
  }
  return hasLogic && repeatsName;
}

function adviceFor({ junction, cause }: Constant): string {
  const spellings = cause.map((node) => spelling(node, () => '""'));
  if (spellings.length > 1 && new Set(spellings).size === 1)
    return ` Did you mean ${junction.name === 'AND' ? 'OR' : 'AND'}?`;
  const mentions = (name: string): boolean => spellings.some((one) => one.includes(`${name}(`));
  return mentions('ISNEW') && mentions('ISCHANGED') ? ' ISCHANGED is false for a new record.' : '';
}

/** `ISNEW() || NOT(ISNEW())` is how some people write "either way". */
function isEitherWay({ junction, cause }: Constant): boolean {
  if (junction.name !== 'OR' || cause.length !== 2) return false;
  const [first, second] = cause.map((node) => spelling(negatedIn(node) ?? node));
  return first === second;
}

class DeadLogic {
  private readonly conditions: Conditions;
  private readonly prover = new Prover();
  private readonly constants: Constant[] = [];
  private readonly findings: Finding[] = [];

  constructor(private readonly analysis: Analysis) {
    this.conditions = new Conditions(analysis);
    // A subject's stand-ins depend on all of its tests, so each is read before the first proof.
    for (const node of allNodes(analysis.tree)) {
      const choice = choiceOf(node);
      if (junctionOf(node)) this.conditions.of(node);
      for (const { test } of choice?.branches ?? []) if (choice && test) this.conditions.ofTest(choice, test);
    }
    if (analysis.context.host.outcomes) this.conditions.of(unwrapped(analysis.tree));
  }

  private quotes(nodes: readonly Node[], conjunction: string): string {
    const quotes = nodes.slice(0, MOST_QUOTES).map((node) => sourceOf(this.analysis.text, node, LONGEST_QUOTE));
    if (nodes.length > MOST_QUOTES) quotes.push(`${nodes.length - MOST_QUOTES} more`);
    return listed(quotes, conjunction);
  }

  private reasonOf(constant: Constant): string {
    const { junction, cause } = constant;
    const quotes = this.quotes(cause, 'and');
    let reason = `${quotes} cannot ${cause.length === 2 ? 'both' : 'all'} be true.`;
    if (cause.length === 1) reason = `${quotes} is never true.`;
    if (junction.name === 'OR') reason = `one of ${quotes} always holds.`;
    return reason + adviceFor(constant);
  }

  /** Innermost first. One that holds another is left out, since mending that one may mend it too. */
  private findConstants(node: Node): void {
    const junction = junctionOf(node);
    const before = this.constants.length;
    for (const part of junction?.operands ?? childrenOf(node)) this.findConstants(part);
    if (!junction || junction.operands.length < 2 || this.constants.length > before) return;
    const wanted = junction.name === 'AND' ? isTrue : isNotTrue;
    const claims = junction.operands.map((operand) => ({
      node: operand,
      condition: wanted(this.conditions.of(operand)),
    }));
    const conflict = this.prover.conflictIn(claims);
    if (conflict) this.constants.push({ junction, cause: conflict.map((claim) => claim.node) });
  }

  private ofRule(): Finding | undefined {
    const { tree, context } = this.analysis;
    if (!context.host.outcomes) return undefined;
    const condition = this.conditions.of(unwrapped(tree));
    const constant = this.constants.at(0);
    const reason = constant ? `: ${this.reasonOf(constant)}` : ', whatever the record holds.';
    const at = constant?.cause.at(-1) ?? tree;
    if (this.prover.areAtOdds([isTrue(condition)]))
      return finding('formula/never-fires', at, `This rule never fires${reason}`);
    if (this.prover.areAtOdds([isNotTrue(condition)]))
      return finding('formula/always-fires', at, `This rule always fires${reason}`);
    return undefined;
  }

  private untakenBranch(choice: Choice, index: number, way: Claim[]): Finding | undefined {
    const { test, result } = choice.branches[index];
    // IF and CASE need a last argument, so a plain value there is only a formality.
    if (!test && (isLiteral(result) || result.kind === 'reference')) return undefined;
    const conflict = this.prover.conflictIn([...way, ...this.conditions.stepsTo(choice, index)]);
    const earlier = conflict?.map(({ node }) => node).filter((node) => node !== test);
    if (!earlier?.length) return undefined;
    const message = `This branch is never taken, because of the earlier test for ${this.quotes(earlier, 'and')}.`;
    return finding('formula/unreachable-branch', test ?? result, message);
  }

  private findBranches(node: Node, way: Claim[]): void {
    const choice = choiceOf(node);
    if (!choice) return childrenOf(node).forEach((part) => this.findBranches(part, way));
    for (const [index, { test, result }] of choice.branches.entries()) {
      // Values that repeat in one CASE have a rule of their own.
      const isWorthIt = way.length > 0 || (!choice.subject && index > 0);
      const found = isWorthIt ? this.untakenBranch(choice, index, way) : undefined;
      if (found) this.findings.push(found);
      if (found || isLiteral(result)) continue;
      if (test) this.findBranches(test, way);
      this.findBranches(result, [...way, ...this.conditions.stepsTo(choice, index)]);
    }
  }

  find(): Finding[] {
    const { tree } = this.analysis;
    this.findConstants(tree);
    const ofRule = this.ofRule();
    if (ofRule) return [ofRule];
    if (this.constants.length === 0) this.findBranches(tree, []);
    for (const constant of this.constants) {
      const claim = constant.junction.name === 'AND' ? 'This AND is never true' : 'This OR is always true';
      const at = constant.cause[constant.cause.length - 1];
      const found = finding('formula/constant-condition', at, `${claim}: ${this.reasonOf(constant)}`);
      this.findings.push(isEitherWay(constant) ? withSeverity('info', found) : found);
    }
    return this.findings;
  }
}

export function findDeadLogic(analysis: Analysis): Finding[] {
  const { dialect, host } = analysis.context;
  // Skuid and merge fields convert values by rules of their own.
  if (dialect.convertsValues || host.isMergeField) return [];
  if (analysis.findings.some(({ severity }) => severity === 'error') || !mayContradictItself(analysis)) return [];
  return new DeadLogic(analysis).find();
}
