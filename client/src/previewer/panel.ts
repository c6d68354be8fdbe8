import * as vscode from 'vscode';
import type { Examples, FormulaRef, Preview, PreviewOptions, Range, Sample } from '../../../server/src/protocol';
import { formulaAtCursor, pickFormula, type FormulaTarget } from '../commands/asking';
import { DOCUMENTS, messageOf, toRange, type Server } from '../server';
import { DecidingHighlight } from './highlight';
import { InputMemory } from './memory';
import type { HostMessage, PageMessage, PanelOptions, Shown } from './messages';
import { requestFor } from './request';
import { saveAsTests } from './saving';

type Request = FormulaRef & PreviewOptions;

const TYPING_PAUSE_MS = 120;

const isOwn = (document: vscode.TextDocument): boolean => vscode.languages.match(DOCUMENTS, document) > 0;

function pageHtml(webview: vscode.Webview, root: vscode.Uri): string {
  const source = (path: string): string => webview.asWebviewUri(vscode.Uri.joinPath(root, path)).toString();
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src ${webview.cspSource}; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="${source('client/media/panel.css')}">
<title>Formula preview</title>
</head>
<body><main></main><script src="${source('dist/panel.js')}"></script></body>
</html>`;
}

/** The one preview panel. It follows the formula at the cursor, and relays between its page and the server. */
export class PreviewPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private formula: FormulaRef | undefined;
  private options: PanelOptions = {};
  private latest: (Shown & { request: Request }) | undefined;
  private found: { key: string; examples: Examples } | undefined;
  /** Counts all that may have changed what the formula means. */
  private edits = 0;
  private readonly highlight = new DecidingHighlight();
  private readonly memory: InputMemory;
  private year: number | undefined;
  private refreshing = new vscode.CancellationTokenSource();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly server: Server,
    private readonly root: vscode.Uri,
    storage: vscode.Memento,
  ) {
    this.memory = new InputMemory(storage);
  }

  dispose(): void {
    this.panel?.dispose();
    this.highlight.dispose();
  }

  async show(target: FormulaTarget): Promise<void> {
    const formula = await pickFormula(this.server, target);
    if (!formula) return;
    this.follow(formula);
    this.edits++;
    if (!this.panel) return this.create();
    this.panel.reveal(undefined, true);
    await this.refresh();
  }

  /** Zones, samples and the clock carry over to another formula, which has inputs of its own. */
  private follow({ uri, key }: FormulaRef): boolean {
    if (uri === this.formula?.uri && key === this.formula.key) return false;
    this.formula = { uri, key };
    this.options = { ...this.options, ...this.memory.recall(this.formula) };
    this.latest = undefined;
    this.highlight.clear();
    return true;
  }

  private create(): void {
    const localResourceRoots = ['dist', 'client/media'].map((folder) => vscode.Uri.joinPath(this.root, folder));
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const panel = vscode.window.createWebviewPanel('metasmith.preview', 'Formula preview', place, {
      enableScripts: true,
      localResourceRoots,
    });
    this.panel = panel;
    const onCursorMove = (): void => {
      // A pending action may be for an edit, which must not be lost.
      if (!this.timer) this.soon(() => this.followCursor(false));
    };
    const listeners = [
      panel.webview.onDidReceiveMessage((message: PageMessage) =>
        this.receive(message).catch((error: unknown) => this.post({ type: 'problem', message: messageOf(error) })),
      ),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (!isOwn(document) || contentChanges.length === 0) return;
        this.edits++;
        this.highlight.clear();
        this.soon(() => this.followCursor(true));
      }),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (!change.affectsConfiguration('metasmith')) return;
        this.edits++;
        void this.refresh();
      }),
      panel.onDidChangeViewState(() => {
        if (!panel.visible) this.highlight.clear();
      }),
      vscode.window.onDidChangeTextEditorSelection(onCursorMove),
      vscode.window.onDidChangeActiveTextEditor(onCursorMove),
    ];
    panel.onDidDispose(() => {
      vscode.Disposable.from(...listeners).dispose();
      this.refreshing.cancel();
      this.highlight.clear();
      this.panel = undefined;
    });
    panel.webview.html = pageHtml(panel.webview, this.root);
  }

  private soon(action: () => Promise<void>): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      action().catch((error: unknown) => this.post({ type: 'problem', message: messageOf(error) }));
    }, TYPING_PAUSE_MS);
  }

  private async followCursor(isEdited: boolean): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    let hasMoved = false;
    if (editor && isOwn(editor.document)) {
      const formulas = await this.server.request('metasmith/formulas', { uri: editor.document.uri.toString() });
      const formula = formulas.length === 1 ? formulas[0] : formulaAtCursor(formulas, editor);
      if (formula) hasMoved = this.follow(formula);
    }
    if (hasMoved || isEdited) await this.refresh();
  }

  private post(message: HostMessage): void {
    void this.panel?.webview.postMessage(message);
  }

  /** They are searched for again only after an edit, or for another clock. */
  private async examplesFor(
    formula: FormulaRef,
    options: PanelOptions,
    token: vscode.CancellationToken,
  ): Promise<Examples> {
    const { zones, now, userZone } = options;
    const request = { ...formula, zones, now, userZone };
    const key = JSON.stringify([request, this.edits]);
    if (this.found?.key === key) return this.found.examples;
    const examples = await this.server.request('metasmith/examples', request, token);
    this.found = { key, examples };
    return examples;
  }

  /** Options that the server refuses are not kept. */
  private async refresh(options = this.options): Promise<void> {
    const { formula, panel } = this;
    if (!formula || !panel) return;
    this.refreshing.cancel();
    this.refreshing = new vscode.CancellationTokenSource();
    const { token } = this.refreshing;
    try {
      const found = await this.examplesFor(formula, options, token);
      const request = { ...formula, ...requestFor(options, found) };
      const preview = await this.server.request('metasmith/preview', request);
      if (formula !== this.formula) return;
      if (options !== this.options) this.memory.keep(formula, options);
      this.options = options;
      if (token.isCancellationRequested) return;
      preview.notes.push(...found.notes);
      const shown = { preview, examples: found.examples, options };
      this.post({ type: 'preview', ...shown, isNewFormula: this.latest === undefined });
      this.latest = { ...shown, request };
      panel.title = `Preview ${formula.key}`;
      await this.showStrips(request, preview, token);
    } catch (error) {
      if (token.isCancellationRequested) return;
      // A remembered value may no longer fit its field, and a remembered file may be gone.
      if (!this.latest && (options.set ?? options.records))
        await this.refresh({ ...options, set: undefined, records: undefined });
      this.post({ type: 'problem', message: messageOf(error) });
    }
  }

  private async showStrips(request: Request, preview: Preview, token: vscode.CancellationToken): Promise<void> {
    if (preview.rows.every(({ cells }) => cells.every(({ verdict }) => verdict === 'unknown'))) return;
    const year = this.year ?? preview.year;
    for (const zone of preview.zones) {
      const inZone = { ...request, zones: [zone], from: year, to: year };
      const { zones } = await this.server.request('metasmith/audit', inZone, token);
      if (!token.isCancellationRequested) this.post({ type: 'strip', year, audit: zones[0] });
    }
  }

  private async showTrace(sample: Sample | undefined): Promise<void> {
    const { latest, edits } = this;
    if (!sample || !latest) return this.highlight.clear();
    const tree = await this.server.request('metasmith/trace', { ...latest.request, now: latest.preview.now, sample });
    if (latest !== this.latest || edits !== this.edits) return;
    this.post({ type: 'trace', tree });
    if (this.panel?.visible) this.highlight.show(latest.request.uri, tree.deciding);
  }

  private async receive(message: PageMessage): Promise<unknown> {
    const { formula, options, server } = this;
    if (!formula) return undefined;
    switch (message.type) {
      case 'ready':
        this.latest = undefined;
        this.post({ type: 'zones', ids: await server.request('metasmith/zones', {}) });
        return this.refresh();
      case 'options':
        // The page may drop the records, but only the file dialog chooses a file.
        return this.refresh({ ...message.options, records: message.options.records && options.records });
      case 'year':
        this.year = message.year;
        return this.refresh();
      case 'trace':
        return this.showTrace(message.sample);
      case 'reveal':
        return this.reveal(formula, message.range);
      case 'records': {
        const chosen = await vscode.window.showOpenDialog({
          title: 'Records to preview',
          filters: { CSV: ['csv', 'tsv', 'txt'] },
        });
        return chosen && this.refresh({ ...options, records: chosen[0].fsPath });
      }
      case 'save':
        return this.latest && saveAsTests(server, this.latest.request, this.latest);
      case 'audit':
        return vscode.commands.executeCommand('metasmith.auditFormula', formula, options);
      case 'fix':
        return vscode.commands.executeCommand('metasmith.addLocalTimeField');
    }
  }

  private async reveal({ uri }: FormulaRef, range: Range): Promise<void> {
    const viewColumn =
      vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri)?.viewColumn ??
      vscode.ViewColumn.One;
    await vscode.window.showTextDocument(vscode.Uri.parse(uri), {
      viewColumn,
      selection: toRange(range),
      preserveFocus: true,
    });
  }
}
