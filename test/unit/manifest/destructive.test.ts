import assert from 'node:assert/strict';
import { projectWith } from '../../support/documents';
import { fieldFile, packageXml } from '../../support/metadata';

describe('a destructive manifest', () => {
  it('reads only the edited file again, and follows it', () => {
    const edited = fieldFile('Visit__c.Half__c', 'Number', 'Fee__c / 2');
    const [[name, text]] = Object.entries(edited);
    const project = projectWith({
      ...edited,
      ...fieldFile('Visit__c.Twice__c', 'Number', 'Rate__c * 2'),
      'destructiveChanges.xml': packageXml({ CustomField: ['Visit__c.Fee__c', 'Visit__c.Rate__c'] }),
    });
    const inUse = () => project.findings('destructiveChanges.xml').filter((found) => found.includes('in-use'));
    assert.equal(inUse().length, 2);

    const { environment } = project.service;
    const read = new Set();
    const tryDocument = environment.tryDocument.bind(environment);
    environment.tryDocument = (path) => {
      read.add(path);
      return tryDocument(path);
    };
    project.open(name, text.replace('Fee__c', '1 /* Fee__c */'));
    assert.deepEqual(inUse(), ['manifest/destroyed-field-in-use Visit__c.Rate__c']);
    assert.deepEqual([...read], [project.path(name)]);
  });
});
