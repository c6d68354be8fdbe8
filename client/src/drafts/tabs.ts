import * as vscode from 'vscode';
import { DRAFT_SCHEME, draftPath, type FormulaRef } from '../../../server/src/protocol';

export function draftUri({ uri, key }: FormulaRef): vscode.Uri {
  const file = vscode.Uri.parse(uri);
  return file.with({ scheme: DRAFT_SCHEME, path: draftPath(file.path, key) });
}

function documentIn({ input }: vscode.Tab): vscode.Uri | undefined {
  if (input instanceof vscode.TabInputText) return input.uri;
  if (input instanceof vscode.TabInputTextDiff) return input.modified;
  return undefined;
}

/** VS Code keeps a document for minutes after its last tab is closed, so only the tabs tell what the user has open. */
export function tabsOf(uri: vscode.Uri): vscode.Tab[] {
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  return tabs.filter((tab) => documentIn(tab)?.toString() === uri.toString());
}
