// A zip that the user names: a pack, or one for a deploy.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Entry, ZipFile } from 'yauzl';
import { finding, withSeverity, type Finding } from '../base/finding';
import { LIMITS } from '../base/limits';
import { fileName } from '../base/paths';
import { span } from '../base/span';
import { grouped } from '../base/words';
import type { Environment } from '../languages/environment';
import { DEFAULT_MANIFEST_NAMES, type ManifestNames } from '../languages/pack/manifest';
import { notAtRoot, ZippedPack } from '../languages/pack/zippedPack';
import { filesOf, unpack, withZip } from '../workspace/unzip';
import type { CheckedFile } from './check';
import { checkUnpackedDeploy, isDeployed } from './checkDeployZip';
import { checkedPack, checkedZip, isResourceFile } from './checkResource';

const TOP = span(0);

/** What is left to check once the zip is closed. */
interface Opened {
  findings: Finding[];
  pack?: ZippedPack;
  /** Where a deploy's files were unpacked. */
  folder?: string;
}

function misplacedPackageXml(names: string[]): Finding[] {
  if (names.includes('package.xml')) return [];
  const found = notAtRoot('manifest/not-at-root', names[0]);
  // A retrieve gives this layout, and a deploy takes it unless it is told that the zip is a single package.
  return [names[0].split('/').length === 2 ? withSeverity('warning', found) : found];
}

async function openDeploy(zip: ZipFile, entries: Entry[], findings: Finding[], scratch: () => string): Promise<Opened> {
  if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > LIMITS.unpackedBytes) {
    const message = `The zip unpacks to more than ${LIMITS.unpackedBytes / 1e6} MB, so its files are not checked. Split it.`;
    return { findings: [...findings, finding('file/limit', TOP, message)] };
  }
  const folder = scratch();
  await unpack(zip, entries, folder);
  return { findings, folder };
}

async function open(
  path: string,
  zip: ZipFile,
  stated: Partial<ManifestNames>,
  scratch: () => string,
): Promise<Opened> {
  const entries = await filesOf(zip);
  if (!entries) {
    const message = `The zip has more than ${grouped(LIMITS.zipEntries)} entries, so it is not checked.`;
    return { findings: [finding('file/limit', TOP, message)] };
  }
  const pack = await ZippedPack.find(path, zip, entries, stated);
  const deployed = entries.filter(isDeployed);
  const packageXmls = deployed.map((entry) => entry.fileName).filter((name) => fileName(name) === 'package.xml');
  if (packageXmls.length > 0 && !pack?.isAtRoot)
    return openDeploy(zip, deployed, misplacedPackageXml(packageXmls), scratch);
  await pack?.load();
  if (pack || isResourceFile(path)) return { findings: [], pack };
  const message = `The zip has neither ${stated.runtime ?? DEFAULT_MANIFEST_NAMES.runtime} nor package.xml.`;
  return { findings: [withSeverity('warning', finding('pack/missing-manifest', TOP, message))] };
}

/** Throws an InputError if the zip is broken. */
export async function* checkZip(environment: Environment, path: string): AsyncGenerator<CheckedFile> {
  let temporary: string | undefined;
  const scratch = (): string => (temporary = realpathSync(mkdtempSync(join(tmpdir(), 'metasmith-zip-'))));
  try {
    const stated = environment.packs.statedNamesAt(dirname(path));
    const { findings, pack, folder } = await withZip(path, (zip) => open(path, zip, stated, scratch));
    yield* pack ? checkedPack(environment, pack) : [checkedZip(environment, path, findings)];
    if (folder !== undefined) yield* checkUnpackedDeploy(environment, path, folder);
  } finally {
    if (temporary !== undefined) rmSync(temporary, { recursive: true, force: true });
  }
}
