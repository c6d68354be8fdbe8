import { resolve } from 'node:path';
import * as vscode from 'vscode';
import { messageOf, type Server } from './server';

interface PackTask extends vscode.TaskDefinition {
  /** Relative to the workspace folder. */
  pack: string;
  watch?: boolean;
  staticResource?: string;
  resourceName?: string;
}

const SETTLE_MS = 200;
/** What a build writes itself, and so must not start another. */
const BUILD_OUTPUT = /\.(zip|tmp|resource)$/;
const CONTROL_CHARACTER = /\p{Cc}/gu;

class BuildTerminal implements vscode.Pseudoterminal {
  private readonly output = new vscode.EventEmitter<string>();
  private readonly closed = new vscode.EventEmitter<number>();
  readonly onDidWrite = this.output.event;
  readonly onDidClose = this.closed.event;
  private watcher: vscode.FileSystemWatcher | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly server: Server,
    private readonly task: PackTask,
    private readonly root: string,
  ) {}

  open(): void {
    void this.build().then((succeeded) => {
      if (this.task.watch) this.watch();
      else this.closed.fire(succeeded ? 0 : 1);
    });
  }

  close(): void {
    clearTimeout(this.timer);
    this.watcher?.dispose();
  }

  private print(line: string): void {
    this.output.fire(`${line.replace(CONTROL_CHARACTER, ' ')}\r\n`);
  }

  private watch(): void {
    const folder = vscode.Uri.file(resolve(this.root, this.task.pack));
    this.watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folder, '**/*'));
    const rebuild = ({ path }: vscode.Uri): void => {
      if (BUILD_OUTPUT.test(path)) return;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.build(), SETTLE_MS);
    };
    for (const event of [this.watcher.onDidChange, this.watcher.onDidCreate, this.watcher.onDidDelete]) event(rebuild);
    this.print('Watching for changes.');
  }

  private async build(): Promise<boolean> {
    const { pack, staticResource, resourceName } = this.task;
    try {
      const target = {
        folder: resolve(this.root, pack),
        staticResources: staticResource && resolve(this.root, staticResource),
        resourceName,
      };
      const { out, entries, leftOut, notes, findings } = await this.server.request('metasmith/buildPack', target);
      for (const { file, line, column, severity, message } of findings)
        this.print(`${file}:${line}:${column}: ${severity}: ${message}`);
      if (out) this.print(`Wrote ${out} with ${entries.length} files`);
      else this.print('The pack has errors, so no zip was written.');
      for (const note of notes) this.print(note);
      if (leftOut.length > 0) this.print(`Left out ${leftOut.join(', ')}`);
      return out !== null;
    } catch (error) {
      this.print(messageOf(error));
      return false;
    }
  }
}

/** Offers a build task and a watch task for each pack. */
export function registerPackTasks(server: Server, isAwake: () => boolean): vscode.Disposable {
  const taskFor = (definition: PackTask, folder: vscode.WorkspaceFolder): vscode.Task => {
    const execution = new vscode.CustomExecution(() =>
      Promise.resolve(new BuildTerminal(server, definition, folder.uri.fsPath)),
    );
    const verb = definition.watch ? 'watch' : 'build';
    const task = new vscode.Task(definition, folder, `${verb} ${definition.pack}`, 'metasmith', execution, []);
    task.group = vscode.TaskGroup.Build;
    task.isBackground = definition.watch ?? false;
    return task;
  };
  return vscode.tasks.registerTaskProvider('metasmith', {
    async provideTasks() {
      if (!isAwake()) return [];
      const packs = await server.request('metasmith/findPacks', {});
      return packs.flatMap((path) => {
        const folder = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(path));
        if (!folder) return [];
        const pack = folder.uri.fsPath === path ? '.' : vscode.workspace.asRelativePath(path, false);
        return [
          taskFor({ type: 'metasmith', pack }, folder),
          taskFor({ type: 'metasmith', pack, watch: true }, folder),
        ];
      });
    },
    resolveTask({ definition, scope }) {
      if (typeof scope !== 'object') return undefined;
      return taskFor(definition as PackTask, scope);
    },
  });
}
