import { join } from 'node:path';
import * as vscode from 'vscode';
import type { ComponentKind } from '../../../server/src/protocol';
import type { Server } from '../server';
import { askName, offerToSave, pickPack, pickWorkspaceFolder, writeAndShow } from './asking';

async function askComponent(title: string): Promise<{ id: string; kind: ComponentKind } | undefined> {
  const id = await askName(
    title,
    /^[a-z](_?[a-z\d])*$/,
    'Lower-case letters, digits and single underscores, starting with a letter',
  );
  const kinds = [
    { label: 'Plain', description: 'Draws its own content', value: 'plain' as const },
    { label: 'Container', description: 'Holds other Skuid components', value: 'container' as const },
  ];
  const kind = id ? await vscode.window.showQuickPick(kinds, { title: 'What kind of component?' }) : undefined;
  return id && kind ? { id, kind: kind.value } : undefined;
}

export async function newPack(server: Server, target?: vscode.Uri): Promise<void> {
  const parent = target instanceof vscode.Uri ? target : await pickWorkspaceFolder();
  const answers = parent && (await askComponent('The new pack’s id'));
  if (answers)
    await writeAndShow((overwrite) =>
      server.request('metasmith/newPack', { folder: join(parent.fsPath, answers.id), ...answers, overwrite }),
    );
}

export async function addComponent(server: Server, target?: vscode.Uri): Promise<void> {
  const folder = await pickPack(server, target);
  const answers = folder && (await offerToSave(folder)) && (await askComponent('The new component’s id'));
  if (answers)
    await writeAndShow((overwrite) => server.request('metasmith/addComponent', { folder, ...answers, overwrite }));
}

export async function addTypings(server: Server, target?: vscode.Uri): Promise<void> {
  const folder = await pickPack(server, target);
  if (folder) await writeAndShow((overwrite) => server.request('metasmith/addTypings', { folder, overwrite }));
}
