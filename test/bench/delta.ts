import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesUnder } from '../../server/src/workspace/walk';
import { CLI } from '../support/cli';
import { plainFolder, writeFiles } from '../support/folders';
import { commit, repositoryWith } from '../support/git';
import { gitDeltaArguments, installGitDelta } from '../support/gitDelta';
import { membersIn } from '../support/manifests';
import { median } from './measure';
import { componentsOf } from './org/components';
import { describeOrg } from './org/description';
import { SOURCE } from './org/formats';
import type { Projects } from './org/project';
import { counted, note, target, time } from './report';
import { runNode } from './runNode';

const FILES = 12_000;
const CHANGED = 200;
const ROUNDS = 5;

/** The smallest generated org that has that many files. */
function sourcesOf(count: number) {
  for (let objects = 20; ; ) {
    const components = [...componentsOf(describeOrg(objects))];
    const files = Object.fromEntries(components.flatMap((component) => Object.entries(SOURCE.filesOf(component))));
    const found = Object.keys(files).length;
    if (found >= count) return files;
    objects = Math.ceil((objects * count) / found);
  }
}

/** Edits files of all kinds, evenly spread. Every tenth field among them is deleted instead. */
function change(folder: string, count: number) {
  const edited = /(?<=<(label|description|value)>)(?=[^<\s])|(?<=^public )/m;
  const paths = filesUnder(folder).filter((path) => edited.test(readFileSync(path, 'utf8')));
  let fields = 0;
  for (let index = 0; index < count; index++) {
    const path = paths[Math.floor((index * paths.length) / count)];
    if (path.endsWith('.field-meta.xml') && fields++ % 10 === 0) rmSync(path);
    else writeFileSync(path, readFileSync(path, 'utf8').replace(edited, 'virtual '));
  }
}

export function benchDelta({ scale }: Projects) {
  installGitDelta();
  const repository = plainFolder();
  const sources = sourcesOf(FILES * scale);
  const changed = Math.round(CHANGED * scale);
  writeFiles(join(repository, SOURCE.base), sources);
  repositoryWith(SOURCE.projectFiles, repository);
  change(join(repository, SOURCE.base), changed);
  commit(repository);

  const out = plainFolder();
  const rounds = Array.from({ length: ROUNDS + 1 }, () => ({
    ours: runNode([CLI, 'manifest', repository, '--since', 'HEAD~1', '--out', out]).ms,
    theirs: runNode(gitDeltaArguments(repository, out), { cwd: repository }).ms,
  })).slice(1);
  const deployed = membersIn(join(out, 'package.xml'));
  const deleted = membersIn(join(out, 'destructiveChanges.xml'));
  assert.deepEqual(deployed, membersIn(join(out, 'package/package.xml')));
  assert.deepEqual(deleted, membersIn(join(out, 'destructiveChanges/destructiveChanges.xml')));
  note(
    `${counted(Object.keys(sources).length)} files, ${changed} changed: ` +
      `both deploy the same ${deployed.length} members and delete the same ${deleted.length}`,
  );
  const ours = median(rounds.map((round) => round.ours));
  const theirs = median(rounds.map((round) => round.theirs));
  target('sfdx-git-delta over manifest --since', theirs / ours, '≥', 5, `${time(theirs)} against ${time(ours)}`);
}
