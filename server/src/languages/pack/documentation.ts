// A pack's Markdown and screenshots are for its readers, and can be nearly all of its size.
import { posix } from 'node:path';
import { percentDecoded } from '../../base/strings';
import { withoutComments } from './scripts';

const MARKDOWN = /\.(md|markdown|mdown|mkd|mdx)$/i;
const IMAGE = /\.(png|jpe?g|gif|svg|webp|avif|bmp|ico|tiff?)$/i;
const NO_TEXT = /\.(png|jpe?g|gif|webp|avif|bmp|ico|tiff?|woff2?|[ot]tf|eot|mp[34]|pdf|zip|map)$/i;
const STYLE_COMMENT = /\/\*.*?\*\//gs;
const ESCAPED_RUN = /(%[\da-f]{2})+/gi;
/** What stands before a link's target: in `](…)`, `<…>`, `src="…"` or `[label]: …`. */
const LINK_START = /(\(|<|["'=]|\]:)\s*(\.\/)?$/;
const REPOSITORY_URL = /\/(raw|blob|raw\.githubusercontent\.com)\/\S*\/$/;
const FOLDER_BEFORE = /([\w-][\w.-]*)\/$/;
const LOOK_BACK = 300;

const comparable = (text: string): string => text.replace(ESCAPED_RUN, percentDecoded).normalize().toLowerCase();

/** The text just before each place where the name stands. */
function* leadsOf(text: string, name: string): Generator<string> {
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (!/\w/.test(text.charAt(at + name.length))) yield text.slice(Math.max(0, at - LOOK_BACK), at);
  }
}

function linksTo(markdown: string, text: string, image: string): boolean {
  const relative = posix.relative(posix.dirname(`/${markdown}`), `/${image}`);
  const follows = (name: string, lead: RegExp): boolean =>
    [...leadsOf(text, comparable(name))].some((before) => lead.test(before));
  return follows(relative, LINK_START) || follows(`/${image}`, LINK_START) || follows(image, REPOSITORY_URL);
}

/** By its name, unless another folder stands before that; or by a name that is put together at run time. */
function mayLoad(code: string, entry: string): boolean {
  const { base, dir, ext } = posix.parse(comparable(entry));
  const folder = posix.basename(dir);
  for (const before of leadsOf(code, base)) {
    const written = FOLDER_BEFORE.exec(before)?.[1];
    if (!/[\w-]$/.test(before) && (!written || !folder || folder.endsWith(written))) return true;
  }
  const isOpenEnded = (text: string): boolean => ['"', "'", '`', '${', '{{'].some((end) => code.includes(text + end));
  if (folder && isOpenEnded(`${folder}/`)) return true;
  const addsExtension = ['"', "'", '`', '}'].some((start) => code.includes(start + ext));
  return addsExtension && code.includes(folder);
}

function codeOf(entry: string, text: string): string {
  if (entry.endsWith('.js')) return withoutComments(text);
  return entry.endsWith('.css') ? text.replace(STYLE_COMMENT, '') : text;
}

/**
 * Of `entries`, the Markdown files and the images that only Markdown refers to. What is `wanted` stays, and so does
 * whatever a file that stays may load. `ignored` files are not in the zip, but may be Markdown too.
 */
export function documentationAmong(
  entries: readonly string[],
  ignored: readonly string[],
  isWanted: (entry: string) => boolean,
  read: (entry: string) => string,
): string[] {
  const pages = [...entries, ...ignored]
    .filter((entry) => MARKDOWN.test(entry))
    .map((entry) => ({ entry, text: comparable(read(entry)) }));
  const isShown = (image: string): boolean => pages.some(({ entry, text }) => linksTo(entry, text, image));
  const isDocumentation = (entry: string): boolean => MARKDOWN.test(entry) || (IMAGE.test(entry) && isShown(entry));
  const unused = new Set(entries.filter((entry) => isDocumentation(entry) && !isWanted(entry)));
  const staying = entries.filter((entry) => !unused.has(entry));
  for (const user of staying) {
    if (unused.size === 0 || NO_TEXT.test(user)) continue;
    const code = comparable(codeOf(user, read(user)));
    const uses = (entry: string): boolean =>
      MARKDOWN.test(user) ? IMAGE.test(entry) && linksTo(user, code, entry) : mayLoad(code, entry);
    for (const entry of [...unused].filter(uses)) {
      unused.delete(entry);
      staying.push(entry);
    }
  }
  return [...unused];
}
