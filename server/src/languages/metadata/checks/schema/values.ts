import { finding, replaceWith, suggesting, withSeverity, type Finding } from '../../../../base/finding';
import { isSureSlip, nearMiss } from '../../../../base/nearMiss';
import { hasPlaceholder } from '../../../../base/strings';
import { listed, shortened } from '../../../../base/words';
import { isOpenEnum, isOpenType } from '../../../../metadata/schema/openness';
import type { SchemaType } from '../../../../metadata/schema/schema';
import { synonymOf } from '../../../../metadata/schema/synonyms';
import type { XmlElement } from '../../../../xml/element';
import { CONTENT_END, CONTENT_START } from '../../../../xml/table';
import type { SchemaContext } from './context';

const BOOLEAN = /^(true|false|1|0)$/i;
const NUMBER = /^([+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?|-?INF|NaN)$/i;
const BOOLEAN_WORDS = new Map(Object.entries({ yes: 'true', on: 'true', no: 'false', off: 'false' }));
const MOST_LISTED_VALUES = 8;
const MOST_FIXES = 30;

function isNot(element: XmlElement, expected: string): string {
  return `<${element.name}> takes ${expected}, not "${shortened(element.text.value, 60)}".`;
}

function wrongBoolean(element: XmlElement): Finding {
  const { value, span } = element.text;
  const meant = BOOLEAN_WORDS.get(value.toLowerCase()) ?? nearMiss(value, ['true', 'false']);
  const fixes = (meant ? [meant] : ['true', 'false']).map((choice) => replaceWith(span, choice));
  return finding('metadata/invalid-value', span, isNot(element, 'true or false'), ...fixes);
}

function wrongNumber(element: XmlElement): Finding {
  const { value, span } = element.text;
  const ungrouped = /^\d{1,3}([, ]\d{3})+$/.test(value) ? value.replace(/\D/g, '') : undefined;
  return suggesting('metadata/invalid-value', span, isNot(element, 'a number'), ungrouped);
}

function wrongChoice(context: SchemaContext, element: XmlElement, type: SchemaType): Finding {
  const { value, span } = element.text;
  const choices = [...type.values];
  const isOpen = isOpenEnum(type) || isOpenType(context.typed.rootType);
  const lacks = `<${element.name}> has no value "${shortened(value, 60)}".`;
  const synonym = synonymOf(type.name, value);
  if (synonym !== undefined) return suggesting('metadata/invalid-value', span, lacks, synonym);
  if (type.name === 'FieldType' && value === 'Formula') {
    return finding('metadata/invalid-value', span, `${lacks} Give the type of its result, and a <formula>.`);
  }
  const meant = nearMiss(value, choices) ?? nearMiss(value.replace(/[\s_/-]/g, ' ').replaceAll(' ', ''), choices, 0);
  if (meant !== undefined) {
    const found = suggesting('metadata/invalid-value', span, lacks, meant);
    return isSureSlip(value, meant) && !isOpen ? found : withSeverity('warning', found);
  }
  const cause = `value ${type.name}.${value}`;
  const fixes = choices.length > MOST_FIXES ? [] : choices.map((choice) => replaceWith(span, choice));
  if (isOpen || context.isNewerThanSchema) {
    const message = `Metasmith knows no value "${shortened(value, 60)}" for <${element.name}>. Your org may have it.`;
    return { ...withSeverity('info', finding('metadata/invalid-value', span, message, ...fixes)), cause };
  }
  const message =
    choices.length > MOST_LISTED_VALUES
      ? `${lacks} It takes ${choices.slice(0, MOST_LISTED_VALUES).join(', ')} and others.`
      : isNot(element, listed(choices, 'or'));
  return { ...withSeverity('warning', finding('metadata/invalid-value', span, message, ...fixes)), cause };
}

function strayText(element: XmlElement): Finding {
  const message = `<${element.name}> holds elements, and no text of its own.`;
  return withSeverity('warning', finding('metadata/invalid-value', element.text.span, message));
}

function isPlainBoolean(source: string, start: number, length: number): boolean {
  if (length === 'true'.length) return source.startsWith('true', start);
  return length === 'false'.length && source.startsWith('false', start);
}

/** For an element with no children. An empty one is what a retrieve writes for "not set". */
export function checkValue(context: SchemaContext, row: number, type: SchemaType, findings: Finding[]): void {
  const { tree } = context.typed;
  const start = tree.table.get(row, CONTENT_START);
  const end = tree.table.get(row, CONTENT_END);
  if (type.kind === 'boolean' && isPlainBoolean(tree.source, start, end - start)) return;
  if (type.kind === 'enum' && type.values.has(tree.source.slice(start, end))) return;

  const { value } = tree.textOf(row);
  if (value === '' || hasPlaceholder(value)) return;
  if (type.kind === 'boolean' && !BOOLEAN.test(value)) findings.push(wrongBoolean(tree.element(row)));
  if (type.kind === 'number' && !NUMBER.test(value)) findings.push(wrongNumber(tree.element(row)));
  if (type.kind === 'elements' && !context.isLenient) findings.push(strayText(tree.element(row)));
  if (type.kind === 'enum' && !type.values.has(value) && !type.otherValues.has(value)) {
    findings.push(wrongChoice(context, tree.element(row), type));
  }
}
