import { dirname } from 'node:path';
import * as vscode from 'vscode';
import type { CreatedField, NewField } from '../../../server/src/protocol';
import { toRange, type Server } from '../server';
import { offerToSave, pickFieldProject, shown } from './asking';
import { askField, USUAL_STEPS } from './newFieldQuestions';
import { Steps } from './steps';

const RELOAD_MS = 3000;

interface Listing extends vscode.QuickPickItem {
  permissionSet?: string;
  manifest?: string;
}

/** A file that was open has its old text until the editor has read it again. */
async function awaitText(document: vscode.TextDocument, wanted: string): Promise<void> {
  const deadline = Date.now() + RELOAD_MS;
  while (!document.getText().includes(wanted) && Date.now() < deadline)
    await new Promise((resolve) => setTimeout(resolve, 50));
}

/** With its label selected, which is the likeliest thing to change. */
async function show({ path, name, range }: CreatedField): Promise<void> {
  const editor = await vscode.window.showTextDocument(vscode.Uri.file(path), { preview: false });
  await awaitText(editor.document, `>${name}<`);
  const label = toRange(range);
  editor.selection = new vscode.Selection(label.start, label.end);
  editor.revealRange(label, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

function section(label: string, items: Listing[]): Listing[] {
  return items.length > 0 ? [{ label, kind: vscode.QuickPickItemKind.Separator }, ...items] : [];
}

/** Gives the files that were changed. */
async function offerListings(server: Server, { path, object, name }: CreatedField): Promise<string[]> {
  const address = { near: path, object, name };
  const offers = await server.request('metasmith/fieldOffers', address);
  const items = [
    ...section(
      'Manifests',
      offers.manifests.map(({ path: manifest, isNeeded }) => ({ label: shown(manifest), picked: isNeeded, manifest })),
    ),
    ...section(
      'Permission sets',
      offers.permissionSets.map((set) => ({
        label: set.name,
        description: shown(dirname(set.path)),
        permissionSet: set.path,
      })),
    ),
  ];
  if (items.length === 0) return [];
  const picked = await vscode.window.showQuickPick(items, {
    title: `Add ${object}.${name} to…`,
    placeHolder: 'The field is written. Choose any of these, or press Escape',
    canPickMany: true,
    ignoreFocusOut: true,
  });
  if (!picked?.length) return [];
  const permissionSets = picked.flatMap(({ permissionSet }) => permissionSet ?? []);
  const manifests = picked.flatMap(({ manifest }) => manifest ?? []);
  // With a preset, a permission set's fields are in files beside its own.
  if (!(await offerToSave([...permissionSets.map((set) => dirname(set)), ...manifests]))) return [];
  return (await server.request('metasmith/listField', { ...address, permissionSets, manifests })).files;
}

async function confirmDetail({ object }: NewField): Promise<boolean> {
  const detail = `Its records will have no owner, and be shared as their master is. Its sharing model becomes ControlledByParent.`;
  return (
    (await vscode.window.showWarningMessage(`Make ${object} a detail?`, { modal: true, detail }, 'Continue')) !==
    undefined
  );
}

export async function newField(server: Server, clicked?: unknown): Promise<void> {
  const project = await pickFieldProject(server, clicked);
  const isChosen = clicked instanceof vscode.Uri;
  const answers = project && (await Steps.run(USUAL_STEPS, (steps) => askField(steps, server, project, isChosen)));
  if (!answers) return;
  if (answers.field.type === 'MasterDetail' && !(await confirmDetail(answers.field))) return;
  if (answers.objectFile !== undefined && !(await offerToSave(answers.objectFile))) return;
  const created = await server.request('metasmith/createField', answers.field);
  await show(created);
  for (const note of created.notes) void vscode.window.showInformationMessage(note);
  const changed = await offerListings(server, created);
  if (changed.length === 0) return;
  const where = changed.length === 1 ? shown(changed[0]) : `${changed.length} files`;
  void vscode.window.showInformationMessage(`Added ${created.name} to ${where}.`);
}
