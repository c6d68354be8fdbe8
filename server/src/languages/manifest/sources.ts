import { dirname } from 'node:path';
import { remember } from '../../base/collections';
import { fileName, isInside, META_SUFFIX, relativeTo } from '../../base/paths';
import { span } from '../../base/span';
import { partsOfType } from '../../metadata/parts';
import { Sources, type Component } from '../../workspace/components';
import type { Project } from '../../workspace/project';
import { queryBy } from '../../workspace/queries';
import type { FileSpan } from '../language';

/** The queries on one project's Metadata API folders. */
class DeployFolders {
  constructor(private readonly project: Project) {}

  /** Whether the path lies in a type's folder right below `folder`. */
  private isBeside(folder: string, path: string): boolean {
    if (!isInside(folder, path)) return false;
    const [typeFolder] = relativeTo(folder, path).split('/', 1);
    return this.project.registry().inFolder(typeFolder).length > 0;
  }

  readonly isDeployFolder = queryBy((folder: string) => {
    const beside = this.project.allFiles().filter(({ component, path }) => component && this.isBeside(folder, path));
    // In a package directory in source format, a manifest only picks what to deploy.
    const isPackaged = this.project.packageFolders().some((packaged) => isInside(packaged, folder));
    const isSourceFormat =
      isPackaged &&
      beside.some(({ type, path }) => path.endsWith(META_SUFFIX) && (type?.parent || type?.name === 'CustomLabels'));
    return beside.length > 0 && !isSourceFormat;
  });

  readonly sourcesIn = queryBy((folder: string) => {
    const { components } = this.project;
    return new Sources(
      components,
      queryBy((type) => components.ofType(type).filter(({ path }) => this.isBeside(folder, path))),
    );
  });
}

const deployFolders = new WeakMap<Project, DeployFolders>();

/** Whether types' folders in Metadata API format lie right below it. */
export function isDeployFolder(project: Project, folder: string): boolean {
  return remember(deployFolders, project, () => new DeployFolders(project)).isDeployFolder(folder);
}

/** The sources beside a package.xml that stands at the root of a Metadata API folder; undefined for any other manifest. */
export function deploySources(project: Project, path: string): Sources | undefined {
  if (fileName(path) !== 'package.xml') return undefined;
  const folders = remember(deployFolders, project, () => new DeployFolders(project));
  return folders.isDeployFolder(dirname(path)) ? folders.sourcesIn(dirname(path)) : undefined;
}

/** The name of a child inside its parent's file, or else the file's start. */
export function placeOf(project: Project, { type, name, path }: Component): FileSpan {
  const file = project.classify(path);
  if (!type.parent || file.type?.name !== type.parent.name) return { path, span: span(0) };
  const parts = partsOfType(file, project.files.trySource(path)?.xml.root, type.name);
  const part = parts.find((candidate) => name === candidate.name || name === `${file.name}.${candidate.name}`);
  return { path, span: part?.element.child(type.uniqueIdElement ?? 'fullName')?.text.span ?? span(0) };
}
