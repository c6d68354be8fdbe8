// What `npm start` shows once Metasmith is built.
import { execFileSync, execSync } from 'node:child_process';

const fields = 'examples/field-service/force-app/main/default/objects/ServiceAppointment/fields';

function show(title, ...args) {
  console.log(`\n── ${title}\n$ metasmith ${args.join(' ')}`);
  execFileSync(process.execPath, ['dist/cli.js', ...args], { stdio: 'inherit' });
}

show('Check the examples. One field has a time-zone fault on purpose.', 'check', 'examples');
show(
  'Preview the local-time formula',
  'preview',
  `${fields}/Local_Start__c.field-meta.xml`,
  '--zone',
  'America/Los_Angeles',
);
show('Build the component pack', 'pack', 'examples/dispatch-pack');

console.log('\n── Package the extension');
execSync('npm run --silent package', { stdio: ['ignore', 'ignore', 'inherit'] });
console.log(
  'Wrote metasmith.vsix. To install it and try the examples:\n\n  code --install-extension metasmith.vsix\n  code examples\n',
);
