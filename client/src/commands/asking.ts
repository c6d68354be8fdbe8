import * as vscode from 'vscode';
import type { FieldObjects, FormulaRef, FormulaSummary, Written } from '../../../server/src/protocol';
import { toRange, type Server } from '../server';

/** A lens or a link names a formula, a menu names a file, and the palette names nothing. */
export type FormulaTarget = FormulaRef | vscode.Uri | undefined;

const API_NAME = /^[A-Za-z](_?[A-Za-z\d])*(__c)?$/;
const LONGEST_DESCRIPTION = 80;

export function activeUri(given?: unknown): vscode.Uri | undefined {
  if (given instanceof vscode.Uri) return given;
  return vscode.window.activeTextEditor?.document.uri;
}

export function shown(path: string): string {
  return vscode.workspace.asRelativePath(vscode.Uri.file(path));
}

/** Asks only where there is a choice. */
async function pickOne<T extends vscode.QuickPickItem>(items: T[], title: string): Promise<T | undefined> {
  if (items.length === 1) return items[0];
  return vscode.window.showQuickPick(items, { title, matchOnDescription: true });
}

export async function pickPath(paths: string[], title: string): Promise<string | undefined> {
  const items = paths.map((path) => ({ label: shown(path), path }));
  const picked = await pickOne(items, title);
  return picked?.path;
}

export function formulaAtCursor(
  formulas: FormulaSummary[],
  editor: vscode.TextEditor | undefined,
): FormulaSummary | undefined {
  return formulas.find(
    ({ uri, range }) => editor?.document.uri.toString() === uri && toRange(range).contains(editor.selection.active),
  );
}

function namesFormula(target: FormulaTarget): target is FormulaRef {
  return !!target && !(target instanceof vscode.Uri) && 'key' in target;
}

export async function pickFormula(server: Server, target: FormulaTarget): Promise<FormulaSummary | undefined> {
  const uri = namesFormula(target) ? target.uri : activeUri(target)?.toString();
  if (!uri) throw new Error('Open a file that holds a formula first.');
  const formulas = await server.request('metasmith/formulas', { uri });
  if (formulas.length === 0) throw new Error('This file holds no formula.');
  let known: FormulaSummary | undefined;
  if (namesFormula(target)) known = formulas.find(({ key }) => key === target.key);
  else known = formulaAtCursor(formulas, vscode.window.activeTextEditor);
  if (known) return known;
  const items = formulas.map((formula) => ({
    label: formula.key,
    description: formula.text.slice(0, LONGEST_DESCRIPTION),
    formula,
  }));
  const picked = await pickOne(items, 'Which formula?');
  return picked?.formula;
}

/** Says what is missing, with a button for the command that supplies it. */
function offerCommand(message: string, title: string, command: string): undefined {
  void vscode.window.showWarningMessage(message, title).then((choice) => {
    if (choice) void vscode.commands.executeCommand(command);
  });
  return undefined;
}

export async function pickWorkspaceFolder(): Promise<vscode.Uri | undefined> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0) {
    return offerCommand('Open a folder first, for Metasmith to write into.', 'Open Folder', 'vscode.openFolder');
  }
  const active = activeUri();
  const activeFolder = active && vscode.workspace.getWorkspaceFolder(active);
  if (activeFolder) return activeFolder.uri;
  if (folders.length === 1) return folders[0].uri;
  const picked = await vscode.window.showWorkspaceFolderPick();
  return picked?.uri;
}

/** The project of the clicked or active file. An open folder may have no sources of its own, and projects below it. */
export async function pickFieldProject(server: Server, clicked?: unknown): Promise<FieldObjects | undefined> {
  const given = activeUri(clicked);
  const near = given?.scheme === 'file' ? given : await pickWorkspaceFolder();
  if (!near) return undefined;
  const projects = await server.request('metasmith/fieldObjects', { near: near.fsPath });
  const items = projects.map((project) => ({ label: project.name, description: shown(project.near), project }));
  const picked = await pickOne(items, 'Add a field in which project?');
  return picked?.project;
}

export async function pickPack(server: Server, given: unknown): Promise<string | undefined> {
  const near = activeUri(given);
  const packs = await server.request('metasmith/findPacks', {
    near: near?.scheme === 'file' ? near.fsPath : undefined,
  });
  if (packs.length === 0) {
    const message = 'No component pack was found. A pack is a folder with a skuid_runtime.json.';
    return offerCommand(message, 'New Component Pack', 'metasmith.newPack');
  }
  return pickPath(packs, 'Which component pack?');
}

export function askName(title: string, pattern: RegExp, rule: string, value?: string): Thenable<string | undefined> {
  return vscode.window.showInputBox({
    title,
    value,
    prompt: rule,
    ignoreFocusOut: true,
    validateInput: (text) => (pattern.test(text) ? undefined : rule),
  });
}

export function askApiName(title: string, value?: string): Thenable<string | undefined> {
  return askName(title, API_NAME, 'Letters, digits and single underscores, starting with a letter', value);
}

export async function confirmOverwrite(paths: string[]): Promise<boolean> {
  const detail = paths.map(shown).join('\n');
  const choice = await vscode.window.showWarningMessage(
    'Overwrite what is already there?',
    { modal: true, detail },
    'Overwrite',
  );
  return choice !== undefined;
}

/** Writes files, asking before it overwrites any, and opens the first. */
export async function writeAndShow(write: (overwrite: boolean) => Promise<Written>): Promise<void> {
  let written = await write(false);
  if (written.conflicts.length > 0) {
    if (!(await confirmOverwrite(written.conflicts))) return;
    written = await write(true);
  }
  await vscode.window.showTextDocument(vscode.Uri.file(written.files[0]));
  const count = written.files.length === 1 ? shown(written.files[0]) : `${written.files.length} files`;
  void vscode.window.showInformationMessage([`Wrote ${count}.`, ...written.notes].join(' '));
}

/** False if the user called it off. The server writes to disk, so unsaved edits would be missed or overtaken. */
export async function offerToSave(filesOrFolders: string | string[], otherwise?: string): Promise<boolean> {
  const prefixes = [filesOrFolders].flat().map((path) => `${vscode.Uri.file(path).path}/`);
  const unsaved = vscode.workspace.textDocuments.filter(
    ({ isDirty, uri }) =>
      isDirty && uri.scheme === 'file' && prefixes.some((prefix) => `${uri.path}/`.startsWith(prefix)),
  );
  if (unsaved.length === 0) return true;
  const detail = unsaved.map(({ uri }) => shown(uri.fsPath)).join('\n');
  const choices = ['Save'];
  if (otherwise) choices.push(otherwise);
  const choice = await vscode.window.showWarningMessage(
    'Save your changes first?',
    { modal: true, detail },
    ...choices,
  );
  if (choice !== 'Save') return choice !== undefined;
  const saved = await Promise.all(unsaved.map(async (document) => document.save()));
  return saved.every(Boolean);
}
