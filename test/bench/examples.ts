import { ruleExamplesIn } from '../support/ruleExamples';
import { counted, note, target, time } from './report';

function spread(times: number[]) {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share) => time(sorted[Math.floor(share * (sorted.length - 1))]);
  return `${at(0.5)} at the median, ${at(0.99)} at the 99th percentile and ${at(1)} at most`;
}

/** The examples of every active validation rule in real projects. */
export function benchExamples(folders: string[]) {
  const rules = folders.flatMap((folder) => [...ruleExamplesIn(folder)]);
  if (rules.length === 0) return note('These folders hold no active validation rule.');
  const found = rules.filter(({ hasBoth }) => hasBoth).length;
  const detail = `${counted(found)} of ${counted(rules.length)}`;
  target('Rules with a blocked and a passing example, %', (100 * found) / rules.length, '≥', 95, detail);
  const differing = rules.filter((rule) => rule.differing.length > 0).map(({ rule }) => rule);
  target(
    'Rules with an example that gives another result when set',
    differing.length,
    '≤',
    0,
    differing.join(', ') || 'none',
  );
  note(`The whole search takes ${spread(rules.map(({ ms }) => ms))}`);
  note(`A hover's takes ${spread(rules.map(({ hoverMs }) => hoverMs))}`);
}
