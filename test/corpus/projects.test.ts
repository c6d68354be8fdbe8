import { ComponentSet } from '@salesforce/source-deploy-retrieve';
import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { analyse } from '../../server/src/formula/analysis';
import { SCRATCH } from '../../server/src/formula/host';
import { ListScope } from '../../server/src/formula/scope';
import { skuid } from '../../server/src/formula/skuid/dialect';
import { typeBlocks } from '../../server/src/languages/manifest/read';
import { readXml } from '../../server/src/xml/reader';
import { metasmith, metasmithJson } from '../support/cli';
import { jsonLines, SHARED, wholeCorpus } from '../support/corpus';
import { intlTime } from '../support/previews';
import { ruleExamplesIn } from '../support/ruleExamples';
import { zipEntries } from '../support/zip';

// An empty file that stands in for one that the corpus left out gets a hint.
const isStandIn = ({ file, severity }) => severity === 'info' && statSync(file).size === 0;
const findingsIn = (name) =>
  metasmithJson(['check', wholeCorpus(name)])
    .findings.filter((found) => !isStandIn(found))
    .map(({ severity, rule }) => `${severity} ${rule}`);

describe('real projects', () => {
  for (const [name, expected] of [
    ['volunteers', []],
    ['pmm', []],
    ['summit', []],
    ['ant-retrieve', []],
    ['local-time', ['warning time/current-offset']],
    ['skuid-labs', ['error pack/missing-file', 'error pack/missing-file']],
  ]) {
    it(`${name} has ${expected.join(', ') || 'no findings'}`, () => assert.deepEqual(findingsIn(name), expected));
  }

  for (const [name, part] of [
    ['pmm', 'force-app'],
    ['pmm', 'unpackaged'],
    ['volunteers', 'src'],
    ['volunteers', 'unpackaged'],
    ['summit', 'force-app'],
  ]) {
    it(`${name}/${part} gets the manifest that source-deploy-retrieve gives`, async () => {
      const folder = join(wholeCorpus(name), part);
      const members = (text) =>
        typeBlocks(readXml(text).root)
          .flatMap((block) => block.members.map(({ value }) => `${block.name.value} ${value}`))
          .sort();
      const oracle = ComponentSet.fromSource(folder);
      oracle.sourceApiVersion = oracle.apiVersion = '60.0';
      const expected = members(await oracle.getPackageXml());
      assert.ok(expected.length > 0);
      assert.deepEqual(members(metasmith(['manifest', folder]).stdout), expected);
    });
  }

  it('get a blocked and a passing example of each active rule, which give the same when set', () => {
    const rules = ['summit', 'volunteers', 'pmm'].flatMap((name) => [...ruleExamplesIn(wholeCorpus(name))]);
    assert.ok(rules.length >= 10);
    assert.deepEqual(
      rules.filter(({ hasBoth, differing }) => !hasBoth || differing.length > 0),
      [],
    );
  });

  it('keep every formula’s findings when formatted, and need formatting only once', () => {
    for (const name of ['summit', 'volunteers']) {
      const folder = wholeCorpus(name);
      assert.ok(metasmithJson(['format', folder]).changed.length > 0);
      assert.equal(metasmith(['format', '--check', folder]).status, 0);
      assert.deepEqual(
        metasmithJson(['check', folder]).findings.filter((found) => !isStandIn(found)),
        [],
      );
    }
  });
});

describe('the Local Time App’s formulas', () => {
  const field = (name) => join(SHARED, `corpus/local-time/objects/ServiceAppointment/fields/${name}.field-meta.xml`);
  const [STAMPED, CURRENT] = [field('Scheduled_Start_Date__c'), field('Account_Start_Date__c')];
  const preview = (path, zone, ...more) =>
    metasmithJson(['preview', path, '--zone', zone, '--at', '2023-03-11T20:00Z', '--at', '2023-03-14T19:00Z', ...more])
      .samples;
  const shown = (samples) => samples.map(({ value, verdict }) => `${value} ${verdict}`);

  it('are right with a stamped offset, also where it is not a whole hour', () => {
    assert.deepEqual(shown(preview(STAMPED, 'America/Los_Angeles')), [
      '03/11/2023 12:00 PM PST right',
      '03/14/2023 12:00 PM PDT right',
    ]);
    for (const zone of ['Asia/Kolkata', 'Asia/Kathmandu', 'Australia/Lord_Howe', 'America/St_Johns']) {
      for (const { at, value } of preview(STAMPED, zone)) assert.equal(value.replace(/ \S+$/, ''), intlTime(at, zone));
    }
  });

  it('are an hour off with a current one', () => {
    assert.deepEqual(shown(preview(CURRENT, 'America/Los_Angeles', '--now', '2023-03-01T00:00Z')), [
      '03/11/2023 12:00 PM PST right',
      '03/14/2023 11:00 AM PST wrong',
    ]);
    const { zones } = metasmithJson([
      'audit',
      CURRENT,
      '--zone',
      'America/Los_Angeles',
      '--from',
      '2026',
      '--to',
      '2026',
      '--now',
      '2026-01-15',
    ]);
    assert.deepEqual(
      zones[0].wrong.map(({ from, to, offByMinutes }) => [from, to, offByMinutes]),
      [['2026-03-08T10:00:00Z', '2026-11-01T09:00:00Z', -60]],
    );
  });

  it('pass the audit in every zone with a stamped offset', () => {
    const { zones } = metasmithJson(['audit', STAMPED, '--all-zones', '--now', '2026-01-15']);
    assert.ok(zones.length > 400);
    assert.deepEqual(
      zones.filter(({ verdict }) => verdict !== 'right'),
      [],
    );
  });
});

describe('Skuid Labs', () => {
  const pack = (name) =>
    metasmithJson(['pack', join(wholeCorpus('skuid-labs'), 'experiments/customComponents/v1', name)]);

  for (const name of ['esignature', 'progressIndicator']) {
    it(`${name} builds into a zip that another tool reads`, async () => {
      const { status, out, entries } = pack(name);
      const read = await zipEntries(out);
      assert.deepEqual([status, [...read.keys()]], [0, entries]);
      for (const manifest of ['skuid_runtime.json', 'skuid_builders.json'])
        assert.ok(JSON.parse(read.get(manifest).toString()).id);
    });
  }

  it('simpleMapComponent is refused, naming its missing style sheets', () => {
    const { status, out, findings } = pack('simpleMapComponent');
    assert.deepEqual(
      [
        status,
        out,
        findings.filter((found) => !isStandIn(found)).map(({ message }) => /no file \S+\.css/.test(message)),
      ],
      [1, null, [true, true]],
    );
  });

  it('has 57 formulas that parse and use only known functions', () => {
    const formulas = jsonLines('corpus/skuid-labs/formulas.jsonl');
    const findings = formulas.flatMap(
      ({ formula }) =>
        analyse(formula, { dialect: skuid, host: SCRATCH, scope: new ListScope(), blanks: 'blank' }).findings,
    );
    assert.deepEqual([formulas.length, findings], [57, []]);
  });
});
