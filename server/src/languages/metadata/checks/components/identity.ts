// Whether a file holds what its name says.
import { finding, replaceWith, withSeverity, type Finding } from '../../../../base/finding';
import { nearMiss } from '../../../../base/nearMiss';
import { fileName } from '../../../../base/paths';
import { percentDecoded } from '../../../../base/strings';
import { withoutBuildTokens } from '../../../../metadata/apiName';
import type { ClassifiedFile } from '../../../../metadata/classify';
import { findType } from '../../../../metadata/registry';
import type { XmlElement } from '../../../../xml/element';
import { isBlank, textIs } from '../../../../xml/rows';
import { renaming } from '../../../elementFixes';
import type { Inspection } from './inspection';

/** A root of another type than the file's. Nothing else in such a file can be judged. */
export function wrongRoot({ type, path }: ClassifiedFile, root: XmlElement): Finding | undefined {
  if (!type || type.name === root.name) return undefined;
  // Folders, settings and the parts of a permission set have roots that the registry does not tell.
  if (type.folderContentType || type.name === 'Settings' || type.isAddressable === false) return undefined;
  const named = findType(root.name);
  if (named && named.name !== type.name && named.suffix === type.suffix) return undefined;
  if (!named && !type.parent && nearMiss(root.name, [type.name]) === undefined) return undefined;
  const message = `By its name, ${fileName(path)} holds a <${type.name}>, but its root is <${root.name}>. Rename the element or the file.`;
  const found = finding('source/wrong-root', root.nameSpan, message, renaming(root, type.name));
  // The CLI looks for a child's root by name when it puts the parent together.
  return type.parent ? found : withSeverity('warning', found);
}

export function checkFullName(inspection: Inspection): void {
  const { tree, project, document } = inspection;
  const { name, type, component } = document.file;
  const row = tree.childRow(0, 'fullName');
  if (!type || isBlank(tree, row) || textIs(tree, row, name) || type.isAddressable === false) return;
  const { value, span: at } = tree.textOf(row);
  const keyOf = (text: string): string => project.key(withoutBuildTokens(percentDecoded(text)).normalize());
  if (keyOf(value) === keyOf(name)) return;
  if (!type.parent && keyOf(value) === keyOf(component?.name.replace(/\/$/, '') ?? name)) return;
  const message = `<fullName> is ${value}, but the file is named ${name}. Make them the same.`;
  inspection.reportOrWarn(!type.parent, 'source/name-mismatch', at, message, replaceWith(at, name));
}
