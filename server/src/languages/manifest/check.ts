import { groupBy } from '../../base/collections';
import { finding, withSeverity, type Finding } from '../../base/finding';
import { isDestructiveManifest } from '../../metadata/classify';
import type { XmlElement } from '../../xml/element';
import type { Document } from '../document';
import { fieldsUsedBy } from './dependencies';
import { checkCompanion, checkDestroyed } from './destructive';
import type { MemberName } from './edit';
import { deployIntentOf, hasDestructivePartner, isFarFromSources } from './intent';
import { Listing } from './listing';
import { checkMemberForm, checkPartialWildcard, checkWildcard } from './memberForm';
import { MissingSources } from './missing';
import { few, type ListedMember } from './read';
import { deploySources } from './sources';
import { checkStructure } from './structure';
import { checkUnlisted } from './unlisted';

/** `sound` are the members that name one component, in the right form. */
function checkForms({ members, sources, document }: Listing): { faults: Finding[]; sound: ListedMember[] } {
  const isDestructive = isDestructiveManifest(document.path);
  const faults: Finding[] = [];
  const sound: ListedMember[] = [];
  for (const [type, group] of groupBy(members, (member) => member.type)) {
    const names = type.inFolder ? [...group.map(({ value }) => value), ...sources.namesOf(type)] : [];
    const folders = new Set(names.flatMap((name) => name.split('/').slice(0, -1)));
    const faultOf = (member: ListedMember): Finding | undefined => {
      if (member.value === '*') return checkWildcard(member, isDestructive);
      if (isDestructive && member.value.includes('*')) return checkPartialWildcard(member);
      return checkMemberForm(member, sources, folders);
    };
    for (const member of group) {
      const fault = faultOf(member);
      if (fault) faults.push(fault);
      // A hint on the form says nothing of whether there is a source.
      if ((!fault || fault.severity === 'info') && !member.value.includes('*')) sound.push(member);
    }
  }
  return { faults, sound };
}

function unlistedDependencies(listing: Listing, { type, value, span }: ListedMember, mendings: Set<string>): Finding[] {
  const source = type.name === 'CustomField' ? listing.sources.find(type, value) : undefined;
  if (!source) return [];
  const used = fieldsUsedBy(listing.document.project, source.path, source.name);
  const missing = used.filter((name) => !listing.covers(type, name) && !mendings.has(name));
  if (missing.length === 0) return [];
  const pronoun = missing.length > 1 ? 'them' : 'it';
  const message = `This formula uses ${few(missing)}, which the manifest does not list. A deploy fails unless the org has ${pronoun}.`;
  const members = missing.map((name): MemberName => ['CustomField', name]);
  const fix = listing.adding('Add the fields that it uses', members);
  return [finding('manifest/unlisted-dependency', span, message, fix)];
}

/** `--deploy` asks for a verdict on the members, so it is told where there can be none. */
function unjudged(document: Document, [first]: ListedMember[]): Finding[] {
  const isAsked = document.environment.preferences.get().deployIntent === 'stated';
  if (!isAsked || !first || !isFarFromSources(document)) return [];
  const message =
    'This manifest is outside any project, so it is unknown whether its members have sources. Move it into the project to have them checked.';
  return [withSeverity('info', finding('manifest/missing-source', first.span, message))];
}

/** A manifest's members against the project's sources. */
function checkMembers(document: Document, root: XmlElement): Finding[] {
  const { project, path } = document;
  const deployed = deploySources(project, path);
  const listing = new Listing(document, root, deployed ?? project.components.all);
  const { faults, sound } = checkForms(listing);
  if (isDestructiveManifest(path)) {
    return [...faults, ...checkCompanion(document, root), ...checkDestroyed(document, sound)];
  }
  const intent = deployIntentOf(document);
  const missing = new MissingSources(listing, intent, deployed !== undefined);
  const hinted = new Set(faults.map(({ span }) => span.start));
  const judged = sound.filter(({ span }) => intent !== 'unknown' || !hinted.has(span.start));
  const ofMembers = faults.concat(judged.flatMap((member) => missing.check(member) ?? []));
  // What a quick fix of a member would list is not reported as left out too.
  const mendings = new Set(ofMembers.flatMap(({ fixes }) => fixes.map(({ edits }) => edits[0].text)));
  const unlisted = deployed ? checkUnlisted(listing, intent, mendings) : [];
  let dependencies = sound.flatMap((member) => unlistedDependencies(listing, member, mendings));
  // A manifest of changes leaves out what the org already has, on purpose.
  if (hasDestructivePartner(document)) dependencies = dependencies.map((found) => withSeverity('info', found));
  return [...ofMembers, ...unlisted, ...dependencies, ...unjudged(document, sound)];
}

export function checkManifest(document: Document, root: XmlElement): Finding[] {
  const { project, path, text } = document;
  const structure = checkStructure(text, root, !isDestructiveManifest(path), project.apiVersion());
  if (root.name !== 'Package' || !project.isIndexed) return structure;
  return [...structure, ...checkMembers(document, root)];
}
