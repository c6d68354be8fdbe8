// METASMITH_PROJECTS names other folders to plant in, parted as in PATH. Nothing is written to them.
import assert from 'node:assert/strict';
import { delimiter, join } from 'node:path';
import { applyEdits } from '../../server/src/base/span';
import { checkDocument } from '../../server/src/features/check';
import { typedTreeOf } from '../../server/src/languages/metadata/typed';
import { SHARED } from '../support/corpus';
import { serviceAt } from '../support/documents';
import { FAULTS } from './planting';

const FOLDERS =
  process.env.METASMITH_PROJECTS?.split(delimiter) ??
  ['volunteers', 'pmm', 'summit'].map((name) => join(SHARED, 'corpus', name));
const MOST_FILES = 1500;
const LONGEST_FILE = 400_000;
const PLANTS_OF_A_KIND = 30;

const spread = (list, most: number) => list.filter((_, index) => index % Math.ceil(list.length / most) === 0);

const gravely = (document) =>
  checkDocument(document)
    .filter(({ severity }) => severity !== 'info')
    .map(({ rule, message }) => `${rule} ${message.replace(/line \d+/, '')}`);

function plantIn(folder: string, tally: Map<string, { planted: number; missed: string[] }>) {
  const service = serviceAt(folder);
  const files = service.environment.workspace
    .projectAt(folder)
    .allFiles()
    .filter(({ kind }) => kind === 'metadata');
  const documents = spread(files, MOST_FILES)
    .map(({ path }) => service.document(path))
    .filter(
      (document) => document.text.length < LONGEST_FILE && !document.source.xml.breakage && typedTreeOf(document),
    );
  for (const [kind, placesIn] of Object.entries(FAULTS)) {
    const places = documents.flatMap((document) =>
      spread(placesIn(document, typedTreeOf(document)), 10).map((edits) => ({ document, edits })),
    );
    if (!tally.has(kind)) tally.set(kind, { planted: 0, missed: [] });
    for (const {
      document: { path, text },
      edits,
    } of spread(places, PLANTS_OF_A_KIND)) {
      const before = gravely(service.document(path));
      service.setBuffer(path, applyEdits(text, edits));
      const isFound = gravely(service.document(path)).some((found) => !before.includes(found));
      service.closeBuffer(path);
      tally.get(kind).planted++;
      if (!isFound) tally.get(kind).missed.push(`${path.slice(folder.length)}: ${edits[0].text.slice(0, 40)}`);
    }
  }
}

describe('faults planted in real files', () => {
  it('are found as a warning or an error, at least 95 in 100', function () {
    this.timeout(0);
    const tally = new Map();
    for (const folder of FOLDERS) plantIn(folder, tally);
    const rows = [...tally].filter(([, { planted }]) => planted > 0);
    const table = rows
      .map(([kind, { planted, missed }]) =>
        [`${kind}: ${planted - missed.length} of ${planted}`, ...spread(missed, 4)].join('\n    '),
      )
      .join('\n');
    const sum = (count) => rows.reduce((total, [, row]) => total + count(row), 0);
    const [planted, missed] = [sum((row) => row.planted), sum((row) => row.missed.length)];
    if (process.env.METASMITH_PROJECTS) console.log(`${table}\nAll: ${planted - missed} of ${planted}`);
    // The corpus has no flows.
    assert.ok(rows.length >= Object.keys(FAULTS).length - 1, table);
    assert.ok(missed <= 0.05 * planted, table);
  });
});
