import type { Span } from '../base/span';
import { shortened } from '../base/words';
import { isLiteral, junctionOf, negatedIn } from '../formula/logic';
import type { Outcome } from '../formula/program';
import { sourceOf } from '../formula/syntax/source';
import type { Node } from '../formula/syntax/tree';
import { typeOfValue, type Frame } from '../formula/values';
import type { Range, Trace, TraceNode } from '../protocol';
import { Explanation, isLogic, type Step } from './explanation';
import { resultOf, resultText, type Previewer, type Result } from './previewer';

const DEEPEST = 60;
const LONGEST_SOURCE = 160;
const LONGEST_VALUE = 200;

function valueText(result: Result): string {
  if (typeof result.value === 'string' && result.value !== '' && result.type === 'Text') return `"${result.value}"`;
  return resultText(result);
}

function asResult({ program }: Previewer, outcome: Outcome, frame: Frame): Result {
  const result = resultOf(program, outcome, frame.userZone);
  if (outcome.error !== undefined) return result;
  return { ...result, type: typeOfValue(outcome.value) };
}

export function partResult(previewer: Previewer, node: Node, frame: Frame): Result {
  return asResult(previewer, previewer.program.runPart(node, frame), frame);
}

/** A junction or a choice goes by its name, since its parts follow. */
function headingOf(node: Node): string | undefined {
  const negated = negatedIn(node);
  if (negated && isLogic(negated)) return 'NOT';
  if (!isLogic(node)) return undefined;
  return node.kind === 'call' ? node.name : junctionOf(node)?.name;
}

/** The value of every sub-expression that the run evaluates, and which of them decide the result. */
export function trace(previewer: Previewer, frame: Frame, rangeOf: (inSource: Span) => Range): Trace {
  const { program, site } = previewer;
  const { text } = program.analysis;
  const explanation = new Explanation(program, frame);
  const rangeIn = (node: Node): Range => rangeOf(site.source.toSource(node));

  const visit = ({ node, role, place, value }: Step, depth: number, counts: boolean): TraceNode => {
    const line: TraceNode = {
      text: sourceOf(text, node, LONGEST_SOURCE),
      value: '',
      failed: false,
      range: rangeIn(node),
      children: [],
      place: value ? `when ${sourceOf(text, value, LONGEST_SOURCE)}` : place,
    };
    if (role === 'skipped') return { ...line, state: 'skipped' };
    const stillCounts = counts && role !== 'idle';
    if (stillCounts && role === 'decisive') line.state = 'decisive';
    if (isLiteral(node) && depth > 0) return line;

    const result = asResult(previewer, explanation.outcomeOf(node), frame);
    line.value = shortened(valueText(result), LONGEST_VALUE);
    line.failed = result.error !== undefined && !result.unknown;
    if (depth >= DEEPEST) return line;
    const steps = explanation.stepsOf(node).filter((step) => step.role !== 'argument' || !isLiteral(step.node));
    line.children = steps.map((step) => visit(step, depth + 1, stillCounts));
    const heading = headingOf(node);
    return heading ? { ...line, text: heading, isHeading: true } : line;
  };

  const { deciding } = explanation;
  const whole = program.whole.node;
  const root = visit({ node: whole, role: deciding.includes(whole) ? 'decisive' : 'argument' }, 0, true);
  const read = new Set(explanation.slotsReadBy([whole]));
  const unread = program.inputs.filter((_, slot) => !read.has(slot)).map(({ name }) => name);
  return { ...root, deciding: deciding.map(rangeIn), unread };
}
