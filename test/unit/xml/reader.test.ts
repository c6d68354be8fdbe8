import fc from 'fast-check';
import assert from 'node:assert/strict';
import { SaxesParser } from 'saxes';
import { readXml } from '../../../server/src/xml/reader';
import { writeElements } from '../../../server/src/xml/writer';
import { ruleTable, unmark } from '../../support/documents';
import { seeded } from '../../support/formulas';

const MALFORMED = 'error xml/malformed';
const UNESCAPED = 'error xml/unescaped';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

const shape = (element) => element.name + (element.hasChildren ? `(${element.children.map(shape).join(' ')})` : '');

describe('well-formedness, in any metadata file', () => {
  // The schema has no such root, so that nothing but well-formedness is judged.
  ruleTable(
    { path: 'layouts/Kiln__c-Main.layout' },
    {
      valid: [
        `${DECLARATION}\n<!-- a - b -->\n<?keep this?>\n<Sketch a='1' b = "&lt;&#10;"><é.-1/>]] > 😀</Sketch >\n<!-- end -->`,
        "<?xml version='1.1' standalone='no' ?><Sketch/>",
        '<Sketch><a><![CDATA[<<<<<<< & ]]]]></a></Sketch>',
        '<Sketch><a>\n=======\n>>>>>>> a heading\n</a></Sketch>',
        '(hidden)',
        '(hidden)\r\n',
      ],
      invalid: [
        ['<Sketch>a«\x0b»b</Sketch>', MALFORMED, '<Sketch>ab</Sketch>'],
        ['<Sketch a="«\x01»"/>', MALFORMED],
        ['<Sketch><!--«\x00»--></Sketch>', MALFORMED],
        ['<Sketch><![CDATA[«\uffff»]]></Sketch>', MALFORMED],
        ['<Sketch>«\ud83d»</Sketch>', MALFORMED],
        ['<Sketch>«&#0;»</Sketch>', MALFORMED],
        ['<Sketch>«&#xD800;»</Sketch>', MALFORMED],
        ['<Sketch>«&#x110000;»</Sketch>', MALFORMED],
        ['<Sketch>«]]>»</Sketch>', UNESCAPED, '<Sketch>]]&gt;</Sketch>'],
        ['<Sketch a="«<»"/>', UNESCAPED],
        ['<Sketch a="1" «a»="2"/>', MALFORMED],
        ['«<Sketch» a="1"b="2"/>', MALFORMED],
        ['«<Sketch» a=1></Sketch>', MALFORMED],
        ['<Sketch><!-- a «--» b --></Sketch>', MALFORMED],
        ['<Sketch><!-- a «--»-></Sketch>', MALFORMED],
        ['<Sketch/>\n«<Sketch»/>', MALFORMED],
        ['<Sketch/>\n«left over»\n', MALFORMED],
        ['«oops»<Sketch/>', MALFORMED],
        [`\n«<?xml»${DECLARATION.slice(5)}<Sketch/>`, MALFORMED, `${DECLARATION}<Sketch/>`],
        ['«<?xml» encoding="UTF-8"?><Sketch/>', MALFORMED, `${DECLARATION}<Sketch/>`],
        ['<Sketch><a>1«</b>»</Sketch>', MALFORMED, '<Sketch><a>1</a></Sketch>'],
        ['<Sketch>\n  «<a>»1\n  <b/>\n</Sketch>', MALFORMED, '<Sketch>\n  <a>1</a>\n  <b/>\n</Sketch>'],
        ['<Sketch>\n«<<<<<<< HEAD»\n<a>\n||||||| base\n<b>\n=======\n<c>\n>>>>>>> topic\n</a></Sketch>', MALFORMED],
        ['«<<<<<<< HEAD»\r\n<Sketch/>\r\n=======\r\n<Sketch/>\r\n>>>>>>> topic\r\n', MALFORMED],
        [`«<<<<<<< HEAD»\n${DECLARATION}\n=======\n${DECLARATION}\n>>>>>>> topic\n<Sketch/>`, MALFORMED],
        [
          '<Sketch><item/><«itme»>1</item><item>2</item></Sketch>',
          MALFORMED,
          '<Sketch><item/><item>1</item><item>2</item></Sketch>',
        ],
        ['<Sketch>\n  <a>1«<a>»\n  <b/>\n</Sketch>', MALFORMED, '<Sketch>\n  <a>1</a>\n  <b/>\n</Sketch>'],
        ['<Sketch>\n  <a>\n    <b/>\n  «<a>»\n</Sketch>', MALFORMED, '<Sketch>\n  <a>\n    <b/>\n  </a>\n</Sketch>'],
        [DECLARATION, MALFORMED],
      ],
    },
  );

  it('is judged as a conforming parser judges it', () => {
    const pieces = [
      ...'<a> </a> <b> </b> <b/> <b </ < > / = " \' & &amp; &#9; &#8; &#x; &x; <![CDATA[ ]]> ] <!-- --> - <?p ?> <?xml x 1 é · 😀'.split(
        ' ',
      ),
      ...[' ', '\n', '\x02', '\ufffe', ' c="d"', '<b c="d">', '<b>x</b>', '<!--x-->', '<?p x?>'],
    ];
    const around = fc.array(fc.constantFrom(...pieces), { maxLength: 1 });
    const inside = fc.array(fc.constantFrom(...pieces), { maxLength: 6 });
    let wellFormed = 0;
    const property = fc.property(around, inside, around, (before, content, after) => {
      const text = [...before, '<a>', ...content, '</a>', ...after].join('');
      let isAccepted = true;
      const oracle = new SaxesParser();
      oracle.on('error', () => (isAccepted = false));
      oracle.write(text).close();
      if (isAccepted) wellFormed++;
      assert.equal(readXml(text).findings.length === 0, isAccepted, text);
    });
    fc.assert(property, seeded(30_000));
    assert.ok(wellFormed > 1000, String(wellFormed));
  });
});

describe('a half-typed file', () => {
  for (const [fault, text, expected] of [
    ['a leaf with no end tag', '<o><f><l>Fee<t>Text</t></f><f/></o>', 'o(f(l t) f)'],
    ['an empty leaf with no end tag', '<o>\n  <f>\n    <l>\n    <t>Text</t>\n  </f>\n</o>', 'o(f(l t))'],
    ['a parent with no end tag', '<o>\n  <f>\n    <l/>\n  <f>\n    <l/>\n  </f>\n  <g/>\n</o>', 'o(f(l) f(l) g)'],
    ['the same on one line', '<o><f><l/><f><l/></f></o>', 'o(f(l) f(l))'],
    ['two leaves with no end tags', '<o><f><a>1<b>2<c/></f></o>', 'o(f(a b c))'],
    ['a misspelt end tag', '<o><f><l>Fee</lable><t/></f></o>', 'o(f(l t))'],
    ['an end tag with no start', '<o>\n  <f>\n    Fee</l>\n    <t/>\n  </f>\n</o>', 'o(f(t))'],
    ['an unfinished start tag', '<o>\n  <f>\n    <lab\n    <t/>\n  </f>\n  <g/>\n</o>', 'o(f(t) g)'],
    ['an unfinished end tag', '<o><f><l>Fee</l<t/></f></o>', 'o(f(l t))'],
    ['a comment that is being typed', '<o>\n  <!-- soon\n  <f/>\n</o>', 'o(f)'],
    ['a file that is cut short', '<o>\n  <f/>\n  <f>\n    <l>Fe', 'o(f f(l))'],
  ]) {
    it(`keeps siblings as siblings after ${fault}`, () => {
      const { root, findings, breakage } = readXml(text);
      assert.deepEqual([shape(root), findings], [expected, [breakage]]);
      for (const element of root.descendants()) assert.ok(element.parent.children.includes(element));
    });
  }
});

describe('the element at an offset', () => {
  for (const [marked, expected] of [
    ['<o><a>x‸</a><b/></o>', 'a'],
    ['<o><a>‸</a></o>', 'a'],
    ['<o><a><c/></a>‸<b/></o>', 'o'],
    ['<o><a/><b‸ c="d"/></o>', 'b'],
    ['<o>\n  <a>x‸\n  <b/>\n</o>', 'a'],
    ['‸<o/>', undefined],
  ]) {
    it(`in ${marked.replaceAll('\n', '')} is ${expected}`, () => {
      const { text, span } = unmark(marked);
      assert.equal(readXml(text).root.elementAt(span.start)?.name, expected);
    });
  }
});

describe('the writer', () => {
  it('writes text that is read back as it was', () => {
    const pieces = ['<', '>', '&', '&amp;', '"', "'", ']]>', ' ', '\n', 'é', '$&', '007'];
    const property = fc.property(fc.array(fc.constantFrom(...pieces)), (parts) => {
      const value = `a${parts.join('')}z`;
      const { root, findings } = readXml(writeElements([['outer', [['inner', value]]]]));
      assert.deepEqual([root.childText('inner'), findings], [value, []]);
    });
    fc.assert(property, seeded(300));
  });
});
