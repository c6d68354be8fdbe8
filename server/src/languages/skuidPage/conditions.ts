import { finding, replaceWith, suggesting, type Finding } from '../../base/finding';
import { nearMiss } from '../../base/nearMiss';
import type { Span } from '../../base/span';
import type { XmlElement, XmlValue } from '../../xml/element';
import type { Model, Page } from './page';
import { findKeyword, TIME_KEYWORDS, type TimeKeyword } from './timeKeywords';

/** The N of LAST_N_DAYS or N_DAYS_AGO. */
const COUNT_PLACEHOLDER = /_N_|^N_/;
const NAME_AND_COUNT = /^([A-Za-z][\w ]*)(?::(.*))?$/;
// On a field of unknown type, NEW is a status rather than a slip for NOW.
const SHORTEST_TELLING_SLIP = 7;

export function conditionsOf({ element }: Model): XmlElement[] {
  return (element.child('conditions')?.descendants() ?? []).filter(
    ({ name }) => name === 'condition' || name === 'subcondition',
  );
}

export interface ConditionValue extends XmlValue {
  /** The field is known to be a date or a datetime. */
  isOnDate: boolean;
}

/** The values of the models' conditions, but for those on fields that are known not to be dates. */
export function timeConditionValues(page: Page): ConditionValue[] {
  return page.ownModels.flatMap((model) =>
    conditionsOf(model).flatMap((condition) => {
      const value = condition.attribute('value');
      const isLiteral = ['fieldvalue', undefined].includes(condition.attribute('type')?.value);
      const type = page.scopeOf(model).resolve(condition.attribute('field')?.value ?? '').field?.type ?? 'Unknown';
      const isOnDate = type === 'Date' || type === 'DateTime';
      const mayBeDate = type === 'Unknown' && condition.attribute('enclosevalueinquotes')?.value !== 'true';
      const looksLikeKeyword = type === 'Unknown' && COUNT_PLACEHOLDER.test(value?.value ?? '');
      if (!value || !isLiteral || !(isOnDate || mayBeDate || looksLikeKeyword)) return [];
      return { ...value, isOnDate };
    }),
  );
}

function checkCount({ name, takesNumber }: TimeKeyword, count: string | undefined, at: Span): Finding[] {
  if (!takesNumber) {
    if (count === undefined) return [];
    return [finding('skuid/time-keyword', at, `${name} takes no number.`, replaceWith(at, name))];
  }
  if (/^\d+$/.test(count ?? '')) return [];
  const digits = /\d+/.exec(count ?? '')?.[0] ?? 1;
  const message = `${name} needs a positive whole number, as in ${name}:7.`;
  return [finding('skuid/time-keyword', at, message, replaceWith(at, `${name}:${digits}`))];
}

/** The keyword that was likely meant, with its number if it takes one. */
function suggestKeyword(spelled: string, count: string | undefined): string | undefined {
  const candidates = TIME_KEYWORDS.filter(({ takesNumber }) => count === undefined || takesNumber);
  const names = candidates.map(({ name }) => name);
  const meant = findKeyword(spelled.replace(/\d+/, 'N')) ?? findKeyword(nearMiss(spelled, names) ?? '');
  if (!meant?.takesNumber) return meant?.name;
  const inlineCount = /\d+/.exec(spelled)?.[0];
  return `${meant.name}:${count ?? inlineCount ?? 1}`;
}

export function checkTimeKeyword({ value, span, isOnDate }: ConditionValue): Finding[] {
  const [, name, count] = NAME_AND_COUNT.exec(value) ?? ([] as (string | undefined)[]);
  if (name === undefined || /^null$/i.test(name) || count?.includes('{{')) return [];
  const keyword = findKeyword(name);
  if (keyword) return checkCount(keyword, count, span);

  const spelled = name.trim().replaceAll(' ', '_');
  const meant = suggestKeyword(spelled, count);
  if (!isOnDate && (!meant || spelled.length < SHORTEST_TELLING_SLIP)) return [];
  return [suggesting('skuid/time-keyword', span, `Unknown time keyword ${name}.`, meant)];
}
