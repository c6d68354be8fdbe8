import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Entry, ZipFile } from 'yauzl';
import { finding, type Finding } from '../base/finding';
import { LIMITS } from '../base/limits';
import { fileName, isHidden, relativeTo } from '../base/paths';
import { span } from '../base/span';
import { Document } from '../languages/document';
import { Environment } from '../languages/environment';
import { LANGUAGES } from '../languages/index';
import { SFDX_PROJECT } from '../workspace/projectConfig';
import { SETTINGS_FILE } from '../workspace/settings';
import { unpack, withZip } from '../workspace/unzip';
import { filesUnder } from '../workspace/walk';
import { Workspace } from '../workspace/workspace';
import { checkFile, configured, needsCheck, withoutText, type CheckedFile } from './check';

/** The org does not read a project's files, and a zip must not choose how it is checked. */
function isDeployed({ fileName: name }: Entry): boolean {
  if (name.endsWith('/') || name.startsWith('__MACOSX/') || name.split('/').some(isHidden)) return false;
  return ![SFDX_PROJECT, SETTINGS_FILE].includes(fileName(name));
}

/** None, unless the zip has a package.xml. */
async function deployedEntries(zip: ZipFile): Promise<Entry[]> {
  if (zip.entryCount > LIMITS.zipEntries) return [];
  const entries: Entry[] = [];
  for await (const entry of zip.eachEntry()) if (isDeployed(entry)) entries.push(entry);
  return entries.some((entry) => fileName(entry.fileName) === 'package.xml') ? entries : [];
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

function* checkUnpacked(outer: Environment, folder: string): Generator<CheckedFile> {
  const preferences = outer.preferences.get();
  const workspace = new Workspace([folder]);
  const deployIntent = preferences.deployIntent ?? 'likely';
  const environment = new Environment(workspace, LANGUAGES, { ...preferences, deployIntent });
  for (const path of filesUnder(folder, workspace.files)) {
    if (!needsCheck(workspace.projectOf(path), workspace.classify(path))) continue;
    const checked = checkFile(environment, path);
    if (checked) yield checked;
  }
}

/** Checks the files of a zip that has a package.xml, in a temporary folder. */
export async function checkDeployZip(
  environment: Environment,
  path: string,
  onFile: (checked: CheckedFile) => void,
): Promise<void> {
  let folder: string | undefined;
  try {
    const isTooLarge = await withZip(path, async (zip) => {
      const entries = await deployedEntries(zip);
      if (entries.length === 0) return false;
      if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > LIMITS.unpackedBytes) return true;
      folder = realpathSync(mkdtempSync(join(tmpdir(), 'metasmith-zip-')));
      await unpack(zip, entries, folder);
      return false;
    });
    if (isTooLarge) {
      const message = `The zip unpacks to more than ${LIMITS.unpackedBytes / 1e6} MB, so its files are not checked. Split it.`;
      onFile({ ...withoutText(environment, path, [finding('file/limit', span(0), message)]), isAddition: true });
    }
    if (folder === undefined) return;
    for (const checked of checkUnpacked(environment, folder)) onFile(asEntry(environment, path, folder, checked));
  } finally {
    if (folder !== undefined) rmSync(folder, { recursive: true, force: true });
  }
}
