import type { Input } from '../formula/compiler';
import { isOpen, type FormulaType } from '../formula/types';
import { HOURS_PER_DAY, MINUTES_PER_DAY, type Usage } from '../formula/usage';
import {
  isOfLocalTimeApp,
  namesDuration,
  namesHoursBehind,
  namesOffset,
  namesZone,
  readingTime,
  wordsOf,
} from '../localTime/names';
import { dateText, DAY, HOUR, isoText, startOfDay } from '../time/calendar';
import { ordinaryTexts } from './ordinary';

const TYPES_BY_NAME: [RegExp, FormulaType][] = [
  [/ offset /, 'Number'],
  [/ (timezone|zone) /, 'Text'],
  [/ (date ?time|timestamp)|( at| time| start| end|^ (created|last modified) date) $/, 'DateTime'],
  [/ date /, 'Date'],
  [/^ (is|has) /, 'Checkbox'],
];

const MINUTES_WORD = / min(ute)?s? /;
const ZONE_NAME_WORD = / (timezone|zone|tz|abbr\w*) /;
const ZONE_ID_WORD = / (iana|sfdc|sid|id) /;
const DAYLIGHT_ABBREVIATION = /^[A-Z]{1,2}DT$|^(BST|CEST)$/;

/** The type of an input that the project does not define, from how it is used and named. */
export function guessType(input: Input, usage: Usage): FormulaType {
  if (!isOpen(input.type)) return input.type;
  const fits = (type: FormulaType): boolean => usage.types.length === 0 || usage.types.includes(type);
  if (input.field?.declared === 'String') return 'Text';
  if (usage.isShifted && fits('DateTime')) return 'DateTime';
  const named = TYPES_BY_NAME.find(
    ([pattern, type]) => pattern.test(wordsOf(input.priorOf ?? input.name)) && fits(type),
  )?.[1];
  return named ?? usage.types.at(0) ?? 'Text';
}

export function guessOffsetUnit(input: Input, usage: Usage): number {
  if (usage.divisors.has(MINUTES_PER_DAY)) return 1;
  if (usage.divisors.has(HOURS_PER_DAY)) return 60;
  return MINUTES_WORD.test(wordsOf(input.name)) ? 1 : 60;
}

/** The role of an input that is not a datetime, if it has to do with the zone. */
export function guessZoneRole(
  input: Input,
  type: FormulaType,
  usage: Usage,
  dateTimePath: string | undefined,
): string | undefined {
  const { name } = input;
  const words = wordsOf(name);
  const when = readingTime(name, dateTimePath);
  if (type === 'Number') {
    const isHoursOrMinutes = usage.divisors.has(HOURS_PER_DAY) || usage.divisors.has(MINUTES_PER_DAY);
    const isOffset =
      namesOffset(name) ||
      (isHoursOrMinutes &&
        (namesZone(name) || namesHoursBehind(name) || (words.includes('offset') && !namesDuration(name))));
    if (!isOffset) return undefined;
    return `${when}-offset`;
  }
  if ((type !== 'Text' && type !== 'Picklist') || !ZONE_NAME_WORD.test(words)) return undefined;
  if (usage.comparedWith.some((text) => DAYLIGHT_ABBREVIATION.test(text))) return `${when}-abbreviation`;
  const isId =
    type === 'Picklist' || usage.comparedWith.length > 0 || usage.types[0] === 'Picklist' || ZONE_ID_WORD.test(words);
  return isId ? 'zone-id' : `${when}-abbreviation`;
}

/** Whether an offset counts hours behind GMT: `x - Hours__c / 24`, where `x` is no local time. */
export function countsBehind(input: Input, usage: Usage, isReverse: boolean): boolean {
  if (isOfLocalTimeApp(input.name)) return false;
  return namesHoursBehind(input.name) || usage.isSubtracted !== isReverse;
}

/** The role of an input that gives a part of a local date and clock, in a formula that makes a DateTime of them. */
export function guessClockRole({ name }: Input, type: FormulaType): string | undefined {
  const words = wordsOf(name);
  if (type === 'Date' || type === 'Time') return 'sample';
  if ((type !== 'Text' && type !== 'Number') || ZONE_NAME_WORD.test(words)) return undefined;
  const part = / (hour|minute) /.exec(words)?.[1];
  if (part) return `sample-${part}`;
  return type === 'Text' && / (time|clock) /.test(words) ? 'sample-clock' : undefined;
}

const NUMBERS = ['120', '8', '15', '3', '42', '60'];
const TIMES = ['09:30', '16:45'];
const LOCATIONS = ['37.79,-122.40', '34.05,-118.24'];
const ENDS_IN_SMALL_NUMBER = / (month|day|latitude|longitude) $/;

function plausibleText(input: Input, usage: Usage): string {
  const { field } = input;
  if (usage.isReadAsNumber) return NUMBERS[0];
  if (field?.relationship || field?.declared === 'Id') return ordinaryTexts(input)[0];
  return usage.comparedWith.at(0) ?? field?.picklistValues?.at(0) ?? ordinaryTexts(input)[0];
}

function plausibleNumber({ name, field }: Input, index: number, now: number): string {
  const words = wordsOf(name);
  if (words.endsWith(' year ')) return dateText(now).slice(0, 'yyyy'.length);
  if (ENDS_IN_SMALL_NUMBER.test(words)) return '8';
  if (field?.declared === 'Percent') return '25';
  return NUMBERS[index % NUMBERS.length];
}

/** A value that a record might hold. `index` counts the inputs of that type, so that they differ. */
export function plausibleValue(input: Input, type: FormulaType, usage: Usage, index: number, now: number): string {
  switch (type) {
    case 'Number':
      return plausibleNumber(input, index, now);
    case 'Checkbox':
      return 'true';
    case 'Date':
      return dateText(now + (index - 1) * 14 * DAY);
    case 'DateTime':
      return isoText(startOfDay(now) + (9 + index) * HOUR);
    case 'Time':
      return TIMES[index % TIMES.length];
    case 'Location':
      return LOCATIONS[index % LOCATIONS.length];
    default:
      return plausibleText(input, usage);
  }
}
