import type { ClassifiedFile } from '../metadata/classify';
import { readField, valueLabels, valueNames, type FieldFacts } from '../metadata/fields';
import { DEFINING_ELEMENTS } from '../metadata/objectKinds';
import { partsOfType } from '../metadata/parts';
import { childElementName, type MetadataType } from '../metadata/registry';
import type { XmlElement } from '../xml/element';

export interface LabelFacts {
  name: string;
  value?: string;
}

/** An object's settings. One that its file leaves out is undefined. */
export interface ObjectFacts {
  /** False for a file that only carries children. */
  isDefining: boolean;
  enableHistory?: boolean;
  enableFeeds?: boolean;
  /** The type of the name field. */
  nameType?: string;
}

/** What a file defines, from its own text alone. It is kept, where the text and the tree are not. */
export interface Definitions {
  fields: FieldFacts[];
  labels: LabelFacts[];
  /** Of a global or standard value set. */
  values?: string[];
  valueLabels?: string[];
  object?: ObjectFacts;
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

export function readObject(root: XmlElement): ObjectFacts {
  const flag = (name: string): boolean | undefined => {
    const written = root.childText(name);
    return written ? /^(true|1)$/i.test(written) : undefined;
  };
  return {
    isDefining: DEFINING_ELEMENTS.some((name) => root.child(name)),
    enableHistory: flag('enableHistory'),
    enableFeeds: flag('enableFeeds'),
    nameType: root.child('nameField')?.childText('type'),
  };
}

export function readDefinitions(file: ClassifiedFile, root: XmlElement | undefined): Definitions {
  const labels = partsOfType(file, root, 'CustomLabel').filter(({ name }) => name !== '');
  const values = root?.childrenNamed(root.name === 'StandardValueSet' ? 'standardValue' : 'customValue');
  return {
    fields: partsOfType(file, root, 'CustomField').map(readField),
    labels: labels.map(({ name, element }) => ({ name, value: element.childText('value') })),
    values: valueNames(values),
    valueLabels: valueLabels(values),
    object: root?.name === 'CustomObject' ? readObject(root) : undefined,
    contents: { children: childrenOf(file.type, root), isEmpty: root !== undefined && !root.hasChildren },
  };
}
