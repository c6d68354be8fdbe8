import type { Preview, Sample, SampleRow, TraceNode } from '../../../../server/src/protocol';
import { button, html } from './dom';
import { output } from './output';
import { changeOptions, requestTrace, state } from './state';
import { traceList } from './trace';

export const MARKS = { right: '✓', wrong: '✗', unknown: '?' };
const TIME_WITHOUT_OFFSET = /(:\d\d)$/;

function cell(sample: Sample, id: string, isJudged: boolean, redrawGrid: () => void): HTMLElement {
  const { label, zone, verdict, reason, local, at, set } = sample;
  const isSelected = state.selected?.label === label && state.selected.zone === zone;
  const onclick = (): void => {
    state.selected = isSelected ? undefined : { label, zone };
    state.trace = undefined;
    requestTrace();
    redrawGrid();
  };
  const hasMoment = !(set && verdict === 'unknown');
  const judged =
    isJudged && hasMoment && html('span', { class: `verdict ${verdict}` }, `${MARKS[verdict]} ${reason ?? verdict}`);
  const caption = isJudged ? `local time ${local}` : `at ${local}`;
  const attributes = {
    id,
    type: 'button',
    class: `cell ${isJudged ? verdict : ''}`,
    title: at,
    'aria-expanded': String(isSelected),
    onclick,
  };
  const content = [
    html('small', { class: 'zone' }, zone),
    html('span', { class: 'outcome' }, output(sample), judged),
    hasMoment && html('span', { class: 'truth' }, caption),
  ];
  return html('td', {}, html('button', attributes, ...content));
}

function traceRow(tree: TraceNode, colspan: number): HTMLElement {
  return html('tr', { class: 'trace' }, html('td', { colspan }, traceList(tree)));
}

function rowHeader({ label, added }: SampleRow): HTMLElement {
  if (added === undefined) return html('th', { scope: 'row' }, label);
  const name = label.replace('T', ' ').replace(TIME_WITHOUT_OFFSET, '$1 local');
  const remove = (): void => changeOptions({ at: state.options.at?.filter((at) => at !== added) });
  const removeButton = button(`drop ${added}`, '×', remove, {
    class: 'link',
    'aria-label': `Remove the sample ${name}`,
  });
  return html('th', { scope: 'row' }, name, removeButton);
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
    return [html('tr', {}, rowHeader(row), ...cells), tree && traceRow(tree, columns.length + 1)];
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
