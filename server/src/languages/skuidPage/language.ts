import type { Finding } from '../../base/finding';
import { code, inert, table } from '../../base/markdown';
import { touches } from '../../base/span';
import { UNIT_WORDS } from '../../formula/skuid/dates';
import type { Call, Node } from '../../formula/syntax/tree';
import { gmtText } from '../../time/calendar';
import { localText } from '../../time/datePattern';
import { zoneIds } from '../../time/zoneNames';
import { escapeXml } from '../../xml/embedded';
import { dottedNameAt, namedAmong } from '../code/dottedName';
import type { Document } from '../document';
import { checkFormulas, isWorthChecking } from '../formula/check';
import { XML_COMMENT, type Hover, type Language, type Named } from '../language';
import { nameAt as nameOf, segmentsOf } from '../metadata/names/name';
import { PathReader } from '../metadata/names/paths';
import { wordAt, type Suggestion } from '../suggestion';
import { checkPage } from './checkPage';
import { checkResult } from './checkResult';
import { timeConditionValues, type ConditionValue } from './conditions';
import { modelArgument, unitArgument, zoneArgument } from './namingArguments';
import { isPageText } from './page';
import { pageOf } from './pageOf';
import { findKeyword, keywordRange, TIME_KEYWORDS } from './timeKeywords';

function conditionAt(document: Document, offset: number): ConditionValue | undefined {
  const page = pageOf(document);
  return page && timeConditionValues(page).find(({ span }) => touches(span, offset));
}

export function checkPageDocument(document: Document): Finding[] {
  const { findings, breakage } = document.source.xml;
  const page = pageOf(document);
  if (breakage || !page) return findings;
  const packs = (): Map<string, string[]> => document.environment.packs.componentsSeenFrom(document.project);
  const formulas = document.formulas.filter((formula) => isWorthChecking(document, formula));
  return [
    ...findings,
    ...checkFormulas(document),
    ...formulas.flatMap(checkResult),
    ...checkPage(page, document.text, formulas, packs),
  ];
}

function keywordHover(document: Document, offset: number): Hover | undefined {
  const condition = conditionAt(document, offset);
  const keyword = condition && findKeyword(condition.value.split(':')[0]);
  if (!condition || !keyword) return undefined;
  const { value, span } = condition;
  const zone = document.environment.likelyUserZone(document.home);
  const range = keywordRange(value, document.environment.now(), zone);
  if (!range && keyword.unit) return undefined;
  if (!range) return { markdown: `${code(value)} follows the org’s fiscal year, so its range is unknown here.`, span };
  const labels = keyword.unit ? ['From', 'Up to, not including'] : ['At'];
  const rows = labels.map((label, index) => [label, localText(range[index], zone), gmtText(range[index])]);
  const sections = [table([code(value), inert(zone.id), 'UTC'], rows)];
  if (keyword.unit === 'WEEK') sections.push('Assumed: weeks start on Sunday.');
  return { markdown: sections.join('\n\n'), span };
}

function complete(document: Document, offset: number): Suggestion[] | undefined {
  const condition = conditionAt(document, offset);
  if (condition) {
    return TIME_KEYWORDS.map(({ name, takesNumber }) => ({
      label: name,
      kind: 'value',
      span: condition.span,
      insert: takesNumber ? `${name}:\${1:7}` : name,
      isSnippet: takesNumber,
    }));
  }
  const { text } = document;
  const word = wordAt(text, offset, /\w/);
  if (!/model="$/i.test(text.slice(Math.max(0, word.start - 10), word.start))) return undefined;
  const models = pageOf(document)?.models;
  return models?.map(({ id }) => ({ label: id.value, kind: 'type', span: word, insert: escapeXml(id.value) }));
}

function argumentTexts(document: Document, call: Call, argument: Node): readonly string[] {
  if (argument === unitArgument(call)) return [...UNIT_WORDS];
  if (argument === zoneArgument(call)) return zoneIds();
  if (argument === modelArgument(call)) return pageOf(document)?.models.map(({ id }) => id.value) ?? [];
  return [];
}

/** A field's id in a model, a component or a condition, and a merge such as `{{Fee__c}}`. */
function nameAt(document: Document, offset: number): Named | undefined {
  const { text, objects } = document;
  const page = pageOf(document);
  const element = page?.root.elementAt(offset);
  if (!page || !element) return undefined;
  const at = wordAt(text, offset, /[\w$.]/);
  const before = text.slice(Math.max(0, at.start - 20), at.start);
  const segments = segmentsOf(text.slice(at.start, at.end), at.start);
  if (/\bsobject="$/.test(before)) return namedAmong([nameOf(segments[0], 'CustomObject')], offset);
  const objectOf = (model: string | undefined): string | undefined =>
    page.model(model)?.element.attribute('sobject')?.value;
  const paths = new PathReader(objects);
  if (segments[0].text === '$Model')
    return namedAmong(paths.fields(objectOf(segments[1]?.text), segments.slice(4)), offset);
  // A condition's `model` is where its value comes from, and its `field` is of the model around it.
  const isOwnField = element.name === 'condition' && /\sfield="$/.test(before);
  const isOfRow =
    /(\s(id|field|mergefield|orderbyclause)="|\{\{[{#^/]?)$/i.test(before) && !segments[0].text.startsWith('$');
  const isNested = /^(field|condition)$/.test(element.parent?.parent?.name ?? '');
  const object = isOfRow && !isNested ? objectOf(page.modelNameAt(isOwnField ? element.parent : element)) : undefined;
  return object ? namedAmong(paths.fields(object, segments), offset) : dottedNameAt(document, offset);
}

export const skuidPageLanguage: Language = {
  id: 'skuidPage',
  matches(file, { files }) {
    // A check of a folder does not come to files of no known kind, but one may be named or opened.
    const mayBePage = file.kind === 'xml' || file.kind === 'manifest' || (file.kind === 'other' && !file.component);
    const text = (mayBePage && files.tryRead(file.path)) || '';
    return /^\s*</.test(text) && isPageText(text);
  },
  isXml: true,
  comment: XML_COMMENT,
  formulas: (document) => pageOf(document)?.sites() ?? [],
  isCode: true,
  nameAt,
  check: checkPageDocument,
  hover: keywordHover,
  complete,
  argumentTexts,
  snippets: () => ['skuidPage'],
};
