import type { Example, Preview, PreviewOptions, Range, Sample, Trace, ZoneAudit } from '../../../server/src/protocol';

export interface PanelOptions extends PreviewOptions {
  /** The example whose inputs the workbench shows until `set` has others. By default, the first. */
  example?: string;
}

/** All that the page draws. */
export interface Shown {
  preview: Preview;
  examples: Example[];
  options: PanelOptions;
}

/** From the extension to the page. */
export type HostMessage =
  | ({ type: 'preview'; isNewFormula: boolean } & Shown)
  | { type: 'strip'; year: number; audit: ZoneAudit }
  | { type: 'trace'; tree: Trace }
  | { type: 'zones'; ids: string[] }
  | { type: 'problem'; message: string };

/** From the page to the extension. */
export type PageMessage =
  | { type: 'ready' }
  | { type: 'options'; options: PanelOptions }
  | { type: 'year'; year: number }
  /** With no sample, the editor's highlight goes. */
  | { type: 'trace'; sample?: Sample }
  | { type: 'reveal'; range: Range }
  | { type: 'save' | 'records' | 'audit' | 'fix' };
