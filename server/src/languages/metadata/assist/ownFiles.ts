import { META_SUFFIX } from '../../../base/paths';
import type { ClassifiedFile } from '../../../metadata/classify';
import { childElementName, type MetadataType } from '../../../metadata/registry';
import { schemaType, type ElementRule } from '../../../metadata/schema/schema';

/** The rule of the list that a child's file is one entry of. */
export function ruleInParent(type: MetadataType): ElementRule | undefined {
  const elements = schemaType(type.parent?.name ?? '')?.elements;
  // One preset for permission sets names no elements. Each is the plural of its type's name.
  const singular = type.name[0].toLowerCase() + type.name.slice(1);
  const names = [childElementName(type), singular, `${singular}s`, `${singular}es`, singular.replace(/y$/, 'ies')];
  return names.flatMap((name) => elements?.get(name) ?? []).at(0);
}

/** With one preset, each file of a permission set has the set's own root, and some of its lists. */
export function typeOfRootIn(type: MetadataType): MetadataType {
  return type.parent?.childTypes.some(({ name }) => name === 'ObjectSettings') ? type.parent : type;
}

/** Which of the root's children belong in this file. In source format some have files of their own. */
export function belongsIn({ path, type }: ClassifiedFile): (rule: ElementRule) => boolean {
  const whole = type && typeOfRootIn(type);
  if (!path.endsWith(META_SUFFIX) || whole?.strategies?.adapter !== 'decomposed') return () => true;
  const suffixes = new Map(whole.childTypes.map((child) => [ruleInParent(child), child.suffix]));
  return (rule) => (suffixes.get(rule) ?? whole.suffix) === type?.suffix;
}
