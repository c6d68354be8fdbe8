import { code, inert, table } from '../../base/markdown';
import { touches } from '../../base/span';
import { formatPattern, localText, parsePattern } from '../../time/datePattern';
import { patternMoments } from '../../time/moments';
import { findZone, GMT, type Zone } from '../../time/zone';
import type { Document } from '../document';
import type { Hover, Language } from '../language';
import { checkApex } from './check';
import { timeCalls, type PatternCall } from './formatCalls';
import { nameInApexAt } from './names';

/** The zone to show a call in, and what was assumed to get it. */
function zoneOf({ environment, home }: Document, { zone }: PatternCall): { zone: Zone; assumed?: string } {
  if (zone === 'GMT') return { zone: GMT };
  if (typeof zone !== 'string') return { zone: findZone(zone.value) ?? GMT };
  return {
    zone: environment.likelyUserZone(home),
    assumed: zone === 'user' ? 'the running user' : 'the zone argument',
  };
}

function patternHover(document: Document, offset: number): Hover | undefined {
  const call = timeCalls(document.text)?.patterns.find(({ pattern }) => touches(pattern.span, offset));
  const pattern = call && parsePattern(call.pattern.value);
  if (!call || !pattern || pattern.fault) return undefined;
  const { zone, assumed } = zoneOf(document, call);
  const rows = patternMoments(zone, document.environment.now()).map(({ at, label }) => [
    label,
    code(formatPattern(pattern, at, zone) || ' '),
    localText(at, zone),
  ]);
  const sections = [table([inert(zone.id), 'Output', 'True local time'], rows)];
  if (assumed) sections.push(`Assumed: ${assumed} is in ${code(zone.id)}.`);
  return { markdown: sections.join('\n\n'), span: call.pattern.span };
}

/** Anonymous Apex and queries in files of their own, which are only searched. */
export const apexScriptLanguage: Language = {
  id: 'apexScript',
  matches: ({ path }) => /\.(apex|soql)$/.test(path),
  isCode: true,
  nameAt: (document, offset) => (document.path.endsWith('.apex') ? nameInApexAt(document, offset) : undefined),
};

export const apexLanguage: Language = {
  id: 'apex',
  matches: ({ kind }) => kind === 'apex',
  comment: ['//', ''],
  check: ({ text, environment }) => checkApex(text, environment.now()),
  isCode: true,
  nameAt: nameInApexAt,
  hover: patternHover,
  snippets: ({ path }) => (path.endsWith('.trigger') ? ['trigger'] : []),
};
