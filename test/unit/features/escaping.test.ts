import assert from 'node:assert/strict';
import { applyEdits } from '../../../server/src/base/span';
import { checkDocument } from '../../../server/src/features/check';
import { escapeAll, escapeTyped } from '../../../server/src/features/escaping';
import { hoverAt } from '../../../server/src/features/hover';
import { projectWith } from '../../support/documents';
import { deployableXml, VISIT_PROJECT } from '../../support/metadata';

const PATH = 'objects/Visit__c/fields/Result__c.field-meta.xml';
const raw = (formula, more = '') =>
  deployableXml(PATH, 'CustomField', `<formula>${formula}</formula>\n<type>Checkbox</type>${more}`);

describe('a raw & or < in a formula', () => {
  const project = projectWith(VISIT_PROJECT);
  const open = (formula, more = '') => project.open(PATH, raw(formula, more));

  it('is one finding however many there are, whose fix escapes them all', () => {
    const { document, text } = open('Done__c && Fee__c <Rate__c && 1<>2');
    const [found, ...others] = checkDocument(document);
    assert.deepEqual([found.rule, others], ['xml/unescaped', []]);
    assert.match(found.message, /4 places/);
    const escaped = 'Done__c &amp;&amp; Fee__c &lt;Rate__c &amp;&amp; 1&lt;>2';
    assert.equal(applyEdits(text, found.fixes[0].edits), raw(escaped));
  });

  it('leaves the rest checked and hovered', () => {
    const { document, offset } = open('1 < 2 && ISBLNK(Note__c) && Fe‸e__c<3');
    assert.deepEqual(project.findings(PATH), ['xml/unescaped <', 'formula/unknown-function ISBLNK']);
    assert.match(hoverAt(document, offset).markdown, /Currency/);
  });

  describe('Fix All', () => {
    const fixed = ({ document, text }) => applyEdits(text, escapeAll(document));

    it('escapes those in other text too', () => {
      assert.equal(
        fixed(open('1\n< 2 && true', '<description>R&D < 3</description>')),
        raw('1\n&lt; 2 &amp;&amp; true', '<description>R&amp;D &lt; 3</description>'),
      );
    });

    for (const [what, formula, more] of [
      ['CDATA', '<![CDATA[1 < 2 && true]]>', ''],
      ['a tag in the making', 'true', '\n<'],
      ['an entity that XML lacks', 'true', '<description>caf&eacute;</description>'],
      ['a file whose tags do not add up', '1 < 2', '<description>'],
    ]) {
      it(`leaves ${what} alone`, () => assert.equal(fixed(open(formula, more)), raw(formula, more)));
    }
  });

  describe('as it is typed', () => {
    for (const [typed, result] of [
      ['a «&& »', 'a &amp;&amp; '],
      ['a «&F»', 'a &amp;F'],
      ['a «<=»', 'a &lt;='],
      ['"a«<»"', '"a&lt;"'],
      ['«a < b && c &amp; d»', 'a &lt; b &amp;&amp; c &amp; d'],
      ['a & b «< »', 'a & b &lt; '],
      ['a «&amp;»', 'a &amp;'],
      ['<![CDATA[a «&& »]]>', '<![CDATA[a && ]]>'],
      ['a <!-- «& » -->', 'a <!-- &  -->'],
    ]) {
      it(`${typed} becomes ${result}`, () => {
        const { document, text, span } = open(typed);
        const { edits, isWaiting } = escapeTyped(document, span);
        assert.deepEqual([applyEdits(text, edits), isWaiting], [raw(result), false]);
      });
    }

    for (const typed of ['&', '&&', '&am', '&&l', '&#16', '&#xA', '<', '<![CD', '<!-']) {
      it(`waits after ${typed}`, () => {
        const { document, span } = open(`a «${typed}»`);
        assert.deepEqual(escapeTyped(document, span), { edits: [], isWaiting: true });
      });
    }

    it('touches nothing outside a formula', () => {
      const { document, span } = open('true', '<description>«R&D »</description>');
      assert.deepEqual(escapeTyped(document, span), { edits: [], isWaiting: false });
    });
  });
});
