import fc from 'fast-check';
import assert from 'node:assert/strict';
import { checkDocument } from '../../../server/src/features/check';
import { previewerFor } from '../../../server/src/features/previewing';
import { projectWith, ruleTable } from '../../support/documents';
import { seeded } from '../../support/formulas';
import { escaped, fieldXml, VISIT_PROJECT } from '../../support/metadata';
import { RULE_PATH, ruleXml } from '../../support/rules';

const NEVER = 'warning formula/never-fires';
const ALWAYS = 'warning formula/always-fires';
const CONSTANT = 'warning formula/constant-condition';
const UNREACHABLE = 'warning formula/unreachable-branch';

describe('a rule that never or always fires', () => {
  ruleTable(
    { files: VISIT_PROJECT, path: RULE_PATH, wrap: (formula) => ruleXml(escaped(formula)) },
    {
      valid: [
        // Switches.
        'false',
        'true',
        'Done__c && ISBLANK(Note__c) && Note__c <> "a" && false',
        'AND(1 = 2, Fee__c > 1, Fee__c < 5)',
        'OR(true, Fee__c > 1, Fee__c < 0)',
        'IF(false, Fee__c > 1, Fee__c > 2)',
        // Possible.
        'Fee__c > 1 && Fee__c < 2',
        'Fee__c >= 1 && 1 >= Fee__c',
        'Note__c <> "a" && Note__c <> "b"',
        'ISPICKVAL(Stage__c, "Closed") && ISPICKVAL(PRIORVALUE(Stage__c), "Planned")',
        'INCLUDES(Tools__c, "Ladder") && INCLUDES(Tools__c, "Drill")',
        'CONTAINS(Note__c, "a") && CONTAINS(Note__c, "b")',
        'ISPICKVAL(Stage__c, "Closed") && ISPICKVAL(Stage__c, "closed")',
        'ISPICKVAL(Stage__c, "Closed") && TEXT(Stage__c) = "closed"',
        'Site__c = "a01000000000001" && Site__c = "a01000000000001AAA"',
        'Fee__c = 1 && Site__r.Size__c = 2 && Fee__c > 0',
        'Day__c > TODAY() - 30 && TODAY() + 1 > Day__c && Day__c > DATE(2020, 1, 1) && Day__c < DATE(2020, 1, 3)',
        'Start__c > NOW() && Start__c < NOW() + 0.5',
        'CASE(Stage__c, "Planned", 1, "Closed", 2, 0) = 2',
        'CASE(Stage__c, "Planned", "a", Note__c) = "b"',
        // A blank saves.
        'Fee__c <> 1 || Fee__c <> 2',
        'Day__c < TODAY() || Day__c >= TODAY()',
      ],
      invalid: [
        ['ISPICKVAL(Stage__c, "Planned") && Done__c && «ISPICKVAL(Stage__c, "Closed")»', NEVER],
        ['AND(TEXT(Stage__c) = "Planned", «ISPICKVAL(Stage__c, "Closed")»)', NEVER],
        ['Fee__c < 0 && «Fee__c > 100»', NEVER],
        ['Fee__c > 5 && «-1 > Fee__c»', NEVER],
        ['ISBLANK(Fee__c) && «Fee__c > 0»', NEVER],
        ['ISBLANK(Note__c) && «Note__c = "a"»', NEVER],
        ['Day__c > TODAY() && «TODAY() > day__c»', NEVER],
        ['Day__c < TODAY() && «Day__c > TODAY() + 30»', NEVER],
        ['Day__c < DATE(2020, 1, 1) && «DATE(2025, 1, 1) < Day__c»', NEVER],
        ['ISBLANK(Day__c) && «Day__c < TODAY()»', NEVER],
        ['Done__c && «"NO" = CASE(Stage__c, "Planned", "Yes", "No")»', NEVER],
        ['ISNEW() && «ISCHANGED(Fee__c)»', NEVER],
        ['Done__c = true && «!Done__c»', NEVER],
        ['IF(LEN(Note__c) > 10 && «LEN(Note__c) < 5», true, false)', NEVER],
        ['Done__c && NOT(Note__c <> "a" || «Note__c <> "b"»)', NEVER],
        ['«IF(Done__c, NOT(Done__c), false)»', NEVER],
        ['$Profile.Name <> "a" || «$Profile.Name <> "b"»', ALWAYS],
        ['OR(NOT(ISPICKVAL(Stage__c, "Planned")), «NOT(ISPICKVAL(Stage__c, "Closed"))»)', ALWAYS],
        ['ISBLANK(Fee__c) || Fee__c > 0 || «Fee__c <= 0»', ALWAYS],
        ['Done__c && ($Profile.Name <> "a" || «$Profile.Name <> "b"»)', CONSTANT],
        ['Done__c || (Note__c = "a" && «Note__c = "b"»)', CONSTANT],
        ['Done__c && (ISNEW() || «NOT(ISNEW())»)', 'info formula/constant-condition'],
      ],
    },
  );

  const messagesOf = (formula, options = {}) =>
    checkDocument(projectWith(VISIT_PROJECT).open(RULE_PATH, ruleXml(escaped(formula), options)).document).map(
      ({ severity, message }) => `${severity}: ${message}`,
    );

  it('names the tests that are at odds, and only those', () => {
    assert.deepEqual(messagesOf('Note__c = "a" && Done__c && Fee__c > 0 && Note__c = "b"'), [
      'warning: This rule never fires: Note__c = "a" and Note__c = "b" cannot both be true. Did you mean OR?',
    ]);
    assert.match(messagesOf('ISNEW() && ISCHANGED(Fee__c)')[0], /ISCHANGED is false for a new record/);
  });

  it('is only a hint while the rule is inactive', () =>
    assert.match(messagesOf('Done__c && !Done__c', { active: false })[0], /^info: /));

  it('is never claimed against a record that the evaluator can show', () => {
    const test = fc.constantFrom(
      ...['Fee__c > 1', 'Fee__c <= 1', 'Fee__c = 2', 'Fee__c <> 2', '2 > Fee__c', 'ISBLANK(Fee__c)', 'Done__c'],
      ...['Done__c = false', 'Note__c = "a"', 'Note__c <> "A"', 'Note__c <> "b"', 'Note__c = ""', 'ISBLANK(Note__c)'],
      ...[
        'Day__c < TODAY()',
        'TODAY() + 1 <= Day__c',
        'Day__c = TODAY() - 1',
        'DATE(1970, 1, 2) > Day__c',
        'ISBLANK(Day__c)',
      ],
      ...['CASE(Fee__c, 1, 1, 2, 2, 0) = 1', 'IF(Done__c, "a", "b") <> "a"'],
    );
    const { condition } = fc.letrec((tie) => ({
      condition: fc.oneof(
        { maxDepth: 3 },
        test,
        tie('condition').map((one) => `NOT(${one})`),
        fc
          .tuple(tie('condition'), fc.constantFrom('&&', '||', '='), tie('condition'))
          .map(([a, op, b]) => `((${a}) ${op} (${b}))`),
        fc.tuple(tie('condition'), tie('condition'), tie('condition')).map((parts) => `IF(${parts.join()})`),
      ),
    }));
    const VALUES = {
      Fee__c: [null, 0, 1, 2, 3],
      Done__c: [true, false],
      Note__c: [null, 'a', 'A', 'b', 'c'],
      Day__c: [null, ...[-2, -1, 0, 1, 2].map((days) => ({ kind: 'Date', ms: days * 86_400_000 }))],
    };
    const project = projectWith(VISIT_PROJECT);
    let proofs = 0;
    const isSound = (formula: string) => {
      const { document } = project.open(RULE_PATH, ruleXml(escaped(formula)));
      const rule = checkDocument(document).find(({ rule }) => rule.endsWith('-fires'))?.rule;
      if (!rule) return;
      proofs++;
      const { previewer, zones } = previewerFor(project.service.environment, { path: document.path }, {});
      const records = previewer.program.inputs.reduce(
        (partial, { name }) => partial.flatMap((record) => VALUES[name].map((value) => [...record, value])),
        [[]],
      );
      for (const inputs of records) {
        const outcome = previewer.program.run({ now: 12 * 3_600_000, userZone: zones[0], inputs });
        assert.deepEqual(outcome, { value: rule === 'formula/always-fires' }, JSON.stringify(inputs));
      }
    };
    fc.assert(fc.property(condition, isSound), seeded(6000));
    assert.ok(proofs > 40, `Only ${proofs} proofs`);
  });
});

describe('a branch that is never taken', () => {
  ruleTable(
    {
      files: VISIT_PROJECT,
      path: 'objects/Visit__c/fields/Result__c.field-meta.xml',
      wrap: (formula) => fieldXml('Result__c', 'Text', formula),
    },
    {
      valid: [
        'IF(Fee__c > 100, "a", IF(Fee__c > 10, "b", "c"))',
        'IF(Done__c, "a", IF(NOT(Done__c), "b", "never"))',
        'IF(Fee__c > 1, "a", IF(Fee__c <= 1, "b", "blank " & Note__c))',
        'IF(false, IF(Fee__c > 1, "a", "b"), IF(Fee__c > 2, "c", "d"))',
        'IF(Fee__c > 1, "a", "b") & IF(Fee__c > 1, "c", "d")',
      ],
      invalid: [
        ['IF(Fee__c > 10, "a", IF(«Fee__c > 100», "b", "c"))', UNREACHABLE],
        ['IF(Note__c = "a", "1", IF(Done__c, "2", IF(«note__c = "a"», "3", "4")))', UNREACHABLE],
        ['IF(ISBLANK(Day__c), "", IF(«ISBLANK(Day__c) && Done__c», "a", "b"))', UNREACHABLE],
        ['IF(Day__c < TODAY() - 30, "a", IF(«Day__c < TODAY() - 60», "b", "c"))', UNREACHABLE],
        ['IF(Fee__c > 10, IF(«Fee__c < 5», "a", "b"), "c")', UNREACHABLE],
        ['IF(Done__c, "a", IF(!Done__c, "b", «"c" & Note__c»))', UNREACHABLE],
        ['IF(ISPICKVAL(Stage__c, "Closed"), "a", CASE(Stage__c, "Planned", "b", «"Closed"», "c", "d"))', UNREACHABLE],
        ['IF(Fee__c > 10 && «Fee__c < 5», "a", "b")', CONSTANT],
        ['CASE(Fee__c, 1, "a", «1», "b", TEXT(Fee__c))', 'warning formula/unreachable-case'],
      ],
    },
  );
});
