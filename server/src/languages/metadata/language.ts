import { withSeverity, type Finding } from '../../base/finding';
import { META_SUFFIX } from '../../base/paths';
import { UNMISTAKABLE } from '../../metadata/classify';
import { METADATA_NAMESPACE } from '../../metadata/metadataXml';
import type { Document } from '../document';
import { checkFormulas } from '../formula/check';
import { XML_COMMENT, type Language } from '../language';
import type { SnippetContext } from '../snippets';
import { completeFromSchema } from './assist/completion';
import { hoverFromSchema } from './assist/hover';
import { metadataOutline } from './assist/outline';
import { checkContent } from './checks/index';
import { completeName, definitionOfName, hoverOnName } from './names/assistance';
import { nameInMetadataAt } from './names/nameAt';
import { metadataSites } from './sites';

/** What a retrieve writes in place of a managed package's source. */
const HIDDEN_SOURCE = /^\s*\(hidden\)\s*$/;

const SNIPPET_CONTEXTS = new Map<string | undefined, SnippetContext>([
  ['CustomField', 'fieldFile'],
  ['CustomObject', 'objectFile'],
  ['ValidationRule', 'validationRuleFile'],
]);

function check(document: Document): Finding[] {
  const { text, source } = document;
  const { findings, breakage } = source.xml;
  if (!breakage) return [...findings, ...checkFormulas(document), ...checkContent(document)];
  if (HIDDEN_SOURCE.test(text)) return [];
  // A file that was just created is not yet a mistake.
  return text.trim() === '' ? findings.map((found) => withSeverity('info', found)) : findings;
}

/** The XML of every type in the registry, in either format. */
export const metadataLanguage: Language = {
  id: 'metadata',
  matches({ kind, type, path }, { files }) {
    if (kind !== 'strayMetadata') return kind === 'metadata';
    const head = files.tryRead(path)?.slice(0, 500);
    if (head?.includes(`xmlns="${METADATA_NAMESPACE}"`)) return true;
    return UNMISTAKABLE.includes(type?.name ?? '') && /^\s*(<|$)/.test(head ?? '');
  },
  isXml: true,
  comment: XML_COMMENT,
  formulas: metadataSites,
  nameAt: nameInMetadataAt,
  check,
  hover: (document, offset) => hoverOnName(document, offset) ?? hoverFromSchema(document, offset),
  complete: (document, offset) => completeFromSchema(document, offset) ?? completeName(document, offset),
  definition: definitionOfName,
  outline: metadataOutline,
  snippets({ file: { type, path } }) {
    const context = SNIPPET_CONTEXTS.get(type?.name);
    // In source format an object's fields and rules have files of their own.
    return context && !(context === 'objectFile' && path.endsWith(META_SUFFIX)) ? [context] : [];
  },
};
