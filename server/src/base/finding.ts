import { RULES, type RuleId, type Severity } from './rules';
import type { Span, TextEdit } from './span';

export interface Fix {
  title: string;
  edits: TextEdit[];
}

export interface Finding {
  rule: RuleId;
  severity: Severity;
  span: Span;
  message: string;
  fixes: Fix[];
  /** The file or name that it is about, for code that must not read the message. */
  subject?: string;
  /** Names what is to blame, where that lies outside the file. Files of one type with the same cause get one finding. */
  cause?: string;
}

export function finding(rule: RuleId, at: Span, message: string, ...fixes: Fix[]): Finding {
  return { rule, severity: RULES[rule][0], span: { start: at.start, end: at.end }, message, fixes };
}

export function withSeverity(severity: Severity, original: Finding): Finding {
  return { ...original, severity };
}

export function replaceWith(at: Span, text: string, title = `Change to ${text}`): Fix {
  return { title, edits: [{ span: { start: at.start, end: at.end }, text }] };
}

/** A finding that, given a suggestion, asks "Did you mean …?" and offers it as the fix. */
export function suggesting(rule: RuleId, at: Span, message: string, suggestion: string | undefined): Finding {
  if (suggestion === undefined) return finding(rule, at, message);
  return finding(rule, at, `${message} Did you mean ${suggestion}?`, replaceWith(at, suggestion));
}

export function hasErrors(findings: readonly { severity: Severity }[]): boolean {
  return findings.some(({ severity }) => severity === 'error');
}
