// Which file a new field goes into.
import { dirname, join } from 'node:path';
import { items, jsonString, jsonValue, property, readJson } from '../../base/json';
import { fileName, isInside, META_SUFFIX, nearest, segments } from '../../base/paths';
import { holderOf } from '../../localTime/generate/request';
import type { ClassifiedFile } from '../../metadata/classify';
import { isFolder, upwardsFrom } from '../../workspace/disk';
import type { Project } from '../../workspace/project';
import { SFDX_PROJECT } from '../../workspace/projectConfig';

export interface Place {
  /** The object that has the field, spelt as the project does: Activity for a task or an event. */
  holder: string;
  /** The folder called `objects`. */
  folder: string;
  isSourceFormat: boolean;
  /** The file that says what the object is, where the project has one. */
  objectFile: string | undefined;
}

function defaultPackage(project: Project): string | undefined {
  const config = readJson(project.files.tryRead(join(project.root, SFDX_PROJECT)) ?? '{}', 'file/settings').root;
  const chosen = items(property(config, 'packageDirectories')).find((entry) => {
    const flag = property(entry, 'default');
    return flag !== undefined && jsonValue(flag) === true;
  });
  const path = jsonString(property(chosen, 'path'))?.value;
  return path === undefined ? project.packageFolders().at(0) : join(project.root, ...segments(path));
}

function objectsFolderOf(project: Project, path: string): string | undefined {
  return [...upwardsFrom(path)].find((folder) => fileName(folder) === 'objects' && isInside(project.root, folder));
}

/** The object whose folder or file the path is, or lies in. */
export function objectAt(project: Project, path: string): string | undefined {
  const folder = objectsFolderOf(project, path);
  return folder && segments(path).at(segments(folder).length)?.split('.')[0];
}

/** From where the project is seen. Away from any source, that is its default package directory. */
export function viewpoint(project: Project, near: string): string {
  const isInSource =
    project.packageFolders().some((folder) => isInside(folder, near)) || objectsFolderOf(project, near);
  return isInSource ? near : (defaultPackage(project) ?? near);
}

function nearestFile(files: ClassifiedFile[], from: string): ClassifiedFile | undefined {
  const paths = files.map(({ path }) => path);
  return files[paths.indexOf(nearest(paths, from) ?? '')];
}

/** For an object that the project has no file of: beside the other objects, or where they would be. */
function usualFolder(project: Project, from: string): Pick<Place, 'folder' | 'isSourceFormat'> {
  const packaged = project.packageFolders().find((folder) => isInside(folder, from));
  const others = [...project.filesOfType('CustomObject'), ...project.filesOfType('CustomField')];
  const other = nearestFile(
    others.filter(({ path }) => isInside(packaged ?? project.root, path)),
    from,
  );
  const folder = other && objectsFolderOf(project, other.path);
  if (folder) return { folder, isSourceFormat: other.path.endsWith(META_SUFFIX) };
  if (packaged) {
    const sources = isFolder(join(packaged, 'classes')) ? packaged : join(packaged, 'main', 'default');
    return { folder: join(sources, 'objects'), isSourceFormat: true };
  }
  const manifests = project.pathsNamed('package.xml').filter((path) => !/^manifests?$/.test(fileName(dirname(path))));
  const manifest = nearest(manifests, from);
  return { folder: join(manifest ? dirname(manifest) : project.root, 'objects'), isSourceFormat: !manifest };
}

/** With the object's other fields; where several folders have some, the nearest. */
export function placeOf(project: Project, object: string, from: string): Place {
  const holder = holderOf(object);
  const files = project.fields
    .filesOf(project.key(holder))
    .filter(({ path }) => project.isVisible(path, from) && objectsFolderOf(project, path) !== undefined);
  const file = nearestFile(files, from);
  const folder = file && objectsFolderOf(project, file.path);
  if (!folder) return { holder, ...usualFolder(project, from), objectFile: undefined };
  const definitions = files.filter(({ type }) => type?.name === 'CustomObject');
  return {
    holder: file.object ?? holder,
    folder,
    isSourceFormat: file.path.endsWith(META_SUFFIX),
    objectFile: nearestFile(definitions, file.path)?.path,
  };
}

/** Where the field would stand in source format. */
export function fieldFileOf({ folder, holder }: Place, name: string): string {
  return join(folder, holder, 'fields', `${name}.field${META_SUFFIX}`);
}
