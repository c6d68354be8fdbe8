import { dirname, join } from 'node:path';
import { isInside } from '../base/paths';
import type { Project } from './project';
import { SFDX_PROJECT } from './projectConfig';
import { queryBy } from './queries';

/** The API version that a file is deployed with, and the file that says so. */
export interface StatedVersion {
  version: number;
  path: string;
}

function stated(written: string | undefined, path: string): StatedVersion | undefined {
  return written && /^\d+(\.0)?$/.test(written) ? { version: Number(written), path } : undefined;
}

/** Which API version applies where in a project. */
export class ApiVersions {
  constructor(private readonly project: Project) {}

  private readonly ofManifest = queryBy((path: string) =>
    stated(this.project.files.trySource(path)?.xml.root?.childText('version'), path),
  );

  /** That of the package.xml of a Metadata API folder, or else the project's. Undefined where neither states one. */
  readonly inFolder = queryBy((folder: string): StatedVersion | undefined => {
    const { root, files } = this.project;
    const parent = dirname(folder);
    const isTypeFolder = this.project.registry().inFolder(folder.slice(parent.length + 1)).length > 0;
    const isInSourceFormat = this.project.packageFolders().some((packaged) => isInside(packaged, folder));
    if (isTypeFolder && !isInSourceFormat && files.holds(parent, 'package.xml')) {
      return this.ofManifest(join(parent, 'package.xml'));
    }
    if (folder !== root && parent !== folder && isInside(root, parent)) return this.inFolder(parent);
    return stated(this.project.statedApiVersion(), join(root, SFDX_PROJECT));
  });

  of(path: string): StatedVersion | undefined {
    return this.inFolder(dirname(path));
  }
}
