import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { FIELD_TEMPLATES, FORMULA_RESULTS, labelOf } from '../../../server/src/metadata/newField';
import { partsOfType } from '../../../server/src/metadata/parts';
import { schemaType } from '../../../server/src/metadata/schema/schema';
import { projectWith } from '../../support/documents';
import { fieldFile, packageXml, xml } from '../../support/metadata';

const objectXml = (label: string, sharing = 'ReadWrite', fields = '') =>
  xml(
    'CustomObject',
    `    <deploymentStatus>Deployed</deploymentStatus>\n    <externalSharingModel>${sharing}</externalSharingModel>\n${fields}    <label>${label}</label>
    <nameField><label>Name</label><type>Text</type></nameField>\n    <pluralLabel>${label}s</pluralLabel>\n    <sharingModel>${sharing}</sharingModel>`,
  );
const TO_VISIT = '<label>Visit</label><referenceTo>Visit__c</referenceTo><relationshipName>Stops</relationshipName>';
const DIGITS = '<label>Fee</label><precision>5</precision><scale>0</scale>';
const sfdx = (more = {}) => ({
  'sfdx-project.json': JSON.stringify({ packageDirectories: [{ path: 'app' }], ...more }),
});
const PLANNER = 'app/permissionsets/Planner.permissionset-meta.xml';

const FORMATS = {
  source: {
    ...sfdx(),
    'app/objects/Visit__c/Visit__c.object-meta.xml': objectXml('Visit'),
    'app/objects/Stop__c/Stop__c.object-meta.xml': objectXml('Stop', 'ControlledByParent'),
    ...fieldFile('Stop__c.Visit__c', 'MasterDetail', undefined, TO_VISIT, 'app/'),
    ...fieldFile('Stop__c.Fee__c', 'Number', undefined, DIGITS, 'app/'),
    [PLANNER]: xml('PermissionSet', '    <label>Planner</label>'),
    'manifest/package.xml': packageXml({ CustomObject: ['Stop__c'] }),
    'legacy/package.xml': packageXml({}),
    'legacy/classes/Old.cls': '',
    'manifest/destructiveChanges.xml': packageXml({}),
  },
  'Metadata API': {
    'src/package.xml': packageXml({ CustomObject: ['*', 'User'] }),
    'src/objects/Visit__c.object': objectXml('Visit'),
    'src/objects/Stop__c.object': objectXml(
      'Stop',
      'ControlledByParent',
      `    <fields><fullName>Fee__c</fullName>${DIGITS}<type>Number</type></fields>\n    <fields><fullName>Visit__c</fullName>${TO_VISIT}<type>MasterDetail</type></fields>\n`,
    ),
  },
};

/** What the org insists on for each type, and what it refuses. */
const TABLE = {
  Text: ['length'],
  TextArea: ['', 'length'],
  LongTextArea: ['length visibleLines', 'required'],
  Html: ['length visibleLines', 'required'],
  Picklist: ['valueSet/valueSetDefinition/value', 'valueSet/valueSetName'],
  MultiselectPicklist: ['valueSet/valueSetName visibleLines', 'valueSet/valueSetDefinition'],
  Checkbox: ['defaultValue', 'required'],
  Number: ['precision scale'],
  Currency: ['precision scale'],
  Percent: ['precision scale'],
  AutoNumber: ['displayFormat', 'required'],
  Lookup: ['referenceTo relationshipName', 'relationshipOrder'],
  MasterDetail: ['referenceTo relationshipName', 'required deleteConstraint'],
  Summary: ['summaryOperation summaryForeignKey summarizedField', 'precision scale length required'],
  Formula: ['formula', 'length required defaultValue'],
  EncryptedText: ['length maskChar maskType'],
  Location: ['scale displayLocationInDecimal'],
  Hierarchy: ['relationshipName', 'referenceTo'],
};

const ANSWERS = {
  Picklist: { values: ['R&D', '<b>'] },
  MultiselectPicklist: { valueSet: 'Regions' },
  Lookup: { referenceTo: 'Account' },
  MasterDetail: { referenceTo: 'Contact' },
  Hierarchy: { object: 'User' },
  Formula: { formula: { type: 'Text', text: '"<" & Name' } },
  Summary: { rollUp: { foreignKey: 'Stop__c.Visit__c', operation: 'sum', field: 'Stop__c.Fee__c' } },
};

function projectOf(files: Record<string, string | Buffer>) {
  const project = projectWith(files);
  const { service, folder } = project;
  const asked = (field: object) => ({
    near: folder,
    object: 'Visit__c',
    name: 'Fresh',
    type: 'Text' as const,
    ...field,
  });
  return {
    ...project,
    read: (name: string) => readFileSync(project.path(name), 'utf8'),
    fault: (field: object) => service.newFieldFault(asked(field)),
    types: (object: string) => service.fieldChoices({ near: folder, object }).types.map(({ type }) => type),
    create(field: object) {
      const created = service.createField(asked(field));
      const { file, xml: read } = service.document(created.path);
      const { element } = partsOfType(file, read.root, 'CustomField').find(({ name }) => name === created.name);
      const address = { near: created.path, object: created.object, name: created.name };
      return { ...created, file: relative(folder, created.path).replaceAll('\\', '/'), element, address };
    },
  };
}

describe('New field', () => {
  for (const [format, files] of Object.entries(FORMATS)) {
    describe(`in ${format} format`, () => {
      for (const type of Object.keys(FIELD_TEMPLATES)) {
        it(`writes a ${type} that deploys`, () => {
          const project = projectOf(files);
          const { element, file } = project.create({ type, ...ANSWERS[type] });
          const [needs = '', refuses = ''] = TABLE[type] ?? [];
          const has = (path: string) => element.select(path).length > 0;
          assert.deepEqual(
            `fullName label type ${needs}`
              .trim()
              .split(' ')
              .filter((path) => !has(path)),
            [],
          );
          assert.deepEqual(refuses.split(' ').filter(has), []);
          assert.deepEqual(
            element.children.filter(({ name }) => !schemaType('CustomField').elements.has(name)),
            [],
          );
          assert.ok(Number(element.childText('scale') ?? 0) <= Number(element.childText('precision') ?? 18));
          assert.deepEqual(project.findings(file), []);
        });
      }

      it('writes a formula of each type', () => {
        const project = projectOf(files);
        for (const [type, { example }] of FORMULA_RESULTS) {
          const { file, element } = project.create({
            name: `As${type}`,
            type: 'Formula',
            formula: { type, text: example },
          });
          assert.equal(element.childText('type'), type);
          assert.deepEqual(project.findings(file), []);
        }
      });

      it('hands a detail’s sharing to its masters, of which it has two at most', () => {
        const project = projectOf(files);
        const orders = ['Account', 'Contact'].map((name) =>
          project.create({ name, type: 'MasterDetail', referenceTo: name }).element.childText('relationshipOrder'),
        );
        assert.deepEqual(orders, ['0', '1']);
        const object = project.read(Object.keys(files).find((name) => name.includes('Visit__c.object')));
        assert.equal(object.match(/haringModel>ControlledByParent</g).length, 2);
        assert.ok(!project.types('Visit__c').includes('MasterDetail'));
      });

      it('finds a relationship name that the parent does not have yet', () => {
        const { element } = projectOf({ ...files }).create({
          object: 'Stop__c',
          name: 'Next',
          type: 'Lookup',
          referenceTo: 'Visit__c',
        });
        assert.equal(element.childText('relationshipName'), 'Next_Stops');
        const project = projectOf(files);
        const names = ['A', 'B'].map((last) =>
          project.create({ name: 'L'.repeat(39) + last, type: 'Lookup', referenceTo: 'Case' }),
        );
        const third = project.create({
          object: 'Stop__c',
          name: `${'L'.repeat(39)}A`,
          type: 'Lookup',
          referenceTo: 'Case',
        });
        assert.deepEqual(
          [...names, third].map((field) => field.element.childText('relationshipName').slice(38)),
          ['LA', 'LB', 'L2'],
        );
      });

      it('gives a task’s field to Activity', () => {
        const project = projectOf(files);
        assert.match(
          project.create({ object: 'Task' }).file,
          /^(app\/objects\/Activity\/fields\/Fresh__c|src\/objects\/Activity.object)/,
        );
        assert.match(project.fault({ object: 'Event' }), /Activity already has a field Fresh__c/);
      });
    });
  }

  it('says why it refuses an answer', () => {
    const { fault } = projectOf(FORMATS.source);
    assert.equal(fault({ type: undefined }), undefined);
    for (const [field, message] of [
      [{ object: 'Stop__c', name: 'fee__c' }, /already has a field Fee__c/],
      [{ name: 'Due date' }, /not an API name/],
      [{ name: 'a__b' }, /not an API name/],
      [{ name: 'a'.repeat(41) }, /too long/],
      [{ object: '../Visit__c' }, /not an object’s API name/],
      [{ type: 'Picklist', values: ['a', 'A'] }, /twice/],
      [{ type: 'Picklist', values: [] }, /at least one/],
      [{ type: 'Picklist', values: ['a\x01'] }, /invisible character/],
      [{ type: 'Formula', formula: { type: 'Date', text: '"a"' } }, /Date/],
      [{ type: 'Lookup', referenceTo: 'Task' }, /cannot lead to Task/],
      [{ type: 'MasterDetail', referenceTo: 'Stop__c' }, /cannot be a master/],
      [{ type: 'MasterDetail', object: 'Case', referenceTo: 'Account' }, /cannot take/],
      [
        { type: 'Summary', rollUp: { foreignKey: 'Stop__c.Visit__c', operation: 'sum', field: 'Stop__c.CreatedDate' } },
        /sum/,
      ],
    ] as const) {
      assert.match(fault(field) ?? '', message);
    }
  });

  it('offers an object only the types that it can have', () => {
    const { types } = projectOf({
      ...FORMATS.source,
      'app/objects/Knob__c/Knob__c.object-meta.xml': xml(
        'CustomObject',
        '<customSettingsType>List</customSettingsType>',
      ),
    });
    const some = (object: string) =>
      ['Lookup', 'MasterDetail', 'Summary', 'Picklist'].filter((type) => types(object).includes(type)).join(' ');
    assert.deepEqual(['Visit__c', 'Stop__c', 'Account', 'Task', 'Rate__mdt', 'Knob__c'].map(some), [
      'Lookup MasterDetail Summary Picklist',
      'Lookup MasterDetail Picklist',
      'Lookup Summary Picklist',
      'Lookup Picklist',
      'Picklist',
      '',
    ]);
  });

  it('derives the label', () => {
    assert.deepEqual(['Due_Date', 'dueDate', 'VATNumber', 'URLs', 'Line2'].map(labelOf), [
      'Due Date',
      'Due Date',
      'VAT Number',
      'URLs',
      'Line2',
    ]);
  });

  it('chooses the package directory', () => {
    const project = projectOf({
      ...sfdx({ packageDirectories: [{ path: 'core' }, { path: 'app', default: true }, { path: 'extra' }] }),
      'core/objects/Visit__c/Visit__c.object-meta.xml': objectXml('Visit'),
      ...fieldFile('Visit__c.Day__c', 'Date', undefined, '', 'extra/'),
    });
    assert.match(project.create({ name: 'A' }).file, /^core\/objects\/Visit__c\/fields/);
    assert.match(project.create({ name: 'B', near: project.path('extra/objects/Visit__c') }).file, /^extra\/objects/);
    assert.match(project.create({ object: 'Case' }).file, /^app\/main\/default\/objects\/Case\/fields/);
    assert.equal(project.service.fieldObjects(project.path('extra/objects/Visit__c/fields'))[0].current, 'Visit__c');
  });

  it('keeps an object file’s encoding, line ends and indentation', () => {
    const text = (fields: string) => `\ufeff<CustomObject>\r\n${fields}\t<label>é</label>\r\n</CustomObject>`;
    const project = projectOf({ 'objects/Visit__c.object': Buffer.from(text(''), 'utf16le') });
    const added =
      '\t<fields>\r\n\t\t<fullName>Fresh__c</fullName>\r\n\t\t<label>Fresh</label>\r\n\t\t<required>false</required>\r\n\t\t<type>Date</type>\r\n\t</fields>\r\n';
    assert.equal(readFileSync(project.create({ type: 'Date' }).path, 'utf16le'), text(added));
  });

  it('writes nothing while a file that it must change is broken', () => {
    const project = projectOf({ 'objects/Visit__c.object': '<CustomObject><label>' });
    assert.throws(() => project.create({}), /Mend objects\/Visit__c.object first/);
    assert.equal(project.read('objects/Visit__c.object'), '<CustomObject><label>');
  });

  it('does not overwrite a field that .forceignore hides', () => {
    const hidden = fieldFile('Visit__c.Fresh__c', 'Date', undefined, '', 'app/');
    const project = projectOf({ ...FORMATS.source, ...hidden, '.forceignore': '**/Fresh__c.*' });
    assert.throws(() => project.create({}), /already exists/);
  });

  describe('afterwards', () => {
    function granted(field: object, files: object = FORMATS.source, set = PLANNER) {
      const project = projectOf({ ...files });
      const { address } = project.create(field);
      const { files: written } = project.service.listField({
        ...address,
        permissionSets: [project.path(set)],
        manifests: [],
      });
      const texts = written.map((path) =>
        readFileSync(path, 'utf8')
          .replace(/<.*?>|\s+/g, ' ')
          .replace(/ +/g, ' ')
          .trim(),
      );
      return { texts, names: written.map((path) => relative(project.folder, path).replaceAll('\\', '/')) };
    }

    it('grants all the access that the field can have', () => {
      assert.deepEqual(granted({}).texts, ['true Visit__c.Fresh__c true Planner']);
      for (const type of ['Formula', 'Summary', 'AutoNumber'])
        assert.match(granted({ type, ...ANSWERS[type] }).texts[0], /^false /);
      assert.deepEqual(granted({ object: 'Task' }).texts, ['true Event.Fresh__c true true Task.Fresh__c true Planner']);
    });

    it('follows the presets that split a permission set', () => {
      const set = 'app/permissionsets/P/P.permissionset-meta.xml';
      const under = (preset: string) =>
        granted({}, { ...sfdx({ sourceBehaviorOptions: [preset] }), [set]: xml('PermissionSet', '') }, set).names;
      assert.deepEqual(under('decomposePermissionSetBeta'), [
        'app/permissionsets/P/fieldPermissions/Visit__c.Fresh__c.fieldPermission-meta.xml',
      ]);
      assert.deepEqual(under('decomposePermissionSetBeta2'), [
        'app/permissionsets/P/objectSettings/Visit__c.objectSettings-meta.xml',
      ]);
    });

    it('offers no permission set for a field that takes no permissions', () => {
      const project = projectOf(FORMATS.source);
      const offered = ({ address }) => project.service.fieldOffers(address).permissionSets.map(({ name }) => name);
      const plain = project.create({});
      assert.deepEqual(offered(plain), ['Planner']);
      project.open(plain.file, project.read(plain.file).replace('<required>false', '<required>true'));
      assert.deepEqual(offered(plain), []);
      assert.deepEqual(offered(project.create({ name: 'Boss', type: 'MasterDetail', referenceTo: 'Account' })), []);
      assert.deepEqual(offered(project.create({ object: 'Rate__mdt' })), []);
    });

    it('offers the manifests that lack it, and adds the permission sets to them too', () => {
      const project = projectOf(FORMATS.source);
      assert.deepEqual(project.service.fieldOffers(project.create({ object: 'Stop__c' }).address).manifests, []);
      const { address } = project.create({});
      const manifests = project.service.fieldOffers(address).manifests.map(({ path }) => path);
      assert.deepEqual(manifests, [project.path('manifest/package.xml')]);
      project.service.listField({ ...address, manifests, permissionSets: [project.path(PLANNER)] });
      assert.equal(
        project.read('manifest/package.xml'),
        packageXml({ CustomField: ['Visit__c.Fresh__c'], CustomObject: ['Stop__c'], PermissionSet: ['Planner'] }),
      );
    });

    it('knows that a wildcard brings no standard object along', () => {
      const project = projectOf(FORMATS['Metadata API']);
      const offered = (object: string) => project.service.fieldOffers(project.create({ object }).address).manifests;
      assert.deepEqual(offered('Visit__c'), []);
      assert.deepEqual(offered('Case'), [{ path: project.path('src/package.xml'), isNeeded: true }]);
    });
  });
});
