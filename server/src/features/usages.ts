import { span, touches, type Span } from '../base/span';
import { declarationsOf, DECLARED_TYPES, declaredIn } from '../languages/declarations';
import type { Document } from '../languages/document';
import type { Environment } from '../languages/environment';
import type { FileSpan, Target } from '../languages/language';
import { usesInFormula, usesOf, usesOutsideFormulas } from '../languages/uses';
import type { Project } from '../workspace/project';

/** A component that is named at some place of a document. */
export interface Named {
  target: Target;
  span: Span;
}

/** What is used or declared at the offset. */
export function namedAt(document: Document, offset: number): Named | undefined {
  const formula = document.formulaAt(offset);
  if (formula) return usesInFormula(document, formula).find((use) => touches(use.span, offset));
  const use = usesOutsideFormulas(document).find(({ span: at }) => touches(at, offset));
  if (use || !document.xml) return use;
  for (const type of DECLARED_TYPES) {
    for (const { target, span: at } of declaredIn(document.project, document.file, type)) {
      if (at && touches(at, offset)) return { target, span: at };
    }
  }
  return undefined;
}

/** Pausable. */
export function referencesTo(environment: Environment, project: Project, target: Target): FileSpan[] {
  environment.workspace.finishIndexing();
  return usesOf(environment, project, [target]);
}

export function referencesAt(document: Document, offset: number, withDeclarations: boolean): FileSpan[] | undefined {
  const { environment, project } = document;
  const named = namedAt(document, offset);
  if (!named) return undefined;
  const references = referencesTo(environment, project, named.target);
  const declarations = withDeclarations ? declarationsOf(project, named.target) : [];
  return [...declarations.map(({ path, span: at = span(0) }) => ({ path, span: at })), ...references];
}
