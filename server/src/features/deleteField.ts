import { dirname, join } from 'node:path';
import { groupBy } from '../base/collections';
import { InputError } from '../base/inputError';
import { wholeLines } from '../base/lines';
import { fileName, isInside, nearest } from '../base/paths';
import type { Span, TextEdit } from '../base/span';
import type { Document } from '../languages/document';
import type { Environment } from '../languages/environment';
import type { Target } from '../languages/language';
import { addMembers, manifestText, type MemberName } from '../languages/manifest/edit';
import { apiVersionAt } from '../languages/manifest/generate';
import { deploySources } from '../languages/manifest/sources';
import { nameInFileAt } from '../languages/metadata/names/nameAt';
import { testedField } from '../languages/samples';
import { declarationsOf } from '../languages/uses/declarations';
import { usesOf, type Use } from '../languages/uses/search';
import { targetKey } from '../languages/uses/targetKey';
import { isDestructiveManifest } from '../metadata/classify';
import { SAMPLES_SUFFIX } from '../protocol';
import type { Project } from '../workspace/project';
import { step } from '../workspace/queries';
import type { NewFile } from '../workspace/write';
import type { XmlElement } from '../xml/element';
import { asDeclared, requireOwn } from './rename/ownTarget';
import { targetAt } from './usages';

export interface Deletion {
  /** `Object.Name`. */
  field: string;
  /** The field's own element, its entries in lists, and its member in the destructive manifest. */
  edits: Map<string, TextEdit[]>;
  deleted: string[];
  /** The destructive manifest, if the project has none. */
  created?: NewFile;
  destructivePath: string;
  /** Formulas, code and filters, which only their author can mend. */
  remaining: Use[];
}

/** Deleted after the deploy, by when nothing uses the field any more. */
const DESTRUCTIVE_MANIFEST = 'destructiveChangesPost.xml';

function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function memberEntry(document: Document, use: Use): XmlElement | undefined {
  const member = document.xml?.root?.elementAt(use.stem.start);
  return member?.parent?.childrenNamed('members').length === 1 ? member.parent : member;
}

function listEntry(document: Document, use: Use): XmlElement | undefined {
  const entry = nameInFileAt(document, use.stem.start + 1)?.site.entry;
  // A compact layout needs a field.
  const isLastField = entry?.name === 'fields' && /^compactLayouts?$/i.test(entry.parent?.name ?? '');
  return isLastField && entry.parent?.childrenNamed('fields').length === 1 ? undefined : entry;
}

/** The element that can go with the use, and leave its file sound. */
function removableWith(document: Document, use: Use): XmlElement | undefined {
  if (!use.isCertain || use.formula) return undefined;
  if (use.isDeclaration) return document.xml?.root?.elementAt(use.stem.start)?.parent;
  if (document.language?.id === 'manifest') return memberEntry(document, use);
  return document.language?.id === 'metadata' ? listEntry(document, use) : undefined;
}

interface FilePlan {
  isDeleted: boolean;
  edits: TextEdit[];
  remaining: Use[];
}

function planFor(document: Document, uses: Use[], target: Target): FilePlan {
  const { project, path, text } = document;
  const tested = path.endsWith(SAMPLES_SUFFIX) ? testedField(document) : undefined;
  const elements = [...new Set(uses.flatMap((use) => removableWith(document, use) ?? []))];
  const isOwnSamples = tested !== undefined && targetKey(project, tested) === targetKey(project, target);
  if (isOwnSamples || elements.some(({ parent }) => !parent)) return { isDeleted: true, edits: [], remaining: [] };
  const outermost = elements.filter(
    (inner) => !elements.some((outer) => outer !== inner && contains(outer.span, inner.span)),
  );
  return {
    isDeleted: false,
    edits: outermost.map(({ span }) => ({ span: wholeLines(text, span), text: '' })),
    remaining: uses.filter((use) => !outermost.some(({ span }) => contains(span, use.span))),
  };
}

/** In a Metadata API folder, the one beside its package.xml. */
function destructivePathFor(project: Project, definedIn: string): string {
  const packageXml = project
    .pathsNamed('package.xml')
    .find((path) => isInside(dirname(path), definedIn) && deploySources(project, path));
  const present = project
    .allFiles()
    .map(({ path }) => path)
    .filter((path) => isDestructiveManifest(path) && !/Pre/.test(fileName(path)))
    .filter((path) => packageXml === undefined || dirname(path) === dirname(packageXml));
  const folder = packageXml === undefined ? join(project.root, 'manifest') : dirname(packageXml);
  return nearest(present, join(folder, DESTRUCTIVE_MANIFEST)) ?? join(folder, DESTRUCTIVE_MANIFEST);
}

/** Works out the deletion of a field, and writes nothing. Pausable. */
export function planDeletion(environment: Environment, project: Project, written: Target): Deletion {
  requireOwn(project, written, 'deleted');
  const target = asDeclared(project, written);
  const field = `${target.object}.${target.name}`;
  const definedIn = declarationsOf(project, target).map(({ path }) => path);
  const ownFiles = definedIn.filter((path) => project.classify(path).type?.name === 'CustomField');
  const destructivePath = destructivePathFor(project, definedIn[0]);
  const deletion: Deletion = { field, edits: new Map(), deleted: [...ownFiles], destructivePath, remaining: [] };

  const uses = usesOf(environment, project, [target]).filter(
    ({ path }) => !isDestructiveManifest(path) && !ownFiles.includes(path),
  );
  for (const [path, inFile] of groupBy(uses, (use) => use.path)) {
    const { isDeleted, edits, remaining } = step(`delete in ${path}`, () =>
      planFor(environment.document(path), inFile, target),
    );
    if (isDeleted) deletion.deleted.push(path);
    if (edits.length > 0) deletion.edits.set(path, edits);
    deletion.remaining.push(...remaining);
  }

  const members: MemberName[] = [['CustomField', field]];
  if (environment.files.exists(destructivePath)) {
    deletion.edits.set(destructivePath, addMembers(environment.files.read(destructivePath), members));
  } else {
    deletion.created = {
      path: destructivePath,
      text: manifestText(members, apiVersionAt(project, dirname(destructivePath))),
    };
  }
  return deletion;
}

/** The field at the offset, or else the one that the file, or the element around the offset, defines. */
export function deleteFieldAt(document: Document, offset: number): Deletion {
  const { environment, project, file } = document;
  environment.workspace.finishIndexing();
  let around = document.xml?.root?.elementAt(offset);
  while (around?.parent?.parent) around = around.parent;
  const inObject =
    file.type?.name === 'CustomObject' && around?.name === 'fields' ? around.childText('fullName') : undefined;
  const defined = file.type?.name === 'CustomField' ? file.name : inObject;
  const target = defined
    ? { type: 'CustomField', object: file.object, name: defined }
    : targetAt(document, offset)?.target;
  if (target?.type !== 'CustomField')
    throw new InputError('Open a custom field, or put the cursor on its name, first.');
  return planDeletion(environment, project, target);
}
