import { finding, withSeverity, type Finding } from '../text/finding';
import { span } from '../text/span';
import { grouped } from '../text/words';
import type { Analysis, FormulaContext } from './analysis';
import { checkDependencies } from './checks/dependencies';
import { findPitfalls } from './checks/pitfalls';
import { MAX_FORMULA_LENGTH, salesforce } from './salesforce';

export function lengthLimit({ dialect }: FormulaContext): number {
  return dialect === salesforce ? MAX_FORMULA_LENGTH : Infinity;
}

function checkLength({ text, context, findings }: Analysis): Finding[] {
  const { length } = text.trim();
  if (length <= lengthLimit(context) || findings[0]?.rule === 'file/limit') return [];
  const start = text.length - text.trimStart().length;
  const message = `The formula has ${grouped(length)} characters; the limit is ${grouped(MAX_FORMULA_LENGTH)}. Move a part into a formula field of its own.`;
  const found = finding('formula/too-long', span(start + MAX_FORMULA_LENGTH, start + length), message);
  // Newer releases let a flow's formulas be longer.
  return [context.host === 'flow' ? withSeverity('warning', found) : found];
}

/** Every finding about a formula, at offsets of its own text. */
export function checkFormula(analysis: Analysis): Finding[] {
  const deeper = analysis.parsed ? [...findPitfalls(analysis), ...checkDependencies(analysis)] : [];
  return [...analysis.findings, ...checkLength(analysis), ...deeper];
}
