import { createHash } from 'node:crypto';
import type { Span } from '../base/span';
import type { FieldInfo } from '../formula/scope';
import { pathSpan, referencesIn } from '../formula/syntax/tree';
import type { ClassifiedFile } from '../metadata/classify';
import { NameSet } from '../workspace/graph';
import type { Project } from '../workspace/project';
import { step } from '../workspace/queries';
import type { Document, Formula } from './document';
import type { Environment } from './environment';
import type { FileSpan, Target } from './language';
import { targetKey } from './targetKey';

/** A place that names a component. */
export interface Use extends FileSpan {
  target: Target;
  /** The formula that it stands in. */
  formula?: { name: string; object?: string };
}

/** Each name of a formula, with its place in the file. For a relationship, the field is its lookup. */
export function namesIn({ site, analysis }: Formula): { field: FieldInfo; span: Span }[] {
  return referencesIn(analysis.tree).flatMap((reference) =>
    (reference.resolution?.steps ?? []).map((name) => ({
      field: name.field,
      span: site.source.toSource(pathSpan(reference, name)),
    })),
  );
}

/** Undefined for what is no component, such as a flow's variable. */
export function targetOf({ project }: Document, { object, name, definition }: FieldInfo): Target | undefined {
  if (object === '$Label') return { type: 'CustomLabel', name };
  const isOfObject = object && (!definition || project.classify(definition.path).object === object);
  return isOfObject ? { type: 'CustomField', object, name } : undefined;
}

export function usesInFormula(document: Document, formula: Formula): Use[] {
  const { name, object } = formula.site;
  return namesIn(formula).flatMap(({ field, span }) => {
    const target = targetOf(document, field);
    return target ? { path: document.path, span, target, formula: { name, object } } : [];
  });
}

export function usesOutsideFormulas(document: Document): Use[] {
  return (document.language?.mentions?.(document) ?? []).flatMap((mention) => {
    const target = mention.resolve();
    return target ? { path: document.path, span: mention.span, target } : [];
  });
}

function mayMention({ kind }: ClassifiedFile): boolean {
  return ['scratch', 'email', 'manifest', 'xml', 'metadata', 'strayMetadata'].includes(kind);
}

/** A search for some targets, one file at a time. */
export class Search {
  /** Equal for two searches that find the same. */
  readonly id: string;
  private readonly keys: Set<string>;
  private readonly names: NameSet;

  constructor(
    private readonly environment: Environment,
    private readonly project: Project,
    targets: readonly Target[],
  ) {
    this.keys = new Set(targets.map((target) => targetKey(project, target)));
    this.names = new NameSet(targets.map(({ name }) => name));
    this.id = createHash('sha1')
      .update([...this.keys].join())
      .digest('base64');
  }

  mayFindIn(path: string): boolean {
    return this.environment.graph.mayMention(path, this.names);
  }

  usesIn(path: string): Use[] {
    const document = this.environment.tryDocument(path);
    if (!document) return [];
    const inFormulas = document.formulas
      .filter(({ site }) => this.names.mayBeIn(site.source.text))
      .flatMap((formula) => usesInFormula(document, formula));
    return [...inFormulas, ...usesOutsideFormulas(document)].filter(({ target }) =>
      this.keys.has(targetKey(this.project, target)),
    );
  }
}

/** Every use of one of the targets. Pausable. */
export function usesOf(environment: Environment, project: Project, targets: readonly Target[]): Use[] {
  const search = new Search(environment, project, targets);
  return project
    .allFiles()
    .filter(mayMention)
    .flatMap(({ path }) => (search.mayFindIn(path) ? step(`${search.id} ${path}`, () => search.usesIn(path)) : []));
}
