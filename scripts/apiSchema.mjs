// Derives the Metadata API's schema from @salesforce/types. server/src/metadata/schema/schemaText.d.ts has the notation.
import { readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

/** The newer release lacks hundreds of types, and the older declares some as `string`, so both are read. */
export const SCHEMA_PACKAGES = ['node_modules/@salesforce/types', 'node_modules/salesforce-types-previous'];
const OUTPUT = 'server/src/metadata/schema/schemaText.js';
const PRIMITIVES = ['string', 'boolean', 'number', 'any'];

function elementOf(member) {
  const isRepeated = ts.isArrayTypeNode(member.type);
  const type = (isRepeated ? member.type.elementType : member.type).getText();
  return [member.name.getText(), { type, isRepeated, isRequired: !isRepeated && !member.questionToken }];
}

/** Undefined for an alias of `string` or `unknown`, which says nothing. */
function declarationOf(node) {
  const parts = node.types ?? [node];
  if (parts.every(ts.isLiteralTypeNode)) return { values: parts.map(({ literal }) => literal.text) };
  const base = parts.find(ts.isTypeReferenceNode)?.getText();
  const body = parts.find(ts.isTypeLiteralNode);
  if (!base && !body) return undefined;
  return { base, elements: new Map(body?.members.map(elementOf)) };
}

function declarationsIn(folder) {
  const text = readFileSync(`${folder}/lib/metadata.d.ts`, 'utf8');
  const { statements } = ts.createSourceFile('metadata.d.ts', text, ts.ScriptTarget.Latest, true);
  const aliases = statements.filter(ts.isTypeAliasDeclaration);
  return new Map(aliases.map(({ name, type }) => [name.text, declarationOf(type)]));
}

function mergedElement(newer, older, isDeclared) {
  if (!newer || !older) return { ...(newer ?? older), isRequired: false };
  return {
    type: isDeclared(newer.type) ? newer.type : older.type,
    isRepeated: newer.isRepeated || older.isRepeated,
    isRequired: newer.isRequired && older.isRequired,
  };
}

function merged(newer, older, isDeclared) {
  if (!newer || !older || Boolean(newer.values) !== Boolean(older.values)) return newer ?? older;
  if (newer.values) return { values: [...new Set([...newer.values, ...older.values])] };
  const names = new Set([...newer.elements.keys(), ...older.elements.keys()]);
  const element = (name) => mergedElement(newer.elements.get(name), older.elements.get(name), isDeclared);
  return { base: newer.base ?? older.base, elements: new Map([...names].map((name) => [name, element(name)])) };
}

function mergedSchema() {
  const [newer, older] = SCHEMA_PACKAGES.map(declarationsIn);
  const isDeclared = (name) => PRIMITIVES.includes(name) || Boolean(newer.get(name) ?? older.get(name));
  const names = [...new Set([...newer.keys(), ...older.keys()])].filter(isDeclared);
  return new Map(names.map((name) => [name, merged(newer.get(name), older.get(name), isDeclared)]));
}

/** Leaves out the API's requests and results, which no file holds. */
function typesOfFiles(schema) {
  const reached = new Set(['Metadata']);
  for (const name of reached) {
    for (const { type } of schema.get(name).elements?.values() ?? []) if (schema.has(type)) reached.add(type);
    const { base } = schema.get(name);
    if (schema.has(base)) reached.add(base);
    for (const [other, declaration] of schema) if (declaration.base === name) reached.add(other);
  }
  return reached;
}

function lineOf(schema, name) {
  const { values, base = '', elements } = schema.get(name);
  if (values) return `${name}=${values.join('|')}`;
  const entries = [...elements].map(([element, { type, isRepeated, isRequired }]) => {
    const known = schema.has(type) || PRIMITIVES.includes(type) ? type : 'any';
    return `${element}:${known}${isRepeated ? '*' : ''}${isRequired ? '!' : ''}`;
  });
  return [`${name}<${base}`, ...entries].join(' ');
}

export function writeApiSchema() {
  const schema = mergedSchema();
  const lines = [...typesOfFiles(schema)].sort().map((name) => lineOf(schema, name));
  writeFileSync(OUTPUT, `export function schemaText() {\n  return ${JSON.stringify(lines.join('\n'))};\n}\n`);
}
