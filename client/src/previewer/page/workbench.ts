// One record at a time: its result, the examples and samples to choose from, and why.
import type { Example, Preview, Sample } from '../../../../server/src/protocol';
import { recordsButton } from './controls';
import { button, html } from './dom';
import { currentSettings } from './inputs';
import { output } from './output';
import { changeOptions, state } from './state';
import { traceList } from './trace';

type Settings = Record<string, string>;

export function resultBanner({ rows }: Preview): HTMLElement | undefined {
  const sample = rows.at(0)?.cells[0];
  if (!sample) return undefined;
  const { ruling, error, unknown } = sample;
  const isAlarming = ruling?.fires === true || (error !== undefined && !unknown);
  let tone = ruling ? 'passes' : 'plain';
  if (isAlarming) tone = 'fires';
  return html(
    'div',
    { class: `result ${tone}`, role: 'status' },
    !ruling && error === undefined && html('small', {}, 'Result '),
    output(sample),
    ruling?.message !== undefined && `: ${ruling.message}`,
  );
}

interface Entry {
  name: string;
  detail: string;
  sample: Sample;
  isCurrent: boolean;
  choose: () => void;
  remove?: () => void;
}

function entryItem({ name, detail, sample, isCurrent, choose, remove }: Entry): HTMLElement {
  const isNamedForResult = name === sample.ruling?.text;
  const attributes = { id: `entry ${name}`, type: 'button', class: 'entry', 'aria-pressed': String(isCurrent) };
  return html(
    'li',
    {},
    html(
      'button',
      { ...attributes, title: [name, detail].filter(Boolean).join('\n'), onclick: choose },
      html('span', { class: 'about' }, !isNamedForResult && html('b', {}, name), html('small', {}, detail)),
      output(sample),
    ),
    remove && button(`drop ${name}`, '×', remove, { class: 'link', 'aria-label': `Remove the sample ${name}` }),
  );
}

/** Its reasons, but for those that its name gives already. */
function detailOf({ name, because, isVariation }: Example): string {
  const plain = (text: string): string => text.replace(' = ', ' is ').replaceAll("'", '"');
  const reasons = because.filter((reason) => !plain(name).endsWith(plain(reason))).join(', ');
  return isVariation ? `The same, but ${reasons}` : reasons;
}

function exampleEntries(): Entry[] {
  const { examples, options } = state;
  const current = examples.find(({ name }) => name === options.example) ?? examples.at(0);
  return examples.map((example) => ({
    name: example.name,
    detail: detailOf(example),
    sample: example,
    isCurrent: !options.set && example === current,
    choose: () => changeOptions({ example: example.name, set: undefined }),
  }));
}

function described(set: Settings): string {
  return Object.entries(set)
    .map(([name, value]) => `${name} = ${value || 'blank'}`)
    .join(', ');
}

/** The samples that the user kept, and the records of a CSV file. */
function sampleEntries(preview: Preview): Entry[] {
  const { named = [], set: shown } = state.options;
  return preview.rows.slice(1).map(({ label, cells: [sample] }) => {
    const { name, set = {} } = sample;
    const isKept = named.some((kept) => kept.name === name);
    const remove = (): void => changeOptions({ named: named.filter((kept) => kept.name !== name) });
    return {
      name: label,
      detail: described(set),
      sample,
      isCurrent: Object.entries(set).every(([input, value]) => shown?.[input] === value),
      choose: () => changeOptions({ set }),
      remove: isKept ? remove : undefined,
    };
  });
}

function entryList(title: string, entries: Entry[]): HTMLElement[] {
  if (entries.length === 0) return [];
  const heading = html(
    'div',
    { class: 'heading' },
    html('h2', {}, title),
    html('small', { class: 'count' }, String(entries.length)),
  );
  return [
    heading,
    html('ul', { id: `list ${title}`, class: 'entries', 'aria-label': title }, ...entries.map(entryItem)),
  ];
}

export function entryLists(preview: Preview): HTMLElement[] {
  const hasChoice = state.examples.length > 1 || state.options.set !== undefined;
  return [...entryList('Examples', hasChoice ? exampleEntries() : []), ...entryList('Samples', sampleEntries(preview))];
}

function unusedName(name: string, named: readonly { name: string }[]): string {
  let unused = name;
  for (let number = 2; named.some((kept) => kept.name === unused); number++) unused = `${name} (${number})`;
  return unused;
}

export function sampleKeeper(preview: Preview): HTMLElement | undefined {
  if (preview.inputs.length === 0) return undefined;
  const keep = (event: Event): void => {
    event.preventDefault();
    if (!state.preview) return;
    const { named = [] } = state.options;
    const name = unusedName(nameBox.value.trim() || 'Sample', named);
    const set = currentSettings(state.preview);
    nameBox.value = '';
    changeOptions({ set, named: [...named, { name, set }] });
  };
  const nameBox = html('input', {
    id: 'sample-name',
    type: 'text',
    placeholder: 'A name for these inputs',
    'aria-label': 'A name for these inputs',
    onkeydown: (event) => (event as KeyboardEvent).key === 'Enter' && keep(event),
  });
  const keepButton = html('button', { id: 'keep', type: 'button', onclick: keep }, 'Keep as sample');
  return html('div', { class: 'toolbar' }, nameBox, keepButton, recordsButton());
}

export function whySection(): HTMLElement[] {
  const { trace } = state;
  if (!trace || trace.children.length === 0) return [];
  const legend = trace.deciding.length > 0 && html('small', { class: 'legend' }, 'decides the result');
  return [html('div', { class: 'heading' }, html('h2', {}, 'Why'), legend), traceList(trace)];
}
