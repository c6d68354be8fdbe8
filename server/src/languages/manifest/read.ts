import { remember } from '../../base/collections';
import { fileName } from '../../base/paths';
import { listed } from '../../base/words';
import { isInReferencedPackages, isDestructiveManifest, type ClassifiedFile } from '../../metadata/classify';
import { METADATA_NAMESPACE } from '../../metadata/metadataXml';
import { findType, type MetadataType } from '../../metadata/registry';
import type { XmlElement, XmlValue } from '../../xml/element';
import { rootName } from '../../xml/reader';

export interface Member extends XmlValue {
  element: XmlElement;
}

/** One `<types>` element. */
export interface TypeBlock {
  element: XmlElement;
  name: XmlValue | undefined;
  type: MetadataType | undefined;
  members: Member[];
}

/**
 * Other tools have a package.xml too: that of ROS has the root `package`. Others have a root `Package`, so a file
 * with no manifest's name must show that it is Salesforce's. `read` gives undefined for an unreadable file.
 */
export function isManifest({ kind, path, isContent }: ClassifiedFile, read: () => string | undefined): boolean {
  if (kind !== 'manifest' && (kind !== 'xml' || isContent)) return false;
  // Salesforce writes these when it retrieves an installed package, in a form of its own. Nobody deploys them.
  if (isInReferencedPackages(path)) return false;
  if (isDestructiveManifest(path)) return true;
  const text = read();
  if (text === undefined) return kind === 'manifest';
  const root = rootName(text);
  if (root === 'Package') return kind === 'manifest' || text.includes(METADATA_NAMESPACE) || text.includes('<members>');
  return /(^|[._-])package\.xml$/.test(fileName(path)) && (root === undefined || text.includes(METADATA_NAMESPACE));
}

/** The names as a list, cut short if there are many. */
export function few(names: string[]): string {
  return listed(names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more`] : names);
}

function readBlock(element: XmlElement): TypeBlock {
  const name = element.child('name')?.text;
  const members = element.childrenNamed('members').map((member) => {
    const { value, span } = member.text;
    return { value, span, element: member };
  });
  return { element, name, type: name && findType(name.value), members };
}

// A full manifest has tens of thousands of members, and many checks and fixes ask for them.
const blocksByRoot = new WeakMap<XmlElement, TypeBlock[]>();

export function typeBlocks(root: XmlElement | undefined): TypeBlock[] {
  return root ? remember(blocksByRoot, root, () => root.childrenNamed('types').map(readBlock)) : [];
}

export interface ListedMember extends Member {
  type: MetadataType;
}

/** The members whose type is known. */
export function listedMembers(root: XmlElement | undefined): ListedMember[] {
  return typeBlocks(root).flatMap(({ type, members }) =>
    type
      ? members.filter(({ value }) => value !== '').map(({ value, span, element }) => ({ value, span, element, type }))
      : [],
  );
}
