import assert from 'node:assert/strict';
import { applyEdits } from '../../../server/src/base/span';
import { checkDocument } from '../../../server/src/features/check';
import { completeAt } from '../../../server/src/features/completion';
import { hoverAt } from '../../../server/src/features/hover';
import { signatureAt } from '../../../server/src/languages/formula/completion';
import { projectWith } from '../../support/documents';
import { fieldXml, packageXml, VISIT_PROJECT } from '../../support/metadata';

const project = projectWith({ ...VISIT_PROJECT, 'classes/Planner.cls': '' });
const inField = (formula, type = 'Text') =>
  project.open('objects/Visit__c/fields/Result__c.field-meta.xml', fieldXml('Result__c', type, formula));
const inManifest = (types) => project.open('manifest/package.xml', packageXml(types));

describe('completion', () => {
  const labels = ({ document, offset }) =>
    completeAt(document, offset)
      .sort((a, b) => a.rank - b.rank)
      .map(({ label }) => label);

  for (const [formula, offered, withheld] of [
    ['IS‸', ['ISBLANK', 'Note__c', 'Site__r', '$User'], ['ISCHANGED', 'Story__c', 'Result__c']],
    ['IF(Site__r.‸', ['Size__c', 'Account__r', 'Name'], ['IF', 'Fee__c']],
    ['Site__r.Account__r.Bill‸ & "a"', ['BillingCity'], []],
    ['Own‸', ['Owner:User', 'Owner:Queue', 'OwnerId'], ['Owner']],
    ['Owner:‸', ['Owner:User', 'Owner:Queue'], ['Email']],
    ['Owner:q‸', ['Owner:Queue'], ['Owner:User']],
    ['Owner.‸', ['Email', 'Profile', 'QueueName (Queue)'], ['Fee__c']],
    ['Owner:User.‸', ['Email'], ['QueueName']],
    ['Site__r.Owner:Queue.‸', ['QueueName', 'DeveloperName'], ['Email']],
    ['Site__r.Account__r.‸', ['Owner'], ['Owner:User']],
    ['Site__r.Account__r.Owner.‸', ['Email'], ['QueueName (Queue)']],
    ['$Label.‸', ['Greeting'], ['Note__c']],
    ['$User.‸', ['Email'], []],
    ['IF(ISPICKVAL(Stage__c, "‸"), "a", "b")', ['Planned', 'On Site'], ['Ladder', 'IF']],
    ['CASE(Stage__c, "Planned", "a", ‸', ['Closed'], []],
    ['"text ‸" /* a comment */', [], ['IF']],
  ]) {
    it(`at ${formula}`, () => {
      const all = labels(inField(formula));
      assert.deepEqual(
        [...offered, ...withheld].filter((label) => all.includes(label)),
        offered,
      );
    });
  }

  for (const [typed, label, written] of [
    ['"a" & Owner.‸', 'Email', '"a" & Owner:User.Email'],
    ['Site__r.Owner.Que‸', 'QueueName (Queue)', 'Site__r.Owner:Queue.QueueName'],
    ['Site__r.Account__r.Owner.‸', 'Email', 'Site__r.Account__r.Owner.Email'],
  ]) {
    it(`writes ${written}, which deploys`, () => {
      const { document, offset, text } = inField(typed);
      const { span, insert, otherEdits = [] } = completeAt(document, offset).find((item) => item.label === label);
      assert.equal(applyEdits(text, [...otherEdits, { span, text: insert }]), fieldXml('Result__c', 'Text', written));
      assert.deepEqual(checkDocument(inField(written).document), []);
    });
  }

  it('answers a typed colon only after Owner', () => {
    const counts = ['Owner:‸', 'Site__r:‸', '1 + :‸'].map((formula) => {
      const { document, offset } = inField(formula);
      return completeAt(document, offset, ':').length;
    });
    assert.deepEqual(counts, [2, 0, 0]);
  });

  it('ranks by the expected type', () => {
    const order = (formula, type = undefined) =>
      labels(inField(formula, type)).filter((label) => ['Done__c', 'Day__c', 'Fee__c'].includes(label))[0];
    assert.deepEqual(
      [order('IF(‸'), order('TEXT(YEAR(‸))'), order('2 * ‸'), order('‸', 'Currency')],
      ['Done__c', 'Day__c', 'Fee__c', 'Fee__c'],
    );
  });

  it('ranks no type first in a condition that has been begun', () => {
    const { document, offset } = inField('IF(D‸');
    const ranks = new Map(completeAt(document, offset).map(({ label, rank }) => [label, rank]));
    assert.equal(ranks.get('Day__c'), 1);
    assert.equal(ranks.get('Done__c'), 1);
  });

  it('inserts text escaped for the file', () => {
    const { document, offset, text } = inField('ISPICKVAL(Stage__c, ‸)');
    const { span, insert } = completeAt(document, offset).find(({ label }) => label === 'On Site');
    assert.equal(
      applyEdits(text, [{ span, text: insert }]),
      fieldXml('Result__c', 'Text', 'ISPICKVAL(Stage__c, "On Site")'),
    );
  });

  it('offers a manifest’s types, and the members that it lacks', () => {
    assert.ok(labels(inManifest({ 'Apex‸': [] })).includes('ApexTrigger'));
    assert.deepEqual(labels(inManifest({ ApexClass: ['‸'] })), ['Planner', '*']);
    assert.deepEqual(labels(inManifest({ ApexClass: ['Planner', '‸'] })), ['*']);
  });
});

describe('signature help', () => {
  for (const [formula, parameter] of [
    ['MID(Note__c, ‸', 'start: Number'],
    ['IF(Done__c, LEFT("a,b", 1)‸, "")', 'then'],
    ['CASE(Fee__c, 1, "a", 2, ‸', 'result'],
    ['CASE(Fee__c, 1, "a", "b"‸)', 'else'],
  ]) {
    it(`at ${formula} is on ${parameter}`, () => {
      const { document, offset } = inField(formula);
      const { label, parameters, active } = signatureAt(document.formulaAt(offset), offset);
      assert.equal(label.slice(...parameters[active]), parameter);
    });
  }
});

describe('hover', () => {
  const shown = ({ document, offset }) => hoverAt(document, offset).markdown;

  it('shows both sides of the next change, the true time and what was assumed', () => {
    const text = shown(inField('TE‸XT(Start__c + tz__UTC_Offset_F__c / 24)'));
    assert.match(text, /TEXT\(value: Number/);
    assert.match(text, /`2026-03-08 01:59:00Z`.*03\/08\/2026 1:59 AM PST.*right/);
    assert.match(text, /`2026-03-08 02:00:00Z`.*03\/08\/2026 3:00 AM PDT.*wrong: 1 hour early/);
    assert.match(text, /`tz__UTC_Offset_F__c` = `the UTC offset now \(current\): -8`/);
  });

  it('shows a field’s label, type and formula, and the value of the part and the whole', () => {
    assert.match(shown(inField('No‸te__c')), /`Visit__c.Note__c` · \*\*Short note\*\* · Text/);
    assert.match(
      shown(inField('1 + Double‸_Fee__c', 'Number')),
      /Currency formula.*Fee__c \* 2.*`Double_Fee__c` is `240`.*Result\*\* `241`.*`Fee__c = 120`/s,
    );
  });

  it('keeps users’ text as text', () => {
    assert.match(shown(inField('"`[a](command:x)` | <b>"‸')), /Result\*\* `` `\[a\]\(command:x\)` \| <b> ``/);
  });

  it('escapes a bar in a table, and only there', () => {
    const text = shown(inField('TE‸XT(Start__c) & "|a\\\\\\\\|"'));
    assert.match(text, /value: Number \| Date/);
    assert.match(text, /Z\\\|a\\\\\\\|`/);
  });

  it('describes a metadata type', () =>
    assert.match(shown(inManifest({ 'Rep‸ort': ['A/B'] })), /`reports`.*`\.report`.*not supported/s));
});
