import assert from 'node:assert/strict';
import { InputError } from '../../server/src/base/inputError';
import { wholeCorpus } from '../support/corpus';
import { serviceAt } from '../support/documents';
import { snapshotOf } from '../support/folders';

const FIELDS_PER_PROJECT = 25;
const NEW_NAME = 'Renamed_Thing__c';

async function findingsIn(folder: string) {
  const rules = [];
  await serviceAt(folder).checkPaths([folder], ({ findings }) => rules.push(...findings.map(({ rule }) => rule)));
  return rules.sort();
}

function sampleResults(folder: string) {
  const service = serviceAt(folder);
  const files = service.findTests([folder]).map((path) => service.runTests(path));
  return files.flatMap(({ error, results }) => error ?? results.map(({ passed }) => passed));
}

/** Saves samples for every formula that can be previewed. */
function saveSamples(folder: string) {
  const service = serviceAt(folder);
  for (const { path, kind } of service.environment.workspace.projectAt(folder).allFiles()) {
    for (const { key } of kind === 'metadata' ? service.document(path).formulas : []) {
      const address = { path, name: key };
      try {
        service.saveSamples(address, {}, service.previewSamples(address, {}).samples.slice(0, 2));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
  }
}

/** The most used first, and then others from all over the project. */
function fieldsOf(folder: string) {
  const service = serviceAt(folder);
  const project = service.environment.workspace.projectAt(folder);
  const fields = project.fields
    .objectNames()
    .flatMap((object) => project.fields.sourcesOf(project.key(object)).map(({ name }) => `${object}.${name}`))
    .filter((field) => /^\w+\.[a-z\d]+(_[a-z\d]+)*__c$/i.test(field));
  const uses = new Map(fields.map((field) => [field, service.usages(folder, field).uses.length]));
  const mostUsed = fields.toSorted((a, b) => uses.get(b) - uses.get(a)).slice(0, FIELDS_PER_PROJECT - 10);
  const spread = fields.filter((_, index) => index % Math.ceil(fields.length / 10) === 0);
  return [...new Set([...mostUsed, ...spread])];
}

describe('renaming the fields of real projects', function () {
  this.timeout(300_000);
  for (const name of ['volunteers', 'pmm', 'summit']) {
    it(`${name}: adds no finding, keeps the samples passing, and is undone by renaming back`, async () => {
      const folder = wholeCorpus(name);
      saveSamples(folder);
      const [bytes, findings, results] = [snapshotOf(folder), await findingsIn(folder), sampleResults(folder)];
      assert.ok(results.length >= 10 && results.every((passed) => passed === true));
      const rename = (field: string, newName: string) =>
        serviceAt(folder).renameOnDisk({ folder, name: field, newName, isDryRun: false }, assert.fail);

      let changed = 0;
      for (const field of fieldsOf(folder)) {
        const [object, oldName] = field.split('.');
        changed += rename(field, NEW_NAME).changed.length;
        const { uses, definitions } = serviceAt(folder).usages(folder, field);
        assert.deepEqual([definitions, uses.filter(({ isCertain }) => isCertain)], [[], []], field);
        assert.deepEqual(await findingsIn(folder), findings, field);
        assert.deepEqual(sampleResults(folder), results, field);
        rename(`${object}.${NEW_NAME}`, oldName);
        assert.deepEqual(snapshotOf(folder), bytes, field);
      }
      assert.ok(changed > 2 * FIELDS_PER_PROJECT);
    });
  }
});
