import * as vscode from 'vscode';
import type { Server } from './server';

const SCHEME = 'metasmith-rule';
const EXTENSION = '.md';

export function registerRulePages(server: Server): vscode.Disposable {
  return vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: ({ path }) =>
      server.request('metasmith/rulePage', { rule: path.slice(1, -EXTENSION.length) }),
  });
}

/** What a rule's code links to, in Problems and in a hover. */
export async function showRule(_: Server, rule: string): Promise<void> {
  const uri = vscode.Uri.from({ scheme: SCHEME, path: `/${rule}${EXTENSION}` });
  const canRender = vscode.extensions.getExtension('vscode.markdown-language-features') !== undefined;
  if (canRender) await vscode.commands.executeCommand('markdown.showPreviewToSide', uri);
  else await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside });
}
