import * as vscode from 'vscode';
import { DRAFT_SCHEME, originOfDraft, type Draft, type FormulaRef } from '../../../server/src/protocol';
import { messageOf, type Server } from '../server';
import { FormulaFiles, goneMessage, type Known } from './files';
import { draftUri, tabsOf } from './tabs';

// Long enough for a rename's edits and its event to arrive together.
const QUIET_MS = 300;

function openDrafts(): vscode.TextDocument[] {
  return vscode.workspace.textDocuments.filter(({ uri }) => uri.scheme === DRAFT_SCHEME);
}

/** Whether the file is that URI, or lies in it. */
function isAt(file: string, place: vscode.Uri): boolean {
  return `${file}/`.startsWith(`${place.toString()}/`);
}

/** The formula under its old name, or else the one with its text and a name that the file did not have. */
function successor(key: string, before: Draft[], after: Draft[]): Draft | undefined {
  const same = after.find((draft) => draft.key === key);
  if (same) return same;
  const text = before.find((draft) => draft.key === key)?.text;
  const renamed = after.filter((draft) => draft.text === text && !before.some((old) => old.key === draft.key));
  return renamed.length === 1 ? renamed[0] : undefined;
}

async function warn(draft: vscode.TextDocument, message: string): Promise<void> {
  const choice = await vscode.window.showWarningMessage(message, 'Copy My Text');
  if (choice) await vscode.env.clipboard.writeText(draft.getText());
}

/** Keeps each formula's tab in step with its file. */
export class DraftFollower implements vscode.Disposable {
  private readonly files: FormulaFiles;
  private readonly subscriptions: vscode.Disposable;
  /** The drafts whose unsaved text is based on a formula that has since changed. */
  private readonly overtaken = new Set<string>();
  private renames: { oldUri: vscode.Uri; newUri: vscode.Uri }[] = [];
  private watcher: vscode.Disposable | undefined;
  private timer: NodeJS.Timeout | undefined;
  private following = Promise.resolve();

  constructor(private readonly server: Server) {
    const { workspace, window } = vscode;
    this.files = new FormulaFiles(server);
    this.subscriptions = vscode.Disposable.from(
      workspace.registerFileSystemProvider(DRAFT_SCHEME, this.files, { isCaseSensitive: true }),
      workspace.onDidChangeTextDocument(({ document }) => this.edited(document)),
      workspace.onDidOpenTextDocument(({ uri }) => this.openedOrClosed(uri)),
      workspace.onDidCloseTextDocument(({ uri }) => this.openedOrClosed(uri)),
      workspace.onDidRenameFiles(({ files }) => {
        this.renames.push(...files);
        this.soon();
      }),
      // No watcher speaks for a file outside the workspace.
      window.onDidChangeActiveTextEditor((editor) => {
        if (editor?.document.uri.scheme === DRAFT_SCHEME) this.soon();
      }),
    );
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.watcher?.dispose();
    this.subscriptions.dispose();
  }

  private edited({ uri, isDirty }: vscode.TextDocument): void {
    if (!isDirty) this.overtaken.delete(uri.toString());
    this.touched(uri);
  }

  private openedOrClosed(uri: vscode.Uri): void {
    if (uri.scheme !== DRAFT_SCHEME) return this.touched(uri);
    if (this.watcher) return;
    const watcher = vscode.workspace.createFileSystemWatcher('**/*');
    this.watcher = watcher;
    for (const event of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete]) {
      event((changed) => this.touched(changed));
    }
  }

  private touched(place: vscode.Uri): void {
    if (!this.watcher || place.scheme !== 'file') return;
    if (openDrafts().some(({ uri }) => isAt(originOfDraft(uri)?.uri ?? '', place))) this.soon();
  }

  private soon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.following = this.following
        .then(() => this.followAll())
        .catch((error: unknown) => this.server.client.error(messageOf(error), undefined, false));
    }, QUIET_MS);
  }

  private async followAll(): Promise<void> {
    const renames = this.renames.splice(0);
    for (const document of openDrafts()) {
      const origin = originOfDraft(document.uri);
      if (!origin) continue;
      let file = origin.uri;
      for (const { oldUri, newUri } of renames) {
        if (isAt(file, oldUri)) file = newUri.toString() + file.slice(oldUri.toString().length);
      }
      await this.follow(document, origin, file);
    }
  }

  /** `file` is where the formula's file is now. */
  private async follow(document: vscode.TextDocument, origin: FormulaRef, file: string): Promise<void> {
    const id = document.uri.toString();
    const known = this.files.known.get(id);
    const drafts = await this.files.draftsIn(file);
    const wasSavedMeanwhile = known !== this.files.known.get(id);
    if (!known || wasSavedMeanwhile) return;
    const found = successor(origin.key, known.drafts, drafts);
    if (found && file === origin.uri && found.key === origin.key) {
      return this.update(document, origin, known, { text: found.text, drafts });
    }
    if (found && this.canMove(document, origin, known, found)) await this.move(document, { uri: file, key: found.key });
    this.update(document, origin, known, { text: undefined, drafts: known.drafts });
  }

  private update(document: vscode.TextDocument, origin: FormulaRef, before: Known, after: Known): void {
    const { uri } = document;
    this.files.known.set(uri.toString(), after);
    if (before.text === after.text) return;
    let type = vscode.FileChangeType.Changed;
    if (before.text === undefined) type = vscode.FileChangeType.Created;
    if (after.text === undefined) type = vscode.FileChangeType.Deleted;
    this.files.changes.fire([{ type, uri }]);
    if (!document.isDirty || type === vscode.FileChangeType.Created) return;
    if (type === vscode.FileChangeType.Deleted) {
      void warn(document, `${goneMessage(origin)} Your unsaved text is still in its tab.`);
    } else if (!this.overtaken.has(uri.toString())) {
      this.overtaken.add(uri.toString());
      const advice = 'Your unsaved text is kept, and saving lets you compare the two.';
      void warn(document, `${origin.key} has changed in its file. ${advice}`);
    }
  }

  /** Unsaved text moves only to the formula that it was based on, since a new tab knows of no conflict. */
  private canMove({ uri, isDirty }: vscode.TextDocument, origin: FormulaRef, known: Known, found: Draft): boolean {
    if (tabsOf(uri).length === 0) return false;
    if (!isDirty) return true;
    const base = known.drafts.find(({ key }) => key === origin.key);
    return base?.text === found.text && !this.overtaken.has(uri.toString());
  }

  private async move(document: vscode.TextDocument, target: FormulaRef): Promise<void> {
    const moved = await vscode.workspace.openTextDocument(draftUri(target));
    if (moved.isDirty) return;
    for (const { group, isActive } of tabsOf(document.uri)) {
      const place = { viewColumn: group.viewColumn, preview: false, preserveFocus: true, background: !isActive };
      await vscode.commands.executeCommand('vscode.open', moved.uri, place);
    }
    if (document.isDirty) {
      const { version } = document;
      const edit = new vscode.WorkspaceEdit();
      edit.replace(moved.uri, new vscode.Range(0, 0, moved.lineCount, 0), document.getText());
      if (!(await vscode.workspace.applyEdit(edit)) || document.version !== version) return;
      await this.files.discard(document);
    }
    await vscode.window.tabGroups.close(tabsOf(document.uri), true);
  }
}
