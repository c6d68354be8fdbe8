import assert from 'node:assert/strict';
import { applyEdits } from '../../../server/src/base/span';
import { checkDocument } from '../../../server/src/features/check';
import { shown } from '../../../server/src/features/floods';
import { projectWith } from '../../support/documents';
import { deployableXml, packageXml, xml } from '../../support/metadata';

const numbered = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index));
const gone = (count: number) => numbered(count, (index) => `Gone${index}`);
const manifest = (...members: string[]) => packageXml({ ApexClass: members });
const fields = (count: number, formula: (index: number) => string) =>
  numbered(count, (index) => `<fields><fullName>F${index}__c</fullName><formula>${formula(index)}</formula></fields>`);

function opened(name: string, text: string) {
  const { service, open } = projectWith({ 'classes/Planner.cls': '' });
  const { document } = open(name, text);
  return { service, document, findings: shown(document, checkDocument(document)) };
}

describe('a flood of findings', () => {
  it('is folded past a hundred, with its count and examples', () => {
    assert.equal(opened('package.xml', manifest('Planner', ...gone(100))).findings.length, 100);
    const { findings } = opened('package.xml', manifest('Planner', ...gone(101)));
    assert.deepEqual(
      findings.map(({ rule, count }) => [rule, count]),
      [['manifest/missing-source', 101]],
    );
    assert.match(findings[0].message, /Gone0 has no source.* 101 \w+ of this kind, such as Gone33 \(line 38\)/);
  });

  it('does not swallow a likely slip', () => {
    const { findings } = opened('package.xml', manifest('Planer', ...gone(500)));
    assert.deepEqual(
      findings.map(({ count }) => count),
      [undefined, 500],
    );
    assert.match(findings[0].message, /Did you mean Planner/);
  });

  it('does not hide one error behind another', () => {
    const { findings } = opened(
      'layouts/A.layout',
      xml('Layout', `<customButtons>${'& '.repeat(2000)}&nbsp; 1 < 2</customButtons>`),
    );
    assert.deepEqual(
      findings.map(({ count }) => count),
      [2000, undefined, undefined],
    );
  });

  it('has one fix for all 20,000 members, and each keeps its own', () => {
    const { service, document, findings } = opened('package.xml', manifest('Planner', ...gone(20_000)));
    const all = service.quickFixes(document, findings[0].span).find(({ title }) => title.includes('all 20,000'));
    assert.deepEqual([applyEdits(document.text, all.edits), all.isPreferred], [manifest('Planner'), false]);
    const start = document.text.indexOf('Gone777<');
    assert.equal(service.quickFixes(document, { start, end: start })[0].title, 'Remove the member');
  });

  it('has no fix for all where each is a guess of its own', () => {
    const names = numbered(101, (index) => `Class${index}`);
    const { open } = projectWith(Object.fromEntries(names.map((name) => [`classes/${name}.cls`, ''])));
    const { document } = open('package.xml', manifest(...names.map((name) => name.toLowerCase())));
    const [flood] = shown(document, checkDocument(document));
    assert.deepEqual([flood.count, flood.fixes], [101, []]);
  });
});

describe('a list that is cut', () => {
  it('ends with how many findings were left out', () => {
    const text = deployableXml('A__c', 'CustomObject', fields(1200, (index) => `NOPE${index}()`).join('\n'));
    const { findings } = opened('objects/A__c.object', text);
    const { rule, severity, message } = findings.at(-1);
    assert.deepEqual([findings.length, rule, severity], [1000, 'file/limit', 'error']);
    assert.match(message, /cut: 201 more findings/);
  });

  it('says where the XML reader stopped', () => {
    const { findings } = opened('layouts/A.layout', xml('Layout', '& '.repeat(100_005)));
    assert.deepEqual(
      findings.map(({ rule }) => rule),
      ['xml/unescaped', 'file/limit'],
    );
    assert.match(findings[1].message, /rest of the file is not checked/);
  });
});
