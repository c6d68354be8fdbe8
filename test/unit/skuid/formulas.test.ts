import assert from 'node:assert/strict';
import { applyEdits } from '../../../server/src/base/span';
import { analyse } from '../../../server/src/formula/analysis';
import { SCRATCH } from '../../../server/src/formula/host';
import { ListScope } from '../../../server/src/formula/scope';
import { skuid } from '../../../server/src/formula/skuid/dialect';
import { checkSkuidFormula } from '../../../server/src/languages/skuidPage/checkFormula';
import { keywordRange } from '../../../server/src/languages/skuidPage/timeKeywords';
import { requireZone } from '../../../server/src/time/zone';
import { evaluate } from '../../support/formulas';

const zone = 'America/New_York';
const now = Date.parse('2022-10-20T16:00-04:00');
const run = (formula, set = {}) => evaluate(formula, set, { dialect: skuid, zone, now });

describe('Skuid formulas', () => {
  it('store NOW in UTC, and render it in the user’s zone', () => {
    assert.deepEqual(run('NOW()'), {
      type: 'DateTime',
      value: '2022-10-20T20:00:00.000Z',
      rendered: '10/20/2022 4:00 pm',
    });
  });

  for (const [formula, expected] of [
    ['MIDNIGHT()', '2022-10-20T04:00:00.000Z'],
    ['MIDNIGHT("2022-03-13T20:00Z")', '2022-03-13T05:00:00.000Z'],
    ['MIDNIGHT("2022-11-06T20:00Z")', '2022-11-06T04:00:00.000Z'],
    ['MIDNIGHT(NOW(), "Asia/Tokyo")', '2022-10-20T15:00:00.000Z'],
    ['MIDNIGHT("2022-09-11T15:00Z", "America/Santiago")', '2022-09-11T04:00:00.000Z'],
    ['DATE_ADD("2022-03-12T17:00Z", 1, DAY)', '2022-03-13T16:00:00.000Z'],
    ['DATE_ADD("2022-03-12T17:00Z", 24, HOUR)', '2022-03-13T17:00:00.000Z'],
    ['DATE_ADD("2022-11-05T16:00Z", 1, "DAY")', '2022-11-06T17:00:00.000Z'],
    ['DATE_ADD("2022-01-31", 1, MONTH)', '2022-02-28'],
    ['DATE_DIFF("2022-10-20T10:00Z", NOW(), HOUR)', '10'],
    ['-(DATE_DIFF("2022-10-20T10:00Z", HOUR))', '10'],
    ['FORMAT_DATE("DD, MM d, yy (mm/dd/y)", NOW())', 'Thursday, October 20, 2022 (10/20/22)'],
    ['FORMAT_TIME("h:mm a", NOW())', '4:00 pm'],
    [
      'JOIN_TEXT(" ", DAY_NAME(NOW()), DAY_NAME_SHORT(NOW()), MONTH_NAME(NOW()), MONTH_NAME_SHORT(NOW()), AMPM(NOW()))',
      'Thursday Thu October Oct pm',
    ],
    [
      'HOUR(NOW()) + "/" + HOUR_UTC(NOW()) + "/" + YEAR("2023-01-01T02:00Z") + "/" + YEAR_UTC("2023-01-01T02:00Z")',
      '16/20/2022/2023',
    ],
    ['TIMESTAMP(NOW())', String(now)],
    ['{{a}} + {{{a}}} * 2 === 9 AND !({{a}} == "4") OR false', true],
    ['FORMAT_TIME("k kk K KK", "2022-10-20T04:05Z") + FORMAT_TIME(" k K", "2022-10-20T16:05Z")', '24 24 0 00 12 0'],
    [
      'CONTAINS_ANY("a b", "x", " ") && !CONTAINS_ANY("a", "x") && STARTS_WITH("ab", "a") && !ENDS_WITH("ab", "a")',
      true,
    ],
    ['CASE({{a}}, 1, "one")', null],
    ['IF({{$Model.M.data.0.F}} = "x", 2 ^ 3 ^ 2)', '512'],
  ]) {
    it(`${formula} is ${expected}`, () =>
      assert.equal(run(formula, { a: '3', '$Model.M.data.0.F': 'x' }).value, expected));
  }

  it('do not invent the phrase of DATE_DIFF with no unit', () => {
    for (const formula of ['DATE_DIFF(NOW())', 'DATE_DIFF("2022-01-01", NOW())'])
      assert.equal(run(formula).unknown, true);
  });

  it('give the same after the quick fix for TODAY', () => {
    const fixesOf = (formula) => {
      const analysis = analyse(formula, { dialect: skuid, host: SCRATCH, scope: new ListScope(), blanks: 'blank' });
      return checkSkuidFormula(analysis).flatMap(({ fixes }) => fixes.map(({ edits }) => applyEdits(formula, edits)));
    };
    for (const formula of [
      'TODAY()',
      '{{d}} == TODAY()',
      '(TODAY()) >= {{d}}',
      '"on " + TODAY()',
      'IF(true, TODAY(), {{d}}) == {{d}}',
      'DATE_ADD(TODAY(), 30, DAY)',
      'DATE_DIFF(TODAY(), {{d}}, HOUR)',
      'FORMAT_DATE("D M d", (TODAY()))',
      'TIMESTAMP(TODAY())',
    ]) {
      const [fixed] = fixesOf(formula);
      for (const inZone of [zone, 'Asia/Tokyo', 'Pacific/Honolulu']) {
        const valueOf = (text) => evaluate(text, { d: '2022-10-20' }, { dialect: skuid, zone: inZone, now }).value;
        assert.notEqual(valueOf(formula), undefined);
        assert.equal(valueOf(fixed), valueOf(formula), `${fixed} in ${inZone}`);
      }
    }
    assert.deepEqual(['TODAY() - {{d}}', 'TODAY() === {{d}}', 'DAY_UTC(TODAY())'].flatMap(fixesOf), []);
  });

  it('do not invent what a custom function gives', () => assert.equal(run('AGG__SUM("M", "F")').unknown, true));
});

describe('time keywords', () => {
  for (const [keyword, from, to] of [
    ['TODAY', '2022-10-20T04', '2022-10-21T04'],
    ['LAST_N_DAYS:7', '2022-10-13T04', '2022-10-21T04'],
    ['NEXT_N_WEEKS:3', '2022-10-23T04', '2022-11-13T05'],
    ['LAST_MONTH', '2022-09-01T04', '2022-10-01T04'],
    ['THIS_QUARTER', '2022-10-01T04', '2023-01-01T05'],
    ['N_YEARS_AGO:10', '2012-01-01T05', '2013-01-01T05'],
  ]) {
    it(`${keyword} runs from ${from} to ${to}`, () => {
      assert.deepEqual(
        keywordRange(keyword, now, requireZone(zone)),
        [from, to].map((hour) => Date.parse(`${hour}:00Z`)),
      );
    });
  }

  it('leave a fiscal period unknown', () =>
    assert.equal(keywordRange('THIS_FISCAL_YEAR', now, requireZone(zone)), undefined));
});
