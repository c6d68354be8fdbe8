import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import {
  XML_NEIGHBOUR_CHANGED,
  type EditorSettings,
  type FileEdit,
  type InitializationOptions,
  type Range,
  type Requests,
} from '../../server/src/protocol';
import { DraftFindings } from './drafts/findings';
import filePatterns from './filePatterns.json';
import { Renames } from './renaming';
import { RedHatXml } from './xmlNeighbour';

export const FORMULA_LANGUAGE = 'metasmith-formula';

// By path, so that Salesforce's own extensions keep their language ids.
export const DOCUMENTS = [
  { language: FORMULA_LANGUAGE },
  // A Skuid page may be saved with no .xml.
  { scheme: 'file', language: 'xml' },
  ...filePatterns.map((pattern) => ({ scheme: 'file', pattern })),
];

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** Throws if the file was typed in after the server worked the edits out. */
export function addEdits(edit: vscode.WorkspaceEdit, { uri, version, edits }: FileEdit): vscode.WorkspaceEdit {
  const target = vscode.Uri.parse(uri);
  const open = vscode.workspace.textDocuments.find((document) => document.uri.toString() === target.toString());
  if (open && version !== undefined && open.version !== version) {
    throw new Error('The file changed meanwhile, so nothing was edited. Try again.');
  }
  for (const { range, newText } of edits) edit.replace(target, toRange(range), newText);
  return edit;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The language server, started when it is first needed. */
export class Server {
  readonly client: LanguageClient;
  readonly redHatXml = new RedHatXml();
  private starting: Promise<void> | undefined;

  constructor(context: vscode.ExtensionContext) {
    const run = { module: context.asAbsolutePath('dist/cli.js'), args: ['lsp'], transport: TransportKind.ipc };
    const initializationOptions = (): InitializationOptions => ({
      hasCommands: true,
      checksSyntax: true,
      xmlNeighbour: this.redHatXml.state,
      settings: vscode.workspace.getConfiguration().get<EditorSettings>('metasmith'),
    });
    const renames = new Renames(this);
    const draftFindings = new DraftFindings();
    this.client = new LanguageClient(
      'metasmith',
      'Metasmith',
      { run, debug: { ...run, options: { execArgv: ['--nolazy', '--inspect=6009'] } } },
      {
        documentSelector: DOCUMENTS,
        initializationOptions,
        middleware: { ...renames.middleware, ...draftFindings.middleware },
        synchronize: { configurationSection: 'metasmith' },
        markdown: { isTrusted: { enabledCommands: ['metasmith.previewFormula'] } },
      },
    );
    context.subscriptions.push(
      renames,
      draftFindings,
      this.redHatXml,
      this.redHatXml.onDidChange(() => void this.tellOfNeighbour()),
    );
  }

  private async tellOfNeighbour(): Promise<void> {
    if (!this.starting) return;
    await this.starting;
    await this.client.sendNotification(XML_NEIGHBOUR_CHANGED, this.redHatXml.state);
  }

  start(): Promise<void> {
    return (this.starting ??= this.client.start());
  }

  async stop(): Promise<void> {
    if (this.starting) await this.client.stop();
  }

  async request<M extends keyof Requests>(
    method: M,
    params: Requests[M][0],
    token?: vscode.CancellationToken,
  ): Promise<Requests[M][1]> {
    await this.start();
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
  }
}
