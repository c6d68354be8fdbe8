import * as vscode from 'vscode';
import type { Range } from '../../../server/src/protocol';
import { addEdits, type Server } from '../server';
import { activeUri, askApiName } from './asking';

export async function formatFormulas(server: Server, target?: vscode.Uri): Promise<void> {
  const uri = activeUri(target);
  if (!uri) throw new Error('Open a file that holds a formula first.');
  const edit = await server.request('metasmith/formatFormulas', { uri: uri.toString() });
  if (edit.edits.length === 0)
    vscode.window.setStatusBarMessage('Metasmith: nothing to format, or the formula does not parse', 4000);
  await vscode.workspace.applyEdit(addEdits(new vscode.WorkspaceEdit(), edit));
}

export async function extractField(server: Server, givenUri?: string, givenRange?: Range): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const uri = typeof givenUri === 'string' ? givenUri : editor?.document.uri.toString();
  const range = givenRange ?? (editor && server.client.code2ProtocolConverter.asRange(editor.selection));
  if (!uri || !range) throw new Error('Select a part of a formula first.');
  const name = await askApiName('The new formula field’s API name');
  if (!name) return;
  const { edit, created } = await server.request('metasmith/extractField', { uri, range, name });
  const whole = new vscode.WorkspaceEdit();
  if (created) whole.createFile(vscode.Uri.parse(created.uri), { contents: Buffer.from(created.text) });
  if (!(await vscode.workspace.applyEdit(addEdits(whole, edit), { isRefactoring: true })))
    throw new Error('The edit could not be applied.');
}
