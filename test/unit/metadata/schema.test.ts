import assert from 'node:assert/strict';
import { REFERENCES } from '../../../server/src/metadata/references';
import { STANDARD_REGISTRY } from '../../../server/src/metadata/registry';
import { rootTypeOf, schemaType } from '../../../server/src/metadata/schema/schema';
import { INTRODUCED, RETIRED } from '../../../server/src/metadata/schema/versions';
import { projectWith, ruleTable } from '../../support/documents';
import { packageXml, xml } from '../../support/metadata';

const atVersion = (version: string) => ({
  'sfdx-project.json': JSON.stringify({ packageDirectories: [{ path: '.' }], sourceApiVersion: version }),
});
const variable = (name: string, more = '') =>
  `  <variables><name>${name}</name><dataType>String</dataType>${more}</variables>\n`;

describe('the schema', () => {
  it('merges both releases of the types', () => {
    const field = schemaType('CustomField')!;
    assert.equal(field.elements.get('fullName')!.id, 'Metadata.fullName');
    assert.ok(field.elements.has('displayLocationInDecimal'), 'only the older release has it');
    assert.ok(schemaType('FlowScreen')!.elements.has('loadingMessage'), 'only the newer release has it');
    assert.ok(field.elements.get('type')!.type.values.has('MasterDetail'));
  });

  it('has a type for nearly all that the registry has, children too', () => {
    const types = STANDARD_REGISTRY.types;
    assert.ok(types.filter(rootTypeOf).length > 0.8 * types.length);
    assert.equal(rootTypeOf(STANDARD_REGISTRY.find('WorkflowRule')!)!.name, 'WorkflowRule');
  });

  it('has each element that the table of references names', () => {
    const ids = REFERENCES.flatMap(({ at }) => at.split(' ')).map((id) => id.split('>')[0]);
    const unknown = ids.filter((id) => schemaType(id.split('.')[0])?.elements.get(id.split('.')[1])?.id !== id);
    assert.deepEqual(unknown, []);
  });

  it('has each type that the tables of versions name', () => {
    const names = [...Object.values(INTRODUCED).flatMap(Object.keys), ...RETIRED.map(({ type }) => type)];
    assert.deepEqual([...new Set(names.filter((name) => !schemaType(name)))], []);
  });

  describe('in a flow', () =>
    ruleTable(
      {
        files: atVersion('61.0'),
        path: 'flows/Tally.flow-meta.xml',
        wrap: (text) => xml('Flow', `  <label>Tally</label>\n${text}`),
      },
      {
        valid: [
          variable('a') + variable('b') + '  <status>Draft</status>',
          '<status>Draft</status><apiVersion>61.0</apiVersion>',
          '<isTemplate>True</isTemplate><isOverridable> 0 </isOverridable>',
          '<status></status><triggerOrder xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"/>',
          '<status>%%%STATUS%%%</status><apiVersion>${version}</apiVersion>',
          '<status><![CDATA[Active]]></status>',
        ],
        invalid: [
          ['<«stauts»>Draft</stauts>', 'error metadata/unknown-element', '<status>Draft</status>'],
          ['<«Status»>Draft</Status>', 'error metadata/unknown-element', '<status>Draft</status>'],
          ['<«descripton»/>', 'error metadata/unknown-element', '<description/>'],
          ['  <«owner»>me</owner>\n', 'warning metadata/unknown-element', ''],
          ['<«labels»>Again</labels>', 'warning metadata/unknown-element'],
          ['<description>a <«b»>bold</b> one</description>', 'warning metadata/unknown-element'],
          ['  <«label»>Tally</label>\n', 'error metadata/repeated-element', ''],
          [
            `${variable('a')}  <status>Draft</status>\n  <!-- why -->\n${variable('b').replace('variables', '«variables»')}`,
            'error metadata/scattered-element',
            `${variable('a')}  <!-- why -->\n${variable('b')}  <status>Draft</status>\n`,
          ],
          ['<status>«Actve»</status>', 'error metadata/invalid-value', '<status>Active</status>'],
          ['<status>«active»</status>', 'error metadata/invalid-value', '<status>Active</status>'],
          [variable('a').replace('String', '«Text»'), 'error metadata/invalid-value', variable('a')],
          ['<status>«Running»</status>', 'warning metadata/invalid-value'],
          ['<processType>«QuantumFlow»</processType>', 'info metadata/invalid-value'],
          ['<isTemplate>«flase»</isTemplate>', 'error metadata/invalid-value', '<isTemplate>false</isTemplate>'],
          ['<isTemplate>«yes»</isTemplate>', 'error metadata/invalid-value', '<isTemplate>true</isTemplate>'],
          ['<triggerOrder>«1,500»</triggerOrder>', 'error metadata/invalid-value', '<triggerOrder>1500</triggerOrder>'],
          ['<triggerOrder>«first»</triggerOrder>', 'error metadata/invalid-value'],
          ['<start>«here»</start>', 'warning metadata/invalid-value'],
        ],
      },
    ));

  describe('and API versions', () => {
    const page = xml(
      'FlexiPage',
      '<flexiPageRegions><componentInstances/><name>main</name><type>Region</type></flexiPageRegions><masterLabel>Home</masterLabel><template><name>t</name></template><type>AppPage</type>',
    );
    const flow = xml('Flow', '<label>Tally</label><status>Draft</status>');
    const findingsAt = (version: string, path: string, text: string) =>
      projectWith({ ...atVersion(version), [path]: text }).findings(path);

    it('reports an element before its first version and after its last', () => {
      assert.deepEqual(findingsAt('43.0', 'flows/T.flow-meta.xml', flow), ['metadata/api-version status']);
      assert.deepEqual(findingsAt('44.0', 'flows/T.flow-meta.xml', flow), []);
      assert.deepEqual(findingsAt('48.0', 'flexipages/H.flexipage-meta.xml', page), []);
      assert.deepEqual(findingsAt('49.0', 'flexipages/H.flexipage-meta.xml', page), [
        'metadata/api-version componentInstances',
      ]);
    });

    it('takes a Metadata API folder’s version from its manifest', () => {
      const project = projectWith({
        'old/package.xml': packageXml({ Flow: ['*'] }, '<version>40.0</version>'),
        'old/flows/T.flow': flow,
        'new/package.xml': packageXml({ Flow: ['*'] }, '<version>50.0</version>'),
        'new/flows/T.flow': flow,
      });
      assert.deepEqual(project.findings('old/flows/T.flow'), ['metadata/api-version status']);
      assert.deepEqual(project.findings('new/flows/T.flow'), []);
    });

    it('says nothing where no version is stated', () => {
      const path = 'flexipages/H.flexipage-meta.xml';
      assert.deepEqual(projectWith({ [path]: page }).findings(path), []);
    });
  });

  describe('where orgs write more than it has', () => {
    ruleTable(
      { path: 'settings/Case.settings-meta.xml', wrap: (text) => xml('CaseSettings', text) },
      { invalid: [['<«enableTelepathy»>true</enableTelepathy>', 'info metadata/unknown-element']] },
    );
    ruleTable(
      { path: 'sharingRules/Account.sharingRules' },
      { valid: [xml('AccountSharingRules', '<ownerRules><fullName>All</fullName></ownerRules>')] },
    );
  });
});
