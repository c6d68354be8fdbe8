import type { Preview } from '../../../../server/src/protocol';
import { button, html } from './dom';
import { addSample, changeOptions, send, state } from './state';

export const ZONE_LIST = 'zone-ids';

export function zonePicker({ zones }: Preview): HTMLElement {
  const chip = (zone: string): HTMLElement => {
    const remove = (): void => changeOptions({ zones: zones.filter((other) => other !== zone) });
    const removeButton = zones.length > 1 && button(`remove ${zone}`, '×', remove, { 'aria-label': `Remove ${zone}` });
    return html('span', { class: 'chip' }, zone, removeButton);
  };
  const add = (event: Event): void => {
    const field = event.target as HTMLInputElement;
    const typed = field.value.trim().replaceAll(' ', '_');
    const known = [...(field.list?.options ?? [])].map(({ value }) => value);
    const matches = known.filter((id) => id.toLowerCase().includes(typed.toLowerCase()));
    field.value = '';
    const zone = matches.length === 1 ? matches[0] : typed;
    if (typed) changeOptions({ zones: [...zones, zone] });
  };
  return html(
    'div',
    { class: 'zones' },
    ...zones.map(chip),
    html('input', {
      id: 'add-zone',
      type: 'text',
      list: ZONE_LIST,
      placeholder: 'Add a zone…',
      'aria-label': 'Add a time zone',
      onchange: add,
    }),
  );
}

export function recordsButton(): HTMLElement {
  if (state.options.records) return button('records', 'Remove records', () => changeOptions({ records: undefined }));
  return button('records', 'Load CSV…', () => send({ type: 'records' }));
}

export function sampleAdder(): HTMLElement {
  const moment = html('input', {
    id: 'new-moment',
    type: 'datetime-local',
    'aria-label': 'A datetime to add as a sample',
  });
  const basis = html(
    'select',
    { id: 'new-basis', 'aria-label': 'How to read that datetime' },
    html('option', { value: '' }, 'local'),
    html('option', { value: 'Z' }, 'GMT'),
  );
  const add = button('add-sample', 'Add sample', () => {
    if (moment.value) addSample(moment.value + basis.value);
    else moment.focus();
  });
  return html('div', { class: 'toolbar' }, moment, basis, add, recordsButton());
}
