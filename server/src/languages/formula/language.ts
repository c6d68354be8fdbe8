import { span } from '../../base/span';
import { SCRATCH } from '../../formula/host';
import { salesforce } from '../../formula/salesforce';
import type { FormulaSite } from '../../formula/site';
import { skuid } from '../../formula/skuid/dialect';
import { recordScope } from '../../workspace/scopes/hostScopes';
import { EmbeddedText } from '../../xml/embedded';
import type { Document } from '../document';
import type { Language } from '../language';
import { checkFormulas } from './check';

const OBJECT_COMMENT = /\/\*\s*object:\s*(\w+)/i;
const SKUID_COMMENT = /\/\*\s*dialect:\s*skuid/i;
const MERGE_FIELD_OUTSIDE_TEXT = /^[^"']*\{\{|[(,]\s*\{\{/;

/** A comment `object: Account` gives it fields, and a merge field in braces makes it Skuid's. */
function scratchSite({ file, text, objects }: Document): FormulaSite {
  const object = OBJECT_COMMENT.exec(text)?.[1];
  const dialect = SKUID_COMMENT.test(text) || MERGE_FIELD_OUTSIDE_TEXT.test(text) ? skuid : salesforce;
  return {
    name: file.name.replace(/^untitled:/, ''),
    source: EmbeddedText.plain(text),
    anchor: span(0),
    context: { dialect, host: SCRATCH, scope: recordScope(objects, object), blanks: 'blank' },
    object,
  };
}

/** A formula in a tab of its own keeps the surroundings that it has in its file. */
function draftSite({ environment, path, text }: Document): FormulaSite | undefined {
  const origin = environment.drafts.get(path);
  const formula = origin && environment.tryDocument(origin.path)?.formulas.find(({ key }) => key === origin.key);
  if (!formula) return undefined;
  const { name, context, object, complaint, isInactive } = formula.site;
  return { name, context, object, complaint, isInactive, source: EmbeddedText.plain(text), anchor: span(0) };
}

/** A `.formula` file. */
export const scratchLanguage: Language = {
  id: 'scratch',
  matches: ({ kind }) => kind === 'scratch',
  formulas: (document) => [draftSite(document) ?? scratchSite(document)],
  check: checkFormulas,
  outline: () => [],
};
