import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { exampleWorkspace, ROOT, startEditor } from './codeServer';

const SUITE = join(ROOT, 'out/editor-suite.js');

async function desktopEditor() {
  if (process.platform === 'linux' && !process.env.DISPLAY) return undefined;
  return downloadAndUnzipVSCode().catch(() => undefined);
}

async function runInCodeServer(workspace: string) {
  const editor = await startEditor();
  try {
    let finish;
    const finished = new Promise((done) => (finish = done));
    await editor.page.exposeFunction('codeAutomationLog', (_, args) => console.log(...args));
    await editor.page.exposeFunction('codeAutomationExit', finish);
    const remote = (path) => `vscode-remote://${editor.host}${path}`;
    const payload = [
      ['extensionDevelopmentPath', remote(ROOT)],
      ['extensionTestsPath', remote(SUITE)],
    ];
    await editor.open(workspace, `&payload=${encodeURIComponent(JSON.stringify(payload))}`);
    return await finished;
  } finally {
    await editor.stop();
  }
}

describe('the suite inside VS Code', function () {
  this.timeout(20 * 60_000);

  it('passes', async () => {
    buildSync({
      entryPoints: [join(__dirname, 'suite/index.ts')],
      outfile: SUITE,
      bundle: true,
      platform: 'node',
      external: ['vscode', 'mocha'],
    });
    const workspace = exampleWorkspace();
    const vscodeExecutablePath = await desktopEditor();
    const status = vscodeExecutablePath
      ? await runTests({
          vscodeExecutablePath,
          extensionDevelopmentPath: ROOT,
          extensionTestsPath: SUITE,
          launchArgs: [workspace, '--disable-extensions'],
        })
      : await runInCodeServer(workspace);
    assert.equal(status, 0);
  });
});
