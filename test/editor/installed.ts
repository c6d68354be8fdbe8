import { join } from 'node:path';
import { ROOT, startEditor } from './codeServer';
import { gestures } from './gestures';

export const VSIX = join(ROOT, 'metasmith.vsix');

export type Editor = Awaited<ReturnType<typeof startEditor>>;

interface Opening {
  workspace: string;
  /** An entry that the Explorer shows once the folder is open. */
  shows: string;
  /** Writes the workspace's files, before the editor starts. */
  prepare?: () => void;
}

/**
 * Gives the suite that calls it an editor with the packaged extension, and a screenshot of each test that fails.
 * `started` gets the editor before the first test.
 */
export function useInstalledEditor({ workspace, shows, prepare }: Opening, started: (editor: Editor) => void) {
  let editor: Editor;
  const actions = gestures(() => editor.page);

  before(async function () {
    // The first run installs the editor.
    this.timeout(20 * 60_000);
    prepare?.();
    editor = await startEditor({ vsix: VSIX });
    started(editor);
    await editor.open(workspace);
    await editor.page.locator('.explorer-item', { hasText: shows }).waitFor({ timeout: 60_000 });
  });

  after(() => editor?.stop());

  afterEach(async function () {
    const { state, title } = this.currentTest;
    if (state === 'failed') await actions.shoot(`failed ${title.replace(/\W+/g, ' ')}`);
  });

  return actions;
}
