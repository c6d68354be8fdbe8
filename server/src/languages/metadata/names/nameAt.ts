import { remember } from '../../../base/collections';
import { touches } from '../../../base/span';
import { findType } from '../../../metadata/registry';
import type { TypedTree } from '../../../metadata/schema/typedTree';
import type { XmlElement } from '../../../xml/element';
import { dottedNameAt } from '../../code/dottedName';
import type { Document } from '../../document';
import type { Named, Target } from '../../language';
import { typedTreeOf } from '../typed';
import type { Name } from './name';
import { NameReader } from './reader';
import { nameSiteAt, type NameSite } from './sites';

export interface NameInFile {
  reader: NameReader;
  site: NameSite;
  name: Name;
}

const readers = new WeakMap<Document, NameReader>();

/** A name that the table of references finds, also one that is still empty. */
export function nameInFileAt(document: Document, offset: number): NameInFile | undefined {
  const typed = typedTreeOf(document);
  const element = typed?.root.elementAt(offset);
  const site = typed && element && touches(element.content, offset) && nameSiteAt(typed, element);
  if (!site) return undefined;
  const reader = remember(readers, document, () => new NameReader(document, typed));
  const names = reader.namesIn(site);
  const name = site.value === '' ? names.at(0) : names.find((candidate) => touches(site.spanOf(candidate), offset));
  return name && { reader, site, name };
}

/** `holder` is the element whose `fullName` it is. */
function declaredBy({ file }: Document, typed: TypedTree, holder: XmlElement, name: string): Target | undefined {
  const type = typed.typeOf(holder);
  if (!type?.lineage.includes('CustomValue') && type?.name !== 'PicklistValue') {
    if (type?.name === 'CustomLabel') return { type: type.name, name };
    return findType(type?.name ?? '')?.parent && { type: type?.name ?? '', object: file.object, name };
  }
  if (typed.rootType.name.endsWith('ValueSet')) {
    return { type: 'PicklistValue', object: `${typed.rootType.name}:${file.name}`, name };
  }
  let field = holder.parent;
  while (field && typed.typeOf(field)?.name !== 'CustomField') field = field.parent;
  const fieldName = field?.parent ? field.childText('fullName') : file.name;
  return field && { type: 'PicklistValue', object: `${file.object}.${fieldName}`, name };
}

/** A component's `fullName`; and for one that has none, the name of its file's root element. */
function declarationAt(document: Document, offset: number): Named | undefined {
  const typed = typedTreeOf(document);
  const element = typed?.root.elementAt(offset);
  if (!typed || !element) return undefined;
  const { component, name, object } = document.file;
  if (!element.parent) {
    if (!component || !touches(element.nameSpan, offset)) return undefined;
    const { type } = component;
    const target = type.parent ? { type: type.name, object, name } : { type: type.name, name: component.name };
    return { target, span: element.nameSpan, isDeclaration: true };
  }
  const { value, span } = element.text;
  const isName = element.name === 'fullName' && touches(span, offset);
  const target = isName ? declaredBy(document, typed, element.parent, value) : undefined;
  return target && { target, span, isDeclaration: true };
}

/** The schema no longer has the `<picklist>` of API 37 and earlier, so the table of references cannot reach into it. */
function oldControllingFieldAt({ xml, file }: Document, offset: number): Named | undefined {
  const element = xml?.root?.elementAt(offset);
  if (element?.name !== 'controllingField' || element.parent?.name !== 'picklist') return undefined;
  const { value, span } = element.text;
  return { target: { type: 'CustomField', object: file.object, name: value }, span };
}

export function nameInMetadataAt(document: Document, offset: number): Named | undefined {
  const found = nameInFileAt(document, offset);
  if (!found)
    return declarationAt(document, offset) ?? oldControllingFieldAt(document, offset) ?? dottedNameAt(document, offset);
  const { type, object, name } = found.name;
  const isUnplaced = type.startsWith('Picklist') && object === undefined;
  return isUnplaced ? undefined : { target: { type, object, name }, span: found.site.spanOf(found.name) };
}
