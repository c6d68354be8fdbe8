import { setImmediate as pause } from 'node:timers/promises';
import * as lsp from 'vscode-languageserver/node';
import { InputError } from '../base/inputError';
import type { TextEdit } from '../base/span';
import type { EditorSettings, FileEdit, InitializationOptions, XmlNeighbour } from '../protocol';
import { PausableWork, type Document, type FileSpan, type Service } from '../service';
import { Uris } from './uris';

const SLICE_MS = 25;

/** One client's connection, and the translation between its URIs and ranges and the core's paths and offsets. */
export class Session {
  readonly uris = new Uris();
  options: InitializationOptions = {};
  settings: EditorSettings = {};
  client: lsp.ClientCapabilities = {};
  xmlNeighbour: XmlNeighbour = { isRunning: false, validates: false };
  /** The paths of the open files whose language in the editor is `xml`. */
  readonly xmlFiles = new Set<string>();
  isInitialized = false;

  constructor(
    readonly connection: lsp.Connection,
    readonly service: Service,
  ) {}

  document(uri: string): Document {
    return this.service.document(this.uris.pathOf(uri));
  }

  location({ path, span }: FileSpan): lsp.Location {
    return { uri: this.uris.uriOf(path), range: this.service.document(path).rangeOf(span) };
  }

  fileEdit(path: string, edits: readonly TextEdit[]): FileEdit {
    const document = this.service.document(path);
    return {
      uri: this.uris.uriOf(path),
      version: document.source.version,
      edits: edits.map(({ span, text }) => ({ range: document.rangeOf(span), newText: text })),
    };
  }

  /** With each file's version, if the client takes that. Throws an InputError if it cannot move files. */
  workspaceEdit(files: FileEdit[], moves: [from: string, to: string][] = []): lsp.WorkspaceEdit {
    const { documentChanges, resourceOperations } = this.client.workspace?.workspaceEdit ?? {};
    if (moves.length > 0 && !resourceOperations?.includes('rename')) {
      throw new InputError('The field’s file must be renamed too, and this editor cannot rename files.');
    }
    if (!documentChanges && moves.length === 0) {
      return { changes: Object.fromEntries(files.map(({ uri, edits }) => [uri, edits])) };
    }
    return {
      documentChanges: [
        ...files.map(({ uri, version = null, edits }) => lsp.TextDocumentEdit.create({ uri, version }, edits)),
        ...moves.map(([from, to]) => lsp.RenameFile.create(this.uris.uriOf(from), this.uris.uriOf(to))),
      ],
    };
  }

  /**
   * Answers a request that only reads. Long work is done in slices, between which typing is answered and the request
   * can be cancelled. `about` is the document whose positions it names, which must not change meanwhile.
   */
  async answer<R>(token: lsp.CancellationToken, work: () => R, about?: string): Promise<R> {
    const versionNow = (): number | undefined => (about ? this.service.versionOf(this.uris.pathOf(about)) : undefined);
    const version = versionNow();
    const pausable = new PausableWork(work);
    this.service.releaseTexts();
    for (;;) {
      requireWanted(token);
      if (versionNow() !== version) throw new lsp.ResponseError(lsp.LSPErrorCodes.ContentModified, 'The file changed.');
      const outcome = await showingInputErrors(() => pausable.run(SLICE_MS));
      if (outcome) return outcome.value;
      await pause();
    }
  }
}

export function requireWanted(token: lsp.CancellationToken): void {
  if (token.isCancellationRequested) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, 'Cancelled.');
}

/** Lets the client show an InputError's message as it is. */
export async function showingInputErrors<R>(work: () => R | Promise<R>): Promise<R> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.message) : error;
  }
}

/** A handler for a request about one document. */
export function onDocument<P extends { textDocument: lsp.TextDocumentIdentifier }, R>(
  session: Session,
  handler: (document: Document, params: P) => R | undefined,
): (params: P, token: lsp.CancellationToken) => Promise<R | null> {
  return (params, token) => {
    const { uri } = params.textDocument;
    return session.answer(token, () => handler(session.document(uri), params) ?? null, uri);
  };
}

/** A handler for a request about one position. */
export function onPosition<P extends lsp.TextDocumentPositionParams, R>(
  session: Session,
  handler: (document: Document, offset: number, params: P) => R | undefined,
): (params: P, token: lsp.CancellationToken) => Promise<R | null> {
  return onDocument(session, (document, params: P) =>
    handler(document, document.lines.offsetAt(params.position), params),
  );
}
