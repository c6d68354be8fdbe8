import { InputError } from '../base/inputError';
import { isRuleId, RULES } from '../base/rules';
import { shortened } from '../base/words';

const DEFAULTS = {
  error: 'By default it is an **error**: the platform would reject the file, or a component could not load.',
  warning: 'By default it is a **warning**: the file deploys, but probably does not do what you meant.',
  info: 'By default it is a **hint**.',
};

function fenced(language: string, ...lines: string[]): string {
  return ['```' + language, ...lines, '```'].join('\n');
}

/** One rule's page, in Markdown. */
export function rulePage(id: string): string {
  if (!isRuleId(id)) throw new InputError(`Metasmith has no rule ${shortened(id, 60)}.`);
  const [severity, meaning] = RULES[id];
  const comment = `metasmith-ignore ${id}`;
  return [
    `# ${id}`,
    meaning,
    DEFAULTS[severity],
    '## Silence one finding',
    'Put a comment on its line, or alone on the line before: in a formula, in XML or in code.',
    fenced('', `/* ${comment} */`, `<!-- ${comment} -->`, `// ${comment}`),
    '## Change it for the project',
    'In `metasmith.json`, give it `error`, `warning`, `info` or `off`.',
    fenced('json', `{ "version": 1, "rules": { "${id}": "off" } }`),
  ].join('\n\n');
}
