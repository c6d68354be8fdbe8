import * as vscode from 'vscode';
import { SAMPLES_SUFFIX, type TestFile } from '../../server/src/protocol';
import type { Server } from './server';

/** Shows saved samples in the Testing view: one item per file, and one under it per sample. */
export function registerSampleTests(server: Server): vscode.Disposable[] {
  const controller = vscode.tests.createTestController('metasmith', 'Formula samples');

  // Running a file is as quick as reading it, so one request serves both.
  const load = async (path: string): Promise<[vscode.TestItem, TestFile]> => {
    const file = await server.request('metasmith/runTests', { path });
    const uri = vscode.Uri.file(path);
    const item = controller.items.get(path) ?? controller.createTestItem(path, file.title, uri);
    item.error = file.error;
    item.children.replace(
      file.results.map(({ name, line }, index) => {
        const child = item.children.get(String(index)) ?? controller.createTestItem(String(index), name, uri);
        return Object.assign(child, { label: name, range: new vscode.Range(line - 1, 0, line - 1, 0) });
      }),
    );
    controller.items.add(item);
    return [item, file];
  };
  const discover = async (): Promise<void> => {
    const paths = await server.request('metasmith/findTests', {});
    for (const [path] of controller.items) if (!paths.includes(path)) controller.items.delete(path);
    for (const path of paths) await load(path);
  };

  const runTests = async (request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> => {
    const run = controller.createTestRun(request);
    const isAmong = (items: readonly vscode.TestItem[] | undefined, item: vscode.TestItem): boolean =>
      items?.some((other) => other === item || other === item.parent) ?? false;
    try {
      if (!request.include) await discover();
      for (const path of new Set(
        request.include?.map((item) => (item.parent ?? item).id) ?? [...controller.items].map(([id]) => id),
      )) {
        if (token.isCancellationRequested) break;
        const [item, { error, results }] = await load(path);
        if (error) run.errored(item, new vscode.TestMessage(error));
        results.forEach(({ passed, expected, actual }, index) => {
          const child = item.children.get(String(index));
          if (!child || (request.include && !isAmong(request.include, child)) || isAmong(request.exclude, child))
            return;
          if (passed) run.passed(child);
          else run.failed(child, vscode.TestMessage.diff(`Expected ${expected}, but got ${actual}`, expected, actual));
        });
      }
    } finally {
      run.end();
    }
  };

  controller.resolveHandler = controller.refreshHandler = discover;
  controller.createRunProfile('Run', vscode.TestRunProfileKind.Run, runTests, true);
  const watcher = vscode.workspace.createFileSystemWatcher(`**/*${SAMPLES_SUFFIX}`);
  return [
    controller,
    watcher,
    ...[watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete].map((event) => event(discover)),
  ];
}
