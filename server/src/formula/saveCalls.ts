// ISNEW, ISCHANGED and PRIORVALUE describe one save, so they read the same few inputs.
import { slice } from '../base/span';
import type { Analysis } from './analysis';
import type { Input } from './compiler';
import { NotPreviewable } from './errors';
import { unwrapped, type Call, type Node } from './syntax/tree';
import { equals, type Thunk } from './values';

export const IS_NEW = 'ISNEW()';
export const IS_CLONE = 'ISCLONE()';

const SAVE_CALLS = ['ISNEW', 'ISCLONE', 'ISCHANGED', 'PRIORVALUE'];

/** What a compiler lends. */
export interface SaveParts {
  analysis: Analysis;
  compile(node: Node): Thunk;
  slot(input: Input): number;
  /** Throws when run, if the frame has no value for the input. */
  read(input: Input): Thunk;
  isSupplied(name: string): boolean;
}

export function isSaveCall(call: Call): boolean {
  const takesField = call.name === 'ISCHANGED' || call.name === 'PRIORVALUE';
  return SAVE_CALLS.includes(call.name) && call.args.length === Number(takesField);
}

export function priorName(field: string): string {
  return `PRIORVALUE(${field})`;
}

function flag(name: string): Input {
  return { name, type: 'Checkbox', fromOrg: true };
}

function priorValue(subject: Node, parts: SaveParts): Thunk {
  const { text, context } = parts.analysis;
  const current = parts.compile(subject);
  const isField = subject.kind === 'reference';
  const priorOf = isField ? subject.path : slice(text, subject);
  const field = isField ? subject.resolution?.field : undefined;
  const input: Input = { name: priorName(priorOf), type: subject.type, field, fromOrg: true, priorOf };
  const given = parts.read(input);
  const slot = parts.slot(input);
  const isNewSlot = parts.slot(flag(IS_NEW));
  return (frame) => {
    if (frame.inputs[slot] !== undefined || !frame.assumesNoChange) return given(frame);
    if (context.host.hasNoPriorOfNew && frame.inputs[isNewSlot] === true)
      throw new NotPreviewable(`What ${context.host.noun} takes for the old value of a new record is not known.`);
    return current(frame);
  };
}

function isChanged(call: Call, subject: Node, parts: SaveParts): Thunk {
  const written = slice(parts.analysis.text, call);
  if (parts.isSupplied(written) || parts.isSupplied(call.name)) return parts.read(flag(written));
  const current = parts.compile(subject);
  const prior = priorValue(subject, parts);
  const isNewSlot = parts.slot(flag(IS_NEW));
  return (frame) => {
    if (parts.analysis.context.host.hasNoPriorOfNew && frame.inputs[isNewSlot] === true) return false;
    const before = prior(frame);
    const now = current(frame);
    return !(equals(now, before, false) ?? now === before);
  };
}

export function compileSaveCall(call: Call, parts: SaveParts): Thunk {
  if (call.name === 'ISNEW') return parts.read(flag(IS_NEW));
  if (call.name === 'ISCLONE') {
    parts.slot(flag(IS_NEW));
    return parts.read(flag(IS_CLONE));
  }
  const subject = unwrapped(call.args[0]);
  return call.name === 'PRIORVALUE' ? priorValue(subject, parts) : isChanged(call, subject, parts);
}
