import { remember } from '../../base/collections';
import { LIMITS } from '../../base/limits';
import type { Environment } from '../../languages/environment';
import { Search } from '../../languages/uses/search';
import { stemOf } from '../../languages/uses/spelling';
import { targetKey } from '../../languages/uses/targetKey';
import type { ComponentName } from '../../metadata/classify';
import { step } from '../../workspace/queries';
import { mayNameComponents, mentionsIn } from './mentions';
import { asTarget, membersFor } from './naming';
import type { Selection } from './selection';

/** The search knows these in code even when their sources are gone. */
const SEARCHED_TYPES = ['CustomField', 'CustomObject', 'CustomLabel'];

/** What a text must have to name the component. */
function clueOf(component: ComponentName): string {
  const stem = stemOf(asTarget(component)).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  // visitList is also written <c-visit-list>.
  return component.type.name === 'LightningComponentBundle' ? stem.replace(/(?<=.)[A-Z]/g, '-?$&') : stem;
}

/** For each deleted component that is still named, the files that name it. Pausable. */
export function stillUsed(
  environment: Environment,
  selection: Selection,
  deleted: ComponentName[],
): Map<ComponentName, string[]> {
  const users = new Map<ComponentName, string[]>();
  if (deleted.length === 0) return users;
  const { project } = selection;
  const searched = deleted.filter(({ type }) => SEARCHED_TYPES.includes(type.name));
  const others = deleted.filter(({ type }) => !SEARCHED_TYPES.includes(type.name));
  const byTarget = new Map(searched.map((component) => [targetKey(project, asTarget(component)), component]));
  const byKey = new Map(others.map((component) => [selection.keyOf(component), component]));
  const search = new Search(environment, project, searched.map(asTarget));
  const searchedClues = new RegExp(searched.map(clueOf).join('|'), 'i');
  const otherClues = new RegExp(others.map(clueOf).join('|'), 'i');

  const usedIn = (path: string): ComponentName[] => {
    const text = environment.files.trySource(path, LIMITS.metadataBytes)?.text ?? '';
    const used: (ComponentName | undefined)[] = [];
    if (searched.length > 0 && searchedClues.test(text)) {
      const uses = search.usesIn(path).filter(({ isCertain, isDeclaration }) => isCertain && !isDeclaration);
      for (const { target } of uses) used.push(byTarget.get(targetKey(project, target)));
    }
    const document = others.length > 0 && otherClues.test(text) && environment.tryDocument(path);
    if (document) {
      const named = mentionsIn(document).flatMap((mention) => membersFor(project, mention));
      for (const component of named) used.push(byKey.get(selection.keyOf(component)));
    }
    return [...new Set(used)].filter((component) => component !== undefined);
  };
  for (const file of project.allFiles()) {
    if (!mayNameComponents(file) || !selection.has(file.path)) continue;
    for (const component of step(`still used in ${file.path}`, () => usedIn(file.path))) {
      remember(users, component, () => []).push(file.path);
    }
  }
  return users;
}
