import type { Finding } from '../../../base/finding';
import type { TypedTree } from '../../../metadata/schema/typedTree';
import type { Document } from '../../document';
import { checkNames } from '../names/check';
import { typedTreeOf } from '../typed';
import { wrongRoot } from './components/identity';
import { checkComponents } from './components/index';
import { checkSchema } from './schema/index';

export type MetadataCheck = (document: Document, typed: TypedTree) => Finding[];

const CHECKS: MetadataCheck[] = [checkSchema, checkComponents, checkNames];

/** For a well-formed file. One whose type the schema lacks gets no findings. */
export function checkContent(document: Document): Finding[] {
  const typed = typedTreeOf(document);
  if (!typed) return [];
  const misfit = wrongRoot(document.file, typed.root);
  return misfit ? [misfit] : CHECKS.flatMap((check) => check(document, typed));
}
