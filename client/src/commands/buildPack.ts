import { basename, dirname } from 'node:path';
import * as vscode from 'vscode';
import type { PackBuild } from '../../../server/src/protocol';
import type { Server } from '../server';
import { offerToSave, pickPack, pickPath, shown } from './asking';

const LEFT_OUT = 'Show Left Out';
const MOST_NAMED = 3;

function moreErrors(count: number): string {
  if (count === 0) return '';
  if (count === 1) return ' There is 1 more error.';
  return ` There are ${count} more errors.`;
}

function reveal(path: string): void {
  const isOwnMachine = vscode.env.uiKind === vscode.UIKind.Desktop && !vscode.env.remoteName;
  const command = isOwnMachine ? 'revealFileInOS' : 'revealInExplorer';
  void vscode.commands.executeCommand(command, vscode.Uri.file(path));
}

function leftOutInShort(leftOut: string[]): string {
  const more = leftOut.length > MOST_NAMED ? ` and ${leftOut.length - MOST_NAMED} more` : '';
  return `Left out ${leftOut.slice(0, MOST_NAMED).join(', ')}${more}.`;
}

function showLeftOut(leftOut: string[]): void {
  const placeHolder = `To bring one back, add a line such as !${leftOut[0]} to .packignore`;
  void vscode.window.showQuickPick(leftOut, { title: 'Left out of the pack', placeHolder });
}

function report(folder: string, { out, entries, leftOut, notes, findings }: PackBuild): void {
  if (out === null) {
    const errors = findings.filter(({ severity }) => severity === 'error');
    const more = moreErrors(errors.length - 1);
    void vscode.commands.executeCommand('workbench.actions.view.problems');
    void vscode.window.showErrorMessage(`${basename(folder)} was not built. ${errors[0].message}${more}`);
    return;
  }
  const sentences = [`Built ${shown(out)} with ${entries.length} files.`, ...notes];
  if (leftOut.length > 0) sentences.push(leftOutInShort(leftOut));
  const choices = leftOut.length > 0 ? ['Reveal', LEFT_OUT] : ['Reveal'];
  const show = notes.length > 0 ? vscode.window.showWarningMessage : vscode.window.showInformationMessage;
  void show(sentences.join(' '), ...choices).then((choice) => {
    if (choice === LEFT_OUT) showLeftOut(leftOut);
    else if (choice) reveal(out);
  });
}

async function build(server: Server, folder: string, staticResources?: string): Promise<PackBuild | undefined> {
  if (!(await offerToSave(folder, 'Build What Is on Disk'))) return undefined;
  const result = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: `Building ${basename(folder)}…` },
    () => server.request('metasmith/buildPack', { folder, staticResources }),
  );
  report(folder, result);
  return result;
}

export async function buildPack(server: Server, target?: vscode.Uri): Promise<PackBuild | undefined> {
  const folder = await pickPack(server, target);
  if (!folder) return undefined;
  return build(server, folder);
}

async function pickProject(): Promise<string | undefined> {
  const projectFiles = await vscode.workspace.findFiles('**/sfdx-project.json', '**/node_modules/**');
  const projects = projectFiles.map(({ fsPath }) => dirname(fsPath));
  if (projects.length > 0) return pickPath(projects, 'Into which project?');
  const browse = { canSelectFolders: true, canSelectFiles: false, title: 'The Salesforce source folder to write into' };
  const chosen = await vscode.window.showOpenDialog(browse);
  return chosen?.[0].fsPath;
}

export async function buildStaticResource(server: Server, target?: vscode.Uri): Promise<PackBuild | undefined> {
  const folder = await pickPack(server, target);
  if (!folder) return undefined;
  const project = await pickProject();
  if (!project) return undefined;
  return build(server, folder, project);
}
