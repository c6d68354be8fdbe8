import * as lsp from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { isRecord } from '../base/collections';
import { XML_NEIGHBOUR_CHANGED, type InitializationOptions, type XmlNeighbour } from '../protocol';
import { formulaFilePatterns, Service, type Preferences } from '../service';
import { registerAssistance } from './assistance';
import { Diagnostics } from './diagnostics';
import { FIX_ALL, registerEditing } from './editing';
import { registerNavigation } from './navigation';
import { registerRefactoring } from './refactoring';
import { registerRequests } from './requests';
import { Session } from './session';

const CAPABILITIES: lsp.ServerCapabilities = {
  textDocumentSync: lsp.TextDocumentSyncKind.Incremental,
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['.', ':', '$', '"', "'", '>', '<', '/'] },
  signatureHelpProvider: { triggerCharacters: ['(', ','] },
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: { label: 'Metasmith' },
  foldingRangeProvider: true,
  workspaceSymbolProvider: true,
  documentLinkProvider: {},
  codeLensProvider: { resolveProvider: true },
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix, lsp.CodeActionKind.RefactorExtract, FIX_ALL] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Were Metasmith a formatter for all that it watches, VS Code would ask which one to use for JavaScript and JSON. */
function formattedDocuments(): lsp.DocumentSelector {
  return [{ language: 'metasmith-formula' }, ...formulaFilePatterns().map((pattern) => ({ scheme: 'file', pattern }))];
}

function previewLink(uri: string, key: string): string {
  // VS Code decodes a command link's arguments twice, so a % in them is written as a JSON escape.
  const json = JSON.stringify([{ uri, key }]).replaceAll('%', '\\u0025');
  const query = encodeURIComponent(json).replaceAll('(', '%28').replaceAll(')', '%29');
  return `command:metasmith.previewFormula?${query}`;
}

function preferencesOf({ settings, options, uris }: Session, defaults: Preferences): Preferences {
  const chosen = settings.preview?.zones;
  return {
    ...defaults,
    zones: Array.isArray(chosen) && chosen.length > 0 ? chosen : defaults.zones,
    userZone: settings.preview?.userZone || undefined,
    manifestNames: { runtime: settings.pack?.runtimeManifest, builder: settings.pack?.builderManifest },
    previewLink: options.hasCommands ? (path, key) => previewLink(uris.uriOf(path), key) : undefined,
  };
}

function syncDocuments({ connection, service, uris, xmlFiles }: Session, diagnostics: Diagnostics): void {
  const documents = new lsp.TextDocuments(TextDocument);
  const justOpened = new Set<string>();
  documents.onDidOpen(({ document }) => justOpened.add(document.uri));
  documents.onDidChangeContent(({ document }) => {
    const path = uris.open(document.uri, document.languageId);
    if (document.languageId === 'xml') xmlFiles.add(path);
    service.setBuffer(path, document.getText(), document.version, uris.originOf(document.uri));
    if (!justOpened.delete(document.uri)) diagnostics.awaitQuiet();
  });
  documents.onDidClose(({ document }) => {
    const path = uris.pathOf(document.uri);
    xmlFiles.delete(path);
    service.closeBuffer(path);
  });
  documents.listen(connection);

  connection.onDidChangeWatchedFiles(({ changes }) => {
    const relevant = changes.filter(({ uri }) => service.changedOnDisk(uris.pathOf(uri)));
    if (relevant.length > 0) diagnostics.awaitQuiet();
  });
}

function folderPaths({ uris }: Session, folders: { uri: string }[]): string[] {
  return folders
    .filter(({ uri }) => uri.startsWith('file:'))
    .map(({ uri }) => uris.pathOf(uri).replace(/(?<=[^:])[\\/]$/, ''));
}

function registerDynamically(session: Session): void {
  const { connection, service, client, options } = session;
  if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
    // A folder that is moved is reported by its own name alone, so no narrower pattern would do.
    void connection.client.register(lsp.DidChangeWatchedFilesNotification.type, {
      watchers: [{ globPattern: '**/*' }],
    });
  }
  if (options.hasCommands) {
    void connection.client.register(lsp.DocumentRangeFormattingRequest.type, {
      documentSelector: formattedDocuments(),
    });
  }
  if (!client.workspace?.workspaceFolders) return;
  connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
    const gone = folderPaths(session, removed);
    service.setFolders([...service.folders.filter((folder) => !gone.includes(folder)), ...folderPaths(session, added)]);
  });
}

/** The transport is chosen by the command line: `--stdio` or `--node-ipc`. */
export function startServer(defaults: Preferences, version: string): void {
  const connection = lsp.createConnection(lsp.ProposedFeatures.all);
  const service = new Service([], defaults);
  const session = new Session(connection, service);
  const diagnostics = new Diagnostics(session);

  const applySettings = (settings: unknown): void => {
    session.settings = isRecord(settings) ? settings : {};
    service.setPreferences(preferencesOf(session, defaults));
  };
  const pullSettings = async (): Promise<void> => {
    if (session.client.workspace?.configuration)
      applySettings(await connection.workspace.getConfiguration('metasmith'));
  };

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, initializationOptions }) => {
    session.client = capabilities;
    session.options = (initializationOptions ?? {}) as InitializationOptions;
    session.xmlNeighbour = session.options.xmlNeighbour ?? session.xmlNeighbour;
    service.setFolders(folderPaths(session, workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : [])));
    applySettings(session.options.settings);
    const formatsAll = !session.options.hasCommands;
    return {
      serverInfo: { name: 'Metasmith', version },
      capabilities: {
        ...CAPABILITIES,
        documentFormattingProvider: formatsAll,
        documentRangeFormattingProvider: formatsAll,
      },
    };
  });
  connection.onInitialized(() => {
    session.isInitialized = true;
    registerDynamically(session);
    diagnostics.schedule();
    if (!session.options.settings) void pullSettings();
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    if (isRecord(settings)) applySettings(settings.metasmith);
    else void pullSettings();
  });
  connection.onNotification(XML_NEIGHBOUR_CHANGED, (neighbour: XmlNeighbour) => {
    session.xmlNeighbour = neighbour;
    diagnostics.publishOpenFilesAgain();
  });

  syncDocuments(session, diagnostics);
  registerAssistance(session);
  registerNavigation(session);
  registerEditing(session);
  registerRefactoring(session);
  registerRequests(session, diagnostics);
  connection.listen();
}
