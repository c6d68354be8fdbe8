// The Skuid CLI keeps Name.json beside each Name.xml. Its masterPageUniqueId names the page whose models a child may use.
import { dirname, join } from 'node:path';
import { remember } from '../../base/collections';
import { jsonString, property, readJson } from '../../base/json';
import type { Files } from '../../workspace/files';
import { queryBy } from '../../workspace/queries';

interface Description {
  uniqueId?: string;
  masterId?: string;
}

const XML = /\.xml$/;

function descriptionOf(files: Files, pagePath: string): Description {
  const path = pagePath.replace(XML, '') + '.json';
  const { root } = readJson((files.isFile(path) && files.tryRead(path)) || '{}', 'file/settings');
  const text = (name: string): string | undefined => jsonString(property(root, name))?.value || undefined;
  return { uniqueId: text('uniqueId'), masterId: text('masterPageUniqueId') };
}

/** For a folder: each page's unique id, and its path. */
const pageLists = new WeakMap<Files, (folder: string) => [id: string, path: string][]>();

function pagesIn(files: Files, folder: string): [id: string, path: string][] {
  const list = (place: string): [string, string][] =>
    files
      .listing(place)
      .files.filter((name) => XML.test(name))
      .map((name) => [descriptionOf(files, join(place, name)).uniqueId ?? name.replace(XML, ''), join(place, name)]);
  return remember(pageLists, files, () => queryBy(list))(folder);
}

/** Why a page has no master at hand: it has none, its master is not beside it, or nothing says whether it has one. */
export type NoMaster = 'none' | 'elsewhere' | 'untold';

export function masterOf(files: Files, pagePath: string): { path: string } | NoMaster {
  const { uniqueId, masterId } = descriptionOf(files, pagePath);
  if (masterId === undefined) return uniqueId === undefined ? 'untold' : 'none';
  const path = pagesIn(files, dirname(pagePath)).find(([id]) => id === masterId)?.[1];
  return path === undefined ? 'elsewhere' : { path };
}
