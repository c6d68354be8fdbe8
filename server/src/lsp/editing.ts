import * as lsp from 'vscode-languageserver/node';
import { slice } from '../base/span';
import { counted } from '../base/words';
import { reported, step, type Document, type QuickFix } from '../service';
import { toDiagnostic } from './diagnostics';
import { onDocument, onPosition, type Session } from './session';
import { isReportedByNeighbour, isServedByNeighbour } from './xmlNeighbour';

const MOST_NAMED_FILES = 5;

function tellOfLeftovers({ connection }: Session, names: string[]): void {
  if (names.length === 0) return;
  connection.console.info(`Still to be changed by hand after the rename:\n${names.join('\n')}`);
  let message = `The old name still stands in ${counted(names.length, 'file')}: ${names.slice(0, MOST_NAMED_FILES).join(', ')}.`;
  if (names.length > MOST_NAMED_FILES) message += ' The Metasmith output lists the rest.';
  void connection.sendNotification(lsp.ShowMessageNotification.type, { type: lsp.MessageType.Warning, message });
}

function registerRename(session: Session): void {
  const { connection, service } = session;
  connection.onPrepareRename(
    onPosition(session, (document, offset) => {
      const field = service.renamable(document, offset);
      if (!field) return undefined;
      const withoutNamespace = slice(document.text, field.span).replace(/^.*__(?=.+__)/, '');
      return { range: document.rangeOf(field.span), placeholder: withoutNamespace };
    }),
  );
  connection.onRenameRequest(
    onPosition(session, (document, offset, { newName }: lsp.RenameParams) => {
      const { edits, moves, stillMentionedIn } = service.rename(document, offset, newName);
      const files = [...edits].map(([path, inFile]) => step(`ranges in ${path}`, () => session.fileEdit(path, inFile)));
      const edit = session.workspaceEdit(files, moves);
      tellOfLeftovers(session, stillMentionedIn);
      return edit;
    }),
  );
}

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

function codeLenses({ service, settings, options }: Session, document: Document, uri: string): lsp.CodeLens[] {
  if (settings.codeLens === false) return [];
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

/** Rename, formatting, code actions and lenses. */
export function registerEditing(session: Session): void {
  const { connection, service } = session;
  const format = onDocument(
    session,
    (document, { range }: { textDocument: lsp.TextDocumentIdentifier; range?: lsp.Range }) => {
      const edits = service.format(document, range && document.spanOf(range));
      return session.fileEdit(document.path, edits).edits;
    },
  );
  registerRename(session);
  connection.onDocumentFormatting(format);
  connection.onDocumentRangeFormatting(format);
  connection.onCodeAction(
    onDocument(session, (document, params: lsp.CodeActionParams) => codeActions(session, document, params)),
  );
  connection.onCodeLens(
    onDocument(session, (document, { textDocument }: lsp.CodeLensParams) =>
      codeLenses(session, document, textDocument.uri),
    ),
  );
}
