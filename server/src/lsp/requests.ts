import { setImmediate as pause } from 'node:timers/promises';
import { ProgressType, type CancellationToken } from 'vscode-languageserver/node';
import type { AuditProgress, FormulaRef, Requests } from '../protocol';
import { auditReport, reportedAll, rulePage, zoneIds, type FormulaAddress } from '../service';
import type { Diagnostics } from './diagnostics';
import { deletionFor, locationsOf } from './refactoring';
import { requireWanted, showingInputErrors, type Session } from './session';

type Handlers = {
  [M in keyof Requests]?: (
    params: Requests[M][0],
    token: CancellationToken,
  ) => Requests[M][1] | Promise<Requests[M][1]>;
};

const SLICE_MS = 8;

/** Runs long work in slices, so that typing is answered in between. */
async function inSlices<Step, Result>(
  work: Generator<Step, Result>,
  token: CancellationToken,
  onProgress?: (step: Step) => void,
): Promise<Result> {
  for (let deadline = performance.now() + SLICE_MS; ;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < deadline) continue;
    onProgress?.(step.value);
    await pause();
    requireWanted(token);
    deadline = performance.now() + SLICE_MS;
  }
}

function addressOf({ uris }: Session, { uri, key }: FormulaRef): FormulaAddress {
  return { path: uris.pathOf(uri), name: key, toleratesStrayNames: true };
}

/** These write nothing, so they can be paused, started again and cancelled. */
function readingHandlers(session: Session): Handlers {
  const { service, uris } = session;
  return {
    'metasmith/formulas': ({ uri }) => {
      const document = session.document(uri);
      return document.formulas.map(({ key, site: { name, object, source, anchor } }) => {
        const range = document.rangeOf({ start: Math.min(anchor.start, source.span.start), end: source.span.end });
        return { uri, key, name, object, text: source.text, range, embedded: document.xml !== undefined };
      });
    },
    'metasmith/preview': (params) => service.previewGrid(addressOf(session, params), params),
    'metasmith/trace': (params) => service.trace(addressOf(session, params), params, params.sample),
    'metasmith/endTag': ({ uri, position }) => {
      const document = session.document(uri);
      return service.endTag(document, document.lines.offsetAt(position)) ?? null;
    },
    'metasmith/zones': zoneIds,
    'metasmith/findTests': () => service.findTests(service.folders),
    'metasmith/runTests': ({ path }) => service.runTests(path),
    'metasmith/replaceFormula': ({ uri, key, original, text }) => {
      const { document, formula } = service.formula(uris.pathOf(uri), key);
      return session.fileEdit(document.path, service.replaceFormula(document, formula, original, text));
    },
    'metasmith/drafts': ({ uri }) => {
      const document = service.tryDocument(uris.pathOf(uri));
      return document?.formulas.map((formula) => ({ key: formula.key, text: service.draft(document, formula) })) ?? [];
    },
    'metasmith/escapeTyped': ({ uri, range }) => {
      const document = session.document(uri);
      const { edits, isWaiting } = service.escapeTyped(document, document.spanOf(range));
      return { ...session.fileEdit(document.path, edits), isWaiting };
    },
    'metasmith/rulePage': ({ rule }) => rulePage(rule),
    'metasmith/extractField': ({ uri, range, name }) => {
      const document = session.document(uri);
      const { edits, created } = service.extractField(document, document.spanOf(range), name);
      return {
        edit: session.fileEdit(document.path, edits),
        created: created && { uri: uris.uriOf(created.path), text: created.text },
      };
    },
    'metasmith/usages': ({ folder, name }) => {
      const { uses, definitions } = service.usages(folder, name);
      return { places: locationsOf(session, uses), isDefined: definitions.length > 0 };
    },
    'metasmith/renameSubject': ({ uri, position }) => {
      const document = session.document(uri);
      return service.renameSubject(document, document.lines.offsetAt(position));
    },
    'metasmith/deleteField': ({ uri, position }) => {
      const document = session.document(uri);
      return deletionFor(session, service.deleteField(document, document.lines.offsetAt(position)));
    },
    'metasmith/dateTimeFields': ({ folder }) => service.dateTimeFields(folder),
    'metasmith/localTimeChoices': ({ folder, object }) => service.localTimeChoices(folder, object),
    'metasmith/fieldObjects': ({ near }) => service.fieldObjects(near),
    'metasmith/fieldChoices': (target) => service.fieldChoices(target),
    'metasmith/newFieldFault': (draft) => service.newFieldFault(draft) ?? null,
    'metasmith/fieldOffers': (address) => service.fieldOffers(address),
    'metasmith/generateManifest': ({ paths }) => service.generateManifest(paths),
    'metasmith/findManifests': ({ path }) => service.findManifests(path),
    'metasmith/addToManifest': ({ manifest, path }) =>
      session.fileEdit(manifest, service.addToManifest(manifest, path)),
    'metasmith/sortManifest': ({ uri }) => {
      const { path, text } = session.document(uri);
      return session.fileEdit(path, [service.sortManifest(text)]);
    },
    'metasmith/formatFormulas': ({ uri }) => session.fileEdit(uris.pathOf(uri), service.format(session.document(uri))),
    'metasmith/findPacks': ({ near }) => service.findPacks(near),
  };
}

/** These write files or pace themselves, so each is run once. */
function actingHandlers(session: Session, diagnostics: Diagnostics): Handlers {
  const { service, connection } = session;
  return {
    'metasmith/audit': async (params, token) => {
      const { progressId } = params;
      const result = await inSlices(service.audit(addressOf(session, params), params), token, (step) => {
        if (progressId) void connection.sendProgress(new ProgressType<AuditProgress>(), progressId, step);
      });
      return { ...result, report: auditReport(result) };
    },
    'metasmith/examples': (params, token) => inSlices(service.panelExamples(addressOf(session, params), params), token),
    'metasmith/settled': async () => {
      await diagnostics.settled();
      return null;
    },
    'metasmith/projectFormulas': () =>
      diagnostics.live.inventory
        .filesWithFormulas()
        .map(([path, formulas]) => ({ uri: session.uris.uriOf(path), formulas })),
    'metasmith/saveSamples': (params) => service.saveSamples(addressOf(session, params), params, params.samples),
    'metasmith/generateLocalTime': (options) => service.addLocalTimeField(options),
    'metasmith/gitRefs': ({ folder }) => service.gitRefs(folder),
    'metasmith/planDelta': async ({ folder, since, withDependencies }, token) => {
      const comparison = await service.compareWithGit(folder, since);
      return session.answer(token, () => service.planDelta(comparison, withDependencies));
    },
    'metasmith/writeDelta': ({ delta, out, overwrite }) => service.writeDelta(delta, out, overwrite),
    'metasmith/createField': (field) => service.createField(field),
    'metasmith/listField': (listings) => service.listField(listings),
    'metasmith/buildPack': async ({ folder, staticResources, resourceName }) => {
      const { out, checked, ...lists } = await service.buildPack(folder, { staticResources, resourceName });
      return { out: out ?? null, ...lists, findings: checked.flatMap(reportedAll) };
    },
    'metasmith/newPack': ({ folder, id, kind, overwrite }) => service.createPack(folder, id, kind, overwrite),
    'metasmith/addComponent': ({ folder, id, kind, overwrite }) => service.createComponent(folder, id, kind, overwrite),
    'metasmith/addTypings': ({ folder, overwrite }) => service.addTypings(folder, overwrite),
  };
}

type Handler = (params: unknown, token: CancellationToken) => unknown;

/** Metasmith's own requests, as protocol.ts types them. */
export function registerRequests(session: Session, diagnostics: Diagnostics): void {
  const { connection, service } = session;
  for (const [method, handler] of Object.entries(readingHandlers(session)) as [string, Handler][]) {
    connection.onRequest(method, (params: unknown, token: CancellationToken) =>
      session.answer(token, () => handler(params, token)),
    );
  }
  for (const [method, handler] of Object.entries(actingHandlers(session, diagnostics)) as [string, Handler][]) {
    connection.onRequest(method, (params: unknown, token: CancellationToken) => {
      service.releaseTexts();
      return showingInputErrors(() => handler(params, token));
    });
  }
}
