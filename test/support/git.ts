import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { folderWith, writeFiles } from './folders';

/** `null` deletes a file or a folder. */
export type Edits = Record<string, string | null>;

/** Whatever the machine's own configuration says. */
export function git(folder: string, ...args: string[]) {
  const settings = ['user.name=Test', 'user.email=test@example.com', 'gc.auto=0'].flatMap((one) => ['-c', one]);
  const env = { ...process.env, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1' };
  return execFileSync('git', [...settings, ...args], { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' }).trim();
}

export function edit(folder: string, edits: Edits) {
  for (const [path, text] of Object.entries(edits)) {
    if (text === null) rmSync(join(folder, path), { recursive: true });
    else writeFiles(folder, { [path]: text });
  }
}

export function commit(folder: string, subject = 'Change') {
  git(folder, 'add', '--all');
  git(folder, 'commit', '--quiet', '--allow-empty', '--message', subject);
}

/** A repository with one commit, on the branch main. */
export function repositoryWith(files: Record<string, string>, folder = folderWith({})) {
  writeFiles(folder, files);
  git(folder, 'init', '--quiet', '--initial-branch=main');
  commit(folder, 'Start');
  return folder;
}
