type Child = Node | string | false | undefined;
type Attribute = string | number | boolean | undefined | ((event: Event) => void);

function fill<E extends Element>(element: E, attributes: Record<string, Attribute>, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.replace(/^on/, ''), value);
    else if (value === true) element.setAttribute(name, '');
    else if (value !== undefined && value !== false) element.setAttribute(name, String(value));
  }
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

/** Strings become text nodes, never markup, which keeps all of the user's text inert. */
export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Record<string, Attribute> = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Record<string, Attribute> = {}, ...children: Child[]): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function valueOf(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

export function button(
  id: string,
  label: string,
  onclick: () => void,
  attributes: Record<string, Attribute> = {},
): HTMLButtonElement {
  return html('button', { id, type: 'button', onclick, ...attributes }, label);
}

function halfTypedText(control: Element | null): string | undefined {
  const isTextBox = control instanceof HTMLInputElement && control.type === 'text';
  if (!isTextBox || control.value === control.defaultValue) return undefined;
  return control.value;
}

/** Replaces an element's content, and gives the focus and half-typed text back to the control that had them. */
export function redraw(parent: Element, ...children: Child[]): void {
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  const typed = halfTypedText(focused);
  const scrolled = [...parent.querySelectorAll('ul[id]')].map(({ id, scrollTop }) => ({ id, scrollTop }));
  parent.replaceChildren();
  fill(parent, {}, children);
  for (const { id, scrollTop } of scrolled) document.getElementById(id)?.scrollTo({ top: scrollTop });
  if (!focused?.id || !document.hasFocus()) return;
  const successor = document.getElementById(focused.id);
  if (typed !== undefined && successor instanceof HTMLInputElement) successor.value = typed;
  successor?.focus({ preventScroll: true });
}

/** As `redraw`, but the row in which someone is typing stays, with its caret and its half-typed date. */
export function redrawRows(parent: Element, rows: HTMLElement[]): void {
  const focused = document.activeElement;
  const isTyping = document.hasFocus() && focused instanceof HTMLInputElement && focused.type !== 'checkbox';
  const kept = isTyping && parent.contains(focused) ? focused.closest<HTMLElement>('[data-key]') : null;
  const index = kept ? rows.findIndex(({ dataset }) => dataset.key === kept.dataset.key) : -1;
  if (!kept || index < 0) return redraw(parent, ...rows);
  for (const child of [...parent.children]) if (child !== kept) child.remove();
  kept.className = rows[index].className;
  kept.before(...rows.slice(0, index));
  kept.after(...rows.slice(index + 1));
}
