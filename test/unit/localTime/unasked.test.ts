import assert from 'node:assert/strict';
import { applyEdits } from '../../../server/src/base/span';
import { checkDocument } from '../../../server/src/features/check';
import { offsetsOf, TYPICAL_ZONES } from '../../../server/src/localTime/likelyZones';
import { allZones, requireZone } from '../../../server/src/time/zone';
import { NOW, ruleTable } from '../../support/documents';
import { deployableXml, escaped, fieldFile, picklist, VISIT_PROJECT } from '../../support/metadata';
import { visitFormula } from '../../support/previews';
import { clockOf, isOpen } from '../../support/timeFormulas';

const FILES = {
  ...fieldFile('Visit__c.Clock__c', 'Time'),
  ...fieldFile('Visit__c.State__c', 'Picklist', undefined, picklist('HI', 'AZ', 'CO')),
};
const inZones = (...zones: string[]) => ({ 'metasmith.json': JSON.stringify({ version: 1, zones }) });
const field = (type: string, more = {}, name = 'Result__c') => ({
  files: { ...VISIT_PROJECT, ...FILES, ...more },
  path: `objects/Visit__c/fields/${name}.field-meta.xml`,
  wrap: (formula) => deployableXml(name, 'CustomField', `<formula>${escaped(formula)}</formula><type>${type}</type>`),
});

const MONTH = 'MONTH(DATEVALUE(Start__c))';
const BY_MONTHS = `IF(${MONTH} >= 4 && ${MONTH} <= 10, 6, 7) / 24`;
const HOUR = 'HOUR(TIMEVALUE(Start__c))';
const WALL_CLOCK = 'DATETIMEVALUE(TEXT(Day__c) & " " & LEFT(TEXT(Clock__c), 8))';
const [FIXED, WRONG] = ['info time/fixed-offset', 'warning time/wrong-time'];

function findingOf(formula: string, type = 'Text', files = {}) {
  const { project, path, audit } = visitFormula(formula, type, '', { ...FILES, ...files });
  const document = project.service.document(path);
  const [found] = checkDocument(document);
  const applyFix = (index: number) => {
    project.service.setBuffer(path, applyEdits(document.text, found.fixes[index].edits));
    return project.service.document(path).formulas[0].site.source.text;
  };
  return { ...found, applyFix, audit };
}

describe('the audit that nobody asked for', () => {
  ruleTable(field('Text'), {
    valid: [
      clockOf('Start__c + 5.5/24'),
      clockOf('Start__c + 9/24'),
      `${clockOf('Start__c + 8/24')} & " CST"`,
      `${clockOf('Start__c + 3/24')} & " MSK"`,
      clockOf('Start__c + UTC_Offset__c / 24'),
      clockOf('Start__c'),
      clockOf('Start__c + Fee__c / 24'),
      clockOf('Start__c + CASE(State__c, "HI", -10, "AZ", -7, 0) / 24'),
      clockOf('Start__c + CASE(Note__c, "Central", 5.5, "West", 4, 9) / 24'),
      `/* America/Phoenix */ ${clockOf('Start__c - 7/24')}`,
      `/* The deadline */ ${clockOf('Start__c + 2/24')}`,
      'Note__c & TEXT(NOW())',
    ],
    invalid: [
      [clockOf('Start__c - «7/24»'), FIXED],
      [clockOf('Start__c - «0.2083»'), FIXED],
      [`IF(Done__c, ${clockOf('Start__c + «(1/24)»')}, "")`, FIXED],
      [`${clockOf('Start__c - «4/24»')} & " EDT"`, 'warning time/fixed-offset'],
      [clockOf('Start__c - «3.5/24»'), 'warning time/fixed-offset'],
      [`/* America/Denver */ ${clockOf('Start__c - «7/24»')}`, 'warning time/fixed-offset'],
      [clockOf(`Start__c - «${BY_MONTHS}»`), WRONG],
      [clockOf('Start__c + «CASE(State__c, "CO", -7, "AZ", -7, 0) / 24»'), WRONG],
      ['TEXT(HOUR(TIMEVALUE(Start__c + «9/24»))) & ":" & TEXT(MINUTE(TIMEVALUE(Start__c)))', WRONG],
    ],
  });
  ruleTable(field('Number'), {
    valid: ['(NOW() - Start__c) * 24', 'MOD(Fee__c, 7)', HOUR, `MOD(${HOUR} + 9, 24)`],
    invalid: [
      [`${HOUR} - «6»`, WRONG],
      ['FLOOR(MOD(Start__c - ($System.OriginDateTime + «5/24»), 1) * 24)', FIXED],
    ],
  });
  ruleTable(field('Checkbox'), {
    valid: ['Start__c + 4/24 < NOW()', isOpen('Start__c + 8/24')],
    invalid: [[`«${HOUR}» >= 15 && ${HOUR} < 23`, 'info time/gmt-hours']],
  });
  ruleTable(field('Date'), {
    valid: ['DATEVALUE(Start__c)', 'DATEVALUE(Start__c + 30)'],
    invalid: [['DATEVALUE(Start__c + «9/24»)', 'warning time/user-zone', 'DATEVALUE(LEFT(TEXT(Start__c + 9/24), 10))']],
  });
  ruleTable(field('DateTime'), {
    valid: [
      'Start__c - 5/24',
      `Start__c - IF(${MONTH} > 3, 3, 2) / 24`,
      `${WALL_CLOCK} - 9/24`,
      'DATETIMEVALUE(Day__c) + 9/24',
      'Start__c + IF(Done__c, 2, 4) / 24',
    ],
    invalid: [
      [`${WALL_CLOCK} + «7/24»`, FIXED],
      [`Start__c - «${BY_MONTHS}»`, WRONG],
    ],
  });
  ruleTable(
    {
      files: VISIT_PROJECT,
      path: 'objects/Visit__c/validationRules/Early.validationRule-meta.xml',
      wrap: (formula) =>
        deployableXml('Early', 'ValidationRule', `<errorConditionFormula>${escaped(formula)}</errorConditionFormula>`),
    },
    {
      valid: [
        `IF(Start__c >= DATETIMEVALUE(DATE(2026, 3, 29)) + 1/24 && Start__c < DATETIMEVALUE(DATE(2026, 10, 25)) + 1/24,
          ${HOUR} >= 8 && ${HOUR} < 16, ${HOUR} >= 9 && ${HOUR} < 17)`,
      ],
      invalid: [['AND(ISCHANGED(Start__c), $Profile.Name <> "Admin", HOUR(TIMEVALUE(Start__c - «5/24»)) < 8)', FIXED]],
    },
  );
  ruleTable(field('Date', {}, 'Due__c'), { valid: ['DATEVALUE(Start__c + 4/24)'] });

  describe('in the project’s zones', () => {
    ruleTable(field('Text', inZones('America/Phoenix', 'Europe/London')), {
      valid: [clockOf('Start__c - 7/24'), `${clockOf('Start__c')} & " UTC"`],
      invalid: [[`«${clockOf('Start__c')}»`, 'info time/gmt-hours']],
    });
    ruleTable(field('Checkbox', inZones('America/Denver')), {
      invalid: [
        ['HOUR(TIMEVALUE(Start__c - «7/24»)) >= 9', 'warning time/fixed-offset'],
        [`«${HOUR}» >= 15`, 'warning time/gmt-hours'],
      ],
    });
    ruleTable(field('Checkbox', inZones('Asia/Tokyo')), { valid: [`${HOUR} >= 15`] });
  });

  it('gives a date, what shows then and what should', () => {
    assert.equal(
      findingOf(clockOf(`Start__c - ${BY_MONTHS}`)).message,
      'No time zone follows this rule. ' +
        'In America/Denver, for 03/08/2026 9:05 AM MDT, it gives "08:05", and should give "09:05": 1 hour early.',
    );
  });

  for (const [formula, type, zone, layout] of [
    [`"At " & ${clockOf('Start__c - 7/24')}`, 'Text', 'America/Denver', /^"At " & MID\(TEXT\(Start__c \+ .*, 12, 5\)$/],
    [
      `IF(${MONTH} > 3, ${clockOf('Start__c + 2/24')}, ${clockOf('Start__c + 1/24')})`,
      'Text',
      'Europe/Paris',
      /^IF\(MONTH/,
    ],
    [isOpen('Start__c + 10/24'), 'Checkbox', 'Australia/Sydney', /^AND\(HOUR.* < 17\)$/],
    [`${WALL_CLOCK} + 5/24`, 'DateTime', 'America/New_York', /^DATETIMEVALUE\(TEXT\(Day__c\)/],
    ['DATEVALUE(Start__c - 8/24)', 'Date', 'America/Los_Angeles', /^DATEVALUE\(LEFT\(TEXT\(Start__c \+ /],
  ] as const) {
    it(`mends ${formula.slice(0, 60)} for years to come`, () => {
      const { applyFix, audit } = findingOf(formula, type, inZones(zone));
      assert.match(applyFix(0), layout);
      assert.equal(audit(zone, { from: 2026, to: 2028 }).verdict, 'right');
    });
  }

  it('offers the zone of either season for a fixed offset', () => {
    assert.deepEqual(
      findingOf(clockOf('Start__c + 2/24')).fixes.map(({ title }) => title),
      ['Use the offset of Europe/Paris', 'Use the offset of Europe/Athens'],
    );
  });

  it('offers no fix that would not deploy', () => {
    const { rule, fixes } = findingOf(Array(20).fill(clockOf('Start__c - 7/24')).join(' & " " & '));
    assert.deepEqual([rule, fixes], ['time/fixed-offset', []]);
  });

  it('knows a zone for every pair of offsets in which people live', () => {
    const known = new Set(TYPICAL_ZONES.map((id) => String(offsetsOf(requireZone(id), NOW))));
    const others = allZones().filter((zone) => !known.has(String(offsetsOf(zone, NOW))));
    assert.deepEqual(
      others.map(({ id }) => id).filter((id) => !id.startsWith('Antarctica/')),
      [],
    );
  });
});
