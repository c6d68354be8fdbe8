// The control for one input's value.
import type { PreviewInput } from '../../../../server/src/protocol';
import { html, valueOf } from './dom';
import { state } from './state';

export interface Editing {
  input: PreviewInput;
  value: string | undefined;
  label: string;
  /** Takes the value as `--set` does. */
  change: (written: string) => void;
}

const INPUT_TYPES: Record<string, string> = { Date: 'date', DateTime: 'datetime-local', Time: 'time' };
const INPUT_MODES: Partial<Record<string, string>> = { Number: 'decimal', Percent: 'decimal' };
const MOST_VISIBLE_CHOICES = 4;
const TYPING_PAUSE_MS = 150;

/** What a datetime-local control takes of an ISO time. */
export const toTheMinute = (iso: string): string => iso.slice(0, 'yyyy-MM-ddTHH:mm'.length);

/** A leading @ is doubled, since one alone would name a role. */
export const asSetting = (text: string): string => text.replace(/^@/, '@@');

function identity({ input, label }: Editing): Record<string, string> {
  return { id: `value ${input.name}`, 'aria-label': label };
}

function checkbox(editing: Editing): HTMLElement {
  const onchange = (event: Event): void => editing.change(String((event.target as HTMLInputElement).checked));
  return html('input', { ...identity(editing), type: 'checkbox', checked: editing.value === 'true', onchange });
}

/** With the values that the examples and the input itself have, which the picklist may lack. */
function choicesOf({ input, value }: Editing): string[] {
  const written = [value, ...state.examples.map(({ set }) => set[input.name])];
  const used = written.flatMap((one) => (input.type === 'MultiPicklist' ? one?.split(';') : one) ?? []);
  return [...new Set([...(input.choices ?? []), ...used])].filter(Boolean);
}

function singleSelect(editing: Editing, choices: string[]): HTMLElement {
  const { value, change } = editing;
  const empty = value === undefined ? '(needs a sample)' : '(blank)';
  const items = ['', ...choices].map((choice) =>
    html('option', { value: choice, selected: choice === value }, choice || empty),
  );
  return html('select', { ...identity(editing), onchange: (event) => change(asSetting(valueOf(event))) }, ...items);
}

function multiSelect(editing: Editing, choices: string[]): HTMLElement {
  const onchange = (event: Event): void => {
    const selected = [...(event.target as HTMLSelectElement).selectedOptions];
    editing.change(asSetting(selected.map((option) => option.value).join(';')));
  };
  const items = choices.map((choice) =>
    html('option', { value: choice, selected: editing.value?.split(';').includes(choice) }, choice),
  );
  const size = Math.min(MOST_VISIBLE_CHOICES, choices.length);
  return html('select', { ...identity(editing), multiple: true, size, onchange }, ...items);
}

/** Applies what is typed after a short pause, or at once when the box is left. */
export function live(apply: (text: string) => void): Record<string, (event: Event) => void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const now = (event: Event): void => {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    // A date that is half typed, or that does not exist, reads as empty and is no blank.
    if (!(event.target as HTMLInputElement).validity.badInput) apply(valueOf(event));
  };
  const soon = (event: Event): void => {
    clearTimeout(timer);
    timer = setTimeout(() => now(event), TYPING_PAUSE_MS);
  };
  return { oninput: soon, onblur: now };
}

/** 1,200 or 25%, as a record's page shows them. */
function bareNumber(text: string): string {
  const bare = text.trim().replace(/\s*%$/, '');
  return /^-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(bare) ? bare.replaceAll(',', '') : bare;
}

function textBox(editing: Editing): HTMLElement {
  const { input, value, change } = editing;
  const { type, name } = input;
  const suggestions = type === 'Text' ? input.choices : undefined;
  const box = html('input', {
    ...identity(editing),
    type: INPUT_TYPES[type] ?? 'text',
    inputmode: INPUT_MODES[type],
    list: suggestions && `choices ${name}`,
    placeholder: value === undefined ? 'needs a sample' : 'blank',
    value: type === 'DateTime' && value ? toTheMinute(value) : value,
    ...live((text) => change(asSetting(type in INPUT_MODES ? bareNumber(text) : text))),
  });
  if (!suggestions) return box;
  const list = html('datalist', { id: `choices ${name}` }, ...suggestions.map((one) => html('option', { value: one })));
  return html('span', { class: 'suggesting' }, box, list);
}

export function valueControl(editing: Editing): HTMLElement {
  const { type, choices } = editing.input;
  if (type === 'Checkbox' && editing.value !== undefined) return checkbox(editing);
  if (type === 'Checkbox') return singleSelect(editing, ['true', 'false']);
  if (type === 'Picklist' && choices) return singleSelect(editing, choicesOf(editing));
  if (type === 'MultiPicklist' && choices) return multiSelect(editing, choicesOf(editing));
  return textBox(editing);
}
