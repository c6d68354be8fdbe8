import fc from 'fast-check';
import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { LSPErrorCodes } from 'vscode-languageserver/node';
import { filesUnder } from '../../server/src/workspace/walk';
import { ROOT } from '../support/cli';
import { folderWith } from '../support/folders';
import { FORMULA_PIECES, seeded } from '../support/formulas';
import { startClient } from '../support/languageClient';

const PIECES = [
  ...FORMULA_PIECES,
  ...'< > </ /> &amp; <![CDATA[ ]]> <!-- <formula> </formula> <types> <members> </name> [ ] : __proto__ constructor'.split(
    ' ',
  ),
  '',
];
const REQUESTS =
  'hover completion signatureHelp definition references prepareRename rename codeAction codeLens documentSymbol foldingRange documentLink rangeFormatting'.split(
    ' ',
  );

describe('random edits over the protocol', function () {
  this.timeout(60_000 * seeded(1).numRuns);

  it('cause no crash and no hang', async () => {
    const folder = folderWith({
      'a.formula': '/* object: Account */ IF(ISPICKVAL(Type, "a"), NOW() - 5/24, CreatedDate)',
    });
    cpSync(join(ROOT, 'examples'), folder, { recursive: true, filter: (path) => !path.endsWith('.zip') });
    const client = await startClient([folder]);
    const edit = fc.record({ at: fc.noBias(fc.nat(9999)), removed: fc.nat(12), inserted: fc.constantFrom(...PIECES) });
    const property = fc.asyncProperty(
      fc.noBias(fc.constantFrom(...filesUnder(folder))),
      fc.array(edit, { minLength: 1, maxLength: 4 }),
      async (path, edits) => {
        let text = readFileSync(path, 'utf8');
        for (const { at, removed, inserted } of edits) {
          const offset = at % (text.length + 1);
          const [before, after] = [text.slice(0, offset) + inserted, text.slice(offset + removed)];
          text = before + after;
          const typed = client.type(relative(folder, path), `${before}‸${after}`);
          const params = { ...typed.at, newName: 'Renamed', context: { diagnostics: [] }, options: {} };
          // A refusal with a message is an answer; an internal error is not.
          const answer = (request) =>
            request.catch((error) => assert.equal(error.code, LSPErrorCodes.RequestFailed, error.message));
          const { uri } = typed.at.textDocument;
          const formulas = await client.connection.sendRequest<{ key }[]>('metasmith/formulas', { uri });
          const previews = formulas.map(({ key }) => client.connection.sendRequest('metasmith/preview', { uri, key }));
          await Promise.all([...REQUESTS.map((method) => client.ask(method, params)), ...previews].map(answer));
          assert.deepEqual(client.logged, []);
          await typed.diagnostics;
        }
      },
    );
    try {
      await fc.assert(property, seeded(200));
    } finally {
      await client.stop();
    }
  });
});
