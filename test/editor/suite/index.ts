import Mocha from 'mocha';
import reporter from '../../support/reporter.cjs';

/** What VS Code calls to run the suite. */
export async function run() {
  const mocha = new Mocha({ timeout: 60_000, reporter, color: false, failZero: true });
  mocha.suite.emit('pre-require', globalThis, 'extension', mocha);
  await import('./extension');
  const failures = await new Promise((done) => mocha.run(done));
  if (failures) throw new Error(`${failures} failed inside VS Code`);
}
