import type { Preview, PreviewOptions, Range, Sample, TraceNode, ZoneAudit } from '../../../server/src/protocol';

/** From the extension to the page. */
export type HostMessage =
  | { type: 'preview'; preview: Preview; options: PreviewOptions; isNewFormula: boolean }
  | { type: 'strip'; year: number; audit: ZoneAudit }
  | { type: 'trace'; tree: TraceNode }
  | { type: 'zones'; ids: string[] }
  | { type: 'problem'; message: string };

/** From the page to the extension. */
export type PageMessage =
  | { type: 'ready' }
  | { type: 'options'; options: PreviewOptions }
  | { type: 'year'; year: number }
  | { type: 'trace'; sample: Sample }
  | { type: 'reveal'; range: Range }
  | { type: 'save' | 'records' | 'audit' | 'fix' };
