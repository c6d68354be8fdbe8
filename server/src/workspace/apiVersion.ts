import { dirname, join } from 'node:path';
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
  of(path: string): StatedVersion | undefined {
    const { project } = this;
    const deploy = project.deploys.rootAt(dirname(path));
    if (deploy?.kind === 'metadataApi') return this.ofManifest(join(deploy.folder, 'package.xml'));
    return stated(project.statedApiVersion(), join(project.root, SFDX_PROJECT));
  }
}
