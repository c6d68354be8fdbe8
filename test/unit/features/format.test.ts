import assert from 'node:assert/strict';
import { applyEdits } from '../../../server/src/base/span';
import { formatDocument } from '../../../server/src/features/format';
import { projectWith } from '../../support/documents';
import { xml } from '../../support/metadata';

const OBJECT = 'objects/Visit__c.object';
const [A, B] = ['a', 'b'].map((letter) => `'${letter.repeat(40)}'`);
const FLAT = `IF(true,${A},${B})`;
const broken = (unit, margin = '') => ['IF(', `${unit}true,`, `${unit}${A},`, `${unit}${B}`, ')'].join(`\n${margin}`);
const object = (unit, formula) =>
  xml('CustomObject', `${unit}<fields>\n${unit}${unit}<formula>${formula}</formula>\n${unit}</fields>`);

describe('formatting follows the file', () => {
  const project = projectWith();

  function formatted(path, before, preferredUnit = undefined) {
    const once = (text) =>
      applyEdits(text, formatDocument(project.open(path, text).document, undefined, preferredUnit));
    const after = once(before);
    assert.equal(once(after), after);
    return after;
  }

  for (const unit of ['\t', '  ', '    ']) {
    it(`in its unit ${JSON.stringify(unit)} and the element’s depth, whatever the editor prefers`, () => {
      assert.equal(formatted(OBJECT, object(unit, FLAT), '   '), object(unit, broken(unit, unit + unit)));
    });
  }

  it('in its line ends', () => {
    const crlf = (text) => text.replaceAll('\n', '\r\n');
    assert.equal(formatted(OBJECT, crlf(object('\t', FLAT))), crlf(object('\t', broken('\t', '\t\t'))));
  });

  it('in the depth of a formula that starts on a line of its own', () => {
    const below = (formula) => object('\t', `\n\t\t\t${formula}\n\t\t`);
    assert.equal(formatted(OBJECT, below(FLAT)), below(broken('\t', '\t\t\t')));
  });

  it('but gives up the depth before the length limit', () => {
    const chain = (gap) => Array(80).fill(A).join(`${gap}+ `);
    assert.equal(formatted(OBJECT, object('    ', chain(' '))), object('    ', chain('\n')));
  });

  it('or the editor, in a .formula file', () => {
    assert.equal(formatted('A.formula', FLAT, '\t'), broken('\t'));
    assert.equal(formatted('A.formula', broken('    ')), broken('    '));
    assert.equal(formatted('A.formula', FLAT), broken('  '));
  });
});

describe('a check of the formatting', () => {
  it('passes the flush-left layout too, which formatting then changes', () => {
    const project = projectWith({ [OBJECT]: object('\t', broken('  ')), 'objects/Flat__c.object': object('\t', FLAT) });
    const changed = (writes) => project.service.formatPaths([project.folder], writes).changed;
    assert.deepEqual(changed(false), [project.path('objects/Flat__c.object')]);
    assert.equal(changed(true).length, 2);
  });
});
