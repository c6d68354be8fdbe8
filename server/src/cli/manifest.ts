import { Option, type Command } from 'commander';
import { resolve } from 'node:path';
import { InputError } from '../base/inputError';
import { freeze, requireFolder } from '../service';
import { serviceFor } from './options';
import { print, printJson, shownPath } from './output';

interface Flags {
  format: string;
  since?: string;
  out?: string;
  withDependencies?: boolean;
}

async function writeChanges(folder: string, since: string, flags: Flags): Promise<void> {
  if (!flags.out) throw new InputError('Give --out FOLDER, where package.xml and destructiveChanges.xml are written.');
  freeze();
  const service = serviceFor([folder]);
  const delta = service.planDelta(await service.compareWithGit(folder, since), flags.withDependencies ?? false);
  const { files, notes } = service.writeDelta(delta, resolve(flags.out), true);
  if (flags.format === 'json') {
    printJson({ files: files.map(shownPath), ...delta });
    return;
  }
  for (const { type, name, reason } of delta.dependencies) print(`Added ${type} ${name}: ${reason}.`);
  for (const warning of delta.warnings) print(`warning: ${warning}`);
  print([...files.map((path) => `Wrote ${shownPath(path)}`), ...notes].join('\n'));
}

async function manifest(written: string, flags: Flags): Promise<void> {
  const folder = resolve(written);
  requireFolder(folder);
  if (flags.since !== undefined) return writeChanges(folder, flags.since, flags);
  if (flags.out !== undefined || flags.withDependencies) {
    throw new InputError('--out and --with-dependencies need --since REF, the commit to compare with.');
  }
  process.stdout.write(serviceFor([folder]).generateManifest([folder]).text);
}

export function addManifestCommand(program: Command): void {
  const format = new Option('--format <format>', 'with --since, how to print the result');
  program
    .command('manifest')
    .description('print the package.xml for the sources in a folder, or write the manifests for what changed in git')
    .argument('<folder>')
    .option('--since <ref>', 'compare this branch, tag or commit with the working tree')
    .option('--out <folder>', 'with --since, where to write package.xml and destructiveChanges.xml')
    .option('--with-dependencies', 'with --since, add the project’s components that the changed ones need')
    .addOption(format.choices(['text', 'json', 'xml']).default('text'))
    .action(manifest);
}
