import { createHash } from 'node:crypto';
import { groupBy } from '../../base/collections';
import type { Span } from '../../base/span';
import type { FormulaSite } from '../../formula/site';
import type { Project } from '../../workspace/project';
import { step } from '../../workspace/queries';
import type { Document } from '../document';
import type { Environment } from '../environment';
import type { FileSpan, Named, Target } from '../language';
import { Guesser } from './guesses';
import { namesIn, targetOf } from './inFormulas';
import { namedAt } from './namedAt';
import { StemFinder, stemOf } from './spelling';
import { targetKey } from './targetKey';

/** A place that names a component. */
export interface Use extends FileSpan {
  target: Target;
  /** The part of it that a rename changes. */
  stem: Span;
  /** False where the same text could mean something else, or is meant for a person to read. */
  isCertain: boolean;
  isDeclaration: boolean;
  /** The formula that it stands in. */
  formula?: { name: string; object?: string };
}

type Meaning = Pick<Use, 'target' | 'span' | 'isCertain' | 'isDeclaration'>;

/** A search for some targets, one file at a time. It finds their stems in the text, and then asks what each one is. */
export class Search {
  /** Equal for two searches that find the same. */
  readonly id: string;
  private readonly keys: Set<string>;
  private readonly finder: StemFinder;
  private readonly guessers: Map<string, { target: Target; guesser: Guesser }[]>;

  constructor(
    private readonly environment: Environment,
    private readonly project: Project,
    targets: readonly Target[],
  ) {
    this.keys = new Set(targets.map((target) => targetKey(project, target)));
    this.finder = new StemFinder(targets);
    const guessers = targets.map((target) => ({ target, guesser: new Guesser(project, target) }));
    this.guessers = groupBy(guessers, ({ target }) => stemOf(target).toLowerCase());
    this.id = createHash('sha1')
      .update([...this.keys].join())
      .digest('base64');
  }

  mayFindIn(path: string): boolean {
    return !this.finder.findsOnlyCustomNames || this.environment.graph.mayMention(path, this.finder.hashes);
  }

  /** In code, a field that its object lacks in the project may have been misread, and is then better offered than passed over. */
  private isSurelyOther({ objects, language }: Document, { target: { type, object, name } }: Named): boolean {
    if (type !== 'CustomField' || object === undefined || !language?.isCode) return true;
    return !objects.isInProject(object) || objects.field(object, name) !== undefined;
  }

  private meaningsOf(document: Document, stem: Span): Meaning[] {
    const found = namedAt(document, stem.start + 1);
    const isResolved = found?.target.type !== 'CustomField' || found.target.object !== undefined;
    const named = isResolved ? found : undefined;
    if (named && this.keys.has(targetKey(this.project, named.target))) {
      return [{ target: named.target, span: named.span, isCertain: true, isDeclaration: named.isDeclaration ?? false }];
    }
    if (named && this.isSurelyOther(document, named)) return [];
    const candidates = this.guessers.get(document.text.slice(stem.start, stem.end).toLowerCase()) ?? [];
    return candidates.flatMap(({ target, guesser }) => {
      const guess = guesser.at(document, stem);
      return guess ? { target, span: guess.span, isCertain: guess.isCertain && !named, isDeclaration: false } : [];
    });
  }

  /** The formulas that need one of the targets to compile. Their comments do not count. */
  formulasUsingIn(path: string): { target: Target; site: FormulaSite }[] {
    const document = this.environment.tryDocument(path);
    const formulas = document?.formulas.filter(({ site }) => this.finder.stemsIn(site.source.text).length > 0) ?? [];
    return formulas.flatMap((formula) =>
      namesIn(formula)
        .flatMap(({ field }) => (document && targetOf(document, field)) ?? [])
        .filter((target) => this.keys.has(targetKey(this.project, target)))
        .map((target) => ({ target, site: formula.site })),
    );
  }

  /** With the declarations. */
  usesIn(path: string): Use[] {
    const document = this.environment.tryDocument(path);
    if (!document) return [];
    const uses = new Map<number, Use>();
    for (const stem of this.finder.stemsIn(document.text)) {
      for (const meaning of this.meaningsOf(document, stem)) {
        const site = document.formulaAt(stem.start)?.site;
        const formula = site && { name: site.name, object: site.object };
        // In `Fee__Fee__c` the last one is the name, and in `Spot__Latitude__s` there is only one.
        uses.set(meaning.span.start, { ...meaning, path, stem, formula });
      }
    }
    return [...uses.values()];
  }
}

/** Every use and declaration of one of the targets, in any text file of the project. Pausable. */
export function usesOf(environment: Environment, project: Project, targets: readonly Target[]): Use[] {
  const search = new Search(environment, project, targets);
  return project
    .textFiles()
    .flatMap((path) => (search.mayFindIn(path) ? step(`${search.id} ${path}`, () => search.usesIn(path)) : []));
}
