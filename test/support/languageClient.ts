import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { LineIndex } from '../../server/src/base/lines';
import { STATUS_CHANGED } from '../../server/src/protocol';
import { CLI } from './cli';
import { LOS_ANGELES, unmark } from './documents';

const FULL_CAPABILITIES = {
  workspace: { workspaceFolders: true, workspaceEdit: { documentChanges: true, resourceOperations: ['rename'] } },
  textDocument: { completion: { completionItem: { snippetSupport: true } } },
};

/** Talks to `metasmith lsp --stdio` as an editor would. */
export async function startClient(folders: string[], clientCapabilities: object = FULL_CAPABILITIES, options = {}) {
  const server = spawn(process.execPath, [CLI, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const published = [];
  const logged = [];
  const waiting = new Map();
  const versions = new Map();
  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    published.push(params);
    waiting.get(params.uri)?.(params.diagnostics);
  });
  connection.onNotification('window/logMessage', ({ type, message }) => void (type === 1 && logged.push(message)));
  const statuses = [];
  connection.onNotification(STATUS_CHANGED, (status) => void statuses.push(status));
  connection.onRequest('client/registerCapability', () => null);
  connection.listen();

  const uriOf = (name: string) => pathToFileURL(join(folders[0], name)).href;
  const { capabilities } = await connection.sendRequest<{ capabilities }>('initialize', {
    capabilities: clientCapabilities,
    workspaceFolders: folders.map((folder) => ({ uri: pathToFileURL(folder).href, name: '' })),
    initializationOptions: { settings: { preview: { zones: [LOS_ANGELES] } }, ...options },
  });
  await connection.sendNotification('initialized', {});

  return {
    connection,
    capabilities,
    published,
    statuses,
    /** The errors that the server has logged. */
    logged,
    pid: server.pid,
    uriOf,
    /** The rules of a file's latest findings; undefined before any were published. */
    rules: (name: string) =>
      published
        .findLast(({ uri }) => decodeURIComponent(uri) === decodeURIComponent(uriOf(name)))
        ?.diagnostics.map(({ code }) => code)
        .join(),
    /** Opens or retypes a file. Gives the parameters of a request at the mark, and the next diagnostics. */
    type(name: string, marked: string, languageId = '') {
      const [uri, { text, span }] = [uriOf(name), unmark(marked)];
      const version = (versions.get(uri) ?? 0) + 1;
      versions.set(uri, version);
      const diagnostics = new Promise<{ code; range }[]>((done) => waiting.set(uri, done));
      if (version === 1)
        void connection.sendNotification('textDocument/didOpen', {
          textDocument: { uri, version, text, languageId },
        });
      else
        void connection.sendNotification('textDocument/didChange', {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        });
      const [start, end] = [span.start, span.end].map((offset) => new LineIndex(text).positionAt(offset));
      return { at: { textDocument: { uri }, position: start, range: { start, end } }, diagnostics };
    },
    close(name: string) {
      versions.delete(uriOf(name));
      return connection.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(name) } });
    },
    /** Resolves once all findings are up to date and published. */
    settled: () => connection.sendRequest('metasmith/settled', {}),
    ask: (method: string, params: object) => connection.sendRequest<never>(`textDocument/${method}`, params),
    changedOnDisk: (names: string[]) =>
      connection.sendNotification('workspace/didChangeWatchedFiles', {
        changes: names.map((name) => ({ uri: uriOf(name), type: 2 })),
      }),
    async stop() {
      await connection.sendRequest('shutdown');
      const exited = new Promise((done) => server.on('exit', done));
      await connection.sendNotification('exit');
      await exited;
      connection.dispose();
    },
  };
}
