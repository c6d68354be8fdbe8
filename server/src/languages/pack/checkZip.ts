import { posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { Entry, ZipFile } from 'yauzl';
import { decode } from '../../base/encoding';
import { finding, withSeverity, type Finding } from '../../base/finding';
import { LIMITS } from '../../base/limits';
import { span } from '../../base/span';
import { grouped } from '../../base/words';
import { statOf } from '../../workspace/disk';
import { withZip } from '../../workspace/unzip';
import { megabytes, STATIC_RESOURCE_BYTES } from './build';
import { isUrl, parseManifest, roleOf, type ManifestNames } from './manifest';

const LARGEST_MANIFEST = 1_000_000;
const TOP = span(0);

async function checkManifestEntry(zip: ZipFile, entry: Entry, names: Set<string>): Promise<Finding[]> {
  if (entry.uncompressedSize > LARGEST_MANIFEST)
    return [finding('file/limit', TOP, `${entry.fileName} is too large to be a manifest.`)];
  const { text } = decode(await buffer(await zip.openReadStreamPromise(entry)));
  const { syntaxFindings, references } = parseManifest('runtime', entry.fileName, text);
  const missing = references.flatMap(({ path, place }) =>
    path && place === 'pack' && !isUrl(path.value) && !names.has(posix.normalize(path.value)) ? path.value : [],
  );
  return [
    ...syntaxFindings.map(({ rule, message }) => finding(rule, TOP, `${entry.fileName}: ${message}`)),
    ...missing.map((path) =>
      finding('pack/missing-file', TOP, `${entry.fileName} names ${path}, which the zip lacks.`),
    ),
  ];
}

function misplaced(rule: 'pack/not-at-root' | 'manifest/not-at-root', entry: string): Finding {
  return finding(
    rule,
    TOP,
    `${posix.basename(entry)} is in ${posix.dirname(entry)}/, not at the zip's root. Zip the folder's contents, not the folder.`,
  );
}

async function inspect(zip: ZipFile, size: number, manifestNames: ManifestNames): Promise<Finding[]> {
  if (zip.entryCount > LIMITS.zipEntries)
    return [
      finding('file/limit', TOP, `The zip has more than ${grouped(LIMITS.zipEntries)} entries, so it is not checked.`),
    ];
  const names = new Set<string>();
  const manifests: Entry[] = [];
  for await (const entry of zip.eachEntry()) {
    if (entry.fileName.startsWith('__MACOSX/')) continue;
    names.add(entry.fileName);
    if (roleOf(entry.fileName, manifestNames)) manifests.push(entry);
  }
  const atRoot = manifests.filter(({ fileName }) => !fileName.includes('/'));
  if (atRoot.length > 0) {
    const findings =
      size > STATIC_RESOURCE_BYTES
        ? [finding('pack/too-large', TOP, `The zip is ${megabytes(size)}, and a static resource holds 5 MB.`)]
        : [];
    for (const entry of atRoot.slice(0, 2)) findings.push(...(await checkManifestEntry(zip, entry, names)));
    return findings;
  }
  if (names.has('package.xml')) return [];
  const packageXml = [...names].find((name) => name.endsWith('/package.xml'));
  if (packageXml) {
    // A retrieve gives this layout, and a deploy takes it unless it is told that the zip is a single package.
    const found = misplaced('manifest/not-at-root', packageXml);
    return [packageXml.split('/').length === 2 ? withSeverity('warning', found) : found];
  }
  if (manifests.length > 0) return [misplaced('pack/not-at-root', manifests[0].fileName)];
  return [
    withSeverity(
      'warning',
      finding('pack/missing-manifest', TOP, `The zip has neither ${manifestNames.runtime} nor package.xml.`),
    ),
  ];
}

/** Reads a zip's directory and its manifests, and unpacks nothing else. */
export function checkZip(path: string, manifestNames: ManifestNames): Promise<Finding[]> {
  return withZip(path, (zip) => inspect(zip, statOf(path)?.size ?? 0, manifestNames));
}
