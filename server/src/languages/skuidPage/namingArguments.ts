// The arguments of Skuid's functions whose text must be one of a list of names.
import type { Call, Node } from '../../formula/syntax/tree';

export function unitArgument({ name, args }: Call): Node | undefined {
  const hasUnit = (name === 'DATE_ADD' && args.length === 3) || (name === 'DATE_DIFF' && args.length >= 2);
  return hasUnit ? args.at(-1) : undefined;
}

export function zoneArgument({ name, args }: Call): Node | undefined {
  return name === 'MIDNIGHT' ? args.at(1) : undefined;
}

export function modelArgument({ name, args }: Call): Node | undefined {
  return name === 'MODEL_LOOKUP' ? args.at(0) : undefined;
}
