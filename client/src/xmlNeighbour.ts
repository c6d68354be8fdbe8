import * as vscode from 'vscode';
import type { XmlNeighbour } from '../../server/src/protocol';

const RED_HAT_XML = 'redhat.vscode-xml';

/** Follows what Red Hat's XML extension does. Salesforce's own extensions leave XML to it. */
export class RedHatXml implements vscode.Disposable {
  private isRunning = false;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;

  private readonly subscriptions = vscode.Disposable.from(
    this.changed,
    vscode.extensions.onDidChange(() => void this.look()),
    vscode.workspace.onDidOpenTextDocument(({ languageId }) => {
      if (languageId === 'xml' && !this.isRunning) void this.look();
    }),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration('xml.validation')) this.changed.fire();
    }),
  );

  constructor() {
    void this.look();
  }

  private async hasStarted(): Promise<boolean> {
    const extension = vscode.extensions.getExtension(RED_HAT_XML);
    const hasXmlOpen = vscode.workspace.textDocuments.some(({ languageId }) => languageId === 'xml');
    if (!extension || !(extension.isActive || hasXmlOpen)) return false;
    // An open XML file starts it anyway. No event tells when it is up, and `isActive` is true after a failure too.
    return extension.activate().then(
      () => true,
      () => false,
    );
  }

  private async look(): Promise<void> {
    const isRunning = await this.hasStarted();
    if (isRunning === this.isRunning) return;
    this.isRunning = isRunning;
    this.changed.fire();
  }

  get state(): XmlNeighbour {
    const validation = vscode.workspace.getConfiguration('xml.validation');
    // Its filters go by Java's globs. Where one exempts any file, a fault shown twice is better than one not shown.
    const exemptsFiles = validation
      .get<{ enabled?: boolean }[]>('filters', [])
      .some(({ enabled }) => enabled === false);
    return { isRunning: this.isRunning, validates: this.isRunning && validation.get('enabled', true) && !exemptsFiles };
  }

  closesTagsIn(document: vscode.TextDocument): boolean {
    if (!this.isRunning || document.languageId !== 'xml') return false;
    return vscode.workspace.getConfiguration('xml.completion', document).get('autoCloseTags', true);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
