import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { readText, statOf, upwardsFrom } from '../../workspace/disk';
import { Files } from '../../workspace/files';
import type { NewFile } from '../../workspace/write';

const SKUID = 'skuid.d.ts';
const JQUERY = 'skuid-jquery.d.ts';
/** The SHA-256 of each skuid.d.ts that an earlier release wrote. */
const RELEASED = ['c13a838d752f3d3ebba93aad2729b68c423757861e10aa86b44d537bc041ea1e'];

function above(folder: string, ...names: string[]): string | undefined {
  return [...upwardsFrom(folder)].map((outer) => join(outer, ...names)).find(statOf);
}

const shipped = (folder: string, name: string): string => readText(above(__dirname, folder, name) ?? name).text;

/** Whether an earlier release wrote the file and nobody has edited it, so that replacing it loses nothing. */
export function isEarlierTypings(path: string): boolean {
  const text = (new Files().tryRead(path) ?? '').replaceAll('\r\n', '\n');
  return RELEASED.includes(createHash('sha256').update(text).digest('hex'));
}

/** The typings, and a jsconfig.json, without which VS Code does not look for them. */
export function typingsFiles(folder: string): NewFile[] {
  // Two copies of jQuery's types would clash.
  const isInstalled = !statOf(join(folder, JQUERY)) && above(folder, 'node_modules', '@types', 'jquery');
  const typings = shipped('typings', SKUID);
  const text = isInstalled ? typings : typings.replace('types="jquery"', `path="${JQUERY}"`);
  const files = [{ path: join(folder, SKUID), text }];
  if (!isInstalled) files.push({ path: join(folder, JQUERY), text: shipped('dist', JQUERY) });
  if (!statOf(join(folder, 'jsconfig.json')) && !statOf(join(folder, 'tsconfig.json'))) {
    const config = { compilerOptions: { target: 'ES2020' }, exclude: ['node_modules'] };
    files.push({ path: join(folder, 'jsconfig.json'), text: `${JSON.stringify(config, null, 2)}\n` });
  }
  return files;
}
