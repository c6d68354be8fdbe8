import type { Document, Formula } from '../languages/document';
import { completeFormula, signatureAt, type SignatureHelp } from '../languages/formula/completion';
import { snippetsAt } from '../languages/snippets';
import type { Suggestion } from '../languages/suggestion';
import type { EndTag } from '../protocol';
import { missingEndTag } from '../xml/tags';

const STARTS_LINE = /(^|[\r\n])[ \t]*[\w-]*$/;
const TAG_TRIGGERS = ['<', '/'];

function isTag({ kind }: Suggestion): boolean {
  return kind === 'element' || kind === 'endTag';
}

function completeInFormula(document: Document, formula: Formula, offset: number, trigger?: string): Suggestion[] {
  const { suggestions, isAtValue } = completeFormula(document, formula, offset);
  const closesText = (trigger === '"' || trigger === "'") && isAtValue;
  if (trigger === '>' || closesText) return [];
  if (trigger === ':') return suggestions.filter(({ matches }) => matches !== undefined);
  if (trigger || !isAtValue) return suggestions;
  const { source, context } = formula.site;
  const snippets = snippetsAt(document.text, offset, [context.dialect.name === 'skuid' ? 'skuidFormula' : 'formula']);
  for (const snippet of snippets) snippet.insert = source.escapeAt(source.fromSource(offset), snippet.insert);
  return [...suggestions, ...snippets];
}

/** `trigger` is the character that was just typed, if the editor asked because of one. */
export function completeAt(document: Document, offset: number, trigger?: string): Suggestion[] {
  const { language, text } = document;
  const formula = document.formulaAt(offset);
  const startsTag = trigger !== undefined && TAG_TRIGGERS.includes(trigger);
  if (startsTag && (formula || !language?.isXml)) return [];
  if (formula) return completeInFormula(document, formula, offset, trigger);
  if (trigger === ':') return [];
  // The end tag is about to be written, and VS Code would write a value that was offered before it over it.
  if (trigger === '>' && document.xml && missingEndTag(document.xml, offset)) return [];
  const own = language?.complete?.(document, offset);
  if (trigger) return own?.filter((suggestion) => isTag(suggestion) === startsTag) ?? [];
  // A snippet can stand where an element can, and not where a value does.
  if (own && !own.some(isTag)) return own;
  if (!STARTS_LINE.test(text.slice(Math.max(0, offset - 200), offset))) return own ?? [];
  return [...(own ?? []), ...snippetsAt(text, offset, language?.snippets?.(document) ?? [])];
}

/** The end tag to write after the `>` that was just typed before the offset. */
export function endTagAt(document: Document, offset: number): EndTag | undefined {
  const text = document.xml && missingEndTag(document.xml, offset);
  if (text === undefined) return undefined;
  const inside = document.language?.complete?.(document, offset) ?? [];
  return { text, hasValues: inside.some((suggestion) => !isTag(suggestion)) };
}

export function signatureHelpAt(document: Document, offset: number): SignatureHelp | undefined {
  const formula = document.formulaAt(offset);
  return formula && signatureAt(formula, offset);
}
