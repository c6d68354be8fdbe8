import * as vscode from 'vscode';
import type { FieldDeletion } from '../../../server/src/protocol';
import { addEdits, type Server } from '../server';
import { plural, showPlaces } from '../uses';
import { activeUri, shown } from './asking';

const MOST_NAMED_FILES = 6;
const SHOW = 'Show uses';

function fileList(uris: readonly string[]): string {
  const names = [...new Set(uris.map((uri) => vscode.Uri.parse(uri).path.replace(/^.*\/|-meta\.xml$/g, '')))];
  const more = names.length > MOST_NAMED_FILES ? ` and ${names.length - MOST_NAMED_FILES} more` : '';
  return names.slice(0, MOST_NAMED_FILES).join(', ') + more;
}

function summaryOf({ edits, deleted, destructivePath, remaining }: FieldDeletion): string {
  const edited = edits.map(({ uri }) => uri).filter((uri) => vscode.Uri.parse(uri).fsPath !== destructivePath);
  const lines: string[] = [];
  if (remaining.length > 0) {
    const where = fileList(remaining.map(({ uri }) => uri));
    lines.push(`It stays in ${plural(remaining.length, 'place')} that you must change yourself: ${where}.`);
  }
  if (edited.length > 0) lines.push(`It is taken out of ${fileList(edited)}.`);
  if (deleted.length > 0) lines.push(`Deleted: ${fileList(deleted)}.`);
  lines.push(`It is added to ${shown(destructivePath)}. Deploying that deletes the field, and its data, from the org.`);
  return lines.join('\n\n');
}

function editOf({ edits, deleted, created }: FieldDeletion): vscode.WorkspaceEdit {
  const whole = new vscode.WorkspaceEdit();
  for (const edit of edits) addEdits(whole, edit);
  if (created) whole.createFile(vscode.Uri.parse(created.uri), { contents: Buffer.from(created.text) });
  for (const uri of deleted) whole.deleteFile(vscode.Uri.parse(uri));
  return whole;
}

export async function deleteField(server: Server, clicked?: unknown): Promise<void> {
  const uri = activeUri(clicked);
  if (!uri) throw new Error('Open a custom field, or put the cursor on its name, first.');
  const editor = vscode.window.activeTextEditor;
  const position =
    editor?.document.uri.toString() === uri.toString() ? editor.selection.active : new vscode.Position(0, 0);
  const deletion = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: 'Metasmith: finding the field’s uses' },
    () => server.request('metasmith/deleteField', { uri: uri.toString(), position }),
  );
  const { field, remaining } = deletion;
  const choices = remaining.length > 0 ? [SHOW, 'Delete anyway'] : ['Delete'];
  const choice = await vscode.window.showWarningMessage(
    `Delete ${field}?`,
    { modal: true, detail: summaryOf(deletion) },
    ...choices,
  );
  if (choice === undefined) return;
  if (choice === SHOW) return showPlaces(remaining);
  if (!(await vscode.workspace.applyEdit(editOf(deletion), { isRefactoring: true }))) {
    throw new Error('The edit could not be applied, so nothing was deleted.');
  }
  if (remaining.length === 0) return;
  const folder = vscode.Uri.joinPath(vscode.Uri.file(deletion.destructivePath), '..').fsPath;
  const { places } = await server.request('metasmith/usages', { folder, name: field });
  const left = places.filter((place) => vscode.Uri.parse(place.uri).fsPath !== deletion.destructivePath);
  if (left.length > 0) await showPlaces(left);
}
