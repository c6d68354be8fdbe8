// An object file may have megabytes of fields and record types, and a keystroke changes one of them.
import { slice } from '../../../base/span';
import { detached } from '../../../base/strings';
import type { ClassifiedFile } from '../../../metadata/classify';
import { SourceFile } from '../../../workspace/sourceFile';
import type { XmlElement } from '../../../xml/element';
import { Document } from '../../document';
import type { Environment } from '../../environment';

const SHORTEST_FILE = 100_000;
/** A shorter part is checked sooner than it is looked up. */
const SHORTEST_PART = 600;

/** Whether a document has nothing to report. */
type Judge = (document: Document) => boolean;

/** A function of its own, so that the closure holds the part's text and not the file's. */
function judgeLater(environment: Environment, file: ClassifiedFile, part: string, judge: Judge): () => boolean {
  return () =>
    judge(new Document(environment, file, new SourceFile(`<CustomObject>${part}</CustomObject>`), undefined));
}

/**
 * The rows of the parts of a large open object file that are sound by themselves. Each verdict is a query, and lasts
 * for as long as the part's text does. What a part's check needs of the rest of its file, it reads through facts.
 */
export function soundPartsOf(document: Document, root: XmlElement, judge: Judge): Set<number> | undefined {
  const { environment, file, path, text, project } = document;
  if (root.name !== 'CustomObject') return undefined;
  const isWorthIt = document.isOpen && text.length >= SHORTEST_FILE;
  const round = environment.soundParts.startRound(path, isWorthIt && project);
  if (!round) return undefined;
  const isSound = ({ span }: XmlElement): boolean => {
    if (span.end - span.start < SHORTEST_PART) return false;
    const known = round.known(slice(text, span));
    if (known !== undefined) return known;
    const part = detached(slice(text, span));
    return round.get(part, judgeLater(environment, file, part, judge));
  };
  const rows = new Set(root.children.filter(isSound).map(({ row }) => row));
  round.finish();
  return rows;
}
