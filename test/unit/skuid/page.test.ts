import assert from 'node:assert/strict';
import { checkDocument } from '../../../server/src/features/check';
import { completeAt } from '../../../server/src/features/completion';
import { hoverAt } from '../../../server/src/features/hover';
import { projectWith, ruleTable } from '../../support/documents';
import { escaped, VISIT_PROJECT } from '../../support/metadata';
import { PACK } from '../../support/packs';
import { auditOf } from '../../support/previews';

const page = ({ formula = '1', value = 'TODAY', body = '', root = 'skuidpage' }) => `<${root}>
  <models>
    <model id="Visits" sobject="Visit__c">
      <fields><field id="Start__c"/><field id="Shown" uionly="true" displaytype="FORMULA"><formula>${escaped(formula)}</formula></field></fields>
      <conditions><condition name="Recent" type="fieldvalue" field="Start__c" value="${value}"/></conditions>
    </model>
  </models>
  <components>
    ${body}
  </components>
</${root}>`;
const files = { ...VISIT_PROJECT, ...PACK };
const at = (part, root = undefined) => ({ files, path: 'Page.xml', wrap: (text) => page({ [part]: text, root }) });

describe('a Skuid page', () => {
  ruleTable(at('formula', 'skuid__page'), {
    valid: [
      'AGG__SUM("Visits", "Fee__c") + {{Anything}} + {{Stage__c}}',
      'DATE_ADD({{startDateTime}}, 1, HOUR)',
      'IF({{Start__c}} == null, 1, 2)',
      '{{#Done__c}}1{{/Done__c}}',
      `FORMAT_DATE("'Due on' M dth, at yy-mm-ddT", "2026-01-01") + FORMAT_DATE("yymmdd", "Jan 5, 2026")`,
      '{{Note__c}} != {{{{{Name}}}}}',
      'STARTS_WITH({{a}}, "b") || ENDS_WITH({{a}}, "b") || CONTAINS_ANY({{a}}, "b", "c")',
      'DATE_DIFF({{Start__c}}) + DATE_DIFF({{Start__c}}, NOW()) + DATE_DIFF({{Start__c}}, "2026-01-01")',
      'DATE_ADD(NOW(), 1, {{unit}}) + DATE_ADD(NOW(), 1, "{{unit}}") + DATE_ADD(NOW(), 1, "days")',
      'MIDNIGHT(NOW(), {{zone}}) + MIDNIGHT(NOW(), "{{zone}}") + MIDNIGHT(NOW(), "UTC") + MIDNIGHT(NOW(), "")',
      'MODEL_LOOKUP("Visits", "Name") + MODEL_LOOKUP({{model}}, "Name", "Id", 1)',
      'FORMAT_DATE("DD, MM d, yy", NOW()) + FORMAT_DATE("dd-M-y", NOW()) + FORMAT_DATE("d. MM yy", NOW())',
      `FORMAT_DATE("'yyyy HH:mm' mm/dd", NOW()) + FORMAT_DATE("D: d", NOW()) + FORMAT_TIME("kk:mm:ss a", NOW())`,
    ],
    invalid: [
      ['«IF(»{{Done__c}}, 1', 'error formula/syntax'],
      ['«DATE_AD»(NOW(), 1, DAY)', 'warning formula/unknown-function', 'DATE_ADD(NOW(), 1, DAY)'],
      ['YEAR(«TODAY»())', 'warning skuid/deprecated-today', 'YEAR(MIDNIGHT())'],
      ['{{Day__c}} == «TODAY»()', 'warning skuid/deprecated-today', '{{Day__c}} == FORMAT_DATE("yy-mm-dd", NOW())'],
      ['«BEGINS»({{a}}, "b")', 'info skuid/unconfirmed-function', 'STARTS_WITH({{a}}, "b")'],
      ['MIDNIGHT(NOW(), "«Europe/Londn»")', 'warning skuid/invalid-argument', 'MIDNIGHT(NOW(), "Europe/London")'],
      ['DATE_ADD(NOW(), 1, «HUOR»)', 'warning skuid/invalid-argument', 'DATE_ADD(NOW(), 1, HOUR)'],
      [
        'DATE_DIFF({{Start__c}}, NOW(), "«minuts»")',
        'warning skuid/invalid-argument',
        'DATE_DIFF({{Start__c}}, NOW(), "MINUTE")',
      ],
      ['DATE_DIFF({{Start__c}}, "«fortnight»")', 'warning skuid/invalid-argument'],
      ['MODEL_LOOKUP("«Vists»", "Name")', 'warning skuid/unknown-model', 'MODEL_LOOKUP("Visits", "Name")'],
      [`FORMAT_DATE(«"EEE, MMM d yyyy"», NOW())`, 'warning skuid/date-pattern', `FORMAT_DATE("D, M d yy", NOW())`],
      ['FORMAT_DATE(«"DD/MM/YYYY"», NOW())', 'warning skuid/date-pattern', 'FORMAT_DATE("dd/mm/yy", NOW())'],
      ['FORMAT_DATE(«"yyyyMMdd"», NOW())', 'warning skuid/date-pattern', 'FORMAT_DATE("yymmdd", NOW())'],
      ['FORMAT_DATE(«"ddd, MMM D"», NOW())', 'warning skuid/date-pattern', 'FORMAT_DATE("D, M d", NOW())'],
      ['FORMAT_DATE(«"DD MMMM YYYY"», NOW())', 'warning skuid/date-pattern', 'FORMAT_DATE("dd MM yy", NOW())'],
      ['FORMAT_DATE(«"DD, MM d, yyyy"», NOW())', 'warning skuid/date-pattern', 'FORMAT_DATE("DD, MM d, yy", NOW())'],
      ['FORMAT_DATE(«"MMMM Do YYYY"», NOW())', 'warning skuid/date-pattern'],
      ['FORMAT_DATE(«"Due on M d"», NOW())', 'warning skuid/date-pattern'],
      ['FORMAT_TIME(«"h:mm A"», NOW())', 'warning skuid/date-pattern', 'FORMAT_TIME("h:mm a", NOW())'],
      ['FORMAT_DATE({{Start__c}}, "«yy-mm-dd»")', 'warning skuid/invalid-argument'],
      ['MIDNIGHT("«America/Chicago»")', 'warning skuid/invalid-argument'],
      ['DATE_ADD(NOW(), «DAY», 1)', 'warning skuid/invalid-argument'],
      ['FORMAT_DATE(«"M/d/yy"», NOW())', 'warning skuid/date-pattern', 'FORMAT_DATE("m/d/yy", NOW())'],
      ['FORMAT_DATE(«"d M h:mm a"», NOW())', 'warning skuid/date-pattern'],
      ['FORMAT_TIME(«"HH:MM"», NOW())', 'warning skuid/date-pattern', 'FORMAT_TIME("HH:mm", NOW())'],
      ['FORMAT_TIME(«"yyyy-MM-dd HH:mm"», NOW())', 'warning skuid/date-pattern'],
      ['FORMAT_DATE(«"MM/dd/yyyy"», NOW())', 'warning skuid/date-pattern', 'FORMAT_DATE("mm/dd/yy", NOW())'],
      ['{{$Model.«Vists».data.0.Id}}', 'warning skuid/unknown-model', '{{$Model.Visits.data.0.Id}}'],
    ],
  });
  ruleTable(at('value'), {
    valid: ['LAST_N_DAYS:7', 'THIS_FISCAL_YEAR', 'NOW', '2022-10-20', 'LAST_N_DAYS:{{$Param.n}}', ''],
    invalid: [
      ['«LAST_N_DAYS»', 'warning skuid/time-keyword', 'LAST_N_DAYS:1'],
      ['«LAST_7_DAYS»', 'warning skuid/time-keyword', 'LAST_N_DAYS:7'],
      ['«TOMOROW»', 'warning skuid/time-keyword', 'TOMORROW'],
    ],
  });
  ruleTable(at('body'), {
    valid: [
      '<skootable model="Visits"><filters><filter condition="Recent"/></filters></skootable>',
      '<maps__pin/><other__thing/><skuid__table/>',
      '<template model="{{$Param.m}}"/>',
      '<skuid__image source="url" model="Visit"/>',
      '<filter model="Visits" condition="Old"><effects><effect condition="Recent"/></effects></filter>',
      '<update valuesource="fieldvalue" field="a"><formula>IF(</formula></update>',
    ],
    invalid: [
      ['<skootable model="«Visit»"/>', 'warning skuid/unknown-model', '<skootable model="Visits"/>'],
      ['<skootable model="«FromMasterPage»"/>', 'info skuid/unknown-model'],
      ['<action model="Visits" condition="«Recnt»"/>', 'warning skuid/unknown-condition'],
      ['<a model="«Far»"/><b model="Far"/>', 'info skuid/unknown-model'],
      [
        '<a uniqueid="x"/><b uniqueid="«x»"/><c uniqueid="y"/><d uniqueid="y"/><e uniqueid="x"/>',
        'info skuid/duplicate-id',
      ],
      [
        '<action fieldmodel="Visits"><updates><update valuesource="formula" field="Day__c"><formula>«DAY_NAME(NOW())»</formula></update></updates></action>',
        'warning skuid/return-type',
      ],
      ['<«maps__pim»></maps__pim>', 'warning skuid/unknown-component', '<maps__pin></maps__pin>'],
    ],
  });

  const open = (parts) => projectWith(files).open('Page.xml', page(parts));
  const completions = ({ document, offset }) => completeAt(document, offset).map(({ label }) => label);

  it('completes merge fields and keywords', () => {
    assert.ok(
      ['Start__c', 'startDateTime', 'allDay'].every((name) => completions(open({ formula: '{{‸}}' })).includes(name)),
    );
    assert.ok(completions(open({ value: 'LA‸' })).includes('LAST_N_DAYS'));
  });

  for (const [formula, offered] of [
    ['DATE_ADD(NOW(), 1, "‸")', 'HOUR'],
    ['DATE_DIFF(NOW(), "D‸', 'DAY'],
    ['MIDNIGHT(NOW(), "America/‸")', 'America/New_York'],
    ['MODEL_LOOKUP("‸", "Fee__c")', 'Visits'],
  ]) {
    it(`offers ${offered} at ${formula}`, () => {
      assert.ok(completions(open({ formula })).includes(offered));
    });
  }

  it('offers nothing in any other text', () => {
    for (const formula of ['DATE_ADD("‸", 1, "DAY")', 'MODEL_LOOKUP("Visits", "‸")', '"‸"'])
      assert.deepEqual(completions(open({ formula })), []);
  });

  it('leaves quoted text alone when it mends a pattern', () => {
    const { document } = open({ formula: `FORMAT_DATE("'yyyy' yyyy", NOW())` });
    assert.equal(checkDocument(document)[0].fixes[0].title, `Change to "'yyyy' yy"`);
  });

  it('offers no function that is unconfirmed, but says so in its hover', () => {
    const offered = completions(open({ formula: '‸' }));
    assert.ok(offered.includes('STARTS_WITH') && !offered.includes('BEGINS') && !offered.includes('DAY_UTC'));
    const { document, offset } = open({ formula: 'DAY_‸UTC(NOW())' });
    assert.match(hoverAt(document, offset).markdown, /Unconfirmed/);
  });

  it('shows a keyword’s range in local time and UTC', () => {
    const { document, offset } = open({ value: 'LAST_N‸_DAYS:7' });
    assert.match(
      hoverAt(document, offset).markdown,
      /From.*01\/08\/2026 12:00 AM PST.*2026-01-08 08:00Z.*\n.*01\/16\/2026 12:00 AM PST/,
    );
  });

  it('is audited with each zone as the user’s', () => {
    const verdict = (formula) => {
      const project = projectWith({ ...files, 'Page.xml': page({ formula }) });
      return auditOf(project.service, project.path('Page.xml'))[0].verdict;
    };
    assert.equal(verdict('FORMAT_TIME("h:mm a", {{Start__c}})'), 'right');
    assert.equal(verdict('FORMAT_TIME("h:mm a", DATE_ADD({{Start__c}}, -8, HOUR))'), 'wrong');
  });
});
