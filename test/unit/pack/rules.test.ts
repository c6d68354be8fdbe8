import assert from 'node:assert/strict';
import { projectWith, ruleTable } from '../../support/documents';
import { xml } from '../../support/metadata';
import { PACK, RENAMED_PACK, runtimeManifest } from '../../support/packs';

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

describe('a pack as a whole', () => {
  const said = (changes, path = 'skuid_runtime.json') => projectWith({ ...PACK, ...changes }).findings(path);

  for (const [script, word] of [
    [`import { draw } from './draw.js';\n${PACK['runtime.js']}`, 'import'],
    [`${PACK['runtime.js']}\nexport default 1;`, 'export'],
  ]) {
    it(`has a warning for ${word}, unless a bundler may read the script`, () => {
      assert.deepEqual(said({ 'runtime.js': script }, 'runtime.js'), [`pack/script-module ${word}`]);
      assert.deepEqual(said({ 'runtime.js': script, 'webpack.config.js': '' }, 'runtime.js'), []);
    });
  }

  it('has none for a dynamic import, or in a script that no manifest lists', () => {
    assert.deepEqual(said({ 'runtime.js': `${PACK['runtime.js']} import('./a.js');` }, 'runtime.js'), []);
    assert.deepEqual(said({ 'src/main.js': 'export default 1;' }, 'src/main.js'), []);
  });

  it('has only a hint, in the script, while that is empty', () => {
    assert.deepEqual(said({ 'runtime.js': '' }), []);
    assert.deepEqual(said({ 'runtime.js': '' }, 'runtime.js'), ['pack/script-id ']);
  });

  for (const script of ['function draw() {}', `// ${PACK['runtime.js']}`, PACK['builder.js']]) {
    it(`has a warning where the runtime script is only "${script}"`, () =>
      assert.deepEqual(said({ 'runtime.js': script }), ['pack/script-id pin']));
  }

  const listing = (more) => PACK['skuid_runtime.json'].replace('"js": [', `"js": [${more}, `);
  for (const [what, changes] of Object.entries({
    'a library stands beside the script': { 'skuid_runtime.json': listing('{ "path": "lib.js" }'), 'lib.js': 'var a;' },
    'a script is elsewhere': { 'skuid_runtime.json': listing('{ "resource": "Lib" }'), 'runtime.js': '' },
    'the call is out of sight': { 'runtime.js': "const { register } = skuid.componentType; register('maps__pin', f);" },
    'the script loads another': { 'runtime.js': "skuid.$.getScript(base + 'pin.js');" },
    'a component only carries snippets': {
      'skuid_runtime.json': runtimeManifest('', ', "alwaysLoad": true'),
      'runtime.js': "skuid.snippet.register('a', f);",
    },
  })) {
    it(`has no warning of registering where ${what}`, () => assert.deepEqual(said(changes), []));
  }

  describe('whose component’s id starts with the pack’s', () => {
    const prefixed = (path) => ({ [path]: PACK[path].replace('"pin"', '"maps_pin"') });
    const both = { ...prefixed('skuid_runtime.json'), ...prefixed('skuid_builders.json') };
    for (const path of ['skuid_runtime.json', 'skuid_builders.json']) {
      const row = (rule) => ({ invalid: [[PACK[path].replace('"pin"', '"«maps_pin»"'), rule, PACK[path]]] });
      ruleTable({ files: { ...PACK, ...both }, path }, row('warning pack/script-id'));
      ruleTable({ files: PACK, path }, row('error pack/component-mismatch'));
    }

    it('has nothing in its script', () => assert.deepEqual(said(both, 'runtime.js'), []));

    it('is right where the script says the same', () =>
      assert.deepEqual(said({ ...both, 'runtime.js': PACK['runtime.js'].replace('pin', 'maps_pin') }), []));

    ruleTable(
      { files: { ...PACK, ...both }, path: 'runtime.js' },
      {
        invalid: [[PACK['runtime.js'].replace('maps__pin', '«maps_pin»'), 'error pack/script-id', PACK['runtime.js']]],
      },
    );
  });

  describe('whose manifests have other names', () => {
    it('is checked all the same', () => {
      const project = projectWith({ ...RENAMED_PACK, 'two.json': RENAMED_PACK['two.json'].replace('maps', 'atlas') });
      assert.deepEqual(project.findings('two.json'), ['pack/manifest-name {', 'pack/id-mismatch atlas']);
    });

    it('has no hint for a name that the project file gives', () => {
      const project = projectWith({
        ...RENAMED_PACK,
        'metasmith.json': '{ "version": 1, "runtimeManifest": "one.json" }',
      });
      assert.deepEqual(project.findings('one.json'), []);
    });

    it('passes over a copy beside the usual one', () =>
      assert.deepEqual(said({ 'old.json': runtimeManifest(', "css": 1') }, 'old.json'), []));

    for (const [path, severity] of [
      ['skuid_builder.json', 'warning'],
      ['composer.pack.json', 'info'],
    ]) {
      const files = { ...PACK };
      delete files['skuid_builders.json'];
      const text = PACK['skuid_builders.json'].replace('{', '«{»');
      ruleTable({ files, path }, { invalid: [[text, `${severity} pack/manifest-name`]] });
    }
  });
});
