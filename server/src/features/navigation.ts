import { groupBy } from '../base/collections';
import { span, touches } from '../base/span';
import type { FieldInfo } from '../formula/scope';
import { declarationsIn, declarationsOf } from '../languages/declarations';
import type { Document } from '../languages/document';
import type { Environment } from '../languages/environment';
import { formulaEntries } from '../languages/formula/outline';
import type { FileSpan, OutlineEntry } from '../languages/language';
import { namesIn, targetOf } from '../languages/uses';
import { partsOfType } from '../metadata/parts';
import type { Range } from '../protocol';
import type { FieldSource } from '../workspace/fieldIndex';
import type { Project } from '../workspace/project';
import { step } from '../workspace/queries';
import { namedAt } from './usages';

/** A pack manifest's paths, each with the file that it leads to. */
export function linksIn(document: Document): FileSpan[] {
  return document.language?.links?.(document) ?? [];
}

function definitionOf(document: Document, field: FieldInfo): FileSpan | undefined {
  if (!field.definition) return undefined;
  const { path, span: known } = field.definition;
  const target = known ? undefined : targetOf(document, field);
  const declared = target && declarationsIn(document.project, path, target).at(0);
  return { path, span: known ?? declared?.span ?? span(0) };
}

export function definitionAt(document: Document, offset: number): FileSpan | undefined {
  const formula = document.formulaAt(offset);
  if (formula) {
    const name = namesIn(formula).find(({ span: at }) => touches(at, offset));
    return name && definitionOf(document, name.field);
  }
  const own = document.language?.definition?.(document, offset);
  if (own) return own;
  const link = linksIn(document).find(({ span: at }) => touches(at, offset));
  if (link) return { path: link.path, span: span(0) };
  const named = namedAt(document, offset);
  const declared = named && declarationsOf(document.project, named.target).at(0);
  return declared && { path: declared.path, span: declared.span ?? span(0) };
}

export function outlineOf(document: Document): OutlineEntry[] {
  return document.language?.outline?.(document) ?? formulaEntries(document);
}

export interface FieldSymbol {
  name: string;
  object: string;
  path: string;
  range: Range;
}

interface Match extends FieldSource {
  project: Project;
  object: string;
  isWhole: boolean;
}

const MOST_SYMBOLS = 200;

function holdsInOrder(text: string, letters: string): boolean {
  let from = 0;
  for (const letter of letters) {
    from = text.indexOf(letter, from) + 1;
    if (from === 0) return false;
  }
  return true;
}

function matchesIn(project: Project, letters: string): Match[] {
  return project.fields.objectNames().flatMap((object) =>
    project.fields.sourcesOf(project.key(object)).flatMap((source) => {
      const written = `${object}.${source.name}`.toLowerCase();
      return holdsInOrder(written, letters) ? { ...source, project, object, isWhole: written.includes(letters) } : [];
    }),
  );
}

function located(path: string, matches: Match[]): FieldSymbol[] {
  const [{ project }] = matches;
  const source = project.files.trySource(path);
  if (!source) return [];
  const parts = partsOfType(project.classify(path), source.xml.root, 'CustomField');
  return matches.map(({ name, object }) => {
    const at = parts.find((part) => part.name === name)?.element.child('fullName')?.text.span ?? span(0);
    return {
      name,
      object,
      path,
      range: { start: source.lines.positionAt(at.start), end: source.lines.positionAt(at.end) },
    };
  });
}

/** The custom fields whose `Object.Name` has the query's letters in order; those that have it whole come first. Pausable. */
export function findFields({ workspace }: Environment, query: string): FieldSymbol[] {
  workspace.finishIndexing();
  const letters = query.toLowerCase().replace(/\s/g, '');
  const best = workspace
    .allProjects()
    .flatMap((project) => matchesIn(project, letters))
    .sort((a, b) => Number(b.isWhole) - Number(a.isWhole))
    .slice(0, MOST_SYMBOLS);
  return [...groupBy(best, ({ path }) => path)].flatMap(([path, matches]) => step(path, () => located(path, matches)));
}
