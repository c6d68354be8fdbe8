import type { SchemaType } from '../../metadata/schema/schema';
import { TypedTree, typeOfRoot } from '../../metadata/schema/typedTree';
import type { SourceFile } from '../../workspace/sourceFile';
import type { XmlElement } from '../../xml/element';
import type { Document } from '../document';

export function typedTreeFor(source: SourceFile, root: XmlElement, type: SchemaType): TypedTree {
  if (source.typed?.rootType !== type) source.typed = new TypedTree(root, type);
  return source.typed;
}

/** Undefined for a file with no root, or of a type that the schema lacks. A half-typed file has one too. */
export function typedTreeOf({ file, source }: Pick<Document, 'file' | 'source'>): TypedTree | undefined {
  const { root } = source.xml;
  const type = root && typeOfRoot(file.type, root);
  return type && typedTreeFor(source, root, type);
}
