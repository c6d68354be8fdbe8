import fc from 'fast-check';
import { salesforce } from '../../server/src/formula/salesforce';
import { evaluateText } from '../../server/src/preview/evaluate';
import { requireZone } from '../../server/src/time/zone';
import { NOW } from './documents';

export function evaluate(formula: string, set = {}, { dialect = salesforce, zone = 'GMT', now = NOW } = {}) {
  return evaluateText(formula, dialect, set, { now, userZone: requireZone(zone) }).result;
}

/** A longer run: METASMITH_FUZZ=100 multiplies the counts, and METASMITH_SEED tries other inputs. */
export const seeded = (runs: number) => ({
  seed: Number(process.env.METASMITH_SEED ?? 1),
  numRuns: runs * Number(process.env.METASMITH_FUZZ ?? 1),
});

export const FORMULA_PIECES = [
  ...'IF( CASE( TEXT( NOT ( ) ) , , + - * / ^ & && || = <> < ! 1 2.5 . " \' \\ /* */ {! { } {{ }} $ $User. Fee__c Site__r. null true “ ” é 😀 AND'.split(
    ' ',
  ),
  ...[' ', '\n', '\r\n', '"a"'],
];

export const soupOf = (pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' }).map((parts) => parts.join(''));

const LEAVES = {
  Number: ['0', '1', '2.5', '(-3)', '12', '99999999', 'Fee__c', 'Rate__c'],
  Text: ['""', '"a"', '"12"', '"2024-02-29"', '"mi"', 'Note__c'],
  Checkbox: ['true', 'false', 'Done__c'],
  Date: ['Day__c', 'TODAY()'],
  DateTime: ['Start__c', 'NOW()'],
  Time: ['TIMENOW()', 'TIMEVALUE("23:59:59.999")'],
  Picklist: ['Stage__c'],
  MultiPicklist: ['Tools__c'],
  Location: ['Spot__c'],
};

/** Calls and operations whose arguments have types that the function table accepts, so that most type-check. */
export function formulaOf(type: string, depth = 3): fc.Arbitrary<string> {
  const leaf = fc.constantFrom(...LEAVES[type], ...(/Picklist|Location/.test(type) ? [] : ['null']));
  if (depth === 0) return leaf;
  const part = (types: string[]) => fc.constantFrom(...types).chain((chosen) => formulaOf(chosen, depth - 1));
  const calls = [...salesforce.functions.values()]
    .filter(
      ({ returns, family, parameters }) =>
        family !== 'Known only to an org' &&
        (returns === type ||
          parameters.some(
            ({ name, generic, types }) => [name, generic].includes(returns) && types.includes(type as never),
          )),
    )
    .map(({ name, parameters, returns }) =>
      fc
        .tuple(
          ...parameters.map((parameter) =>
            part(
              [parameter.name, parameter.generic].includes(returns)
                ? [type]
                : parameter.generic
                  ? ['Number']
                  : parameter.types,
            ),
          ),
        )
        .map((args) => `${name}(${args.join(', ')})`),
    );
  const operations = [...salesforce.operators].flatMap(([symbol, { overloads }]) =>
    overloads
      .filter((row) => row[2] === type)
      .map(([left, right]) => fc.tuple(part([left]), part([right])).map(([a, b]) => `(${a} ${symbol} ${b})`)),
  );
  return fc.oneof(leaf, ...calls, ...operations);
}
