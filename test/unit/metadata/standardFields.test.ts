import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { instanceFields } from '../../../scripts/objectCatalog/classFile';
import { catalogLine } from '../../../scripts/objectCatalog/lines';
import { describeField } from '../../../server/src/languages/formula/hover';
import { catalogGroups } from '../../../server/src/metadata/objectCatalog';
import { fieldsOfGroups, hasOwnTable, standardFields } from '../../../server/src/metadata/standardFields';
import { STANDARD_OBJECTS } from '../../../server/src/metadata/standardFieldTable';
import { projectWith, ruleTable } from '../../support/documents';

function fieldAt(path: string) {
  const [object, name] = path.split('.');
  const field = standardFields(object).find((candidate) => candidate.name === name);
  assert.ok(field, path);
  return field;
}

describe('standard fields', () => {
  for (const [path, declared] of [
    ['Entitlement.StartDate', 'Date'],
    ['eNTITLEMENT.StartDate', 'Date'],
    ['ResourceAbsence.Start', 'DateTime'],
    ['TimeSlot.StartTime', 'Time'],
    ['QuoteLineItem.Quantity', 'Number'],
    ['EmailMessage.Incoming', 'Checkbox'],
    ['EmailMessage.Subject', 'String'],
    ['EmailMessage.Status', 'Picklist'],
    ['ServiceContract.BillingAddress', 'Address'],
    ['ServiceResource.LastKnownLocation', 'Location'],
    ['Activity.RecurrenceStartDateOnly', 'Date'],
    ['Activity.RecurrenceStartDateTime', 'DateTime'],
    ['Opportunity.Probability', 'Percent'],
    ['Case.Description', 'LongTextArea'],
    ['Case.Status', 'Picklist'],
  ]) {
    it(`has ${path} as ${declared}`, () => assert.equal(fieldAt(path).declared, declared));
  }

  it('gives a lookup its relationship, and a target unless it has several', () => {
    const { relationship, referenceTo } = fieldAt('Location.VisitorAddressId');
    assert.deepEqual({ relationship, referenceTo }, { relationship: 'VisitorAddress', referenceTo: 'Address' });
    assert.equal(fieldAt('Case.SourceId').referenceTo, undefined);
  });

  it('lists a field once that both the table and the catalog have', () => {
    const names = standardFields('Activity').map(({ name }) => name);
    assert.deepEqual(names, [...new Set(names)]);
  });

  it('finds nothing for a part of a name, a pattern or a custom object', () => {
    for (const object of ['Entitle', 'ntitlement', 'Acc.*', '(', '', 'Account__c', 'A'.repeat(100_000)])
      assert.deepEqual(catalogGroups(object), []);
  });

  it('says in its own table who may own each of its objects, as the catalog does', () => {
    const owners = (groups) =>
      fieldsOfGroups(groups)
        .filter(({ name }) => name === 'OwnerId')
        .map(({ referenceTo }) => referenceTo ?? 'user or queue');
    for (const [object, groups] of Object.entries(STANDARD_OBJECTS))
      assert.deepEqual(owners(groups), owners(catalogGroups(object)), object);
    const objects = ['case', 'Activity', 'Visit__c', 'Entitlement', 'EmailMessage', 'Nothing'];
    assert.deepEqual(objects.filter(hasOwnTable), ['case', 'Activity', 'Visit__c']);
  });

  it('describes a String as text or picklist', () => {
    assert.equal(describeField(fieldAt('Entitlement.Type')), '`Entitlement.Type` · text or picklist');
  });

  it('offers the generator few objects, and only datetimes that a formula can show', () => {
    const { service, folder } = projectWith({
      'objects/ResourceAbsence/ResourceAbsence.object-meta.xml': '<CustomObject/>',
    });
    const { objects } = service.dateTimeFields(folder);
    assert.deepEqual(Object.keys(objects), ['ResourceAbsence', ...Object.keys(STANDARD_OBJECTS)]);
    assert.deepEqual(objects.ResourceAbsence, ['CreatedDate', 'LastModifiedDate', 'SystemModstamp', 'End', 'Start']);
  });

  it('credits the catalog in the notices', () => {
    assert.match(readFileSync('dist/THIRD-PARTY-NOTICES.txt', 'utf8'), /sobject-types [\d.]+ \(BSD-3-Clause\)/);
  });

  ruleTable(
    { path: 'a.formula' },
    {
      valid: [
        '/* object: Entitlement */ ISPICKVAL(Type, "Web") && Type = "Web" && INCLUDES(Type, "Web")',
        '/* object: Entitlement */ StartDates',
        '/* object: Contract */ ISPICKVAL(StatusCode, "Draft") && ISBLANK(ShippingCity)',
        '/* object: Order */ ISBLANK(QuoteId)',
      ],
      invalid: [
        [
          '/* object: Account */ «PersonBirthdat»',
          'warning formula/unknown-field',
          '/* object: Account */ PersonBirthdate',
        ],
        [
          '/* object: QuoteLineItem */ Quote.Opportunity.«Amont»',
          'warning formula/unknown-field',
          '/* object: QuoteLineItem */ Quote.Opportunity.Amount',
        ],
        ['/* object: Entitlement */ LEN(«StartDate»)', 'error formula/argument-type'],
      ],
    },
  );
});

describe('the script that writes the catalog', () => {
  const lineOf = (object: string, types: Record<string, string>) =>
    catalogLine(
      object,
      Object.entries(types).map(([name, type]) => ({
        name,
        descriptor: type.endsWith('[]') ? `[La/${type.slice(0, -2)};` : `La/${type};`,
      })),
    );

  it('tells a lookup to Address from a compound address, and leaves out child relationships', () => {
    const members = { SiteId: 'Id', Site: 'Address', Home: 'Address', OwnerId: 'Id', Owner: 'Name', Cases: 'Case[]' };
    assert.equal(
      lineOf('Shop', { ...members, JigsawId: 'Id', Jigsaw: 'String' }),
      'Shop|Address:Home|Id:JigsawId|Lookup:Owner>* Site>Address|String:Jigsaw',
    );
  });

  it('leaves out derived and custom objects, but not those only named alike', () => {
    assert.equal(lineOf('CaseHistory', { Id: 'Id', NewValue: 'Object' }), undefined);
    assert.equal(lineOf('Shop__c', { Id: 'Id' }), undefined);
    assert.equal(lineOf('LoginHistory', { Id: 'Id' }), 'LoginHistory|Id:Id');
  });

  it('reads the fields of a class file, past wide constants, attributes and static fields', () => {
    const text = (value: string) =>
      `01 ${value.length.toString(16).padStart(4, '0')} ${Buffer.from(value).toString('hex')}`;
    const hex = [
      'cafebabe 0000 0034',
      `0006 05 0000000000000001 ${text('Shared')} ${text('Own')} ${text('La/Id;')}`,
      '0021 0000 0000 0001 0000',
      '0002',
      '0009 0003 0005 0001 0003 00000002 ffff',
      '0001 0004 0005 0000',
    ];
    assert.deepEqual(instanceFields(Buffer.from(hex.join('').replaceAll(' ', ''), 'hex')), [
      { name: 'Own', descriptor: 'La/Id;' },
    ]);
  });
});
