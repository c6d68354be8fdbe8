import type { Command } from 'commander';
import { dirname, resolve } from 'node:path';
import { counted } from '../base/words';
import { isFolder, requirePaths, type FileSpan, type Place, type Service } from '../service';
import { formatOption, serviceFor } from './options';
import { print, printJson, remark, shownPath } from './output';

const LONGEST_LINE = 140;

/** The whole project is searched, whichever of its files or folders is named. */
function folderAt(written = '.'): string {
  const path = resolve(written);
  requirePaths([path]);
  return isFolder(path) ? path : dirname(path);
}

function placeOf(service: Service, { path, span }: FileSpan): Place & { text: string } {
  const { lines, text } = service.document(path);
  const { line, character } = lines.positionAt(span.start);
  const whole = lines.lineSpan(line);
  const start = Math.max(whole.start, span.start - LONGEST_LINE / 2);
  const excerpt = text.slice(start, Math.min(whole.end, start + LONGEST_LINE)).trim();
  return { file: shownPath(path), line: line + 1, column: character + 1, text: excerpt };
}

function usages(name: string, path: string | undefined, { format }: { format: string }): void {
  const folder = folderAt(path);
  const service = serviceFor([folder]);
  const { definitions, uses } = service.usages(folder, name);
  const found = uses.map((use) => ({ ...placeOf(service, use), certain: use.isCertain }));
  if (definitions.length === 0) remark(`This project does not define ${name}.`);
  if (format === 'json') {
    printJson({ usages: found, definitions: definitions.map((place) => placeOf(service, place)) });
    return;
  }
  for (const { file, line, column, text, certain } of found) {
    print(`${file}:${line}:${column}: ${certain ? '' : '(unsure) '}${text}`);
  }
  const unsure = found.filter(({ certain }) => !certain).length;
  const files = new Set(found.map(({ file }) => file)).size;
  print(`${counted(found.length, 'use')} in ${counted(files, 'file')}${unsure > 0 ? `, ${unsure} unsure` : ''}`);
}

function rename(
  name: string,
  newName: string,
  path: string | undefined,
  flags: { format: string; dryRun?: boolean },
): void {
  const folder = folderAt(path);
  const isDryRun = flags.dryRun ?? false;
  const outcome = serviceFor([folder]).renameOnDisk({ folder, name, newName, isDryRun }, (earlier) =>
    remark(`Finished the rename of ${earlier}, which was cut short.`),
  );
  const changed = outcome.changed.map(shownPath);
  const moved = outcome.moves.map(([from, to]) => ({ from: shownPath(from), to: shownPath(to) }));
  const left = outcome.left.map((place) => ({ ...place, file: shownPath(place.file) }));
  if (flags.format === 'json') {
    printJson({ changed, moved, left, warning: outcome.warning });
    return;
  }
  print(`${outcome.warning}\n`);
  for (const file of changed) print(`${isDryRun ? 'Would change' : 'Changed'} ${file}`);
  for (const { from, to } of moved) print(`${isDryRun ? 'Would move' : 'Moved'} ${from} to ${to}`);
  for (const { file, line, column } of left)
    print(`${file}:${line}:${column}: left as it is, since it may mean something else`);
  print(
    `${counted(changed.length, 'file')} ${isDryRun ? 'to change' : 'changed'}, ${counted(left.length, 'place')} left`,
  );
}

export function addUsageCommands(program: Command): void {
  program
    .command('usages')
    .description('list the uses of a field, object, label, record type or picklist value')
    .argument('<name>', 'Object.Field__c, or Type:Name such as CustomLabel:Welcome')
    .argument('[path]', 'a place in the project; by default the current folder')
    .addOption(formatOption())
    .action(usages);
  program
    .command('rename')
    .description('rename a custom field or label, and every certain use of it')
    .argument('<name>', 'Object.Field__c or CustomLabel:Name')
    .argument('<new>', 'the new API name')
    .argument('[path]', 'a place in the project; by default the current folder')
    .option('--dry-run', 'change nothing, and print what would change')
    .addOption(formatOption())
    .action(rename);
}
