// What lies in a Metadata API folder, and is not in that folder's manifest.
import { groupBy } from '../../base/collections';
import { finding, withSeverity, type Finding } from '../../base/finding';
import { META_SUFFIX } from '../../base/paths';
import type { RuleId } from '../../base/rules';
import { counted } from '../../base/words';
import type { Component } from '../../workspace/components';
import { escapeXml } from '../../xml/embedded';
import { isBuiltIn } from './builtIn';
import type { MemberName } from './edit';
import { memberName } from './generate';
import type { DeployIntent } from './intent';
import type { Listing } from './listing';
import { few, typeBlocks } from './read';

/** A manifest that leaves out more files than this, and more than it lists, picks a few on purpose. */
const MOST_FORGOTTEN = 20;

function byType(
  listing: Listing,
  rule: RuleId,
  components: Component[],
  describe: (named: string) => string,
): Finding[] {
  const blocks = typeBlocks(listing.root);
  return [...groupBy(components, ({ type }) => type)].map(([type, group]) => {
    const names = [...new Set(group.map((source) => memberName(source, source.path)))];
    const at = blocks.find((block) => block.type === type)?.name?.span ?? listing.root.nameSpan;
    const members = names.map((name): MemberName => [type.name, name]);
    const fix = listing.adding(`Add ${counted(names.length, `${type.name} member`)}`, members);
    return finding(rule, at, describe(`${type.name} ${few(names)}`), fix);
  });
}

function unlistedFiles(listing: Listing, leftOut: Component[], listedFiles: number): Finding[] {
  const count = new Set(leftOut.map(({ path }) => path)).size;
  if (count <= Math.max(MOST_FORGOTTEN, listedFiles)) {
    const describe = (named: string): string => `This folder has ${named}, which the manifest leaves out.`;
    return byType(listing, 'manifest/unlisted-source', leftOut, describe);
  }
  const message = `The manifest leaves out ${counted(count, 'file')} of this folder. That is fine if it is meant to deploy only a part.`;
  return [withSeverity('info', finding('manifest/unlisted-source', listing.root.nameSpan, message))];
}

function unlistedChildren(listing: Listing, children: Component[], intent: DeployIntent): Finding[] {
  const { project } = listing.document;
  // A retrieve adds standard and managed children unasked. In source format the CLI takes out what is not listed.
  const own = children.filter(
    (child) =>
      !child.path.endsWith(META_SUFFIX) && !isBuiltIn(child) && !project.isManaged(child.name.replace(/^.*\./, '')),
  );
  const describe = (named: string): string =>
    `The manifest lists a part of a file, but not its ${named}, so a deploy would fail with "Not in package.xml". List all of the file, or take the rest out of it.`;
  const findings = byType(listing, 'manifest/unlisted-child', own, describe);
  return intent === 'stated' ? findings.map((found) => withSeverity('error', found)) : findings;
}

/** `mendings` are the members that other findings' fixes would list. */
export function checkUnlisted(listing: Listing, intent: DeployIntent, mendings: Set<string>): Finding[] {
  const { sources, root, document } = listing;
  const { components } = document.project;
  const isUncovered = (source: Component): boolean => !listing.covers(source.type, memberName(source, source.path));
  // A file is deployed, at least in part, if anything in it is listed. So children matter only where their parent is not.
  const partlyListed = components.types().filter(({ parent }) => !parent || sources.ofType(parent).some(isUncovered));
  const all = partlyListed.flatMap((type) => sources.ofType(type));
  const listed = all.filter((source) => !isUncovered(source) && !(source.implied && !source.type.parent));
  const coveredFiles = new Set(listed.map(({ path }) => path));
  const ofUnknownTypes = new Set(
    typeBlocks(root).flatMap(({ type, members }) => (type ? [] : members.map(({ value }) => value))),
  );
  const unexplained = all.filter(({ name }) => !mendings.has(escapeXml(name)) && !ofUnknownTypes.has(name));
  const leftOut = unexplained.filter(
    (source) => !source.implied && !coveredFiles.has(source.path) && !components.isEmpty(source),
  );
  const children = unexplained.filter(
    (source) => source.type.parent && coveredFiles.has(source.path) && isUncovered(source),
  );
  return [...unlistedFiles(listing, leftOut, coveredFiles.size), ...unlistedChildren(listing, children, intent)];
}
