import type { Preview, PreviewOptions, TraceNode, ZoneAudit } from '../../../../server/src/protocol';
import type { PageMessage } from '../messages';

declare function acquireVsCodeApi(): { postMessage(message: PageMessage): void };

const host = acquireVsCodeApi();

export interface State {
  /** The last preview that ran; it stays up while the formula has a fault. */
  preview?: Preview;
  options: PreviewOptions;
  problem?: string;
  isStale: boolean;
  year?: number;
  strips: Map<string, ZoneAudit>;
  selected?: { label: string; zone: string };
  trace?: TraceNode;
}

export const state: State = { options: {}, isStale: false, strips: new Map() };

export function send(message: PageMessage): void {
  host.postMessage(message);
}

export function changeOptions(change: PreviewOptions): void {
  send({ type: 'options', options: { ...state.options, ...change } });
}

export function addSample(at: string): void {
  changeOptions({ at: [...new Set([...(state.options.at ?? []), at])] });
}

export function requestTrace(): void {
  const { preview, selected } = state;
  const sample = preview?.rows
    .find(({ label }) => label === selected?.label)
    ?.cells.find(({ zone }) => zone === selected?.zone);
  if (sample) send({ type: 'trace', sample });
}
