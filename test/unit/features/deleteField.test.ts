import assert from 'node:assert/strict';
import { relative } from 'node:path';
import { applyEdits } from '../../../server/src/base/span';
import { projectWith } from '../../support/documents';
import { packageXml, xml } from '../../support/metadata';
import { access, layout, STUDIO } from '../../support/studio';

function deleted(files: Record<string, string>, path: string, at = '') {
  const project = projectWith(files);
  const document = project.service.document(project.path(path));
  const { edits, deleted, created, remaining } = project.service.deleteField(document, document.text.indexOf(at) + 1);
  const near = (file: string) => relative(project.folder, file);
  return {
    edited: Object.fromEntries([...edits].map(([file, inFile]) => [near(file), applyEdits(files[near(file)], inFile)])),
    deleted: deleted.map(near),
    created: created && [near(created.path), created.text],
    remaining: remaining.map((use) => near(use.path)).sort(),
  };
}

describe('deleting a field', () => {
  it('takes it out of lists, deletes its files, and leaves formulas, filters and code to their author', () => {
    const PEAK = 'objects/Kiln__c/fields/Peak__c.field-meta.xml';
    const VIEW = 'objects/Kiln__c/listViews/Hot.listView-meta.xml';
    const COMPACT = 'objects/Kiln__c/compactLayouts/Short.compactLayout-meta.xml';
    const TRANSLATION = 'objectTranslations/Kiln__c-fr/Peak__c.fieldTranslation-meta.xml';
    const filter = '  <filters><field>Peak__c</field></filters>';
    const result = deleted(
      {
        ...STUDIO,
        [VIEW]: xml('ListView', `  <columns>Peak__c</columns>\n${filter}`),
        [COMPACT]: xml('CompactLayout', '<fields>Peak__c</fields>'),
        [TRANSLATION]: xml('CustomFieldTranslation', '<name>Peak__c</name>'),
        'layouts/Kiln__c-A.layout-meta.xml': xml('Layout', layout('Peak__c')),
        'profiles/A.profile-meta.xml': xml('Profile', `${access('Kiln__c.Peak__c')}\n${access('Kiln__c.Fuel__c')}`),
        'manifest/package.xml': packageXml({ ApexClass: ['A'], CustomField: ['Kiln__c.Peak__c'] }),
        'classes/A.cls': 'k.Peak__c = 1;',
      },
      PEAK,
    );
    assert.deepEqual(result, {
      edited: {
        [VIEW]: xml('ListView', filter),
        'layouts/Kiln__c-A.layout-meta.xml': xml('Layout', layout('').replace(/<layoutItems>.*<\/layoutItems>/, '')),
        'profiles/A.profile-meta.xml': xml('Profile', access('Kiln__c.Fuel__c')),
        'manifest/package.xml': packageXml({ ApexClass: ['A'] }),
      },
      deleted: [PEAK, TRANSLATION],
      created: ['manifest/destructiveChangesPost.xml', packageXml({ CustomField: ['Kiln__c.Peak__c'] })],
      remaining: ['classes/A.cls', COMPACT, 'objects/Kiln__c/fields/Twice__c.field-meta.xml', VIEW],
    });
  });

  it('cuts it out of an object file, and adds it to the destructive manifest beside the package.xml', () => {
    const field = (name: string) => `  <fields>\n    <fullName>${name}</fullName>\n    <type>Date</type>\n  </fields>`;
    const result = deleted(
      {
        'src/objects/Kiln__c.object': xml('CustomObject', `${field('Lit__c')}\n${field('Out__c')}`),
        'src/package.xml': packageXml({ CustomObject: ['Kiln__c'] }),
        'src/destructiveChanges.xml': packageXml({ CustomField: ['Kiln__c.Old__c'] }),
      },
      'src/objects/Kiln__c.object',
      'Date',
    );
    assert.deepEqual(result.edited, {
      'src/objects/Kiln__c.object': xml('CustomObject', field('Out__c')),
      'src/destructiveChanges.xml': packageXml({ CustomField: ['Kiln__c.Lit__c', 'Kiln__c.Old__c'] }),
    });
  });

  it('passes over the package.xml of a folder whose name only starts alike', () => {
    const sources = (folder: string, object: string) => ({
      [`${folder}/objects/${object}.object`]: xml(
        'CustomObject',
        '<fields><fullName>Lit__c</fullName><type>Date</type></fields>',
      ),
      [`${folder}/package.xml`]: packageXml({ CustomObject: [object] }),
    });
    const { created } = deleted(
      { ...sources('src', 'Oven__c'), ...sources('src-old', 'Kiln__c') },
      'src-old/objects/Kiln__c.object',
      'Date',
    );
    assert.match(created[0], /^src-old.destructiveChanges/);
  });

  it('refuses what is no custom field of the project', () => {
    assert.throws(
      () => deleted({ ...STUDIO, 'classes/A.cls': 'Kiln__c k; k.Name;' }, 'classes/A.cls', 'Name'),
      /cannot be deleted/,
    );
  });
});
