import { Option, type Command } from 'commander';
import { watch } from 'node:fs';
import { join, resolve } from 'node:path';
import { causeOf } from '../base/inputError';
import { isHidden, isInside, segments } from '../base/paths';
import { counted, listedFirst } from '../base/words';
import { printWritten, withWritingFlags, type WritingFlags } from './generate';
import { formatOption, serviceFor, withManifestFlags, type ManifestFlags } from './options';
import { findingsOf, print, printFindings, printJson, remark, shownPath } from './output';

interface PackFlags extends ManifestFlags {
  format: string;
  out?: string;
  staticResource?: string;
  resourceName?: string;
  watch?: boolean;
}

const SETTLE_MS = 200;
const MOST_NAMED = 50;

async function buildOnce(folder: string, flags: PackFlags): Promise<string | undefined> {
  const target = {
    out: flags.out && resolve(flags.out),
    staticResources: flags.staticResource && resolve(flags.staticResource),
    resourceName: flags.resourceName,
  };
  const { out, entries, leftOut, notes, checked } = await serviceFor([folder], flags).buildPack(folder, target);
  if (flags.format === 'json') {
    printJson({ out: out ?? null, entries, leftOut, notes, findings: checked.flatMap(findingsOf) });
  } else {
    checked.forEach(printFindings);
    print(
      out
        ? `Wrote ${shownPath(out)} with ${counted(entries.length, 'file')}`
        : 'The pack has errors, so no zip was written.',
    );
    for (const note of notes) print(note);
    if (leftOut.length > 0)
      print(
        `Left out ${listedFirst(leftOut, MOST_NAMED)}. A line such as !${leftOut[0]} in .packignore brings one back.`,
      );
  }
  return out;
}

async function pack(written: string, flags: PackFlags): Promise<void> {
  const folder = resolve(written);
  let out = await buildOnce(folder, flags);
  if (!flags.watch) {
    if (!out) process.exitCode = 1;
    return;
  }
  let timer: NodeJS.Timeout | undefined;
  let building = Promise.resolve();
  const rebuild = async (): Promise<void> => {
    out = (await buildOnce(folder, flags).catch((error: unknown) => remark(`metasmith: ${causeOf(error)}`))) ?? out;
  };
  watch(folder, { recursive: true }, (_, name) => {
    if (name && out && isInside(out, join(folder, name))) return;
    if (name && name !== '.packignore' && segments(name).some(isHidden)) return;
    clearTimeout(timer);
    timer = setTimeout(() => void (building = building.then(rebuild)), SETTLE_MS);
  }).on('error', (error) => remark(`metasmith: ${causeOf(error)}`));
  remark(`Watching ${shownPath(folder)}. Press Ctrl+C to stop.`);
}

export function addPackCommands(program: Command): void {
  withManifestFlags(program.command('pack'))
    .description('check a Skuid component pack and zip it')
    .argument('<folder>')
    .option('--out <file>', 'the zip to write (default: the pack’s id, in its folder)')
    .addOption(
      new Option(
        '--static-resource <folder>',
        'write the pack into this Salesforce project as a static resource',
      ).conflicts('out'),
    )
    .option('--resource-name <name>', 'that resource’s name (default: the one that has the pack, or <id>Components)')
    .option('--watch', 'build again whenever a file changes')
    .addOption(formatOption())
    .action(pack);

  const create = program.command('new').description('scaffold a component pack or a part of one');
  const scaffolds = [
    ['pack', 'write a pack with one working component', 'createPack'],
    ['component', 'add a component to a pack', 'createComponent'],
  ] as const;
  for (const [name, description, scaffold] of scaffolds) {
    withWritingFlags(withManifestFlags(create.command(name)))
      .description(description)
      .argument('<folder>', 'the pack’s folder')
      .requiredOption('--id <id>', `the ${name}’s id, in lower case`)
      .option('--container', 'make the component one that holds others')
      .action((folder: string, flags: WritingFlags & ManifestFlags & { id: string; container?: boolean }) => {
        const kind = flags.container ? 'container' : 'plain';
        printWritten(serviceFor([], flags)[scaffold](resolve(folder), flags.id, kind, flags.force), flags);
      });
  }
  withWritingFlags(create.command('typings'))
    .description('add or update skuid.d.ts in a folder, so that editors complete Skuid’s API')
    .argument('<folder>')
    .action((folder: string, flags: WritingFlags) =>
      printWritten(serviceFor([]).addTypings(resolve(folder), flags.force), flags),
    );
}
