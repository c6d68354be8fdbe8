import { span } from '../../../base/span';
import { describeElement, describeType } from '../../../metadata/descriptions/index';
import { METADATA_NAMESPACE } from '../../../metadata/metadataXml';
import { rootTypeOf, type ElementRule } from '../../../metadata/schema/schema';
import type { TypedTree } from '../../../metadata/schema/typedTree';
import type { XmlElement } from '../../../xml/element';
import { indentUnitOf } from '../../../xml/insertion';
import { isUnclosed } from '../../../xml/tags';
import { INDENT, XML_DECLARATION } from '../../../xml/writer';
import type { Document } from '../../document';
import type { Suggestion } from '../../suggestion';
import type { ElementName, NewElement } from './cursor';
import { neededChildren, OFTEN_ADDED, suitsOtherFields } from './needs';
import { belongsIn, ruleInParent, typeOfRootIn } from './ownFiles';
import { Skeleton, type Style } from './skeleton';
import { typeInWords } from './wording';

/** The schema gives these to every component, for the API's calls. No file has them. */
const NOT_IN_FILES = ['Metadata.module', 'MetadataWithContent.content'];

const RANKS = { needed: 0, often: 1, common: 2, rare: 3, unsuited: 4 };

function styleOf({ project, path }: Document, parent?: XmlElement): Style {
  const version = project.apiVersions.of(path)?.version;
  return {
    unit: parent ? indentUnitOf(parent) : INDENT,
    prefix: parent?.prefix ?? '',
    isAvailable: (rule) => rule.isOffered && rule.existsIn(version) && !NOT_IN_FILES.includes(rule.id),
  };
}

function rankOf(rule: ElementRule, parent: XmlElement, needed: Set<string>): number {
  if (needed.has(rule.name)) return RANKS.needed;
  if (OFTEN_ADDED.includes(rule.id)) return RANKS.often;
  if (suitsOtherFields(rule, parent) || rule.id === 'Metadata.fullName') return RANKS.unsuited;
  // The descriptions cover what real files hold.
  return describeElement(rule) === undefined ? RANKS.rare : RANKS.common;
}

type Insertion = Pick<Suggestion, 'insert' | 'isSnippet' | 'continues' | 'otherEdits'>;

function renaming({ endName, self }: ElementName, name: string): Insertion {
  if (self && isUnclosed(self))
    return { insert: name, otherEdits: [{ span: span(self.content.end), text: `</${name}>` }] };
  return { insert: name, otherEdits: endName && [{ span: endName, text: name }] };
}

function insertion(cursor: NewElement | ElementName, rule: ElementRule, style: Style): Insertion {
  if (cursor.kind === 'elementName') return renaming(cursor, style.prefix + rule.name);
  const skeleton = new Skeleton(style);
  const snippet = skeleton.element(rule);
  return { insert: cursor.hasBracket ? snippet.slice(1) : snippet, isSnippet: true, continues: skeleton.continues };
}

/** The children that `parent` can still take. Undefined where it has a value, or the schema does not know it. */
export function childSuggestions(
  document: Document,
  typed: TypedTree,
  parent: XmlElement,
  cursor: NewElement | ElementName,
): Suggestion[] | undefined {
  const type = typed.typeOf(parent);
  if (type?.kind !== 'elements') return undefined;
  const { file } = document;
  const isRoot = parent === typed.root;
  const style = styleOf(document, parent);
  const belongsHere = belongsIn(file);
  const present = new Set(parent.children.filter((child) => child !== cursor.self).map(({ name }) => name));
  const needed = neededChildren(type, isRoot ? file.type && ruleInParent(file.type) : typed.ruleOf(parent), parent);
  return [...type.elements.values()]
    .filter((rule) => style.isAvailable(rule) && (!isRoot || belongsHere(rule)))
    .filter(({ name, isRepeated }) => isRepeated || !present.has(name))
    .map((rule) => ({
      label: style.prefix + rule.name,
      kind: 'element',
      span: cursor.span,
      detail: typeInWords(rule, needed.has(rule.name)),
      documentation: describeElement(rule),
      rank: rankOf(rule, parent, needed),
      ...insertion(cursor, rule, style),
    }));
}

/** The root that the file's path calls for, with the declaration if nothing stands before it. */
export function rootSuggestions(document: Document, cursor: NewElement | ElementName): Suggestion[] | undefined {
  const { file } = document;
  const type = file.type && typeOfRootIn(file.type);
  const rootType = type && rootTypeOf(type);
  if (!rootType) return undefined;
  const { name } = type;
  const common = { label: name, kind: 'element', span: cursor.span, documentation: describeType(name) } as const;
  if (cursor.kind === 'elementName') return [{ ...common, ...renaming(cursor, name) }];
  const style = styleOf(document);
  const belongsHere = belongsIn(file);
  const skeleton = new Skeleton(
    { ...style, isAvailable: (rule) => style.isAvailable(rule) && belongsHere(rule) },
    file.name,
  );
  let snippet = skeleton.root(name, rootType, METADATA_NAMESPACE, ruleInParent(type));
  const startsFile = cursor.span.start === Number(cursor.hasBracket);
  if (startsFile) snippet = `${XML_DECLARATION}\n${snippet}\n`;
  const insert = cursor.hasBracket ? snippet.slice(1) : snippet;
  return [{ ...common, insert, isSnippet: true, continues: skeleton.continues }];
}
