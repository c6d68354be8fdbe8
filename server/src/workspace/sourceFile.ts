import { LineIndex } from '../base/lines';
import type { TypedTree } from '../metadata/schema/typedTree';
import { readXml, type XmlDocument } from '../xml/reader';

/** One version of one file's text, and what follows from that text alone. */
export class SourceFile {
  /** Kept here by whoever knows the file's type, so that it lasts as long as the text. */
  typed: TypedTree | undefined;
  private lineIndex: LineIndex | undefined;
  private tree: XmlDocument | undefined;

  /** `version` is the editor's, for a file that is open. */
  constructor(
    readonly text: string,
    readonly version?: number,
  ) {}

  get lines(): LineIndex {
    this.lineIndex ??= new LineIndex(this.text);
    return this.lineIndex;
  }

  get xml(): XmlDocument {
    this.tree ??= readXml(this.text);
    return this.tree;
  }
}
