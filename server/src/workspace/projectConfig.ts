import { resolve } from 'node:path';
import { items, jsonString, jsonStrings, property, readJson } from '../base/json';
import { segments } from '../base/paths';

export const SFDX_PROJECT = 'sfdx-project.json';
/** A dot-folder, which deploys leave out. schemas/samples.schema.json describes the files in it. */
export const SAMPLES_FOLDER = '.metasmith';
export const FORCE_IGNORE = '.forceignore';

/** What sfdx-project.json says. */
export interface ProjectConfig {
  namespace: string;
  apiVersion: string | undefined;
  packageFolders: string[];
  presets: string[];
}

export function readProjectConfig(root: string, text = '{}'): ProjectConfig {
  const config = readJson(text, 'file/settings').root;
  // `registryPresets` is the older name.
  const presets = ['sourceBehaviorOptions', 'registryPresets'].flatMap((key) => jsonStrings(property(config, key)));
  return {
    namespace: jsonString(property(config, 'namespace'))?.value ?? '',
    apiVersion: jsonString(property(config, 'sourceApiVersion'))?.value,
    packageFolders: items(property(config, 'packageDirectories'))
      .flatMap((entry) => jsonString(property(entry, 'path'))?.value ?? [])
      .map((folder) => resolve(root, ...segments(folder))),
    presets: presets.map(({ value }) => value),
  };
}
