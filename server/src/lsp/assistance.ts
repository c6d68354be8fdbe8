import * as lsp from 'vscode-languageserver/node';
import { byCodePoint } from '../base/words';
import type { Document, Suggestion } from '../service';
import { onPosition, type Session } from './session';
import { isServedByNeighbour } from './xmlNeighbour';

const ITEM_KINDS: Record<Suggestion['kind'], lsp.CompletionItemKind> = {
  function: lsp.CompletionItemKind.Function,
  field: lsp.CompletionItemKind.Field,
  relationship: lsp.CompletionItemKind.Reference,
  value: lsp.CompletionItemKind.EnumMember,
  type: lsp.CompletionItemKind.Class,
  snippet: lsp.CompletionItemKind.Snippet,
  element: lsp.CompletionItemKind.Property,
  endTag: lsp.CompletionItemKind.Property,
};

const SNIPPET_SYNTAX = /\\([$\\}])|\$\{\d+:([^}]*)\}|\$\{\d+\|[^}]*\|\}|\$\d+/g;

const markdown = (value: string): lsp.MarkupContent => ({ kind: 'markdown', value });

/** A snippet with each placeholder at its default, and each choice left open. */
function expanded(snippet: string): string {
  return snippet.replace(SNIPPET_SYNTAX, (_, escaped?: string, placeholder?: string) => escaped ?? placeholder ?? '');
}

function commandAfter({ kind, continues }: Suggestion): lsp.Command | undefined {
  if (continues) return { title: '', command: 'editor.action.triggerSuggest' };
  return kind === 'function' ? { title: '', command: 'editor.action.triggerParameterHints' } : undefined;
}

function toItem(session: Session, document: Document, suggestion: Suggestion): lsp.CompletionItem {
  const { client, options } = session;
  const { label, kind, span, insert, isSnippet, otherEdits, detail, documentation, rank = 0 } = suggestion;
  const takesSnippets = client.textDocument?.completion?.completionItem?.snippetSupport;
  return {
    label,
    kind: ITEM_KINDS[kind],
    detail,
    documentation: documentation === undefined ? undefined : markdown(documentation),
    filterText: suggestion.matches,
    sortText: `${rank}${label}`,
    textEdit: { range: document.rangeOf(span), newText: isSnippet && !takesSnippets ? expanded(insert) : insert },
    additionalTextEdits: otherEdits && session.fileEdit(document.path, otherEdits).edits,
    insertTextFormat: isSnippet && takesSnippets ? lsp.InsertTextFormat.Snippet : lsp.InsertTextFormat.PlainText,
    command: options.hasCommands ? commandAfter(suggestion) : undefined,
  };
}

/** The editor must ask again at each key, and start on the best of these. */
function narrowedList(items: lsp.CompletionItem[]): lsp.CompletionList {
  const [best, ...others] = items.toSorted((a, b) => byCodePoint(a.sortText ?? '', b.sortText ?? ''));
  return { isIncomplete: true, items: [{ ...best, preselect: true }, ...others] };
}

/** Hover, completion and signature help. */
export function registerAssistance(session: Session): void {
  const { connection, service } = session;
  connection.onHover(
    onPosition(session, (document, offset) => {
      const hover = service.hover(document, offset);
      return hover && { contents: markdown(hover.markdown), range: document.rangeOf(hover.span) };
    }),
  );
  connection.onCompletion(
    onPosition(session, (document, offset, { context }: lsp.CompletionParams) => {
      const items = service
        .complete(document, offset, context?.triggerCharacter)
        .filter(({ kind }) => kind !== 'endTag' || !isServedByNeighbour(session, document.path))
        .map((found) => toItem(session, document, found));
      return items.some(({ filterText }) => filterText !== undefined) ? narrowedList(items) : items;
    }),
  );
  connection.onSignatureHelp(
    onPosition(session, (document, offset) => {
      const help = service.signatureHelp(document, offset);
      if (!help) return undefined;
      const { label, documentation, parameters, active } = help;
      return {
        signatures: [{ label, documentation, parameters: parameters.map((place) => ({ label: place })) }],
        activeSignature: 0,
        activeParameter: active,
      };
    }),
  );
}
