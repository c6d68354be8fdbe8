import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// A layer may import only those before it. docs/architecture.md explains each.
const layers = 'base xml time formula metadata workspace localTime preview languages features service lsp cli'.split(
  ' ',
);
const pureLayers = ['base', 'xml', 'time', 'formula', 'metadata'];

function layerRule(layer, index) {
  const later = layers.slice(index + 1);
  const patterns = [{ regex: '^vscode$', message: 'Only client/ knows vscode.' }];
  if (later.length > 0) {
    patterns.push({ regex: `^(\\.\\./)+(${later.join('|')})(/|$)`, message: `${layer} may not import a later layer.` });
  }
  if (layer === 'lsp' || layer === 'cli') {
    const core = layers.slice(1, layers.indexOf('service')).join('|');
    patterns.push({ regex: `^\\.\\./(${core})/`, message: 'A front end reaches the core through service.ts.' });
  }
  if (layer === 'service') patterns.push({ regex: '^\\./(lsp|cli)/', message: 'The core knows no front end.' });
  if (layer !== 'lsp') patterns.push({ regex: '^vscode-languageserver', message: 'Only lsp/ knows the transport.' });
  if (pureLayers.includes(layer)) patterns.push({ regex: '^node:(?!buffer$)', message: `${layer}/ does no I/O.` });
  return {
    files: [`server/src/${layer}/**/*.ts`, `server/src/${layer}.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default tseslint.config(
  { ignores: ['dist', 'out', '.vscode-test', '**/schemaText.js'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: 'error' },
  },
  {
    files: ['client/src/**/*.ts', 'server/src/**/*.ts', 'scripts/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layers.map(layerRule),
  {
    files: ['client/src/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: 'server/src/(?!protocol$)', message: 'client/ imports only the protocol.' }] },
      ],
    },
  },
  { files: ['test/**'], languageOptions: { globals: { ...globals.mocha, ...globals.browser } } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['examples/**/*.js'],
    languageOptions: { sourceType: 'script', globals: { ...globals.browser, skuid: 'readonly' } },
  },
);
