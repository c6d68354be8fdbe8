import { dirname, join } from 'node:path';
import { groupBy } from '../base/collections';
import { InputError } from '../base/inputError';
import { fileName } from '../base/paths';
import { applyEdits, slice, span, type Span, type TextEdit } from '../base/span';
import { declarationsOf } from '../languages/declarations';
import type { Document } from '../languages/document';
import type { FileSpan } from '../languages/language';
import { requireApiName } from '../metadata/apiName';
import type { ClassifiedFile } from '../metadata/classify';
import type { Project } from '../workspace/project';
import { step } from '../workspace/queries';
import { namedAt, referencesTo, type Named } from './usages';

export interface Renaming {
  edits: Map<string, TextEdit[]>;
  moves: [from: string, to: string][];
  /** Files, such as Apex and layouts, that will still have the old name; from the project's root. */
  stillMentionedIn: string[];
}

/** Undefined where no field is named; an InputError where one is that cannot be renamed. */
export function renamableAt(document: Document, offset: number): Named | undefined {
  const named = namedAt(document, offset);
  if (named?.target.type !== 'CustomField') return undefined;
  document.environment.workspace.finishIndexing();
  const { name } = named.target;
  if (!/__c$/i.test(name) || declarationsOf(document.project, named.target).length === 0) {
    throw new InputError(`${name} is not a custom field of this project, so it cannot be renamed.`);
  }
  return named;
}

/** The part of `ns__Name__r` that is the name: namespaces and the suffix stay as each place has them. */
function stemIn(text: string, at: Span, stemLength: number): Span {
  const end = at.end - (/__[cr]$/i.exec(slice(text, at))?.[0].length ?? 0);
  return span(end - stemLength, end);
}

function stillMentioning(project: Project, stem: string, edits: Map<string, TextEdit[]>): string[] {
  const mention = new RegExp(`(?<![A-Za-z\\d]|[A-Za-z\\d]_)${stem}__([cr]|\\w+__s)\\b`, 'i');
  const mentions = ({ path, kind, type }: ClassifiedFile): boolean => {
    const isNamesake = type?.name === 'CustomField' && !edits.has(path) && mention.test(fileName(path));
    if (kind === 'manifest' || isNamesake) return false;
    return mention.test(applyEdits(project.files.tryRead(path) ?? '', edits.get(path) ?? []));
  };
  return project
    .allFiles()
    .filter((file) => step(file.path, () => mentions(file)))
    .map(({ path }) => project.relative(path));
}

function editsIn(text: string, places: FileSpan[], stem: string, newStem: string): TextEdit[] {
  return places
    .map((place) => stemIn(text, place.span, stem.length))
    .filter((at) => slice(text, at).toLowerCase() === stem)
    .map((at) => ({ span: at, text: newStem }));
}

function movedPath({ path, name }: ClassifiedFile, stem: string, newStem: string): string {
  const edit = { span: stemIn(name, span(0, name.length), stem.length), text: newStem };
  return join(dirname(path), applyEdits(fileName(path), [edit]));
}

/** Pausable. */
export function rename(document: Document, offset: number, newName: string): Renaming {
  const { environment, project } = document;
  const target = renamableAt(document, offset)?.target;
  if (!target) throw new InputError('Only a custom field can be renamed.');
  const newStem = requireApiName(newName.trim().replace(/__r$/, '__c'));
  const stem = project.key(target.name).slice(0, -'__c'.length).replace(/^.*__/, '');
  if (newStem.toLowerCase() !== stem && document.objects.field(target.object ?? '', `${newStem}__c`)) {
    throw new InputError(`${target.object} already has a field ${newStem}__c.`);
  }

  const declarations = step('declarations', () => declarationsOf(project, target));
  const places = [
    ...declarations.filter((place): place is FileSpan => place.span !== undefined),
    ...referencesTo(environment, project, target),
  ];
  const edits = new Map<string, TextEdit[]>();
  for (const [path, inFile] of groupBy(places, (place) => place.path)) {
    edits.set(
      path,
      step(`edits in ${path}`, () => editsIn(project.files.read(path), inFile, stem, newStem)),
    );
  }
  const moves = declarations
    .map(({ path }) => project.classify(path))
    .filter(({ type }) => type?.name === 'CustomField')
    .map((file): [string, string] => [file.path, movedPath(file, stem, newStem)])
    .filter(([from, to]) => from !== to);
  return { edits, moves, stillMentionedIn: stillMentioning(project, stem, edits) };
}
