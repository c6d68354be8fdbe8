import assert from 'node:assert/strict';
import { join } from 'node:path';
import { addTypings } from '../../../server/src/features/packing';
import { serviceAt } from '../../support/documents';
import { folderWith } from '../../support/folders';
import { typeErrors } from '../../support/typeCheck';

const SCRIPT = `
var $ = skuid.jQuery;
$.each([1], (index, item) => skuid.$('<b>').fadeIn(item).one('click', (event) => event.preventDefault()));
skuid.events.unsubscribe(skuid.events.subscribe('row.updated', (data) => data.modelId));
skuid.actions.runActionsNode($('actions'), skuid.$C('a'), {}).then(() => skuid.page.params.id);
new skuid.formula.FormulaFunction('TWICE', () => 2, { namespace: 'maps' });
skuid.snippet.getSnippet(skuid.utils.mergeAsText('global', skuid.dataSource.get('a').name))(skuid.mobile);
skuid.builder.registerBuilder(
  new skuid.builder.core.Builder({ id: 'a', name: 'A', componentRenderer: (part) => part.save().element.toggle() }),
);
skuid.$('<b>').fadeAway();
`;

describe('the typings', function () {
  this.timeout(60_000);
  const added = (folder: string) => addTypings(serviceAt(folder).environment, folder).files;

  it('know Skuid’s API and jQuery’s, with nothing installed', () => {
    const folder = folderWith({ 'a.js': SCRIPT });
    added(folder);
    const errors = typeErrors([join(folder, 'a.js'), join(folder, 'skuid.d.ts')]);
    assert.equal(errors.length, 1, errors.join('\n'));
    assert.match(errors[0], /'fadeAway' does not exist on type 'JQuery/);
  });

  it('use jQuery’s types where the project has installed them', () => {
    const folder = folderWith({ 'node_modules/@types/jquery/index.d.ts': '', 'tsconfig.json': '{}' });
    assert.deepEqual(added(folder), [join(folder, 'skuid.d.ts')]);
  });
});
