// What the schema says of an element, in words.
import { code } from '../../../base/markdown';
import { grouped, listed } from '../../../base/words';
import type { ElementRule, SchemaType } from '../../../metadata/schema/schema';

const MOST_LISTED_VALUES = 40;

const KINDS: Partial<Record<SchemaType['kind'], string>> = {
  boolean: 'true or false',
  number: 'number',
  string: 'text',
  any: 'any content',
};

/** Such as "number, required". */
export function typeInWords({ type, isRepeated }: ElementRule, isRequired: boolean): string {
  const words = [KINDS[type.kind] ?? type.name];
  if (isRequired) words.push('required');
  if (isRepeated) words.push('repeatable');
  return words.join(', ');
}

export function valuesInWords({ values }: SchemaType): string | undefined {
  if (values.size === 0) return undefined;
  const shown = [...values].slice(0, MOST_LISTED_VALUES).map(code);
  if (values.size > shown.length) shown.push(`${grouped(values.size - shown.length)} more`);
  return `Values: ${listed(shown)}.`;
}

/** `version` is the one that the file is deployed with. */
export function versionsInWords(rule: ElementRule, version: number | undefined): string | undefined {
  const { since, until, successor } = rule;
  const sentences: string[] = [];
  if (since !== undefined) sentences.push(`Since API version ${since}.0.`);
  if (until !== undefined) sentences.push(`Last in API version ${until}.0.`);
  if (!rule.existsIn(version)) sentences.push(`**This file is deployed with ${version}.0.**`);
  if (successor !== undefined) sentences.push(`Its successor is ${code(successor)}.`);
  return sentences.join(' ') || undefined;
}
