import { span, touches } from '../../base/span';
import type { FormulaSite } from '../../formula/site';
import { hostNamed } from '../../metadata/formulaHosts';
import { emailScope } from '../../workspace/scopes/hostScopes';
import { EmbeddedText } from '../../xml/embedded';
import { nameInMarkupAt } from '../code/markup';
import type { Document } from '../document';
import { checkFormulas } from '../formula/check';
import { mergeFieldSites } from '../formula/mergeFields';
import type { Language } from '../language';

/** `Contacts[0].Name` is Visualforce's own, and no formula. */
const INDEXED = /[\w\])]\s*\[/;

/** The objects that a Visualforce template says it is for. */
function declaredObjects(text: string): Record<string, string> {
  const objectOf = (attribute: string): string | undefined =>
    new RegExp(String.raw`\b${attribute}\s*=\s*["'](\w+)`, 'i').exec(text.slice(0, 5000))?.[1];
  const declared = { recipient: objectOf('recipientType'), relatedTo: objectOf('relatedToType') };
  return Object.fromEntries(
    Object.entries(declared).filter((entry): entry is [string, string] => entry[1] !== undefined),
  );
}

function formulas(document: Document): FormulaSite[] {
  const { text, file, objects } = document;
  if (!text.includes('{!')) return [];
  const isVisualforce = /<messaging:emailTemplate\b/i.test(text);
  const host = hostNamed(isVisualforce ? 'visualforceEmail' : 'emailTemplate');
  const scope = emailScope(objects, isVisualforce ? declaredObjects(text) : undefined);
  const sites = mergeFieldSites(EmbeddedText.plain(text), { name: file.name, host, scope });
  const comments = [...text.matchAll(/<!--(?!\[).*?-->/gs)].map(({ 0: comment, index }) =>
    span(index, index + comment.length),
  );
  return sites
    .filter(({ anchor }) => !comments.some((comment) => touches(comment, anchor.end)))
    .filter(({ source }) => !isVisualforce || !INDEXED.test(source.text));
}

/** The body of an email template. Its subject stands in the -meta.xml. */
export const emailLanguage: Language = {
  id: 'email',
  matches: ({ kind }) => kind === 'email',
  formulas,
  isCode: true,
  nameAt: nameInMarkupAt,
  check: checkFormulas,
};
