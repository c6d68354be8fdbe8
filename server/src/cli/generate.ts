import type { Command } from 'commander';
import { resolve } from 'node:path';
import { InputError } from '../base/inputError';
import { listed } from '../base/words';
import type { LocalTimeOptions, Written } from '../protocol';
import { DEFAULT_PATTERN } from '../service';
import { addManifestCommand } from './manifest';
import { formatOption, repeatable, serviceFor } from './options';
import { print, printJson, shownPath } from './output';

export interface WritingFlags {
  format: string;
  force?: boolean;
}

export function withWritingFlags(command: Command): Command {
  return command.option('--force', 'overwrite files that exist').addOption(formatOption());
}

export function printWritten({ files, conflicts, notes }: Written, { format }: WritingFlags): void {
  if (conflicts.length > 0)
    throw new InputError(
      `Nothing was written, because that would overwrite ${listed(conflicts.map(shownPath))}. Use --force to allow it.`,
    );
  if (format === 'json') printJson({ files: files.map(shownPath), notes });
  else print([...files.map((path) => `Wrote ${shownPath(path)}`), ...notes].join('\n'));
}

/** Commander would keep the last value of a repeated flag, and say nothing. */
function refuseRepeats(command: Command, except: string): void {
  for (const option of command.options.filter(({ required, long }) => required && long !== except)) {
    let earlier: string | undefined;
    command.on(`option:${option.name()}`, (value: string) => {
      if (earlier !== undefined && earlier !== value)
        throw new InputError(`Give --${option.name()} only once. It is both "${earlier}" and "${value}".`);
      earlier = value;
    });
  }
}

function addLocalTimeCommand(generate: Command): void {
  const command = withWritingFlags(generate.command('local-time'))
    .description('write a field that shows a datetime in local time, or the reverse, right across daylight saving')
    .requiredOption('--object <object>', 'the object, such as ServiceAppointment')
    .requiredOption('--source <field>', 'the datetime field to show, or NOW(); with --time, a Date field')
    .option('--time <field>', 'a Time field: turn the local date and time into a DateTime')
    .requiredOption('--name <name>', 'the new field’s API name')
    .addOption(repeatable('--zone <zone>', 'an IANA time zone; with --zone-picklist, ZONE or VALUE=ZONE'))
    .option('--zone-picklist <field>', 'the picklist that chooses among the zones; written if the project has none')
    .option('--zone-field <field>', 'the field that holds each record’s zone; adds a trigger')
    .option('--flow', 'write formula resources in a draft flow, not formula fields')
    .option('--pattern <pattern>', `the layout, as an Apex date pattern (default: "${DEFAULT_PATTERN}")`)
    .requiredOption('--out <folder>', 'where to write')
    .option('--now <time>', 'the current time, from whose year the rule must hold')
    .action((flags: LocalTimeOptions & WritingFlags & { now?: string }) => {
      const options = { ...flags, out: resolve(flags.out), overwrite: flags.force };
      printWritten(serviceFor([]).addLocalTimeField(options, flags.now), flags);
    });
  refuseRepeats(command, '--zone');
}

export function addGenerateCommands(program: Command): void {
  addLocalTimeCommand(program.command('generate').description('write ready-to-deploy metadata'));
  addManifestCommand(program);
}
