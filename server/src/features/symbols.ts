import { groupBy } from '../base/collections';
import { span } from '../base/span';
import type { Environment } from '../languages/environment';
import type { Target } from '../languages/language';
import { declarationsOf } from '../languages/uses/declarations';
import type { Range } from '../protocol';
import type { Project } from '../workspace/project';
import { step } from '../workspace/queries';

export interface WorkspaceSymbol extends Target {
  path: string;
  range: Range;
}

interface Match {
  project: Project;
  target: Target;
  /** Lower is better. */
  rank: number;
}

const MOST_SYMBOLS = 200;
/** Picklist values take a look into every field, and a shorter query would match thousands. */
const SHORTEST_VALUE_QUERY = 3;

function holdsInOrder(text: string, letters: string): boolean {
  let from = 0;
  for (const letter of letters) {
    from = text.indexOf(letter, from) + 1;
    if (from === 0) return false;
  }
  return true;
}

function componentsOf(project: Project): Target[] {
  const objects = project.fields.objectNames();
  return [
    ...objects.map((name) => ({ type: 'CustomObject', name })),
    ...objects.flatMap((object) =>
      project.fields.sourcesOf(project.key(object)).map(({ name }) => ({ type: 'CustomField', object, name })),
    ),
    ...project.fields.labelNames().map((name) => ({ type: 'CustomLabel', name })),
    ...project.names.namesOf('RecordType').map((full) => {
      const [object, name] = full.split('.');
      return { type: 'RecordType', object, name };
    }),
  ];
}

function valuesOf(project: Project): Target[] {
  const values = (object: string, names: string[] = []): Target[] =>
    names.map((name) => ({ type: 'PicklistValue', object, name }));
  const ofFields = [...project.filesOfType('CustomObject'), ...project.filesOfType('CustomField')].flatMap(
    ({ path, object }) =>
      project
        .definitionsIn(path)
        .fields.flatMap(({ name, picklistValues }) => values(`${object}.${name}`, picklistValues)),
  );
  const ofSets = ['GlobalValueSet', 'StandardValueSet'].flatMap((type) =>
    project
      .filesOfType(type)
      .flatMap(({ path, name }) => values(`${type}:${name}`, project.definitionsIn(path).values)),
  );
  return [...ofFields, ...ofSets];
}

function compact(text: string): string {
  return text.toLowerCase().replace(/\s/g, '');
}

function matchesIn(project: Project, letters: string): Match[] {
  const components = componentsOf(project).flatMap((target) => {
    const written = compact(`${target.object ?? ''}.${target.name}`);
    if (!holdsInOrder(written, letters)) return [];
    if (compact(target.name).includes(letters)) return { project, target, rank: 0 };
    return { project, target, rank: written.includes(letters) ? 2 : 3 };
  });
  const values = letters.length < SHORTEST_VALUE_QUERY ? [] : valuesOf(project);
  const matching = values.filter(({ name }) => compact(name).includes(letters));
  return [...components, ...matching.map((target) => ({ project, target, rank: 1 }))];
}

function located({ project, target }: Match): WorkspaceSymbol[] {
  return declarationsOf(project, target)
    .slice(0, 1)
    .flatMap(({ path, span: at = span(0) }) => {
      const lines = project.files.trySource(path)?.lines;
      return lines
        ? { ...target, path, range: { start: lines.positionAt(at.start), end: lines.positionAt(at.end) } }
        : [];
    });
}

/** Fields, objects, labels and record types that have the query's letters in order, and values that have it whole. Pausable. */
export function findSymbols({ workspace }: Environment, query: string): WorkspaceSymbol[] {
  workspace.finishIndexing();
  const best = workspace
    .allProjects()
    .flatMap((project) => matchesIn(project, compact(query)))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_SYMBOLS);
  // Those of one object are looked up together, while its file is at hand.
  const groups = groupBy(best, ({ project, target }) => `${project.root} ${target.type} ${target.object}`);
  return [...groups].flatMap(([key, matches]) => step(key, () => matches.flatMap(located)));
}
