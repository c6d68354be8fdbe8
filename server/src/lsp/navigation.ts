import * as lsp from 'vscode-languageserver/node';
import { groupBy } from '../base/collections';
import { step, type Document, type OutlineEntry } from '../service';
import { onDocument, onPosition, type Session } from './session';
import { isServedByNeighbour } from './xmlNeighbour';

function symbolKind({ isList, children }: OutlineEntry): lsp.SymbolKind {
  if (isList) return lsp.SymbolKind.Array;
  return children.length > 0 ? lsp.SymbolKind.Class : lsp.SymbolKind.Field;
}

function toSymbol(document: Document, entry: OutlineEntry): lsp.DocumentSymbol {
  const { name, detail, span, nameSpan, children } = entry;
  return {
    name,
    detail,
    kind: symbolKind(entry),
    range: document.rangeOf(span),
    selectionRange: document.rangeOf(nameSpan),
    children: children.map((child) => toSymbol(document, child)),
  };
}

/** Definitions, references, symbols, folds and links. */
export function registerNavigation(session: Session): void {
  const { connection, service, uris } = session;
  connection.onDefinition(
    onPosition(session, (document, offset) => {
      const place = service.definition(document, offset);
      return place && session.location(place);
    }),
  );
  connection.onReferences(
    onPosition(session, (document, offset, { context }: lsp.ReferenceParams) => {
      const places = service.references(document, offset, context.includeDeclaration);
      if (!places) return undefined;
      return [...groupBy(places, ({ path }) => path)].flatMap(([path, inFile]) =>
        step(`locations in ${path}`, () => inFile.map((place) => session.location(place))),
      );
    }),
  );
  connection.onDocumentSymbol(
    onDocument(session, (document) => service.outline(document).map((entry) => toSymbol(document, entry))),
  );
  connection.onFoldingRanges(
    onDocument(session, (document) => {
      if (isServedByNeighbour(session, document.path)) return undefined;
      return service.folds(document, session.client.textDocument?.foldingRange?.rangeLimit);
    }),
  );
  connection.onWorkspaceSymbol(async ({ query }, token) => {
    const fields = await session.answer(token, () => service.findFields(query));
    return fields.map(({ name, object, path, range }) => ({
      name,
      containerName: object,
      kind: lsp.SymbolKind.Field,
      location: { uri: uris.uriOf(path), range },
    }));
  });
  connection.onDocumentLinks(
    onDocument(session, (document) =>
      service.links(document).map((link) => ({ range: document.rangeOf(link.span), target: uris.uriOf(link.path) })),
    ),
  );
}
