import assert from 'node:assert/strict';
import { foldsOf } from '../../../server/src/features/folding';
import { outlineOf } from '../../../server/src/features/navigation';
import { projectWith } from '../../support/documents';
import { fieldXml, xml } from '../../support/metadata';

const project = projectWith();
const documentOf = (path: string, text: string) => project.open(path, text).document;

function lines(entries, indent = '', around = { start: 0, end: Infinity }) {
  return entries.flatMap(({ name, detail, span, nameSpan, children }) => {
    // VS Code drops the whole outline otherwise.
    assert.ok(name.trim() && span.start <= nameSpan.start && nameSpan.end <= span.end, name);
    assert.ok(around.start <= span.start && span.end <= around.end, name);
    return [indent + name + (detail ? ` (${detail})` : ''), ...lines(children, `${indent}  `, span)];
  });
}
const outline = (path: string, text: string) => lines(outlineOf(documentOf(path, text)));

describe('the outline of metadata', () => {
  it('groups a profile’s lists, and names their entries', () => {
    const content = `<classAccesses><apexClass>Pay</apexClass></classAccesses><custom>true</custom>
      <layoutAssignments><layout>Case-Main</layout></layoutAssignments>
      <layoutAssignments><layout>Case-Main</layout><recordType>Case.Bug</recordType></layoutAssignments>`;
    assert.deepEqual(outline('profiles/A.profile', xml('Profile', content)), [
      'classAccesses (1)',
      '  Pay',
      'layoutAssignments (2)',
      '  Case-Main',
      '  Case-Main (Case.Bug)',
    ]);
  });

  it('shows a flow’s elements and formulas, and not the builder’s settings', () => {
    const content = `<decisions><name>Size</name><label>How big?</label><rules><name>Big</name></rules></decisions>
      <formulas><name>twice</name><dataType>Number</dataType><expression>1 + 1</expression></formulas>
      <processMetadataValues><name>CanvasMode</name></processMetadataValues>
      <start><object>Case</object><filterFormula>TRUE</filterFormula></start>`;
    const document = documentOf('flows/A.flow', xml('Flow', content));
    assert.deepEqual(lines(outlineOf(document)), [
      'decisions (1)',
      '  Size (How big?)',
      '    Big',
      'formulas (1)',
      '  twice (Number)',
      'start',
      `  ${document.formulas.find(({ key }) => key !== 'twice').key}`,
    ]);
  });

  it('looks through a layout’s columns', () => {
    const section = '<label>Main</label><layoutColumns><layoutItems><field>Name</field></layoutItems></layoutColumns>';
    assert.deepEqual(outline('layouts/A-B.layout', xml('Layout', `<layoutSections>${section}</layoutSections>`)), [
      'layoutSections (1)',
      '  Main',
      '    Name',
    ]);
  });

  it('has one entry for a formula field, in either format', () => {
    assert.deepEqual(outline('objects/A__c/fields/B__c.field-meta.xml', fieldXml('B__c', 'Number', '1')), [
      'B__c (Number)',
    ]);
    const fields =
      '<fields><fullName>B__c</fullName><formula>1</formula><type>Number</type></fields><fields><fullName/></fields>';
    assert.deepEqual(outline('objects/A__c.object', xml('CustomObject', fields)), [
      'fields (2)',
      '  B__c (Number)',
      '  fields',
    ]);
  });

  it('is bounded, and still has each list', () => {
    const list = (name: string) => `<${name}>\n<name>A</name>\n</${name}>\n`.repeat(9000);
    const text = xml(
      'Profile',
      ['classAccesses', 'fieldPermissions', 'pageAccesses', 'userPermissions'].map(list).join(''),
    );
    const found = outline('profiles/Big.profile', text);
    assert.ok(found.length < 5100);
    assert.ok(found.includes('  … and 7,750 more') && found.includes('userPermissions (9,000)'));
    assert.equal(foldsOf(documentOf('profiles/Big.profile', text)).length, 5000);
  });
});

describe('folding', () => {
  it('folds elements above their end tags, long values, comments and regions', () => {
    const text = [
      '<Flow>',
      '<!-- #region -->',
      '<a>',
      '  <b>x',
      'y</b>',
      '</a>',
      '<!-- #endregion -->',
      '<!--',
      '-->',
      '<c>',
      '</c>',
      '</Flow>',
    ];
    for (const lineEnd of ['\n', '\r\n']) {
      const folds = foldsOf(documentOf('flows/A.flow', text.join(lineEnd)));
      assert.deepEqual(
        folds.map((fold) => Object.values(fold).join(' ').trim()),
        ['0 10', '2 4', '3 4', '1 6 region', '7 8 comment'],
      );
    }
  });

  it('leaves other files to the editor', () =>
    assert.equal(foldsOf(documentOf('classes/A.cls', 'class A {\n\n}')), undefined));
});
