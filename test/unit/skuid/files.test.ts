import assert from 'node:assert/strict';
import { applyEdits } from '../../../server/src/base/span';
import { checkDocument } from '../../../server/src/features/check';
import { sampleText } from '../../../server/src/preview/previewer';
import { projectWith, ruleTable } from '../../support/documents';
import { escaped } from '../../support/metadata';
import { samplesOf } from '../../support/previews';

const formulaField = (id, formula, type = 'TEXT') =>
  `<field id="${id}" uionly="true" displaytype="FORMULA" returntype="${type}"><formula>${escaped(formula)}</formula></field>`;
const model = (id, fields = '') => `<model id="${id}" datasource="Ui-Only"><fields>${fields}</fields></model>`;
const page = (models, body = '') => `<skuid__page>\n<models>${models}</models>\n${body}\n</skuid__page>\n`;
const using = (name) => `<components><skuid__text model="${name}"/></components>`;

describe('a Skuid formula field’s return type', () => {
  const valueOf = (fields, name = 'Out') => {
    const project = projectWith({ 'Page.xml': page(model('M', fields)) });
    return sampleText(project.service.previewSamples({ path: project.path('Page.xml'), name }, {}).samples[0]);
  };

  for (const [formula, type, expected] of [
    ['"007"', 'DOUBLE', '7'],
    ['"1.50"', 'CURRENCY', '1.5'],
    ['""', 'PERCENT', '(blank)'],
    ['1 + 1', 'BOOLEAN', 'true'],
    ['"false"', 'BOOLEAN', 'false'],
    ['"2026-03-18T20:00:00.000Z"', 'DATE', '2026-03-18'],
    ['"2026-03-18T20:00Z"', 'DATETIME', '2026-03-18T20:00:00.000Z, shown as 3/18/2026 1:00 pm'],
    ['"2026-03-18T02:00Z"', 'DATE', 'What Skuid makes of "2026-03-18T02:00Z" in a Date field is not known.'],
    ['"seven"', 'DOUBLE', 'What Skuid makes of "seven" in a Number field is not known.'],
  ]) {
    it(`makes ${expected} of ${formula} as ${type}`, () =>
      assert.equal(valueOf(formulaField('Out', formula, type)), expected));
  }

  it('tells an example what a lookup gives, and a phrase is not swapped for a blank', () => {
    const firstOf = (fields) => {
      const project = projectWith({ 'Page.xml': page(model('M', fields)) });
      return sampleText(project.service.previewExamples({ path: project.path('Page.xml') }, {}).samples[0]);
    };
    assert.equal(firstOf(formulaField('Out', 'MODEL_LOOKUP("M", "Out")', 'DOUBLE')), '120');
    assert.match(firstOf(formulaField('Out', 'DATE_DIFF({{Due_Date}})')), /gives a phrase/);
  });

  it('applies where another formula reads the field', () => {
    const sum = (type) => valueOf(formulaField('In', '"04"', type) + formulaField('Out', '{{In}} + 1'));
    assert.deepEqual([sum('DOUBLE'), sum('TEXT')], ['5', '041']);
  });

  ruleTable(
    { path: 'Page.xml', wrap: (formula) => page(model('M', formulaField('Out', formula, 'DATETIME'))) },
    {
      valid: [
        'IF({{a}}, NOW(), "")',
        '{{a}} + "T00:00:00.000Z"',
        'FORMAT_DATE("yy-mm-dd", NOW())',
        `JOIN_TEXT("", FORMAT_DATE("yy-mm-dd", NOW()), "T", FORMAT_TIME("HH:mm:ss", NOW()), "Z")`,
        'FORMAT_DATE({{pattern}}, NOW())',
      ],
      invalid: [
        ['«FORMAT_DATE("mm/dd/yy", NOW())»', 'warning skuid/return-type'],
        ['IF({{a}}, NOW(), «FORMAT_TIME("HH:mm", NOW())»)', 'warning skuid/return-type'],
        ['«MONTH_NAME(NOW()) + " " + {{day}}»', 'warning skuid/return-type'],
      ],
    },
  );
});

describe('a master page', () => {
  const described = (name, masterPageUniqueId = undefined) => JSON.stringify({ uniqueId: name, masterPageUniqueId });
  const files = {
    'Top.xml': page(model('Theme', formulaField('Size', '"3"', 'DOUBLE'))),
    'Top.json': described('app_Top'),
    'Frame.xml': page(model('MenuState')),
    'Frame.json': described('Frame', 'app_Top'),
    'Child.json': described('Child', 'Frame'),
  };
  const findingsOf = (body, more = {}) =>
    projectWith({ ...files, ...more, 'Child.xml': page('', body) }).findings('Child.xml');

  it('lends its models, and those of its own master', () => {
    assert.deepEqual(findingsOf(using('MenuState') + using('Theme')), []);
    assert.deepEqual(findingsOf(using('MenuStat')), ['skuid/unknown-model MenuStat']);
  });

  it('lends its formula fields to the preview', () => {
    const child = page(model('Own', formulaField('Out', '{{$Model.Theme.data.0.Size}} + 1')));
    const project = projectWith({ ...files, 'Child.xml': child });
    assert.equal(samplesOf(project.service, project.path('Child.xml'))[0].value, '4');
  });

  it('that is not at hand may have any model', () => {
    assert.deepEqual(findingsOf(using('Any'), { 'Child.json': described('Child', 'Gone') }), []);
    const regions = '<pageregioncontents><pageregioncontent regionid="r"/></pageregioncontents>';
    assert.deepEqual(findingsOf(regions + using('Any'), { 'Child.json': 'not JSON' }), []);
  });

  it('is not assumed where the page is said to have none', () => {
    const regions = '<pageregioncontents><pageregioncontent regionid="r"/></pageregioncontents>';
    assert.deepEqual(findingsOf(regions + using('Any'), { 'Child.json': described('Child') }), [
      'skuid/unknown-model Any',
    ]);
  });

  it('may be its own, by a slip', () =>
    assert.deepEqual(findingsOf(using('Any'), { 'Child.json': described('Child', 'Child') }), [
      'skuid/unknown-model Any',
    ]));
});

describe('a page with no .xml', () => {
  it('is read, unlike other text of that name', () => {
    const broken = page(model('M', formulaField('Out', 'LEN(')));
    const project = projectWith({ 'pages/Depot v1.2': broken, 'pages/Notes': `Write ${broken}` });
    assert.deepEqual(project.findings('pages/Depot v1.2'), ['formula/syntax (']);
    assert.deepEqual(project.findings('pages/Notes'), []);
  });
});

describe('a page pack', () => {
  const master = { Name: 'Frame', skuid__UniqueId__c: 'Frame', skuid__Layout__c: page(model('MenuState')) };
  const layout = page(
    model('M', formulaField('Out', '"é\\"" + DATE_AD(NOW(), 1, DAY)')),
    using('MenuState') + using('MenuStat'),
  );
  const cut = layout.indexOf('<components>') + 5;
  const child = {
    Name: 'Depot',
    skuid__MasterPage__r: { skuid__UniqueId__c: 'Frame' },
    skuid__Layout2__c: layout.slice(cut),
    skuid__Layout__c: layout.slice(0, cut),
    skuid__Layout3__c: null,
  };
  const pack = JSON.stringify([master, child], null, 2).replaceAll('é', '\\u00e9');

  it('has its findings at their places in the JSON, with fixes that leave it sound', () => {
    const project = projectWith({ 'Pages.json': pack });
    assert.deepEqual(project.findings('Pages.json'), [
      'skuid/unknown-model MenuStat',
      'formula/unknown-function DATE_AD',
    ]);
    const findings = checkDocument(project.service.document(project.path('Pages.json')));
    assert.match(findings[0].message, /^In the page Depot, line 3: This page has no model MenuStat/);
    const fixed = applyEdits(
      pack,
      findings.flatMap(({ fixes }) => fixes[0].edits),
    );
    assert.deepEqual(checkDocument(project.open('Pages.json', fixed).document), []);
  });

  it('may be a static resource, or stand under a module’s name', () => {
    const project = projectWith({ 'staticresources/Pages.resource': pack, 'Modules.json': `{"app": ${pack}}` });
    for (const name of ['staticresources/Pages.resource', 'Modules.json'])
      assert.ok(project.findings(name).includes('formula/unknown-function DATE_AD'), name);
  });

  it('that is cut short says so', () => {
    const findings = projectWith({ 'Pages.json': pack.slice(0, -20) }).findings('Pages.json');
    assert.equal(findings[0].split(' ')[0], 'skuid/page-pack');
  });
});
