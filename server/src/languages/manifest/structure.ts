import { repeats } from '../../base/collections';
import { finding, replaceWith, suggesting, withSeverity, type Finding, type Fix } from '../../base/finding';
import { nearMiss } from '../../base/nearMiss';
import { span, type Span } from '../../base/span';
import { sameName, shortened } from '../../base/words';
import { METADATA_NAMESPACE } from '../../metadata/metadataXml';
import { suggestType } from '../../metadata/registry';
import type { XmlElement } from '../../xml/element';
import { hasEndTag, removal, renaming } from '../elementFixes';
import { isHistoricalTrend } from './builtIn';
import { insertLines, sortAndMerge } from './edit';
import { listedMembers, typeBlocks, type TypeBlock } from './read';

const PACKAGE_CHILDREN =
  'types version fullName description apiAccessLevel namespacePrefix objectPermissions packageType postInstallClass setupWeblink uninstallClass'.split(
    ' ',
  );

const BLOCK_CHILDREN = ['members', 'name'];

const COMMENT_OR_INSTRUCTION = /<!--.*?-->|<\?.*?\?>/gs;
const API_VERSION = /^[1-9]\d{0,2}(\.0)?$/;
/** What CumulusCI or Ant replaces before a deploy. */
const BUILD_TOKEN = /^%%%|^\$\{/;
const KIND_OF_SETTINGS = /.Settings$/;

function structureError(at: Span, message: string, ...fixes: Fix[]): Finding {
  return finding('manifest/structure', at, message, ...fixes);
}

function structureWarning(at: Span, message: string, ...fixes: Fix[]): Finding {
  return withSeverity('warning', structureError(at, message, ...fixes));
}

function strayChildren(parent: XmlElement, allowed: string[]): Finding[] {
  return parent.children.flatMap((child) => {
    if (allowed.includes(child.name)) return [];
    const meant = nearMiss(child.name, allowed, 2);
    const message = `<${shortened(child.name, 60)}> does not belong in <${parent.name}>.`;
    if (!meant) return structureError(child.nameSpan, message);
    return structureError(child.nameSpan, `${message} Did you mean <${meant}>?`, renaming(child, meant));
  });
}

function strayText(text: string, parent: XmlElement): Finding[] {
  const starts = [parent.content.start, ...parent.children.map((child) => child.span.end)];
  return starts.flatMap((start, index) => {
    const gap = text
      .slice(start, parent.children.at(index)?.span.start ?? parent.content.end)
      .replace(COMMENT_OR_INSTRUCTION, (comment) => ' '.repeat(comment.length));
    const stray = /\S+/.exec(gap);
    if (!stray) return [];
    const strayStart = start + stray.index;
    const at = span(strayStart, strayStart + stray[0].length);
    return structureWarning(at, 'This text stands outside any <members> or <name>.');
  });
}

function checkNamespace(root: XmlElement): Finding[] {
  const attribute = root.prefix ? `xmlns:${root.prefix.slice(0, -1)}` : 'xmlns';
  const namespace = root.attribute(attribute);
  if (namespace?.value === METADATA_NAMESPACE) return [];
  if (namespace) {
    const fix = replaceWith(namespace.span, METADATA_NAMESPACE);
    return [finding('manifest/namespace', namespace.span, `The namespace must be ${METADATA_NAMESPACE}.`, fix)];
  }
  const declaration = `${attribute}="${METADATA_NAMESPACE}"`;
  const fix = replaceWith(span(root.nameSpan.end), ` ${declaration}`, 'Add the namespace');
  const found = finding('manifest/namespace', root.nameSpan, `<Package> lacks ${declaration}.`, fix);
  return [withSeverity('warning', found)];
}

function missingVersion(text: string, root: XmlElement, apiVersion: string): Finding {
  const found = finding('manifest/version', root.nameSpan, 'The manifest has no <version>.');
  if (hasEndTag(root)) {
    const line = `    <${root.prefix}version>${apiVersion}</${root.prefix}version>`;
    found.fixes.push({ title: `Add version ${apiVersion}`, edits: [insertLines(text, root, undefined, [line])] });
  }
  return found;
}

function checkVersionValue(version: XmlElement, apiVersion: string): Finding[] {
  const { value, span: at } = version.text;
  if (API_VERSION.test(value) || BUILD_TOKEN.test(value)) return [];
  const message = `"${shortened(value, 30)}" is not an API version. Write one like ${apiVersion}.`;
  const found = finding('manifest/version', value ? at : version.nameSpan, message);
  const major = /\d\d/.exec(value)?.[0];
  const meant = major ? `${major}.0` : apiVersion;
  if (hasEndTag(version)) found.fixes.push(replaceWith(at, meant));
  return [found];
}

function checkVersion(text: string, root: XmlElement, isRequired: boolean, apiVersion: string): Finding[] {
  const [first, ...more] = root.childrenNamed('version') as [XmlElement?, ...XmlElement[]];
  if (!first && isRequired) return [missingVersion(text, root, apiVersion)];
  if (!first) return [];
  const extras = more.map((extra) =>
    structureError(extra.nameSpan, 'A manifest has one <version>.', removal(text, extra, 'Remove it')),
  );
  return [...extras, ...checkVersionValue(first, apiVersion)];
}

function checkTypeName({ name, type }: TypeBlock): Finding[] {
  if (!name || name.value === '' || type?.name === name.value) return [];
  const unknownType = (message: string, meant?: string): Finding =>
    suggesting('manifest/unknown-type', name.span, message, meant);
  if (type) {
    const found = unknownType(`${name.value} differs from the type's name in letter case.`, type.name);
    return [withSeverity('warning', found)];
  }
  // Each kind of settings has a type of its own in the API, but a manifest lists them all under Settings.
  if (KIND_OF_SETTINGS.test(name.value)) {
    const member = name.value.slice(0, -'Settings'.length);
    const found = unknownType(`List this as the member ${member} of the type Settings.`);
    return [withSeverity('warning', found)];
  }
  const suggestion = suggestType(name.value);
  const shown = shortened(name.value, 60);
  if (suggestion) return [unknownType(`Unknown metadata type ${shown}.`, suggestion)];
  const message = `Metasmith does not know the type ${shown}, so its members are not checked. It may be newer than the registry.`;
  return [withSeverity('info', unknownType(message))];
}

function checkBlock(text: string, block: TypeBlock): Finding[] {
  const { element, name, members } = block;
  const leaves = element.children.filter((child) => BLOCK_CHILDREN.includes(child.name));
  const strays = [...strayChildren(element, BLOCK_CHILDREN), ...leaves.flatMap((leaf) => strayChildren(leaf, []))];
  if (strays.length > 0) return strays;
  const findings = [...strayText(text, element), ...checkTypeName(block)];
  if (!name?.value)
    findings.push(structureError(element.nameSpan, '<types> needs a <name> that gives the metadata type.'));
  for (const extra of element.childrenNamed('name').slice(1)) {
    findings.push(structureError(extra.nameSpan, '<types> has one <name>. Give each type a <types> of its own.'));
  }
  if (members.length === 0 && name?.value) {
    const fix = removal(text, element, 'Remove the type');
    findings.push(structureWarning(element.nameSpan, `${shortened(name.value, 60)} has no <members>.`, fix));
  }
  for (const empty of members.filter(({ value }) => value === '')) {
    const fix = removal(text, empty.element, 'Remove it');
    findings.push(structureWarning(empty.element.span, 'This member is empty.', fix));
  }
  return findings;
}

function mergeFix(text: string): Fix[] {
  try {
    return [{ title: 'Sort and merge', edits: [sortAndMerge(text)] }];
  } catch {
    return [];
  }
}

function repeatedTypes(text: string, root: XmlElement): Finding[] {
  const names = typeBlocks(root)
    .flatMap(({ name }) => name ?? [])
    .filter(({ value }) => value !== '');
  const repeated = repeats(names, ({ value }) => value);
  if (repeated.length === 0) return [];
  const merge = mergeFix(text);
  return repeated.map((name) =>
    finding('manifest/duplicate', name.span, `${name.value} has another <types> above.`, ...merge),
  );
}

function repeatedMembers(text: string, root: XmlElement): Finding[] {
  const repeated = repeats(listedMembers(root), ({ type, value }) => `${type.name} ${value.toLowerCase()}`);
  return repeated
    .filter(({ value }) => !isHistoricalTrend(value))
    .map((member) => {
      const fix = removal(text, member.element, 'Remove the duplicate');
      return finding('manifest/duplicate', member.span, `${member.value} is listed twice.`, fix);
    });
}

/** The faults that show in the manifest alone. */
export function checkStructure(text: string, root: XmlElement, needsVersion: boolean, apiVersion: string): Finding[] {
  if (root.name !== 'Package') {
    const found = structureError(root.nameSpan, 'The root element must be <Package>.');
    if (sameName(root.name, 'Package')) found.fixes.push(renaming(root, 'Package'));
    return [found];
  }
  const strays = strayChildren(root, PACKAGE_CHILDREN);
  // A misspelt or misplaced <version> is one fault, not two.
  const hasStrayVersion = root
    .descendants()
    .some(
      ({ name, parent }) => nearMiss(name, ['version'], 2) !== undefined || (name === 'version' && parent !== root),
    );
  return [
    ...checkNamespace(root),
    ...strays,
    ...strayText(text, root),
    ...checkVersion(text, root, needsVersion && !hasStrayVersion, apiVersion),
    ...typeBlocks(root).flatMap((block) => checkBlock(text, block)),
    ...repeatedTypes(text, root),
    ...repeatedMembers(text, root),
  ];
}
