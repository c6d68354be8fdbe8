// Packs in zips, and the static resources that may be such zips.
import { dirname } from 'node:path';
import type { ZipFile } from 'yauzl';
import { finding, withSeverity, type Finding } from '../base/finding';
import { InputError } from '../base/inputError';
import { fileName } from '../base/paths';
import { span } from '../base/span';
import type { Environment } from '../languages/environment';
import { DEFAULT_MANIFEST_NAMES } from '../languages/pack/manifest';
import { RESOURCES_FOLDER } from '../languages/pack/resources';
import { bytesIfPackLike, ZippedPack } from '../languages/pack/zippedPack';
import { checkPlacement } from '../languages/sources/check';
import { filesOf, withZip, zipBytes } from '../workspace/unzip';
import { checkFile, configured, withoutText, type CheckedFile } from './check';

/** Skuid's own convention for a page pack. */
const PAGE_PACK_NAME = /pages\.resource$/i;

/** A static resource that may be a zip. */
export function isResourceFile(path: string): boolean {
  return path.endsWith('.resource') || (path.endsWith('.zip') && fileName(dirname(path)) === RESOURCES_FOLDER);
}

/** The zip itself: these findings, and those of where it lies. */
export function checkedZip(environment: Environment, path: string, findings: Finding[]): CheckedFile {
  const placement = checkPlacement(environment.workspace.projectOf(path), path);
  return withoutText(environment, path, [...placement, ...findings]);
}

/** The zip, and then each checked entry as a file below the zip's own path. */
export function checkedPack(environment: Environment, pack: ZippedPack): CheckedFile[] {
  const { files } = pack;
  const { own, byEntry } = pack.check(environment.workspace.projectOf(files.root));
  const entries = [...byEntry].map(([path, findings]) => {
    const document = environment.documentWith(path, files.tryRead(path) ?? '');
    return { document, findings: configured(document, findings) };
  });
  return [checkedZip(environment, files.root, own), ...entries];
}

/** A static resource may hold anything, so only a pack in it has findings. More is asked of one that the user named. */
export async function checkResourceFile(
  environment: Environment,
  path: string,
  isNamed = false,
): Promise<CheckedFile[]> {
  const read = async (zip: ZipFile): Promise<ZippedPack | undefined> => {
    const stated = environment.packs.statedNamesAt(dirname(path));
    const pack = await ZippedPack.find(path, zip, (await filesOf(zip)) ?? [], stated);
    await pack?.load();
    return pack;
  };
  const bytes = isNamed ? zipBytes(path) : bytesIfPackLike(path);
  const pagePack = !bytes && (isNamed || PAGE_PACK_NAME.test(path)) && checkFile(environment, path);
  if (pagePack) return [pagePack];
  const findings: Finding[] = [];
  try {
    const pack = bytes && (await withZip(path, read, bytes));
    if (pack) return checkedPack(environment, pack);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const found = finding('file/unreadable', span(0), error.message.replace(path, 'this resource'));
    // Otherwise a warning, since the org may read a zip that is refused here.
    if (isNamed) findings.push(found);
    else if (bytes?.includes(DEFAULT_MANIFEST_NAMES.runtime)) findings.push(withSeverity('warning', found));
  }
  const checked = checkedZip(environment, path, findings);
  return checked.findings.length > 0 ? [checked] : [];
}
