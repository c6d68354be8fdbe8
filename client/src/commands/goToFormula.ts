import { posix } from 'node:path';
import * as vscode from 'vscode';
import type { FormulaRef, ListedFormula } from '../../../server/src/protocol';
import { toRange, type Server } from '../server';

type FormulaItem = vscode.QuickPickItem & { formula: FormulaRef };

interface Picked {
  formula: FormulaRef;
  /** Set if it was picked by one of its buttons. */
  button?: vscode.QuickInputButton;
}

const PREVIEW = { iconPath: new vscode.ThemeIcon('open-preview'), tooltip: 'Preview formula' };
const EDIT = { iconPath: new vscode.ThemeIcon('edit'), tooltip: 'Edit formula' };
const BUTTONS = [PREVIEW, EDIT];

/** VS Code would draw `$(name)` as an icon. */
function asText(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, '\\$&');
}

function itemsOf(uri: string, formulas: readonly ListedFormula[]): FormulaItem[] {
  const file = posix.basename(vscode.Uri.parse(uri).path);
  return formulas.map(({ key, object, host, excerpt }) => ({
    label: asText(object ? `${object}.${key}` : key),
    description: asText(`${host.replace(/^an? /, '')} · ${file}`),
    detail: asText(excerpt),
    buttons: BUTTONS,
    formula: { uri, key },
  }));
}

async function allItems(server: Server): Promise<FormulaItem[]> {
  const files = await server.request('metasmith/projectFormulas', {});
  const { compare } = new Intl.Collator('en', { numeric: true });
  return files.flatMap(({ uri, formulas }) => itemsOf(uri, formulas)).sort((a, b) => compare(a.label, b.label));
}

/** With what is checked already, and again once all is. */
async function fill(server: Server, list: vscode.QuickPick<FormulaItem>, isOpen: () => boolean): Promise<void> {
  const early = await allItems(server);
  if (!isOpen()) return;
  list.items = early;
  await server.request('metasmith/settled', {});
  const all = await allItems(server);
  if (!isOpen()) return;
  // New items would take the selection back to the top.
  if (all.length !== early.length) list.items = all;
  if (all.length === 0) list.placeholder = 'The open folders hold no formula';
  list.busy = false;
}

function pickProjectFormula(server: Server, title: string): Promise<Picked | undefined> {
  const list = vscode.window.createQuickPick<FormulaItem>();
  list.title = title;
  list.placeholder = 'Search by object, name, kind, file or the start of the formula';
  list.matchOnDescription = true;
  list.matchOnDetail = true;
  list.busy = true;
  let isOpen = true;
  const picking = new Promise<Picked | undefined>((resolve, reject) => {
    list.onDidAccept(() => list.selectedItems.length > 0 && resolve(list.selectedItems[0]));
    list.onDidTriggerItemButton(({ item, button }) => resolve({ formula: item.formula, button }));
    list.onDidHide(() => resolve(undefined));
    list.show();
    fill(server, list, () => isOpen).catch(reject);
  });
  return picking.finally(() => {
    isOpen = false;
    list.dispose();
  });
}

async function revealFormula(server: Server, { uri, key }: FormulaRef): Promise<void> {
  // The active group may be the preview's, which should stay in sight.
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const viewColumn = (activeTextEditor ?? visibleTextEditors.find((shown) => shown.viewColumn))?.viewColumn;
  const editor = await vscode.window.showTextDocument(vscode.Uri.parse(uri), { viewColumn });
  const formula = (await server.request('metasmith/formulas', { uri })).find((found) => found.key === key);
  if (!formula) return;
  const range = toRange(formula.range);
  editor.selection = new vscode.Selection(range.start, range.start);
  editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

async function pickAndOpen(server: Server, title: string, usualAction?: vscode.QuickInputButton): Promise<void> {
  const picked = await pickProjectFormula(server, title);
  if (!picked) return;
  const { formula, button = usualAction } = picked;
  if (button === EDIT) return vscode.commands.executeCommand('metasmith.editFormula', formula);
  await revealFormula(server, formula);
  if (button === PREVIEW) await vscode.commands.executeCommand('metasmith.previewFormula', formula);
}

export function goToFormula(server: Server): Promise<void> {
  return pickAndOpen(server, 'Go to formula');
}

export function previewProjectFormula(server: Server): Promise<void> {
  return pickAndOpen(server, 'Preview which formula?', PREVIEW);
}
