import assert from 'node:assert/strict';
import { completeAt } from '../../../server/src/features/completion';
import { formatDocument } from '../../../server/src/features/format';
import { referencesAt } from '../../../server/src/features/usages';
import { metasmithJson } from '../../support/cli';
import { projectWith, ruleTable } from '../../support/documents';
import { deployableXml, escaped, fieldFile, packageXml, picklist, VISIT_PROJECT } from '../../support/metadata';
import { samplesOf, visitFormula } from '../../support/previews';

const files = {
  ...VISIT_PROJECT,
  ...fieldFile('Visit__c.Code__c', 'EncryptedText'),
  ...fieldFile(
    'Visit__c.Grade__c',
    'Picklist',
    undefined,
    picklist('1', 'P3', 'Walk-in').replace('<valueSet>', '$&<restricted>true</restricted>'),
  ),
  ...fieldFile('Visit__c.other__Kind__c', 'Picklist', undefined, picklist('Quote')),
};
const place = (path, root, content) => ({
  files,
  path,
  wrap: (formula) => deployableXml(path, root, content.split('§').join(escaped(formula))),
});
const field = (type, more = '', name = 'Result__c', object = 'Visit__c') =>
  place(
    `objects/${object}/fields/${name}.field-meta.xml`,
    'CustomField',
    `<formula>§</formula><type>${type}</type>${more}`,
  );
const rule = (object = 'Visit__c') =>
  place(
    `objects/${object}/validationRules/R.validationRule-meta.xml`,
    'ValidationRule',
    '<errorConditionFormula>§</errorConditionFormula>',
  );
const workflow = (trigger) =>
  place(
    'workflows/Visit__c.workflow',
    'Workflow',
    `<rules><formula>§</formula><triggerType>${trigger}</triggerType></rules>`,
  );
const flow = (more) =>
  place(
    'flows/F.flow',
    'Flow',
    `<formulas><name>f</name><expression>§</expression></formulas><variables><name>v</name><objectType>Visit__c</objectType></variables>${more}`,
  );
const BUTTON = place('objects/Visit__c/webLinks/Map.webLink-meta.xml', 'WebLink', '<url>§</url>');
const EMAIL = { files, path: 'email/Visits/Booked.email', wrap: (text) => text };
const columns =
  '<columns><field>Visit__c.Fee__c</field></columns><groupingsDown><field>CREATED_DATE</field></groupingsDown>';
const SUMMARY = place(
  'reports/R/Fees.report',
  'Report',
  `<aggregates><calculatedFormula>§</calculatedFormula></aggregates>${columns}`,
);
const ROW = place(
  'reports/R/Fees.report',
  'Report',
  `<customDetailFormulas><calculatedFormula>§</calculatedFormula></customDetailFormulas>${columns}`,
);

const ARGUMENT = 'error formula/argument-type';
const FUNCTION = 'error formula/function-not-allowed';
const NAME = 'error formula/field-not-allowed';

describe('what an org accepts', () => {
  ruleTable(field('Date'), { valid: ['Start__c + 1'] });
  ruleTable(field('DateTime'), { invalid: [['«Day__c»', 'error formula/result-type', 'DATETIMEVALUE(Day__c)']] });
  ruleTable(rule(), {
    valid: ['BEGINS(PRIORVALUE(Stage__c), "P") && PRIORVALUE(Stage__c) <> "Closed"', 'OR() || AND()'],
  });
  ruleTable(flow('<processType>Workflow</processType>'), {
    valid: [
      '{!v.Site__c.Size__c} + 1',
      '"Dear " + {!v.Note__c + BR(})',
      'ISBLANK({!v.Stage__c}) && ISCHANGED({!v.Site__r.Size__c})',
    ],
    invalid: [['«{!»v.Note__c + BR()', 'error formula/syntax']],
  });
  ruleTable(flow('<status>InvalidDraft</status>'), { invalid: [['1«)»', 'warning formula/syntax']] });
  ruleTable(
    { path: 'Referenced Packages/Kit/package.xml' },
    { valid: [packageXml({ Application: ['Kit'] }, '<modules/>')] },
  );
});

describe('what an org refuses', () => {
  ruleTable(rule(), {
    valid: ['ISBLANK(Tools__c) || ISBLANK(Code__c) || ISCHANGED(Site__c)', 'ISBLANK(Owner:Queue.QueueEmail)'],
    invalid: [
      ['ISBLANK(«Stage__c»)', 'error formula/picklist-use', 'ISBLANK(TEXT(Stage__c))'],
      ['ISNULL(«Done__c»)', ARGUMENT, 'NOT(Done__c)'],
      ['ISPICKVAL(Stage__c, «Note__c»)', ARGUMENT, '(TEXT(Stage__c) = Note__c)'],
      ['ISPICKVAL(Stage__c, «null»)', ARGUMENT, 'ISPICKVAL(Stage__c, "")'],
      ['INCLUDES(Tools__c, «$Label.Greeting»)', ARGUMENT],
      ['ISCHANGED(«Site__r.Size__c»)', ARGUMENT],
      ['PRIORVALUE(«Fee__c + 1») > 1', ARGUMENT],
      ['ISBLANK(«$Api».Session_ID)', NAME],
      ['ISBLANK(«Owner».Email)', NAME, 'ISBLANK(Owner:User.Email)'],
      ['ISBLANK(Site__r.Account__r.«Owner:User».Email)', NAME, 'ISBLANK(Site__r.Account__r.Owner.Email)'],
      ['Note__c = «Urgent»', 'warning formula/unknown-field', 'Note__c = "Urgent"'],
      ['«[»Fee__c] > 1', 'error formula/syntax'],
    ],
  });
  ruleTable(field('Text'), {
    invalid: [
      ['«URLENCODE»(Note__c)', FUNCTION],
      ['RIGHT(«Code__c», 4)', NAME],
      ['«ENCODED:»{!ID:00N000000000001.Owner}', 'warning formula/encoded'],
    ],
  });
  ruleTable(workflow('onAllChanges'), {
    valid: ['ISNEW() || ISCHANGED(Fee__c)'],
    invalid: [['«Code__c» = "a"', NAME]],
  });
  ruleTable(workflow('onCreateOrTriggeringUpdate'), { invalid: [['«ISCHANGED»(Fee__c)', FUNCTION]] });
  ruleTable(flow('<processType>Flow</processType>'), { invalid: [['«ISNEW»()', FUNCTION]] });
  ruleTable(
    flow('<processType>AutoLaunchedFlow</processType><start><triggerType>RecordAfterSave</triggerType></start>'),
    { valid: ['ISNEW()'] },
  );
});

describe('a warning', () => {
  ruleTable(field('Number', '<formulaTreatBlanksAs>BlankAsZero</formulaTreatBlanksAs>'), {
    valid: [
      'IF(ISBLANK(Fee__c), 0, Fee__c)',
      'IF(ISNULL(Fee__c), 0, ROUND(Fee__c * Rate__c, 2)) + 1',
      'IF(NOT(ISBLANK(Fee__c)) && Fee__c > 0, 1 / Fee__c, 7)',
      'BLANKVALUE(Fee__c, 0.0)',
      'IF(Fee__c = NULL, 0, Fee__c)',
      'IF(ISNULL(Note__c) || ISBLANK(Note__c), 1, 2)',
      'IF(OR(ISNULL(Note__c), LEN(TRIM(Note__c)) = 0), 1, 2)',
    ],
    invalid: [
      ['IF(«Fee__c <> NULL», Fee__c, 0)', 'info formula/doubtful-null-test'],
      ['IF(«ISBLANK(Fee__c)», 0, Fee__c + 1)', 'warning formula/blank-as-zero'],
      ['IF(«ISBLANK(Fee__c)», 0, 1 / Fee__c)', 'warning formula/blank-as-zero'],
      ['IF(«ISNULL»(Note__c) || ISBLANK(Name), 1, 2)', 'warning formula/isnull-on-text'],
    ],
  });
  ruleTable(rule(), {
    valid: ['ISPICKVAL(other__Kind__c, "Quote Line")'],
    invalid: [
      ['ISPICKVAL(Grade__c, «"walk in"»)', 'warning formula/unknown-picklist-value', 'ISPICKVAL(Grade__c, "Walk-in")'],
    ],
  });
  ruleTable(field('Checkbox', '', 'other__Late__c'), { valid: ['ISNULL(Note__c)'] });
  ruleTable(
    { files: { 'src/classes/A.cls': '' }, path: 'src/package.xml' },
    { valid: [packageXml({ ApexClass: ['A', 'other__Billing'] })] },
  );

  it('suggests no picklist value with other digits', () => {
    const { project } = visitFormula('CASE(Grade__c, "0", "a", "P1", "b", "c")', 'Text', '', files);
    const document = project.service.document(project.path('objects/Visit__c/fields/Result__c.field-meta.xml'));
    assert.deepEqual(
      document.language.check(document).map(({ message }) => message),
      ['Grade__c has no value "0".', 'Grade__c has no value "P1".'],
    );
  });
});

describe('every place', () => {
  for (const [path, root, content] of [
    [
      'approvalProcesses/Visit__c.Sign.approvalProcess',
      'ApprovalProcess',
      '<entryCriteria><formula>§</formula></entryCriteria>',
    ],
    [
      'approvalProcesses/Visit__c.Sign.approvalProcess-meta.xml',
      'ApprovalProcess',
      '<approvalStep><entryCriteria><formula>§</formula></entryCriteria></approvalStep>',
    ],
    [
      'assignmentRules/Visit__c.assignmentRules',
      'AssignmentRules',
      '<assignmentRule><ruleEntry><formula>§</formula></ruleEntry></assignmentRule>',
    ],
    [
      'escalationRules/Visit__c.escalationRules',
      'EscalationRules',
      '<escalationRule><ruleEntry><formula>§</formula></ruleEntry></escalationRule>',
    ],
    [
      'autoResponseRules/Visit__c.autoResponseRules-meta.xml',
      'AutoResponseRules',
      '<autoResponseRule><ruleEntry><formula>§</formula></ruleEntry></autoResponseRule>',
    ],
  ]) {
    describe(root, () =>
      ruleTable(place(path, root, content), {
        valid: ['Fee__c > 1'],
        invalid: [['«Fee__c»', 'error formula/result-type']],
      }),
    );
  }

  ruleTable(BUTTON, {
    valid: [
      '/a?b={!Visit__c.Stage__c}&c={!Visit__c.SiteId__c}{!Visit__c.OwnerFullName}{!API.Session_ID}{!Account.Link}',
      '{!URLFOR($Action.Case.NewCase, null, [retURL="/" & Visit__c.Id, save=1], true)}',
      "{!URLFOR($Action.Account.New, null, ['save'=1])} {!YEAR(Account.CreatedDate)} {!TODAY() - Case.CreatedDate}",
      '{!$ObjectType.Visit__c.Fields.Fee__c & "a"}',
      'if (a) { alert("{!JSENCODE(Visit__c.Note__c & "}")}"); }',
    ],
    invalid: [
      ['a&b={!«UPER»(Visit__c.Note__c)}&c', 'error formula/unknown-function', 'a&b={!UPPER(Visit__c.Note__c)}&c'],
      ['{!Visit__c.«Noet__c»}', 'warning formula/unknown-field', '{!Visit__c.Note__c}'],
      ['/a?b=«{!»Visit__c.Note__c', 'warning formula/syntax'],
    ],
  });
  ruleTable(EMAIL, {
    valid: [
      'Dear {!NullValue(Contact.FirstName, "Sir")}, {!Receiving_User.Email} {{{Recipient.Name}}}',
      'Dear {!Contact.FirstName, Valued Customer}',
      '<messaging:emailTemplate relatedToType="Visit__c">{!relatedTo.Stops__r[0].Name} {!$Label[relatedTo.Note__c]}',
      '<messaging:emailTemplate relatedToType="Visit__c">{!$ObjectType.Visit__c.Fields.Fee__c.Label & ":"}',
      '<messaging:emailTemplate relatedToType="Visit__c">{!relatedTo.Stops__r} {!stop.Any__c}<!-- {!relatedTo.Gone__c} -->',
    ],
    invalid: [
      ['{!«01I700000007UqI.Name»} ', 'warning formula/encoded'],
      ['{!Visit__c.«Noet__c», none}', 'warning formula/unknown-field'],
      ['{!«$Record».Name}', 'warning formula/unknown-field'],
      ['<b>{!«UPER»(Visit__c.Note__c)}</b>', 'warning formula/unknown-function', '<b>{!UPPER(Visit__c.Note__c)}</b>'],
      [
        '<messaging:emailTemplate relatedToType="Visit__c">{!relatedTo.Site__r.«Sise__c»}',
        'warning formula/unknown-field',
      ],
    ],
  });
  ruleTable(SUMMARY, {
    valid: [
      'Visit__c.Fee__c:SUM / PARENTGROUPVAL(RowCount, GRAND_SUMMARY)',
      'B0#FK_Site__c.Size__c:AVG + PREVGROUPVAL(WON:SUM, CREATED_DATE, 2)',
    ],
    invalid: [
      ['Visit__c.«Fees__c»:SUM', 'warning formula/unknown-field', 'Visit__c.Fee__c:SUM'],
      ['«TEXT(RowCount)»', 'error formula/result-type'],
      ['LEN(«AMOUNT:MAX»)', ARGUMENT],
      ['AMOUNT«:TOTAL»', 'warning formula/unknown-field'],
      ['Visit__c.Note__c«:SUM»', 'warning formula/unknown-field'],
    ],
  });
  ruleTable(ROW, {
    valid: ['CLOSE_DATE - DATEVALUE(Visit__c$Start__c)', 'IF(Visit__c.Stage__c = "Closed", 1, 0)'],
    invalid: [
      ['«PREVGROUPVAL»(RowCount, CLOSE_DATE)', FUNCTION],
      ['AMOUNT«:SUM»', 'warning formula/unknown-field'],
    ],
  });

  for (const [{ path, wrap }, typed, offered] of [
    [BUTTON, '/a?b={!Visit__c.‸}', 'Note__c'],
    [BUTTON, '/a?b={!URL‸', 'URLENCODE'],
    [BUTTON, '/a?b={!Account.Own‸}', 'OwnerFullName'],
    [SUMMARY, 'AMOUNT:‸', 'MAX'],
    [EMAIL, 'Dear {!Contact.‸}', 'FirstName'],
    [SUMMARY, '1 + ‸', 'Visit__c.Fee__c:SUM'],
    [SUMMARY, 'Visit__c.Fee__c:‸', 'AVG'],
    [ROW, 'Visit__c.‸', 'Rate__c'],
  ] as const) {
    it(`completes ${offered} at ${typed}`, () => {
      const { document, offset } = projectWith(files).open(path, wrap(typed));
      assert.ok(completeAt(document, offset).some(({ label }) => label === offered));
    });
  }

  it('does not fail `format` for a faulty merge field or an empty file', () => {
    const { folder } = projectWith({ [EMAIL.path]: '{!1 +}', [BUTTON.path]: BUTTON.wrap('{!(}'), [ROW.path]: '' });
    assert.deepEqual(metasmithJson(['format', '--check', folder]), { changed: [], findings: [], status: 0 });
  });

  it('offers no global that the place refuses', () => {
    const { path, wrap } = rule();
    const { document, offset } = projectWith(files).open(path, wrap('$‸'));
    const labels = completeAt(document, offset).map(({ label }) => label);
    assert.deepEqual([labels.includes('$User'), labels.includes('$Api')], [true, false]);
  });

  it('counts among a field’s references', () => {
    const project = projectWith({
      ...files,
      [BUTTON.path]: BUTTON.wrap('{!Visit__c.Rate__c}'),
      [EMAIL.path]: '{!Visit__c.Rate__c}',
      [SUMMARY.path]: SUMMARY.wrap('Visit__c.Rate__c:AVG'),
    });
    const { document, offset } = project.open(rule().path, rule().wrap('Ra‸te__c > 1'));
    assert.deepEqual(
      referencesAt(document, offset, false)
        .map(({ path }) => path)
        .sort(),
      [BUTTON, EMAIL, SUMMARY, rule()].map(({ path }) => project.path(path)).sort(),
    );
  });

  it('leaves a merge field as it is laid out', () => {
    assert.deepEqual(formatDocument(projectWith().open(BUTTON.path, BUTTON.wrap('{!1+2}')).document), []);
  });
});

describe('a value', () => {
  for (const [formula, inField, inRule] of [
    ['TEXT(-3 / 4)', '-.75', '-0.75'],
    ['TEXT(0.5)', '0.5', '0.5'],
    ['MOD(17, 0)', '17', undefined],
    ['SUBSTITUTE("ash", null, "x")', 'ash', null],
    ['FIND("s", "ash", null)', '2', '0'],
    ['NOT(ISNUMBER(null))', false, true],
    ['NOT(BEGINS(null, "a"))', false, false],
    ['LEN(LPAD("a", 2000, "b"))', '2000', '2000'],
    ['LPAD("a", 1400, "b")', 'b'.repeat(1300), `${'b'.repeat(1399)}a`],
    ["LEN('it\\'s')", '5', '5'],
  ] as const) {
    it(`of ${formula} depends on the host as it does in an org`, () => {
      const { service } = projectWith();
      const valueIn = (host) =>
        service.evaluator({ dialect: 'salesforce', userZone: 'GMT', host }).text(formula, {}).result.value;
      assert.deepEqual(
        [valueIn(undefined), valueIn('formulaField'), valueIn('validationRule')],
        [inField, inField, inRule],
      );
    });
  }

  it('comes from eval --host, which also refuses what that host lacks', () => {
    assert.equal(metasmithJson(['eval', 'TEXT(1 / 2)', '--host', 'flow']).value, '0.5');
    assert.match(metasmithJson(['eval', 'REGEX("a", "a")', '--host', 'formulaField']).error, /cannot be used/);
  });

  it('of a DateTime in a Date field is its date in GMT', () => {
    const [sample] = visitFormula('Start__c', 'Date').samples({ at: ['2026-07-01T02:00Z'] });
    assert.deepEqual([sample.type, sample.value], ['Date', '2026-07-01']);
  });

  it('of a roll-up of percents is a fraction', () => {
    const rollUp = fieldFile(
      'Visit__c.Used__c',
      'Summary',
      undefined,
      '<summarizedField>Visit__c.Rate__c</summarizedField><summaryOperation>sum</summaryOperation>',
    );
    assert.equal(visitFormula('Used__c', 'Number', '', rollUp).samples({ set: { Used__c: '30' } })[0].value, '0.3');
  });

  describe('in a flow', () => {
    const resources = `
      <constants><name>rate</name><dataType>Number</dataType><value><numberValue>0.25</numberValue></value></constants>
      <constants><name>name</name><dataType>String</dataType><value><stringValue>Ann</stringValue></value></constants>
      <variables><name>due</name><dataType>DateTime</dataType><value><dateTimeValue>2026-05-01T09:30:00.000Z</dateTimeValue></value></variables>
      <variables><name>same</name><dataType>Number</dataType><value><elementReference>rate</elementReference></value></variables>
      <textTemplates><name>plain</name><text>Say "hi"</text></textTemplates>
      <textTemplates><name>letter</name><text>Dear "{!name}",</text></textTemplates>
      <textTemplates><name>dated</name><text>Due {!due}</text></textTemplates>`;
    for (const [formula, expected, set = {}] of [
      ['{!rate} * 8 + {!same}', '2.25'],
      ['TEXT({!due})', '2026-05-01 09:30:00Z'],
      ['{!plain} & {!letter}', 'Say "hi"Dear "Ann",'],
      ['{!rate}', '3', { rate: '3' }],
      ['{!dated}', undefined],
      ['{!dated}', 'Due soon', { dated: 'Due soon' }],
    ] as const) {
      it(`${formula} is ${expected ?? 'unknown'}`, () => {
        const { path, wrap } = flow(resources);
        const project = projectWith({ [path]: wrap(formula) });
        const [{ value, unknown }] = samplesOf(project.service, project.path(path), { set });
        assert.deepEqual([value, unknown], [expected, expected === undefined || undefined]);
      });
    }
  });
});
