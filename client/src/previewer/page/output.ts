import type { Sample } from '../../../../server/src/protocol';
import { html } from './dom';

/** What a sample gives. A rule's message is left to the caller. */
export function output({ value, rendered, ruling, error, unknown }: Sample): HTMLElement {
  if (error !== undefined && unknown) return html('span', { class: 'output absent' }, error);
  if (error !== undefined) return html('span', { class: 'output failed' }, `#Error! ${error}`);
  if (ruling) return html('span', { class: `ruling ${ruling.fires ? 'fires' : 'passes'}` }, ruling.text);
  if (value === null || value === undefined || value === '') return html('span', { class: 'output absent' }, '(blank)');
  return html(
    'span',
    { class: 'output' },
    rendered ?? String(value),
    rendered !== undefined && html('small', {}, ` stored as ${String(value)}`),
  );
}
