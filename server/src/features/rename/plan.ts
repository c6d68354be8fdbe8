import { dirname, join } from 'node:path';
import { groupBy } from '../../base/collections';
import { InputError } from '../../base/inputError';
import { fileName } from '../../base/paths';
import { slice, type TextEdit } from '../../base/span';
import { sameName } from '../../base/words';
import type { Document } from '../../languages/document';
import type { Environment } from '../../languages/environment';
import type { Named, Target } from '../../languages/language';
import { testedField } from '../../languages/samples';
import { declarationsOf, type Declaration } from '../../languages/uses/declarations';
import { usesOf, type Use } from '../../languages/uses/search';
import { stemOf } from '../../languages/uses/spelling';
import { targetKey } from '../../languages/uses/targetKey';
import { requireApiName } from '../../metadata/apiName';
import { SAMPLES_SUFFIX, type RenameSubject } from '../../protocol';
import type { Project } from '../../workspace/project';
import { step } from '../../workspace/queries';
import { targetAt } from '../usages';
import { baselineEdits } from './baseline';
import { asDeclared, requireOwn } from './ownTarget';
import { respelt } from './spelling';

export type Move = [from: string, to: string];

export interface Renaming {
  /** The edits are to the files as they are before any is moved. */
  edits: Map<string, TextEdit[]>;
  /** For places that have the name, and may mean something else. */
  unsure: Map<string, TextEdit[]>;
  /** An edit to offer beside the rename. */
  relabelling: Map<string, TextEdit[]>;
  moves: Move[];
  /** What the user must know before a deploy. */
  warning: string;
}

const LONGEST_LABEL_NAME = 80;

/** Undefined where no field or label is named; an InputError where one is that cannot be renamed. */
export function renamableAt(document: Document, offset: number): Named | undefined {
  document.environment.workspace.finishIndexing();
  const named = targetAt(document, offset);
  if (named?.target.type !== 'CustomField' && named?.target.type !== 'CustomLabel') return undefined;
  requireOwn(document.project, named.target, 'renamed');
  return named;
}

function newStemFor(project: Project, target: Target, written: string): string {
  const { type, object = '' } = target;
  const dot = written.indexOf('.');
  const owner = written.slice(0, Math.max(0, dot));
  if (dot >= 0 && project.key(owner) !== project.key(object) && !/^(task|event)$/i.test(owner)) {
    throw new InputError(`A rename cannot move a field to ${owner}. Give the new name alone.`);
  }
  const bare = written.slice(dot + 1).replace(/^CustomLabel:/, '');
  const isField = type === 'CustomField';
  const stem = isField ? requireApiName(bare.replace(/__r$/, '__c')) : requireApiName(bare, LONGEST_LABEL_NAME);
  if (stem === stemOf(target)) throw new InputError(`${target.name} has that name already.`);
  const name = isField ? `${stem}__c` : stem;
  if (!sameName(stem, stemOf(target)) && declarationsOf(project, { ...target, name }).length > 0) {
    throw new InputError(isField ? `${object} already has a field ${name}.` : `A custom label ${name} exists already.`);
  }
  return stem;
}

function warningFor({ type }: Target): string {
  if (type === 'CustomLabel')
    return 'A deploy treats the renamed label as a new one, and leaves the old one in the org.';
  return 'A deploy treats the renamed field as a new, empty one. The data stays only if you rename the field in Setup first.';
}

/** Gives a field's label, or a label's short description, the new name's words. */
function relabelling(
  environment: Environment,
  { path, span: at }: Declaration,
  newStem: string,
): Map<string, TextEdit[]> {
  const root = environment.document(path).xml?.root;
  const holder = at ? root?.elementAt(at.start)?.parent : root;
  const label = holder?.child('label') ?? holder?.child('shortDescription');
  return new Map(label ? [[path, [{ span: label.text.span, text: newStem.replaceAll('_', ' ') }]]] : []);
}

class Planner {
  private readonly stem: string;
  /** Matches the stem in a file's name, or in a name that a sample or a baseline records. */
  private readonly inName: RegExp;

  constructor(
    private readonly environment: Environment,
    private readonly project: Project,
    private readonly target: Target,
    private readonly newStem: string,
  ) {
    this.stem = stemOf(target);
    const after = target.type === 'CustomField' ? '__(?:[cr]|[a-z]+__s)\\b' : '(?!\\w)';
    this.inName = new RegExp(`(?<![A-Za-z\\d]|[A-Za-z\\d]_)${this.stem}(?=${after})`, 'gi');
  }

  private editsFor(uses: Use[]): Map<string, TextEdit[]> {
    const edits = new Map<string, TextEdit[]>();
    for (const [path, inFile] of groupBy(uses, (use) => use.path)) {
      const inText = (text: string): TextEdit[] =>
        inFile.map(({ stem }) => ({ span: stem, text: respelt(slice(text, stem), this.stem, this.newStem) }));
      edits.set(
        path,
        step(`edits ${inFile[0].stem.start} ${path}`, () => inText(this.environment.document(path).text)),
      );
    }
    return edits;
  }

  /** In `Site__c.Site__c.samples.json` the last is the field. */
  private moved(path: string): Move[] {
    const name = fileName(path);
    const match = [...name.matchAll(this.inName)].at(-1);
    if (!match) return [];
    const renamed = name.slice(0, match.index) + respelt(match[0], this.stem, this.newStem);
    return [[path, join(dirname(path), renamed + name.slice(match.index + match[0].length))]];
  }

  /** Its saved samples; and a translation, or a permission set's entry, that is a file of its own. */
  private isNamedAfterIt(path: string): boolean {
    const { environment, project, target } = this;
    if (path.endsWith(SAMPLES_SUFFIX)) {
      const tested = testedField(environment.document(path));
      return tested !== undefined && targetKey(project, tested) === targetKey(project, target);
    }
    const { type, name } = project.classify(path);
    const own = name.slice(name.lastIndexOf('.') + 1);
    const isPart = type?.parent !== undefined && type.name !== 'CustomField' && type.suffix !== 'objectSettings';
    return isPart && project.key(own) === project.key(target.name);
  }

  plan(): Renaming {
    const { environment, project, target } = this;
    const uses = usesOf(environment, project, [target]);
    const certain = uses.filter(({ isCertain }) => isCertain);
    const declarations = declarationsOf(project, target);
    const ownFiles = declarations
      .map(({ path }) => path)
      .filter((path) => project.classify(path).type?.name === target.type);
    const parts = [...new Set(certain.map(({ path }) => path))].filter((path) => this.isNamedAfterIt(path));
    const moves = [...new Set([...ownFiles, ...parts])].flatMap((path) => this.moved(path));

    const edits = this.editsFor(certain);
    const renamed = { inName: this.inName, stem: this.stem, newStem: this.newStem };
    for (const [path, inFile] of baselineEdits(environment, project, renamed, certain, moves)) edits.set(path, inFile);

    const taken = moves.find(([from, to]) => !sameName(from, to) && environment.files.exists(to));
    if (taken) throw new InputError(`${project.relative(taken[1])} exists already, so nothing was renamed.`);
    const unsure = this.editsFor(uses.filter(({ isCertain }) => !isCertain));
    return {
      edits,
      unsure,
      relabelling: relabelling(environment, declarations[0], this.newStem),
      moves,
      warning: warningFor(target),
    };
  }
}

/** Works out a rename, and writes nothing. Pausable. */
export function planRename(environment: Environment, project: Project, written: Target, newName: string): Renaming {
  environment.workspace.finishIndexing();
  requireOwn(project, written, 'renamed');
  const target = asDeclared(project, written);
  return new Planner(environment, project, target, newStemFor(project, target, newName.trim())).plan();
}

function requireRenamableAt(document: Document, offset: number): Target {
  const target = renamableAt(document, offset)?.target;
  if (!target) throw new InputError('Only a custom field or a custom label can be renamed.');
  return target;
}

export function renameSubjectAt(document: Document, offset: number): RenameSubject {
  const { project } = document;
  const target = asDeclared(project, requireRenamableAt(document, offset));
  const title = target.object ? `${target.object}.${target.name}` : target.name;
  return { name: `${target.type}:${title}`, folder: project.root, title, warning: warningFor(target) };
}

export function rename(document: Document, offset: number, newName: string): Renaming {
  return planRename(document.environment, document.project, requireRenamableAt(document, offset), newName);
}
