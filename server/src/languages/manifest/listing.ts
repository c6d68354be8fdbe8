import { groupBy } from '../../base/collections';
import type { Fix } from '../../base/finding';
import type { TextEdit } from '../../base/span';
import { findType, type MetadataType } from '../../metadata/registry';
import type { Sources } from '../../workspace/components';
import type { XmlElement } from '../../xml/element';
import type { Document } from '../document';
import { addMembers, type MemberName } from './edit';
import { listedMembers, type ListedMember } from './read';

/** What one manifest lists. */
export class Listing {
  readonly members: ListedMember[];
  /** The keys of the members of each type. */
  private readonly keys = new Map<MetadataType, Set<string>>();

  constructor(
    readonly document: Document,
    readonly root: XmlElement,
    readonly sources: Sources,
  ) {
    this.members = listedMembers(root);
    for (const [type, group] of groupBy(this.members, (member) => member.type)) {
      this.keys.set(type, new Set(group.map(({ value }) => sources.keyOf(type, value))));
    }
  }

  names(type: MetadataType, name: string): boolean {
    return this.keys.get(type)?.has(this.sources.keyOf(type, name)) ?? false;
  }

  /** By its name, by a wildcard, or through its parent. */
  covers(type: MetadataType, name: string): boolean {
    if (this.keys.get(type)?.has('*') || this.names(type, name)) return true;
    const folderType = findType(type.folderType ?? '');
    if (folderType) return this.names(folderType, name);
    if (type.name === 'Settings') return this.names(type, name.replace(/Settings$/, ''));
    if (type.name === 'CustomLabels') return this.names(type, type.name);
    if (!type.parent) return false;
    return type.name === 'CustomLabel' ? this.keys.has(type.parent) : this.covers(type.parent, name.split('.')[0]);
  }

  adding(title: string, members: MemberName[]): Fix {
    const { document, root } = this;
    let edits: TextEdit[] | undefined;
    // Placing members takes a pass over the manifest, and few fixes are ever asked for.
    return {
      title,
      get edits() {
        edits ??= addMembers(document.text, members, root);
        return edits;
      },
    };
  }
}
