import { remember } from '../../base/collections';
import type { Document } from '../document';
import { masterOf, type NoMaster } from './masters';
import { isPageText, Page } from './page';

/** Masters may have masters, and a slip may make that a circle. */
const MOST_MASTERS = 5;

const pages = new WeakMap<Document, Page | undefined>();
const adopted = new WeakMap<Document, Document | undefined>();

/** For a page with no file of its own. */
export function adoptMaster(child: Document, master: Document | undefined): void {
  adopted.set(child, master);
}

function masterDocumentOf(document: Document): Document | NoMaster {
  if (adopted.has(document)) return adopted.get(document) ?? 'untold';
  const { environment, path } = document;
  const master = masterOf(environment.files, path);
  if (typeof master === 'string') return master;
  const found = environment.tryDocument(master.path);
  return found && isPageText(found.text) ? found : 'elsewhere';
}

function read(document: Document, depth: number): Page | undefined {
  const { root } = document.source.xml;
  if (!root) return undefined;
  const master = depth < MOST_MASTERS ? masterDocumentOf(document) : 'none';
  const masterPage = typeof master === 'object' ? (read(master, depth + 1) ?? 'elsewhere') : master;
  return new Page(document.path, document.text, root, document.objects, masterPage);
}

export function pageOf(document: Document): Page | undefined {
  return remember(pages, document, () => read(document, 0));
}
