import { URI } from 'vscode-uri';
import { DRAFT_SCHEME, originOfDraft } from '../protocol';

const FORMULA_EXTENSION = '.formula';

/** The core knows documents by path. One that is no file is known by its URI, with the extension of its kind. */
export class Uris {
  private readonly original = new Map<string, string>();

  /** Remembers how the client spells the URI, since it must get back the same spelling. */
  open(uri: string, languageId: string): string {
    const isFormula = languageId === 'metasmith-formula' || uri.startsWith(`${DRAFT_SCHEME}:`);
    let path = uri;
    if (uri.startsWith('file:')) path = this.pathOf(uri);
    else if (isFormula && !uri.endsWith(FORMULA_EXTENSION)) path += FORMULA_EXTENSION;
    this.original.set(path, uri);
    return path;
  }

  pathOf(uri: string): string {
    if (uri.startsWith('file:')) return URI.parse(uri).fsPath;
    return this.original.has(uri + FORMULA_EXTENSION) ? uri + FORMULA_EXTENSION : uri;
  }

  uriOf(path: string): string {
    return this.original.get(path) ?? URI.file(path).toString();
  }

  /** For a formula in a tab of its own, where it came from. */
  originOf(uri: string): { path: string; key: string } | undefined {
    if (!uri.startsWith(`${DRAFT_SCHEME}:`)) return undefined;
    const origin = originOfDraft(URI.parse(uri));
    return origin && { path: this.pathOf(origin.uri), key: origin.key };
  }
}
