// Which name was meant. An org is full of siblings such as Alert_EN and Alert_FR, which are no slips for each other.
import { differsInDigits, nearMiss } from '../../../base/nearMiss';
import { isCustomName } from '../../../metadata/fields';
import type { Name } from './name';

const SUFFIX = /__\w+$|_[cr]$/;
/** Standard fields that a custom object may have, and that Metasmith's table of them lacks. */
const RARE_STANDARD_FIELDS = /^(Division|Language|IsProtected|Last(Viewed|Referenced)Date|Connection\w+)$/;
const LONGEST_CODE = 3;
const SHORTEST_WITH_SLIPS = 4;

/** Whether the two differ in one short word alone, such as a country's code or a letter. */
function differsInCode(a: string, b: string): boolean {
  const [first, second] = [a, b].map((name) => name.replace(SUFFIX, '').split(/[^\p{L}\d]+/u));
  if (first.length !== second.length || first.length < 2) return false;
  const differing = first.flatMap((word, index) => (word === second[index] ? [] : [[word, second[index]]]));
  return differing.length === 1 && differing[0].every((word) => word.length <= LONGEST_CODE && !/[a-z]/.test(word));
}

function ownPart(name: string): string {
  return name.replace(SUFFIX, '').replace(/^.*[./]/, '');
}

/** The name with its `__c` left out or mistyped. */
function withSuffixMended(written: string, candidates: readonly string[]): string | undefined {
  const stem = written.replace(/_+[cr]?$/i, '').toLowerCase();
  return candidates.find((candidate) => {
    const isNear = candidate !== written && candidate.length - stem.length === '__c'.length;
    return isNear && candidate.replace(/__[cr]$/, '').toLowerCase() === stem;
  });
}

/** For a name that is known to be wrong. */
export function likelyName(written: string, candidates: readonly string[]): string | undefined {
  const limit = ownPart(written).length < 8 ? 1 : 2;
  return withSuffixMended(written, candidates) ?? nearMiss(written, candidates, limit);
}

/** For a name that the org may well have: the one candidate, if there is only one, that a single slip would give. */
export function certainName(written: string, candidates: readonly string[]): string | undefined {
  if (ownPart(written).length < SHORTEST_WITH_SLIPS) return undefined;
  const near = nearMiss(written, candidates, 1);
  if (near === undefined || differsInDigits(written, near) || differsInCode(written, near)) return undefined;
  const others = candidates.filter((candidate) => candidate !== near);
  return nearMiss(written, others, 1) === undefined ? near : undefined;
}

/** For a name with no custom suffix. No standard name has an underscore, and a custom object has few standard fields. */
export function meantByUnlisted({ written, object = '' }: Name, candidates: readonly string[]): string | undefined {
  const isNoStandardName = written.includes('_') || (isCustomName(object) && !RARE_STANDARD_FIELDS.test(written));
  return (isNoStandardName ? withSuffixMended(written, candidates) : undefined) ?? certainName(written, candidates);
}
