/** A copy that shares no memory with the text that it was cut from. In V8 a slice keeps that whole text alive. */
export function detached(text: string): string {
  return (' ' + text).slice(1);
}

/** V8's one copy of the text, as it keeps for property names. Two of those compare in a single step. */
export function interned(text: string): string {
  return Object.keys({ [text]: true })[0];
}

export function percentDecoded(text: string): string {
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** What a sticky pattern matches at the offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Whether a build step is to fill something in: CumulusCI's tokens, and the usual marks of a replacement. */
export function hasPlaceholder(text: string): boolean {
  return /%%%|___[A-Z_]+___|\$\{|\{\{|@@\w/.test(text);
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
