import { memberName } from '../../languages/manifest/generate';
import type { ClassifiedFile, ComponentName } from '../../metadata/classify';
import { childElementName, findType, isDotted, type MetadataType } from '../../metadata/registry';
import type { XmlElement } from '../../xml/element';

/** What one version of one file gives to a component. */
export interface Piece extends ComponentName {
  /** Equal for two versions that mean the same. It has none where any change to the file counts. */
  content?: string;
  element?: XmlElement;
}

function standard(type: MetadataType): MetadataType {
  return findType(type.name) ?? type;
}

function listedChildren({ type, component }: ClassifiedFile): MetadataType[] {
  if (!type || type.name !== component?.type.name) return [];
  return standard(type).childTypes.filter((child) => isDotted(child) || child.name === 'CustomLabel');
}

/** Whether the file may hold components that a manifest names one by one. */
export function holdsChildren(file: ClassifiedFile): boolean {
  return listedChildren(file).length > 0;
}

/** Without comments, indentation, line ends or the way that text is escaped. */
function contentOf(element: XmlElement): string {
  const inner = element.hasChildren ? element.children.map(contentOf).join('') : JSON.stringify(element.text.value);
  return `<${element.name}>${inner}</>`;
}

/** `root` is needed only for a file that holds children. Its own piece is what stands outside them, if anything does. */
export function piecesOf(file: ClassifiedFile, root: XmlElement | undefined): Piece[] {
  if (!file.component) return [];
  const own: Piece = { type: standard(file.component.type), name: memberName(file.component, file.path) };
  if (!holdsChildren(file)) return [own];
  const typesByElement = new Map(listedChildren(file).map((child) => [childElementName(child), child]));
  const prefix = own.type.name === 'CustomLabels' ? '' : `${own.name}.`;
  const pieces: Piece[] = [];
  let rest = '';
  for (const element of root?.children ?? []) {
    const type = typesByElement.get(element.name);
    const name = type && element.childText(type.uniqueIdElement ?? 'fullName');
    if (type && name) pieces.push({ type, name: prefix + name, content: contentOf(element), element });
    else rest += contentOf(element);
  }
  if (rest !== '' && own.type.name === 'CustomObject') pieces.push({ ...own, content: rest });
  return pieces;
}
