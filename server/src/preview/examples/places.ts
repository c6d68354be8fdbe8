// Every part of a formula, with what a record must do to get there.
import { choiceOf, junctionOf } from '../../formula/logic';
import type { Part, Program } from '../../formula/program';
import { childrenOf, unwrapped, type Node } from '../../formula/syntax/tree';
import type { Need, Needs } from './needs';

export interface Place extends Part {
  /** It is evaluated. */
  reached(): Need[];
  /** It is evaluated, and no condition beside it settles the matter. */
  deciding(): Need[];
}

const MOST_PLACES = 5000;

function inside(outer: Place, node: Node, reached = (): Need[] => [], deciding = reached): Place {
  return {
    node: unwrapped(node),
    unit: outer.unit,
    reached: () => [...outer.reached(), ...reached()],
    deciding: () => [...outer.deciding(), ...deciding()],
  };
}

function placesIn(place: Place, program: Program, needs: Needs): Place[] {
  const { node, unit } = place;
  const behind = program.behind(place);
  if (behind) return [{ ...place, ...behind }];
  const junction = junctionOf(node);
  if (junction) {
    const { name, operands } = junction;
    const neutral = (others: Node[]): Need[] =>
      others.map((other) => needs.holds({ node: other, unit }, name === 'AND' ? 'true' : 'notTrue'));
    return operands.map((operand, index) =>
      inside(
        place,
        operand,
        () => neutral(operands.slice(0, index)),
        () => neutral(operands.toSpliced(index, 1)),
      ),
    );
  }
  const choice = choiceOf(node);
  if (!choice) return childrenOf(node).map((child) => inside(place, child));
  const { subject, branches } = choice;
  const ofBranches = branches.flatMap(({ test, result }, index) => {
    const taken = inside(place, result, () => [needs.takes(choice, index, unit)]);
    if (!test || subject) return [taken];
    const upToIt = { branches: [...branches.slice(0, index), { result }] };
    return [inside(place, test, () => [needs.takes(upToIt, index, unit)]), taken];
  });
  return subject ? [inside(place, subject), ...ofBranches] : ofBranches;
}

/** In the order of the text. A formula field's parts follow its first mention. */
export function allPlaces(root: Part, program: Program, needs: Needs): Place[] {
  const places: Place[] = [];
  const entered = new Set<Part['unit']>();
  const pending: Place[] = [{ ...root, reached: () => [], deciding: () => [] }];
  for (let place = pending.pop(); place && places.length < MOST_PLACES; place = pending.pop()) {
    places.push(place);
    const behind = program.behind(place);
    if (behind && entered.has(behind.unit)) continue;
    if (behind) entered.add(behind.unit);
    pending.push(...placesIn(place, program, needs).reverse());
  }
  return places;
}
