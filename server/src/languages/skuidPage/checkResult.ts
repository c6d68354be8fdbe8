// A Date or Datetime field holds only ISO 8601, so a date that was formatted for reading does not fit it.
import { finding, replaceWith, type Finding } from '../../base/finding';
import { shortened } from '../../base/words';
import { choiceOf } from '../../formula/logic';
import { dayName, formatDate, formatTime, monthName } from '../../formula/skuid/patterns';
import { unwrapped, type Call, type Node } from '../../formula/syntax/tree';
import { dateMs, HOUR, MINUTE } from '../../time/calendar';
import { parseInstant } from '../../time/instant';
import type { Formula } from '../document';

const SOME_MOMENT = dateMs(2026, 10, 20) + 16 * HOUR + 45 * MINUTE;
/** Stands for a part that only a running page knows. */
const UNKNOWN = '…';
const NOT_IN_ISO = /[^\dTZ:.+\- …]/;

const NAMES = new Map([
  ['DAY_NAME', dayName(SOME_MOMENT)],
  ['DAY_NAME_SHORT', dayName(SOME_MOMENT).slice(0, 3)],
  ['MONTH_NAME', monthName(SOME_MOMENT)],
  ['MONTH_NAME_SHORT', monthName(SOME_MOMENT).slice(0, 3)],
  ['AMPM', 'pm'],
]);

function textOfCall({ name, args }: Call): string {
  if (name === 'JOIN_TEXT' && args.length > 0) return args.slice(1).map(textOf).join(textOf(args[0]));
  const pattern = args.length > 0 ? textOf(args[0]) : UNKNOWN;
  if (name === 'FORMAT_DATE') return formatDate(pattern, SOME_MOMENT);
  if (name === 'FORMAT_TIME') return formatTime(pattern, SOME_MOMENT);
  return NAMES.get(name) ?? UNKNOWN;
}

/** What an expression's text might be. */
function textOf(outer: Node): string {
  const node = unwrapped(outer);
  if (node.kind === 'text') return node.value.replace(/\{\{.*?\}\}\}?/g, UNKNOWN);
  if (node.kind === 'call') return textOfCall(node);
  const joins = node.kind === 'binary' && (node.operator === '+' || node.operator === '&');
  return joins ? textOf(node.left) + textOf(node.right) : UNKNOWN;
}

function isNoDate(text: string): boolean {
  if (text.includes(UNKNOWN)) return NOT_IN_ISO.test(text);
  return text.trim() !== '' && parseInstant(text) === undefined;
}

function resultsOf(outer: Node): Node[] {
  const node = unwrapped(outer);
  return choiceOf(node)?.branches.flatMap(({ result }) => resultsOf(result)) ?? [node];
}

export function checkResult(formula: Formula): Finding[] {
  const { site } = formula;
  const type = site.context.expected?.[0];
  if ((type !== 'Date' && type !== 'DateTime') || !formula.analysis.parsed) return [];
  const result = resultsOf(formula.analysis.tree).find((node) => isNoDate(textOf(node)));
  if (!result) return [];
  const advice = site.returnTypeSetting ? 'Give the field the return type Text.' : 'Give it the date itself.';
  const message = `This is text such as "${shortened(textOf(result), 40)}", but a ${type} field holds only ISO 8601. ${advice}`;
  const found = finding('skuid/return-type', site.source.toSource(result), message);
  if (site.returnTypeSetting) found.fixes.push(replaceWith(site.returnTypeSetting, 'TEXT', 'Return text'));
  return [found];
}
