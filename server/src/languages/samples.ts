import { dirname, resolve } from 'node:path';
import { jsonSpan, jsonString, properties, property, items, readJson, type JsonNode } from '../base/json';
import { fileName, segments } from '../base/paths';
import { slice, span, touches, type Span } from '../base/span';
import { remember } from '../base/collections';
import { SAMPLES_SUFFIX } from '../protocol';
import { SAMPLES_FOLDER } from '../workspace/projectConfig';
import type { Document, Formula } from './document';
import type { Language, Named, Target } from './language';
import { wordAt } from './suggestion';
import { targetOf } from './uses/inFormulas';

/** A samples file in the samples folder names its formula's file from the folder above; any other, from its own. */
export function formulaPath(samplesPath: string, written: string): string {
  const folder = dirname(samplesPath);
  return resolve(fileName(folder) === SAMPLES_FOLDER ? dirname(folder) : folder, ...segments(written));
}

interface Tested {
  root: JsonNode | undefined;
  owner?: Document;
  formula?: Formula;
}

const tested = new WeakMap<Document, Tested>();

function testedBy(document: Document): Tested {
  return remember(tested, document, () => {
    const { root } = readJson(document.text, 'file/settings');
    const file = jsonString(property(root, 'file'))?.value;
    const key = jsonString(property(root, 'formula'))?.value;
    const owner = file === undefined ? undefined : document.environment.tryDocument(formulaPath(document.path, file));
    return { root, owner, formula: owner?.formulas.find((formula) => key === undefined || formula.key === key) };
  });
}

/** The field that the formula is the value of, or that it overrides. */
export function testedField(document: Document): Target | undefined {
  const { owner, formula } = testedBy(document);
  const field = formula?.site.context.field;
  return owner && field?.name === formula?.site.name && field ? targetOf(owner, field) : undefined;
}

function isOnInput(root: JsonNode | undefined, offset: number): boolean {
  const inputs = items(property(root, 'samples')).flatMap((sample) => properties(property(sample, 'set')));
  return inputs.some(({ key }) => touches(jsonSpan(key), offset));
}

function nameAt(document: Document, offset: number): Named | undefined {
  const { root, owner, formula } = testedBy(document);
  if (!owner || !formula) return undefined;
  if (isOnInput(root, offset)) {
    const path = wordAt(document.text, offset, /[\w$.:%]/);
    const { steps } = formula.site.context.scope.resolve(slice(document.text, path));
    const step = steps.find((at) => touches(at, offset - path.start));
    const target = step && targetOf(owner, step.field);
    return target && { target, span: span(path.start + step.start, path.start + step.end) };
  }
  const word = wordAt(document.text, offset, /\w/);
  const isOn = (at: Span | undefined): boolean => at !== undefined && touches(at, offset);
  const field = testedField(document);
  const isFieldFile = owner.file.type?.name === 'CustomField' && document.text.startsWith('.field-meta', word.end);
  const isOwnName = isOn(jsonString(property(root, 'formula'))?.span) || isFieldFile;
  if (field && isOwnName) return { target: field, span: word };
  // The rest of the path names folders.
  const isInPath = isOn(jsonString(property(root, 'file'))?.span);
  return isInPath ? { target: { type: 'Folder', name: slice(document.text, word) }, span: word } : undefined;
}

/** Saved samples name their formula's field, and the fields that they give values. */
export const samplesLanguage: Language = {
  id: 'samples',
  matches: ({ path }) => path.endsWith(SAMPLES_SUFFIX),
  nameAt,
};
