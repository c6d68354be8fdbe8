import { inert } from '../../base/markdown';
import { slice, span, type Span } from '../../base/span';
import { analyse } from '../../formula/analysis';
import { comparison, picklistBehind } from '../../formula/checks/pitfalls';
import { expectedTypes } from '../../formula/expectedType';
import { acceptsCount, parameterAt, parameterLabel, signatureLabel } from '../../formula/functions/declare';
import { isAllowed } from '../../formula/host';
import { fieldId, type FieldInfo } from '../../formula/scope';
import { quoted } from '../../formula/syntax/quoted';
import { allNodes, nodesAt, type Node } from '../../formula/syntax/tree';
import type { FormulaType } from '../../formula/types';
import type { Document, Formula } from '../document';
import { wordAt, type Suggestion } from '../suggestion';
import { describeField } from './hover';
import { ownerTypes, ownerTypesAt } from './owners';

/** The values of the picklist that the last node of `path` is compared with. */
function picklistValuesAt(path: Node[]): string[] {
  const [parent, node] = path.slice(-2);
  const [subject, values] = (node && comparison(parent)) ?? [];
  // While a CASE is being typed, what stands in the place of its else may yet become a value.
  const isValue =
    parent?.kind === 'call' && parent.name === 'CASE' ? parent.args.indexOf(node) % 2 === 1 : values?.includes(node);
  return (subject && isValue && picklistBehind(subject)?.resolution?.field?.picklistValues) || [];
}

/** What may stand between the quotes of the last node of `path`. */
function textsAt(document: Document, path: Node[]): readonly string[] {
  const [parent, node] = path.slice(-2);
  const named = node && parent.kind === 'call' ? document.language?.argumentTexts?.(document, parent, node) : undefined;
  return named ?? picklistValuesAt(path);
}

class Completer {
  private readonly word: Span;
  /** The dotted path before the word. */
  private readonly prefix: string;
  private readonly isInBraces: boolean;
  private readonly path: Node[];
  private readonly expected: FormulaType[];

  constructor(
    private readonly formula: Formula,
    private readonly offset: number,
  ) {
    const { text, context } = formula.analysis;
    const whole = wordAt(text, offset, /[\w$.:]/);
    this.word = wordAt(text, offset, /[\w$]/);
    this.prefix = text.slice(whole.start, Math.max(whole.start, this.word.start - 1));
    this.isInBraces = /\{[{!]\s*$/.test(text.slice(Math.max(0, whole.start - 10), whole.start));
    // With a stand-in name at the cursor, even a half-typed formula tells what belongs there.
    this.path = nodesAt(
      analyse(`${text.slice(0, whole.start)}_${text.slice(whole.end)}`, context).tree,
      whole.start + 1,
    );
    const expected = this.path.length > 0 ? expectedTypes(this.path, context) : [];
    // A condition that has been begun is most often a comparison, whose first side may have any type.
    const isBegunCondition = expected.join() === 'Checkbox' && whole.start < offset;
    this.expected = isBegunCondition ? [] : expected;
  }

  private rank(type: string): number {
    if (this.expected.length === 0 || this.expected.includes(type as FormulaType)) return 1;
    return type === 'Unknown' || /^(T|[a-z].*)$/.test(type) ? 3 : 5;
  }

  private item(label: string, kind: Suggestion['kind'], insert: string, more: Partial<Suggestion>): Suggestion {
    const { source } = this.formula.site;
    return { label, kind, span: source.toSource(this.word), insert: source.escapeAt(this.word.start, insert), ...more };
  }

  private braced(name: string, continues: boolean): [insert: string, isSnippet: boolean] {
    const { host, dialect } = this.formula.site.context;
    if (this.isInBraces || this.prefix || (!host.bracesNames && !dialect.usesMustache)) return [name, false];
    const inner = name.replaceAll('$', '\\$') + (continues ? '$0' : '');
    return [dialect.usesMustache ? `{{${inner}}}` : `{!${inner}}`, true];
  }

  private fieldItems(field: FieldInfo): Suggestion[] {
    const { name, relationship, label, declared, type } = field;
    const items: Suggestion[] = [];
    if (relationship !== name) {
      const [insert, isSnippet] = this.braced(name, false);
      items.push(
        this.item(name, 'field', insert, {
          isSnippet,
          detail: label ? `${declared} · ${label}` : declared,
          documentation: describeField(field),
          rank: this.rank(declared === 'String' ? 'Text' : type),
        }),
      );
    }
    if (!relationship) return items;
    const types = ownerTypes(field);
    if (types.length === 0) return [...items, this.stepItem(relationship, field.referenceTo ?? label)];
    return [...items, ...types.map((owner) => this.stepItem(`${relationship}:${owner}`, owner))];
  }

  private stepItem(name: string, detail: string | undefined): Suggestion {
    const [insert, isSnippet] = this.braced(`${name}.`, true);
    return this.item(name, 'relationship', insert, { isSnippet, detail, rank: 3, continues: true });
  }

  /** Each matches all of `Owner:Q`, or else Emmet's tag of that name would come first. */
  private ownerTypeItems(types: string[]): Suggestion[] {
    const { source } = this.formula.site;
    const whole = span(this.word.start - 'Owner:'.length, this.word.end);
    const typed = slice(source.text, span(this.word.start, this.offset)).toLowerCase();
    const matches = slice(source.text, span(whole.start, this.offset));
    return types
      .filter((type) => type.toLowerCase().startsWith(typed))
      .map((type) => ({ ...this.stepItem(`Owner:${type}`, type), span: source.toSource(whole), matches }));
  }

  /** After `Owner:` the types, and after `Owner.` the fields of each, which write their type in. */
  private ownerItems(types: string[]): Suggestion[] {
    const separator = this.word.start - 1;
    if (this.formula.analysis.text[separator] === ':') return this.ownerTypeItems(types);
    return types.flatMap((type) => {
      const path = `${this.prefix}:${type}`;
      const otherEdits = [this.formula.site.source.editInSource({ span: span(separator), text: `:${type}` })];
      return this.memberItems(path).map((item) => {
        const label = type === 'User' ? item.label : `${item.label} (${type})`;
        return { ...item, label, otherEdits, detail: `${path}.${item.label}` };
      });
    });
  }

  private memberItems(path: string): Suggestion[] {
    const { scope, host, field: own } = this.formula.site.context;
    const isUsable = (field: FieldInfo): boolean =>
      !host.runsAsSql ||
      (!(own && fieldId(own) === fieldId(field)) && !['LongTextArea', 'Html'].includes(field.declared));
    return scope
      .members(path)
      .filter(({ name }) => !host.lacks?.includes(name))
      .filter(isUsable)
      .flatMap((field) => this.fieldItems(field));
  }

  suggestions(): Suggestion[] {
    const { scope, dialect, host } = this.formula.site.context;
    const owners = ownerTypesAt(scope, this.prefix);
    if (owners.length > 0) return this.ownerItems(owners);
    const fields = this.memberItems(this.prefix);
    if (this.prefix || this.isInBraces) return fields;

    const hasBracket = this.formula.analysis.text[this.word.end] === '(';
    const functions = [...dialect.functions.values()]
      .filter((declared) => isAllowed(declared, host) && !declared.isUnconfirmed)
      .map((declared) => {
        const insert = hasBracket ? declared.name : `${declared.name}(${declared.parameters.length > 0 ? '$0' : ''})`;
        return this.item(declared.name, 'function', insert, {
          isSnippet: true,
          detail: signatureLabel(declared),
          documentation: inert(declared.doc),
          rank: this.rank(declared.returns) + 1,
        });
      });
    const words = [
      ['TRUE', 'Checkbox'],
      ['FALSE', 'Checkbox'],
      ['NULL', 'Unknown'],
      ...[...dialect.bareWords].map((unit) => [unit, 'Text']),
    ];
    return [
      ...picklistValuesAt(this.path).map((value) => this.item(value, 'value', quoted(value), { rank: 0 })),
      ...fields,
      ...functions,
      ...words.map(([word, type]) => {
        const written = dialect.keywordCase === 'lower' && type !== 'Text' ? word.toLowerCase() : word;
        return this.item(written, 'value', written, { rank: this.rank(type) + 1 });
      }),
    ];
  }
}

/** `isAtValue` tells that a whole expression could start here. */
export function completeFormula(
  document: Document,
  formula: Formula,
  sourceOffset: number,
): { suggestions: Suggestion[]; isAtValue: boolean } {
  const { source } = formula.site;
  const { text, tree, tokens, comments } = formula.analysis;
  const offset = source.fromSource(sourceOffset);
  const token = tokens.find(({ start, end }) => start < offset && offset <= end);
  if (token?.kind === 'number' || comments.some(({ start, end }) => start < offset && offset < end))
    return { suggestions: [], isAtValue: false };
  if (token?.kind !== 'text')
    return {
      suggestions: new Completer(formula, offset).suggestions(),
      isAtValue: text[wordAt(text, offset, /[\w$-]/).start - 1] !== '.',
    };

  const isClosed = token.end - token.start > 1 && text[token.end - 1] === text[token.start];
  const content = span(token.start + 1, isClosed ? token.end - 1 : offset);
  const values = offset <= content.end ? textsAt(document, nodesAt(tree, token.start + 1)) : [];
  const suggestions = values.map((value): Suggestion => {
    const escaped = value.replaceAll('\\', '\\\\').replaceAll(text[token.start], '\\$&');
    return { label: value, kind: 'value', span: source.toSource(content), insert: source.escapeAt(offset, escaped) };
  });
  return { suggestions, isAtValue: false };
}

export interface SignatureHelp {
  label: string;
  documentation: string;
  /** Each parameter's place in the label. */
  parameters: [start: number, end: number][];
  active: number;
}

export function signatureAt(formula: Formula, sourceOffset: number): SignatureHelp | undefined {
  const offset = formula.site.source.fromSource(sourceOffset);
  const call = allNodes(formula.analysis.tree)
    .filter((node) => node.kind === 'call')
    .findLast(({ separators, closed, end }) => offset > separators[0] && (!closed || offset < end));
  const declared = call && formula.site.context.dialect.functions.get(call.name);
  if (!call || !declared) return undefined;
  const label = signatureLabel(declared);
  let searchFrom = declared.name.length;
  const parameters = declared.parameters.map((parameter): [number, number] => {
    const start = label.indexOf(parameterLabel(parameter), searchFrom);
    return [start, (searchFrom = start + parameterLabel(parameter).length)];
  });
  const index = call.separators.filter((separator) => separator < offset).length - 1;
  // While a repeating call is being typed, its last argument is not yet the closing one.
  const count = acceptsCount(declared, call.args.length) ? call.args.length : index + 2;
  const active = parameterAt(declared, index, count);
  return {
    label,
    documentation: declared.doc,
    parameters,
    active: active ? declared.parameters.indexOf(active) : parameters.length,
  };
}
