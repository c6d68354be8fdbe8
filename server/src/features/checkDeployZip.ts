import { join } from 'node:path';
import type { Entry } from 'yauzl';
import type { Finding } from '../base/finding';
import { fileName, isHidden, relativeTo } from '../base/paths';
import { Document } from '../languages/document';
import { Environment } from '../languages/environment';
import { LANGUAGES } from '../languages/index';
import { SFDX_PROJECT } from '../workspace/projectConfig';
import { SETTINGS_FILE } from '../workspace/settings';
import { filesUnder } from '../workspace/walk';
import { Workspace } from '../workspace/workspace';
import { checkFile, configured, needsCheck, type CheckedFile } from './check';
import { checkResourceFile, isResourceFile } from './checkResource';

/** The org does not read a project's files, and a zip must not choose how it is checked. */
export function isDeployed({ fileName: name }: Entry): boolean {
  if (name.split('/').some(isHidden)) return false;
  return ![SFDX_PROJECT, SETTINGS_FILE].includes(fileName(name));
}

/** As a file below the zip's own path, under the settings that hold where the zip is. */
function asEntry(environment: Environment, zip: string, folder: string, checked: CheckedFile): CheckedFile {
  const { file, source, language } = checked.document;
  const path = join(zip, relativeTo(folder, file.path));
  const document = new Document(environment, { ...file, path }, source, language);
  // A finding with a cause is held back and its file read again, and by then the file is gone.
  const findings = checked.findings.map((found): Finding => ({
    ...found,
    message: found.message.replaceAll(folder, zip),
    cause: undefined,
  }));
  return { document, findings: configured(document, findings) };
}

/** Checks the files of a zip that has a package.xml, in the folder where they were unpacked. */
export async function* checkUnpackedDeploy(
  outer: Environment,
  zip: string,
  folder: string,
): AsyncGenerator<CheckedFile> {
  const preferences = outer.preferences.get();
  const workspace = new Workspace([folder]);
  const deployIntent = preferences.deployIntent ?? 'likely';
  const environment = new Environment(workspace, LANGUAGES, { ...preferences, deployIntent });
  for (const path of filesUnder(folder, workspace.files)) {
    if (isResourceFile(path)) {
      for (const checked of await checkResourceFile(environment, path)) yield asEntry(outer, zip, folder, checked);
    } else if (needsCheck(workspace.projectOf(path), workspace.classify(path))) {
      const checked = checkFile(environment, path);
      if (checked) yield asEntry(outer, zip, folder, checked);
    }
  }
}
