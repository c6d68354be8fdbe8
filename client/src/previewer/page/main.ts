import type { Preview } from '../../../../server/src/protocol';
import type { HostMessage } from '../messages';
import { sampleAdder, ZONE_LIST, zonePicker } from './controls';
import { button, html, redraw, redrawRows } from './dom';
import { grid, isJudged } from './grid';
import { inputRows } from './inputs';
import { requestTrace, send, state } from './state';
import { yearStrips } from './strip';
import { forgetToggles } from './trace';
import { entryLists, resultBanner, sampleKeeper, whySection } from './workbench';

// Each part is redrawn by itself, so that a strip arriving late does not disturb a control that is in use.
const parts = {
  header: html('header'),
  problem: html('div', { role: 'alert' }),
  result: html('div'),
  notes: html('div', { class: 'notes' }),
  strips: html('div'),
  entries: html('div', { class: 'lists' }),
  inputs: html('section', { class: 'inputs', 'aria-label': 'Inputs' }),
  samples: html('div', { class: 'samples' }),
  adder: html('div', { class: 'adder' }),
  why: html('section', { class: 'why', 'aria-label': 'Why' }),
  zones: html('datalist', { id: ZONE_LIST }),
};
const main = document.querySelector('main') ?? document.body;
main.append(
  parts.header,
  html('div', { class: 'pinned' }, parts.problem, parts.result),
  parts.notes,
  parts.strips,
  parts.entries,
  html('div', { class: 'bench' }, html('div', {}, parts.inputs, parts.samples, parts.adder), parts.why),
  parts.zones,
);

function header(preview: Preview): HTMLElement[] {
  const isWrong = preview.rows.some(({ cells }) => cells.some(({ verdict }) => verdict === 'wrong'));
  const actions = html(
    'div',
    { class: 'toolbar' },
    isWrong && button('fix', 'Add local-time field…', () => send({ type: 'fix' }), { class: 'primary' }),
    !preview.isWorkbench && button('audit', 'Audit…', () => send({ type: 'audit' })),
    button('save', 'Save as tests', () => send({ type: 'save' })),
  );
  const title = html('div', { class: 'title' }, html('h1', {}, preview.title), actions);
  return preview.isWorkbench ? [title] : [title, zonePicker(preview)];
}

function drawSamples(): void {
  const { preview } = state;
  redraw(parts.samples, preview && !preview.isWorkbench && preview.rows.length > 0 && grid(preview, drawSamples));
}

function drawTrace(): void {
  const isWorkbench = state.preview?.isWorkbench === true;
  redraw(parts.why, ...(isWorkbench ? whySection() : []));
  drawSamples();
  for (const row of parts.inputs.querySelectorAll<HTMLElement>('[data-input]'))
    row.classList.toggle('unread', isWorkbench && state.trace?.unread.includes(row.dataset.input ?? '') === true);
}

function drawStrips(): void {
  redraw(parts.strips, state.preview && isJudged(state.preview) && yearStrips(state.preview));
}

function drawProblem(): void {
  redraw(parts.problem, state.problem !== undefined && html('p', { class: 'problem' }, `⚠ ${state.problem}`));
  main.classList.toggle('stale', state.isStale);
}

function forgetFormula(): void {
  Object.assign(state, {
    preview: undefined,
    selected: undefined,
    trace: undefined,
    typed: undefined,
    oldValues: undefined,
  });
  state.strips.clear();
  forgetToggles();
  for (const part of [parts.entries, parts.inputs]) part.replaceChildren();
}

function showPreview({ preview, examples, options, isNewFormula }: HostMessage & { type: 'preview' }): void {
  if (isNewFormula) forgetFormula();
  Object.assign(state, { options, problem: preview.fault, isStale: preview.fault !== undefined });
  drawProblem();
  if (preview.fault && state.preview) return;
  Object.assign(state, { preview, examples });
  const { isWorkbench } = preview;
  main.classList.toggle('workbench', isWorkbench);
  redraw(parts.header, ...header(preview));
  redraw(parts.result, isWorkbench && resultBanner(preview));
  redraw(parts.notes, ...preview.notes.map((note) => html('p', {}, note)));
  redraw(parts.entries, ...(isWorkbench ? entryLists(preview) : []));
  redraw(parts.adder, isWorkbench ? sampleKeeper(preview) : sampleAdder());
  redrawRows(parts.inputs, inputRows(preview));
  drawStrips();
  drawTrace();
  requestTrace();
}

window.addEventListener('message', ({ data }: MessageEvent<HostMessage>) => {
  switch (data.type) {
    case 'preview':
      return showPreview(data);
    case 'strip':
      if (data.year !== state.year) state.strips.clear();
      state.year = data.year;
      state.strips.set(data.audit.zone, data.audit);
      return drawStrips();
    case 'trace':
      state.trace = data.tree;
      return drawTrace();
    case 'zones':
      return redraw(parts.zones, ...data.ids.map((value) => html('option', { value })));
    case 'problem':
      // What is on show is for the last inputs that could be read.
      Object.assign(state, { problem: data.message, isStale: state.preview?.isWorkbench === true });
      return drawProblem();
  }
});
send({ type: 'ready' });
