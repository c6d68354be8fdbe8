import { parse, tokenizer, type AnyNode, type Program } from 'acorn';
import { ancestor } from 'acorn-walk';
import { finding, type Finding } from '../../base/finding';
import { span, type Span } from '../../base/span';
import { ScriptValues, UNKNOWN_PART, type Placed } from './scriptValues';

/** An id as a script gives it. `editable` is where it is spelt out in one piece, if it is. */
export interface ScriptId {
  value: string;
  span: Span;
  editable?: Span;
}

export interface Registration {
  kind: 'runtime' | 'builder';
  /** Undefined where it cannot be worked out without running the script. */
  id: ScriptId | undefined;
  /** The element that a builder's `defaultStateGenerator` makes. */
  tag?: ScriptId;
}

export interface Script {
  fault?: Finding;
  registrations: Registration[];
  /** The first word of its first top-level `import` or `export`. */
  moduleWord?: Span;
  /** It may register components in ways that reading it does not show. */
  isOpaque: boolean;
}

// Acorn's errors carry no code, so only their words tell these two from a fault in the script.
const NEEDS_MODULE = /'import' and 'export'/;
const OUT_OF_STACK = /stack space/;
const TRAILING_POSITION = / \(\d+:\d+\)$/;

const REGISTERS_RUNTIME = /(^|\.)componentType\.register$/;
const REGISTERS_BUILDER = /(^|\.)registerBuilder$/;
const MENTIONS_REGISTRY = /\b(componentType|registerType)\b/;
const LOADS_CODE =
  /\b(getScript|loadScripts?|importScripts|eval|require|import)\s*\(|createElement\(\s*["'`]script|<script\b|\bskuid\.load\b/;
const MODULE_SYNTAX = /^(Import|Export)/;
const OPENING_TAG = /^\s*<([^\s/>]+)[\s/>]/;

type ParseError = Error & { pos?: number };

function parseScript(text: string): Program | Finding | undefined {
  let failure: ParseError | undefined;
  // A module is not what Skuid loads, but it may be what a bundler reads.
  for (const sourceType of ['script', 'module'] as const) {
    try {
      return parse(text, { ecmaVersion: 'latest', sourceType, allowHashBang: true });
    } catch (error) {
      if (!failure || NEEDS_MODULE.test(failure.message)) failure = error as ParseError;
    }
  }
  if (failure?.pos === undefined || OUT_OF_STACK.test(failure.message)) return undefined;
  const at = span(failure.pos, Math.min(failure.pos + 1, text.length));
  const cause = failure.message.replace(TRAILING_POSITION, '');
  return finding('pack/script-syntax', at, `JavaScript syntax error: ${cause}.`);
}

/** Where a literal spells the value out in one piece. */
function spelling(text: string, node: AnyNode, value: string): Span | undefined {
  if (node.type !== 'Literal') return undefined;
  const index = text.slice(node.start, node.end).indexOf(value);
  if (index < 0) return undefined;
  return span(node.start + index, node.start + index + value.length);
}

function findRegistrations(text: string, program: Program): Registration[] {
  const values = new ScriptValues(program);
  const idAt = (placed: Placed, value: string | undefined): ScriptId | undefined => {
    if (!value || value.includes(UNKNOWN_PART)) return undefined;
    const editable = spelling(text, values.resolve(placed).node, value);
    return { value, span: editable ?? span(placed.node.start, placed.node.end), editable };
  };
  const firstArgument = (placed: Placed | undefined): Placed | undefined => {
    if (!placed) return undefined;
    const { node, around } = values.resolve(placed);
    const isCall = node.type === 'CallExpression' || node.type === 'NewExpression';
    if (!isCall || node.arguments.length === 0) return undefined;
    return { node: node.arguments[0], around };
  };

  const registrations: Registration[] = [];
  ancestor(program, {
    CallExpression(node, _, ancestors) {
      const around = [...ancestors] as AnyNode[];
      const callee = values.path({ node: node.callee, around });
      const argument = firstArgument({ node, around });
      if (!argument) return;
      if (REGISTERS_RUNTIME.test(callee))
        registrations.push({ kind: 'runtime', id: idAt(argument, values.text(argument)) });
      if (!REGISTERS_BUILDER.test(callee)) return;
      const options = firstArgument(argument) ?? argument;
      const id = values.property(options, 'id');
      const generator = values.property(options, 'defaultStateGenerator');
      const markup = firstArgument(generator && values.returned(generator));
      const tag = markup && idAt(markup, OPENING_TAG.exec(values.text(markup))?.[1]);
      registrations.push({ kind: 'builder', id: id && idAt(id, values.text(id)), tag });
    },
  });
  return registrations;
}

/** As far as the script can be read. */
export function withoutComments(text: string): string {
  const parts: string[] = [];
  let from = 0;
  const onComment = (_isBlock: boolean, _words: string, start: number, end: number): void => {
    parts.push(text.slice(from, start));
    from = end;
  };
  try {
    const tokens = tokenizer(text, { ecmaVersion: 'latest', allowHashBang: true, onComment });
    while (tokens.getToken().start < text.length);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  return [...parts, text.slice(from)].join(' ');
}

function examine(text: string): Script {
  const parsed = parseScript(text);
  if (!parsed || 'rule' in parsed) return { fault: parsed, registrations: [], isOpaque: true };
  const declaration = parsed.body.find(({ type }) => MODULE_SYNTAX.test(type));
  const moduleWord = declaration && span(declaration.start, declaration.start + 'import'.length);
  const registrations = text.includes('register') ? registrationsIfReadable(text, parsed) : [];
  if (!registrations) return { registrations: [], moduleWord, isOpaque: true };
  // Most scripts match nowhere, and need not be read a second time.
  const hasInCode = (pattern: RegExp): boolean => pattern.test(text) && pattern.test(withoutComments(text));
  const imports = parsed.body.some((statement) => 'source' in statement && statement.source);
  const isOpaque = imports || hasInCode(LOADS_CODE) || (registrations.length === 0 && hasInCode(MENTIONS_REGISTRY));
  return { registrations, moduleWord, isOpaque };
}

const MOST_REMEMBERED = 50;
const remembered = new Map<string, Script>();

/** Parses a script, never running it. Libraries are large and rarely change, so recent results are kept by text. */
export function readScript(text: string): Script {
  const script = remembered.get(text) ?? examine(text);
  remembered.delete(text);
  remembered.set(text, script);
  if (remembered.size > MOST_REMEMBERED) remembered.delete(remembered.keys().next().value as string);
  return script;
}

function registrationsIfReadable(text: string, program: Program): Registration[] | undefined {
  try {
    return findRegistrations(text, program);
  } catch (error) {
    // Minified code can nest more deeply than the stack allows.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
