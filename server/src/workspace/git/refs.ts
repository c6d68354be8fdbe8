import { InputError } from '../../base/inputError';
import type { GitRef } from '../../protocol';
import { git, gitFailure, tryGit } from './run';

const MOST_REFS = 50;
const MOST_COMMITS = 30;

async function requireRepository(folder: string): Promise<{ isShallow: boolean }> {
  const result = await tryGit(folder, ['rev-parse', '--is-inside-work-tree', '--is-shallow-repository']);
  if (!result.isOk && !result.complaint.includes('not a git repository')) throw gitFailure(result);
  const [isInWorkTree, isShallow] = result.output.toString().split('\n');
  if (isInWorkTree !== 'true') {
    throw new InputError(`${folder} is not in a git repository, so there is nothing to compare it with.`);
  }
  return { isShallow: isShallow === 'true' };
}

/** The id of the commit that a branch, a tag or any other revision names. */
export async function resolveCommit(folder: string, ref: string): Promise<string> {
  if (!/^[^-^]/.test(ref) || /[\0\n]/.test(ref)) {
    throw new InputError(`"${ref}" is not a git ref. Give a branch, a tag or a commit, such as main or HEAD~1.`);
  }
  const { isOk, output } = await tryGit(folder, ['rev-parse', '--verify', '--quiet', `${ref}^{commit}`]);
  if (isOk) return output.toString().trim();
  const { isShallow } = await requireRepository(folder);
  const unknown = `git knows no commit "${ref}".`;
  if (ref.includes('..'))
    throw new InputError(`${unknown} Give one ref, not a range: the working tree is the other end.`);
  if (isShallow) {
    throw new InputError(
      `${unknown} This is a shallow clone, which may lack it. Run git fetch --unshallow, or in CI check out with a depth of 0.`,
    );
  }
  throw new InputError(`${unknown} Check its spelling, or fetch it first.`);
}

function refsIn(output: Buffer, kind: GitRef['kind']): GitRef[] {
  const lines = output.toString().split('\n');
  return lines
    .filter((line) => line !== '')
    .map((line) => {
      const [name, subject] = line.split('\0');
      return { kind, name, subject };
    });
}

/** The newest branches, tags and commits, for a person to pick from. */
export async function recentRefs(folder: string): Promise<GitRef[]> {
  await requireRepository(folder);
  const newest = ['--sort=-creatordate', `--count=${MOST_REFS}`, '--format=%(refname:short)%00%(subject)'];
  const [named, log] = await Promise.all([
    git(folder, ['for-each-ref', ...newest, 'refs/heads', 'refs/remotes', 'refs/tags']),
    // Showing a signature would start a program. With no commit yet this fails, and there is nothing to offer.
    tryGit(folder, ['log', '--no-show-signature', `--max-count=${MOST_COMMITS}`, '--format=%h%x00%s']),
  ]);
  return [...refsIn(named, 'named'), ...refsIn(log.output, 'commit')];
}
