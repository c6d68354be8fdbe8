import type { Example, Preview, Sample, Trace, ZoneAudit } from '../../../../server/src/protocol';
import type { PageMessage, PanelOptions } from '../messages';

declare function acquireVsCodeApi(): { postMessage(message: PageMessage): void };

const host = acquireVsCodeApi();

export interface State {
  /** The last preview that ran; it stays up while the formula has a fault. */
  preview?: Preview;
  examples: Example[];
  options: PanelOptions;
  /** The inputs as last typed, which the extension may not have answered yet. */
  typed?: Record<string, string>;
  /** The old values of an edit, while the switch is on New. */
  oldValues?: Record<string, string>;
  problem?: string;
  isStale: boolean;
  year?: number;
  strips: Map<string, ZoneAudit>;
  selected?: { label: string; zone: string };
  trace?: Trace;
}

export const state: State = { examples: [], options: {}, isStale: false, strips: new Map() };

export function send(message: PageMessage): void {
  host.postMessage(message);
}

export function changeOptions(change: PanelOptions): void {
  if ('set' in change) state.typed = change.set;
  send({ type: 'options', options: { ...state.options, ...change } });
}

export function addSample(at: string): void {
  changeOptions({ at: [...new Set([...(state.options.at ?? []), at])] });
}

function tracedSample(): Sample | undefined {
  const { preview, selected } = state;
  if (preview?.isWorkbench) return preview.rows.at(0)?.cells[0];
  return preview?.rows
    .find(({ label }) => label === selected?.label)
    ?.cells.find(({ zone }) => zone === selected?.zone);
}

export function requestTrace(): void {
  send({ type: 'trace', sample: tracedSample() });
}
