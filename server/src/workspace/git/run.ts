import { spawn } from 'node:child_process';
import { devNull } from 'node:os';
import { buffer } from 'node:stream/consumers';
import { causeOf, InputError } from '../../base/inputError';

/** A repository's own configuration can name programs. These keep git from starting any, and off the network. */
const SAFE_SETTINGS = ['core.fsmonitor=', `core.hooksPath=${devNull}`, 'protocol.allow=never'];
/** Inside a hook these are set, and would win over the folder that was asked for. */
const REDIRECTIONS = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE', 'GIT_EXTERNAL_DIFF'];

export interface GitResult {
  isOk: boolean;
  output: Buffer;
  complaint: string;
}

export interface GitOptions {
  input?: string;
  /** Configuration whose keys come from the repository, and so may hold any character. */
  settings?: [key: string, value: string][];
}

function environmentWith(settings: [string, string][]): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !REDIRECTIONS.includes(name));
  const variables: NodeJS.ProcessEnv = {
    ...Object.fromEntries(inherited),
    LC_ALL: 'C',
    GIT_OPTIONAL_LOCKS: '0',
    GIT_TERMINAL_PROMPT: '0',
    GIT_NO_LAZY_FETCH: '1',
    GIT_ALLOW_PROTOCOL: '',
  };
  let count = Number(variables.GIT_CONFIG_COUNT) || 0;
  for (const [key, value] of settings) {
    variables[`GIT_CONFIG_KEY_${count}`] = key;
    variables[`GIT_CONFIG_VALUE_${count}`] = value;
    count++;
  }
  variables.GIT_CONFIG_COUNT = String(count);
  return variables;
}

/** Runs git with no shell. Throws an InputError only if it cannot be started. */
export async function tryGit(folder: string, args: string[], options: GitOptions = {}): Promise<GitResult> {
  const safety = SAFE_SETTINGS.flatMap((setting) => ['-c', setting]);
  const child = spawn('git', ['--no-pager', '-C', folder, ...safety, ...args], {
    env: environmentWith(options.settings ?? []),
    windowsHide: true,
  });
  const ending = new Promise<number | null>((resolve, reject) => child.on('error', reject).on('close', resolve));
  // A git that fails does not read its input. Its exit status tells of that.
  child.stdin.on('error', () => undefined).end(options.input);
  try {
    const [status, output, complaint] = await Promise.all([ending, buffer(child.stdout), buffer(child.stderr)]);
    return { isOk: status === 0, output, complaint: complaint.toString().trim() };
  } catch (error) {
    throw new InputError(`Cannot run git: ${causeOf(error)}. Install git, and put it on the PATH.`);
  }
}

export function gitFailure({ complaint }: GitResult): InputError {
  return new InputError(`git failed: ${complaint.replace(/^(fatal|error): /, '')}`);
}

export async function git(folder: string, args: string[], options: GitOptions = {}): Promise<Buffer> {
  const result = await tryGit(folder, args, options);
  if (!result.isOk) throw gitFailure(result);
  return result.output;
}

/** The records of a command that was given `-z`. */
export function records(output: Buffer): string[] {
  return output.toString().split('\0').slice(0, -1);
}
