import { join } from 'node:path';
import * as vscode from 'vscode';
import type { ComponentKind } from '../../../server/src/protocol';
import type { Server } from '../server';
import { offerToSave, pickPack, pickWorkspaceFolder, writeAndShow } from './asking';
import { Steps, type TextRule } from './steps';

const COMPONENT_ID: TextRule = {
  pattern: /^[a-z](_?[a-z\d])*$/,
  hint: 'Lower-case letters, digits and single underscores, starting with a letter',
};
const KINDS = [
  { label: 'Plain', description: 'Draws its own content', value: 'plain' as const },
  { label: 'Container', description: 'Holds other Skuid components', value: 'container' as const },
];

/** As steps, with no gap between the questions: in one, the walkthrough takes the focus back and closes the next. */
function askComponent(title: string): Promise<{ id: string; kind: ComponentKind } | undefined> {
  return Steps.run(2, async (steps) => {
    const id = await steps.type(title, COMPONENT_ID, '');
    const kind = await steps.pick('What kind of component?', KINDS);
    return { id, kind: kind.value };
  });
}

export async function newPack(server: Server, target?: vscode.Uri): Promise<void> {
  const parent = target instanceof vscode.Uri ? target : await pickWorkspaceFolder();
  if (!parent) return;
  const answers = await askComponent('The new pack’s id');
  if (!answers) return;
  const folder = join(parent.fsPath, answers.id);
  await writeAndShow((overwrite) => server.request('metasmith/newPack', { folder, ...answers, overwrite }));
}

export async function addComponent(server: Server, target?: vscode.Uri): Promise<void> {
  const folder = await pickPack(server, target);
  if (!folder || !(await offerToSave(folder))) return;
  const answers = await askComponent('The new component’s id');
  if (!answers) return;
  await writeAndShow((overwrite) => server.request('metasmith/addComponent', { folder, ...answers, overwrite }));
}

export async function addTypings(server: Server, target?: vscode.Uri): Promise<void> {
  const folder = await pickPack(server, target);
  if (folder) await writeAndShow((overwrite) => server.request('metasmith/addTypings', { folder, overwrite }));
}
