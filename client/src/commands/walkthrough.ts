// The walkthrough's buttons. No file is active when they are clicked, and there may be no folder.
import * as vscode from 'vscode';
import { FORMULA_LANGUAGE, type Server } from '../server';
import { previewProjectFormula } from './goToFormula';

const FAULTY = `/* object: Opportunity */
IF(ISBLNK(CloseDate), "No date", TEXT(CloseDate))
`;
const SOUND = `/* object: Opportunity */
IF(IsWon, Amount, ROUND(Amount * Probability, 0))
`;

async function showExample(server: Server, content: string, column?: vscode.ViewColumn): Promise<void> {
  await server.start();
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: FORMULA_LANGUAGE, content }),
    column,
  );
}

export function tryCheck(server: Server): Promise<void> {
  return showExample(server, FAULTY, vscode.ViewColumn.Beside);
}

async function hasFormulas(server: Server): Promise<boolean> {
  const hasSome = async (): Promise<boolean> => {
    const files = await server.request('metasmith/projectFormulas', {});
    return files.some(({ uri }) => uri.startsWith('file:'));
  };
  if (await hasSome()) return true;
  const progress = { location: vscode.ProgressLocation.Notification, title: 'Looking for formulas…' };
  await vscode.window.withProgress(progress, () => server.request('metasmith/settled', {}));
  return hasSome();
}

/** One of the project's formulas, or else an example. */
export async function tryPreview(server: Server): Promise<void> {
  if (await hasFormulas(server)) return previewProjectFormula(server);
  await showExample(server, SOUND);
  await vscode.commands.executeCommand('metasmith.previewFormula');
}
