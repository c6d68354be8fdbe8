import { replaceWith, type Finding, type Fix } from '../base/finding';
import { indentationAt, lineEnding, lineStart } from '../base/lines';
import { span } from '../base/span';
import { lengthLimit } from '../formula/check';
import type { Document } from '../languages/document';

const DIRECTIVE = 'metasmith-ignore';
const COMMENT = new RegExp(String.raw`(?:/\*|//|<!--)\s*${DIRECTIVE}((?:[\s,]+[a-z]+/[a-z]+(?:-[a-z]+)*)+)`, 'g');

/** A comment `metasmith-ignore rule-id` silences that rule on its own line and, if it starts the line, on the next. */
export function silencerOf(document: Document): (found: Finding) => boolean {
  if (!document.text.includes(DIRECTIVE)) return () => false;
  const { text, lines } = document;
  const silenced = new Set<string>();
  for (const { index, 1: rules } of text.matchAll(COMMENT)) {
    const { line, character } = lines.positionAt(index);
    const startsLine = character < 200 && /^\s*(<\w+>\s*)?$/.test(text.slice(index - character, index));
    for (const rule of rules.split(/[\s,]+/))
      silenced.add(`${line} ${rule}`).add(`${startsLine ? line + 1 : line} ${rule}`);
  }
  return ({ rule, span: at }) => silenced.has(`${lines.positionAt(at.start).line} ${rule}`);
}

export function silencingFix(document: Document, { rule, span: at }: Finding): Fix | undefined {
  const { text, language } = document;
  const title = `Ignore ${rule} here`;
  const formula = document.formulaAt(at.start);
  if (formula && formula.site.context.dialect.isSpecified) {
    const { source, context } = formula.site;
    const comment = `/* ${DIRECTIVE} ${rule} */ `;
    const inner = source.fromSource(at.start);
    const token = formula.analysis.tokens.findLast(({ start }) => start <= inner);
    if (!token || source.text.length + comment.length > lengthLimit(context)) return undefined;
    return { title, edits: [source.editInSource({ span: span(token.start), text: comment })] };
  }
  const start = lineStart(text, at.start);
  // In XML a comment can stand only before a tag.
  if (!language?.comment || (language.isXml && !/^\s*<[^?]/.test(text.slice(start, at.end + 1)))) return undefined;
  const [opener, closer] = language.comment;
  const comment = `${opener} ${DIRECTIVE} ${rule} ${closer}`.trimEnd();
  return replaceWith(span(start), indentationAt(text, at.start) + comment + lineEnding(text), title);
}
