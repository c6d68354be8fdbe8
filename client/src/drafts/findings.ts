import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';
import { DRAFT_SCHEME } from '../../../server/src/protocol';
import { tabsOf } from './tabs';

/** Shows a draft's findings only while it has a tab. */
export class DraftFindings implements vscode.Disposable {
  private readonly showers = new Map<string, () => void>();

  private readonly listener = vscode.window.tabGroups.onDidChangeTabs(({ opened, closed }) => {
    if (opened.length + closed.length === 0) return;
    for (const show of this.showers.values()) show();
  });

  readonly middleware: Middleware = {
    handleDiagnostics: (uri, diagnostics, next) => {
      this.showers.delete(uri.toString());
      if (uri.scheme !== DRAFT_SCHEME || diagnostics.length === 0) return next(uri, diagnostics);
      const show = (): void => next(uri, tabsOf(uri).length > 0 ? diagnostics : []);
      this.showers.set(uri.toString(), show);
      show();
    },
  };

  dispose(): void {
    this.listener.dispose();
  }
}
