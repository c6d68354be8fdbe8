/** The names of weekdays and months, in the languages of Salesforce's users. */
import { remember } from '../../base/collections';
import { dateMs, dateOf, DAY, MONTH_NAMES, WEEKDAY_NAMES, weekdayOf } from '../../time/calendar';

const LANGUAGES =
  'de fr es es-MX it pt pt-PT nl da sv nb fi is pl cs sk sl hr bs sr sr-Latn bg mk ru uk ro hu el tr et lv lt sq ca eu cy ga mt lb ' +
  'he ar hi bn ta te kn ml mr gu pa ur th vi id ms fil ja ko zh zh-TW ka hy sw af zu';
// English has more abbreviations than the locale data.
const MORE_WEEKDAYS = { tues: 2, weds: 3, thur: 4, thurs: 4, su: 0, mo: 1, tu: 2, we: 3, th: 4, fr: 5, sa: 6 };
const A_SUNDAY = dateMs(2023, 1, 1);

export const WORD = /\p{L}[\p{L}\p{M}]*(?:-\p{L}+)?/gu;

/** One word may name several, as "mar" does in Spanish. Weekdays count from 0, and months from 1. */
interface Meanings {
  weekdays: Set<number>;
  months: Set<number>;
}

type Vocabulary = Map<string, Meanings>;

const keyOf = (word: string): string =>
  word
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '');

function teach(vocabulary: Vocabulary, kind: keyof Meanings, index: number, name: string): void {
  // In "Thứ Hai" and "de març", the last word is the one that differs.
  const word = name.match(WORD)?.at(-1);
  if (!word || /\d/.test(name)) return;
  for (const key of [keyOf(word), keyOf(word).split('-')[0], keyOf(word).slice(0, 3)])
    remember(vocabulary, key, () => ({ weekdays: new Set<number>(), months: new Set<number>() }))[kind].add(index);
}

function english(): Vocabulary {
  const vocabulary: Vocabulary = new Map();
  WEEKDAY_NAMES.forEach((name, index) => teach(vocabulary, 'weekdays', index, name));
  MONTH_NAMES.forEach((name, index) => teach(vocabulary, 'months', index + 1, name));
  teach(vocabulary, 'months', 9, 'Sept');
  for (const [name, index] of Object.entries(MORE_WEEKDAYS)) teach(vocabulary, 'weekdays', index, name);
  return vocabulary;
}

function ofLanguage(language: string): Vocabulary {
  const vocabulary: Vocabulary = new Map();
  for (const length of ['long', 'short'] as const) {
    const formatOf = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
      new Intl.DateTimeFormat(language, { ...options, timeZone: 'UTC', calendar: 'gregory' });
    const weekday = formatOf({ weekday: length });
    const month = formatOf({ month: length });
    // Many languages inflect a month's name in a date.
    const inDate = formatOf({ day: 'numeric', month: length });
    WEEKDAY_NAMES.forEach((_, index) => teach(vocabulary, 'weekdays', index, weekday.format(A_SUNDAY + index * DAY)));
    MONTH_NAMES.forEach((_, index) => {
      const at = dateMs(2023, index + 1, 1);
      const inflected = inDate.formatToParts(at).find(({ type }) => type === 'month')?.value ?? '';
      for (const name of [month.format(at), inflected]) teach(vocabulary, 'months', index + 1, name);
    });
  }
  return vocabulary;
}

const ENGLISH = english();
const vocabularies = new Map<string, Vocabulary>();

/** That of the language which has the most of these words, since "Sa" is not the same day in all. */
export function vocabularyFor(words: string[]): Vocabulary {
  const keys = [...new Set(words.map(keyOf))];
  const countIn = (vocabulary: Vocabulary): number =>
    keys.filter((key) => vocabulary.has(key) || ENGLISH.has(key)).length;
  let best = ENGLISH;
  for (const language of LANGUAGES.split(' ')) {
    if (countIn(best) === keys.length) break;
    const vocabulary = remember(vocabularies, language, () => ofLanguage(language));
    if (countIn(vocabulary) > countIn(best)) best = vocabulary;
  }
  return new Map([...ENGLISH, ...best]);
}

export interface Translation {
  /** With its month in English, and no other word that was looked up. */
  text: string;
  weekday?: number;
  unread: string[];
}

const pick = (meanings: Set<number>, due: number): number => (meanings.has(due) ? due : [...meanings][0]);

/** Looks up the words that `counts` lets through. A word with several meanings gets the one that `truth` calls for. */
export function translate(
  text: string,
  vocabulary: Vocabulary,
  counts: (word: string) => boolean,
  truth: number,
): Translation {
  const result: Translation = { text, unread: [] };
  const words = [...text.matchAll(WORD)].filter(([word]) => counts(word));
  const meaningsOf = (word: string): Meanings | undefined => vocabulary.get(keyOf(word));
  const due = { weekday: weekdayOf(truth), month: dateOf(truth).month };
  const months = words.filter(([word]) => meaningsOf(word)?.months.size);
  const canBeMonth = /\d/.test(text);
  // "mar 3 mar": the weekday comes first.
  const month =
    months.findLast(([word]) => meaningsOf(word)?.weekdays.size === 0) ?? (canBeMonth ? months.at(-1) : undefined);
  for (const match of words.reverse()) {
    const [word] = match;
    const meanings = meaningsOf(word);
    let english = '';
    if (meanings && match === month) english = MONTH_NAMES[pick(meanings.months, due.month) - 1];
    else if (meanings?.weekdays.size && result.weekday === undefined)
      result.weekday = pick(meanings.weekdays, due.weekday);
    else result.unread.push(word);
    result.text = result.text.slice(0, match.index) + english + result.text.slice(match.index + word.length);
  }
  return result;
}
