import type { ClassifiedFile } from '../metadata/classify';
import { readField, valueLabels, valueNames, type FieldFacts } from '../metadata/fields';
import { partsOfType } from '../metadata/parts';
import { childElementName, type MetadataType } from '../metadata/registry';
import type { XmlElement } from '../xml/element';

export interface LabelFacts {
  name: string;
  value?: string;
}

/** What a file defines, from its own text alone. It is kept, where the text and the tree are not. */
export interface Definitions {
  fields: FieldFacts[];
  labels: LabelFacts[];
  /** Of a global or standard value set. */
  values?: string[];
  valueLabels?: string[];
  contents: Contents;
}

/** The components inside a parent's file. */
export interface Contents {
  /** Their names without the parent's, by type. */
  children: Record<string, string[]>;
  isEmpty: boolean;
}

function childrenOf(type: MetadataType | undefined, root: XmlElement | undefined): Record<string, string[]> {
  const children: Record<string, string[]> = {};
  for (const child of type?.childTypes ?? []) {
    if (child.isAddressable === false) continue;
    const elements = root?.childrenNamed(childElementName(child)) ?? [];
    const names = elements.flatMap((element) => element.childText(child.uniqueIdElement ?? 'fullName') ?? []);
    if (names.length > 0) children[child.name] = names;
  }
  return children;
}

export function readDefinitions(file: ClassifiedFile, root: XmlElement | undefined): Definitions {
  const labels = partsOfType(file, root, 'CustomLabel').filter(({ name }) => name !== '');
  const values = root?.childrenNamed(root.name === 'StandardValueSet' ? 'standardValue' : 'customValue');
  return {
    fields: partsOfType(file, root, 'CustomField').map(readField),
    labels: labels.map(({ name, element }) => ({ name, value: element.childText('value') })),
    values: valueNames(values),
    valueLabels: valueLabels(values),
    contents: { children: childrenOf(file.type, root), isEmpty: root !== undefined && !root.hasChildren },
  };
}
