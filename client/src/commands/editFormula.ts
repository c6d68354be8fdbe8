import * as vscode from 'vscode';
import { draftUri } from '../drafts/tabs';
import type { Server } from '../server';
import { pickFormula, type FormulaTarget } from './asking';

export async function editFormula(server: Server, target: FormulaTarget): Promise<void> {
  const formula = await pickFormula(server, target);
  if (!formula) return;
  // One that is not inside XML has a tab of its own already.
  const uri = formula.embedded ? draftUri(formula) : vscode.Uri.parse(formula.uri);
  await vscode.window.showTextDocument(uri, { preview: false });
}
