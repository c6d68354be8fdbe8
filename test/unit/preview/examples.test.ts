import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { drain } from '../../../server/src/base/collections';
import { hoverAt } from '../../../server/src/features/hover';
import { previewerFor } from '../../../server/src/features/previewing';
import { findExamples } from '../../../server/src/preview/examples/index';
import { sampleText } from '../../../server/src/preview/previewer';
import { projectWith, serviceAt } from '../../support/documents';
import { formulaOf, seeded } from '../../support/formulas';
import { escaped, fieldFile, fieldXml, VISIT_PROJECT, xml } from '../../support/metadata';
import { visitFormula } from '../../support/previews';
import { RULE_PATH, ruleXml, visitRule } from '../../support/rules';

/** The examples, each of which must give the same when its inputs are set. */
function examplesOf({ project: { service }, path }, options = {}) {
  const { samples } = service.previewExamples({ path }, options);
  for (const { name, set, value, error } of samples) {
    const [again] = service.previewSamples({ path }, { set, at: [samples[0].at] }).samples;
    assert.deepEqual({ value: again.value, error: again.error }, { value, error }, name);
  }
  return samples;
}

const told = (examples) => examples.map((one) => `${one.name} → ${one.error ?? one.value}: ${one.because.join(', ')}`);

describe('examples of a rule', () => {
  it('are a blocked record, and the same record with the missing field filled in', () => {
    const rule = visitRule('ISPICKVAL(Stage__c, "Closed") && ISBLANK(Note__c) && $Profile.Name <> "Admin"');
    const examples = examplesOf(rule);
    assert.deepEqual(told(examples), [
      'Blocks the save → true: Stage__c = "Closed", Note__c blank, $Profile.Name = "Standard User"',
      'Saves → false: Note__c = "Agreed by phone"',
    ]);
    assert.deepEqual(examples.map(sampleText), ['Blocks the save: Not so.', 'Saves']);
  });

  it('show both sides of a boundary, and a blank that gets through', () => {
    assert.deepEqual(told(examplesOf(visitRule('Day__c < TODAY() - 30'))), [
      'Blocks the save → true: Day__c = 2025-12-09',
      'Saves → false: Day__c = 2025-12-23',
      'On the boundary of Day__c < TODAY() - 30 → false: Day__c = 2025-12-16',
      'Across the boundary of Day__c < TODAY() - 30 → true: Day__c = 2025-12-15',
      'With Day__c blank → false: Day__c blank',
    ]);
  });

  it('tell a change by its old and new value', () => {
    const rule = visitRule('ISCHANGED(Stage__c) && ISPICKVAL(PRIORVALUE(Stage__c), "Closed")');
    assert.equal(told(examplesOf(rule))[0], 'Blocks the save → true: Stage__c changed from "Closed" to "Planned"');
  });

  const LABEL = fieldFile('Visit__c.Label__c', 'Text', 'IF(Done__c && Fee__c < 3 && ISBLANK(Day__c), "Odd", "") & "!"');
  for (const formula of [
    'ISNEW() && Fee__c > 1000 && Fee__c < 1002',
    'ISCLONE() && NOT(ISBLANK(Note__c))',
    'PRIORVALUE(Fee__c) > Fee__c * 3',
    'Rate__c > 0.955 && Rate__c < 0.96',
    'Double_Fee__c + Site__r.Half_Size__c = 1000',
    'NOT(REGEX(Note__c, "[A-Z]{2}\\\\d{2}-(x|y)+"))',
    'NOT(ISBLANK(Note__c)) && (LEN(Note__c) <> 9 || !ISNUMBER(Note__c))',
    'CONTAINS(Note__c, "red") && CONTAINS(Note__c, "@x.org") && NOT(BEGINS(Note__c, "red"))',
    'CONTAINS("AL:AK:AZ", Note__c) && LEN(Note__c) = 2',
    'INCLUDES(Tools__c, "Ladder") && INCLUDES(Tools__c, "Drill")',
    'CASE(MOD(Day__c - DATE(1900, 1, 7), 7), 0, 1, 6, 1, 0) = 1',
    'YEAR(Day__c) = 2019 && MONTH(Day__c) = 7',
    'HOUR(TIMEVALUE(Start__c)) < 6 && Start__c > NOW()',
    'CASE(Stage__c, "Planned", 1, "On Site", 2, 3) < CASE(PRIORVALUE(Stage__c), "Planned", 1, "On Site", 2, 3)',
    'IF(Done__c, 1, 0) + IF(ISBLANK(Note__c), 1, 0) + IF(ISBLANK(Day__c), 1, 0) > 2',
    'IF(Done__c && ISBLANK(Note__c) && Fee__c < 0, "a", "b") = "a"',
    'CONTAINS(Label__c, "Odd")',
    'IF((Note__c <> null && Name = null) || (Note__c = null && Name <> null) || (Note__c <> null && Name <> null), false, true)',
    'DISTANCE(Spot__c, GEOLOCATION(37.79, -122.4), "km") > 100',
    'VLOOKUP($ObjectType.Site__c.Fields.Size__c, $ObjectType.Site__c.Fields.Name, Name) > 500',
    'VALUE(LEFT(Note__c, 2)) > 50',
    // Fields that the project does not define.
    'pkg__End_Date__c < pkg__Begin__c',
    'TEXT(pkg__Kind__c) = "1" && pkg__On__c = true && ISBLANK(pkg__Why__c)',
    'ISCHANGED(pkg__Sum__c) && PRIORVALUE(pkg__Sum__c) > 5000',
  ]) {
    it(`are found both ways for ${formula.slice(0, 90)}`, () => {
      const examples = examplesOf(visitRule(formula, LABEL));
      assert.deepEqual(
        examples.slice(0, 2).map(({ value }) => value),
        [true, false],
      );
    });
  }

  it('never hold what no save can: an old value of a new record, or a field behind an empty lookup', () => {
    for (const formula of ['ISNEW() && PRIORVALUE(Fee__c) <> Fee__c', 'ISBLANK(Site__c) && Site__r.Size__c > 1']) {
      const { project, path } = visitRule(formula);
      const { samples, notes } = project.service.previewExamples({ path }, {});
      assert.ok(samples.every(({ value }) => value === false));
      assert.deepEqual(notes, ['No example was found for "Blocks the save". There may still be one.']);
    }
  });

  it('take a standard picklist’s values from its value set', () => {
    const values = ['Open', 'Won'].map((value) => `<standardValue><fullName>${value}</fullName></standardValue>`);
    const path = 'objects/Lead/validationRules/Rule.validationRule-meta.xml';
    const project = projectWith({
      [path]: ruleXml('ISPICKVAL(Status, "Won")'),
      'standardValueSets/LeadStatus.standardValueSet-meta.xml': xml('StandardValueSet', values.join('')),
    });
    assert.equal(examplesOf({ project, path: project.path(path) })[1].set.Status, 'Open');
  });

  it('take them from an old object file too', () => {
    const values = ['Open', 'Won'].map((value) => `<picklistValues><fullName>${value}</fullName></picklistValues>`);
    const status = `<fields><fullName>Status</fullName><picklist>${values.join('')}</picklist></fields>`;
    const rule = `<validationRules><fullName>Rule</fullName><errorConditionFormula>ISPICKVAL(Status, "Won")</errorConditionFormula></validationRules>`;
    const project = projectWith({ 'objects/Lead.object': xml('CustomObject', status + rule) });
    assert.equal(examplesOf({ project, path: project.path('objects/Lead.object') })[1].set.Status, 'Open');
  });

  for (const [formula, index, name, value] of [
    ['(Name = "a" || Name = "b") && NOT(REGEX(pkg__Zip__c, "\\\\d{5}"))', 1, 'pkg__Zip__c', '94105'],
    ['CONTAINS(pkg__Email__c, "@gmail.")', 0, 'pkg__Email__c', 'name@gmail.com'],
    ['BEGINS(OwnerId, "00G")', 0, 'OwnerId', '00G000000000001'],
    ['LEN(pkg__State__c) < 2', 0, 'pkg__State__c', 'C'],
  ] as const) {
    it(`give ${value} for ${formula}`, () => assert.equal(examplesOf(visitRule(formula))[index].set[name], value));
  }

  it('have an owner that is a user or a queue, never both', () => {
    const formula = 'IF(ISBLANK(Owner:Queue.QueueName), Owner:User.FirstName, Owner:Queue.QueueName)';
    const filled = examplesOf(visitFormula(formula)).map(({ set }) => Object.values(set).filter(Boolean));
    assert.deepEqual(filled.slice(0, 2), [['Ada'], ['Acme Ltd']]);
  });

  it('say where they follow the open-source engine, as a single sample does', () => {
    const { project, path } = visitRule('Done__c && ISNULL(Site__c)');
    for (const { notes } of [
      project.service.previewExamples({ path }, {}),
      project.service.previewSamples({ path }, {}),
    ])
      assert.match(notes.at(-1), /^ISNULL never sees Site__c as empty in Salesforce’s open-source engine/);
  });

  it('say that a pattern stood in the way', () => {
    const { project, path } = visitRule('Done__c && REGEX(Note__c, "(?!a).*")');
    assert.match(project.service.previewExamples({ path }, {}).notes[1], /look-around/);
  });

  it('are not saved again for another now, if they do not read the clock', () => {
    const { project, path } = visitRule('pkg__End__c < Day__c');
    const counts = ['2026-03-01T00:00Z', '2026-03-02T00:00Z'].map((now) => {
      const { samples } = project.service.previewExamples({ path }, { now });
      return project.service.saveSamples({ path }, { now }, samples).saved;
    });
    assert.ok(counts[0] > 1);
    assert.equal(counts[1], 0);
  });

  it('keep the inputs that are set', () => {
    const examples = examplesOf(visitRule('Fee__c > Site__r.Size__c'), { set: { Fee__c: '7' } });
    assert.deepEqual([...new Set(examples.map(({ set }) => set.Fee__c))], ['7']);
    assert.ok(examples.some(({ value }) => value) && examples.some(({ value }) => !value));
  });

  it('are the same every time', () => {
    const rule = visitRule('NOT(REGEX(Note__c, "[a-z]{3,9}\\\\d+")) || Day__c > TODAY()');
    const again = { project: { service: serviceAt(rule.project.folder) }, path: rule.path };
    assert.deepEqual(examplesOf(again), examplesOf(rule));
  });

  it('are sought within a bound, in steps that can be paused', () => {
    const hopeless = Array.from({ length: 40 }, (_, index) => `MOD(Fee__c * ${index}, 7) = 9`).join(' || ');
    const { project, path } = visitRule(hopeless);
    const { previewer, zones } = previewerFor(project.service.environment, { path }, {});
    const stepsWith = (mostWork) =>
      [...findExamples(previewer, zones[0], { mostWork, mostBranches: 9, hasEdges: true })].length;
    assert.ok(stepsWith(5_000) < stepsWith(500_000) / 4);
  });

  it('are saved as tests once, under their names, and pass on a later day', () => {
    const { project, path } = visitRule('ISCHANGED(Day__c) && Day__c < TODAY()');
    const save = (service) => service.saveSamples({ path }, {}, service.previewExamples({ path }, {}).samples);
    const first = save(project.service);
    const later = serviceAt(project.folder, Date.parse('2026-03-01'));
    assert.equal(save(later).saved, 0);
    assert.deepEqual(save(project.service).differing, []);
    const { results } = later.runTests(first.path);
    assert.equal(results.length, first.saved);
    assert.deepEqual(
      results.slice(0, 2).map(({ name }) => name),
      ['Blocks the save', 'Saves'],
    );
    assert.ok(results.every(({ passed }) => passed));
    writeFileSync(first.path, readFileSync(first.path, 'utf8').replace('"value": true', '"value": false'));
    assert.deepEqual(save(project.service).differing, ['Blocks the save']);
  });
});

describe('examples of a formula field', () => {
  it('take each branch', () => {
    const formula = 'IF(Done__c, CASE(Stage__c, "Closed", "a", "On Site", "b", "c"), IF(Fee__c > 500, "d", "e"))';
    assert.deepEqual(told(examplesOf(visitFormula(formula))).slice(0, 5), [
      'When Stage__c is "Closed" → a: Stage__c = "Closed"',
      'When Stage__c is "On Site" → b: Stage__c = "On Site"',
      'When Stage__c is anything else → c: Stage__c = "Planned"',
      'When Fee__c > 500 → d: Fee__c = 550',
      'Otherwise → e: Done__c = false, Fee__c = 120',
    ]);
  });

  it('start before they end', () =>
    assert.equal(examplesOf(visitFormula('pkg__End_Date__c - pkg__Start_Date__c', 'Number'))[0].value, '10'));

  const errorsOf = (formula, type) =>
    told(examplesOf(visitFormula(formula, type)).filter(({ kind }) => kind === 'error'));

  it('include a zero divisor, unless it is guarded', () => {
    assert.deepEqual(errorsOf('Fee__c / (Site__r.Size__c - 4)', 'Number'), [
      'Fails in Fee__c / (Site__r.Size__c - 4) → Division by zero.: Fee__c = 120, Site__r.Size__c = 4',
    ]);
    assert.deepEqual(errorsOf('IF(Site__r.Size__c = 0, 0, Fee__c / Site__r.Size__c)', 'Number'), []);
  });

  it('take a sum for zero by its terms, not by a negative amount', () =>
    assert.match(errorsOf('1 / (Fee__c + Site__r.Size__c)', 'Number')[0], /Fee__c = 0, Site__r.Size__c = 0$/));

  it('include a blank date that is made into text and read back', () =>
    assert.match(errorsOf('DATETIMEVALUE(TEXT(Day__c) & " 09:30:00")', 'DateTime')[0], /^Fails with Day__c blank/));

  it('include February 30 and February 29', () => {
    assert.match(errorsOf('DATE(YEAR(Day__c), MONTH(Day__c) + 1, DAY(Day__c))', 'Date')[0], /month (2|13) and day/);
    assert.match(errorsOf('DATE(YEAR(Day__c) + 1, MONTH(Day__c), DAY(Day__c))', 'Date')[0], /Day__c = 2024-02-29/);
    assert.match(errorsOf('DATE(2026, pkg__Month__c, pkg__Day__c)', 'Date')[0], /month 2 and day 30/);
  });

  it('do not call a wrong guess at a type an #Error!', () =>
    assert.ok(examplesOf(visitFormula('TEXT(pkg__A__c - pkg__Due_Date__c)')).every(({ error }) => !error)));

  it('give the same when set, for any formula', () => {
    const project = projectWith(VISIT_PROJECT);
    const holds = (formula) => {
      const { document } = project.open(
        'objects/Visit__c/fields/R__c.field-meta.xml',
        fieldXml('R__c', 'Text', formula),
      );
      const { previewer, zones } = previewerFor(project.service.environment, { path: document.path }, {});
      const effort = { mostWork: 30_000, mostBranches: 9, hasEdges: true };
      for (const { set, value, error } of drain(findExamples(previewer, zones[0], effort))) {
        const again = previewer.withOnly(set).sample(zones[0], previewer.now, '', false);
        assert.deepEqual([again.value, again.error], [value, error]);
      }
    };
    fc.assert(fc.property(formulaOf('Text'), holds), seeded(150));
  });
});

describe('the hover’s examples', () => {
  const hoverOf = (path, text) => {
    const { document, offset } = projectWith(VISIT_PROJECT).open(path, text);
    return hoverAt(document, offset).markdown;
  };

  it('say what a rule blocks, with its message as text', () => {
    const shown = hoverOf(RULE_PATH, ruleXml(escaped('ISN‸EW() && ISBLANK(Day__c)'), { message: '[a](command:b)' }));
    assert.match(
      shown,
      /\*\*Blocks the save:\*\* \*\\\[a\\\]\\\(command\\:b\\\)\*\s+with `a new record`, `Day__c blank`/,
    );
    assert.match(shown, /\*\*Saves\*\* with `Day__c = 2025-12-29` instead/);
  });

  it('lead with an ordinary record that gives #Error!', () => {
    const shown = hoverOf('objects/Visit__c/fields/R__c.field-meta.xml', fieldXml('R__c', 'Number', '1‸0 / Fee__c'));
    assert.match(shown, /^\*\*\\#Error\\!\*\* Division by zero with `Fee__c = 0`\n\n\*\*Result\*\*/);
  });
});
