import { join, resolve } from 'node:path';
import * as vscode from 'vscode';
import type { Delta, GitRef, Written } from '../../../server/src/protocol';
import type { Server } from '../server';
import { confirmOverwrite, offerToSave, pickWorkspaceFolder } from './asking';

const TITLE = 'Generate package.xml from git changes';

function section(label: string, refs: GitRef[]): vscode.QuickPickItem[] {
  const items = refs.map(({ name, subject }) => ({ label: name, description: subject }));
  return [{ label, kind: vscode.QuickPickItemKind.Separator }, ...items];
}

/** One of the refs, or whatever is typed. */
function pickRef(refs: GitRef[]): Promise<string | undefined> {
  const ofKind = (wanted: GitRef['kind']): GitRef[] => refs.filter(({ kind }) => kind === wanted);
  const offered = [
    { label: 'HEAD', description: 'Only what is not committed yet' },
    ...section('Branches and tags', ofKind('named')),
    ...section('Recent commits', ofKind('commit')),
  ];
  const picker = vscode.window.createQuickPick();
  picker.title = `${TITLE}: since when?`;
  picker.placeholder = 'Pick a branch, a tag or a commit, or type one, such as HEAD~3';
  picker.matchOnDescription = true;
  picker.ignoreFocusOut = true;
  picker.items = offered;
  picker.onDidChangeValue((value) => {
    const typed = value.trim();
    const isOffered = typed === '' || offered.some(({ label }) => label === typed);
    picker.items = isOffered ? offered : [...offered, { label: typed, description: 'As typed', alwaysShow: true }];
  });
  return new Promise((settle) => {
    picker.onDidAccept(() => {
      settle(picker.selectedItems.at(0)?.label);
      picker.hide();
    });
    picker.onDidHide(() => {
      settle(undefined);
      picker.dispose();
    });
    picker.show();
  });
}

async function askForDependencies(): Promise<boolean | undefined> {
  const choices = [
    { label: 'Only the changes', detail: 'For an org that has all the rest', withDependencies: false },
    { label: 'The changes and what they need', detail: 'Adds what they use, and says why', withDependencies: true },
  ];
  const picked = await vscode.window.showQuickPick(choices, { title: `${TITLE}: what to list?`, ignoreFocusOut: true });
  return picked?.withDependencies;
}

async function show(server: Server, { dependencies, deleted, warnings }: Delta, written: Written): Promise<void> {
  const [packageXml, destructive] = written.files.map((path) => vscode.Uri.file(path));
  await vscode.window.showTextDocument(packageXml, { preview: false });
  if (deleted.length > 0) {
    await vscode.window.showTextDocument(destructive, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  }
  const details = [
    ...dependencies.map(({ type, name, reason }) => `Added ${type} ${name}: ${reason}.`),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
  const { outputChannel } = server.client;
  if (details.length > 0) {
    outputChannel.appendLine(details.join('\n'));
    outputChannel.show(true);
  }
  const summary = written.notes.join(' ');
  if (warnings.length === 0) void vscode.window.showInformationMessage(summary);
  else void vscode.window.showWarningMessage(`Read the warnings in Output before you deploy. ${summary}`);
}

export async function generateManifestFromGit(server: Server, clicked?: unknown): Promise<void> {
  if (!vscode.workspace.isTrusted) {
    throw new Error('Metasmith does not run git in Restricted Mode. Trust this workspace first.');
  }
  const folder = (clicked instanceof vscode.Uri ? clicked : await pickWorkspaceFolder())?.fsPath;
  if (folder === undefined) return;
  const since = await pickRef(await server.request('metasmith/gitRefs', { folder }));
  if (since === undefined) return;
  const withDependencies = await askForDependencies();
  // git and a deploy both see only what is saved.
  if (withDependencies === undefined || !(await offerToSave(folder))) return;
  const delta = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: `Comparing with ${since}` },
    () => server.request('metasmith/planDelta', { folder, since, withDependencies }),
  );
  if (delta.changed.length + delta.deleted.length === 0) {
    void vscode.window.showInformationMessage([`Nothing to deploy since ${since}.`, ...delta.warnings].join(' '));
    return;
  }
  const root = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(folder))?.uri.fsPath ?? folder;
  const typed = await vscode.window.showInputBox({
    title: `${TITLE}: into which folder?`,
    value: join(root, 'manifest', 'changes'),
    ignoreFocusOut: true,
  });
  if (!typed) return;
  const out = resolve(root, typed);
  let written = await server.request('metasmith/writeDelta', { delta, out, overwrite: false });
  if (written.conflicts.length > 0) {
    if (!(await confirmOverwrite(written.conflicts))) return;
    written = await server.request('metasmith/writeDelta', { delta, out, overwrite: true });
  }
  await show(server, delta, written);
}
