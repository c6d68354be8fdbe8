import { completed, withChildrenCompleted } from './deployable';

export const XMLNS = 'xmlns="http://soap.sforce.com/2006/04/metadata"';

export const escaped = (text: string) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');

export const xml = (root: string, content: string) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<${root} ${XMLNS}>\n${content}\n</${root}>\n`;

/** Like `xml`, with all that a deploy insists on added. The path, or just a name, gives the `fullName`. */
export function deployableXml(path: string, root: string, content: string) {
  const [name] = path.split('/').at(-1).split('.');
  return xml(root, completed(root, withChildrenCompleted(content), name));
}

export function fieldXml(name: string, type: string, formula?: string, more = '') {
  const element = formula === undefined ? '' : `\n    <formula>${escaped(formula)}</formula>`;
  return deployableXml(
    name,
    'CustomField',
    `    <fullName>${name}</fullName>${element}\n    <type>${type}</type>${more}`,
  );
}

/** One entry for `folderWith`, from `Object.Field__c`. */
export function fieldFile(path: string, type: string, formula?: string, more = '', base = '') {
  const [object, name] = path.split('.');
  return { [`${base}objects/${object}/fields/${name}.field-meta.xml`]: fieldXml(name, type, formula, more) };
}

export const picklist = (...values: string[]) =>
  `<valueSet><valueSetDefinition>${values.map((value) => `<value><fullName>${value}</fullName></value>`).join('')}</valueSetDefinition></valueSet>`;

/** A manifest, from type names and their members. */
export function packageXml(types: Record<string, string[]>, rest = '    <version>60.0</version>') {
  const blocks = Object.entries(types).map(
    ([name, members]) =>
      `    <types>\n${members.map((member) => `        <members>${member}</members>\n`).join('')}        <name>${name}</name>\n    </types>\n`,
  );
  return xml('Package', blocks.join('') + rest);
}

/** A small project that most formula tests share. */
export const VISIT_PROJECT = {
  ...fieldFile('Visit__c.Fee__c', 'Currency'),
  ...fieldFile('Visit__c.Rate__c', 'Percent'),
  ...fieldFile('Visit__c.Note__c', 'Text', undefined, '<label>Short note</label>'),
  ...fieldFile('Visit__c.Story__c', 'LongTextArea'),
  ...fieldFile('Visit__c.Done__c', 'Checkbox'),
  ...fieldFile('Visit__c.Day__c', 'Date'),
  ...fieldFile('Visit__c.Start__c', 'DateTime'),
  ...fieldFile('Visit__c.Spot__c', 'Location'),
  ...fieldFile('Visit__c.UTC_Offset__c', 'Number'),
  ...fieldFile('Visit__c.Stage__c', 'Picklist', undefined, picklist('Planned', 'On Site', 'Closed')),
  ...fieldFile('Visit__c.Tools__c', 'MultiselectPicklist', undefined, picklist('Ladder', 'Drill')),
  ...fieldFile('Visit__c.Site__c', 'Lookup', undefined, '<referenceTo>Site__c</referenceTo>'),
  ...fieldFile('Visit__c.Double_Fee__c', 'Currency', 'Fee__c * 2'),
  ...fieldFile('Site__c.Size__c', 'Number'),
  ...fieldFile('Site__c.Half_Size__c', 'Number', 'Size__c / 2'),
  ...fieldFile('Site__c.Account__c', 'Lookup', undefined, '<referenceTo>Account</referenceTo>'),
  'labels/CustomLabels.labels-meta.xml': deployableXml(
    'CustomLabels',
    'CustomLabels',
    '<labels><fullName>Greeting</fullName><value>Hello</value></labels>',
  ),
};
