import { finding, withSeverity, type Finding } from '../base/finding';
import { span } from '../base/span';
import { grouped } from '../base/words';
import type { Analysis, FormulaContext } from './analysis';
import { findDeadLogic } from './checks/deadLogic';
import { checkDependencies } from './checks/dependencies';
import { findPitfalls } from './checks/pitfalls';

export function lengthLimit({ dialect }: FormulaContext): number {
  return dialect.longestFormula;
}

function checkLength({ text, context, findings }: Analysis): Finding[] {
  const { length } = text.trim();
  const limit = lengthLimit(context);
  if (length <= limit || findings[0]?.rule === 'file/limit') return [];
  const start = text.length - text.trimStart().length;
  const message = `The formula has ${grouped(length)} characters; the limit is ${grouped(limit)}. Move a part into a formula field of its own.`;
  const found = finding('formula/too-long', span(start + limit, start + length), message);
  if (context.host.mayBeLonger) return [withSeverity('warning', found)];
  return [found];
}

/** Every finding about a formula, at offsets of its own text. */
export function checkFormula(analysis: Analysis): Finding[] {
  const findings = [...analysis.findings, ...checkLength(analysis)];
  if (!analysis.parsed) return findings;
  return [...findings, ...findPitfalls(analysis), ...findDeadLogic(analysis), ...checkDependencies(analysis)];
}
