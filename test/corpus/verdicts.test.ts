import assert from 'node:assert/strict';
import { checkDocument } from '../../server/src/features/check';
import { jsonLines } from '../support/corpus';
import { projectWith } from '../support/documents';
import { escaped, fieldFile, picklist, xml } from '../support/metadata';

const TYPES = {
  Num: 'Number',
  Text: 'Text',
  Bool: 'Checkbox',
  Date: 'Date',
  Time: 'Time',
  Pick: 'Picklist',
  Multi: 'MultiselectPicklist',
};
const OBJECT = 'objects/FxCtxB__c.object';
const APPROVAL = 'approvalProcesses/FxCtxB__c.Probe.approvalProcess';
const WORKFLOW = 'workflows/FxCtxB__c.workflow';

/** The file that holds a formula in each place. No result type is declared, since the org was given one that fits. */
const PLACES = {
  formula_field: [OBJECT, 'CustomObject', '<fields><fullName>Probe__c</fullName><formula>§</formula></fields>'],
  default_value: [
    OBJECT,
    'CustomObject',
    '<fields><fullName>Probe__c</fullName><defaultValue>§</defaultValue></fields>',
  ],
  validation_rule: [
    OBJECT,
    'CustomObject',
    '<validationRules><errorConditionFormula>§</errorConditionFormula></validationRules>',
  ],
  custom_button_link: [OBJECT, 'CustomObject', '<webLinks><url>https://example.com/{!§}</url></webLinks>'],
  workflow_rule: [WORKFLOW, 'Workflow', '<rules><formula>§</formula><triggerType>onCreateOnly</triggerType></rules>'],
  workflow_field_update: [WORKFLOW, 'Workflow', '<fieldUpdates><formula>§</formula></fieldUpdates>'],
  approval_entry: [APPROVAL, 'ApprovalProcess', '<entryCriteria><formula>§</formula></entryCriteria>'],
  approval_step: [
    APPROVAL,
    'ApprovalProcess',
    '<approvalStep><entryCriteria><formula>§</formula></entryCriteria></approvalStep>',
  ],
  flow_formula: [
    'flows/Probe.flow',
    'Flow',
    '<formulas><expression>§</expression></formulas><processType>AutoLaunchedFlow</processType>',
  ],
  quick_action: [
    'quickActions/FxCtxB__c.Probe.quickAction',
    'QuickAction',
    '<fieldOverrides><formula>§</formula></fieldOverrides>',
  ],
};

describe('an org’s verdicts on formulas', () => {
  const verdicts = jsonLines('conformance/org-verdicts.jsonl');
  const fields = Object.entries(TYPES).map(([name, type]) =>
    fieldFile(`FxCtxB__c.Ctx${name}__c`, type, undefined, /Pick/i.test(type) ? picklist('a') : ''),
  );
  const project = projectWith(Object.assign({}, ...fields));

  function isRefused({ place, formula }) {
    const [path, root, content] = PLACES[place];
    const { document } = project.open(path, xml(root, content.split('§').join(escaped(formula))));
    assert.equal(document.formulas.length, 1);
    // The file around the formula is a sketch, with faults of its own.
    return checkDocument(document).some(({ severity, rule }) => severity === 'error' && rule.startsWith('formula/'));
  }

  for (const [title, accepted] of [
    ['give no error for what it accepted', true],
    ['give an error for all that it refused', false],
  ] as const) {
    it(title, () => {
      assert.equal(verdicts.length, 1084);
      const wrong = verdicts.filter((verdict) => verdict.accepted === accepted && isRefused(verdict) === accepted);
      assert.deepEqual(
        wrong.map(({ place, formula }) => `${place}: ${formula}`),
        [],
      );
    });
  }
});
