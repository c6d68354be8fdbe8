import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { decode } from '../../../server/src/base/encoding';
import { checkFile } from '../../../server/src/features/check';
import { formatPaths } from '../../../server/src/features/checkPaths';
import { reported } from '../../../server/src/service';
import { projectWith } from '../../support/documents';
import { ENCODINGS } from '../../support/encodings';
import { fieldXml } from '../../support/metadata';

const FILES = {
  'objects/A__c/fields/B__c.field-meta.xml': [
    fieldXml('B__c', 'Text', '"é€" &\n"é€" & UPER("a")'),
    '5:22 formula/unknown-function',
  ],
  'é #1.formula': ['"é€" &\n"é€" & UPER("a")', '2:8 formula/unknown-function'],
  'metasmith.json': ['{ "version": 1,\n"ignore": ["é€"], "zone": [] }', '2:20 file/settings'],
};

describe('encodings and line ends', () => {
  for (const [encoding, bytesOf] of Object.entries(ENCODINGS)) {
    it(`give the same findings at the same places in ${encoding}`, () => {
      for (const [name, [text, expected]] of Object.entries(FILES)) {
        const project = projectWith({ [name]: bytesOf(text) });
        const { document, findings } = checkFile(project.service.environment, project.path(name));
        assert.deepEqual(
          findings
            .map((found) => reported(document, found))
            .map(({ line, column, rule }) => `${line}:${column} ${rule}`),
          [expected],
        );
      }
    });

    it(`are kept by the formatter in ${encoding}`, () => {
      const [name, long] = ['objects/A__c/fields/B__c.field-meta.xml', `"${'é€'.repeat(40)}"`];
      const project = projectWith({ [name]: bytesOf(fieldXml('B__c', 'Text', `${long}&"b"`)) });
      formatPaths(project.service.environment, [project.folder], true);
      assert.deepEqual(readFileSync(project.path(name)), bytesOf(fieldXml('B__c', 'Text', `${long}\n    & "b"`)));
    });
  }

  it('follow an XML declaration', () => {
    const bytes = Buffer.from('<?xml version="1.0" encoding="ISO-8859-2"?><a>\xb1</a>', 'latin1');
    assert.match(decode(bytes).text, /<a>ą</);
  });

  it('name the line where UTF-8 is mixed with another encoding', () => {
    assert.throws(
      () => decode(Buffer.concat([Buffer.from('déjà\n'), Buffer.from([0xe9])])),
      /line 2 has a character in another encoding/,
    );
  });

  it('name the cause for a file that is not text', () => {
    const project = projectWith({ 'a.formula': Buffer.from([0x89, 0x50, 0, 1, 2]) });
    const [{ rule, message }] = checkFile(project.service.environment, project.path('a.formula')).findings;
    assert.equal(rule, 'file/unreadable');
    assert.match(message, /binary/);
  });
});
