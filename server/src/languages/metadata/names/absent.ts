import type { Project } from '../../../workspace/project';
import type { Document } from '../../document';
import { typedTreeOf } from '../typed';
import { NameLists, type NameList } from './lists';
import type { Name } from './name';
import { NameReader } from './reader';
import { eachNameSite, type NameSite } from './sites';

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

/** `onKnown` hears of each of the other names. */
export function absentNamesIn(document: Document, onKnown?: (site: NameSite, name: Name) => void): AbsentName[] {
  const typed = typedTreeOf(document);
  if (!typed) return [];
  const reader = new NameReader(document, typed);
  const lists = new NameLists(reader);
  const absent: AbsentName[] = [];
  const visit = (site: NameSite): void => {
    for (const name of reader.namesIn(site)) {
      const list = name.written === '' ? undefined : lists.of(name);
      const standing = list?.standingOf(name);
      if (standing === 'known') onKnown?.(site, name);
      else if (list && (standing === 'absent' || standing === 'unlisted')) absent.push({ site, name, standing, list });
    }
  };
  eachNameSite(typed, visit, { skipsLoose: true });
  return absent;
}
