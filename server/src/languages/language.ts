import type { Finding } from '../base/finding';
import type { Span } from '../base/span';
import type { FormulaSite } from '../formula/site';
import type { Call, Node } from '../formula/syntax/tree';
import type { ClassifiedFile } from '../metadata/classify';
import type { Document } from './document';
import type { Environment } from './environment';
import type { SnippetContext } from './snippets';
import type { Suggestion } from './suggestion';

export interface FileSpan {
  path: string;
  span: Span;
}

export interface Hover {
  markdown: string;
  span: Span;
}

export interface OutlineEntry {
  name: string;
  detail?: string;
  span: Span;
  nameSpan: Span;
  /** It stands for several elements of one name, which are its children. */
  isList?: boolean;
  children: OutlineEntry[];
}

/** A component that a name stands for. A child's `name` is without its `object`. */
export interface Target {
  type: string;
  object?: string;
  name: string;
}

/** A component that is named at some place of a file. */
export interface Named {
  target: Target;
  /** Of the name itself, without an object before it. */
  span: Span;
  isDeclaration?: boolean;
}

/** One kind of file. The features are written against this, and know no language by name. */
export interface Language {
  id: string;
  /** Asked in the order of `LANGUAGES`. It reads the text only where the path does not tell. */
  matches(file: ClassifiedFile, environment: Environment): boolean;
  isXml?: boolean;
  /** A name that `nameAt` cannot place is still read by a program. */
  isCode?: boolean;
  /** What stands before and after the text of a comment. */
  comment?: [opener: string, closer: string];

  formulas?(document: Document): FormulaSite[];
  /** Outside formulas. Find References, rename and go to definition all ask this. */
  nameAt?(document: Document, offset: number): Named | undefined;

  /** Absent for files that only get help with editing. */
  check?(document: Document): Finding[];
  /** The files that are checked along with this one when only it is named. */
  companions?(document: Document): string[];

  /** The texts that this argument of a call in one of its formulas may be, where they are a known list. */
  argumentTexts?(document: Document, call: Call, argument: Node): readonly string[];

  // These are asked only outside formulas.
  hover?(document: Document, offset: number): Hover | undefined;
  complete?(document: Document, offset: number): Suggestion[] | undefined;
  definition?(document: Document, offset: number): FileSpan | undefined;
  /** Each place that names a file, with that file's path. */
  links?(document: Document): FileSpan[];
  /** By default, the formulas. */
  outline?(document: Document): OutlineEntry[];
  snippets?(document: Document): SnippetContext[];
}

export const XML_COMMENT: Language['comment'] = ['<!--', '-->'];
