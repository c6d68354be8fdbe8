import * as vscode from 'vscode';
import { DOCUMENTS, type Server } from './server';

/** Where the cursor stands, if the change was the typing of one `>`. */
function afterTypedBracket({ contentChanges, reason }: vscode.TextDocumentChangeEvent): vscode.Position | undefined {
  const isUndoOrRedo = reason !== undefined;
  if (isUndoOrRedo || contentChanges.length !== 1 || contentChanges[0].text !== '>') return undefined;
  return contentChanges[0].range.start.translate(0, 1);
}

function isWanted(server: Server, document: vscode.TextDocument): boolean {
  if (vscode.languages.match(DOCUMENTS, document) === 0 || server.redHatXml.closesTagsIn(document)) return false;
  return vscode.workspace.getConfiguration('metasmith', document).get('autoCloseTags', true);
}

async function closeTag(server: Server, editor: vscode.TextEditor, position: vscode.Position): Promise<void> {
  const { document } = editor;
  const { version } = document;
  // The language client hears of the change in the same turn, and must send it before the question.
  await new Promise((resolve) => setTimeout(resolve));
  const endTag = await server.request('metasmith/endTag', {
    uri: document.uri.toString(),
    position: { line: position.line, character: position.character },
  });
  if (endTag === null || document.version !== version || editor !== vscode.window.activeTextEditor) return;
  const snippet = new vscode.SnippetString().appendTabstop(0).appendText(endTag.text);
  await editor.insertSnippet(snippet, position, { undoStopBefore: false, undoStopAfter: true });
  const wantsSuggestions = vscode.workspace.getConfiguration('editor', document).get('suggestOnTriggerCharacters');
  if (endTag.hasValues && wantsSuggestions) await vscode.commands.executeCommand('editor.action.triggerSuggest');
}

/** Writes the end tag when the `>` of a start tag is typed. */
export function registerTagClosing(server: Server): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument((event) => {
    const editor = vscode.window.activeTextEditor;
    const position = afterTypedBracket(event);
    if (!position || editor?.document !== event.document || !isWanted(server, event.document)) return;
    // A request that further typing overtook is no fault.
    closeTag(server, editor, position).catch(() => undefined);
  });
}
