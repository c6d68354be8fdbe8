import { groupBy } from '../../base/collections';
import { finding, replaceWith, withSeverity, type Finding, type Fix } from '../../base/finding';
import { nearMiss } from '../../base/nearMiss';
import type { TextEdit } from '../../base/span';
import { counted } from '../../base/words';
import { isDestructiveManifest } from '../../metadata/classify';
import type { MetadataType } from '../../metadata/registry';
import type { Component, Sources } from '../../workspace/components';
import type { XmlElement } from '../../xml/element';
import { escapeXml } from '../../xml/embedded';
import type { Document } from '../document';
import { removal } from '../elementFixes';
import { fieldsUsedBy } from './dependencies';
import { checkDestroyed } from './destructive';
import { addMembers, type MemberName } from './edit';
import { checkMemberForm, checkWildcard } from './memberForm';
import { few, listedMembers, typeBlocks, type ListedMember } from './read';
import { deploySources } from './sources';
import { checkStructure } from './structure';

// Looking for near misses costs members times sources, and a retrieve manifest may miss thousands.
const MOST_SUGGESTIONS = 50;

function misnamed({ span }: ListedMember, message: string, meant: string): Finding {
  const fix = replaceWith(span, escapeXml(meant), `Change to ${meant}`);
  return finding('manifest/missing-source', span, `${message} Did you mean ${meant}?`, fix);
}

/** A manifest's members against the project's sources. */
class ManifestChecker {
  private readonly members: ListedMember[];
  private readonly deployed: Sources | undefined;
  private readonly sources: Sources;
  /** The keys of the members of each type. */
  private readonly keys = new Map<MetadataType, Set<string>>();
  private suggestionsLeft = MOST_SUGGESTIONS;

  constructor(
    private readonly document: Document,
    private readonly root: XmlElement,
  ) {
    const { project, path } = document;
    this.members = listedMembers(root);
    this.deployed = deploySources(project, path);
    this.sources = this.deployed ?? project.components.all;
    for (const [type, group] of groupBy(this.members, (member) => member.type)) {
      this.keys.set(type, new Set(group.map(({ value }) => this.sources.keyOf(type, value))));
    }
  }

  private names(type: MetadataType, name: string): boolean {
    return this.keys.get(type)?.has(this.sources.keyOf(type, name)) ?? false;
  }

  /** By its name, by a wildcard, or through its parent. */
  private covers(type: MetadataType, name: string): boolean {
    if (this.keys.get(type)?.has('*') || this.names(type, name)) return true;
    if (!type.parent) return false;
    return type.name === 'CustomLabel' ? this.keys.has(type.parent) : this.covers(type.parent, name.split('.')[0]);
  }

  private adding(title: string, members: MemberName[]): Fix {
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

  check(): Finding[] {
    const isDestructive = isDestructiveManifest(this.document.path);
    const findings: Finding[] = [];
    const sound: ListedMember[] = [];
    for (const [type, group] of groupBy(this.members, (member) => member.type)) {
      const names = type.inFolder ? [...group.map(({ value }) => value), ...this.sources.namesOf(type)] : [];
      const folders = new Set(names.flatMap((name) => name.split('/').slice(0, -1)));
      for (const member of group) {
        const fault =
          member.value === '*' ? checkWildcard(member, isDestructive) : checkMemberForm(member, this.sources, folders);
        if (fault) findings.push(fault);
        else if (!member.value.includes('*')) sound.push(member);
      }
    }
    if (isDestructive) return [...findings, ...checkDestroyed(this.document, sound)];
    const ofMembers = findings.concat(sound.flatMap((member) => this.checkSource(member) ?? []));
    // What a quick fix of a member would list is not reported as left out too.
    const mendings = new Set(ofMembers.flatMap(({ fixes }) => fixes.map(({ edits }) => edits[0].text)));
    return [
      ...ofMembers,
      ...this.unlistedSources(mendings),
      ...sound.flatMap((member) => this.unlistedDependencies(member, mendings)),
    ];
  }

  private nearestUnlisted({ type, value }: ListedMember): string | undefined {
    if (this.suggestionsLeft === 0) return undefined;
    this.suggestionsLeft--;
    // Names that differ only in their digits are siblings, not slips.
    const digitless = value.replace(/\d/g, '');
    const candidates = this.sources
      .namesOf(type)
      .filter((name) => Math.abs(name.length - value.length) <= 2)
      .filter((name) => !this.names(type, name) && name.replace(/\d/g, '') !== digitless);
    const ownName = value.replace(/^.*[./]|__c$/g, '');
    return nearMiss(value, candidates, ownName.length < 8 ? 1 : 2);
  }

  private checkSource(member: ListedMember): Finding | undefined {
    const { type, value, span } = member;
    const source = this.sources.find(type, value);
    if (source) {
      const { components } = this.document.project;
      if (source.name === value || components.spelling(type, source.name) === components.spelling(type, value)) {
        return undefined;
      }
      return misnamed(member, `${value} differs from its source in letter case.`, source.name);
    }
    const names = this.sources.namesOf(type);
    const asFolder = `${value.replace(/\/$/, '')}/`;
    if (type.inFolder && names.some((name) => name.startsWith(asFolder))) return undefined;
    if (type.name === 'Flow' && this.sources.find(type, value.replace(/-\d+$/, ''))) return undefined;
    // A retrieve leaves out much of a managed package, which the org has and a deploy does not need.
    if (this.document.project.isManaged(value.replace(/^.*[./]/, ''))) return undefined;
    const meant = this.nearestUnlisted(member);
    if (meant) return misnamed(member, `${type.name} ${value} has no source.`, meant);
    if (!this.deployed && names.length === 0) return undefined;

    const remove = removal(this.document.text, member.element, 'Remove the member');
    if (this.deployed) {
      const message = `${type.name} ${value} has no source in this folder, so a deploy would fail.`;
      return finding('manifest/missing-source', span, message, remove);
    }
    const message = `${type.name} ${value} has no local source. That is fine for a retrieve.`;
    return withSeverity('info', finding('manifest/missing-source', span, message, remove));
  }

  private unlistedSources(mendings: Set<string>): Finding[] {
    const { deployed } = this;
    if (!deployed) return [];
    // A file is deployed, at least in part, if anything in it is listed. So children matter only where their parent is not.
    const { components } = this.document.project;
    const types = components.types();
    const isUncovered = ({ type, name }: Component): boolean => !this.covers(type, name);
    const partlyListed = types.filter((type) => !type.parent || deployed.ofType(type.parent).some(isUncovered));
    const all = partlyListed.flatMap((type) => deployed.ofType(type));
    const listed = all.filter((source) => !isUncovered(source) && !(source.implied && !source.type.parent));
    const coveredFiles = new Set(listed.map(({ path }) => path));
    const blocks = typeBlocks(this.root);
    const ofUnknownTypes = new Set(
      blocks.flatMap(({ type, members }) => (type ? [] : members.map(({ value }) => value))),
    );
    const isLeftOut = ({ path, name, implied }: Component): boolean =>
      !implied && !coveredFiles.has(path) && !mendings.has(escapeXml(name)) && !ofUnknownTypes.has(name);
    const leftOut = all.filter((source) => isLeftOut(source) && !components.isEmpty(source));

    return [...groupBy(leftOut, ({ type }) => type)].map(([type, group]) => {
      const names = [...new Set(group.map(({ name }) => name))];
      const at = blocks.find((block) => block.type === type)?.name?.span ?? this.root.nameSpan;
      const members = names.map((name): MemberName => [type.name, name]);
      const fix = this.adding(`Add ${counted(names.length, `${type.name} member`)}`, members);
      const message = `This folder has ${type.name} ${few(names)}, which the manifest leaves out.`;
      return finding('manifest/unlisted-source', at, message, fix);
    });
  }

  private unlistedDependencies({ type, value, span }: ListedMember, mendings: Set<string>): Finding[] {
    const source = type.name === 'CustomField' ? this.sources.find(type, value) : undefined;
    if (!source) return [];
    const used = fieldsUsedBy(this.document.project, source.path, source.name);
    const missing = used.filter((name) => !this.covers(type, name) && !mendings.has(name));
    if (missing.length === 0) return [];
    const pronoun = missing.length > 1 ? 'them' : 'it';
    const message = `This formula uses ${few(missing)}, which the manifest does not list. A deploy fails unless the org has ${pronoun}.`;
    const members = missing.map((name): MemberName => ['CustomField', name]);
    return [
      finding('manifest/unlisted-dependency', span, message, this.adding('Add the fields that it uses', members)),
    ];
  }
}

export function checkManifest(document: Document, root: XmlElement): Finding[] {
  const { project, path, text } = document;
  const structure = checkStructure(text, root, !isDestructiveManifest(path), project.apiVersion());
  if (root.name !== 'Package' || !project.isIndexed) return structure;
  return [...structure, ...new ManifestChecker(document, root).check()];
}
