import { join } from 'node:path';
import { groupBy } from '../../base/collections';
import { isInside, META_SUFFIX, relativeTo, segments } from '../../base/paths';
import { isInReferencedPackages, type ComponentName } from '../../metadata/classify';
import type { Component } from '../../workspace/components';
import { isFolder } from '../../workspace/disk';
import type { Project } from '../../workspace/project';
import { filesUnder } from '../../workspace/walk';
import type { Workspace } from '../../workspace/workspace';
import type { MemberName } from './edit';

/** A whole project stands for its package directories. A folder inside it was chosen for all that it holds. */
export function isSelectedBy(project: Project, folder: string, path: string): boolean {
  if (isInReferencedPackages(relativeTo(folder, path))) return false;
  const packaged = project.packageFolders();
  if (packaged.length === 0 || !isInside(folder, project.root)) return true;
  return packaged.some((inner) => isInside(inner, path));
}

function filesAt(workspace: Workspace, path: string): string[] {
  if (!isFolder(path)) return [path];
  return filesUnder(path, workspace.files).filter((file) => isSelectedBy(workspace.projectOf(file), path, file));
}

/** A territory or its rule is listed after its model, which only a folder around its file names. */
export function memberName({ type, name }: ComponentName, path: string): string {
  if (type.name !== 'Territory2' && type.name !== 'Territory2Rule') return name;
  return `${segments(path).at(-3)}.${name}`;
}

/** The CLI joins all files of labels into one. Only a single file in Metadata API format is sent under its own name. */
function withLabelsJoined(components: Component[]): Component[] {
  const holders = components.filter(({ type }) => type.name === 'CustomLabels');
  if (holders.length === 1 && !holders[0].path.endsWith(META_SUFFIX)) return components;
  return components.map((component) =>
    holders.includes(component) ? { ...component, name: 'CustomLabels' } : component,
  );
}

/** What source-deploy-retrieve lists for these files and folders. */
export function membersOf(workspace: Workspace, paths: readonly string[]): MemberName[] {
  const components = paths
    .flatMap((path) => filesAt(workspace, path))
    .flatMap((path) => {
      const project = workspace.projectOf(path);
      const file = project.classify(path);
      return project.isForceIgnored(file) ? [] : project.components.ofFile(file);
    })
    .filter(({ implied }) => !implied);
  const members = withLabelsJoined(components).map((source): MemberName => [
    source.type.name,
    memberName(source, source.path),
  ]);
  // Two files whose names differ only in letter case are one component to the org.
  return [...groupBy(members, (member) => member.join(' ').toLowerCase()).values()].map(([first]) => first);
}

/** A Metadata API folder states its own version; otherwise the project does. */
export function apiVersionAt(project: Project, folder: string): string {
  const stated = project.files.trySource(join(folder, 'package.xml'))?.xml.root?.childText('version');
  return stated && /^\d+\.0$/.test(stated) ? stated : project.apiVersion();
}
