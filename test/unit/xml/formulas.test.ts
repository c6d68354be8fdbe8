import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readJson } from '../../../server/src/base/json';
import { readXml } from '../../../server/src/xml/reader';
import { ruleTable } from '../../support/documents';
import { seeded, soupOf } from '../../support/formulas';
import { deployableXml, XMLNS } from '../../support/metadata';

const path = 'objects/A__c/fields/B__c.field-meta.xml';
const raw = (formula) => deployableXml(path, 'CustomField', `<formula>${formula}</formula>\n<type>Text</type>`);
const UNKNOWN = 'error formula/unknown-function';

describe('a formula inside XML', () => {
  ruleTable(
    { path, wrap: raw },
    {
      valid: [
        '<![CDATA[IF(1 < 2 && true, "a", "b")]]>',
        '"a" <!-- <b> & --> &amp; "&#233;&#x1F600;"',
        'IF(2 > 1, \'a\', "b")',
      ],
      invalid: [
        ['&quot;a&quot; &amp; &apos;&lt;&apos; &amp; «UPER»(&quot;b&quot;)', UNKNOWN],
        ['"&#x1F600;😀" &amp; «UPER»("b")', UNKNOWN],
        ['<![CDATA["&amp;" & «UPER»("b")]]>', UNKNOWN],
        ['"a" <![CDATA[&]]> <!-- c --> «UPER»("b")', UNKNOWN],
        ['"a"\r\n&amp; "b"\r\n&amp; «UPER»("b")', UNKNOWN],
        ['TEXT(1 + «&quot;a&quot;»)', 'error formula/argument-type'],
        ['&quot;a&quot; &amp; «“b”»', 'error formula/smart-quotes', '&quot;a&quot; &amp; &quot;b&quot;'],
        ['"a" «&» "b"', 'error xml/unescaped', '"a" &amp; "b"'],
        ['IF(true «&&» true, "a", "b")', 'error xml/unescaped', 'IF(true &amp;&amp; true, "a", "b")'],
        ['IF(Id «<»Name, "a", "b")', 'error xml/unescaped', 'IF(Id &lt;Name, "a", "b")'],
        ['"a«&nbsp;»b"', 'error xml/unescaped', '"a&#160;b"'],
      ],
    },
  );
});

describe('an XML file', () => {
  const rest = '<fullName>B__c</fullName><label>B</label><type>Text</type>';
  ruleTable(
    { path },
    {
      invalid: [
        [
          `<m:CustomField ${XMLNS.replace('=', ':m=')}><m:formula>«UPER»("b")</m:formula>${rest.replace(/<\/?/g, '$&m:')}</m:CustomField>`,
          UNKNOWN,
        ],
        [
          `<CustomField>${rest}<formula>"1"</formula>\n<description>1«</inlineHelpText>»\n</CustomField>`,
          'error xml/malformed',
        ],
        [`<CustomField>${rest}<formula>"1"</formula>`, 'error xml/malformed'],
        [`<CustomField>${rest}<formula>"1"</formula>«<!--» open</CustomField>`, 'error xml/malformed'],
        ['', 'info xml/malformed'],
        [
          `«<!DOCTYPE» a [<!ENTITY b "c">]><CustomField>${rest}<formula>&b;</formula></CustomField>`,
          'error xml/doctype',
        ],
      ],
    },
  );
});

describe('the readers', () => {
  const inside = (text, spans) =>
    spans.forEach(({ start, end }) => assert.ok(start >= 0 && start <= end && end <= text.length, `${start}..${end}`));

  it('never throw on XML, and keep their ranges inside it', () => {
    const soup = soupOf(
      '<a> </a> <formula> </formula> <b/> <m:c <__proto__> d="e" " < > </ & &amp; &#0; &#x110000; <![CDATA[ ]]> <!-- --> <?x ?> <!DOCTYPE [ ] text \r\n'
        .split(' ')
        .concat(' '),
    );
    const property = fc.property(soup, (text) => {
      const { root, findings } = readXml(text);
      const elements = root ? [root, ...root.descendants()] : [];
      inside(text, [
        ...findings.map(({ span }) => span),
        ...elements.flatMap((element) => [element.span, element.content, element.text.span]),
      ]);
    });
    fc.assert(property, seeded(4000));
  });

  it('never throw on JSON, and find a fault wherever plain JSON has one', () => {
    const property = fc.property(
      soupOf(['{', '}', '[', ']', '"a"', ':', '1', '"', '\\', 'null', ' ', '\n']),
      (text) => {
        const { findings } = readJson(text, 'pack/syntax');
        inside(
          text,
          findings.map(({ span }) => span),
        );
        if (findings.length === 0) JSON.parse(text);
      },
    );
    fc.assert(property, seeded(2000));
  });
});
