import assert from 'node:assert/strict';
import { URI } from 'vscode-uri';
import { applyEdits } from '../../../server/src/base/span';
import { draftOf, replaceFormula } from '../../../server/src/features/drafts';
import { DRAFT_SCHEME, draftPath, originOfDraft } from '../../../server/src/protocol';
import { projectWith } from '../../support/documents';
import { xml } from '../../support/metadata';

const PATH = 'objects/Visit__c/fields/Result__c.field-meta.xml';
const raw = (formula) => xml('CustomField', `    <formula>${formula}</formula>\n    <type>Text</type>`);

describe('a formula in its own tab', () => {
  const project = projectWith();

  function opened(written) {
    const { document } = project.open(PATH, raw(written));
    const [formula] = document.formulas;
    const draft = draftOf(document, formula);
    const save = (text, original = draft) =>
      applyEdits(document.text, replaceFormula(document, formula, original, text));
    return { draft, save };
  }

  it('is written back escaped, touching nothing else', () => {
    assert.equal(opened('\n  &#65; &amp; B\n').save('A & "<"'), raw('\n  &#65; &amp; &quot;&lt;&quot;\n'));
    assert.equal(opened('<![CDATA[A & B]]>').save('A & "]]>"'), raw('<![CDATA[A & "]]]]><![CDATA[>"]]>'));
    assert.equal(opened('').save('1 < 2'), raw('1 &lt; 2'));
  });

  it('is refused if the source changed underneath', () => {
    assert.throws(() => opened('2').save('3', '1'), /has changed/);
  });

  it('leaves the indentation of the XML behind, and takes it on again', () => {
    const written = "LEN(\n        'a\n    b'\n    )";
    const { draft, save } = opened(written);
    assert.equal(draft, "LEN(\n    'a\n    b'\n)");
    assert.equal(save(draft), raw(written));
    assert.equal(save(`${draft}\r\n+ 1`), raw(`${written}\n    + 1`));
  });

  it('adds no indentation to a formula that has none, or that would get too long', () => {
    assert.equal(opened('1\n+ 2').save('1\n+ 2\n+ 3'), raw('1\n+ 2\n+ 3'));
    const long = `1${'\n+ 1'.repeat(700)}`;
    assert.equal(opened('1').save(long), raw(long));
  });

  it('has a URI that names its file and its key', () => {
    for (const uri of ['file:///a%20b/50%25/A.object', 'file:///c%3A/A.object', 'file://share/x/A.object']) {
      for (const key of ['Fee__c', 'Rule#2', 'In/Out 100%2F \\ é?', '']) {
        const file = URI.parse(uri);
        const tab = file.with({ scheme: DRAFT_SCHEME, path: draftPath(file.path, key) });
        assert.deepEqual(originOfDraft(URI.parse(tab.toString())), { uri, key });
      }
    }
  });

  it('is still found by the URI of a restored tab from release 0.1', () => {
    const origin = { uri: 'file:///A.object', key: 'B' };
    const tab = URI.from({ scheme: DRAFT_SCHEME, path: '/B.formula', query: JSON.stringify(origin) });
    assert.deepEqual(originOfDraft(tab), origin);
  });
});
