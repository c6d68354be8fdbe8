import assert from 'node:assert/strict';
import { applyEdits } from '../../../server/src/base/span';
import { insertChild } from '../../../server/src/xml/insertion';
import { readXml } from '../../../server/src/xml/reader';
import type { XmlEntry } from '../../../server/src/xml/writer';

const inserted = (text: string, entry: XmlEntry, sortedBy?: string) =>
  applyEdits(text, [insertChild(readXml(text).root, entry, sortedBy)]);

describe('inserting a child', () => {
  for (const [title, before, after] of [
    [
      'goes by name among other elements',
      '<r>\n  <fullName/>\n  <a/>\n  <z/>\n</r>',
      '<r>\n  <fullName/>\n  <a/>\n  <e>1</e>\n  <z/>\n</r>',
    ],
    [
      'follows its namesakes, wherever they are',
      '<r>\n\t<z/>\n\t<e/>\n\t<a/>\n</r>',
      '<r>\n\t<z/>\n\t<e/>\n\t<e>1</e>\n\t<a/>\n</r>',
    ],
    [
      'leaves comments with their elements',
      '<r>\n <a/> <!--a-->\n <!--z-->\n <z/>\n</r>',
      '<r>\n <a/> <!--a-->\n <e>1</e>\n <!--z-->\n <z/>\n</r>',
    ],
    ['opens an empty tag', '<r a="b"/>', '<r a="b">\n    <e>1</e>\n</r>'],
    ['fills an empty element', '<r></r>\r\n', '<r>\r\n    <e>1</e>\r\n</r>\r\n'],
    ['takes the prefix', '<m:r>\n</m:r>', '<m:r>\n    <m:e>1</m:e>\n</m:r>'],
  ]) {
    it(title, () => assert.equal(inserted(before, ['e', 1]), after));
  }

  it('keeps a list sorted, and finds its kin in one that is not', () => {
    const list = (keys: string[]) =>
      `<r>\n\t<a/>\n${keys.map((key) => `\t<e>\n\t\t<k>${key}</k>\n\t</e>\n`).join('')}</r>`;
    for (const [before, after] of [
      ['n o', 'm n o'],
      ['a z', 'a m z'],
      ['a b', 'a b m'],
      ['z l a', 'z l m a'],
    ]) {
      assert.equal(inserted(list(before.split(' ')), ['e', [['k', 'm']]], 'k'), list(after.split(' ')));
    }
  });

  it('escapes text, and does not indent its lines', () => {
    const text = inserted('<r>\r\n\t<a/>\r\n</r>', ['e', [['f', 'a >\n    <b & $&']]]);
    assert.equal(text, '<r>\r\n\t<a/>\r\n\t<e>\r\n\t\t<f>a &gt;\r\n    &lt;b &amp; $&amp;</f>\r\n\t</e>\r\n</r>');
  });

  it('writes references for what the declared encoding may lack', () => {
    assert.match(inserted('<?xml version="1.0" encoding="ISO-8859-1"?><r/>', ['e', 'é😀']), /<e>&#233;&#128512;<\/e>/);
  });
});
