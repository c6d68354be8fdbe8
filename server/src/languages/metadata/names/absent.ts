import { detached } from '../../../base/strings';
import type { TypedTree } from '../../../metadata/schema/typedTree';
import type { Project } from '../../../workspace/project';
import type { Document } from '../../document';
import { NameLists, type NameList } from './lists';
import type { Name } from './name';
import { meantByUnlisted } from './slips';
import { NameReader } from './reader';
import { eachNameSite, type NameSite } from './sites';
import { soundTextsOf } from './soundTexts';

/** What a retrieve writes in a flow for a field that was deleted, or that the user could not see. */
export const NOT_FOUND = /__NotFound$/;

/** A name that resolves to nothing. */
export interface AbsentName {
  site: NameSite;
  name: Name;
  standing: 'absent' | 'unlisted';
  list: NameList;
}

/** Also for a layout or a quick action, whose names start with their object's. */
export function objectOfName({ type, object, name }: Name): string | undefined {
  if (type === 'Layout') return /^[^-]+(?=-)/.exec(name)?.[0];
  return type === 'QuickAction' ? /^[^.]+(?=\.)/.exec(name)?.[0] : object;
}

/** Equal for names that a retrieve takes all of, or none: an object's fields, say, or the Apex classes. */
export function kindOf(project: Project, name: Name): string {
  return `${name.type} ${project.key(objectOfName(name) ?? '')}`;
}

/** Further checks on each name. Each gives false if it found a fault, or if the same text could be wrong elsewhere. */
export interface UseChecks {
  hasRightForm(site: NameSite): boolean;
  /** For a name that resolves. */
  check(site: NameSite, name: Name): boolean;
}

function isWorthAsking(name: Name, list: NameList): boolean {
  return NOT_FOUND.test(name.written) || meantByUnlisted(name, list.spellings(name)) !== undefined;
}

export function absentNamesIn(document: Document, typed: TypedTree, uses?: UseChecks): AbsentName[] {
  const reader = new NameReader(document, typed);
  const lists = new NameLists(reader);
  const sound = uses && soundTextsOf(document.project);
  const absent: AbsentName[] = [];

  const isSound = (site: NameSite, name: Name): boolean => {
    const list = name.written === '' ? undefined : lists.of(name);
    const standing = list?.standingOf(name) ?? 'other';
    if (standing === 'known') return uses?.check(site, name) ?? true;
    if (!list || standing === 'other') return true;
    // Most are standard names that Metasmith's table lacks, and every layout has some.
    if (standing === 'unlisted' && !isWorthAsking(name, list)) return true;
    absent.push({ site, name, standing, list });
    return false;
  };
  const visit = (site: NameSite): void => {
    const { reference } = site;
    // A flow's own names mean something else in the next flow.
    const isLocal = reference.names === 'FlowNode' || reference.names === 'FlowResource';
    const texts = isLocal ? undefined : sound?.of(reference, reader.ownerOf(site));
    if (texts?.has(site.raw) || uses?.hasRightForm(site) === false) return;
    const faults = reader.namesIn(site).filter((name) => !isSound(site, name));
    if (faults.length === 0) texts?.add(detached(site.raw));
  };
  eachNameSite(typed, visit, { skipsLoose: true });
  return absent;
}
