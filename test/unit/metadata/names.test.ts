import assert from 'node:assert/strict';
import { relative } from 'node:path';
import { slice } from '../../../server/src/base/span';
import { projectWith, ruleTable } from '../../support/documents';
import { fieldFile, picklist, xml } from '../../support/metadata';
import { access, classes, layout, STUDIO } from '../../support/studio';

const inStudio = (path: string, root: string, around = (text: string) => text, more = {}) => ({
  files: { ...STUDIO, ...more },
  path,
  wrap: (text: string) => xml(root, around(text)),
});
const UNKNOWN = 'warning metadata/unknown-name';

describe('names across files', () => {
  describe('in a layout', () =>
    ruleTable(inStudio('layouts/Kiln__c-Other.layout-meta.xml', 'Layout', layout), {
      valid: [
        'Peak__c',
        'peak__C',
        'CreatedById',
        'OwnerId',
        'acme__Grade__c',
        'IsProtected',
        '%%%NAMESPACE%%%Peak__c',
      ],
      invalid: [
        ['«Peek__c»', UNKNOWN, 'Peak__c'],
        ['«Peak»', UNKNOWN, 'Peak__c'],
        ['«Peak_c»', UNKNOWN, 'Peak__c'],
        ['«Nmae»', UNKNOWN, 'Name'],
        ['«Colour__c»', UNKNOWN],
        ['«Kiln__c.Peak__c»', UNKNOWN, 'Peak__c'],
        ['«Twice__c»', 'warning layout/read-only-field'],
      ],
    }));

  describe('in a related list', () =>
    ruleTable(
      inStudio('layouts/Kiln__c-Other.layout-meta.xml', 'Layout', (text) => `<relatedLists>${text}</relatedLists>`),
      {
        valid: [
          '<fields>NAME</fields><fields>Hours__c</fields><fields>Kiln__c.Peak__c</fields><relatedList>Firing__c.Kiln__c</relatedList>',
          '<fields>TASK.SUBJECT</fields><fields>Own__c</fields><relatedList>RelatedActivityList</relatedList>',
        ],
        invalid: [
          ['<fields>«Huors__c»</fields><relatedList>Firing__c.Kiln__c</relatedList>', UNKNOWN],
          ['<relatedList>Firing__c.«Klin__c»</relatedList>', UNKNOWN, '<relatedList>Firing__c.Kiln__c</relatedList>'],
          ['<relatedList>«Firng__c».Kiln__c</relatedList>', UNKNOWN, '<relatedList>Firing__c.Kiln__c</relatedList>'],
        ],
      },
    ));

  describe('in a permission set', () => {
    const where = ['permissionsets/Potter.permissionset-meta.xml', 'PermissionSet'] as const;
    const labelled = (text: string) => `<label>Potter</label>${text}`;
    const tiers = fieldFile('Account.Tier_Level__c', 'Date');
    ruleTable(inStudio(...where, labelled, tiers), {
      valid: [
        access('Kiln__c.Peak__c'),
        access('Kiln__c.Twice__c', false),
        // The project holds one field of Account, and so not all of them.
        access('Account.Region__c'),
        access('Account.Tier_Level__c') + access('Account.Tier_Levels__c'),
        access('Absent__c.Peak__c'),
        '<classAccesses><apexClass>Elsewhere</apexClass><enabled>true</enabled></classAccesses>',
        '<tabSettings><tab>standard-Account</tab><visibility>Visible</visibility></tabSettings>',
        ['A', 'B', 'C', 'D'].map((name) => access(`Kiln__c.Absent_${name}__c`)).join(''),
      ],
      invalid: [
        [access('Kiln__c.«Colour__c»'), UNKNOWN, ''],
        [access('«Peak__c»'), UNKNOWN, access('Kiln__c.Peak__c')],
        [access('«Kiln.Peak__c»'), UNKNOWN, access('Kiln__c.Peak__c')],
        [access('«Kiln__c.OwnerId»'), 'warning access/required-field'],
        [access('Account.«Tier_Levl__c»'), UNKNOWN, access('Account.Tier_Level__c')],
        [access('«Kiln__c.Serial__c»'), 'error access/required-field', ''],
        [access('«Firing__c.Kiln__c»'), 'error access/required-field', ''],
        [access('«Kiln__c.Twice__c»'), 'warning access/read-only-field', access('Kiln__c.Twice__c', false)],
        [
          '<recordTypeVisibilities><recordType>Kiln__c.«Indor»</recordType><visible>true</visible></recordTypeVisibilities>',
          UNKNOWN,
        ],
      ],
    });
    const grant = (name: string) =>
      `<classAccesses><apexClass>${name}</apexClass><enabled>true</enabled></classAccesses>`;
    ruleTable(inStudio(...where, labelled, classes(9)), {
      valid: [grant('Timer3'), grant('acme__Clock')],
      invalid: [[grant('«Elsewhere»'), UNKNOWN, '']],
    });
    const admin = xml('Profile', ['Ash', 'Birch', 'Cedar', 'Dogwood'].map(grant).join(''));
    ruleTable(inStudio(...where, labelled, { ...classes(9), 'profiles/Admin.profile-meta.xml': admin }), {
      valid: [grant('Elsewhere'), grant('Timer12')],
      invalid: [[grant('«Timre3»'), UNKNOWN, grant('Timer3')]],
    });
  });

  describe('in a record type', () => {
    const values = (text: string) =>
      `<fullName>Outdoor</fullName><active>true</active><label>Outdoor</label><picklistValues><picklist>Fuel__c</picklist><values><fullName>${text}</fullName><default>false</default></values></picklistValues>`;
    ruleTable(inStudio('objects/Kiln__c/recordTypes/Outdoor.recordType-meta.xml', 'RecordType', values), {
      valid: ['Gas', 'Oil%2FDiesel', 'Wood%C2%A0'],
      invalid: [
        ['«Charcoal»', 'warning metadata/unknown-picklist-value'],
        ['«Oil%2FDeisel»', 'warning metadata/unknown-picklist-value', 'Oil%2FDiesel'],
      ],
    });
  });

  describe('in a report type and a report', () => {
    const column = (text: string) => {
      const [field, table] = text.split(' ');
      return `<baseObject>Kiln__c</baseObject><deployed>true</deployed><label>Kilns</label><sections><columns><checkedByDefault>true</checkedByDefault><field>${field}</field><table>${table}</table></columns><masterLabel>All</masterLabel></sections>`;
    };
    ruleTable(inStudio('reportTypes/Kilns.reportType-meta.xml', 'ReportType', column), {
      valid: ['Peak__c Kiln__c', 'Kiln__c.Peak__c Kiln__c.Firings__r', 'Owner Kiln__c', 'Any__c Kiln__c.Others__r'],
      invalid: [
        ['«Peak__c» Kiln__c.Firings__r', UNKNOWN],
        ['Kiln__c.«Peek__c» Kiln__c.Firings__r', UNKNOWN],
      ],
    });
    const report = (text: string) =>
      `<columns><field>${text}</field></columns><format>Tabular</format><name>Hot</name><reportType>Opportunity</reportType>`;
    ruleTable(inStudio('reports/Studio/Hot.report-meta.xml', 'Report', report), {
      valid: [
        'CUST_NAME',
        'Kiln__c.Peak__c.CONVERT',
        'FK_Kiln__c.Peak__c',
        'Kiln__c.Firings__r$Hours__c',
        'USERS.NAME',
      ],
      invalid: [
        ['Kiln__c.«Peek__c»', UNKNOWN, 'Kiln__c.Peak__c'],
        ['Kiln__c.Firings__r$«Huors__c»', UNKNOWN, 'Kiln__c.Firings__r$Hours__c'],
      ],
    });
  });

  describe('in a Lightning page', () => {
    const page = (text: string) =>
      `<flexiPageRegions><itemInstances><fieldInstance><fieldItem>${text}</fieldItem></fieldInstance></itemInstances><name>main</name><type>Facet</type></flexiPageRegions><masterLabel>Firing</masterLabel><sobjectType>Firing__c</sobjectType><template><name>t</name></template><type>RecordPage</type>`;
    ruleTable(inStudio('flexipages/Firing.flexipage-meta.xml', 'FlexiPage', page), {
      valid: ['Record.Hours__c', 'Record.Kiln__r.Peak__c', 'Record.CreatedBy.Name'],
      invalid: [
        ['Record.«Klin__r».Peak__c', UNKNOWN, 'Record.Kiln__r.Peak__c'],
        ['«Hours__c»', UNKNOWN, 'Record.Hours__c'],
        ['Record.«OwnerId»', UNKNOWN],
        ['Record.Kiln__r.«Peek__c»', UNKNOWN, 'Record.Kiln__r.Peak__c'],
      ],
    });
  });

  describe('in a translation', () => {
    const path = 'objectTranslations/Kiln__c-fr/Fuel__c.fieldTranslation-meta.xml';
    const label = (text: string) =>
      `<name>Fuel__c</name><picklistValues><masterLabel>${text}</masterLabel></picklistValues>`;
    ruleTable(inStudio(path, 'CustomFieldTranslation', label), {
      valid: ['Gas', 'Oil/Diesel'],
      invalid: [['«Wod»', 'warning metadata/unknown-picklist-value', 'Wood']],
    });
  });

  const flow = (text: string) => {
    const [target, reference, field = 'Hours__c'] = text.split(' ');
    return `<assignments><name>Add</name><label>Add</label><locationX>0</locationX><locationY>0</locationY><assignmentItems><assignToReference>total</assignToReference><operator>Add</operator><value><elementReference>${reference}</elementReference></value></assignmentItems></assignments>
<label>Sum</label>
<loops><name>Each</name><label>Each</label><locationX>0</locationX><locationY>0</locationY><collectionReference>Find</collectionReference><nextValueConnector><targetReference>${target}</targetReference></nextValueConnector></loops>
<recordLookups><name>Find</name><label>Find</label><locationX>0</locationX><locationY>0</locationY><filters><field>${field}</field><operator>IsNull</operator></filters><object>Firing__c</object></recordLookups>
<start><object>Kiln__c</object></start>
<variables><name>total</name><dataType>Number</dataType></variables>`;
  };
  const FLOW = 'flows/Sum.flow-meta.xml';

  describe('in a flow', () =>
    ruleTable(inStudio(FLOW, 'Flow', flow), {
      valid: ['Add Each.Hours__c', 'Add $Record.Peak__c', 'Add $Flow.CurrentDate', 'Add Each.Kiln__c.Peak__c'],
      invalid: [
        ['«Ad» total', 'error flow/unknown-name'],
        ['«total» total', 'error flow/unknown-name'],
        ['Add «totl»', 'error flow/unknown-name', 'Add total'],
        ['Add Each.«Huors__c»', UNKNOWN, 'Add Each.Hours__c'],
        ['Add $Record.«Peek__c»', UNKNOWN, 'Add $Record.Peak__c'],
        ['Add total «Peak__c»', UNKNOWN],
        ['Add total «null__NotFound»', UNKNOWN],
        ['Add $Label.«Greting»', UNKNOWN, 'Add $Label.Greeting'],
      ],
    }));

  describe('as you type', () => {
    const project = projectWith(STUDIO);
    const PROFILE = 'profiles/Studio.profile-meta.xml';
    const offered = (path: string, text: string) => {
      const { document, offset } = project.open(path, text);
      return project.service.complete(document, offset).map(({ insert }) => insert.replace(/^\w+\.(?=.)/, ''));
    };
    const defined = (path: string, text: string) => {
      const { document, offset } = project.open(path, text);
      const place = project.service.definition(document, offset)!;
      return `${relative(project.folder, place.path)} ${slice(project.service.document(place.path).text, place.span)}`;
    };

    it('offers the object and then its fields', () => {
      assert.ok(offered(PROFILE, xml('Profile', access('‸'))).includes('Kiln__c.'));
      const fields = offered(PROFILE, xml('Profile', access('Firing__c.‸')));
      assert.ok(fields.includes('Hours__c') && !fields.includes('Peak__c'));
    });

    it('offers a flow’s elements to a connector, and its resources too to a reference', () => {
      assert.deepEqual(offered(FLOW, xml('Flow', flow('‸ total'))).sort(), ['Add', 'Each', 'Find']);
      assert.ok(offered(FLOW, xml('Flow', flow('Add to‸'))).includes('total'));
      assert.ok(offered(FLOW, xml('Flow', flow('Add Each.‸'))).includes('Hours__c'));
    });

    it('says what a field is', () => {
      const { document, offset } = project.open(PROFILE, xml('Profile', access('Firing__c.Ki‸ln__c')));
      assert.match(project.service.hover(document, offset)!.markdown, /MasterDetail to Kiln/);
    });

    it('goes to a field, a record type, a picklist value and a flow’s element', () => {
      assert.equal(
        defined(PROFILE, xml('Profile', access('Kiln__c.Pe‸ak__c'))),
        'objects/Kiln__c/fields/Peak__c.field-meta.xml Peak__c',
      );
      const visibility = '<recordTypeVisibilities><recordType>Kiln__c.Ind‸oor</recordType></recordTypeVisibilities>';
      assert.match(defined(PROFILE, xml('Profile', visibility)), /^objects\/Kiln__c\/recordTypes\/Indoor/);
      const values =
        '<picklistValues><picklist>Fuel__c</picklist><values><fullName>Oil%2‸FDiesel</fullName></values></picklistValues>';
      assert.equal(
        defined('objects/Kiln__c/recordTypes/Other.recordType-meta.xml', xml('RecordType', values)),
        'objects/Kiln__c/fields/Fuel__c.field-meta.xml Oil/Diesel',
      );
      assert.equal(defined(FLOW, xml('Flow', flow('A‸dd total'))), `${FLOW} Add`);
    });
  });

  it('finds a slip in the object of a file’s name', () => {
    const findings = (object: string) => {
      const path = `layouts/${object}-Main.layout-meta.xml`;
      return projectWith({ ...STUDIO, [path]: xml('Layout', '') }).findings(path);
    };
    assert.deepEqual([findings('Firng__c'), findings('Glaze__c')], [['metadata/unknown-name Layout'], []]);
  });

  it('finds a global value set’s values, and a standard one’s', () => {
    const type = (field: string, value: string) =>
      xml(
        'RecordType',
        `<fullName>Shop</fullName><active>true</active><label>Shop</label><picklistValues><picklist>${field}</picklist><values><fullName>${value}</fullName></values></picklistValues>`,
      );
    const path = 'objects/Account/recordTypes/Shop.recordType-meta.xml';
    const findings = (field: string, value: string) =>
      projectWith({
        ...fieldFile(
          'Account.Finish__c',
          'Picklist',
          undefined,
          '<valueSet><valueSetName>Finishes__gvs</valueSetName></valueSet>',
        ),
        ...fieldFile('Account.Size__c', 'Picklist', undefined, picklist('Small')),
        'globalValueSets/Finishes.globalValueSet-meta.xml': xml(
          'GlobalValueSet',
          '<customValue><fullName>Matt</fullName></customValue>',
        ),
        'standardValueSets/Industry.standardValueSet-meta.xml': xml(
          'StandardValueSet',
          '<standardValue><fullName>Ceramics</fullName></standardValue>',
        ),
        [path]: type(field, value),
      }).findings(path);
    assert.deepEqual(findings('Finish__c', 'Matt'), []);
    assert.deepEqual(findings('Finish__c', 'Small'), ['metadata/unknown-picklist-value Small']);
    assert.deepEqual(findings('Industry', 'Ceramcs'), ['metadata/unknown-picklist-value Ceramcs']);
    assert.deepEqual(findings('Industry', 'Mining'), []);
  });
});

describe('a large object file that is being edited', () => {
  const PATH = 'src/objects/Kiln__c.object';
  const values = (name: string) =>
    Array.from(
      { length: 2000 },
      (_, index) => `<${name}><fullName>Fuel${index}</fullName><default>false</default></${name}>`,
    ).join('\n');
  const text = xml(
    'CustomObject',
    `<fields><fullName>Fuel__c</fullName><label>Fuel</label><type>Picklist</type><valueSet><valueSetDefinition>${values('value')}</valueSetDefinition></valueSet></fields>
<recordTypes><fullName>Indoor</fullName><active>true</active><label>Indoor</label><picklistValues><picklist>Fuel__c</picklist>${values('values')}</picklistValues></recordTypes>`,
  );

  it('finds what an edit to one part does to another, and a fault in the part itself', () => {
    const project = projectWith({ [PATH]: text });
    let version = 0;
    const findingsOf = (edited: string) => {
      project.service.setBuffer(project.path(PATH), edited, ++version);
      return project.findings(PATH);
    };
    assert.deepEqual(findingsOf(text), []);
    assert.deepEqual(findingsOf(text.replace('>Fuel7<', '>Coal<')), ['metadata/unknown-picklist-value Fuel7']);
    assert.deepEqual(findingsOf(text.replace('<active>true', '<active>ture')), ['metadata/invalid-value ture']);
    assert.deepEqual(findingsOf(text), []);
  });
});
