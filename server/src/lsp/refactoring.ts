import * as lsp from 'vscode-languageserver/node';
import { groupBy } from '../base/collections';
import { InputError } from '../base/inputError';
import { fileName } from '../base/paths';
import { slice, type TextEdit } from '../base/span';
import { counted } from '../base/words';
import type { FieldDeletion, FileEdit } from '../protocol';
import { step, type Deletion, type Document, type FileSpan, type Renaming } from '../service';
import { onPosition, type Session } from './session';

const MOST_NAMED_FILES = 5;

const ANNOTATIONS: Record<string, lsp.ChangeAnnotation> = {
  certain: { label: 'Certain' },
  unsure: { label: 'Unsure', description: 'The name may mean something else here', needsConfirmation: true },
  label: { label: 'Optional', description: 'Change what users see too', needsConfirmation: true },
};

export function locationsOf(session: Session, places: readonly FileSpan[]): lsp.Location[] {
  return [...groupBy(places, ({ path }) => path)].flatMap(([path, inFile]) =>
    step(`locations in ${path}`, () => inFile.map((place) => session.location(place))),
  );
}

function tellOfLeftovers({ connection }: Session, paths: string[]): void {
  if (paths.length === 0) return;
  connection.console.info(`Still to be looked at after the rename:\n${paths.join('\n')}`);
  const names = paths.slice(0, MOST_NAMED_FILES).map(fileName).join(', ');
  let message = `The old name still stands in ${counted(paths.length, 'file')}: ${names}.`;
  if (paths.length > MOST_NAMED_FILES) message += ' The Metasmith output lists the rest.';
  void connection.sendNotification(lsp.ShowMessageNotification.type, { type: lsp.MessageType.Warning, message });
}

/** One entry for each file, with each edit under the annotation that its group is named by. */
function annotated(session: Session, groups: Record<string, Map<string, TextEdit[]>>, annotates: boolean): FileEdit[] {
  const paths = new Set(Object.values(groups).flatMap((edits) => [...edits.keys()]));
  const inFile = (path: string): FileEdit => {
    const edits = Object.entries(groups).flatMap(([annotationId, byPath]) =>
      session
        .fileEdit(path, byPath.get(path) ?? [])
        .edits.map((edit) => (annotates ? { ...edit, annotationId } : edit)),
    );
    return { ...session.fileEdit(path, []), edits };
  };
  return [...paths].map((path) => step(`ranges in ${path}`, () => inFile(path)));
}

function renameEdit(session: Session, renaming: Renaming): lsp.WorkspaceEdit {
  const { connection, service, client, options } = session;
  const { edits, unsure, relabelling, moves, warning } = renaming;
  // An editor would read such a file as UTF-8, and save it damaged.
  const unsafe = [...edits.keys(), ...unsure.keys()].filter((path) =>
    step(`encoding of ${path}`, () => service.hasLegacyEncoding(path)),
  );
  const blocking = unsafe.find((path) => edits.has(path));
  if (blocking !== undefined) {
    throw new InputError(
      `${fileName(blocking)} is not UTF-8. Open it in its own encoding first, or run: metasmith rename`,
    );
  }
  const { documentChanges, changeAnnotationSupport } = client.workspace?.workspaceEdit ?? {};
  const annotates = documentChanges === true && changeAnnotationSupport !== undefined;
  const groups: Record<string, Map<string, TextEdit[]>> = { certain: edits };
  if (annotates) groups.unsure = new Map([...unsure].filter(([path]) => !unsafe.includes(path)));
  // VS Code opens its preview only for an edit that has something to confirm, and there is always a label.
  if (annotates && options.hasCommands) groups.label = relabelling;
  const edit = session.workspaceEdit(annotated(session, groups, annotates), moves);
  if (!options.hasCommands) {
    void connection.sendNotification(lsp.ShowMessageNotification.type, {
      type: lsp.MessageType.Warning,
      message: warning,
    });
    tellOfLeftovers(session, [...unsure.keys()]);
  }
  if (!annotates) return edit;
  for (const change of edit.documentChanges ?? []) if ('kind' in change) change.annotationId = 'certain';
  return { ...edit, changeAnnotations: ANNOTATIONS };
}

export function deletionFor(
  session: Session,
  { field, edits, deleted, created, destructivePath, remaining }: Deletion,
): FieldDeletion {
  const { uris, service } = session;
  const blocking = [...edits.keys()].find((path) => service.hasLegacyEncoding(path));
  if (blocking !== undefined)
    throw new InputError(`${fileName(blocking)} is not UTF-8. Open it in its own encoding first.`);
  return {
    field,
    edits: annotated(session, { certain: edits }, false),
    deleted: deleted.map((path) => uris.uriOf(path)),
    created: created && { uri: uris.uriOf(created.path), text: created.text },
    destructivePath,
    remaining: locationsOf(session, remaining),
  };
}

export function useLenses({ service }: Session, document: Document, uri: string): lsp.CodeLens[] {
  return service
    .countedFields(document)
    .map(({ name, span }) => ({ range: document.rangeOf(span), data: { uri, name } }));
}

function resolveUseLens(session: Session, lens: lsp.CodeLens): lsp.CodeLens {
  const { uri, name } = lens.data as { uri: string; name: string };
  const { uses, files } = session.service.countUses(session.document(uri), name);
  const title = uses === 0 ? 'No uses in this project' : `${counted(uses, 'use')} in ${counted(files, 'file')}`;
  const command = session.options.hasCommands && uses > 0 ? 'metasmith.showUses' : '';
  return { ...lens, command: { title, command, arguments: [uri, lens.range.start] } };
}

/** Rename, and the count of a field's uses. */
export function registerRefactoring(session: Session): void {
  const { connection, service } = session;
  connection.onPrepareRename(
    onPosition(session, (document, offset) => {
      const named = service.renamable(document, offset);
      if (!named) return undefined;
      const placeholder = named.target.name.replace(/^.*(__|%)(?=.+__)/, '') || slice(document.text, named.span);
      return { range: document.rangeOf(named.span), placeholder };
    }),
  );
  connection.onRenameRequest(
    onPosition(session, (document, offset, { newName }: lsp.RenameParams) =>
      renameEdit(session, service.rename(document, offset, newName)),
    ),
  );
  connection.onCodeLensResolve((lens, token) =>
    lens.data ? session.answer(token, () => resolveUseLens(session, lens)) : lens,
  );
}
