// Bundles the command line (which is also the language server), the extension and the preview page.
import * as esbuild from 'esbuild';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { SCHEMA_PACKAGES, writeApiSchema } from './apiSchema.mjs';
import { TYPINGS_PACKAGES, writeJqueryTypings } from './jqueryTypings.mjs';
import { LATE_PARTS, loadingPartsLate } from './lateParts.mjs';

const watching = process.argv.includes('--watch');
const minify = !watching && !process.argv.includes('--debug');
const common = { bundle: true, minify, sourcemap: true, metafile: true, logLevel: 'warning' };
const forNode = { ...common, platform: 'node', target: 'node20', mainFields: ['module', 'main'] };
const bundles = [
  {
    ...forNode,
    entryPoints: ['server/src/cli/main.ts'],
    outfile: 'dist/cli.js',
    plugins: [loadingPartsLate],
    supported: { 'dynamic-import': false },
  },
  ...LATE_PARTS.map((part) => ({ ...forNode, ...part })),
  { ...forNode, entryPoints: ['client/src/extension.ts'], outfile: 'dist/extension.js', external: ['vscode'] },
  { ...common, entryPoints: ['client/src/previewer/page/main.ts'], outfile: 'dist/panel.js', target: 'es2022' },
];

function noticeFor(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .map((file) => readFileSync(`${folder}/${file}`, 'utf8').trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

function writeNotices(results) {
  const inputs = results.flatMap((result) => Object.keys(result.metafile.inputs));
  const folders = new Set(inputs.map((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0]).filter(Boolean));
  const notices = [
    'Metasmith bundles the following software and data.',
    ...[...folders, ...SCHEMA_PACKAGES, ...TYPINGS_PACKAGES].sort().map(noticeFor),
    readFileSync('server/src/metadata/objectCatalogNotice.txt', 'utf8').trim(),
  ];
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices.join(`\n\n${'-'.repeat(80)}\n\n`) + '\n');
}

writeApiSchema();
if (!watching) rmSync('dist', { recursive: true, force: true });
writeJqueryTypings();
if (watching) {
  for (const bundle of bundles) await (await esbuild.context(bundle)).watch();
} else {
  writeNotices(await Promise.all(bundles.map((bundle) => esbuild.build(bundle))));
  chmodSync('dist/cli.js', 0o755);
}
