// Parts of the command line that are files of their own. Node would spend a third of every start on reading them.
import { resolve } from 'node:path';

/** Libraries that only an `import()` reaches, by their file in `dist`. */
const LIBRARIES = {
  'archiver.js': { name: 'archiver', exported: '{ ZipArchive }' },
  'protocol.js': { name: 'vscode-languageserver/node', exported: '*' },
};

/** Modules whose one function gives a long text. */
const TEXTS = {
  'catalog.js': { path: 'server/src/metadata/objectCatalogData.ts', getter: 'catalogText' },
  'schema.js': { path: 'server/src/metadata/schema/schemaText.js', getter: 'schemaText' },
};

/** What to bundle for each part. */
export const LATE_PARTS = [
  ...Object.entries(LIBRARIES).map(([file, { name, exported }]) => ({
    stdin: { contents: `export ${exported} from '${name}';`, resolveDir: '.' },
    outfile: `dist/${file}`,
  })),
  ...Object.entries(TEXTS).map(([file, { path }]) => ({ entryPoints: [path], outfile: `dist/${file}` })),
];

/** Makes a bundle load each part at its first use. */
export const loadingPartsLate = {
  name: 'late parts',
  setup(build) {
    for (const [file, { name }] of Object.entries(LIBRARIES)) {
      build.onResolve({ filter: new RegExp(`^${name}$`) }, () => ({ path: `./${file}`, external: true }));
    }
    for (const [file, { path, getter }] of Object.entries(TEXTS)) {
      const contents = `export const ${getter} = () => require('./${file}').${getter}();`;
      build.onLoad({ filter: /\.[jt]s$/ }, (module) => (module.path === resolve(path) ? { contents } : undefined));
      build.onResolve({ filter: new RegExp(`^\\./${file}$`) }, () => ({ path: `./${file}`, external: true }));
    }
  },
};
