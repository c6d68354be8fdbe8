// Says in few words what makes an example what it is.
import { shortened } from '../../base/words';
import { IS_CLONE, IS_NEW, priorName } from '../../formula/saveCalls';
import { Explanation } from '../explanation';
import type { Found } from './gathering';
import { Variable, type Candidate, type Space } from './space';

const LONGEST_VALUE = 40;
const FLAG_WORDS = new Map([
  [`${IS_NEW} true`, 'a new record'],
  [`${IS_NEW} false`, 'an edit'],
  [`${IS_CLONE} true`, 'a clone'],
  [`${IS_CLONE} false`, 'no clone'],
]);

function decidingVariables(space: Space, { kind, candidate, about }: Found): Variable[] {
  if (about instanceof Variable) return [about];
  const explanation = new Explanation(space.program, space.frameOf(candidate));
  const inside = explanation.deciding.filter(({ start, end }) => !about || (start >= about.start && end <= about.end));
  const parts = inside.length > 0 ? inside : [about ?? space.program.whole.node];
  // An error also takes all that leads to it.
  if (kind === 'error' || kind === 'oddError') parts.push(space.program.whole.node);
  return explanation.slotsReadBy(parts).map((slot) => space.variables[slot]);
}

function valueText(variable: Variable, written: string): string {
  if (written === '') return 'blank';
  const short = shortened(written, LONGEST_VALUE);
  if (typeof variable.valueOf(written) === 'string') return `"${short}"`;
  return variable.binding.input.field?.declared === 'Percent' ? `${short}%` : short;
}

function reason(space: Space, variable: Variable, record: Candidate): string {
  const field = variable.binding.input.priorOf ?? variable.name;
  const oldSlot = space.slotOf(priorName(field));
  const before = record[oldSlot ?? -1];
  const after = record[space.slotOf(field) ?? -1];
  const flag = FLAG_WORDS.get(`${field} ${after}`);
  if (flag) return flag;
  if (after === undefined)
    return before === undefined ? `${field} unchanged` : `${field} was ${valueText(variable, before)}`;
  const value = valueText(variable, after);
  if (before !== undefined) return `${field} changed from ${valueText(variable, before)} to ${value}`;
  const isEdit = record[space.slotOf(IS_NEW) ?? -1] !== 'true';
  if (oldSlot !== undefined && isEdit) return `${field} left at ${value}`;
  return after === '' ? `${field} blank` : `${field} = ${value}`;
}

export function reasonsFor(space: Space, found: Found): string[] {
  const record = space.settled(found.candidate);
  return [...new Set(decidingVariables(space, found).map((variable) => reason(space, variable, record)))];
}
