// Whether a file holds what its name says.
import { replaceWith, type Fix } from '../../../../base/finding';
import { nearMiss } from '../../../../base/nearMiss';
import { fileName } from '../../../../base/paths';
import { span } from '../../../../base/span';
import { percentDecoded } from '../../../../base/strings';
import { withoutBuildTokens } from '../../../../metadata/apiName';
import { findType } from '../../../../metadata/registry';
import type { XmlElement } from '../../../../xml/element';
import { isBlank, textIs } from '../../../../xml/rows';
import type { Inspection } from './inspection';

function renaming(element: XmlElement, name: string): Fix {
  const spans = [element.nameSpan];
  if (element.content.end < element.span.end) {
    const start = element.content.end + '</'.length;
    spans.push(span(start, start + element.qualifiedName.length));
  }
  return { title: `Rename to <${name}>`, edits: spans.map((at) => ({ span: at, text: element.prefix + name })) };
}

/** False if the root is of another type than the file, so that nothing else in it can be judged. */
export function checkRoot(inspection: Inspection): boolean {
  const { type, path } = inspection.document.file;
  const { root } = inspection.typed;
  if (!type || type.name === root.name) return true;
  // Folders, settings and the parts of a permission set have roots that the registry does not tell.
  if (type.folderContentType || type.name === 'Settings' || type.isAddressable === false) return true;
  const named = findType(root.name);
  if (named && named.name !== type.name && named.suffix === type.suffix) return true;
  if (!named && !type.parent && nearMiss(root.name, [type.name]) === undefined) return true;
  const message = `By its name, ${fileName(path)} holds a <${type.name}>, but its root is <${root.name}>. Rename the element or the file.`;
  // The CLI looks for a child's root by name when it puts the parent together.
  inspection.reportOrWarn(!type.parent, 'source/wrong-root', root.nameSpan, message, renaming(root, type.name));
  return false;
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
