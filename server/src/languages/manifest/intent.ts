import { dirname, join } from 'node:path';
import { fileName } from '../../base/paths';
import { isDestructiveManifest } from '../../metadata/classify';
import { SFDX_PROJECT } from '../../workspace/projectConfig';
import type { Document } from '../document';

/** How sure it is that a manifest is for a deploy, and not for a retrieve. */
export type DeployIntent = 'stated' | 'likely' | 'unknown';

/** A destructive manifest stands beside it, or where sfdx-git-delta puts one. */
export function hasDestructivePartner({ project: { files }, path }: Document): boolean {
  if (fileName(path) !== 'package.xml') return false;
  const folder = dirname(path);
  if (files.listing(folder).files.some(isDestructiveManifest)) return true;
  if (fileName(folder) !== 'package') return false;
  return files.listing(join(dirname(folder), 'destructiveChanges')).files.some(isDestructiveManifest);
}

export function isInSfdxProject({ project }: Document): boolean {
  return project.files.holds(project.root, SFDX_PROJECT);
}

/** Manifests of changes are often written to a folder far from their sources, and nothing can be said of them there. */
export function isFarFromSources(document: Document): boolean {
  if (!hasDestructivePartner(document) || isInSfdxProject(document)) return false;
  return document.project.components.types().length === 0;
}

export function deployIntentOf(document: Document): DeployIntent {
  const { deployIntent } = document.environment.preferences.get();
  if (deployIntent === 'likely') return deployIntent;
  if (!hasDestructivePartner(document)) return deployIntent ?? 'unknown';
  if (isFarFromSources(document)) return 'unknown';
  return deployIntent ?? 'likely';
}
