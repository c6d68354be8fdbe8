import { deployableXml, fieldFile, fieldXml, xml } from './metadata';

const FIELD = 'objects/A__c/fields/F40__c.field-meta.xml';
const chain = (type, first, next) =>
  Object.assign(
    {},
    ...Array.from({ length: 41 }, (_, level) =>
      fieldFile(`A__c.F${level}__c`, type, level === 0 ? first : next(`F${level - 1}__c`)),
    ),
  );
const entities = Array.from({ length: 30 }, (_, level) => `<!ENTITY e${level + 1} "&e${level};&e${level};">`).join('');

/** Input past the limits: a name, files, the command, and what it must say. The benchmark times the same list. */
export const HOSTILE: [string, Record<string, string>, string[], RegExp][] = [
  [
    '100,000 nested brackets',
    { 'a.formula': `${'('.repeat(1e5)}1${')'.repeat(1e5)}` },
    ['check'],
    /longer than 100,000.*file\/limit/,
  ],
  [
    '20,000 nested calls',
    { [FIELD]: fieldXml('F40__c', 'Number', 'ABS('.repeat(2e4)) },
    ['check'],
    /nested too deeply.*file\/limit/,
  ],
  [
    '40,000 operators in a row',
    { 'a.formula': `${'1+'.repeat(4e4)}1` },
    ['preview', 'a.formula'],
    /operators in a row/,
  ],
  [
    '100,000 nested elements',
    { 'package.xml': xml('Package', '<a>'.repeat(1e5) + '</a>'.repeat(1e5)) },
    ['check'],
    /nested more than 500.*file\/limit/,
  ],
  ['100,000 nested arrays', { 'skuid_runtime.json': '['.repeat(1e5) }, ['check'], /nested more than 500.*file\/limit/],
  [
    'entity expansion',
    { [FIELD]: `<!DOCTYPE a [<!ENTITY e0 "x">${entities}]><CustomField><formula>&e30;</formula></CustomField>` },
    ['check'],
    /xml\/doctype/,
  ],
  [
    'a million raw ampersands',
    { [FIELD]: xml('CustomField', `<formula>${'& '.repeat(1e6)}</formula>`) },
    ['check', '--format', 'json'],
    /xml\/unescaped.*rest of the file is not checked/s,
  ],
  [
    '20,000 faulty members on one line',
    { 'package.xml': xml('Package', `<types>${'<members>A</members>'.repeat(2e4)}<name>Report</name></types>`) },
    ['check'],
    /19,999 warnings of this kind/,
  ],
  ['an Apex string that never ends', { 'A.cls': `d.format('YYYY'); '${"\\'".repeat(1e6)}` }, ['check'], /week-year/],
  [
    'CSS comments that never end',
    {
      'skuid_runtime.json': '{ "id": "a", "components": [], "css": [{ "path": "a.css" }] }',
      'a.css': '/* '.repeat(3e5),
    },
    ['check'],
    /0 errors/,
  ],
  [
    'a cycle of 1,000 fields',
    {
      'objects/A__c.object': deployableXml(
        'A__c',
        'CustomObject',
        Array.from(
          { length: 1000 },
          (_, index) =>
            `<fields><fullName>F${index}__c</fullName><formula>F${(index + 1) % 1000}__c</formula></fields>\n`,
        ).join(''),
      ),
    },
    ['check'],
    /more than 50 deep/,
  ],
  ['a file of 21 MB', { 'a.formula': ' '.repeat(21e6) }, ['check'], /larger than 20 MB/],
  ['a huge LPAD', {}, ['eval', 'LPAD("a", 9999999999, "x")'], /longer than 500,000/],
  ['a huge power', {}, ['eval', '99999999 ^ 99999999'], /too large/],
  ['a pattern that backtracks', {}, ['eval', `REGEX("${'a'.repeat(5000)}!", "(a+)+")`], /^false/],
  [
    'text that doubles in each field',
    chain('Text', '"ab"', (name) => `${name} & ${name}`),
    ['preview', FIELD],
    /longer than 500,000/,
  ],
  [
    'conditions within conditions, 240 deep',
    { 'a.formula': `${'IF('.repeat(240)}A > 1 && A > 2${', A > 3, A < 0)'.repeat(240)}` },
    ['check'],
    /too-long.*1 error, 0 warnings/s,
  ],
  [
    'examples for conditions within conditions',
    { 'a.formula': `${'IF('.repeat(200)}A > 1${', A > 3, A < 0)'.repeat(200)}` },
    ['preview', 'a.formula', '--examples'],
    /False/,
  ],
  [
    'examples for 1,500 tests that nothing passes',
    { 'a.formula': Array.from({ length: 1500 }, (_, index) => `MOD(A${index % 9}, 7) = ${index + 7}`).join('||') },
    ['preview', 'a.formula', '--examples'],
    /False/,
  ],
  [
    'examples for text that doubles in each field',
    chain('Text', 'T__c', (name) => `IF(CONTAINS(${name}, "x"), ${name}, ${name} & ${name})`),
    ['preview', FIELD, '--examples'],
    /When CONTAINS/,
  ],
  [
    'examples for a pattern with huge repeats',
    { 'a.formula': 'REGEX(A, "((a{900}){900}){900}") || REGEX(A, "(((((((((b+)+)+)+)+)+)+)+)+)+c{999}")' },
    ['preview', 'a.formula', '--examples'],
    /cannot be previewed|too large/,
  ],
  [
    'fields that double at each level',
    chain('Number', '1', (name) => `${name} + ${name}`),
    ['check', FIELD],
    /over a billion.*compiled-size/,
  ],
  [
    'fields that double through two lookups',
    {
      ...chain('Number', 'N__c', (name) => `L__r.${name} + R__r.${name}`),
      ...Object.assign(
        {},
        ...['L', 'R'].map((name) =>
          fieldFile(`A__c.${name}__c`, 'Lookup', undefined, '<referenceTo>A__c</referenceTo>'),
        ),
      ),
    },
    ['preview', FIELD],
    /more than [\d,]+ steps/,
  ],
];
