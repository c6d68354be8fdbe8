import * as vscode from 'vscode';
import { addEdits, type Server } from '../server';
import { activeUri, confirmOverwrite, pickPath, pickWorkspaceFolder, shown } from './asking';

async function exists(uri: vscode.Uri): Promise<boolean> {
  return vscode.workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}

export async function generateManifest(server: Server, clicked?: vscode.Uri, selected?: vscode.Uri[]): Promise<void> {
  const sources =
    Array.isArray(selected) && selected.length > 0
      ? selected
      : [clicked instanceof vscode.Uri ? clicked : await pickWorkspaceFolder()];
  const paths = sources.flatMap((uri) => uri?.fsPath ?? []);
  if (paths.length === 0) return;
  const { text, suggestedPath } = await server.request('metasmith/generateManifest', { paths });
  if (!text.includes('<types>')) throw new Error('The selection holds no Salesforce metadata.');
  const path = await vscode.window.showInputBox({
    title: 'Where to write the manifest',
    value: suggestedPath,
    ignoreFocusOut: true,
  });
  if (!path) return;
  const uri = vscode.Uri.file(path);
  if ((await exists(uri)) && !(await confirmOverwrite([path]))) return;
  await vscode.workspace.fs.writeFile(uri, Buffer.from(text));
  await vscode.window.showTextDocument(uri);
}

export async function addToManifest(server: Server, target?: vscode.Uri): Promise<void> {
  const path = activeUri(target)?.fsPath;
  if (!path) throw new Error('Open the metadata file to add first.');
  const manifests = await server.request('metasmith/findManifests', { path });
  if (manifests.length === 0) return generateManifest(server, vscode.Uri.file(path));
  const manifest = await pickPath(manifests, 'Add to which manifest?');
  if (!manifest) return;
  const document = await vscode.workspace.openTextDocument(manifest);
  const wasSaved = !document.isDirty;
  const edit = await server.request('metasmith/addToManifest', { manifest, path });
  await vscode.workspace.applyEdit(addEdits(new vscode.WorkspaceEdit(), edit));
  if (wasSaved) await document.save();
  void vscode.window.showInformationMessage(
    edit.edits.length > 0 ? `Added to ${shown(manifest)}.` : `${shown(manifest)} already lists it.`,
  );
}

export async function sortManifest(server: Server, target?: vscode.Uri): Promise<void> {
  const uri = activeUri(target);
  if (!uri) throw new Error('Open a package.xml first.');
  await vscode.window.showTextDocument(uri);
  await vscode.workspace.applyEdit(
    addEdits(new vscode.WorkspaceEdit(), await server.request('metasmith/sortManifest', { uri: uri.toString() })),
  );
}
