// The inputs: a row for each field, with its old value beside the new one where the formula asks what changed.
import type { Preview, PreviewInput } from '../../../../server/src/protocol';
import { ZONE_LIST } from './controls';
import { button, html, valueOf } from './dom';
import { changeOptions, state } from './state';
import { asSetting, live, toTheMinute, valueControl } from './valueControl';

const IS_NEW = 'ISNEW()';
const IS_CLONE = 'ISCLONE()';

const isNamed = (input: PreviewInput, name: string | undefined): boolean =>
  input.name.toLowerCase() === name?.toLowerCase();

function isNewRecord({ inputs }: Preview): boolean {
  return inputs.some(({ name, value }) => name === IS_NEW && value === 'true');
}

/** An old value that nobody gave is the same as the new one. */
function shownValue(input: PreviewInput, { inputs }: Preview): string | undefined {
  return input.value ?? inputs.find((other) => isNamed(other, input.priorOf))?.value;
}

/** A workbench writes every value out, so that changing a field leaves its old value behind. */
export function currentSettings(preview: Preview): Record<string, string> {
  if (!preview.isWorkbench) return { ...state.options.set, ...state.typed };
  const entries = preview.inputs.flatMap((input) => {
    if (input.role !== 'constant' && input.role !== 'unset') return [[input.name, `@${input.role}`]];
    const value = input.priorOf && isNewRecord(preview) ? undefined : shownValue(input, preview);
    return value === undefined ? [] : [[input.name, asSetting(value)]];
  });
  return { ...(Object.fromEntries(entries) as Record<string, string>), ...state.typed };
}

function setInput(name: string, value: string): void {
  if (state.preview) changeOptions({ set: { ...currentSettings(state.preview), [name]: value } });
}

function setKindOfSave(preview: Preview, kind: string): void {
  const set = { ...currentSettings(preview), [IS_NEW]: String(kind !== 'Edit') } as Record<string, string>;
  if (IS_CLONE in set) set[IS_CLONE] = String(kind === 'Clone');
  if (kind === 'Edit') return changeOptions({ set: { ...set, ...state.oldValues } });
  const oldNames = preview.inputs.flatMap(({ name, priorOf }) => (priorOf && name in set ? name : []));
  if (!isNewRecord(preview)) state.oldValues = Object.fromEntries(oldNames.map((name) => [name, set[name]]));
  for (const name of oldNames) delete set[name];
  changeOptions({ set });
}

function saveSwitch(preview: Preview): HTMLElement | undefined {
  if (!preview.inputs.some(({ name }) => name === IS_NEW)) return undefined;
  const clone = preview.inputs.find(({ name }) => name === IS_CLONE);
  let current = isNewRecord(preview) ? 'New' : 'Edit';
  if (clone?.value === 'true') current = 'Clone';
  const kinds = clone ? ['New', 'Clone', 'Edit'] : ['New', 'Edit'];
  const buttons = kinds.map((kind) =>
    button(`save ${kind}`, kind, () => kind !== current && setKindOfSave(preview, kind), {
      'aria-pressed': String(kind === current),
    }),
  );
  return html('span', { class: 'switch', role: 'group', 'aria-label': 'The kind of save' }, ...buttons);
}

function roleSelect({ name, role, roles }: PreviewInput, isConstant: boolean): HTMLElement {
  const onchange = (event: Event): void => {
    const chosen = valueOf(event);
    setInput(name, chosen === 'constant' ? '' : `@${chosen}`);
  };
  const options = [...roles, { id: 'constant', label: 'a constant' }].map(({ id, label }) =>
    html('option', { value: id, selected: id === role || (id === 'constant' && isConstant) }, label),
  );
  return html('select', { id: `role ${name}`, 'aria-label': `What ${name} stands for`, onchange }, ...options);
}

function row(
  key: string,
  caption: (HTMLElement | string)[],
  controls: (HTMLElement | false | undefined)[],
): HTMLElement {
  const name = html('span', { class: 'name' }, ...caption);
  return html('div', { class: 'field', 'data-key': key }, name, html('span', { class: 'controls' }, ...controls));
}

function inputRow(input: PreviewInput, preview: Preview): HTMLElement {
  const { name, type, role, roles, guessed, label } = input;
  const isConstant = role === 'constant' || role === 'unset';
  const control = (of: PreviewInput, caption: string): HTMLElement =>
    valueControl({ input: of, value: shownValue(of, preview), label: caption, change: (to) => setInput(of.name, to) });
  const old = isNewRecord(preview) ? undefined : preview.inputs.find(({ priorOf }) => isNamed(input, priorOf));
  const hasRoles = !isConstant || (roles.length > 0 && !preview.isWorkbench);
  let note = type === 'DateTime' && isConstant ? 'DateTime in GMT' : type;
  if (guessed && role !== 'unset') note += ' · guessed';
  const element = row(
    [name, type, role, Boolean(old)].join(),
    [html('code', { title: label }, name), ' ', html('small', {}, note)],
    [
      old && control(old, `Old value of ${name}`),
      old && html('span', { class: 'arrow', 'aria-hidden': 'true' }, '→'),
      hasRoles && roleSelect(input, isConstant),
      isConstant && control(input, `Value of ${name}`),
    ],
  );
  element.dataset.input = name;
  element.classList.toggle('changed', old?.value !== undefined && old.value !== input.value);
  return element;
}

function surroundings({ now, userZone, zones, readsNow, readsUserZone, isWorkbench }: Preview): HTMLElement[] {
  const clock = html('input', {
    id: 'now',
    type: 'datetime-local',
    'aria-label': 'Now, in GMT',
    value: toTheMinute(now),
    ...live((text) => changeOptions({ now: text || undefined })),
  });
  const zone = html('input', {
    id: 'user-zone',
    type: 'text',
    'aria-label': 'The running user’s zone',
    list: ZONE_LIST,
    value: state.options.userZone,
    placeholder: userZone === zones[0] && zones.length > 1 && !isWorkbench ? 'Each sample’s zone' : userZone,
    onchange: (event) => changeOptions({ userZone: valueOf(event) || undefined }),
  });
  const rows: HTMLElement[] = [];
  if (readsNow) rows.push(row('now', ['Now ', html('small', {}, 'in GMT')], [clock]));
  if (readsUserZone) rows.push(row('zone', ['Running user’s zone'], [zone]));
  return rows;
}

/** The heading and the rows; nothing, for a formula that reads nothing. */
export function inputRows(preview: Preview): HTMLElement[] {
  const { inputs } = preview;
  const hasRow = ({ name, priorOf }: PreviewInput): boolean => {
    if (name === IS_NEW || name === IS_CLONE) return false;
    return !priorOf || (!isNewRecord(preview) && !inputs.some((other) => isNamed(other, priorOf)));
  };
  const rows = [...inputs.filter(hasRow).map((input) => inputRow(input, preview)), ...surroundings(preview)];
  const kindOfSave = saveSwitch(preview);
  if (rows.length === 0 && !kindOfSave) return [];
  const { set, now, userZone } = state.options;
  const reset = (): void => changeOptions({ set: undefined, now: undefined, userZone: undefined });
  const hasOldValues = !isNewRecord(preview) && inputs.some(({ priorOf }) => priorOf);
  const heading = html(
    'div',
    { class: 'heading' },
    html('h2', {}, 'Inputs'),
    kindOfSave,
    Boolean(set ?? now ?? userZone) && button('reset', 'Reset', reset, { class: 'link' }),
    hasOldValues && html('small', {}, 'old value → new value'),
  );
  return [heading, ...rows];
}
