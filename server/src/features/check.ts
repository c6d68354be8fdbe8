import { finding, withSeverity, type Finding } from '../base/finding';
import { InputError } from '../base/inputError';
import { span } from '../base/span';
import { detached } from '../base/strings';
import { Document } from '../languages/document';
import type { Environment } from '../languages/environment';
import { checkPlacement } from '../languages/sources/check';
import type { ClassifiedFile } from '../metadata/classify';
import type { ReportedFinding } from '../protocol';
import type { Project } from '../workspace/project';
import { withEscapesJoined } from './escaping';
import { shown, type ShownFinding } from './floods';
import { silencerOf } from './silence';

export interface CheckedFile {
  document: Document;
  findings: ShownFinding[];
  /** The file was reported before, without these findings. */
  isAddition?: boolean;
}

/** Applies the project file's severities and the comments that silence findings, and puts them in order. */
export function configured(document: Document, findings: readonly Finding[]): Finding[] {
  if (findings.length === 0) return [];
  const { rules } = document.environment.workspace.settingsOf(document.home);
  const isSilenced = silencerOf(document);
  return findings
    .flatMap((found) => {
      const severity = rules.get(found.rule) ?? found.severity;
      return severity === 'off' || isSilenced(found) ? [] : withSeverity(severity, found);
    })
    .sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'))
    .sort((a, b) => a.span.start - b.span.start);
}

export function checkDocument(document: Document): Finding[] {
  const findings = withEscapesJoined(document, document.language?.check?.(document) ?? []);
  return configured(document, findings.concat(checkPlacement(document.project, document.path)));
}

/** Whether a check of its folder has to look at the file. */
export function needsCheck(project: Project, { kind, path }: ClassifiedFile): boolean {
  return (kind !== 'other' && kind !== 'zip') || checkPlacement(project, path).length > 0;
}

/** A file that has findings but no text to show. */
export function withoutText(environment: Environment, path: string, findings: Finding[]): CheckedFile {
  const document = environment.documentWith(path, '');
  return { document, findings: configured(document, findings) };
}

/** A file that no language checks is not read, and is undefined unless it is out of place. An unreadable one is a finding. */
export function checkFile(environment: Environment, path: string): CheckedFile | undefined {
  const project = environment.workspace.projectOf(path);
  const file = project.classify(path);
  const language = environment.languageOf(file);
  if (!language?.check) {
    const findings = checkPlacement(project, path);
    return findings.length > 0 ? withoutText(environment, path, [...findings]) : undefined;
  }
  try {
    const document = new Document(environment, file, project.sourceOf(file), language);
    return { document, findings: checkDocument(document) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = error.message.replace(path, 'this file');
    return withoutText(environment, path, [finding('file/unreadable', span(0), message)]);
  }
}

/** A file as it is reported. Floods are folded last, so that all else sees each finding by itself. */
export function withShown(document: Document, findings: readonly Finding[]): CheckedFile {
  return { document, findings: shown(document, findings) };
}

/** With lines and columns from 1, and with nothing that keeps the file's text alive. */
export function reported(document: Document, { rule, severity, message, span: at }: Finding): ReportedFinding {
  const { start, end } = document.rangeOf(at);
  return {
    file: document.path,
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
    severity,
    rule,
    message: detached(message),
  };
}

export function reportedAll({ document, findings }: CheckedFile): ReportedFinding[] {
  return findings.map((found) => reported(document, found));
}
