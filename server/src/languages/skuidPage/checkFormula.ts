import { finding, replaceWith, suggesting, type Finding } from '../../base/finding';
import { nearMiss } from '../../base/nearMiss';
import { span, type Span } from '../../base/span';
import { listed, shortened } from '../../base/words';
import type { Analysis } from '../../formula/analysis';
import { parameterAt, signatureLabel } from '../../formula/functions/declare';
import { isUnit, UNIT_WORDS } from '../../formula/skuid/dates';
import { skuid } from '../../formula/skuid/dialect';
import { allNodes, nameSpan, unwrapped, type Call, type Node } from '../../formula/syntax/tree';
import { parentsIn, pathTo } from '../../formula/usage';
import { parseInstant } from '../../time/instant';
import { findZone, suggestZone } from '../../time/zone';
import { checkPattern } from './checkPatterns';
import { checkToday } from './checkToday';
import { unitArgument, zoneArgument } from './namingArguments';

/** A section, or a merge that gives the name of another. */
const TEMPLATE = /\{\{[#^]|\{{4}/;
const CONFIRMED_TWINS = new Map([
  ['BEGINS', 'STARTS_WITH'],
  ['ENDS', 'ENDS_WITH'],
]);

interface Word {
  value: string;
  /** Inside any quotes. */
  span: Span;
}

/** An argument that is written out: quoted text with no merge field in it, or a bare word. */
export function wordIn(argument: Node | undefined, text: string): Word | undefined {
  const node = argument && unwrapped(argument);
  if (node?.kind === 'reference' && text[node.start] !== '{') return { value: node.path, span: node };
  if (node?.kind !== 'text' || node.value.includes('{{')) return undefined;
  const isQuoted = /["']/.test(text[node.start]);
  return { value: node.value, span: isQuoted ? span(node.start + 1, node.end - 1) : node };
}

function checkUnit(call: Call, text: string): Finding[] {
  const unit = wordIn(unitArgument(call), text);
  if (!unit || isUnit(unit.value)) return [];
  // DATE_DIFF may have two dates and no unit.
  if (call.args.length === 2 && (unit.value === '' || parseInstant(unit.value) !== undefined)) return [];
  const meant = nearMiss(unit.value.toUpperCase().replace(/S$/, ''), UNIT_WORDS, 2);
  const advice = meant ? '' : ` Use ${listed([...UNIT_WORDS], 'or')}.`;
  return [
    suggesting('skuid/invalid-argument', unit.span, `"${shortened(unit.value, 40)}" is not a unit.${advice}`, meant),
  ];
}

function checkZone(call: Call, text: string): Finding[] {
  const zone = wordIn(zoneArgument(call), text);
  if (!zone || zone.value === '' || findZone(zone.value)) return [];
  const message = `Unknown time zone "${shortened(zone.value, 60)}".`;
  return [suggesting('skuid/invalid-argument', zone.span, message, suggestZone(zone.value))];
}

/** Most often two arguments have changed places. */
function checkLiterals(call: Call, text: string): Finding[] {
  const declared = skuid.functions.get(call.name);
  return call.args.flatMap((argument, index) => {
    const parameter = declared && parameterAt(declared, index, call.args.length);
    const word = unwrapped(argument).kind === 'text' ? wordIn(argument, text) : undefined;
    if (!parameter || !word?.value) return [];
    const takesDate = parameter.types.every((type) => type === 'Date' || type === 'DateTime');
    // A browser reads dates in many forms, but none without a digit.
    const isNoDate = takesDate && !/\d/.test(word.value);
    const isNoAmount = parameter.name === 'amount' && isUnit(word.value);
    if (!isNoDate && !isNoAmount) return [];
    const message = `"${shortened(word.value, 40)}" cannot be the ${parameter.name}. Write ${signatureLabel(declared)}.`;
    return finding('skuid/invalid-argument', word.span, message);
  });
}

function checkTwin(call: Call): Finding[] {
  const twin = CONFIRMED_TWINS.get(call.name);
  if (!twin) return [];
  const message = `Skuid may have no ${call.name}. Its own pages use ${twin}.`;
  return [finding('skuid/unconfirmed-function', nameSpan(call), message, replaceWith(nameSpan(call), twin))];
}

/** Mustache changes such a formula's text before Skuid parses it, so nothing can be said of it. */
export function isTemplated(text: string): boolean {
  return TEMPLATE.test(text);
}

export function checkSkuidFormula({ tree, text, parsed }: Analysis): Finding[] {
  if (!parsed) return [];
  const calls = allNodes(tree).filter((node) => node.kind === 'call');
  const todays = calls.filter(({ name }) => name === 'TODAY');
  const parents = todays.length > 0 ? parentsIn(tree) : new Map<Node, Node>();
  return [
    ...todays.map((call) => checkToday(call, pathTo(call, parents))),
    ...calls.flatMap((call) =>
      [checkPattern, checkUnit, checkZone, checkLiterals, checkTwin].flatMap((check) => check(call, text)),
    ),
  ];
}
