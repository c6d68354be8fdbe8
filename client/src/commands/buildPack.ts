import { basename, dirname } from 'node:path';
import * as vscode from 'vscode';
import type { PackBuild } from '../../../server/src/protocol';
import type { Server } from '../server';
import { offerToSave, pickPack, pickPath, shown } from './asking';

function report(folder: string, { out, entries, findings }: PackBuild): void {
  if (out === null) {
    const errors = findings.filter(({ severity }) => severity === 'error');
    const more =
      errors.length > 1
        ? ` There ${errors.length > 2 ? `are ${errors.length - 1} more errors` : 'is 1 more error'}.`
        : '';
    void vscode.commands.executeCommand('workbench.actions.view.problems');
    void vscode.window.showErrorMessage(`${basename(folder)} was not built. ${errors[0].message}${more}`);
    return;
  }
  const isOwnMachine = vscode.env.uiKind === vscode.UIKind.Desktop && !vscode.env.remoteName;
  void vscode.window
    .showInformationMessage(`Built ${shown(out)} with ${entries.length} files.`, 'Reveal')
    .then((choice) => {
      if (choice)
        void vscode.commands.executeCommand(isOwnMachine ? 'revealFileInOS' : 'revealInExplorer', vscode.Uri.file(out));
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
  return folder ? build(server, folder) : undefined;
}

export async function buildStaticResource(server: Server, target?: vscode.Uri): Promise<PackBuild | undefined> {
  const folder = await pickPack(server, target);
  if (!folder) return undefined;
  const projects = (await vscode.workspace.findFiles('**/sfdx-project.json', '**/node_modules/**')).map(({ fsPath }) =>
    dirname(fsPath),
  );
  const browse = { canSelectFolders: true, canSelectFiles: false, title: 'The Salesforce source folder to write into' };
  const project =
    projects.length > 0
      ? await pickPath(projects, 'Into which project?')
      : (await vscode.window.showOpenDialog(browse))?.[0].fsPath;
  return project ? build(server, folder, project) : undefined;
}
