import assert from 'node:assert/strict';
import { applyEdits } from '../../../server/src/base/span';
import { completeAt, endTagAt } from '../../../server/src/features/completion';
import { completeFromSchema } from '../../../server/src/languages/metadata/assist/completion';
import { projectWith } from '../../support/documents';
import { xml, XMLNS } from '../../support/metadata';

const FIELD = 'objects/Visit__c/fields/Note__c.field-meta.xml';
const OBJECT = 'objects/Visit__c.object';
const FLOW = 'flows/Intake.flow-meta.xml';
const field = (content: string) =>
  xml('CustomField', `    <fullName>Note__c</fullName>\n${content}\n    <type>Text</type>`);

describe('completion in metadata', () => {
  const usual = projectWith();

  function suggestions(path: string, marked: string, trigger?: string, project = usual) {
    const { document, offset } = project.open(path, marked);
    return completeAt(document, offset, trigger).toSorted((a, b) => (a.rank ?? 0) - (b.rank ?? 0));
  }
  const labels = (...args: Parameters<typeof suggestions>) => suggestions(...args).map(({ label }) => label);

  function accepted(path: string, marked: string, label: string) {
    const chosen = suggestions(path, marked).find((found) => found.label === label);
    assert.ok(chosen, `${label} is not offered`);
    return applyEdits(marked.replace('‸', ''), [
      { span: chosen.span, text: chosen.insert },
      ...(chosen.otherEdits ?? []),
    ]);
  }

  for (const typed of ['‸', 'len‸', '<‸', '<‸>', '<len‸', '<le‸n', '<length‸', '<len‸>', '<length‸>']) {
    it(`writes both tags for ${typed}`, () =>
      assert.equal(accepted(FIELD, field(`    ${typed}`), 'length'), field('    <length>$1</length>')));
  }

  for (const [typed, result] of [
    ['<sca‸le>80</scale>', '<length>80</length>'],
    ['<len‸>80</scale>', '<length>80</length>'],
    ['<‸>80</scale>', '<length>80</length>'],
    ['<len‸gth>80</length>', '<length>80</length>'],
    ['<len‸>80', '<length>80</length>'],
    ['<sca‸le/>', '<length/>'],
    ['<len‸>\n        <a>1</a>\n    </valueSet>', '<length>\n        <a>1</a>\n    </length>'],
    ['<length>80</‸', '<length>80</length>'],
    ['<length>80</le‸>', '<length>80</length>'],
    ['<length>\n        <a>1</a>\n        </‸', '<length>\n        <a>1</a>\n    </length>'],
  ]) {
    it(`makes ${JSON.stringify(result)} of ${JSON.stringify(typed)}`, () => {
      const label = /<\/\w*‸/.test(typed) ? '</length>' : 'length';
      assert.equal(accepted(FIELD, field(`    ${typed}`), label), field(`    ${result}`));
    });
  }

  it('puts first what the field’s type needs, and last what other types do', () => {
    const found = labels(FIELD, field('    <‸'), '<');
    assert.deepEqual(found.slice(0, 2), ['label', 'length']);
    assert.ok(found.indexOf('required') < found.indexOf('isAIPredictionField'));
    assert.ok(found.indexOf('isAIPredictionField') < found.indexOf('precision'));
    assert.equal(
      suggestions(FIELD, field('<formula>"a"</formula>‸')).find(({ label }) => label === 'length').detail,
      'number',
    );
  });

  it('leaves out what is there already, unless it repeats', () => {
    const found = labels(
      OBJECT,
      xml('CustomObject', '<label>a</label>\n<fields><fullName>A__c</fullName></fields>\n‸'),
    );
    assert.deepEqual(
      ['label', 'fields', 'module'].filter((name) => found.includes(name)),
      ['fields'],
    );
  });

  it('follows the project’s API version', () => {
    const at = (sourceApiVersion: string) => {
      const project = projectWith({ 'sfdx-project.json': JSON.stringify({ sourceApiVersion }) });
      return labels(FIELD, field('‸'), undefined, project).filter((name) =>
        ['businessStatus', 'picklist'].includes(name),
      );
    };
    assert.deepEqual(at('44.0'), []);
    assert.deepEqual(at('45.0'), ['businessStatus']);
  });

  it('leaves out the children that have files of their own', () => {
    const source = labels('objects/Visit__c/Visit__c.object-meta.xml', xml('CustomObject', '‸'));
    assert.deepEqual(
      ['fields', 'listViews', 'indexes', 'nameField'].filter((name) => source.includes(name)),
      ['nameField'],
    );
    const inSet = (...sourceBehaviorOptions: string[]) => {
      const project = projectWith({ 'sfdx-project.json': JSON.stringify({ sourceBehaviorOptions }) });
      const found = labels('permissionsets/A/A.permissionset-meta.xml', xml('PermissionSet', '‸'), undefined, project);
      return ['label', 'fieldPermissions', 'classAccesses', 'applicationVisibilities'].filter((name) =>
        found.includes(name),
      );
    };
    assert.equal(inSet().length, 4);
    assert.deepEqual(inSet('decomposePermissionSetBeta'), ['label']);
    assert.deepEqual(inSet('decomposePermissionSetBeta2'), ['label']);
  });

  it('offers a permission set’s children in the files that a preset gives them', () => {
    const project = projectWith({ 'sfdx-project.json': '{"sourceBehaviorOptions":["decomposePermissionSetBeta2"]}' });
    const path = 'permissionsets/A/objectSettings/Case.objectSettings-meta.xml';
    assert.ok(labels(path, xml('PermissionSet', '‸'), undefined, project).includes('fieldPermissions'));
    assert.deepEqual(labels(path, '<‸', '<', project), ['PermissionSet']);
  });

  it('writes the needed children, in the file’s indentation and with its prefix', () => {
    const text = '<m:Profile xmlns:m="x">\n\t<m:custom>true</m:custom>\n\t<‸\n</m:Profile>';
    assert.equal(
      suggestions('profiles/A.profile', text).find(({ label }) => label === 'm:classAccesses').insert,
      'm:classAccesses>\n\t<m:apexClass>$1</m:apexClass>\n\t<m:enabled>${2|true,false|}</m:enabled>\n</m:classAccesses>',
    );
  });

  it('goes on only where there is more to complete', () => {
    const continuing = suggestions(FIELD, field('‸'))
      .filter(({ continues }) => continues)
      .map(({ label }) => label);
    assert.deepEqual(
      ['label', 'required', 'deleteConstraint', 'valueSet'].filter((name) => !continuing.includes(name)),
      ['label'],
    );
  });

  it('finds the parent in a file with end tags missing', () => {
    assert.ok(labels(FIELD, field('    <valueSet>\n        ‸')).includes('restricted'));
    assert.ok(labels(FIELD, field('    <valueSet>\n        <res‸')).includes('restricted'));
    assert.ok(labels(FIELD, field('    <length>80\n    <‸')).includes('label'));
    assert.ok(labels(FIELD, '<CustomField>\n    <type>Text</type>\n    ‸').includes('length'));
    assert.ok(labels(FLOW, xml('Flow', '  <screens>\n    <fields>\n      <‸\n  </screens>')).includes('fieldType'));
  });

  it('writes the root of an empty file, beside the file’s snippets', () => {
    const children = '    <fullName>Note__c</fullName>\n    <label>$1</label>\n    <type>${2|AutoNumber,';
    for (const typed of ['‸', '<‸', 'Cus‸', '<Cus‸']) {
      assert.ok(
        accepted(FIELD, typed, 'CustomField').startsWith(
          `<?xml version="1.0" encoding="UTF-8"?>\n<CustomField ${XMLNS}>\n${children}`,
        ),
        typed,
      );
    }
    assert.equal(
      accepted(FLOW, '<?xml version="1.0"?>\n<‸', 'Flow'),
      `<?xml version="1.0"?>\n<Flow ${XMLNS}>\n    <label>$1</label>\n</Flow>`,
    );
    assert.deepEqual(labels(FIELD, '‸'), ['CustomField', 'formula-field']);
  });

  it('offers enums and booleans, in place of what is written', () => {
    assert.deepEqual(labels(FIELD, field('<required>‸</required>'), '>'), ['true', 'false']);
    assert.deepEqual(labels(FIELD, field('    <required>‸')), ['true', 'false']);
    assert.equal(
      accepted(FIELD, field('<deleteConstraint>Se‸x</deleteConstraint>'), 'SetNull'),
      field('<deleteConstraint>SetNull</deleteConstraint>'),
    );
  });

  it('leaves other values to other completions', () => {
    for (const content of ['<referenceTo>‸</referenceTo>', '<referenceTo>Acc‸</referenceTo>', '    <referenceTo>‸']) {
      const { document, offset } = usual.open(FIELD, field(content));
      assert.equal(completeFromSchema(document, offset), undefined, content);
    }
  });

  for (const [content, trigger] of [
    ['<!-- <‸ -->', '<'],
    ['<label><![CDATA[<‸]]></label>', '<'],
    ['<label>a <‸</label>', '<'],
    ['<formula>1 <‸</formula>', '<'],
    ['<formula>1 /‸</formula>', '/'],
    ['<label>a</label>‸', '>'],
    ['<valueSet ‸></valueSet>', undefined],
    ['<valueSet></valueSet ‸>', undefined],
    ['<unheardOf><‸</unheardOf>', '<'],
  ]) {
    it(`offers nothing at ${content}`, () => assert.deepEqual(labels(FIELD, field(content), trigger), []));
  }

  describe('closing a tag', () => {
    it('holds the values back until the end tag is there', () => {
      const { document, offset } = usual.open(FIELD, field('    <required>‸'));
      assert.deepEqual(completeAt(document, offset, '>'), []);
      assert.deepEqual(endTagAt(document, offset), { text: '</required>', hasValues: true });
    });

    for (const [content, expected] of [
      ['    <length>‸', '</length>'],
      ['    <length a="b">‸80', '</length>'],
      ['    <fields>\n        <fields>‸\n    </fields>', '</fields>'],
      ['    <fields>‸\n    <fields>\n        <a/>\n    </fields>', '</fields>'],
      ['    <length>‸80</length>', undefined],
      ['    <length>‸80</length>\n    <label>', undefined],
      ['    <length/>‸\n    <label>', undefined],
      ['    <length>80</length>‸\n    <label>', undefined],
      ['    <!-- <length>‸ -->', undefined],
      ['    <formula>A__c <B__c>‸</formula>', undefined],
    ]) {
      it(`gives ${expected} at ${JSON.stringify(content)}`, () => {
        const { document, offset } = usual.open(FIELD, field(content));
        assert.equal(endTagAt(document, offset)?.text, expected);
      });
    }
  });
});
