import Ajv from 'ajv';
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import schema from '../../../schemas/samples.schema.json';
import { previewerFor, traceSample } from '../../../server/src/features/previewing';
import { findTests, runTests, saveSamples } from '../../../server/src/features/testing';
import { fullPreview } from '../../../server/src/preview/samples';
import { LOS_ANGELES, serviceAt } from '../../support/documents';
import { ENCODINGS } from '../../support/encodings';
import { fieldXml } from '../../support/metadata';
import { visitFormula } from '../../support/previews';

const LOCAL_TIME = 'LEFT(TEXT(Start__c + UTC_Offset__c / 24), 16)';

describe('a preview', () => {
  it('tries the awkward moments, and blank inputs', () => {
    const { project, path } = visitFormula(LOCAL_TIME);
    const { previewer, zones } = previewerFor(project.service.environment, { path }, {});
    assert.deepEqual(
      fullPreview(previewer, zones, {}).rows.map(
        ({ label, cells: [{ value, verdict }] }) => `${label}: ${value} ${verdict}`,
      ),
      [
        'Now: 2026-01-15 04:00 right',
        'Midnight: 2026-01-16 00:00 right',
        'Noon: 2026-01-16 12:00 right',
        'End of the month: 2026-01-31 23:30 right',
        'Before clocks go forward: 2026-03-08 01:59 right',
        'After the skipped hour: 2026-03-08 03:00 right',
        'Repeated hour, first pass: 2026-11-01 01:30 right',
        'Before clocks go back: 2026-11-01 01:59 right',
        'After clocks go back: 2026-11-01 01:00 right',
        'Repeated hour, second pass: 2026-11-01 01:30 right',
        'End of the year: 2026-12-31 23:30 right',
        'February 29: 2028-02-29 23:30 right',
        'Blank inputs: Z unknown',
      ],
    );
  });

  it('takes a time without an offset as local to each zone', () => {
    const samples = visitFormula(LOCAL_TIME).samples({
      zones: [LOS_ANGELES, 'Europe/London'],
      at: ['2026-07-01T12:00'],
    });
    assert.deepEqual(
      samples.map(({ at, local }) => `${at} ${local}`),
      ['2026-07-01T19:00:00Z 07/01/2026 12:00 PM PDT', '2026-07-01T11:00:00Z 07/01/2026 12:00 PM BST'],
    );
  });

  it('does not call a deadline wrong for not being local time', () => {
    assert.deepEqual(
      [
        ...new Set(
          visitFormula('CreatedDate + 4 / 24', 'DateTime')
            .samples()
            .map(({ verdict }) => verdict),
        ),
      ],
      ['unknown'],
    );
  });

  it('follows formula fields across objects, and applies the field’s scale and percent', () => {
    const set = { Fee__c: '10', 'Site__r.Size__c': '5' };
    assert.equal(
      visitFormula('(Double_Fee__c + Site__r.Half_Size__c) / 7', 'Number', '<scale>2</scale>').samples({ set })[0]
        .value,
      '3.21',
    );
    assert.equal(
      visitFormula('Rate__c / 2', 'Percent', '<scale>1</scale>').samples({ set: { Rate__c: '25' } })[0].value,
      '12.5',
    );
    assert.equal(
      visitFormula('$Label.Greeting & " " & $User.FirstName').samples({ set: { '$User.FirstName': 'Ada' } })[0].value,
      'Hello Ada',
    );
  });

  it('explains a name, role or value that does not fit', () => {
    const { samples } = visitFormula(LOCAL_TIME);
    assert.throws(() => samples({ set: { UTC_Ofset__c: '1' } }), /Did you mean UTC_Offset__c/);
    assert.throws(() => samples({ set: { UTC_Offset__c: '@now' } }), /Unknown role @now/);
    assert.throws(() => samples({ set: { UTC_Offset__c: 'east' } }), /takes a Number/);
  });

  it('traces each sub-expression', () => {
    const { project, path, samples } = visitFormula(LOCAL_TIME);
    const flat = ({ text, value, children }) => [`${text} = ${value}`, ...children.flatMap(flat)];
    assert.deepEqual(
      flat(traceSample(project.service.environment, { path }, {}, samples({ at: ['2026-07-01T19:00Z'] })[0])).slice(2),
      [
        'Start__c + UTC_Offset__c / 24 = 2026-07-01T12:00:00Z',
        'Start__c = 2026-07-01T19:00:00Z',
        'UTC_Offset__c / 24 = -0.2916666666666666666666666666666666666667',
        'UTC_Offset__c = -7',
      ],
    );
  });
});

describe('records from a CSV file', () => {
  function outputs(csv) {
    const { project, samples } = visitFormula('TEXT(Start__c) & " " & TEXT(Fee__c) & " " & Note__c', 'Text', '', {
      'records.csv': csv,
    });
    return samples({ records: project.path('records.csv') }).map(({ value }) => value);
  }
  const EXPECTED = ['2026-03-14 19:05:00Z 1234.5 é, "€"'];
  const DATA_LOADER = '"ID","START__C","FEE__C","NOTE__C"\n"a01","2026-03-14T19:05:00.000Z","1234.5","é, ""€"""\n';

  for (const [encoding, bytesOf] of Object.entries(ENCODINGS)) {
    it(`are read in ${encoding}`, () => assert.deepEqual(outputs(bytesOf(DATA_LOADER)), EXPECTED));
  }
  for (const [source, csv] of [
    ['US Excel', 'Start__c,Fee__c,Short note\r\n3/14/2026 7:05 PM,"$1,234.50","é, ""€"""\r\n,,\r\n'],
    ['a file with spaces after its commas', 'Start__c, Fee__c, Note__c\n2026-03-14T19:05Z, 1234.5," é, ""€"""'],
    ['German Excel', 'sep=;\nStart__c;Fee__c;Note__c\n14.03.2026 19:05;1.234,50;"é, ""€"""'],
    ['a titled sheet with tabs', 'Visits\n\nNote__c\tStart__c\tFee__c\n"é, ""€"""\t2026-03-14 19:05:00\t1234.5'],
  ]) {
    it(`are read from ${source}`, () => assert.deepEqual(outputs(csv), EXPECTED));
  }

  it('may name the month', () => {
    const dates = [
      '18 Mar 2026',
      '18\u00a0Mar-2026',
      '"March 18, 2026"',
      '"Wed, 18th March 2026"',
      '18 mar 2026 7:05 PM',
    ];
    assert.deepEqual(
      outputs(`Start__c\n${dates.join('\n')}`).map((value) => value.slice(0, 16)),
      [...Array(4).fill('2026-03-18 00:00'), '2026-03-18 19:05'],
    );
    assert.throws(() => outputs('Start__c\n18-Mar-26'), /two-digit year/);
    assert.throws(() => outputs('Start__c\n31 Feb 2026'), /takes a DateTime/);
    assert.throws(() => outputs('Start__c\n18 Marx 2026'), /takes a DateTime/);
  });

  function read(csv) {
    const { project, path } = visitFormula('Note__c & TEXT(Fee__c)', 'Text', '', { 'records.csv': csv });
    const { samples, notes } = project.service.previewSamples({ path }, { records: project.path('records.csv') });
    return [samples.map(({ value }) => value).join(), ...notes];
  }

  it('name the columns that match no input, and the inputs that have no column', () => {
    assert.deepEqual(read('Id,Note__c,Fees__c,zone\n1,a,2,'), [
      'a120',
      'Columns that match no input were left out: "Id" and "Fees__c" (did you mean Fee__c?).',
      'Inputs with no column are the same for every record: Fee__c.',
    ]);
  });

  it('may have a currency’s code, and a dash for a blank', () =>
    assert.deepEqual(read('Note__c,Fee__c\na,"GBP 1,000.50"\nb,-\n-,$ -\nd,USD -2'), ['a1000.5,b,-0,d-2']));

  const SKIPPED = 'Line 4 holds totals, and was skipped.';
  for (const [what, rows, ...expected] of [
    ['a totals row', 'a,1\nb,2\nTotal,3', 'a1,b2', SKIPPED],
    ['a totals row whose label stands in a number’s place', 'a,1\nb,2\n,Grand Total (2 records)', 'a1,b2', SKIPPED],
    ['a row of bare sums', 'a,1.50\nb,"1,200"\n,"1,201.5"', 'a1.5,b1200', SKIPPED],
    ['a totals row whose label comes last', 'a,1\nb,2\n3,Total', 'a1,b2', SKIPPED],
    ['two totals rows', 'a,1\nb,2\nTotal,3\nGrand Total,3', 'a1,b2', SKIPPED, SKIPPED.replace('4', '5')],
    ['a subtotal', 'a,1\nb,2\nSubtotal,3\nc,4', 'a1,b2,c4', SKIPPED],
    [
      'a report’s footer',
      'a,1\n\nVisits\nCopyright (c) 2000-2026 salesforce.com',
      'a1',
      'The report’s footer, from line 4, was skipped.',
    ],
    ['no record that is called Total', 'Total,1\nb,2', 'Total1,b2'],
    ['no record whose number happens to be a sum', 'a,1\nb,2\nc,3', 'a1,b2,c3'],
    ['no record that only lacks a value', 'a,1\nb,2\n,4', 'a1,b2,4'],
  ]) {
    it(`leave out ${what}`, () => assert.deepEqual(read(`Note__c,Fee__c\n${rows}`), expected));
  }

  it('get a message, not a guess, where they are ambiguous', () => {
    assert.throws(() => outputs('Start__c\n03/04/2026 10:00'), /Line 2, Start__c: "03\/04\/2026 10:00" is ambiguous/);
    assert.throws(() => outputs('Fee__c;Note__c\n1,234;a'), /decimals or thousands/);
    assert.throws(() => outputs('Fee__c\nn/a'), /Line 2, Fee__c: The column takes a Number/);
    assert.throws(() => outputs('Other\n1'), /No column is named after an input/);
    assert.match(outputs('Start__c\n03/04/2026 10:00\n23/04/2026 10:00')[0], /^2026-04-03/);
  });
});

describe('saved samples', () => {
  function saved() {
    const formula = visitFormula(LOCAL_TIME);
    const save = (options = {}) =>
      saveSamples(formula.project.service.environment, { path: formula.path }, options, formula.samples(options));
    return { ...formula, save, file: save().path };
  }

  it('fit their schema, lie in a dot-folder, and pass on a later day', () => {
    const { project, file } = saved();
    assert.equal(file, join(project.folder, '.metasmith/Visit__c.Result__c.samples.json'));
    const validate = new Ajv({ strict: false }).compile(schema);
    assert.ok(validate(JSON.parse(readFileSync(file, 'utf8'))), JSON.stringify(validate.errors));
    const later = serviceAt(project.folder, Date.parse('2031-07-01'));
    assert.deepEqual(findTests(later.environment, [project.folder]), [file]);
    assert.deepEqual(
      runTests(later.environment, file).results.map(({ passed }) => passed),
      Array(12).fill(true),
    );
  });

  it('fail when the formula changes its result', () => {
    const { project, path, file } = saved();
    writeFileSync(path, fieldXml('Result__c', 'Text', LOCAL_TIME.replace('24', '25')));
    assert.ok(runTests(serviceAt(project.folder).environment, file).results.every(({ passed }) => !passed));
  });

  it('keep what the file has, and never expect a wrong time', () => {
    const { file, save } = saved();
    writeFileSync(file, `// Mine\n${readFileSync(file, 'utf8')}`);
    assert.deepEqual([save().saved, save({ at: ['2026-05-01T00:00Z'] }).saved], [0, 1]);
    assert.match(readFileSync(file, 'utf8'), /^\/\/ Mine/);
    assert.throws(() => save({ at: ['2026-05-01T00:00Z'], set: { UTC_Offset__c: '3' } }), /No sample/);
  });

  it('are not saved again on another day', () => {
    const { project, path } = saved();
    const later = serviceAt(project.folder, Date.parse('2026-01-20T08:00Z'));
    const { samples } = later.previewSamples({ path }, {});
    assert.equal(later.saveSamples({ path }, {}, samples).saved, 0);
  });

  it('are left whole if a newer release wrote them', () => {
    const { project, file, save } = saved();
    writeFileSync(file, '{ "version": 2 }');
    assert.match(runTests(project.service.environment, file).error, /newer Metasmith/);
    assert.throws(save, /newer Metasmith/);
    assert.equal(readFileSync(file, 'utf8'), '{ "version": 2 }');
  });
});
