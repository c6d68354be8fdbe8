#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { setFlagsFromString } from 'node:v8';
import { version } from '../../../package.json';
import { FaultyInput, InputError } from '../base/inputError';
import { addCheckCommands } from './check';
import { addEvalCommand } from './eval';
import { addGenerateCommands } from './generate';
import { machinePreferences } from './options';
import { addPackCommands } from './pack';
import { addPreviewCommands } from './preview';
import { addUsageCommands } from './usages';

// V8 would let the heap grow to several times what is in use, which costs a large org 200 MB and saves no time.
setFlagsFromString('--heap-growing-percent=45');

const program = new Command('metasmith')
  .description('Check Salesforce and Skuid metadata and preview formulas, with no org.')
  .version(version)
  .exitOverride()
  .addHelpText(
    'after',
    '\nExit status: 0 fine; 1 errors in the input, or a wrong result; 2 wrong usage or an unreadable path.',
  );

for (const addCommands of [
  addCheckCommands,
  addEvalCommand,
  addPreviewCommands,
  addUsageCommands,
  addGenerateCommands,
  addPackCommands,
])
  addCommands(program);

program
  .command('lsp')
  .description('run the language server, for any editor')
  .option('--stdio', 'talk over standard input and output')
  .option('--node-ipc', 'talk over Node’s IPC channel')
  .option('--clientProcessId <pid>', 'exit when this process does')
  .action(async ({ stdio, nodeIpc }: { stdio?: boolean; nodeIpc?: boolean }) => {
    if (!stdio && !nodeIpc) throw new InputError('Give the transport: metasmith lsp --stdio');
    (await import('../lsp/server')).startServer(machinePreferences(), version);
  });

function exitStatusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const message = error instanceof Error ? error.message : String(error);
  const isExpected = error instanceof InputError || (error instanceof Error && 'syscall' in error);
  console.error(
    process.env.METASMITH_DEBUG
      ? error
      : `metasmith: ${isExpected ? message : `internal error: ${message}. Set METASMITH_DEBUG=1 for details.`}`,
  );
  return error instanceof FaultyInput ? 1 : 2;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit());
program.parseAsync().catch((error: unknown) => (process.exitCode = exitStatusOf(error)));
