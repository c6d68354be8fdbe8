import type { Examples, PreviewOptions } from '../../../server/src/protocol';
import type { PanelOptions } from './messages';

const isOldValue = (name: string): boolean => name.startsWith('PRIORVALUE(');

/** What to ask the server for. A workbench takes the inputs that nobody set from an example. */
export function requestFor(
  { example, ...options }: PanelOptions,
  { isAboutClocks, examples }: Examples,
): PreviewOptions {
  if (isAboutClocks) return { ...options, isWorkbench: false };
  const chosen = (examples.find(({ name }) => name === example) ?? examples.at(0))?.set ?? {};
  if (!options.set) return { ...options, isWorkbench: true, set: chosen };
  // An old value that is left out means that the field is unchanged.
  const filling = Object.entries(chosen).filter(([name]) => !isOldValue(name));
  return { ...options, isWorkbench: true, set: { ...Object.fromEntries(filling), ...options.set } };
}
