import { finding, replaceWith, withSeverity, type Finding } from '../../base/finding';
import { nearMiss } from '../../base/nearMiss';
import { findType } from '../../metadata/registry';
import { escapeXml } from '../../xml/embedded';
import { removal } from '../elementFixes';
import { isBuiltIn } from './builtIn';
import type { DeployIntent } from './intent';
import type { Listing } from './listing';
import type { ListedMember } from './read';

// Looking for near misses costs members times sources, and a retrieve manifest may miss thousands.
const MOST_SUGGESTIONS = 50;
const UNFILED = /^unfiled\$public\/?$/;

function misnamed({ span }: ListedMember, message: string, meant: string): Finding {
  const fix = replaceWith(span, escapeXml(meant), `Change to ${meant}`);
  return finding('manifest/missing-source', span, `${message} Did you mean ${meant}?`, fix);
}

/** Finds the members that have no source. */
export class MissingSources {
  private suggestionsLeft = MOST_SUGGESTIONS;
  private readonly mayBeDeployed: boolean;

  constructor(
    private readonly listing: Listing,
    private readonly intent: DeployIntent,
    private readonly isInDeployFolder: boolean,
  ) {
    this.mayBeDeployed = isInDeployFolder || intent !== 'unknown';
  }

  check(member: ListedMember): Finding | undefined {
    const { type, value } = member;
    const source = this.listing.sources.find(type, value);
    if (!source) {
      const found = this.checkAbsent(member);
      return found && this.intent === 'stated' ? withSeverity('error', found) : found;
    }
    const { components } = this.listing.document.project;
    if (source.name === value || components.spelling(type, source.name) === components.spelling(type, value)) {
      return undefined;
    }
    return misnamed(member, `${value} differs from its source in letter case.`, source.name);
  }

  private hasSourceOfOtherName({ type, value }: ListedMember): boolean {
    const { sources } = this.listing;
    if (type.name === 'Flow') return sources.find(type, value.replace(/-\d+$/, '')) !== undefined;
    if (type.name === 'Settings') return sources.find(type, `${value}Settings`) !== undefined;
    // sfdx-git-delta lists a folder under the folder's own type.
    const filed = findType(type.folderContentType ?? '');
    if (filed) return sources.find(filed, value) !== undefined;
    // A territory or its rule is listed after its model, which only the folder around its file names.
    if (type.name.startsWith('Territory2')) return sources.find(type, value.replace(/^.*\./, '')) !== undefined;
    if (type.name === 'CustomMetadata') return sources.find(type, value.replace('__mdt.', '.')) !== undefined;
    // All the files of labels are deployed as this one member.
    if (type.name !== 'CustomLabels' || value !== type.name) return false;
    return [type, ...type.childTypes].some((kind) => sources.ofType(kind).length > 0);
  }

  private nearestUnlisted({ type, value }: ListedMember): string | undefined {
    if (this.suggestionsLeft === 0) return undefined;
    this.suggestionsLeft--;
    // Names that differ only in their digits are siblings, not slips.
    const digitless = value.replace(/\d/g, '');
    const candidates = this.listing.sources
      .namesOf(type)
      .filter((name) => Math.abs(name.length - value.length) <= 2)
      .filter((name) => !this.listing.names(type, name) && name.replace(/\d/g, '') !== digitless);
    const ownName = value.replace(/^.*[./]|__c$/g, '');
    return nearMiss(value, candidates, ownName.length < 8 ? 1 : 2);
  }

  private removable({ span, element }: ListedMember, message: string): Finding {
    const fix = removal(this.listing.document.text, element, 'Remove the member');
    return finding('manifest/missing-source', span, message, fix);
  }

  private checkFolder(member: ListedMember): Finding | undefined {
    const { type, value } = member;
    if (!this.mayBeDeployed) return undefined;
    if (UNFILED.test(value)) {
      return this.removable(member, `${value} is not a real folder, so a deploy would fail. List only what is in it.`);
    }
    const message = `The ${type.name} folder ${value} has no -meta.xml file of its own, so a deploy would fail. Retrieve the folder, or remove the member.`;
    return this.removable(member, message);
  }

  private checkAbsent(member: ListedMember): Finding | undefined {
    const { type, value } = member;
    const { sources, document } = this.listing;
    if (this.hasSourceOfOtherName(member)) return undefined;
    // A retrieve leaves out much of a managed package, which the org has and a deploy does not need.
    if (this.intent !== 'stated' && document.project.isManaged(value.replace(/^.*[./]/, ''))) return undefined;
    const names = sources.namesOf(type);
    const asFolder = `${value.replace(/\/$/, '')}/`;
    if (type.inFolder && (UNFILED.test(value) || names.some((name) => name.startsWith(asFolder)))) {
      return this.checkFolder(member);
    }
    const meant = this.nearestUnlisted(member);
    if (meant) return misnamed(member, `${type.name} ${value} has no source.`, meant);
    const needsAll = this.intent === 'stated' || (this.intent === 'likely' && this.isInDeployFolder);
    if (!needsAll && isBuiltIn({ type, name: value })) return undefined;
    if (this.isInDeployFolder) {
      return this.removable(member, `${type.name} ${value} has no source in this folder, so a deploy would fail.`);
    }
    if (this.mayBeDeployed) {
      return this.removable(member, `${type.name} ${value} has no source, so a deploy would fail.`);
    }
    if (names.length === 0) return undefined;
    const message = `${type.name} ${value} has no local source. That is fine for a retrieve.`;
    return withSeverity('info', this.removable(member, message));
  }
}
