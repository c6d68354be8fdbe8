import type { Preview, Sample, SampleRow, TraceNode } from '../../../../server/src/protocol';
import { button, html } from './dom';
import { changeOptions, requestTrace, send, state } from './state';

export const MARKS = { right: '✓', wrong: '✗', unknown: '?' };

function output({ value, rendered, error, unknown }: Sample): HTMLElement {
  if (error !== undefined)
    return html('span', { class: unknown ? 'output absent' : 'output failed' }, unknown ? error : `#Error! ${error}`);
  if (value === null || value === undefined || value === '') return html('span', { class: 'output absent' }, '(blank)');
  return html(
    'span',
    { class: 'output' },
    rendered ?? String(value),
    rendered !== undefined && html('small', {}, ` stored as ${String(value)}`),
  );
}

function cell(sample: Sample, id: string, isJudged: boolean, redrawGrid: () => void): HTMLElement {
  const { label, zone, verdict, reason, local, at, set } = sample;
  const isSelected = state.selected?.label === label && state.selected.zone === zone;
  const onclick = (): void => {
    state.selected = isSelected ? undefined : { label, zone };
    state.trace = undefined;
    requestTrace();
    redrawGrid();
  };
  const hasMoment = state.preview?.dependsOnTime && !(set && verdict === 'unknown');
  const judged =
    isJudged && hasMoment && html('span', { class: `verdict ${verdict}` }, `${MARKS[verdict]} ${reason ?? verdict}`);
  const details = hasMoment && html('span', { class: 'truth' }, `${isJudged ? 'true' : 'at'} ${local}`);
  return html(
    'td',
    {},
    html(
      'button',
      {
        id,
        type: 'button',
        class: `cell ${isJudged ? verdict : ''}`,
        title: at,
        'aria-expanded': String(isSelected),
        onclick,
      },
      html('small', { class: 'zone' }, zone),
      html('span', { class: 'outcome' }, output(sample), judged),
      details,
    ),
  );
}

function traceItem({ text, value, failed, range, children }: TraceNode, id: string, depth: number): HTMLElement {
  const source = button(id, text, () => send({ type: 'reveal', range }), {
    class: 'link',
    title: 'Show in the formula',
  });
  const line = [source, html('span', { class: failed ? 'value failed' : 'value' }, `= ${value}`)];
  if (children.length === 0) return html('li', { class: 'leaf' }, html('span', { class: 'part' }, ...line));
  const parts = html('ul', {}, ...children.map((child, index) => traceItem(child, `${id}.${index}`, depth + 1)));
  return html(
    'li',
    {},
    html('details', { open: depth < 2 }, html('summary', {}, html('span', { class: 'part' }, ...line)), parts),
  );
}

function rowHeader({ label, added }: SampleRow): HTMLElement {
  const remove = (): void => changeOptions({ at: state.options.at?.filter((at) => at !== added) });
  const name = added ? label.replace('T', ' ').replace(/(:\d\d)$/, '$1 local') : label;
  return html(
    'th',
    { scope: 'row' },
    name,
    added !== undefined &&
      button(`drop ${added}`, '×', remove, { class: 'link', 'aria-label': `Remove the sample ${name}` }),
  );
}

const STEPS: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

function moveFocus(event: Event): void {
  const [kind, row, column] = (event.target as HTMLElement).id.split(' ');
  const step = STEPS[(event as KeyboardEvent).key] as [number, number] | undefined;
  if (kind !== 'cell' || !step) return;
  event.preventDefault();
  document.getElementById(`cell ${Number(row) + step[0]} ${Number(column) + step[1]}`)?.focus();
}

export function isJudged({ rows }: Preview): boolean {
  return rows.some(({ cells }) => cells.some(({ verdict }) => verdict !== 'unknown'));
}

/** Samples by zones. The selected sample's sub-expressions open below its row. */
export function grid(preview: Preview, redrawGrid: () => void): HTMLElement {
  const { rows, zones, dependsOnTime } = preview;
  const judged = isJudged(preview);
  const columns = dependsOnTime ? zones : ['Output'];
  const body = rows.flatMap((row, index) => {
    const cells = row.cells.map((sample, column) => cell(sample, `cell ${index} ${column}`, judged, redrawGrid));
    if (cells.length < columns.length) cells[0].setAttribute('colspan', String(columns.length));
    const tree = state.selected?.label === row.label && state.trace;
    const traceRow =
      tree &&
      html(
        'tr',
        { class: 'trace' },
        html(
          'td',
          { colspan: columns.length + 1 },
          html('ul', { 'aria-label': 'Sub-expressions' }, traceItem(tree, 'part', 0)),
        ),
      );
    return [html('tr', {}, rowHeader(row), ...cells), traceRow];
  });
  const head = html(
    'tr',
    {},
    html('th', { scope: 'col' }, 'Sample'),
    ...columns.map((name) => html('th', { scope: 'col' }, name)),
  );
  const table = html(
    'table',
    { class: `columns-${Math.min(columns.length, 3)}`, onkeydown: moveFocus },
    html('thead', {}, head),
    html('tbody', {}, ...body),
  );
  return html('div', { class: 'scroller' }, table);
}
