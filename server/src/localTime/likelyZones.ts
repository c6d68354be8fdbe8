/** Which zones a formula may be meant for, going by its offsets. */
import { seasonDays } from '../time/calendar';
import { findZone, type Zone } from '../time/zone';
import { namesOf, zoneIds } from '../time/zoneNames';

/** One zone for each way that clocks run, the better-known first. */
export const TYPICAL_ZONES = [
  'America/New_York America/Chicago America/Denver America/Los_Angeles Europe/Paris Europe/London Europe/Athens',
  'Australia/Sydney Australia/Adelaide Pacific/Auckland Asia/Jerusalem America/Halifax America/Anchorage America/St_Johns',
  'America/Santiago Africa/Cairo Asia/Beirut Europe/Chisinau America/Havana Atlantic/Azores America/Adak America/Nuuk',
  'America/Miquelon Australia/Lord_Howe Pacific/Chatham Pacific/Norfolk Pacific/Easter',
  'Pacific/Pago_Pago Pacific/Honolulu Pacific/Marquesas Pacific/Gambier Pacific/Pitcairn America/Phoenix America/Mexico_City',
  'America/Bogota America/Puerto_Rico America/Sao_Paulo America/Noronha Atlantic/Cape_Verde Atlantic/Reykjavik Africa/Lagos',
  'Africa/Johannesburg Europe/Istanbul Asia/Tehran Asia/Dubai Asia/Kabul Asia/Karachi Asia/Kolkata Asia/Kathmandu Asia/Dhaka',
  'Asia/Yangon Asia/Bangkok Asia/Singapore Australia/Eucla Asia/Tokyo Australia/Darwin Australia/Brisbane Pacific/Noumea',
  'Pacific/Fiji Pacific/Tongatapu Pacific/Kiritimati',
].flatMap((line) => line.split(' '));

const LITTLE_KNOWN = /Beirut|Chisinau|Havana|Azores|Adak|Nuuk|Miquelon|Norfolk|Easter|Pitcairn|Gambier|Noronha|Verde/;

/** Whether it makes a good example. */
export const isWellKnown = ({ id }: Zone): boolean => !LITTLE_KNOWN.test(id);

/** Standard time, and then daylight time if the zone has it. */
export function offsetsOf(zone: Zone, now: number): number[] {
  const offsets = seasonDays(now).map((day) => zone.offsetAt(day));
  return [...new Set(offsets)].sort((a, b) => a - b);
}

/** The zones that have all of these offsets, the better-known first. An abbreviation among `words` narrows them down. */
export function zonesWith(offsets: number[], now: number, words: string[] = []): Zone[] {
  // Working out a zone's year is the costly part.
  const isNear = (id: string): boolean => Math.abs(offsets[0] - (namesOf(id)?.offset ?? offsets[0])) <= 60;
  const among = (ids: string[]): Zone[] =>
    [...new Set(ids)]
      .filter(isNear)
      .flatMap((id) => findZone(id) ?? [])
      .filter((zone) => offsets.every((offset) => offsetsOf(zone, now).includes(offset)));
  const isNamed = (id: string): boolean => namesOf(id)?.short.some((name) => words.includes(name)) ?? false;
  const named = words.length > 0 ? among([...TYPICAL_ZONES, ...zoneIds()].filter(isNamed)) : [];
  // A zone without daylight saving has a name for it all the same.
  const using = named.filter((zone) => seasonDays(now).some((day) => words.includes(zone.nameAt(day))));
  return using.length > 0 ? using : among(TYPICAL_ZONES);
}
