import type { Preview, PreviewInput } from '../../../../server/src/protocol';
import { button, html, valueOf } from './dom';
import { addSample, changeOptions, send, state } from './state';

export const ZONE_LIST = 'zone-ids';

function setInput(name: string, value: string): void {
  changeOptions({ set: { ...state.options.set, [name]: value } });
}

const INPUT_TYPES: Record<string, string> = { Date: 'date', DateTime: 'datetime-local', Time: 'time' };

function valueControl({ name, type, value, choices, role }: PreviewInput): HTMLElement {
  const common = { id: `value ${name}`, 'aria-label': `Value of ${name}` };
  const onchange = (event: Event): void => setInput(name, valueOf(event).replace(/^@/, '@@'));
  if (type === 'Checkbox' && role !== 'unset') {
    return html('input', {
      ...common,
      type: 'checkbox',
      checked: value === 'true',
      onchange: (event) => setInput(name, String((event.target as HTMLInputElement).checked)),
    });
  }
  const options = type === 'Checkbox' ? ['true', 'false'] : type === 'Picklist' ? choices : undefined;
  if (options) {
    const empty = role === 'unset' ? '(needs a sample)' : '(blank)';
    return html(
      'select',
      { ...common, onchange },
      ...['', ...options].map((choice) =>
        html('option', { value: choice, selected: choice === value }, choice || empty),
      ),
    );
  }
  if (type === 'MultiPicklist' && choices) {
    const onselect = (event: Event): void =>
      setInput(name, [...(event.target as HTMLSelectElement).selectedOptions].map((option) => option.value).join(';'));
    const items = choices.map((choice) =>
      html('option', { value: choice, selected: value?.split(';').includes(choice) }, choice),
    );
    return html(
      'select',
      { ...common, multiple: true, size: Math.min(4, choices.length), onchange: onselect },
      ...items,
    );
  }
  const placeholder = role === 'unset' ? 'needs a sample' : 'blank';
  const inputmode = type === 'Number' || type === 'Percent' ? 'decimal' : undefined;
  return html('input', {
    ...common,
    type: INPUT_TYPES[type] ?? 'text',
    inputmode,
    placeholder,
    value: type === 'DateTime' ? value?.slice(0, 16) : value,
    onchange,
  });
}

function inputRow(input: PreviewInput): HTMLElement {
  const { name, type, role, roles, guessed } = input;
  const isConstant = role === 'constant' || role === 'unset';
  const hasRoles = !isConstant || (roles.length > 0 && state.preview?.dependsOnTime);
  const onchange = (event: Event): void => setInput(name, valueOf(event) === 'constant' ? '' : `@${valueOf(event)}`);
  const options = [...roles, { id: 'constant', label: 'a constant' }].map(({ id, label }) =>
    html('option', { value: id, selected: id === role || (id === 'constant' && isConstant) }, label),
  );
  return html(
    'div',
    { class: 'field' },
    html(
      'span',
      { class: 'name' },
      html('code', {}, name),
      html(
        'small',
        {},
        `${type}${type === 'DateTime' && isConstant ? ' in GMT' : ''}${guessed && role !== 'unset' ? ' · guessed' : ''}`,
      ),
    ),
    html(
      'span',
      { class: 'controls' },
      hasRoles && html('select', { id: `role ${name}`, 'aria-label': `What ${name} stands for`, onchange }, ...options),
      isConstant && valueControl(input),
    ),
  );
}

function labelled(label: string, note: string, control: HTMLElement): HTMLElement {
  return html(
    'label',
    { class: 'field' },
    html('span', { class: 'name' }, label, html('small', {}, note)),
    html('span', { class: 'controls' }, control),
  );
}

export function inputsSection({ inputs, now, userZone }: Preview): HTMLElement {
  const { options } = state;
  const clock = html('input', {
    id: 'now',
    type: 'datetime-local',
    value: now.slice(0, 16),
    onchange: (event) => changeOptions({ now: valueOf(event) || undefined }),
  });
  const zone = html('input', {
    id: 'user-zone',
    type: 'text',
    list: ZONE_LIST,
    value: options.userZone,
    placeholder: userZone,
    onchange: (event) => changeOptions({ userZone: valueOf(event) || undefined }),
  });
  const isChanged = Boolean(options.set ?? options.now ?? options.userZone);
  return html(
    'section',
    { 'aria-label': 'Inputs' },
    html(
      'div',
      { class: 'heading' },
      html('h2', {}, 'Inputs'),
      isChanged &&
        button('reset', 'Reset', () => changeOptions({ set: undefined, now: undefined, userZone: undefined }), {
          class: 'link',
        }),
    ),
    ...inputs.map(inputRow),
    labelled('Now', 'in GMT', clock),
    labelled('Running user’s zone', 'for TODAY and DATEVALUE', zone),
  );
}

export function zonePicker({ zones }: Preview): HTMLElement {
  const chip = (zone: string): HTMLElement =>
    html(
      'span',
      { class: 'chip' },
      zone,
      zones.length > 1 &&
        button(`remove ${zone}`, '×', () => changeOptions({ zones: zones.filter((other) => other !== zone) }), {
          'aria-label': `Remove ${zone}`,
        }),
    );
  const add = (event: Event): void => {
    const field = event.target as HTMLInputElement;
    const typed = field.value.trim().replaceAll(' ', '_');
    const known = [...(field.list?.options ?? [])].map(({ value }) => value);
    const matches = known.filter((id) => id.toLowerCase().includes(typed.toLowerCase()));
    field.value = '';
    if (typed) changeOptions({ zones: [...zones, matches.length === 1 ? matches[0] : typed] });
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

export function sampleAdder({ dependsOnTime }: Preview): HTMLElement {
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
  const add = button('add-sample', 'Add sample', () =>
    moment.value ? addSample(moment.value + basis.value) : moment.focus(),
  );
  const records = state.options.records
    ? button('records', 'Remove records', () => changeOptions({ records: undefined }))
    : button('records', 'Load CSV…', () => send({ type: 'records' }));
  return html('div', { class: 'toolbar' }, ...(dependsOnTime ? [moment, basis, add] : []), records);
}
