import { setTimeout } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { RenameMiddleware } from 'vscode-languageclient/node';
import type { Place, RenameSubject } from '../../server/src/protocol';
import { messageOf, type Server } from './server';
import { plural, showPlaces } from './uses';

// VS Code applies the edits, moves the files and saves, and tells nobody when it has finished.
const SETTLE_MS = 1500;
const MOST_WAITS = 20;

/** Warns before a rename, and afterwards lists the places that still have the old name. */
export class Renames implements vscode.Disposable {
  private watching: vscode.Disposable | undefined;

  constructor(private readonly server: Server) {}

  readonly middleware: RenameMiddleware = {
    provideRenameEdits: async (document, position, newName, token, next) => {
      const edit = await next(document, position, newName, token);
      if (!edit) return edit;
      const uri = document.uri.toString();
      const subject = await this.server.request('metasmith/renameSubject', { uri, position }, token);
      // The edit is only previewed so far, so the user reads this before anything changes. A button unfolds the text.
      void vscode.window.showWarningMessage(subject.warning, 'OK');
      this.awaitApplied(edit, subject);
      return edit;
    },
  };

  private awaitApplied(edit: vscode.WorkspaceEdit, subject: RenameSubject): void {
    this.dispose();
    this.watching = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      const own = edit.has(document.uri) ? edit.get(document.uri) : [];
      // The editor trims an edit down to the characters that differ.
      const isOwn = contentChanges.some(({ range }) => own.some((one) => one.range.contains(range)));
      if (!isOwn) return;
      this.dispose();
      void this.listLeftovers(subject).catch((error) => vscode.window.showErrorMessage(messageOf(error)));
    });
  }

  /** None if the old name stays defined, as after an undo. */
  private async placesOnceRenamed({ name, folder }: RenameSubject): Promise<Place[]> {
    let isGone = false;
    for (let waits = 0; waits < MOST_WAITS; waits++) {
      await setTimeout(SETTLE_MS);
      const { places, isDefined } = await this.server.request('metasmith/usages', { folder, name });
      // The other files may follow a moment after the definition.
      if (isGone && !isDefined) return places;
      isGone = !isDefined;
    }
    return [];
  }

  private async listLeftovers(subject: RenameSubject): Promise<void> {
    const places = await this.placesOnceRenamed(subject);
    if (places.length === 0) return;
    const files = new Set(places.map(({ uri }) => uri)).size;
    const message = `The old name of ${subject.title} still stands in ${plural(places.length, 'place')}, in ${plural(files, 'file')}.`;
    if (await vscode.window.showWarningMessage(message, 'Show them')) await showPlaces(places);
  }

  dispose(): void {
    this.watching?.dispose();
    this.watching = undefined;
  }
}
