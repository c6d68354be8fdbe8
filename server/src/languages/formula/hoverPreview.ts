// What a formula gives, for a hover. A hover is only some ten lines high, so what was assumed and the link come first.
import { drain } from '../../base/collections';
import { code, inert, table } from '../../base/markdown';
import { shortened } from '../../base/words';
import { isLiteral } from '../../formula/logic';
import { sourceOf } from '../../formula/syntax/source';
import { nodesAt, type Node } from '../../formula/syntax/tree';
import type { Frame } from '../../formula/values';
import { BRIEF, findExamples } from '../../preview/examples/index';
import { Previewer, resultText, type Result } from '../../preview/previewer';
import { computedSubjects } from '../../preview/subjects';
import { partResult } from '../../preview/trace';
import type { Example, Sample } from '../../protocol';
import { MINUTE } from '../../time/calendar';
import { briefMoments } from '../../time/moments';
import type { Zone } from '../../time/zone';
import type { Document, Formula } from '../document';

const MOST_ZONES = 3;
const MOST_EXAMPLES = 3;
const LONGEST_RESULT = 200;
const LONGEST_MESSAGE = 110;
const LONGEST_PART = 48;
/** In characters: about two lines. */
const ROOM_FOR_A_LIST = 150;

interface Preview {
  /** The frame that the part under the pointer is shown for, and how to say so. */
  frame: Frame;
  when: string;
  assumed: [name: string, meaning: string][];
  sections: string[];
}

function shown(result: Result): string {
  const text = resultText(result);
  return result.unknown ? inert(text) : code(shortened(text, LONGEST_RESULT));
}

/** As many of the items as there is room for, and at least one. */
function fitted(items: readonly string[]): string {
  let length = 0;
  const kept = items.filter((item, index) => {
    length += item.length;
    return index === 0 || length <= ROOM_FOR_A_LIST;
  });
  const list = kept.join(', ');
  return kept.length < items.length ? `${list} and ${items.length - kept.length} more` : list;
}

function verdictText({ verdict, reason }: Sample): string {
  if (verdict === 'wrong') return `**✗ wrong: ${inert(reason ?? '')}**`;
  return verdict === 'right' ? '✓ right' : '? unknown';
}

function samplesTable(previewer: Previewer, zone: Zone): string {
  const samples = briefMoments(zone, previewer.now).map(({ at, label }) => previewer.sample(zone, at, label));
  const header = [inert(zone.id), 'Output', 'True local time'];
  const cellsOf = (sample: Sample): string[] => [sample.label, shown(sample), sample.local];
  if (samples.every(({ verdict }) => verdict === 'unknown')) return table(header, samples.map(cellsOf));
  return table(
    [...header, ' '],
    samples.map((sample) => [...cellsOf(sample), verdictText(sample)]),
  );
}

function clockPreview(previewer: Previewer, zones: Zone[]): Preview {
  const { now } = previewer;
  return {
    frame: previewer.frame(zones[0], now - (now % MINUTE)),
    when: ' now',
    assumed: previewer.assumptions(zones.length === 1 ? zones[0] : undefined),
    sections: zones.map((zone) => samplesTable(previewer, zone)),
  };
}

function outcomeText(example: Example): string {
  const { ruling, error, unknown } = example;
  if (error !== undefined && !unknown) return `**${inert('#Error!')}** ${inert(error.replace(/\.$/, ''))}`;
  if (!ruling) return `**Result** ${shown(example)}`;
  if (!ruling.message) return `**${ruling.text}**`;
  return `**${ruling.text}:** *${inert(shortened(ruling.message.trim(), LONGEST_MESSAGE))}*`;
}

function exampleText(example: Example): string {
  const outcome = outcomeText(example);
  if (example.because.length === 0) return outcome;
  const joint = example.ruling?.message ? '  \n' : ' ';
  return `${outcome}${joint}with ${fitted(example.because.map(code))}${example.isVariation ? ' instead' : ''}`;
}

function examplesPreview(previewer: Previewer, zone: Zone): Preview {
  const found = drain(findExamples(previewer, zone, BRIEF));
  const errors = found.filter(({ kind }) => kind === 'error').slice(0, 1);
  const isCondition = found.some(({ kind }) => kind === 'fires' || kind === 'passes');
  const others = found.filter(({ kind }) => kind !== 'error' && !(isCondition && kind === 'branch'));
  const examples = [...errors, ...others].slice(0, MOST_EXAMPLES);
  const first = previewer.withOnly(examples[0].set);
  const sections = examples.map(exampleText);
  if (previewer.site.isInactive) sections.push('This rule is inactive.');
  return {
    frame: first.frame(zone, first.now),
    when: examples.length > 1 ? ' in the first example' : '',
    assumed: first.surroundings(zone),
    sections,
  };
}

/** Paragraphs of Markdown. `node` is the part under the pointer. */
export function previewParagraphs(document: Document, formula: Formula, node?: Node): string[] {
  const { environment, home } = document;
  const timed = new Previewer(
    formula.site,
    environment.circumstances(home, { set: computedSubjects(formula.analysis) }),
  );
  if (timed.fault) return [];
  const zones = environment.zonesFor(home, timed.ownZones).slice(0, MOST_ZONES);
  const isAboutClocks = timed.isAboutClocks(zones[0]);
  const previewer = isAboutClocks ? timed : timed.withOnly({});
  const preview = isAboutClocks ? clockPreview(previewer, zones) : examplesPreview(previewer, zones[0]);

  const head: string[] = [];
  const { tree, text } = previewer.program.analysis;
  const part = node && nodesAt(tree, node.start).findLast(({ start, end }) => start === node.start && end === node.end);
  if (part && part !== tree && !isLiteral(part)) {
    const value = shown(partResult(previewer, part, preview.frame));
    head.push(`${code(sourceOf(text, part, LONGEST_PART))} is ${value}${preview.when}`);
  }
  const link = environment.preferences.get().previewLink?.(document.path, formula.key);
  if (link) head.push(`[Open the preview](${link})`);
  const assumed = preview.assumed.map(([name, meaning]) => `${code(name)} = ${code(meaning)}`);
  const lines = [head.join(' · '), assumed.length > 0 && `Assumed: ${fitted(assumed)}`].filter(Boolean);
  return [lines.join('  \n'), ...preview.sections].filter(Boolean);
}
