import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkDocument } from '../../server/src/features/check';
import { standardFields } from '../../server/src/metadata/standardFields';
import { STANDARD_OBJECTS } from '../../server/src/metadata/standardFieldTable';
import { formatPattern, parsePattern } from '../../server/src/time/datePattern';
import { requireZone } from '../../server/src/time/zone';
import { metasmith } from '../support/cli';
import { jsonLines, SHARED } from '../support/corpus';
import { projectWith } from '../support/documents';

/** As the suite prescribes: numbers within a relative 1e-12, dates by instant, and empty text equal to null. */
function agrees(answer, { type, value, error }) {
  if (error || answer.error !== undefined) return error === true && answer.error !== undefined;
  if ([value, answer.value].some((side) => side === null || side === '')) return (value ?? '') === (answer.value ?? '');
  if (type === 'Number') return Math.abs(Number(answer.value) - Number(value)) <= 1e-12 * Math.abs(Number(value));
  return /^Date/.test(type) ? Date.parse(answer.value) === Date.parse(value) : answer.value === value;
}

/** The formulas of the cases that `eval --batch` gets wrong. */
function missesIn(list, count, isRight = agrees) {
  const cases = jsonLines(list);
  const input = cases.map((testCase) => JSON.stringify({ ...testCase, expected: undefined })).join('\n');
  const answers = metasmith(['eval', '--batch'], { input })
    .stdout.trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  assert.equal(cases.length, count);
  assert.deepEqual(
    answers.map(({ id }) => id),
    cases.map(({ id }) => id),
  );
  return cases.filter(({ expected }, index) => !isRight(answers[index], expected)).map(({ formula }) => formula);
}

/** SOQL gives null for #Error! too, and reads a blank checkbox as false. */
function agreesWithOrg(answer, expected) {
  if (answer.error !== undefined && expected.orError) return true;
  return agrees(answer, expected.type === 'Checkbox' ? { ...expected, value: expected.value ?? false } : expected);
}

describe('the conformance cases', () => {
  it('of formulas all pass through eval --batch', () =>
    assert.deepEqual(missesIn('conformance/formulas.jsonl', 7302), []));

  it('of an org’s values pass, but for those that docs/formulas.md names', () => {
    const misses = missesIn('conformance/org-values.jsonl', 670, agreesWithOrg);
    const named = [/BR\(\)/, /^CASESAFEID/, /10 \^ 60/, /DATE\(1, 1, 1\)/, /DATE\(1582/];
    assert.deepEqual(
      misses.map((formula) => named.findIndex((pattern) => pattern.test(formula))),
      [0, 1, 2, 3, 4],
    );
  });

  it('of date patterns all pass', () => {
    const cases = jsonLines('conformance/date-patterns.jsonl');
    assert.equal(cases.length, 360);
    assert.deepEqual(
      cases.filter(
        ({ pattern, zone, at, expected }) =>
          formatPattern(parsePattern(pattern), Date.parse(at), requireZone(zone)) !== expected,
      ),
      [],
    );
  });
});

describe('the table of standard fields', () => {
  const real = JSON.parse(readFileSync(join(SHARED, 'conformance/standard-fields.json'), 'utf8'));
  const APEX_TYPES = {
    Text: /^(String|Id)$/,
    Picklist: /^String$/,
    MultiPicklist: /^String$/,
    Number: /^(Decimal|Double|Integer)$/,
    Checkbox: /^Boolean$/,
    Date: /^Date$/,
    DateTime: /^Datetime$/,
    Time: /^Time$/,
    Location: /^(Address|Location)$/,
    Unknown: /^String$/,
  };
  // These exist only in orgs that turn on record types, several currencies, or state and country picklists.
  const OPTIONAL = /^(RecordTypeId|CurrencyIsoCode|\w*(State|Country)Code)$/;
  const objects = Object.keys(STANDARD_OBJECTS).filter((object) => object in real);

  it('has only real fields, each with its real type', () => {
    const wrong = objects.flatMap((object) =>
      standardFields(object)
        .filter(({ name, type }) =>
          name in real[object] ? !APEX_TYPES[type].test(real[object][name]) : !OPTIONAL.test(name),
        )
        .map(({ name, type }) => `${object}.${name} is ${real[object][name]}, not ${type}`),
    );
    assert.ok(objects.length >= 25, String(objects.length));
    assert.deepEqual(wrong, []);
  });

  it('takes no real field for a slip', () => {
    const project = projectWith();
    const findings = Object.entries(real).flatMap(([object, fields]) =>
      Object.entries(fields).flatMap(([name, type]) => {
        const relationship = /^(Case|Lead)\.Owner$/.test(`${object}.${name}`) ? 'Owner:User' : name;
        const path = Object.values(APEX_TYPES).some((pattern) => pattern.test(type)) ? name : `${relationship}.Id`;
        return checkDocument(project.open('a.formula', `/* object: ${object} */ ISBLANK(${path})`).document).map(
          ({ message }) => message,
        );
      }),
    );
    assert.deepEqual(findings, []);
  });
});
