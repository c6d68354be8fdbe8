import { groupBy } from '../../base/collections';
import { isHidden, isInside, relativeTo } from '../../base/paths';
import type { Environment } from '../../languages/environment';
import { isSelectedBy } from '../../languages/manifest/generate';
import { requireFolder } from '../../workspace/disk';
import { changedFiles, readBlobs, type ChangedFile } from '../../workspace/git/changes';
import type { Project } from '../../workspace/project';
import { holdsChildren } from './pieces';

/** What git says of a folder's sources, between a commit and the working tree. */
export interface Comparison {
  folder: string;
  commit: string;
  files: Map<Project, ChangedFile[]>;
  /** The commit's texts of the files that hold children, by blob. */
  earlier: Map<string, string>;
}

export async function compareWithGit({ workspace }: Environment, folder: string, ref: string): Promise<Comparison> {
  requireFolder(folder);
  const { commit, files: changed } = await changedFiles(folder, ref);
  const visible = changed.filter(({ path }) => !relativeTo(folder, path).split('/').some(isHidden));
  // A server's watcher may not have spoken yet.
  for (const { path } of visible) workspace.files.changedOnDisk(path);
  const main = workspace.projectAt(folder);
  // Asking for each file's project lists each of their folders.
  const projectOf = ({ path }: ChangedFile): Project =>
    main.packageFolders().some((packaged) => isInside(packaged, path)) ? main : workspace.projectOf(path);
  const files = new Map<Project, ChangedFile[]>();
  const blobs = new Set<string>();
  for (const [project, group] of groupBy(visible, projectOf)) {
    const sources = group.filter(({ path }) => project.classify(path).component && isSelectedBy(project, folder, path));
    if (sources.length > 0) files.set(project, sources);
    for (const { path, blob } of sources) if (blob && holdsChildren(project.classify(path))) blobs.add(blob);
  }
  return { folder, commit, files, earlier: await readBlobs(folder, [...blobs]) };
}
