import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'acorn';
import { checkFile } from '../../../server/src/features/check';
import { completeAt } from '../../../server/src/features/completion';
import { SNIPPETS } from '../../../server/src/languages/snippets';
import { parseApex } from '../../support/apex';
import { ROOT } from '../../support/cli';
import { projectWith } from '../../support/documents';
import { fieldXml, xml } from '../../support/metadata';
import { typeErrors } from '../../support/typeCheck';

const expand = ({ body }) =>
  body.join('\n').replace(/\\([$\\])|\$\{\d+:([^}]*)\}/g, (_, literal, text) => literal ?? text);
const named = (prefix) => expand(SNIPPETS.find((snippet) => snippet.word === prefix));
const page = (conditions, fields = '', components = '') =>
  `<skuidpage><models><model id="M"><fields>${fields}</fields><conditions>${conditions}</conditions></model></models><components>${components}</components></skuidpage>`;

const PACK = {
  'skuid_runtime.json': named('skuid-runtime-manifest'),
  'skuid_builders.json': named('skuid-builder-manifest'),
  'runtime.js': named('skuid-component'),
  'builder.js': named('skuid-builder'),
};

/** The file that each context stands for, and what surrounds a snippet that is not a whole file. */
const CONTEXTS = {
  manifest: ['package.xml', (text) => xml('Package', `${text}<version>60.0</version>`)],
  fieldFile: ['objects/A__c/fields/Days_Open__c.field-meta.xml'],
  objectFile: ['objects/A__c.object', (text) => xml('CustomObject', text)],
  validationRuleFile: ['objects/A__c/validationRules/Name_Is_Required.validationRule-meta.xml'],
  formula: ['objects/ServiceAppointment/fields/F__c.field-meta.xml', (text) => fieldXml('F__c', 'Text', text)],
  skuidFormula: ['page.xml', (text) => page('', `<field id="F"><formula>${text}</formula></field>`)],
  skuidPage: [
    'page.xml',
    (text) =>
      text.startsWith('<condition')
        ? page(text)
        : page(named('skuid-condition'), '', `<table model="M">${text}</table>`),
  ],
  trigger: ['T.trigger'],
  runtimeManifest: ['skuid_runtime.json'],
  builderManifest: ['skuid_builders.json'],
  skuidScript: ['extra.js', (text) => text],
  pluginScript: ['plugin.js'],
};
const STAMPED = {
  'objects/ServiceAppointment/fields/Start_UTC_Offset__c.field-meta.xml': fieldXml('Start_UTC_Offset__c', 'Number'),
  'objects/ServiceAppointment/fields/Start_Timezone__c.field-meta.xml': fieldXml('Start_Timezone__c', 'Text'),
};

describe('snippets', () => {
  for (const snippet of SNIPPETS) {
    it(`${snippet.word} parses and checks clean in ${snippet.context}`, () => {
      const [name, wrap] = CONTEXTS[snippet.context];
      const text = snippet.isFileTemplate ? expand(snippet) : wrap(expand(snippet));
      const project = projectWith({ ...PACK, ...(snippet.context === 'formula' ? STAMPED : {}), [name]: text });
      if (name.endsWith('.js')) parse(text, { ecmaVersion: 'latest', sourceType: 'module' });
      else assert.deepEqual(checkFile(project.service.environment, project.path(name)).findings, []);
      if (name.endsWith('.trigger')) parseApex(name, text);
    });
  }

  it('for formulas need no escaping, since Insert Snippet puts them into XML as they are', () => {
    const formulas = SNIPPETS.filter(({ context }) => /formula$/i.test(context));
    assert.equal(formulas.length, 3);
    for (const snippet of formulas) assert.doesNotMatch(expand(snippet), /[<&]/);
  });

  it('are all contributed to VS Code, with no prefix that would make it complete them a second time', () => {
    const { contributes } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    const paths = new Set<string>(contributes.snippets.map(({ path }) => path));
    const contributed = [...paths].flatMap((path) => Object.values(JSON.parse(readFileSync(join(ROOT, path), 'utf8'))));
    assert.deepEqual(new Set(contributed), new Set(SNIPPETS));
    assert.ok(SNIPPETS.every((snippet) => !('prefix' in snippet)));
  });

  it('for Skuid’s API type-check against the typings', () => {
    const scripts = SNIPPETS.filter(({ context }) => context === 'skuidScript').map((snippet) => [
      `${snippet.word}.js`,
      expand(snippet),
    ]);
    const project = projectWith(Object.fromEntries(scripts));
    assert.deepEqual(
      typeErrors([join(ROOT, 'typings/skuid.d.ts'), ...scripts.map(([name]) => project.path(name))]),
      [],
    );
  });

  for (const [name, text, expected] of [
    ['package.xml', '‸', ['package']],
    ['package.xml', xml('Package', '‸'), ['types']],
    ['objects/A__c/fields/B__c.field-meta.xml', '‸', ['formula-field']],
    ['objects/A__c.object', xml('CustomObject', '‸'), ['formula-field', 'validation-rule']],
    ['a.formula', '‸', ['local-time', 'local-time-24h']],
    ['T.trigger', '‸', ['territory-time']],
    ['pom.xml', '<project>\n‸</project>', []],
    ['app.js', '‸', []],
    ['tsconfig.json', '‸', []],
  ]) {
    it(`in ${name} are ${expected.join(', ') || 'none'}`, () => {
      const { document, offset } = projectWith().open(name, text);
      assert.deepEqual(
        completeAt(document, offset)
          .filter(({ kind }) => kind === 'snippet')
          .map(({ label }) => label),
        expected,
      );
    });
  }
});
