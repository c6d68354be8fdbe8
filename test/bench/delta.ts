import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesUnder } from '../../server/src/workspace/walk';
import { CLI } from '../support/cli';
import { plainFolder, writeFiles } from '../support/folders';
import { commit, git, repositoryWith } from '../support/git';
import { gitDeltaArguments, installGitDelta } from '../support/gitDelta';
import { membersIn } from '../support/manifests';
import { median } from './measure';
import { componentsOf } from './org/components';
import { describeOrg } from './org/description';
import { SOURCE } from './org/formats';
import type { Projects } from './org/project';
import { counted, note, rounded, target, time } from './report';
import { runNode } from './runNode';

const FILES = 12_000;
const CHANGED = 200;
const ROUNDS = 5;

/** The smallest generated org that has that many files. */
function sourcesOf(count: number) {
  for (let objects = 20; ;) {
    const components = [...componentsOf(describeOrg(objects))];
    const files = Object.fromEntries(components.flatMap((component) => Object.entries(SOURCE.filesOf(component))));
    const found = Object.keys(files).length;
    if (found >= count) return files;
    objects = Math.ceil((objects * count) / found);
  }
}

/** Edits files of all kinds, evenly spread, and gives their paths. */
function change(folder: string, count: number) {
  const edited = /(?<=<(label|description|value)>)(?=[^<\s])|(?<=^public )/m;
  const all = filesUnder(folder).filter((path) => edited.test(readFileSync(path, 'utf8')));
  const paths = Array.from({ length: count }, (_, index) => all[Math.floor((index * all.length) / count)]);
  for (const path of paths) writeFileSync(path, readFileSync(path, 'utf8').replace(edited, 'virtual '));
  return paths;
}

/** Of the last commit. Both must give the same members. */
function race(repository: string) {
  const out = plainFolder();
  const rounds = Array.from({ length: ROUNDS + 1 }, () => ({
    ours: runNode([CLI, 'manifest', repository, '--since', 'HEAD~1', '--out', out]).ms,
    theirs: runNode(gitDeltaArguments(repository, out), { cwd: repository }).ms,
  })).slice(1);
  const deployed = membersIn(join(out, 'package.xml'));
  const deleted = membersIn(join(out, 'destructiveChanges.xml'));
  assert.deepEqual(deployed, membersIn(join(out, 'package/package.xml')));
  assert.deepEqual(deleted, membersIn(join(out, 'destructiveChanges/destructiveChanges.xml')));
  const ours = median(rounds.map((round) => round.ours));
  const theirs = median(rounds.map((round) => round.theirs));
  const detail = `${time(theirs)} against ${time(ours)}, ${deployed.length} members deployed and ${deleted.length} deleted`;
  return { ratio: theirs / ours, detail };
}

export function benchDelta({ scale }: Projects) {
  installGitDelta();
  const repository = plainFolder();
  const sources = sourcesOf(FILES * scale);
  writeFiles(join(repository, SOURCE.base), sources);
  repositoryWith(SOURCE.projectFiles, repository);
  const changed = change(join(repository, SOURCE.base), Math.round(CHANGED * scale));
  commit(repository);
  note(`${counted(Object.keys(sources).length)} files, of which ${changed.length} are changed`);
  const edits = race(repository);
  target('sfdx-git-delta over manifest --since', edits.ratio, '≥', 5, edits.detail);

  const fields = changed.filter((path) => path.endsWith('.field-meta.xml'));
  for (const path of fields.filter((_, index) => index % 10 === 0)) rmSync(path);
  git(repository, 'commit', '--quiet', '--all', '--amend', '--no-edit');
  const { ratio, detail } = race(repository);
  note(`With deletions, whose uses only Metasmith searches the project for: ${rounded(ratio)}; ${detail}`);
}
