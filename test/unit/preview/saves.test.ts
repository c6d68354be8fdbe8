import assert from 'node:assert/strict';
import { sampleText } from '../../../server/src/preview/previewer';
import { projectWith } from '../../support/documents';
import { escaped, VISIT_PROJECT, xml } from '../../support/metadata';
import { visitFormula } from '../../support/previews';
import { visitRule } from '../../support/rules';

const firstSample = ({ project, path }, set = {}) => project.service.previewSamples({ path }, { set }).samples[0];

describe('a save', () => {
  const OLD = { Fee__c: '5', 'PRIORVALUE(Fee__c)': '9' };
  for (const [formula, set, expected] of [
    ['ISNEW() || ISCLONE() || ISCHANGED(Fee__c)', {}, false],
    ['PRIORVALUE(Fee__c) = Fee__c', {}, true],
    ['ISCHANGED(Fee__c) && PRIORVALUE(Fee__c) = 9 && !ISNEW()', OLD, true],
    ['ISCHANGED(Fee__c)', { Fee__c: '0', 'PRIORVALUE(Fee__c)': '' }, true],
    ['ISCHANGED(Fee__c)', { Fee__c: '5.0', 'priorvalue( Fee__c )': '5' }, false],
    ['ISNEW() && !ISCHANGED(Fee__c) && PRIORVALUE(Fee__c) = 5', { Fee__c: '5', ISNEW: 'true' }, true],
    ['ISCHANGED(Double_Fee__c)', { Fee__c: '5', 'PRIORVALUE(Double_Fee__c)': '10' }, false],
    // Each call may still be given by itself.
    ['ISCHANGED(Fee__c)', { 'ISCHANGED(Fee__c)': 'true' }, true],
    ['ISCHANGED( Fee__c ) && ISCHANGED(Day__c)', { ISCHANGED: 'true' }, true],
    ['PRIORVALUE(Fee__c) = 9 && ISNEW()', { PRIORVALUE: '9', 'ISNEW()': 'true' }, true],
  ] as const) {
    it(`with ${JSON.stringify(set)} makes ${formula} ${expected}`, () =>
      assert.equal(firstSample(visitRule(formula), set).value, expected));
  }

  it('may come from a CSV file, with old values or with what changed', () => {
    for (const csv of ['Fee__c,PRIORVALUE(Fee__c)\n1,2\n1,1', 'ISCHANGED(Fee__c)\ntrue\nfalse']) {
      const { project, path } = visitRule('ISCHANGED(Fee__c)', { 'saves.csv': csv });
      const { samples } = project.service.previewSamples({ path }, { records: project.path('saves.csv') });
      assert.deepEqual(samples.map(sampleText), ['Blocks the save: Not so.', 'Saves']);
    }
  });

  it('of a CSV file does not take the old values that the panel shows', () => {
    const { project, path } = visitRule('ISCHANGED(Fee__c)', { 'saves.csv': 'Fee__c\n1' });
    const options = {
      isWorkbench: true,
      set: { Fee__c: '5', 'PRIORVALUE(Fee__c)': '9' },
      records: project.path('saves.csv'),
    };
    const { rows, notes } = project.service.previewGrid({ path }, options);
    assert.deepEqual(
      rows.map(({ cells }) => cells[0].value),
      [true, false],
    );
    assert.deepEqual(notes, ['To give old values, add a column such as PRIORVALUE(Fee__c).']);
  });

  it('fires a workflow rule as its trigger allows', () => {
    const ruleFor = (trigger) =>
      `<rules><fullName>${trigger}</fullName><formula>${escaped('Fee__c > 1')}</formula><triggerType>${trigger}</triggerType></rules>`;
    const TRIGGERS = ['onAllChanges', 'onCreateOnly', 'onCreateOrTriggeringUpdate'];
    const file = 'workflows/Visit__c.workflow-meta.xml';
    const project = projectWith({ ...VISIT_PROJECT, [file]: xml('Workflow', TRIGGERS.map(ruleFor).join('')) });
    const textsOf = (name) =>
      project.service.previewExamples({ path: project.path(file), name }, {}).samples.map(sampleText);
    assert.deepEqual(
      TRIGGERS.map((trigger) => textsOf(trigger).slice(0, 2).join(', ')),
      ['Fires, Does not fire', 'Fires on creation, Does not fire', 'Fires if newly met, Does not fire'],
    );
  });
});

describe('a trace', () => {
  function traced(formula, set) {
    const { project, path } = formula;
    const tree = project.service.trace({ path }, { set }, firstSample(formula, set));
    const MARKS = { decisive: '! ', skipped: '- ' };
    const lines = ({ state, place, text, value, children }, indent = '') => [
      `${indent}${MARKS[state] ?? ''}${place ? `${place}: ` : ''}${text}${value && ` → ${value}`}`,
      ...(text === text.toUpperCase() ? children.flatMap((child) => lines(child, `${indent}  `)) : []),
    ];
    const document = project.service.document(path);
    const deciding = tree.deciding
      .map((range) => document.spanOf(range))
      .map(({ start, end }) => document.text.slice(start, end));
    return { lines: lines(tree), deciding, unread: tree.unread };
  }

  it('flattens a chain, marks what ended it, and gives no value to the rest', () => {
    const rule = visitRule('AND(Done__c = false, (ISBLANK(Note__c) /* why */ && ISNEW()), 1 / Fee__c = 1)');
    assert.deepEqual(traced(rule, { Done__c: 'false', Note__c: 'a', Fee__c: '0' }), {
      lines: [
        'AND → false',
        '  Done__c = false → true',
        '  ! ISBLANK(Note__c) → false',
        '  - ISNEW()',
        '  - 1 / Fee__c = 1',
      ],
      deciding: ['ISBLANK(Note__c)'],
      unread: ['ISNEW()', 'Fee__c'],
    });
  });

  it('marks every condition that a block needs, and none of a way that failed', () => {
    const rule = visitRule('Done__c && ((ISNEW() && Fee__c = 1) || ISBLANK(Note__c))');
    const { lines, deciding } = traced(rule, { Done__c: 'true', Note__c: '' });
    assert.deepEqual(deciding, ['Done__c', 'ISBLANK(Note__c)']);
    assert.deepEqual(lines.slice(2, 5), ['  ! OR → true', '    AND → false', '      ISNEW() → false']);
  });

  it('shows IF within IF as one list, with only one branch taken', () => {
    const field = visitFormula('IF(Done__c, Note__c, IF(Fee__c = 1, "one", TEXT(1 / 0)))');
    assert.deepEqual(traced(field, { Done__c: 'false', Fee__c: '1' }).lines, [
      'IF → "one"',
      '  if: Done__c → false',
      '  - then: Note__c',
      '  ! else if: Fee__c = 1 → true',
      '  ! then: "one"',
      '  - else: TEXT(1 / 0)',
    ]);
  });

  it('shows the branch of a CASE, and points at the part that fails', () => {
    const field = visitFormula('CASE(Stage__c, "Planned", 1, "Closed", 2 + 1 / Fee__c, 3)', 'Number');
    const { lines, deciding } = traced(field, { Stage__c: 'Closed', Fee__c: '0' });
    assert.deepEqual(lines.slice(2, 4), [
      '  - when "Planned": 1',
      '  ! when "Closed": 2 + 1 / Fee__c → #Error! Division by zero.',
    ]);
    assert.deepEqual(deciding, ['1 / Fee__c']);
  });
});
