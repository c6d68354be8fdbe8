import assert from 'node:assert/strict';
import { formatPattern, parsePattern } from '../../../server/src/time/datePattern';
import { requireZone } from '../../../server/src/time/zone';

const EVERY_LETTER =
  "G y yy yyy yyyyy Y YY M MM MMM MMMM L LLL w ww W D DDD d dd F E EEEE u a H HH k K h hh m mm s ss S SSS z zzzz Z X XX XXX 'o''clock'";

describe('a date pattern with every letter', () => {
  // The expected texts are what Java 17 prints.
  for (const [zone, at, expected] of [
    [
      'America/St_Johns',
      '2027-01-01T03:29:59.007Z',
      "AD 2026 26 2026 02026 2027 27 12 12 Dec December 12 Dec 1 01 5 365 365 31 31 5 Thu Thursday 4 PM 23 23 23 11 11 11 59 59 59 59 7 007 NST Newfoundland Standard Time -0330 -03 -0330 -03:30 o'clock",
    ],
    [
      'Europe/London',
      '2024-06-30T23:00:00.120Z',
      "AD 2024 24 2024 02024 2024 24 7 07 Jul July 7 Jul 27 27 1 183 183 1 01 1 Mon Monday 1 AM 0 00 24 0 12 12 0 00 0 00 120 120 BST British Summer Time +0100 +01 +0100 +01:00 o'clock",
    ],
    [
      'GMT',
      '2024-12-29T12:05:09Z',
      "AD 2024 24 2024 02024 2025 25 12 12 Dec December 12 Dec 1 01 5 364 364 29 29 5 Sun Sunday 7 PM 12 12 12 0 12 12 5 05 9 09 0 000 GMT Greenwich Mean Time +0000 Z Z Z o'clock",
    ],
  ]) {
    it(`prints as Java does in ${zone}`, () =>
      assert.equal(formatPattern(parsePattern(EVERY_LETTER), Date.parse(at), requireZone(zone)), expected));
  }
});
