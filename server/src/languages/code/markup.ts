import { nameAndSuffix } from '../../base/paths';
import type { Document } from '../document';
import type { Language, Named } from '../language';
import { nameAt as nameOf } from '../metadata/names/name';
import { wordAt } from '../suggestion';
import { dottedNameAt, isObjectName, namedAmong } from './dottedName';
import { attributeOf, headReaderOf } from './markupVariables';

const OBJECT_ATTRIBUTE =
  /\b(standardController|object-?api-?name|sObjectName|type|relatedToType|recipientType)\s*=\s*["']$/i;
const FIELD_ATTRIBUTE = /\bfield-?name\s*=\s*["']$/i;
const REACH = 40;

/** The object of the record form that the offset stands in, where the form names it outright. */
function formObject(text: string, offset: number): string | undefined {
  const tags = text.slice(0, offset).match(/<\/?lightning[-:]record-?(edit|view)-?form\b[^>]*>/gi);
  const object = attributeOf(tags?.at(-1) ?? '', 'object-?api-?name');
  return object !== undefined && /^\w+$/.test(object) ? object : undefined;
}

export function nameInMarkupAt(document: Document, offset: number): Named | undefined {
  const { text, project } = document;
  const { start, end } = wordAt(text, offset, /\w/);
  const word = { text: text.slice(start, end), start };
  const before = text.slice(Math.max(0, start - REACH), start);
  if (OBJECT_ATTRIBUTE.test(before) && isObjectName(project, word.text)) {
    return namedAmong([nameOf(word, 'CustomObject')], offset);
  }
  if (FIELD_ATTRIBUTE.test(before)) return namedAmong([nameOf(word, 'CustomField', formObject(text, offset))], offset);
  return nameInScriptAt(document, offset);
}

export function nameInScriptAt(document: Document, offset: number): Named | undefined {
  return dottedNameAt(document, offset, headReaderOf(document));
}

export const MARKUP_SUFFIXES = ['page', 'component', 'cmp', 'app', 'evt', 'intf', 'design', 'html', 'scf'];

/** Visualforce, Aura's markup and a Lightning web component's template. Only their names are understood. */
export const markupLanguage: Language = {
  id: 'markup',
  matches: ({ path, component }) => component !== undefined && MARKUP_SUFFIXES.includes(nameAndSuffix(path)[1]),
  isCode: true,
  nameAt: nameInMarkupAt,
};
