import assert from 'node:assert/strict';
import { projectWith, ruleTable } from '../../support/documents';
import { xml } from '../../support/metadata';
import { PACK, runtimeManifest } from '../../support/packs';

const files = {
  ...PACK,
  'css/Pin.css': '',
  'labels/CustomLabels.labels': xml('CustomLabels', '<labels><fullName>Zoom_In</fullName></labels>'),
  'staticresources/Leaflet.resource-meta.xml': '',
};
/** Each row is the text to replace, an arrow, and what replaces it. */
const editing = (path) => ({ files, path, wrap: (change) => PACK[path].replace(...change.split(' → ')) });

describe('a pack’s runtime manifest', () => {
  ruleTable(
    { files, path: 'skuid_runtime.json', wrap: (more) => runtimeManifest(`, ${more}`) },
    {
      valid: [
        '/* a comment, and a trailing comma */',
        '"css": [{ "path": "./css/Pin.css" }, { "resource": "Leaflet", "path": "x.css" }, { "namespace": "skuid", "resource": "Other" }], "undocumented": 1',
        '"css": [{ "referenceType": "external", "path": "https://example.com/a.css" }], "customLabelDependencies": ["Zoom_In", "skuid__save"]',
      ],
      invalid: [
        ['"css": [] «"x"»: 1', 'error pack/syntax'],
        ['"css": «"a.css"»', 'error pack/property'],
        ['"css": [«"css/Pin.css"»]', 'error pack/property', '"css": [{ "path": "css/Pin.css" }]'],
        ['"css": [{ "«pth»": "css/Pin.css" }]', 'error pack/property'],
        ['"«customLabelDependency»": []', 'warning pack/unknown-property'],
        ['"«folders»": []', 'warning pack/unknown-property'],
        ['"css": [{ "path": "«map.css»" }]', 'error pack/missing-file'],
        ['"css": [{ "path": "«css/pin.css»" }]', 'error pack/file-case', '"css": [{ "path": "css/Pin.css" }]'],
        ['"css": [{ "path": "«css\\\\Pin.css»" }]', 'error pack/file-case'],
        ['"css": [{ "path": "«../a.css»" }]', 'error pack/outside-path'],
        ['"css": [{ "path": "«https://example.com/a.css»" }]', 'error pack/reference'],
        ['"css": [{ "referenceType": "external", "path": "«http://example.com/a.css»" }]', 'warning pack/reference'],
        ['"css": [{ "resource": "«Leaflt»", "path": "a.css" }]', 'warning pack/reference'],
        ['"css": [{ "namespace": "«skuid__»", "resource": "A" }]', 'warning pack/reference'],
        [
          '"customLabelDependencies": ["«Zoom_Im»"]',
          'warning pack/unknown-label',
          '"customLabelDependencies": ["Zoom_In"]',
        ],
        ['"customLabelDependencies": ["«Cancel»"]', 'info pack/unknown-label'],
      ],
    },
  );
  ruleTable(
    { files, path: 'skuid_runtime.json', wrap: (more) => runtimeManifest('', `, ${more}`) },
    {
      valid: ['"alwaysLoad": true, "pathsToChildComponents": ["components", "tabs > tab>components"]'],
      invalid: [
        ['"alwaysLoad": «"true"»', 'error pack/property', '"alwaysLoad": true'],
        [
          '"pathsToChildComponents": ["«tabs/tab/components»"]',
          'warning pack/selector',
          '"pathsToChildComponents": ["tabs>tab>components"]',
        ],
        ['"css": [{ "path": "«own.css»" }]', 'error pack/missing-file'],
      ],
    },
  );
  ruleTable(editing('skuid_runtime.json'), {
    invalid: [
      ['"pin" → "«Pin»"', 'error pack/id-case', '"pin" → "pin"'],
      ['"pin" → "pin" }, { "id": "«pin»"', 'error pack/duplicate-id'],
      ['"pin" → "pin" }, { "id": "«route»"', 'warning pack/component-mismatch'],
    ],
  });
  ruleTable(
    { files: { ...PACK, 'webpack.config.js': '' }, path: 'skuid_runtime.json' },
    {
      invalid: [[runtimeManifest(', "css": [{ "path": "«dist/bundle.css»" }]'), 'warning pack/missing-file']],
    },
  );
});

describe('a pack’s builder manifest', () => {
  ruleTable(editing('skuid_builders.json'), {
    invalid: [
      ['"maps" → "«map»"', 'error pack/id-mismatch', '"maps" → "maps"'],
      ['"pin" → "«pins»"', 'error pack/component-mismatch', '"pin" → "pin"'],
      ['"geo" → "«gio»"', 'error pack/unknown-folder', '"geo" → "geo"'],
    ],
  });
  ruleTable(
    { path: 'skuid_builders.json' },
    { invalid: [['«{» "id": "a", "components": [] }', 'error pack/missing-manifest']] },
  );

  it('may have another name', () => {
    const project = projectWith({
      ...PACK,
      'metasmith.json': '{ "version": 1, "builderManifest": "build.json" }',
      'build.json': PACK['skuid_builders.json'].replace('maps', 'atlas'),
    });
    assert.deepEqual(project.findings('build.json'), ['pack/id-mismatch atlas']);
  });
});

describe('a pack’s scripts', () => {
  ruleTable(
    { files, path: 'runtime.js' },
    {
      valid: [
        "(function (s) { const PACK = 'maps', types = s.componentType; types.register(`${PACK}__pin`, { render() {} }); })(skuid);",
        'skuid.componentType.register(idFromSomewhere(), function () {});',
        "var id = 'draft'; id = 'maps__pin'; skuid.componentType.register(id, f);",
        "process.exit(1); // skuid.componentType.register('never__run')",
      ],
      invalid: [
        ['skuid.componentType.register(«;»', 'error pack/script-syntax'],
        [
          "skuid.componentType.register('«pin»', f);",
          'error pack/script-id',
          "skuid.componentType.register('maps__pin', f);",
        ],
        ["var ids = { pin: '«maps__pim»' }, t = skuid.componentType; t.register(ids.pin, f);", 'error pack/script-id'],
        ["skuid.componentType.register('«maps__Pin»', f);", 'error pack/id-case'],
      ],
    },
  );
  ruleTable(
    {
      files,
      path: 'builder.js',
      wrap: (markup) =>
        `var bc = skuid.builder.core, id = 'maps__pin';\nbc.registerBuilder(new bc.Builder({ id: id, defaultStateGenerator: function () { return skuid.utils.makeXMLDoc(${markup}); } }));`,
    },
    {
      valid: ["'<' + id + ' zoom=\"' + zoom + '\"/>'", 'markup()'],
      invalid: [["'<«maps__marker»/>'", 'error pack/script-id', "'<maps__pin/>'"]],
    },
  );
});
