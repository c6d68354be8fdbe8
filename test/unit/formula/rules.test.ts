import assert from 'node:assert/strict';
import { checkDocument } from '../../../server/src/features/check';
import { projectWith, ruleTable } from '../../support/documents';
import { deployableXml, escaped, fieldFile, fieldXml, VISIT_PROJECT } from '../../support/metadata';

const path = 'objects/Visit__c/fields/Result__c.field-meta.xml';
const field = (type, more = '', files = {}) => ({
  files: { ...VISIT_PROJECT, ...files },
  path,
  wrap: (formula) => fieldXml('Result__c', type, formula, more),
});

describe('formula syntax', () => {
  ruleTable(field('Text'), {
    valid: [
      'if(done__C, \'a\', "b")',
      '/* a ) comment */ "a" /* " */',
      '"say \\"hi\\" \\\\ \\n"',
      '"“quoted”"',
      '"a"\u00a0& "b"',
      'TEXT(.5 + -1)',
      '%%%NAMESPACE%%%Note__c',
      '',
    ],
    invalid: [
      ['«IF(»Done__c, "a", "b"', 'error formula/syntax', 'IF(Done__c, "a", "b")'],
      ['TEXT(1)«)»', 'error formula/syntax', 'TEXT(1)'],
      ['"a" «&»', 'error formula/syntax'],
      ['"a" «"b"»', 'error formula/syntax'],
      ['LEFT(Note__c, «)»', 'error formula/syntax'],
      ['LEFT(«"abc, 2)»', 'error formula/syntax'],
      ['"a" «/*» open', 'error formula/syntax'],
      ['IF(Done__c «AND» true, "a", "b")', 'error formula/syntax', 'IF(Done__c && true, "a", "b")'],
      ['LEFT(Note__c«;» 2)', 'error formula/syntax', 'LEFT(Note__c, 2)'],
      ['"a«\\d»"', 'error formula/syntax', '"a\\\\d"'],
      ['«Site__r.»', 'error formula/syntax'],
      ['"a" & «“b”»', 'error formula/smart-quotes', '"a" & "b"'],
      ['«"b”» & Note__c', 'error formula/smart-quotes', '"b" & Note__c'],
      [`"${'x'.repeat(3899)}«"»`, 'error formula/too-long'],
    ],
  });
  ruleTable(field('Text'), { valid: [`"${'&'.repeat(3898)}"`] });
});

describe('formula types', () => {
  ruleTable(field('Text'), {
    valid: [
      'IF(Done__c, null, Note__c + "a")',
      'CASE(Stage__c, "Planned", "p", "on site", "o", TEXT(Stage__c))',
      'IF(ISBLANK(TEXT(Stage__c)) || INCLUDES(Tools__c, "Drill"), "a", "")',
      'TEXT(Start__c - CreatedDate) & TEXT(Day__c + 1)',
      'TEXT(DISTANCE(Spot__c, GEOLOCATION(Spot__Latitude__s, 1), "km"))',
      'Site__r.Account__r.Owner.Email & Owner:User.Alias & RecordType.DeveloperName',
      '$User.Id & $Profile.Name & $Label.Greeting & $Label.pkg.Other & $Organization.Name & $Api.Enterprise_Server_URL_260',
      'IF($Permission.Any, $Setup.Prefs__c.Name__c, $CustomMetadata.Rate__mdt.Gold.Label)',
      'TEXT(other__Managed__c + 1) & other__Managed__c & ConnectionSentId',
      'HYPERLINK("/" & Id, IMAGE("/a.png", "a"))',
    ],
    invalid: [
      ['IF(«ISBLNK»(Note__c), "a", "b")', 'error formula/unknown-function', 'IF(ISBLANK(Note__c), "a", "b")'],
      ['«SUBSTRING»(Note__c, 1, 2)', 'error formula/unknown-function', 'MID(Note__c, 1, 2)'],
      ['IF(«ISCHANGED»(Fee__c), "a", "b")', 'error formula/function-not-allowed'],
      ['«IF»(Done__c, "a")', 'error formula/argument-count'],
      ['«CASE»(Fee__c, 1, "a", 2, "b")', 'error formula/argument-count'],
      ['"a" & «Fee__c» & "b"', 'error formula/argument-type', '"a" & TEXT(Fee__c) & "b"'],
      ['IF(Done__c, "a", «1»)', 'error formula/argument-type'],
      ['IF(«Fee__c», "a", "b")', 'error formula/argument-type'],
      ['TEXT(YEAR(«Start__c»))', 'error formula/argument-type', 'TEXT(YEAR(DATEVALUE(Start__c)))'],
      ['TEXT(Day__c - «Start__c»)', 'error formula/argument-type'],
      ['FORMATDURATION(60, «NOW()»)', 'error formula/argument-type'],
      ['UPPER(«Site__r.Size__c»)', 'error formula/argument-type'],
      ['«Fee__c * 2»', 'error formula/result-type', 'TEXT(Fee__c * 2)'],
      ['IF(«Stage__c» = "Closed", "a", "b")', 'error formula/picklist-use', 'IF(TEXT(Stage__c) = "Closed", "a", "b")'],
      ['TEXT(«Tools__c»)', 'error formula/picklist-use'],
      ['LEFT(«Story__c», 5)', 'error formula/long-text'],
    ],
  });
});

describe('formula names', () => {
  ruleTable(field('Text'), {
    invalid: [
      ['UPPER(«Noet__c») & "a"', 'warning formula/unknown-field', 'UPPER(Note__c) & "a"'],
      ['«Noet__c» & Noet__c', 'warning formula/unknown-field', 'Note__c & Note__c'],
      ['«Note»', 'warning formula/unknown-field', 'Note__c'],
      ['«Altogether_Other__c» + 1 & "a"', 'warning formula/unknown-field'],
      ['TEXT(Site__r.«Sise__c»)', 'warning formula/unknown-field', 'TEXT(Site__r.Size__c)'],
      ['«Site__c».Name', 'warning formula/unknown-field', 'Site__r.Name'],
      ['Site__r.Account__r.«BillingCty»', 'warning formula/unknown-field', 'Site__r.Account__r.BillingCity'],
      ['$Label.«Greting»', 'warning formula/unknown-field', '$Label.Greeting'],
      ['«$Usr».Id', 'warning formula/unknown-field', '$User.Id'],
      [
        'IF(ISPICKVAL(Stage__c, «"Closd"»), "a", "b")',
        'warning formula/unknown-picklist-value',
        'IF(ISPICKVAL(Stage__c, "Closed"), "a", "b")',
      ],
      ['CASE(TEXT(Stage__c), «"Lost"», "a", "b")', 'info formula/unknown-picklist-value'],
    ],
  });
});

describe('formula pitfalls', () => {
  ruleTable(field('Number'), {
    valid: [
      'IF(ISBLANK(Fee__c) || ISBLANK(Site__c), 1, 2)',
      'IF(Site__c = NULL || Note__c != NULL || ISNULL(Id), 1, 2)',
      'IF(ISNULL(TEXT(Stage__c)) || TEXT(Stage__c) = "", 1, 2)',
      '2 * (Fee__c ^ 2) + 1 ^ 2',
    ],
    invalid: [
      ['IF(«ISNULL»(Site__c), 1, 2)', 'info formula/doubtful-null-test', 'IF(ISBLANK(Site__c), 1, 2)'],
      ['IF(«ISNULL»(TEXT(Stage__c)), 1, 2)', 'info formula/doubtful-null-test', 'IF(ISBLANK(TEXT(Stage__c)), 1, 2)'],
      ['IF(«Day__c != NULL», 1, 2)', 'info formula/doubtful-null-test', 'IF(NOT(ISBLANK(Day__c)), 1, 2)'],
      ['IF(«null = (Day__c + 1)», 1, 2)', 'info formula/doubtful-null-test', 'IF(ISBLANK(Day__c + 1), 1, 2)'],
      ['IF(«ISNULL»(Note__c), 1, 2)', 'warning formula/isnull-on-text', 'IF(ISBLANK(Note__c), 1, 2)'],
      ['CASE(Fee__c, 1, 10, «1.0», 20, 0)', 'warning formula/unreachable-case', 'CASE(Fee__c, 1, 10, 0)'],
      ['CASE(«Done__c», true, 1, 0)', 'warning formula/checkbox-in-case'],
      ['2 * Fee__c «^» 2', 'warning formula/power-precedence', '2 * (Fee__c ^ 2)'],
    ],
  });
  ruleTable(field('Number', '<formulaTreatBlanksAs>BlankAsZero</formulaTreatBlanksAs>'), {
    valid: ['BLANKVALUE(Fee__c, 0)', 'IF(ISBLANK(Day__c), 1, 2)'],
    invalid: [['IF(«ISBLANK(Fee__c)», 1, 2)', 'warning formula/blank-as-zero']],
  });
});

describe('formula dependencies', () => {
  const lookups = Array.from({ length: 16 }, (_, index) => `L${index}`);
  const files = Object.assign(
    { ...fieldFile('Visit__c.A__c', 'Number', 'B__c + 1'), ...fieldFile('Visit__c.B__c', 'Number', 'Result__c + 1') },
    fieldFile('Visit__c.Long__c', 'Number', Array(400).fill('Fee__c').join('+')),
    ...lookups.map((name) =>
      fieldFile(`Visit__c.${name}__c`, 'Lookup', undefined, '<referenceTo>Site__c</referenceTo>'),
    ),
  );
  const spanning = lookups.map((name) => `${name}__r.Size__c`);
  ruleTable(field('Number', '', files), {
    valid: ['Double_Fee__c + Site__r.Half_Size__c + Long__c', spanning.slice(1).join(' + ')],
    invalid: [
      ['1 + «A__c»', 'error formula/circular-reference'],
      ['«Result__c»', 'error formula/circular-reference'],
      ['Long__c + Long__c + Long__c + Long__c', 'warning formula/compiled-size'],
      [spanning.join(' + '), 'warning formula/spanning-relationships'],
    ],
  });

  it('shows the cycle', () => {
    const { document } = projectWith(files).open(path, fieldXml('Result__c', 'Number', 'A__c'));
    assert.match(checkDocument(document)[0].message, /Result__c → A__c → B__c → Result__c/);
  });
});

describe('time zones in formulas', () => {
  ruleTable(field('Text'), {
    valid: [
      'TEXT(Start__c + UTC_Offset__c / 24)',
      'TEXT(NOW() + tz__UTC_Offset_F__c / 24)',
      'IF(Start__c + 4/24 < NOW(), "late", "due")',
      'TEXT(Start__c + 1)',
    ],
    invalid: [
      ['TEXT(Start__c + «Site__r.Account__r.tz__UTC_Offset_F__c» / 24)', 'warning time/current-offset'],
      ['MID(TEXT(Start__c - «5/24»), 12, 5)', 'info time/fixed-offset'],
    ],
  });
  ruleTable(field('DateTime'), { valid: ['CreatedDate + 4/24'] });
});

describe('formula hosts', () => {
  const host = (path, root, wrap) => ({
    files: VISIT_PROJECT,
    path,
    wrap: (formula) => deployableXml(path, root, wrap(escaped(formula))),
  });

  ruleTable(
    host(
      'objects/Visit__c/validationRules/Rule.validationRule-meta.xml',
      'ValidationRule',
      (formula) => `<errorConditionFormula>${formula}</errorConditionFormula>`,
    ),
    {
      valid: [
        'ISNEW() || ISCHANGED(Fee__c) && ISPICKVAL(PRIORVALUE(Stage__c), "Closed")',
        'REGEX(Story__c, "\\\\d+")',
        'VLOOKUP($ObjectType.Site__c.Fields.Size__c, $ObjectType.Site__c.Fields.Name, Name) > 1',
      ],
      invalid: [
        ['«Fee__c»', 'error formula/result-type'],
        ['LEN(«HYPERLINK»("a", "b")) > 0', 'error formula/function-not-allowed'],
      ],
    },
  );
  ruleTable(
    host(path, 'CustomField', (formula) => `<defaultValue>${formula}</defaultValue><type>Date</type>`),
    {
      valid: ['TODAY() + 7', 'NOW()', 'IF($User.IsActive, TODAY(), null)'],
      invalid: [
        ['«Day__c» + 1', 'error formula/field-not-allowed'],
        ['«"soon"»', 'error formula/result-type'],
      ],
    },
  );
  ruleTable(
    host(
      'objects/Visit__c.object',
      'CustomObject',
      (formula) =>
        `<fields><fullName>Own__c</fullName><type>Date</type></fields><fields><fullName>X__c</fullName><formula>${formula}</formula><type>Number</type></fields>`,
    ),
    {
      valid: ['Own__c - Day__c'],
      invalid: [['«Own__c» * 2', 'error formula/argument-type']],
    },
  );
  ruleTable(
    host(
      'workflows/Visit__c.workflow',
      'Workflow',
      (formula) => `<rules><fullName>R</fullName><formula>${formula}</formula></rules>`,
    ),
    {
      valid: ['ISCHANGED(Stage__c)'],
      invalid: [['«Note__c»', 'error formula/result-type']],
    },
  );
  ruleTable(
    host(
      'workflows/Visit__c.workflow-meta.xml',
      'Workflow',
      (formula) =>
        `<fieldUpdates><fullName>U</fullName><field>Fee__c</field><formula>${formula}</formula></fieldUpdates>`,
    ),
    {
      valid: ['PRIORVALUE(Fee__c) + 1'],
      invalid: [['«Day__c»', 'error formula/result-type']],
    },
  );
  ruleTable(
    host(
      'quickActions/Site__c.New_Visit.quickAction-meta.xml',
      'QuickAction',
      (formula) =>
        `<fieldOverrides><field>Fee__c</field><formula>${formula}</formula></fieldOverrides><targetObject>Visit__c</targetObject>`,
    ),
    {
      valid: ['Site__c.Size__c * 2'],
      invalid: [['Site__c.«Sise__c»', 'warning formula/unknown-field', 'Site__c.Size__c']],
    },
  );
  const resources =
    '<actionCalls><name>Some_Action</name></actionCalls><start><object>Visit__c</object></start><variables><name>total</name><dataType>Currency</dataType></variables><recordLookups><name>Get_Site</name><object>Site__c</object></recordLookups>';
  ruleTable(
    host(
      'flows/Plan.flow-meta.xml',
      'Flow',
      (formula) =>
        `<formulas><name>f</name><dataType>Number</dataType><expression>${formula}</expression></formulas>${resources}`,
    ),
    {
      valid: [
        '{!total} + {!$Record.Fee__c} + {!Get_Site.Size__c} + {!$Record__Prior.Site__r.Size__c}',
        '{!$Flow.CurrentDate} - {!$Record.Day__c}',
        '{!Some_Action.output}',
      ],
      invalid: [
        ['{!«totl»} + 1', 'warning formula/unknown-field', '{!total} + 1'],
        ['{!«Gone».output}', 'warning formula/unknown-field'],
        ['LEN(«{!total}»)', 'error formula/argument-type'],
        ['«{!$Record.Note__c}»', 'warning formula/result-type'],
      ],
    },
  );
});
