import { groupBy, remember } from '../../base/collections';
import { LIMITS } from '../../base/limits';
import { escapeRegExp } from '../../base/strings';
import type { Environment } from '../../languages/environment';
import { Search } from '../../languages/uses/search';
import { hasCustomName, stemOf } from '../../languages/uses/spelling';
import type { ComponentName } from '../../metadata/classify';
import { step } from '../../workspace/queries';
import { mayNameComponents, mentionsIn } from './mentions';
import { asTarget, membersFor } from './naming';
import type { Selection } from './selection';

/** The search knows these in code even when their sources are gone. */
const SEARCHED_TYPES = ['CustomField', 'CustomObject', 'CustomLabel'];
/** A warning names only a few files, and each further one would have to be parsed. */
export const MOST_USERS = 3;

/** What a text must have to name the component, in lower case. */
function cluesOf(component: ComponentName): string[] {
  const target = asTarget(component);
  const stem = stemOf(target);
  if (hasCustomName(target)) return [`${stem}__`.toLowerCase()];
  if (component.type.name !== 'LightningComponentBundle') return [stem.toLowerCase()];
  // visitList is also written <c-visit-list>.
  return [stem.toLowerCase(), stem.replace(/(?<=.)[A-Z]/g, '-$&').toLowerCase()];
}

class DeletedUses {
  private readonly searches = new Map<ComponentName, Search>();
  private readonly byClue: Map<string, { component: ComponentName }[]>;
  private readonly anyClue: RegExp;

  constructor(
    private readonly environment: Environment,
    private readonly selection: Selection,
    deleted: ComponentName[],
  ) {
    const clues = deleted.flatMap((component) => cluesOf(component).map((clue) => ({ clue, component })));
    this.byClue = groupBy(clues, ({ clue }) => clue);
    this.anyClue = new RegExp([...this.byClue.keys()].map(escapeRegExp).join('|'), 'i');
  }

  private candidatesIn(path: string): ComponentName[] {
    const text = this.environment.files.trySource(path, LIMITS.metadataBytes)?.text ?? '';
    if (!this.anyClue.test(text)) return [];
    const lower = text.toLowerCase();
    const present = [...this.byClue].filter(([clue]) => lower.includes(clue));
    return [...new Set(present.flatMap(([, group]) => group.map(({ component }) => component)))];
  }

  private isUsed(component: ComponentName, path: string): boolean {
    const { environment, selection } = this;
    const { project } = selection;
    if (SEARCHED_TYPES.includes(component.type.name)) {
      const search = remember(this.searches, component, () => new Search(environment, project, [asTarget(component)]));
      return search.usesIn(path).some(({ isCertain, isDeclaration }) => isCertain && !isDeclaration);
    }
    const document = environment.tryDocument(path);
    const key = selection.keyOf(component);
    const named = document ? mentionsIn(document).flatMap((mention) => membersFor(project, mention)) : [];
    return named.some((member) => member.type === component.type && selection.keyOf(member) === key);
  }

  /** The keys of those of the wanted components that the file names. */
  in(path: string, wanted: Map<string, ComponentName>): string[] {
    const { selection } = this;
    return this.candidatesIn(path)
      .filter((component) => wanted.has(selection.keyOf(component)) && this.isUsed(component, path))
      .map((component) => selection.keyOf(component));
  }
}

/** For each deleted component that is still named, the first few files that name it. Pausable. */
export function stillUsed(
  environment: Environment,
  selection: Selection,
  deleted: ComponentName[],
): Map<ComponentName, string[]> {
  const users = new Map<ComponentName, string[]>();
  if (deleted.length === 0) return users;
  const uses = new DeletedUses(environment, selection, deleted);
  const wanted = new Map(deleted.map((component) => [selection.keyOf(component), component]));
  for (const file of selection.project.allFiles()) {
    if (wanted.size === 0) break;
    if (!mayNameComponents(file) || !selection.has(file.path)) continue;
    for (const key of step(`still used in ${file.path}`, () => uses.in(file.path, wanted))) {
      const component = wanted.get(key);
      if (!component) continue;
      const paths = remember(users, component, () => []);
      paths.push(file.path);
      if (paths.length === MOST_USERS) wanted.delete(key);
    }
  }
  return users;
}
