import { groupBy } from '../../server/src/base/collections';
import { code, table } from '../../server/src/base/markdown';
import { RULES } from '../../server/src/base/rules';
import { listed } from '../../server/src/base/words';
import type { Dialect } from '../../server/src/formula/dialect';
import { docOf, signatureLabel, type FormulaFunction } from '../../server/src/formula/functions/declare';
import { isAllowed } from '../../server/src/formula/host';
import { salesforce } from '../../server/src/formula/salesforce';
import { skuid } from '../../server/src/formula/skuid/dialect';
import { FORMULA_HOSTS } from '../../server/src/metadata/formulaHosts';

const plainTable = (header: string[], rows: string[][]): string => table(header, rows, '');

const NOTICE = '<!-- Generated from the source by `npm run generate`. -->';

function describe(declared: FormulaFunction): string {
  const doc = docOf(declared);
  const nouns = (allowed: boolean): string[] =>
    FORMULA_HOSTS.filter((host) => isAllowed(declared, host) === allowed).map(({ noun }) => noun);
  const having = nouns(true);
  const lacking = nouns(false);
  if (lacking.length === 0) return doc;
  if (having.length === 0) return `${doc} Not in any of the places that Metasmith checks.`;
  return having.length <= lacking.length
    ? `${doc} Only in ${listed(having, 'or')}.`
    : `${doc} Not in ${listed(lacking, 'or')}.`;
}

function dialectSections({ functions }: Dialect): string[] {
  return [...groupBy(functions.values(), ({ family }) => family)].flatMap(([family, members]) => [
    `### ${family}`,
    plainTable(
      ['Function', 'What it gives'],
      members.map((declared) => [code(signatureLabel(declared)), describe(declared)]),
    ),
  ]);
}

export function functionsPage(): string {
  const introduction =
    'A parameter with `?` may be left out, and `…` repeats the one or two before it. [Formulas](formulas.md) explains blanks, numbers and what needs an org; [Skuid](skuid.md) lists what is assumed there. A function marked unconfirmed is accepted, but not offered in completion.';
  return [
    NOTICE,
    '# Functions',
    introduction,
    '## Salesforce',
    ...dialectSections(salesforce),
    '## Skuid',
    ...dialectSections(skuid),
  ].join('\n\n');
}

export function rulesPage(): string {
  const sections = [...groupBy(Object.entries(RULES), ([id]) => id.split('/')[0])].flatMap(([group, rules]) => [
    `## ${group}`,
    plainTable(
      ['Rule', 'Default', 'Meaning'],
      rules.map(([id, [severity, meaning]]) => [code(id), severity, meaning]),
    ),
  ]);
  const introduction =
    'An error means that the platform would reject the file or that a component cannot load. What cannot be known from the files at hand is never an error. A hint has the severity `info`. [Configuration](configuration.md) shows how to change a severity or silence one finding.';
  return [NOTICE, '# Rules', introduction, ...sections].join('\n\n');
}
