import type { Finding } from '../../../base/finding';
import { isInReferencedPackages } from '../../../metadata/classify';
import { TypedTree, typeOfRoot } from '../../../metadata/schema/typedTree';
import type { Document } from '../../document';
import { absentNamesIn } from '../names/absent';
import { checkNames } from '../names/check';
import { checkObjectOfFile } from '../names/fileObject';
import { typedTreeFor, typedTreeOf } from '../typed';
import { wrongRoot } from './components/identity';
import { checkComponents } from './components/index';
import { checkSchema } from './schema/index';
import { soundPartsOf } from './soundParts';

export type MetadataCheck = (document: Document, typed: TypedTree) => Finding[];

const CHECKS: MetadataCheck[] = [checkSchema, checkComponents, checkNames, checkObjectOfFile];

function checkTree(document: Document, typed: TypedTree): Finding[] {
  return CHECKS.flatMap((check) => check(document, typed));
}

/** An absent name counts even where it is not reported, since it tells how whole the project is. */
function isSound(part: Document): boolean {
  const typed = typedTreeOf(part);
  if (!typed || checkSchema(part, typed).length > 0 || checkComponents(part, typed).length > 0) return false;
  return absentNamesIn(part, typed).length === 0;
}

/** For a well-formed file. One whose type the schema lacks gets no findings. */
export function checkContent(document: Document): Finding[] {
  const { file, source } = document;
  const { root } = source.xml;
  const type = root && typeOfRoot(file.type, root);
  if (!type || isInReferencedPackages(document.path)) return [];
  const misfit = wrongRoot(file, root);
  if (misfit) return [misfit];
  const soundParts = soundPartsOf(document, root, isSound);
  return checkTree(document, soundParts ? new TypedTree(root, type, soundParts) : typedTreeFor(source, root, type));
}
