import type { Finding } from '../../base/finding';
import { code } from '../../base/markdown';
import { span, touches } from '../../base/span';
import { isDestructiveManifest } from '../../metadata/classify';
import {
  findType,
  isDotted,
  LISTED_TYPES,
  STANDARD_VALUE_SETS,
  takesWildcard,
  type MetadataType,
} from '../../metadata/registry';
import { escapeXml } from '../../xml/embedded';
import { namedAmong } from '../code/dottedName';
import type { Document } from '../document';
import { XML_COMMENT, type FileSpan, type Hover, type Language, type Named, type OutlineEntry } from '../language';
import { nameAt as nameOf, segmentsOf } from '../metadata/names/name';
import type { Suggestion } from '../suggestion';
import { checkManifest } from './check';
import { isManifest, listedMembers, typeBlocks } from './read';
import { deploySources, placeOf } from './sources';

function memberForm(type: MetadataType): string {
  if (type.inFolder) return 'Folder/Name';
  if (isDotted(type)) return 'Parent.Name';
  return type.name === 'Layout' ? 'Object-Layout Name' : 'Name';
}

function describeType(type: MetadataType): string {
  const { name, parent, directoryName, suffix, childTypes } = type;
  let folder = code((parent ?? type).directoryName);
  if (parent && parent.directoryName !== directoryName) folder += `, in source format then ${code(directoryName)}`;
  const lines = [
    parent ? `**${name}**, a part of ${parent.name}\n` : `**${name}**\n`,
    `- Folder: ${folder}`,
    `- Suffix: ${suffix ? code(`.${suffix}`) : 'none; each member is a folder'}`,
    `- Members: ${code(memberForm(type))}`,
    `- Wildcard: \`*\` is ${takesWildcard(type) ? 'supported' : 'not supported'}`,
  ];
  if (childTypes.length > 0) lines.push(`- Parts: ${childTypes.map((child) => child.name).join(', ')}`);
  return lines.join('\n');
}

function hover({ xml }: Document, offset: number): Hover | undefined {
  const { name, type } = typeBlocks(xml?.root).find((block) => block.name && touches(block.name.span, offset)) ?? {};
  return name && type && { markdown: describeType(type), span: name.span };
}

function complete({ xml, text, project, path }: Document, offset: number): Suggestion[] | undefined {
  const element = xml?.root?.elementAt(offset);
  if (!element || !touches(element.content, offset) || element.parent?.name !== 'types') return undefined;
  const written = element.text.span;
  const isOnValue = touches(written, offset) && !/[\r\n]/.test(text.slice(written.start, written.end));
  const at = isOnValue ? written : span(offset);
  if (element.name === 'name') {
    return LISTED_TYPES.map((type) => ({
      label: type.name,
      kind: 'type',
      span: at,
      insert: type.name,
      documentation: describeType(type),
    }));
  }
  const type = findType(element.parent.childText('name') ?? '');
  if (element.name !== 'members' || !type) return [];
  const others = element.parent.childrenNamed('members').filter((member) => member !== element);
  const listed = new Set(others.map((member) => member.text.value));
  const sources = deploySources(project, path) ?? project.components.all;
  const names = [...(type.name === 'StandardValueSet' ? STANDARD_VALUE_SETS : sources.namesOf(type))];
  if (takesWildcard(type) && !isDestructiveManifest(path)) names.push('*');
  return names
    .filter((name) => !listed.has(name))
    .map((name) => ({ label: name, kind: 'value', span: at, insert: escapeXml(name), detail: type.name }));
}

function definition({ project, path, xml }: Document, offset: number): FileSpan | undefined {
  const member = listedMembers(xml?.root).find(({ span: at }) => touches(at, offset));
  if (!member) return undefined;
  const source =
    deploySources(project, path)?.find(member.type, member.value) ??
    project.components.all.find(member.type, member.value);
  return source && placeOf(project, source);
}

function nameAt({ xml }: Document, offset: number): Named | undefined {
  const element = xml?.root?.elementAt(offset);
  const type = element?.name === 'members' ? findType(element.parent?.childText('name') ?? '') : undefined;
  if (!element || !type) return undefined;
  const { value, span: at } = element.text;
  const [first, second] = segmentsOf(value, at.start);
  if (!type.parent || !isDotted(type) || !second) return { target: { type: type.name, name: value }, span: at };
  return namedAmong([nameOf(first, 'CustomObject'), nameOf(second, type.name, first.text)], offset);
}

function outline({ xml }: Document): OutlineEntry[] {
  return typeBlocks(xml?.root).map(({ element, name, members }) => ({
    name: name?.value || '(no name)',
    detail: String(members.length),
    span: element.span,
    nameSpan: name?.span ?? element.nameSpan,
    children: members
      .filter(({ value }) => value !== '')
      .map((member) => ({ name: member.value, span: member.element.span, nameSpan: member.span, children: [] })),
  }));
}

function check(document: Document): Finding[] {
  const { root, findings, breakage } = document.source.xml;
  return breakage || !root ? findings : [...findings, ...checkManifest(document, root)];
}

/** package.xml, a destructive manifest, and any other file with the root `Package`. */
export const manifestLanguage: Language = {
  id: 'manifest',
  matches: (file, { files }) => isManifest(file, () => files.tryRead(file.path)),
  isXml: true,
  comment: XML_COMMENT,
  nameAt,
  check,
  hover,
  complete,
  definition,
  outline,
  snippets: () => ['manifest'],
};
