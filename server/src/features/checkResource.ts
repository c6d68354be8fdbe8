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
import { filesOf, withZip } from '../workspace/unzip';
import { configured, withoutText, type CheckedFile } from './check';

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

/** A static resource may hold anything, so only a pack in it has findings. */
export async function checkResourceFile(environment: Environment, path: string): Promise<CheckedFile[]> {
  const read = async (zip: ZipFile): Promise<ZippedPack | undefined> => {
    const stated = environment.packs.statedNamesAt(dirname(path));
    const pack = await ZippedPack.find(path, zip, (await filesOf(zip)) ?? [], stated);
    await pack?.load();
    return pack;
  };
  const bytes = bytesIfPackLike(path);
  const findings: Finding[] = [];
  try {
    const pack = bytes && (await withZip(path, read, bytes));
    if (pack) return checkedPack(environment, pack);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A warning, since the org may read a zip that is refused here.
    const found = withSeverity(
      'warning',
      finding('file/unreadable', span(0), error.message.replace(path, 'this pack')),
    );
    if (bytes?.includes(DEFAULT_MANIFEST_NAMES.runtime)) findings.push(found);
  }
  const checked = checkedZip(environment, path, findings);
  return checked.findings.length > 0 ? [checked] : [];
}
