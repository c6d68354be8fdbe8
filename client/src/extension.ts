import * as vscode from 'vscode';
import { addLocalTimeField } from './commands/addLocalTimeField';
import { auditFormula } from './commands/auditFormula';
import { buildPack, buildStaticResource } from './commands/buildPack';
import { deleteField } from './commands/deleteField';
import { editFormula } from './commands/editFormula';
import { generateManifestFromGit } from './commands/gitManifest';
import { goToFormula } from './commands/goToFormula';
import { addToManifest, generateManifest, sortManifest } from './commands/manifest';
import { newField } from './commands/newField';
import { extractField, formatFormulas } from './commands/refactor';
import { addComponent, addTypings, newPack } from './commands/scaffold';
import { tryCheck, tryPreview } from './commands/walkthrough';
import { DraftFollower } from './drafts/following';
import { Escaper } from './escaping';
import { PreviewPanel } from './previewer/panel';
import { whenRelevant } from './relevance';
import { registerRulePages, showRule } from './rulePages';
import { messageOf, Server } from './server';
import { registerStatus } from './status';
import { registerTagClosing } from './tagClosing';
import { registerPackTasks } from './tasks';
import { registerSampleTests } from './testing';
import { showUses } from './uses';

type Command = (server: Server, ...args: never[]) => Promise<unknown>;

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const running = (server = new Server(context));
  const panel = new PreviewPanel(running, context.extensionUri, context.workspaceState);
  let isAwake = false;
  const wake = (): void => {
    if (isAwake) return;
    isAwake = true;
    context.subscriptions.push(registerStatus(running), new Escaper(running));
    void running.start();
    void vscode.commands.executeCommand('setContext', 'metasmith.awake', true);
    context.subscriptions.push(...registerSampleTests(running), registerTagClosing(running));
  };

  const commands: Record<string, Command> = {
    previewFormula: (_, target) => panel.show(target),
    auditFormula,
    editFormula,
    formatFormulas,
    extractField,
    deleteField,
    showUses,
    addLocalTimeField,
    newField,
    generateManifest,
    generateManifestFromGit,
    addToManifest,
    sortManifest,
    buildPack,
    buildStaticResource,
    newPack,
    addComponent,
    addTypings,
    goToFormula,
    showRule,
    tryCheck,
    tryPreview,
  };
  for (const [name, command] of Object.entries(commands)) {
    const run = (...args: never[]): Promise<unknown> => {
      wake();
      return command(running, ...args).catch((error: unknown) => void vscode.window.showErrorMessage(messageOf(error)));
    };
    context.subscriptions.push(vscode.commands.registerCommand(`metasmith.${name}`, run));
  }
  context.subscriptions.push(
    panel,
    new DraftFollower(running),
    registerRulePages(running),
    registerPackTasks(running, () => isAwake),
    whenRelevant(wake),
  );
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
