import assert from 'node:assert/strict';
import { XML_NEIGHBOUR_CHANGED } from '../../server/src/protocol';
import { folderWith } from '../support/folders';
import { startClient } from '../support/languageClient';
import { xml } from '../support/metadata';

const OPEN = 'layouts/A-Open.layout';
const PLAIN = 'layouts/A-Plain.layout';
const CLOSED = 'layouts/A-Closed.layout';
const FAULTY = xml('Layout', '‸<customButtons>a && b</customButtons>');

describe('beside another XML extension', () => {
  let client;
  const tell = async (isRunning: boolean, validates: boolean) => {
    await client.connection.sendNotification(XML_NEIGHBOUR_CHANGED, { isRunning, validates });
    await client.settled();
  };

  beforeEach(async () => (client = await startClient([folderWith({ [CLOSED]: FAULTY })])));
  afterEach(() => client.stop());

  it('reports well-formedness only in the files that the other does not check', async () => {
    client.type(OPEN, FAULTY, 'xml');
    client.type(PLAIN, FAULTY, 'plaintext');
    const reported = () => [OPEN, PLAIN, CLOSED].filter((name) => client.rules(name).includes('xml/unescaped'));
    await tell(true, true);
    assert.deepEqual(reported(), [PLAIN, CLOSED]);
    await tell(true, false);
    assert.deepEqual(reported(), [OPEN, PLAIN, CLOSED]);
    client.type(CLOSED, FAULTY, 'xml');
    await tell(true, true);
    assert.deepEqual(reported(), [PLAIN]);
    await client.close(CLOSED);
    await client.settled();
    assert.deepEqual(reported(), [PLAIN, CLOSED]);
  });

  it('keeps its fixes, anywhere on the line', async () => {
    await tell(true, true);
    const actions = await client.ask('codeAction', {
      ...client.type(OPEN, FAULTY, 'xml').at,
      context: { diagnostics: [] },
    });
    assert.deepEqual(
      actions.map(({ title }) => title),
      ['Write &amp;&amp;'],
    );
  });

  it('leaves it the folds and the end tags', async () => {
    const { at } = client.type(OPEN, xml('Layout', '<customButtons>a</‸'), 'xml');
    const counts = async () => [
      (await client.ask('foldingRange', at))?.length,
      (await client.ask('completion', at)).length,
    ];
    assert.deepEqual(await counts(), [1, 1]);
    await tell(true, false);
    assert.deepEqual(await counts(), [undefined, 0]);
  });
});
