import { finding, withSeverity, type Finding } from '../../../../base/finding';
import { isSureSlip, nearMiss } from '../../../../base/nearMiss';
import { shortened } from '../../../../base/words';
import { isOpenType } from '../../../../metadata/schema/openness';
import { SCHEMA_VERSION, type ElementRule, type SchemaType } from '../../../../metadata/schema/schema';
import { synonymOf } from '../../../../metadata/schema/synonyms';
import type { XmlElement } from '../../../../xml/element';
import { removal, renaming } from '../../../elementFixes';
import type { SchemaContext } from './context';

/** Those that the parent can still take. */
function freeNames(context: SchemaContext, parent: XmlElement, type: SchemaType): string[] {
  return [...type.elements.values()]
    .filter((rule) => rule.isOffered && rule.existsIn(context.stated?.version))
    .filter(({ name, isRepeated }) => isRepeated || !parent.child(name))
    .map(({ name }) => name);
}

/** Where an element that is one level off belongs. */
function rightPlace({ typed }: SchemaContext, parent: XmlElement, type: SchemaType, name: string): string {
  if (parent.parent && typed.typeOf(parent.parent)?.elements.has(name))
    return ` It belongs in <${parent.parent.name}>.`;
  const inner = [...type.elements.values()].filter((rule) => rule.type.elements.has(name));
  return inner.length === 1 ? ` It belongs in <${inner[0].name}>.` : '';
}

export function unknownElement(context: SchemaContext, element: XmlElement): Finding {
  const { document, typed } = context;
  const parent = element.parent as XmlElement;
  const type = typed.typeOf(parent) as SchemaType;
  const { name, nameSpan } = element;
  const lacks = `${type.name} has no element <${shortened(name, 60)}>`;
  const mayLag = isOpenType(type) || isOpenType(typed.rootType);

  const free = freeNames(context, parent, type);
  const meant = free.find((known) => known === synonymOf(type.name, name)) ?? nearMiss(name, free);
  if (meant !== undefined) {
    const message = `${lacks}. Did you mean <${meant}>?`;
    const found = finding('metadata/unknown-element', nameSpan, message, renaming(element, meant));
    return isSureSlip(name, meant) && !mayLag && !context.isLenient ? withSeverity('error', found) : found;
  }

  const remove = removal(document.text, element, `Remove <${shortened(name, 60)}>`);
  const cause = `element ${type.name}.${name}`;
  const place = rightPlace(context, parent, type, name);
  if (place === '' && (mayLag || context.isLenient || context.isNewerThanSchema)) {
    const message = `${lacks} in API version ${SCHEMA_VERSION}.0. A later version, or a feature of your org, may have it.`;
    return { ...withSeverity('info', finding('metadata/unknown-element', nameSpan, message, remove)), cause };
  }
  if (place !== '') return finding('metadata/unknown-element', nameSpan, `${lacks}.${place}`, remove);
  return { ...finding('metadata/unknown-element', nameSpan, `${lacks}, so a deploy would reject it.`, remove), cause };
}

/** Such as HTML in a description. */
export function elementInText({ isLenient }: SchemaContext, element: XmlElement): Finding[] {
  if (isLenient) return [];
  const [inner] = element.children;
  const message = `<${element.name}> holds a value, and no elements. If <${shortened(inner.name, 60)}> is meant as text, write &lt; for its <.`;
  return [finding('metadata/unknown-element', inner.nameSpan, message)];
}

export function outOfVersion({ document, stated }: SchemaContext, element: XmlElement, rule: ElementRule): Finding {
  const { name, since = 0, until, successor } = rule;
  const version = stated?.version ?? 0;
  const states = `${document.project.relative(stated?.path ?? '')} states ${version}.0`;
  let message = `<${name}> needs API version ${since}.0, and ${states}. Raise the version, or remove the element.`;
  if (version >= since) {
    const remedy = successor ? `Use <${successor}>, or retrieve the file again.` : 'Remove it.';
    message = `<${name}> was last valid in API version ${until}.0, and ${states}. ${remedy}`;
  }
  // Removing what has a successor, or one of several, would lose content or mend nothing.
  const isRemovable = !successor && element.parent?.childrenNamed(name).length === 1;
  const fixes = isRemovable ? [removal(document.text, element, `Remove <${name}>`)] : [];
  const cause = `version ${stated?.path} ${rule.id}`;
  return { ...finding('metadata/api-version', element.nameSpan, message, ...fixes), cause };
}
