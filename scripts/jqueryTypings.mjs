// Joins jQuery's types into one file, which works in a pack's folder with nothing installed.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const PARTS = {
  'node_modules/@types/sizzle': ['index.d.ts'],
  'node_modules/@types/jquery': ['JQueryStatic.d.ts', 'JQuery.d.ts', 'misc.d.ts', 'legacy.d.ts'],
};
export const TYPINGS_PACKAGES = Object.keys(PARTS);

const LEFT_OUT = [
  // An export would make the file a module.
  /^export (=|as namespace) \w+;$/gm,
  // Skuid's jQuery is no global, and scripts declare a `$` of their own.
  /^declare const (\$|jQuery|Sizzle): \w+;$/gm,
  // Outside a module, these stand-ins would clash with the browser's types.
  /^type (Element|Document|DocumentFragment) = .*$/gm,
];
const trimmed = (text) => LEFT_OUT.reduce((rest, pattern) => rest.replace(pattern, ''), text);

function typesOf(folder) {
  const read = (name) => readFileSync(`${folder}/${name}`, 'utf8');
  const { name, version } = JSON.parse(read('package.json'));
  const notice = `/*\n${name} ${version}\n\n${read('LICENSE').trimEnd()}\n*/`;
  return [notice, ...PARTS[folder].map((part) => trimmed(read(part)))].join('\n\n');
}

export function writeJqueryTypings() {
  const heading =
    '// The types of skuid.$, from DefinitelyTyped. Metasmith wrote this file, and leaves it out of the zip.';
  mkdirSync('dist', { recursive: true });
  writeFileSync('dist/skuid-jquery.d.ts', [heading, ...TYPINGS_PACKAGES.map(typesOf)].join('\n\n'));
}
