import * as lsp from 'vscode-languageserver/node';
import type { Document, OutlineEntry } from '../service';
import { locationsOf } from './refactoring';
import { onDocument, onPosition, type Session } from './session';
import { isServedByNeighbour } from './xmlNeighbour';

const SYMBOL_KINDS: Record<string, lsp.SymbolKind> = {
  CustomField: lsp.SymbolKind.Field,
  CustomLabel: lsp.SymbolKind.String,
  CustomObject: lsp.SymbolKind.Class,
  PicklistValue: lsp.SymbolKind.EnumMember,
  RecordType: lsp.SymbolKind.Struct,
};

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
      return places && locationsOf(session, places);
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
    const symbols = await session.answer(token, () => service.findSymbols(query));
    return symbols.map(({ type, name, object, path, range }) => ({
      name,
      containerName: object,
      kind: SYMBOL_KINDS[type],
      location: { uri: uris.uriOf(path), range },
    }));
  });
  connection.onDocumentLinks(
    onDocument(session, (document) =>
      service.links(document).map((link) => ({ range: document.rangeOf(link.span), target: uris.uriOf(link.path) })),
    ),
  );
}
