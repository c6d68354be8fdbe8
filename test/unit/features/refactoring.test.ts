import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { applyEdits, slice } from '../../../server/src/base/span';
import { checkDocument } from '../../../server/src/features/check';
import { extractField } from '../../../server/src/features/extractField';
import { formatDocument } from '../../../server/src/features/format';
import { definitionAt, linksIn, outlineOf } from '../../../server/src/features/navigation';
import { silencingFix } from '../../../server/src/features/silence';
import { findSymbols } from '../../../server/src/features/symbols';
import { referencesAt } from '../../../server/src/features/usages';
import { projectWith } from '../../support/documents';
import { deployableXml, fieldFile, fieldXml, packageXml, VISIT_PROJECT, xml } from '../../support/metadata';
import { PACK } from '../../support/packs';

const RESULT = 'objects/Visit__c/fields/Result__c.field-meta.xml';
const result = (formula) => fieldXml('Result__c', 'Text', formula);
const FILES = {
  ...VISIT_PROJECT,
  ...fieldFile('Visit__c.Size__c', 'Number'),
  'sfdx-project.json': '{ "namespace": "acme" }',
  'manifest/package.xml': packageXml({ CustomField: ['Site__c.Size__c', 'Visit__c.Size__c'] }),
  'classes/Planner.cls': 'Decimal size = site.Size__c;',
  'classes/Other.cls': 'Decimal size = site.Half_Size__c;',
};
const USES = 'TEXT(Site__r.acme__si‸ze__c + Size__c) & "Size__c"';

describe('navigation', () => {
  const project = projectWith({ ...FILES, ...PACK });
  const named = ({ path, span }) => `${basename(path)} ${slice(project.service.environment.files.read(path), span)}`;

  it('goes to a field from a formula and from a manifest', () => {
    for (const { document, offset } of [
      project.open(RESULT, result(USES)),
      project.open('manifest/b.xml', packageXml({ CustomField: ['Site__c.Si‸ze__c'] })),
    ]) {
      assert.equal(definitionAt(document, offset).path, project.path('objects/Site__c/fields/Size__c.field-meta.xml'));
    }
    project.service.closeBuffer(project.path('manifest/b.xml'));
  });

  it('finds references, and not those of another object’s field of that name', () => {
    const { document, offset } = project.open(RESULT, result(USES));
    assert.deepEqual(referencesAt(document, offset, false).map(named).sort(), [
      'Half_Size__c.field-meta.xml Size__c',
      'Planner.cls Size__c',
      'Result__c.field-meta.xml Size__c',
      'Result__c.field-meta.xml acme__size__c',
      'package.xml Size__c',
    ]);
  });

  it('lists symbols, an outline and a pack’s links', () => {
    assert.deepEqual(
      findSymbols(project.service.environment, 'halfsi').map(({ name }) => name),
      ['Half_Size__c'],
    );
    const [type] = outlineOf(project.service.document(project.path('manifest/package.xml')));
    assert.deepEqual([type.name, type.children.length], ['CustomField', 2]);
    assert.deepEqual(
      linksIn(project.service.document(project.path('skuid_runtime.json'))).map(({ path }) => path),
      [project.path('runtime.js')],
    );
  });
});

describe('editing a formula', () => {
  const project = projectWith(VISIT_PROJECT);

  it('formats only the formulas that a range touches', () => {
    const object = (first, second) =>
      xml('CustomObject', `<fields><formula>${first}</formula></fields><fields><formula>${second}</formula></fields>`);
    const { document, text, span } = project.open('objects/B__c.object', object('1+2', '«3&lt;4»'));
    assert.equal(applyEdits(text, formatDocument(document, span)), object('1+2', '3 &lt; 4'));
  });

  it('extracts a repeated part to a formula field', () => {
    const { document, text, span } = project.open(
      RESULT,
      result('IF(Fee__c ‸* Rate__c > 1, TEXT(fee__c*Rate__c), "")'),
    );
    const { edits, created } = extractField(document, span, 'Share');
    assert.equal(applyEdits(text, edits), result('IF(Share__c > 1, TEXT(Share__c), "")'));
    assert.equal(created.path, project.path('objects/Visit__c/fields/Share__c.field-meta.xml'));
    assert.match(created.text, /<formula>Fee__c \* Rate__c<.*<type>Number</s);
    assert.throws(() => extractField(document, span, 'Fee'), /already has/);
  });

  it('extracts within an object file, which still checks clean', () => {
    const path = 'objects/C__c.object';
    const { document, text, span } = project.open(
      path,
      deployableXml(
        path,
        'CustomObject',
        '    <fields><fullName>A__c</fullName><formula>«LEN(Name)» + 1</formula><type>Number</type></fields>',
      ),
    );
    const after = project.open(path, applyEdits(text, extractField(document, span, 'Length').edits)).document;
    assert.deepEqual([after.formulas.map(({ key }) => key), checkDocument(after)], [['Length__c', 'A__c'], []]);
  });

  for (const [name, text] of [
    [RESULT, result('"a" & Other__c')],
    ['manifest/package.xml', packageXml({ Report: ['*'] })],
    ['A.cls', "String s =\n  d.format('YYYY');"],
    ['skuid_runtime.json', '{ "id": "a", "components": [] }'],
  ]) {
    it(`silences one finding in ${name} with a comment`, () => {
      const { document } = project.open(name, text);
      const [found] = checkDocument(document);
      assert.deepEqual(
        checkDocument(project.open(name, applyEdits(text, silencingFix(document, found).edits)).document),
        [],
      );
    });
  }
});

describe('a name in metadata', () => {
  const update = (field, more = '') => xml('Workflow', `<fieldUpdates><field>${field}</field>${more}</fieldUpdates>`);
  const fieldOf = (object, name) => `objects/${object}/fields/${name}.field-meta.xml`;

  for (const [name, text, expected] of [
    [RESULT, xml('CustomField', '<summarizedField>Site__c.Si‸ze__c</summarizedField>'), fieldOf('Site__c', 'Size__c')],
    ['workflows/Visit__c.workflow', update('Si‸ze__c'), fieldOf('Visit__c', 'Size__c')],
    [
      'workflows/Visit__c.workflow',
      update('Si‸ze__c', '<targetObject>Site__c</targetObject>'),
      fieldOf('Site__c', 'Size__c'),
    ],
    [
      'objects/Site__c.object',
      xml('CustomObject', '<validationRules><errorDisplayField>Si‸ze__c</errorDisplayField></validationRules>'),
      fieldOf('Site__c', 'Size__c'),
    ],
  ]) {
    it(`in ${name} leads to ${expected}, and is among its references`, () => {
      const project = projectWith(FILES);
      const { document, offset } = project.open(name, text);
      assert.equal(definitionAt(document, offset).path, project.path(expected));
      const own = referencesAt(document, offset, false).filter(({ path }) => path === document.path);
      assert.deepEqual(
        own.map(({ span }) => slice(document.text, span)),
        ['Size__c'],
      );
    });
  }

  it('leads to its place inside a file with many', () => {
    const project = projectWith(FILES);
    const { document, offset } = project.open(RESULT, result('$Label.Gree‸ting'));
    const { path, span } = definitionAt(document, offset);
    assert.equal(slice(project.service.document(path).text, span), 'Greeting');
  });
});
