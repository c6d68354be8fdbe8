import type { TraceNode } from '../../../../server/src/protocol';
import { button, html } from './dom';
import { send } from './state';

const LEVELS_OPEN_AT_FIRST = 2;

/** The parts that someone opened or closed stay so while the inputs change. */
const toggled = new Map<string, boolean>();

export function forgetToggles(): void {
  toggled.clear();
}

function line({ text, value, failed, range, state, place, isHeading }: TraceNode, id: string): HTMLElement {
  const source = button(id, text, () => send({ type: 'reveal', range }), {
    class: isHeading ? 'source heading-word' : 'source',
    title: `${text}\nClick to show it in the formula`,
  });
  return html(
    'span',
    { class: `part ${state ?? ''}` },
    place !== undefined && html('span', { class: 'place' }, place),
    source,
    state === 'decisive' && html('span', { class: 'unseen' }, 'decides'),
    html('span', { class: failed ? 'value failed' : 'value' }, state === 'skipped' ? 'not evaluated' : value),
  );
}

function item(node: TraceNode, id: string, depth: number, isUnderHeading: boolean): HTMLElement {
  const { children, isHeading = false, text } = node;
  if (children.length === 0) return html('li', { class: 'leaf' }, line(node, id));
  const key = `${id} ${text}`;
  const open = toggled.get(key) ?? (isHeading || (!isUnderHeading && depth < LEVELS_OPEN_AT_FIRST));
  const parts = children.map((child, index) => item(child, `${id}.${index}`, depth + 1, isHeading));
  const details = html('details', { open }, html('summary', {}, line(node, id)), html('ul', {}, ...parts));
  details.addEventListener('toggle', () => {
    if (details.open !== open || toggled.has(key)) toggled.set(key, details.open);
  });
  return html('li', {}, details);
}

export function traceList(tree: TraceNode): HTMLElement {
  return html('ul', { class: 'parts', 'aria-label': 'Sub-expressions' }, item(tree, 'part', 0, false));
}
