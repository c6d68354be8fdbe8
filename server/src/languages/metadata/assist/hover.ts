import { code } from '../../../base/markdown';
import { touches } from '../../../base/span';
import { describeElement, describeType, describeValue } from '../../../metadata/descriptions/index';
import type { TypedTree } from '../../../metadata/schema/typedTree';
import type { XmlElement } from '../../../xml/element';
import { endNameOf } from '../../../xml/tags';
import type { Document } from '../../document';
import type { Hover } from '../../language';
import { typedTreeOf } from '../typed';
import { neededChildren } from './needs';
import { typeInWords, valuesInWords, versionsInWords } from './wording';

function paragraphs(...texts: (string | undefined)[]): string {
  return texts.filter((text) => text !== undefined).join('\n\n');
}

function aboutElement({ project, path }: Document, typed: TypedTree, element: XmlElement): string | undefined {
  const { parent } = element;
  if (!parent) {
    const description = describeType(element.name);
    return description && paragraphs(`**${code(element.name)}**`, description);
  }
  const rule = typed.ruleOf(element);
  const parentType = typed.typeOf(parent);
  if (!rule || !parentType) return undefined;
  const isRequired = neededChildren(parentType, typed.ruleOf(parent), parent).has(rule.name);
  // The schema has no type for an element that it lacks.
  const isTypeKnown = rule.isOffered || rule.type.kind !== 'any';
  let heading = `**${code(rule.name)}** in ${parentType.name}`;
  if (isTypeKnown) heading += `: ${typeInWords(rule, isRequired)}`;
  const versions = versionsInWords(rule, project.apiVersions.of(path)?.version);
  return paragraphs(heading, describeElement(rule), valuesInWords(rule.type), versions);
}

function aboutValue(typed: TypedTree, element: XmlElement, offset: number): Hover | undefined {
  const type = typed.typeOf(element);
  if (type?.kind !== 'enum') return undefined;
  const { value, span } = element.text;
  const meaning = touches(span, offset) && describeValue(type, value);
  return meaning ? { markdown: paragraphs(`**${code(value)}**`, meaning), span } : undefined;
}

/** On either tag of an element, and on an enum's value. */
export function hoverFromSchema(document: Document, offset: number): Hover | undefined {
  const typed = typedTreeOf(document);
  const element = typed?.root.elementAt(offset);
  if (!typed || !element) return undefined;
  const name = [element.nameSpan, endNameOf(element)].find((at) => at && touches(at, offset));
  if (!name) return aboutValue(typed, element, offset);
  const markdown = aboutElement(document, typed, element);
  return markdown === undefined ? undefined : { markdown, span: name };
}
