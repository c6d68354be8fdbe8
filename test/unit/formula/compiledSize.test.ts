import assert from 'node:assert/strict';
import fc from 'fast-check';
import { checkDocument } from '../../../server/src/features/check';
import { analyse } from '../../../server/src/formula/analysis';
import { SCRATCH } from '../../../server/src/formula/host';
import { salesforce } from '../../../server/src/formula/salesforce';
import { declaredField, ListScope } from '../../../server/src/formula/scope';
import { estimateCompiledSize } from '../../../server/src/formula/size/estimate';
import { largestParts, typedParts } from '../../../server/src/formula/size/parts';
import { LEAVES, TEMPLATES } from '../../../server/src/formula/size/templates';
import type { Blanks } from '../../../server/src/formula/types';
import { projectWith, ruleTable } from '../../support/documents';
import { formulaOf, seeded } from '../../support/formulas';
import { deployableXml, escaped, fieldFile, fieldXml, VISIT_PROJECT } from '../../support/metadata';

const COLUMNS = {
  Fee__c: 'Currency',
  Rate__c: 'Percent',
  Note__c: 'Text',
  Done__c: 'Checkbox',
  Day__c: 'Date',
  Start__c: 'DateTime',
  Stage__c: 'Picklist',
};

function analysed(text: string, formulas: Record<string, string> = {}, blanks: Blanks = 'blank') {
  const scope = new ListScope();
  for (const [name, type] of Object.entries(COLUMNS)) scope.add(declaredField(name, type));
  for (const [name, formula] of Object.entries(formulas))
    scope.add({ ...declaredField(name, 'Number'), formula: { text: formula, blanks: 'blank', scope } });
  return analyse(text, { dialect: salesforce, host: SCRATCH, scope, blanks });
}

const estimate = (...args: Parameters<typeof analysed>) => estimateCompiledSize(analysed(...args));
const bytesOf = (sql: string) => Buffer.byteLength(sql.replaceAll('#', 'c'.repeat(LEAVES.column)));
const sumOf = (term: string, count: number) => Array(count).fill(term).join('+');

describe('the estimate of compiled size', () => {
  // Each # is a column.
  const cases = [
    ['/* none */ (( Fee__c ))  *  2', '(# * 2)'],
    ['Rate__c', '(# / 100.0)'],
    ['Note__c & "it\'s 日本"', "# || 'it''s 日本'"],
    ['Fee__c = 1', '(#=1)'],
    ['Note__c = "a"', "(NVL(#, 'a'||'x')='a')"],
    ['Note__c = Note__c', "(NVL(#, #||'x')=NVL(#, #||'x'))"],
    ['CASE(Fee__c, 1, 5, 2, 6, 7)', 'CASE # WHEN 1 THEN 5 WHEN 2 THEN 6 ELSE 7 END'],
    [
      'CASE(Note__c, "a", 5, "b", 6, 7)',
      "CASE  WHEN (NVL(#, 'a'||'x')='a') THEN 5 WHEN (NVL(#, 'b'||'x')='b') THEN 6 ELSE 7 END",
    ],
    ['FLOOR(Fee__c)', 'CASE WHEN #>=0 THEN FLOOR(ROUND(#,33)) ELSE CEIL(ROUND(#,33)) END'],
    ['1 / Fee__c', '(1/#)'],
    ['IF(true, Fee__c, Rate__c)', '#'],
    ['FLOOR(12.5)', '12'],
  ];
  for (const [formula, sql] of cases) it(`sizes ${formula}`, () => assert.equal(estimate(formula), bytesOf(sql)));

  it('takes blanks as zero only in the formula that says so', () => {
    const size = estimate('Fee__c + A__c', { A__c: 'Fee__c + 1' }, 'zero');
    assert.equal(size, bytesOf('(NVL(#, 0)+NVL((#+1), 0))'));
  });

  it('ends in a cycle', () => {
    assert.equal(estimate('A__c', { A__c: 'B__c + 1', B__c: 'A__c + 1' }), bytesOf('((+1)+1)'));
  });

  it('stays finite when fields multiply at each level', () => {
    const floors = (name: string) => `${'FLOOR('.repeat(100)}${name} + ${name}${')'.repeat(100)}`;
    const levels = Array.from({ length: 60 }, (_, level) => [`F${level}__c`, floors(`F${level + 1}__c`)]);
    assert.equal(estimate('F0__c', Object.fromEntries(levels)), Number.MAX_SAFE_INTEGER);
  });

  it('has templates for every operator, and for nothing unknown', () => {
    const operators = [...salesforce.operators.keys(), '!'];
    const others = [...TEMPLATES.keys()].filter((name) => !salesforce.functions.has(name));
    assert.deepEqual(others.sort(), operators.sort());
  });

  it('is never above the ceiling that lets a formula be skipped', () => {
    const formulas = fc.oneof(...['Number', 'Text', 'Checkbox', 'Date'].map((type) => formulaOf(type)));
    const property = fc.property(formulas, (formula) => {
      const { tree } = analysed(formula);
      const largest = largestParts(tree);
      return typedParts(tree, 'blank').every(
        ({ bytes, copies }, index) => bytes <= largest[index].bytes && copies <= largest[index].copies,
      );
    });
    fc.assert(property, seeded(200));
  });
});

describe('formula/compiled-size', () => {
  const path = 'objects/Visit__c/fields/Result__c.field-meta.xml';
  const wrap = (formula: string) => fieldXml('Result__c', 'Number', formula);
  const files = {
    ...VISIT_PROJECT,
    ...fieldFile('Visit__c.Big__c', 'Number', sumOf('Fee__c', 300)),
    ...fieldFile('User.Big__c', 'Number', sumOf('Size__c', 300)),
    ...fieldFile('User.Size__c', 'Number'),
  };
  const messages = (project: ReturnType<typeof projectWith>, formula: string) =>
    checkDocument(project.open(path, wrap(formula)).document).map(({ message }) => message);
  const onText = 'CASE(TEXT(Big__c), "1", 1, "2", 2, "3", 3, 0)';

  ruleTable(
    { files, path, wrap },
    {
      valid: ['Big__c + Big__c', 'CASE(Big__c, 1, 1, 2, 2, 3, 3, 0)', 'MFLOOR(Big__c)', 'FLOOR($User.Big__c)'],
      invalid: [
        ['Double_Fee__c + «Big__c» + Big__c + Big__c', 'warning formula/compiled-size'],
        ['CASE(«TEXT(Big__c)», "1", 1, "2", 2, "3", 3, 0)', 'warning formula/compiled-size'],
        ['FLOOR(«FLOOR(FLOOR(FLOOR(FLOOR(FLOOR(Fee__c)))))»)', 'warning formula/compiled-size'],
      ],
    },
  );

  ruleTable(
    {
      files,
      path: 'objects/Visit__c/validationRules/Rule.validationRule-meta.xml',
      wrap: (formula) =>
        deployableXml('Rule', 'ValidationRule', `<errorConditionFormula>${escaped(formula)}</errorConditionFormula>`),
    },
    { valid: [`${sumOf('Big__c', 20)} > 0`] },
  );

  it('says that it is an estimate, what costs most and what to do', () => {
    const project = projectWith(files);
    assert.match(
      messages(project, sumOf('Big__c', 3))[0],
      /about 16,200 bytes.*estimate.*Big__c.*3 times: use it less/,
    );
    assert.match(messages(project, onText)[0], /CASE writes out TEXT\(Big__c\) 3 times.*CASE on a number/);
    assert.match(messages(project, 'FLOOR(Big__c)')[0], /use MFLOOR/);
    assert.match(messages(project, sumOf('Rate__c', 450) + '+Big__c*0')[0], /Big__c makes up about 5,400: shorten it/);
  });

  it('follows a change of type two files away', () => {
    const project = projectWith({
      ...files,
      ...fieldFile('Visit__c.Key__c', 'Number', sumOf('Other__c', 300)),
      ...fieldFile('Visit__c.Other__c', 'Number'),
      ...fieldFile('Visit__c.Same__c', 'Number', 'IF(Key__c = Key__c, 1, 0)'),
    });
    assert.deepEqual(messages(project, 'Same__c'), []);
    project.open('objects/Visit__c/fields/Key__c.field-meta.xml', fieldXml('Key__c', 'Text', sumOf('Note__c', 300)));
    assert.match(messages(project, 'Same__c')[0], /Same__c makes up about 21,600/);
  });
});
