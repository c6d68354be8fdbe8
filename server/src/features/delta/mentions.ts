// What a file names, whether or not the project has it.
import { Tokens } from '../../languages/apex/tokens';
import type { Document } from '../../languages/document';
import type { Target } from '../../languages/language';
import { NameReader } from '../../languages/metadata/names/reader';
import { eachNameSite } from '../../languages/metadata/names/sites';
import { typedTreeOf } from '../../languages/metadata/typed';
import { namesIn, targetOf } from '../../languages/uses/inFormulas';
import type { ClassifiedFile } from '../../metadata/classify';
import { eachStem } from '../../workspace/graph';
import { targetAt } from '../usages';
import { APEX_QUALIFIERS, NAME_PATTERNS } from './namePatterns';

export interface Mention extends Target {
  offset: number;
}

const COMMENTS = /<!--[^]*?(?:-->|$)|(?<=^|\s)\/\*[^]*?(?:\*\/|$)|(?<=^|\s)\/\/.*/g;
const AFTER_A_VARIABLE = new Set(['=', ';', ',', ')', ':']);
const OPAQUE_TYPES = ['StaticResource', 'Document', 'ContentAsset'];

/** The org stores some files without reading them, and their names mean nothing to a deploy. */
export function mayNameComponents({ component }: ClassifiedFile): boolean {
  return component !== undefined && !OPAQUE_TYPES.includes(component.type.name);
}

function byPatterns(text: string): Mention[] {
  const mentions: Mention[] = [];
  for (const { pattern, types } of NAME_PATTERNS) {
    for (const { 1: written, index: offset } of text.matchAll(pattern)) {
      // The tag <c-visit-list> is the component visitList, and letter case does not tell names apart.
      for (const name of written.replace(/[- ]/g, '').split(',')) {
        for (const type of types) mentions.push({ type, name, offset });
      }
    }
  }
  return mentions;
}

function inElements(document: Document): Mention[] {
  const typed = typedTreeOf(document);
  if (!typed) return [];
  const reader = new NameReader(document, typed);
  const mentions: Mention[] = [];
  eachNameSite(
    typed,
    (site) => {
      const offset = site.span.start;
      for (const { type, object, name } of reader.namesIn(site)) mentions.push({ type, object, name, offset });
    },
    { skipsLoose: true },
  );
  return mentions;
}

function inFormulas(document: Document): Mention[] {
  return document.formulas.flatMap(namesIn).flatMap(({ field, span }) => {
    const target = targetOf(document, field);
    return target ? { ...target, offset: span.start } : [];
  });
}

/** The fields and objects in code. */
function customNames(document: Document, isLive: (offset: number) => boolean): Mention[] {
  const mentions: Mention[] = [];
  eachStem(document.text, (_, offset) => {
    const target = isLive(offset) && targetAt(document, offset + 1)?.target;
    if (target) mentions.push({ ...target, offset });
  });
  return mentions;
}

/** Any word may be a class, unless it follows a dot or the file declares a variable or a type of that spelling. */
function inApex(document: Document): Mention[] {
  const tokens = new Tokens(document.text);
  const words = [...tokens.texts.keys()].filter((index) => tokens.isName(index));
  const isDeclared = (index: number): boolean => {
    const before = tokens.at(index - 1);
    if (['class', 'interface', 'enum'].includes(before)) return true;
    if (['implements', 'extends'].includes(before)) return false;
    const followsType = tokens.isName(index - 1) || before === '>' || before === ']';
    return followsType && AFTER_A_VARIABLE.has(tokens.at(index + 1)) && /^[a-z]/.test(tokens.written(index));
  };
  const declared = new Set(words.filter(isDeclared).map((index) => tokens.written(index)));
  const mentions = customNames(document, (offset) => tokens.indexAt(offset + 1) !== undefined);
  for (const index of words) {
    const name = tokens.written(index);
    if (tokens.at(index - 1) === '.') {
      const type = APEX_QUALIFIERS.get(tokens.at(index - 2));
      if (type) mentions.push({ type, name, offset: 0 });
    } else if (!declared.has(name) && (tokens.at(index + 1) !== '(' || tokens.at(index - 1) === 'new')) {
      mentions.push({ type: 'ApexClass', name, offset: 0 });
    }
  }
  return mentions;
}

/** In Apex, only fields and objects have their true offsets. */
export function mentionsIn(document: Document): Mention[] {
  if (document.file.kind === 'apex') return inApex(document);
  const live = document.text.replace(COMMENTS, (comment) => ' '.repeat(comment.length));
  const ofAnyText = [...byPatterns(live), ...inFormulas(document)];
  if (document.xml) return [...inElements(document), ...ofAnyText];
  return [...ofAnyText, ...customNames(document, (offset) => live[offset] !== ' ')];
}
