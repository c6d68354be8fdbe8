// What is wrong with a file's name or place. It follows from the folders' listings, so it is found for a whole folder.
import { dirname, isAbsolute } from 'node:path';
import { remember } from '../../base/collections';
import type { Finding } from '../../base/finding';
import { isInReferencedPackages } from '../../metadata/classify';
import type { Project } from '../../workspace/project';
import { queryBy } from '../../workspace/queries';
import type { Fault } from './fault';
import { namingFaults } from './naming';
import { pairFaults } from './pairs';
import { twinFaults } from './twins';

type FindingsByPath = Record<string, Finding[] | undefined>;

const NONE: readonly Finding[] = [];

function faultsIn(project: Project, folder: string): Fault[] {
  const files = project.filesIn(folder);
  const root = files.length > 0 ? project.deploys.rootAt(folder) : undefined;
  if (!root) return [];
  // An IDE keeps its copies of installed packages there, and nobody deploys them.
  if (isInReferencedPackages(root.folder)) return [];
  // With no project file and no manifest, a folder named "classes" or "pages" may be anything.
  if (root.kind === 'loose' && !files.some(({ kind }) => kind === 'metadata')) return [];
  const source = { project, folder, root, files };
  const faults = [...pairFaults(source), ...namingFaults(source), ...twinFaults(source)];
  // Asked last, so that the end of indexing disturbs only the folders with faults.
  return faults.length > 0 && project.isIndexed ? faults : [];
}

function findingsIn(project: Project, folder: string): FindingsByPath | undefined {
  const faults = faultsIn(project, folder);
  if (faults.length === 0) return undefined;
  const byPath: FindingsByPath = {};
  for (const { path, found } of faults) (byPath[path] ??= []).push(found);
  return byPath;
}

const queries = new WeakMap<Project, (folder: string) => FindingsByPath | undefined>();

/** For a file of any kind, also one that no language reads. */
export function checkPlacement(project: Project, path: string): readonly Finding[] {
  if (!isAbsolute(path)) return NONE;
  const inFolder = remember(queries, project, () => queryBy((folder: string) => findingsIn(project, folder)));
  return inFolder(dirname(path))?.[path] ?? NONE;
}
