import type { Command } from 'commander';
import { resolve } from 'node:path';
import { counted, grouped, listed } from '../base/words';
import type { ReportedFinding, TestFile } from '../protocol';
import { freeze, type BaselineSummary, type CheckedFile } from '../service';
import { absolute, formatOption, serviceFor, withManifestFlags, type ManifestFlags } from './options';
import { findingsOf, print, printFindings, printJson, remark, shownPath } from './output';
import { toSarif } from './sarif';

interface CheckFlags extends ManifestFlags {
  format: string;
  strict?: boolean;
  deploy?: boolean;
  baseline?: string;
  updateBaseline?: boolean;
}

function baselineLine({ paths, leftOut, stale, updated }: BaselineSummary): string {
  const names = listed(paths);
  const findings = counted(leftOut, 'finding');
  const gone = `${counted(stale, 'recorded finding')} no longer ${stale === 1 ? 'occurs' : 'occur'}`;
  if (updated) return `Baseline ${names}: recorded ${findings}, and dropped ${grouped(stale)} that no longer occurred`;
  const advice = stale > 0 ? '. Prune it with --update-baseline.' : '';
  return `Baseline ${names}: ${findings} left out, ${gone}${advice}`;
}

async function check(written: string[], flags: CheckFlags, command: Command): Promise<void> {
  freeze();
  const paths = absolute(written);
  const findings: ReportedFinding[] = [];
  let files = 0;
  let formulas = 0;
  const onFile = (checked: CheckedFile): void => {
    if (!checked.isAddition) {
      files++;
      formulas += checked.document.formulas.filter(({ isEmpty }) => !isEmpty).length;
    }
    if (checked.findings.length === 0) return;
    findings.push(...findingsOf(checked));
    if (flags.format === 'text') printFindings(checked);
  };
  const summary = await serviceFor(paths, flags).checkPaths(paths, onFile, {
    baseline: flags.baseline === undefined ? undefined : resolve(flags.baseline),
    updateBaseline: flags.updateBaseline,
  });
  const baseline = summary && { ...summary, paths: summary.paths.map(shownPath) };
  const count = (wanted: string): number => findings.filter(({ severity }) => severity === wanted).length;
  const errors = count('error');
  const warnings = count('warning');
  const totals = [counted(errors, 'error'), counted(warnings, 'warning'), counted(count('info'), 'hint')];
  if (flags.format === 'json') printJson({ files, formulas, findings, baseline });
  else if (flags.format === 'sarif') printJson(toSarif(findings, command.parent?.version() ?? ''));
  else print(`${counted(files, 'file')}, ${counted(formulas, 'formula')}: ${totals.join(', ')}`);
  if (baseline && flags.format === 'text') print(baselineLine(baseline));
  if (baseline && flags.format === 'sarif') remark(baselineLine(baseline));
  if (files === 0) remark('Nothing here is a file that Metasmith checks, or all of it is ignored.');
  if (flags.updateBaseline) return;
  if (errors > 0 || (flags.strict && warnings > 0)) process.exitCode = 1;
}

function format(written: string[], flags: { check?: boolean; format: string }): void {
  const paths = absolute(written);
  const { changed, skipped } = serviceFor(paths).formatPaths(paths, !flags.check);
  if (flags.format === 'json') {
    printJson({ changed: changed.map(shownPath), findings: skipped.flatMap(findingsOf) });
  } else {
    skipped.forEach(printFindings);
    for (const path of changed) print(shownPath(path));
    remark(`${counted(changed.length, 'file')} ${flags.check ? 'to format' : 'formatted'}`);
  }
  if (skipped.length > 0 || (flags.check && changed.length > 0)) process.exitCode = 1;
}

function failuresIn({ path, error, results }: TestFile): string[] {
  if (error) return [`${path}: ${error}`];
  return results
    .filter(({ passed }) => !passed)
    .map(
      ({ line, name, expected, actual }) =>
        `${path}:${line}: ${name}\n    expected: ${expected}\n    actual:   ${actual}`,
    );
}

function test(written: string[], flags: { format: string }): void {
  const paths = absolute(written);
  const service = serviceFor(paths);
  const files = service.findTests(paths).map((path) => ({ ...service.runTests(path), path: shownPath(path) }));
  const passed = files.flatMap(({ results }) => results).filter((result) => result.passed).length;
  const failures = files.flatMap(failuresIn);
  if (flags.format === 'json') printJson({ passed, failed: failures.length, files });
  else print([...failures, `Samples: ${passed} passed, ${failures.length} failed`].join('\n'));
  if (files.length === 0)
    remark('No saved samples were found. Save some from the preview panel, or with: metasmith preview FILE --save');
  if (failures.length > 0) process.exitCode = 1;
}

export function addCheckCommands(program: Command): void {
  withManifestFlags(program.command('check'))
    .description('report the faults in files, folders and zips')
    .argument('[paths...]', 'by default the current folder')
    .addOption(formatOption('sarif'))
    .option('--strict', 'fail on warnings too')
    .option('--deploy', 'take manifests to be for a deploy, so that a member with no source is an error')
    .option('--baseline <file>', 'leave out the findings that this file records')
    .option('--update-baseline', 'record the findings in the baseline')
    .action(check);
  program
    .command('format')
    .description('rewrite formulas in place')
    .argument('<paths...>')
    .option('--check', 'change nothing, and fail if anything would change')
    .addOption(formatOption())
    .action(format);
  program
    .command('test')
    .description('run saved samples')
    .argument('[paths...]', 'by default the current folder')
    .addOption(formatOption())
    .action(test);
}
