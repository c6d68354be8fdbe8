import * as vscode from 'vscode';
import type { Range } from '../../../server/src/protocol';
import { toRange } from '../server';

/** Marks, in the editor, the parts of a formula that decide the previewed result. */
export class DecidingHighlight implements vscode.Disposable {
  private readonly decoration = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor('editor.wordHighlightStrongBackground'),
    borderColor: new vscode.ThemeColor('focusBorder'),
    borderStyle: 'solid',
    borderWidth: '0 0 2px',
    overviewRulerColor: new vscode.ThemeColor('focusBorder'),
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
  private readonly listener = vscode.window.onDidChangeVisibleTextEditors(() => this.draw());
  private marked: { uri: string; ranges: Range[] } | undefined;

  show(uri: string, ranges: Range[]): void {
    this.marked = { uri, ranges };
    this.draw();
  }

  clear(): void {
    this.marked = undefined;
    this.draw();
  }

  private draw(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const ranges = editor.document.uri.toString() === this.marked?.uri ? this.marked.ranges : [];
      editor.setDecorations(this.decoration, ranges.map(toRange));
    }
  }

  dispose(): void {
    this.listener.dispose();
    this.decoration.dispose();
  }
}
