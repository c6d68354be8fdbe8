import { TypedTree, typeOfRoot } from '../../metadata/schema/typedTree';
import type { Document } from '../document';

/** Undefined for a file with no root, or of a type that the schema lacks. A half-typed file has one too. */
export function typedTreeOf({ file, source }: Pick<Document, 'file' | 'source'>): TypedTree | undefined {
  const { root } = source.xml;
  const type = root && typeOfRoot(file.type, root);
  if (!type) return undefined;
  if (source.typed?.rootType !== type) source.typed = new TypedTree(root, type);
  return source.typed;
}
