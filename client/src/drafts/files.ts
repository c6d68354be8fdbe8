import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import * as vscode from 'vscode';
import { originOfDraft, type Draft, type FormulaRef } from '../../../server/src/protocol';
import { addEdits, messageOf, type Server } from '../server';

interface Version {
  text: string;
  mtime: number;
}

/** What the file held when the tab last heard of it. */
export interface Known {
  /** Undefined while the formula is gone. */
  text: string | undefined;
  /** All of the file's formulas, when this one was last among them. */
  drafts: Draft[];
}

function unsupported(): never {
  throw vscode.FileSystemError.NoPermissions('This is a formula inside another file.');
}

/**
 * VS Code offers to compare before a save only if the size has changed as well as the time, and it keeps the size with
 * unsaved text over a restart. So the size stands for the text. It stays far below that of a file too large to open.
 */
function sizeFor(text: string): number {
  return createHash('sha256').update(text).digest().readUIntBE(0, 3) >> 3;
}

export function goneMessage({ uri, key }: FormulaRef): string {
  return `${key} is no longer in ${posix.basename(vscode.Uri.parse(uri).path)}.`;
}

/** Shows a formula as a file of its own. Saving it edits the file that it came from. */
export class FormulaFiles implements vscode.FileSystemProvider {
  readonly changes = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changes.event;
  readonly createDirectory = unsupported;
  readonly delete = unsupported;
  readonly rename = unsupported;
  /** By a draft's URI. */
  readonly known = new Map<string, Known>();
  private readonly versions = new Map<string, Version>();
  private readonly discarded = new Set<string>();

  constructor(private readonly server: Server) {}

  watch(): vscode.Disposable {
    return new vscode.Disposable(() => undefined);
  }

  readDirectory(): [] {
    return [];
  }

  /** None if the file was deleted, though the editor may still hold its text: a save must not bring it back. */
  async draftsIn(uri: string): Promise<Draft[]> {
    if (!existsSync(vscode.Uri.parse(uri).fsPath)) return [];
    return this.server.request('metasmith/drafts', { uri });
  }

  private async look(uri: vscode.Uri): Promise<Version> {
    const id = uri.toString();
    const last = this.versions.get(id);
    if (last && this.discarded.has(id)) return last;
    const origin = originOfDraft(uri) ?? unsupported();
    const drafts = await this.draftsIn(origin.uri);
    const text = drafts.find(({ key }) => key === origin.key)?.text;
    if (!this.known.has(id)) this.known.set(id, { text, drafts });
    if (text === undefined) throw vscode.FileSystemError.FileNotFound(goneMessage(origin));
    const latest = this.versions.get(id);
    if (latest?.text === text) return latest;
    const version = { text, mtime: Math.max(Date.now(), (latest?.mtime ?? 0) + 1) };
    this.versions.set(id, version);
    return version;
  }

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    if (!originOfDraft(uri)) return { type: vscode.FileType.Directory, ctime: 0, mtime: 0, size: 0 };
    const { text, mtime } = await this.look(uri);
    return { type: vscode.FileType.File, ctime: 0, mtime, size: sizeFor(text) };
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    return Buffer.from((await this.look(uri)).text);
  }

  async writeFile(uri: vscode.Uri, content: Uint8Array): Promise<void> {
    const id = uri.toString();
    if (this.discarded.has(id)) return;
    const origin = originOfDraft(uri) ?? unsupported();
    // VS Code has just asked for this version, and found it to be the tab's or been told to overwrite it.
    const original = this.versions.get(id)?.text ?? '';
    try {
      await this.writeBack(uri, origin, original, Buffer.from(content).toString());
    } catch (error) {
      throw vscode.FileSystemError.Unavailable(`${messageOf(error)} Your text is still in its tab.`);
    }
  }

  private async writeBack(uri: vscode.Uri, origin: FormulaRef, original: string, text: string): Promise<void> {
    await this.look(uri);
    const source = await vscode.workspace.openTextDocument(vscode.Uri.parse(origin.uri));
    const wasSaved = !source.isDirty;
    const edit = await this.server.request('metasmith/replaceFormula', { ...origin, original, text });
    if (!(await vscode.workspace.applyEdit(addEdits(new vscode.WorkspaceEdit(), edit))))
      throw new Error('The formula’s file could not be edited.');
    // The next look starts afresh, so that this change is not taken for someone else's.
    this.known.delete(uri.toString());
    await this.look(uri);
    // Saving a file with other unsaved edits is the user's decision.
    if (wasSaved && source.isDirty && !(await source.save())) throw new Error('The formula’s file could not be saved.');
  }

  /** Marks a draft as saved and writes nothing, so that its tab closes without a question. */
  async discard(document: vscode.TextDocument): Promise<void> {
    const id = document.uri.toString();
    this.discarded.add(id);
    try {
      await document.save();
    } finally {
      this.discarded.delete(id);
    }
  }
}
