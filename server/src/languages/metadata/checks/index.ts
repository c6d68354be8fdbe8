import type { Finding } from '../../../base/finding';
import type { TypedTree } from '../../../metadata/schema/typedTree';
import type { Document } from '../../document';
import { checkNames } from '../names/check';
import { checkComponents } from './components/index';
import { checkSchema } from './schema/index';

export type MetadataCheck = (document: Document, typed: TypedTree) => Finding[];

/** What runs on each well-formed file whose type the schema knows. */
export const METADATA_CHECKS: MetadataCheck[] = [checkSchema, checkComponents, checkNames];
