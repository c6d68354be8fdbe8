import * as vscode from 'vscode';
import { DOCUMENTS, toRange, type Server } from './server';

const NEEDS_ESCAPE = /[&<]/;

/** The offsets of text that was typed or pasted in one run, and may still have something to escape. */
interface Run {
  document: vscode.TextDocument;
  start: number;
  end: number;
}

function isWanted(document: vscode.TextDocument): boolean {
  if (document.uri.scheme !== 'file' || vscode.languages.match(DOCUMENTS, document) === 0) return false;
  return vscode.workspace.getConfiguration('metasmith', document).get('autoEscape', true);
}

/** Escapes a `&` or `<` that is typed or pasted into a formula in XML, as a step of its own that Undo takes back. */
export class Escaper implements vscode.Disposable {
  private run: Run | undefined;
  private readonly listener = vscode.workspace.onDidChangeTextDocument((event) => this.changed(event));

  constructor(private readonly server: Server) {}

  dispose(): void {
    this.listener.dispose();
  }

  private changed({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent): void {
    const editor = vscode.window.activeTextEditor;
    if (editor?.document !== document || contentChanges.length === 0) return;
    const before = this.run;
    this.run = undefined;
    const isUndoOrRedo = reason !== undefined;
    if (isUndoOrRedo || contentChanges.length > 1) return;
    const [{ rangeOffset, text }] = contentChanges;
    const continues = before?.document === document && before.start <= rangeOffset && rangeOffset <= before.end;
    if (!continues && !(NEEDS_ESCAPE.test(text) && isWanted(document))) return;
    this.run = { document, start: continues ? before.start : rangeOffset, end: rangeOffset + text.length };
    // A request that further typing overtook is no fault: that typing asks again.
    this.escape(editor, this.run).catch(() => undefined);
  }

  private async escape(editor: vscode.TextEditor, run: Run): Promise<void> {
    const { document } = run;
    // The language client hears of the change in the same turn, and must send it before the question.
    await new Promise((resolve) => setTimeout(resolve));
    if (this.run !== run) return;
    const typed = new vscode.Range(document.positionAt(run.start), document.positionAt(run.end));
    const { edits, isWaiting } = await this.server.request('metasmith/escapeTyped', {
      uri: document.uri.toString(),
      range: this.server.client.code2ProtocolConverter.asRange(typed),
    });
    if (this.run !== run || isWaiting) return;
    // A file that was reloaded from the disk changes too.
    if (edits.length === 0 || !document.isDirty) {
      this.run = undefined;
      return;
    }
    await editor.edit((builder) => {
      for (const { range, newText } of edits) builder.replace(toRange(range), newText);
    });
  }
}
