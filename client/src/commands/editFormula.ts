import * as vscode from 'vscode';
import { DRAFT_SCHEME, type FormulaRef } from '../../../server/src/protocol';
import { addEdits, messageOf, type Server } from '../server';
import { pickFormula, type FormulaTarget } from './asking';

export async function editFormula(server: Server, target: FormulaTarget): Promise<void> {
  const formula = await pickFormula(server, target);
  if (!formula?.embedded) return;
  const origin: FormulaRef = { uri: formula.uri, key: formula.key };
  const uri = vscode.Uri.from({
    scheme: DRAFT_SCHEME,
    path: `/${formula.key.replace(/[\\/]/g, '_')}.formula`,
    query: JSON.stringify(origin),
  });
  await vscode.window.showTextDocument(uri, { preview: false });
}

function unsupported(): never {
  throw vscode.FileSystemError.NoPermissions('This is a formula inside another file.');
}

/** Shows a formula, unescaped, as a file of its own. Saving it edits the file that it came from. */
export class FormulaFiles implements vscode.FileSystemProvider {
  readonly onDidChangeFile = new vscode.EventEmitter<vscode.FileChangeEvent[]>().event;
  readonly readDirectory = unsupported;
  readonly createDirectory = unsupported;
  readonly delete = unsupported;
  readonly rename = unsupported;
  /** Each open formula as it was when it was last read or written. */
  private readonly originals = new Map<string, string>();

  constructor(private readonly server: Server) {}

  watch(): vscode.Disposable {
    return new vscode.Disposable(() => undefined);
  }

  /** The time never changes by itself, so that VS Code leaves the check for a changed source to `writeFile`. */
  stat(): vscode.FileStat {
    return { type: vscode.FileType.File, ctime: 0, mtime: 0, size: 0 };
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    const origin = JSON.parse(uri.query) as FormulaRef;
    const formula = (await this.server.request('metasmith/formulas', origin)).find(({ key }) => key === origin.key);
    if (!formula) throw vscode.FileSystemError.FileNotFound(`${origin.key} is no longer in its file.`);
    const isBeingEdited = vscode.workspace.textDocuments.some(
      (document) => document.isDirty && document.uri.toString() === uri.toString(),
    );
    if (!isBeingEdited) this.originals.set(uri.toString(), formula.text);
    return Buffer.from(formula.text.trim());
  }

  async writeFile(uri: vscode.Uri, content: Uint8Array): Promise<void> {
    const origin = JSON.parse(uri.query) as FormulaRef;
    const text = Buffer.from(content).toString().replace(/\r\n/g, '\n');
    const source = await vscode.workspace.openTextDocument(vscode.Uri.parse(origin.uri));
    const wasSaved = !source.isDirty;
    const edit = await this.server
      .request('metasmith/replaceFormula', { ...origin, original: this.originals.get(uri.toString()) ?? '', text })
      .catch((error: unknown) => {
        throw vscode.FileSystemError.Unavailable(messageOf(error));
      });
    if (!(await vscode.workspace.applyEdit(addEdits(new vscode.WorkspaceEdit(), edit))))
      throw vscode.FileSystemError.Unavailable('The formula’s file could not be edited.');
    this.originals.set(uri.toString(), text);
    // Saving a file with other unsaved edits is the user's decision.
    if (wasSaved) await source.save();
  }
}
