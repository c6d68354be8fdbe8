import { isHidden, relativeTo } from '../../base/paths';
import type { Environment } from '../../languages/environment';
import { isSelectedBy } from '../../languages/manifest/generate';
import { requireFolder } from '../../workspace/disk';
import { changedFiles, readBlobs, type ChangedFile } from '../../workspace/git/changes';
import { resolveCommit } from '../../workspace/git/refs';
import { holdsChildren } from './pieces';

/** What git says of a folder's sources, between a commit and the working tree. */
export interface Comparison {
  folder: string;
  commit: string;
  files: ChangedFile[];
  /** The commit's texts of the files that hold children, by blob. */
  earlier: Map<string, string>;
}

export async function compareWithGit({ workspace }: Environment, folder: string, ref: string): Promise<Comparison> {
  requireFolder(folder);
  const commit = await resolveCommit(folder, ref);
  const changed = await changedFiles(folder, commit);
  const visible = changed.filter(({ path }) => !relativeTo(folder, path).split('/').some(isHidden));
  // A server's watcher may not have spoken yet.
  for (const { path } of visible) workspace.files.changedOnDisk(path);
  const files = visible.filter(
    ({ path }) => workspace.classify(path).component && isSelectedBy(workspace.projectOf(path), folder, path),
  );
  const blobs = files.filter(({ path }) => holdsChildren(workspace.classify(path))).flatMap(({ blob }) => blob ?? []);
  return { folder, commit, files, earlier: await readBlobs(folder, [...new Set(blobs)]) };
}
