import assert from 'node:assert/strict';
import { repeats } from '../../../server/src/base/collections';
import { hoverAt } from '../../../server/src/features/hover';
import { USUAL_CHILDREN } from '../../../server/src/languages/metadata/assist/needs';
import { FIELD_SHAPES } from '../../../server/src/metadata/fieldTypes';
import { ELEMENT_TABLES } from '../../../server/src/metadata/descriptions/index';
import { entriesOf } from '../../../server/src/metadata/descriptions/table';
import { typeDescriptions } from '../../../server/src/metadata/descriptions/types';
import { valueDescriptions } from '../../../server/src/metadata/descriptions/values';
import { schemaType } from '../../../server/src/metadata/schema/schema';
import { projectWith } from '../../support/documents';
import { xml } from '../../support/metadata';

describe('descriptions', () => {
  const ids = ELEMENT_TABLES.flatMap((table) => entriesOf(table())).map(([id]) => id);
  const ruleAt = (id: string) => schemaType(id.split('.')[0])?.elements.get(id.split('.')[1]);

  it('go by the ids of the schema’s elements, each once', () => {
    assert.ok(ids.length > 1000);
    assert.deepEqual(
      ids.filter((id) => ruleAt(id)?.id !== id),
      [],
    );
    assert.deepEqual(
      repeats(ids, (id) => id),
      [],
    );
  });

  it('name only the schema’s values and types', () => {
    const values = entriesOf(valueDescriptions()).map(([id]) => id.split('.'));
    assert.deepEqual(
      values.filter(([type, value]) => !schemaType(type)?.values.has(value)),
      [],
    );
    assert.deepEqual(
      Object.keys(typeDescriptions()).filter((name) => !schemaType(name)),
      [],
    );
  });

  it('call for no child that the schema lacks', () => {
    const lists = [
      ...USUAL_CHILDREN,
      ...[...FIELD_SHAPES.values()].map(({ needs }) => ['CustomField', needs.join(' ')]),
    ];
    const needed = lists.flatMap(([type, names]) => names.split(' ').map((name) => `${type}.${name}`));
    assert.deepEqual(
      needed.filter((id) => !ruleAt(id)),
      [],
    );
  });
});

describe('hover in metadata', () => {
  const project = projectWith({ 'sfdx-project.json': '{"sourceApiVersion":"44.0"}' });
  function hover(content: string, root = 'CustomField') {
    const { document, offset } = project.open('objects/A__c/fields/B__c.field-meta.xml', xml(root, content));
    return hoverAt(document, offset)?.markdown;
  }

  it('says what an element is for, on either tag', () => {
    assert.match(
      hover('<len‸gth>1</length><type>Text</type>'),
      /in CustomField: number, required\n\nThe most characters/,
    );
    assert.match(hover('<length>1</len‸gth>'), /in CustomField: number\n\nThe most characters/);
    assert.match(hover('<summaryFilter‸Items/>'), /FilterItem, repeatable/);
    assert.match(hover('<for‸mula></formula>'), /Makes the field read-only/);
  });

  it('lists an enum’s values, and explains one', () => {
    assert.match(hover('<delete‸Constraint/>'), /Values: `Cascade`, `Restrict` and `SetNull`\./);
    assert.match(hover('<deleteConstraint>Set‸Null</deleteConstraint>'), /The lookup is cleared/);
  });

  it('gives the API versions', () => {
    assert.match(hover('<business‸Status/>'), /Since API version 45\.0\. \*\*This file is deployed with 44\.0/);
    assert.match(hover('<pick‸list/>'), /Last in API version 37\.0\..* Its successor is `valueSet`/);
  });

  it('is silent on what it does not know', () => {
    for (const content of ['<no‸such/>', '<label>A‸ b</label>', '<type>Te‸x</type>', '<type>con‸structor</type>']) {
      assert.equal(hover(content), undefined, content);
    }
  });
});
