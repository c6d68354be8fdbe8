// A small project that deploys, for the tests of names across files.
import { fieldFile, picklist, xml } from './metadata';

export const objectFile = (name: string, sharing = 'ReadWrite') => ({
  [`objects/${name}/${name}.object-meta.xml`]: xml(
    'CustomObject',
    `<deploymentStatus>Deployed</deploymentStatus><label>A</label><nameField><label>A</label><type>Text</type></nameField><pluralLabel>As</pluralLabel><sharingModel>${sharing}</sharingModel>`,
  ),
});

export const access = (field: string, editable = true) =>
  `<fieldPermissions><editable>${editable}</editable><field>${field}</field><readable>true</readable></fieldPermissions>`;

export const layout = (field: string) =>
  `<layoutSections><layoutColumns><layoutItems><behavior>Edit</behavior><field>${field}</field></layoutItems></layoutColumns><style>OneColumn</style></layoutSections>`;

export function classes(count: number) {
  const meta = xml('ApexClass', '<apiVersion>61.0</apiVersion><status>Active</status>');
  const files = Array.from({ length: count }, (_, index) => [
    [`classes/Timer${index}.cls`, `public class Timer${index} {}`],
    [`classes/Timer${index}.cls-meta.xml`, meta],
  ]);
  return Object.fromEntries(files.flat());
}

export const STUDIO = {
  ...objectFile('Kiln__c'),
  ...objectFile('Firing__c', 'ControlledByParent'),
  ...fieldFile('Kiln__c.Peak__c', 'Number'),
  ...fieldFile('Kiln__c.Twice__c', 'Number', 'Peak__c * 2'),
  ...fieldFile('Kiln__c.Serial__c', 'Text', undefined, '<required>true</required>'),
  ...fieldFile('Kiln__c.Fuel__c', 'Picklist', undefined, picklist('Gas', 'Wood', 'Oil/Diesel')),
  ...fieldFile('Firing__c.Hours__c', 'Number'),
  ...fieldFile(
    'Firing__c.Kiln__c',
    'MasterDetail',
    undefined,
    '<referenceTo>Kiln__c</referenceTo><relationshipName>Firings</relationshipName>',
  ),
  'objects/Kiln__c/recordTypes/Indoor.recordType-meta.xml': xml(
    'RecordType',
    '<fullName>Indoor</fullName><active>true</active><label>Indoor</label>',
  ),
  'labels/CustomLabels.labels-meta.xml': xml(
    'CustomLabels',
    '<labels><fullName>Greeting</fullName><language>en_US</language><protected>false</protected><shortDescription>Hi</shortDescription><value>Hello</value></labels>',
  ),
};
