import type { CsvTable } from '../base/csv';
import { InputError } from '../base/inputError';
import type { FormulaType } from '../formula/types';
import { apparentType, parseValue } from '../formula/valueText';
import { MONTH_NAMES, padded } from '../time/calendar';

/** A column that gives an input. */
export interface Column {
  name: string;
  type: FormulaType;
  holdsZone: boolean;
}

const LOCAL_DATE = /^(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)(?:,? +(.+))?$/;
const YEAR_FIRST_DATE = /^(\d{4})[/.-](\d\d?)[/.-](\d\d?)(?:,? +(.+))?$/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
const DAY_THEN_MONTH =
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ -]+(?<month>[a-z]{3,9})\.?[ ,-]+(?<year>\d{4}|\d\d)(?:,? +(?<time>.+))?$/i;
const MONTH_THEN_DAY =
  /^(?<month>[a-z]{3,9})\.?[ -]+(?<day>\d\d?)(?:st|nd|rd|th)?[ ,-]+(?<year>\d{4}|\d\d)(?:,? +(?<time>.+))?$/i;

const TWELVE_HOUR_TIME = /^(\d\d?)(:[\d:.]+)\s*([ap])\.?m\.?$/i;

/** A last separator with other than three digits after it can only mark decimals. */
const DECIMAL_MARK = /([.,])(\d{1,2}|\d{4,})\D*$/;
/** (12) or 12-. */
const ACCOUNTING_NEGATIVE = /^\((.*)\)$|^([^-]+)-$/;
const SPACING_AND_UNITS = /[\s'’%$€£¥]/g;
/** As the reports of an org with several currencies have it. */
const CURRENCY_CODE = /^(-?)[A-Z]{3} +(?=[-(\d])/;
/** How reports show a blank, and Excel's accounting format a zero. */
const DASH = /^[-–—]$/;
const ACCOUNTING_ZERO = /^[$€£¥]\s*-$/;
/** 1,234 or 1.234. */
const DECIMALS_OR_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
/** One comma with only digits after it, or points that can only group. */
const IN_DECIMAL_COMMA_STYLE = /^[^,]*,\d*(e[+-]?\d+)?$|^[^,]*\.\d{3}\.[^,]*$/i;

function twentyFourHours(time: string): string {
  const match = TWELVE_HOUR_TIME.exec(time);
  if (!match) return time;
  const [, written, rest, meridiem] = match;
  let hour = Number(written) % 12;
  if (meridiem.toLowerCase() === 'p') hour += 12;
  return padded(hour) + rest;
}

/** One date that can be read only one way settles the order for the file. */
function isDayFirst(cells: string[]): boolean | undefined {
  const dates = cells.map((cell) => LOCAL_DATE.exec(cell)).filter((match) => match !== null);
  const dayFirst = dates.some(([, first, separator]) => separator === '.' || Number(first) > 12);
  const monthFirst = dates.some(([, , , second]) => Number(second) > 12);
  if (dayFirst === monthFirst) return undefined;
  return dayFirst;
}

function hasDecimalComma(cells: string[], separator: string): boolean | undefined {
  const marks = cells.flatMap((cell) => DECIMAL_MARK.exec(cell)?.[1] ?? []);
  if (marks.length > 0) return marks[0] === ',';
  if (separator === ',') return false;
  return undefined;
}

function withDecimalPoint(number: string, commaIsDecimal: boolean | undefined): string {
  if (commaIsDecimal) return number.replaceAll('.', '').replace(',', '.');
  return number.replaceAll(',', '');
}

function isoDate(year: string, month: string, day: string, time?: string): string {
  const date = [year, month, day].map((part) => part.padStart(2, '0')).join('-');
  if (!time) return date;
  return `${date}T${twentyFourHours(time)}`;
}

function twoDigitYear(cell: string): InputError {
  return new InputError(`"${cell}" has a two-digit year. Save dates as yyyy-mm-dd.`);
}

/** `18 Mar 2026` or `March 18, 2026`, in English. */
function dateWithMonthName(cell: string): string | undefined {
  const bare = cell.replace(/[\u00a0\u202f]/g, ' ').replace(WEEKDAY, '');
  const parts = (DAY_THEN_MONTH.exec(bare) ?? MONTH_THEN_DAY.exec(bare))?.groups;
  if (!parts) return undefined;
  const month = MONTH_NAMES.findIndex((name) => name.toLowerCase().startsWith(parts.month.toLowerCase())) + 1;
  if (month === 0) return undefined;
  if (parts.year.length === 2) throw twoDigitYear(cell);
  return isoDate(parts.year, String(month), parts.day, parts.time);
}

/** Turns cells, as Excel writes them in any locale, into the values that `--set` takes. */
export class CellReader {
  private readonly dayFirst: boolean | undefined;
  private readonly decimalComma: boolean | undefined;

  constructor(table: CsvTable, typedColumns: Map<number, Column>) {
    const cellsOf = (...types: string[]): string[] =>
      [...typedColumns]
        .filter(([, { type }]) => types.includes(type))
        .flatMap(([column]) => table.rows.map(({ cells }) => (cells[column] ?? '').trim()));
    this.dayFirst = isDayFirst(cellsOf('Date', 'DateTime'));
    this.decimalComma = hasDecimalComma(cellsOf('Number'), table.separator);
  }

  /** Salesforce trims text as it loads it. Throws for a cell that is not of the column's type. */
  read(cell: string, { type }: Column): string {
    const written = this.plain(cell.trim(), type);
    parseValue(written, { name: 'The column', type, declared: type });
    return written;
  }

  private plain(cell: string, type: FormulaType): string {
    if (DASH.test(cell) && ['Number', 'Date', 'DateTime', 'Time'].includes(type)) return '';
    if (type === 'Date' || type === 'DateTime') return this.date(cell);
    if (type === 'Number') return this.number(cell);
    if (type === 'Time') return twentyFourHours(cell);
    return cell;
  }

  private date(cell: string): string {
    const yearFirst = YEAR_FIRST_DATE.exec(cell);
    if (yearFirst) return isoDate(yearFirst[1], yearFirst[2], yearFirst[3], yearFirst[4]);
    const match = LOCAL_DATE.exec(cell);
    if (!match) return dateWithMonthName(cell) ?? cell;
    const [, first, , second, year, time] = match;
    if (year.length === 2) throw twoDigitYear(cell);
    if (this.dayFirst === undefined && Number(first) !== Number(second)) {
      throw new InputError(`"${cell}" is ambiguous: the day could come first or second. Save dates as yyyy-mm-dd.`);
    }
    if (this.dayFirst) return isoDate(year, second, first, time);
    return isoDate(year, first, second, time);
  }

  private number(cell: string): string {
    if (ACCOUNTING_ZERO.test(cell)) return '0';
    const signed = cell
      .replace(CURRENCY_CODE, '$1')
      .replace(ACCOUNTING_NEGATIVE, '-$1$2')
      .replace('−', '-')
      .replace(SPACING_AND_UNITS, '');
    const isAmbiguous = DECIMALS_OR_THOUSANDS.test(signed);
    if (isAmbiguous && this.decimalComma === undefined) {
      throw new InputError(
        `"${cell}" is ambiguous: its separator could mark decimals or thousands. Save numbers without grouping, with a point.`,
      );
    }
    const commaIsDecimal = isAmbiguous ? this.decimalComma : IN_DECIMAL_COMMA_STYLE.test(signed);
    const plain = withDecimalPoint(signed, commaIsDecimal);
    // What is no number is reported as it was written.
    if (apparentType(plain) !== 'Number') return cell;
    return plain;
  }
}
