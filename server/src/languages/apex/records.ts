// Which object an Apex expression is a record of, as far as one file tells.
import { groupBy } from '../../base/collections';
import { isCustomName } from '../../metadata/fields';
import { hasOwnTable } from '../../metadata/standardFields';
import { objectBehindLookup } from '../code/dottedName';
import type { Document } from '../document';
import { scopeOf } from './soql';
import type { Tokens } from './tokens';

/** A record, or so many lists and maps around one. `object` is absent for any other type. */
interface Shape {
  object?: string;
  depth: number;
}

const OTHER: Shape = { depth: 0 };
const AFTER_DECLARED_NAME = new Set(['=', ';', ',', ')', ':', '{']);
const GIVES_ELEMENT = new Set(['get', 'remove']);
const GIVES_SAME = new Set(['values', 'clone', 'deepclone', 'getinstance', 'getorgdefaults', 'getvalues']);
const LEADS_TO_SAME = new Set(['fields', 'sobjecttype']);
const TRIGGER_LISTS = new Set(['new', 'old', 'newmap', 'oldmap']);
const LONGEST_CHAIN = 60;

function elementOf({ object, depth }: Shape): Shape {
  return { object, depth: Math.max(0, depth - 1) };
}

function listOf({ object, depth }: Shape): Shape {
  return { object, depth: depth + 1 };
}

export class Records {
  private readonly places: Map<string, number[]>;

  constructor(
    private readonly document: Document,
    private readonly tokens: Tokens,
  ) {
    this.places = groupBy(tokens.texts.keys(), (index) => tokens.at(index));
  }

  /** Apex ignores letter case, and a word that ends in `__c` and stands for a type is always an object. */
  isObject(index: number): boolean {
    const { project } = this.document;
    const name = this.tokens.at(index);
    if (isCustomName(name)) return !/__(r|p[cr]|s)$/.test(name);
    return this.tokens.isName(index) && (hasOwnTable(name) || project.fields.hasObject(name));
  }

  /** Undefined if no type ends there. */
  private typeEndingAt(index: number): Shape | undefined {
    const { tokens } = this;
    const last = tokens.at(index);
    const isArray = last === ']' && tokens.at(index - 1) === '[';
    if (isArray || (last === '>' && this.closesTypeArguments(index))) {
      const inner = this.typeEndingAt(isArray ? index - 2 : index - 1);
      return inner && listOf(inner);
    }
    if (!tokens.isName(index)) return undefined;
    const isInnerClass = tokens.at(index - 1) === '.' && tokens.at(index - 2) !== 'schema';
    return this.isObject(index) && !isInnerClass ? { object: tokens.written(index), depth: 0 } : OTHER;
  }

  private closesTypeArguments(index: number): boolean {
    let before = index - 1;
    while (index - before < LONGEST_CHAIN && /^([\w.,>[\]]+)$/.test(this.tokens.at(before))) before--;
    return this.tokens.at(before) === '<';
  }

  private isDeclaration(index: number): boolean {
    const { tokens } = this;
    const isInQuery = tokens.at(tokens.parentOf(index)) === '[' || tokens.at(tokens.parentOf(index) + 1) === 'select';
    const isStatementWord = /^(insert|update|upsert|delete|undelete|merge)$/.test(tokens.at(index - 1));
    if (isInQuery || isStatementWord || !AFTER_DECLARED_NAME.has(tokens.at(index + 1))) return false;
    return this.typeEndingAt(index - 1) !== undefined;
  }

  /** Whether a declaration can be seen from a token. That in a loop's head or a parameter list lasts for what follows. */
  private reaches(declaration: number, use: number): boolean {
    const { tokens } = this;
    const parent = tokens.parentOf(declaration);
    if (tokens.at(parent) !== '(') return parent < 0 || (parent < use && use < tokens.partnerOf(parent));
    const body = tokens.partnerOf(parent) + 1;
    if (use < declaration) return false;
    return tokens.at(body) === '{' ? use < tokens.partnerOf(body) : tokens.statementOf(use) <= body;
  }

  /** Undefined if the file declares no such variable. */
  variableAt(index: number): Shape | undefined {
    const { tokens } = this;
    const isMember = tokens.at(index - 1) === '.';
    const isLocal = (place: number): boolean => tokens.methodOf(place).name !== '';
    const visible = (this.places.get(tokens.at(index)) ?? [])
      .filter((place) => !isLocal(place) || (place <= index && !isMember))
      .filter((place) => this.isDeclaration(place) && this.reaches(place, index));
    const innermost = visible.sort((a, b) => tokens.parentOf(a) - tokens.parentOf(b)).at(-1);
    return innermost === undefined ? undefined : this.typeEndingAt(innermost - 1);
  }

  private resultOf(name: number): Shape {
    const { tokens } = this;
    const definitions = (this.places.get(tokens.at(name)) ?? []).filter(
      (place) => tokens.methodOf(place + 1).parameters === place + 1,
    );
    return (definitions.length === 1 ? this.typeEndingAt(definitions[0] - 1) : undefined) ?? OTHER;
  }

  private bracketsEndingAt(index: number, budget: number): Shape {
    const { tokens } = this;
    const opener = tokens.partnerOf(index);
    if (opener >= index) return OTHER;
    if (tokens.at(index) === ']') {
      if (tokens.at(opener + 1) !== 'select') return elementOf(this.shapeEndingAt(opener - 1, budget));
      return { object: scopeOf(this.document.project, tokens, opener)?.object, depth: 0 };
    }
    const name = opener - 1;
    if (!tokens.isName(name)) {
      const isCast = tokens.at(opener + 1) === '(' && tokens.at(tokens.partnerOf(opener + 1) + 1) !== '.';
      if (isCast) return this.typeEndingAt(tokens.partnerOf(opener + 1) - 1) ?? OTHER;
      return this.shapeEndingAt(index - 1, budget);
    }
    if (tokens.at(name - 1) === 'new') return this.typeEndingAt(name) ?? OTHER;
    if (tokens.at(name - 1) !== '.' || tokens.at(name - 2) === 'this') return this.resultOf(name);
    const receiver = this.shapeEndingAt(name - 2, budget);
    if (GIVES_SAME.has(tokens.at(name))) return receiver;
    if (tokens.at(name) === 'getall') return listOf(receiver);
    return GIVES_ELEMENT.has(tokens.at(name)) && receiver.depth > 0 ? elementOf(receiver) : OTHER;
  }

  private memberAt(index: number, budget: number): Shape {
    const { tokens, document } = this;
    const owner = tokens.at(index - 2);
    if (owner === 'this') return this.variableAt(index) ?? OTHER;
    if (owner === 'trigger' && TRIGGER_LISTS.has(tokens.at(index))) {
      return tokens.at(0) === 'trigger' ? { object: tokens.written(3), depth: 1 } : OTHER;
    }
    if (this.namesTypes(index - 2)) return this.isObject(index) ? { object: tokens.written(index), depth: 0 } : OTHER;
    const { object, depth } = this.shapeEndingAt(index - 2, budget);
    const name = tokens.written(index);
    if (object === undefined || depth > 0) return { object: objectBehindLookup(document, name), depth: 0 };
    if (LEADS_TO_SAME.has(tokens.at(index))) return { object, depth };
    const lookup = document.objects.lookup(object, name);
    if (lookup) return { object: lookup.referenceTo, depth: 0 };
    return { object: document.project.names.childObject(object, name), depth: 1 };
  }

  /** `Schema` and `Schema.SObjectType`, whose members are objects. */
  namesTypes(index: number): boolean {
    const { tokens } = this;
    if (tokens.at(index) === 'schema') return true;
    return tokens.at(index) === 'sobjecttype' && (tokens.at(index - 1) !== '.' || tokens.at(index - 2) === 'schema');
  }

  private shapeEndingAt(index: number, budget: number): Shape {
    const { tokens } = this;
    if (budget === 0) return OTHER;
    if (tokens.at(index) === ')' || tokens.at(index) === ']') return this.bracketsEndingAt(index, budget - 1);
    if (tokens.at(index - 1) === '.') return this.memberAt(index, budget - 1);
    return this.variableAt(index) ?? (this.isObject(index) ? { object: tokens.written(index), depth: 0 } : OTHER);
  }

  /** The object of the one record that the expression ending at this token is. */
  objectEndingAt(index: number): string | undefined {
    const { object, depth } = this.shapeEndingAt(index, LONGEST_CHAIN);
    return depth === 0 ? object : undefined;
  }
}
