import * as lsp from 'vscode-languageserver/node';
import { reported, type Document, type QuickFix } from '../service';
import { toDiagnostic } from './diagnostics';
import { useLenses } from './refactoring';
import { onDocument, type Session } from './session';
import { isReportedByNeighbour, isServedByNeighbour } from './xmlNeighbour';

export const FIX_ALL = `${lsp.CodeActionKind.SourceFixAll}.metasmith`;

/** Another extension's mark need not cover what ours would, so the fixes for its faults are offered on their whole line. */
function quickFixes(session: Session, document: Document, range: lsp.Range): QuickFix[] {
  const { service } = session;
  const { path, lines } = document;
  const own = service.quickFixes(document, document.spanOf(range));
  if (!isServedByNeighbour(session, path)) return own;
  const isTheirs = ({ finding }: QuickFix): boolean => isReportedByNeighbour(session, path, finding.rule);
  if (own.some(isTheirs)) return own;
  const line = lines.lineSpan(lines.positionAt(lines.offsetAt(range.start)).line);
  return [...own, ...service.quickFixes(document, line).filter(isTheirs)];
}

function codeActions(
  session: Session,
  document: Document,
  { textDocument, range }: lsp.CodeActionParams,
): lsp.CodeAction[] {
  const { service, options } = session;
  const at = document.spanOf(range);
  const actions = quickFixes(session, document, range).map(
    ({ title, edits, finding, isPreferred }): lsp.CodeAction => ({
      title,
      isPreferred,
      kind: lsp.CodeActionKind.QuickFix,
      diagnostics: [toDiagnostic(reported(document, finding))],
      edit: session.workspaceEdit([session.fileEdit(document.path, edits)]),
    }),
  );
  const extraction = options.hasCommands ? service.extraction(document, at) : undefined;
  if (!extraction) return actions;
  const count = extraction.occurrences.length;
  const title = count > 1 ? `Extract to formula field (${count} occurrences)` : 'Extract to formula field';
  const command = { title, command: 'metasmith.extractField', arguments: [textDocument.uri, range] };
  return [...actions, { title, kind: lsp.CodeActionKind.RefactorExtract, command }];
}

/** Only for a client that asks for it, so that the light bulb's requests cost no more. */
function fixAllActions(session: Session, document: Document, { context }: lsp.CodeActionParams): lsp.CodeAction[] {
  const isAskedFor = context?.only?.some((kind) => `${FIX_ALL}.`.startsWith(`${kind}.`));
  const edits = isAskedFor ? session.service.escapeAll(document) : [];
  if (edits.length === 0) return [];
  const edit = session.workspaceEdit([session.fileEdit(document.path, edits)]);
  return [{ title: 'Escape every raw & and <', kind: FIX_ALL, edit }];
}

function indentUnit(options: lsp.FormattingOptions | undefined): string | undefined {
  if (options?.insertSpaces === false) return '\t';
  if (options?.tabSize) return ' '.repeat(options.tabSize);
  return undefined;
}

function formulaLenses({ service, options }: Session, document: Document, uri: string): lsp.CodeLens[] {
  return service.lenses(document).flatMap(({ key, span, length }) => {
    const lenses: lsp.CodeLens[] = [];
    const add = (title: string, command: string): unknown =>
      lenses.push({ range: document.rangeOf(span), command: { title, command, arguments: [{ uri, key }] } });
    if (options.hasCommands) add('Preview formula', 'metasmith.previewFormula');
    if (options.hasCommands && document.xml) add('Edit formula', 'metasmith.editFormula');
    add(length, '');
    return lenses;
  });
}

/** Formatting, code actions and lenses. */
export function registerEditing(session: Session): void {
  const { connection, service } = session;
  const format = onDocument(
    session,
    (document, { range, options }: lsp.DocumentFormattingParams & { range?: lsp.Range }) => {
      const edits = service.format(document, range && document.spanOf(range), indentUnit(options));
      return session.fileEdit(document.path, edits).edits;
    },
  );
  connection.onDocumentFormatting(format);
  connection.onDocumentRangeFormatting(format);
  connection.onCodeAction(
    onDocument(session, (document, params: lsp.CodeActionParams) => [
      ...codeActions(session, document, params),
      ...fixAllActions(session, document, params),
    ]),
  );
  connection.onCodeLens(
    onDocument(session, (document, { textDocument: { uri } }: lsp.CodeLensParams) => {
      if (session.settings.codeLens === false) return [];
      return [...formulaLenses(session, document, uri), ...useLenses(session, document, uri)];
    }),
  );
}
