import { sameName } from '../base/words';
import { divide, fromDouble } from '../formula/numbers';
import type { FormulaType } from '../formula/types';
import type { Value } from '../formula/values';
import type { ReadingTime } from '../localTime/names';
import { hourOf, minuteOf, minuteText, padded, startOfDay, timeOfDay, seasonDays } from '../time/calendar';
import type { Zone } from '../time/zone';

/** What a sample is: a moment in a zone, seen from now. */
export interface Moment {
  zone: Zone;
  at: number;
  now: number;
}

/** What a role needs to know of its input. */
export interface RoleSubject {
  type: FormulaType;
  /** Minutes in one unit of an offset. */
  offsetUnit: number;
  /** The texts that the formula compares the input with. */
  comparedWith: string[];
}

export interface Role {
  id: string;
  label: string;
  types: FormulaType[];
  isOffset?: boolean;
  /** For an offset or an abbreviation. */
  readAt?: ReadingTime;
  reader(subject: RoleSubject): (moment: Moment) => Value;
}

function seasonal({ zone, now }: Moment, pick: (january: number, july: number) => boolean): number {
  const [january, july] = seasonDays(now);
  return pick(zone.offsetAt(january), zone.offsetAt(july)) ? january : july;
}

const READ_AT: [id: ReadingTime, words: string, instant: (moment: Moment) => number][] = [
  ['stamped', 'at the sample datetime (stamped)', ({ at }) => at],
  ['current', 'now (current)', ({ now }) => now],
  ['standard', 'in standard time', (moment) => seasonal(moment, (january, july) => january <= july)],
  ['daylight', 'in daylight time', (moment) => seasonal(moment, (january, july) => january > july)],
];

function offsetReader(instant: (moment: Moment) => number, sign: 1 | -1): Role['reader'] {
  return ({ offsetUnit }) => {
    const values = new Map<number, Value>();
    return (moment) => {
      const minutes = moment.zone.offsetAt(instant(moment));
      if (!values.has(minutes)) values.set(minutes, divide(fromDouble(sign * minutes + 0), offsetUnit));
      return values.get(minutes) ?? null;
    };
  };
}

/** A formula may know zones by its own names, such as "PST" or "Pacific". */
function zoneName(moment: Moment, comparedWith: string[]): string {
  const { zone } = moment;
  if (comparedWith.length === 0 || comparedWith.includes(zone.id)) return zone.id;
  const standard = seasonal(moment, (january, july) => january <= july);
  const short = zone.nameAt(standard);
  const long = zone.nameAt(standard, 'long');
  const names = [
    short,
    short.replace('ST', 'T'),
    long,
    long.replace(' Standard', ''),
    long.replace(/( Standard)? Time$/, ''),
  ];
  return comparedWith.find((text) => text.includes(zone.id) || names.some((name) => sameName(name, text))) ?? zone.id;
}

function sampleReader({ type }: RoleSubject): (moment: Moment) => Value {
  if (type === 'Date') return ({ zone, at }) => ({ kind: type, ms: startOfDay(zone.wallClock(at)) });
  if (type === 'Time') return ({ zone, at }) => ({ kind: type, ms: timeOfDay(zone.wallClock(at)) });
  return ({ at }) => ({ kind: 'DateTime', ms: at });
}

export const SAMPLE_ROLE: Role = {
  id: 'sample',
  label: 'the sample datetime',
  types: ['DateTime', 'Date', 'Time'],
  reader: sampleReader,
};

/** `BoundFormula` finds the value, by running the formula. */
export const PLACE_ROLE: Role = {
  id: 'place',
  label: 'the value for the zone',
  types: ['Text', 'Picklist', 'Checkbox'],
  reader: () => () => null,
};

function clockPart(part: string, types: FormulaType[], read: (wallClock: number) => number | string): Role {
  const reader: Role['reader'] =
    ({ type }) =>
    ({ zone, at }) => {
      const value = read(zone.wallClock(at));
      return type === 'Text' && typeof value === 'number' ? padded(value) : value;
    };
  return { id: `sample-${part}`, label: `the sample’s local ${part}`, types, reader };
}

/** What an input can stand for, besides a constant. */
export const ROLES: Role[] = [
  SAMPLE_ROLE,
  clockPart('hour', ['Number', 'Text'], hourOf),
  clockPart('minute', ['Number', 'Text'], minuteOf),
  clockPart('clock', ['Text'], minuteText),
  PLACE_ROLE,
  ...READ_AT.flatMap(([id, words, instant]): Role[] => [
    {
      id: `${id}-offset`,
      label: `the UTC offset ${words}`,
      types: ['Number'],
      isOffset: true,
      readAt: id,
      reader: offsetReader(instant, 1),
    },
    {
      id: `${id}-behind`,
      label: `how far the zone is behind GMT ${words}`,
      types: ['Number'],
      isOffset: true,
      readAt: id,
      reader: offsetReader(instant, -1),
    },
    {
      id: `${id}-abbreviation`,
      label: `the zone’s abbreviation ${words}`,
      types: ['Text', 'Picklist'],
      readAt: id,
      reader: () => (moment) => moment.zone.nameAt(instant(moment)),
    },
  ]),
  {
    id: 'zone-id',
    label: 'the zone’s name',
    types: ['Text', 'Picklist'],
    reader:
      ({ comparedWith }) =>
      (moment) =>
        zoneName(moment, comparedWith),
  },
];

export function findRole(id: string): Role | undefined {
  return ROLES.find((role) => role.id === id);
}
