import { remember } from '../../base/collections';
import { span } from '../../base/span';
import { dottedNameAt, namedAmong } from '../code/dottedName';
import type { Document } from '../document';
import type { Named, Target } from '../language';
import { nameAt, type Name, type Segment } from '../metadata/names/name';
import { fieldAt, PathReader } from '../metadata/names/paths';
import { Records } from './records';
import { queryAround, queryInStrings, returnedObject, scopeOf } from './soql';
import { Tokens } from './tokens';

const TAKES_FIELD_NAME = new Set(['get', 'put', 'getsobject', 'putsobject', 'isset']);
const COMPARES = new Set(['=', '==', '!=']);

function segmentAt(tokens: Tokens, index: number, offset = 0): Segment {
  return { text: tokens.written(index), start: tokens.spanOf(index).start + offset };
}

/** The tokens of the dotted path around a token. */
function pathAround(tokens: Tokens, index: number): number[] {
  const path = [index];
  while (tokens.at(path[0] - 1) === '.' && tokens.isName(path[0] - 2)) path.unshift(path[0] - 2);
  for (let last = index; tokens.at(last + 1) === '.' && tokens.isName(last + 2); last += 2) path.push(last + 2);
  return path;
}

/** The names in one class or trigger. */
class ApexNames {
  private readonly tokens: Tokens;
  private readonly records: Records;

  constructor(private readonly document: Document) {
    this.tokens = new Tokens(document.text);
    this.records = new Records(document, this.tokens);
  }

  /** Undefined where the token is in no query, or in a bind. */
  private inQuery(tokens: Tokens, index: number, offset = 0): Name[] | undefined {
    const { project, objects } = this.document;
    const path = pathAround(tokens, index);
    if (tokens.at(path[0] - 1) === ':' || tokens.at(path[0] - 1) === '.') return undefined;
    const paths = new PathReader(objects);
    const segments = path.map((token) => segmentAt(tokens, token, offset));
    const returned = returnedObject(tokens, index);
    if (returned) return paths.fields(returned, segments);
    const opener = queryAround(tokens, index);
    if (opener < 0) return undefined;
    const scope = scopeOf(project, tokens, opener);
    if (scope?.source === index) {
      const isChildList = scope.object !== tokens.written(index);
      return [
        nameAt(segmentAt(tokens, index, offset), isChildList ? 'ChildRelationship' : 'CustomObject', scope.parent),
      ];
    }
    const first = tokens.at(path[0]);
    const isQualified = path.length > 1 && (first === scope?.alias || first === scope?.object?.toLowerCase());
    return paths.fields(scope?.object, isQualified ? segments.slice(1) : segments);
  }

  private member(index: number): Name | undefined {
    const { tokens, records, document } = this;
    const segment = segmentAt(tokens, index);
    const isLabel = (at: number): boolean => tokens.at(at) === 'label' && records.variableAt(at) === undefined;
    const isOwnNamespace = ['c', document.project.namespace().toLowerCase()].includes(tokens.at(index - 2));
    if (isLabel(index - 2) || (isOwnNamespace && tokens.at(index - 3) === '.' && isLabel(index - 4))) {
      return nameAt(segment, 'CustomLabel');
    }
    if (records.namesTypes(index - 2)) return nameAt(segment, 'CustomObject');
    const object = records.objectEndingAt(index - 2);
    if (object === undefined) return fieldAt(segment, undefined, 'lookup');
    const isChildList = !document.objects.lookup(object, segment.text) && /__r$/i.test(segment.text);
    if (isChildList && document.project.names.childRelationship(object, segment.text)) {
      return nameAt(segment, 'ChildRelationship', object);
    }
    const lookup = document.objects.lookup(object, segment.text);
    return lookup
      ? { ...nameAt(segment, 'CustomField', object), name: lookup.name }
      : fieldAt(segment, object, 'plain');
  }

  private word(index: number): Name[] {
    const { tokens, records } = this;
    const queried = this.inQuery(tokens, index);
    if (queried) return queried;
    const segment = segmentAt(tokens, index);
    if (tokens.at(index - 1) === '.') return [this.member(index) ?? []].flat();
    const opener = tokens.parentOf(index);
    if (tokens.at(index + 1) === '=' && tokens.at(opener) === '(' && records.isObject(opener - 1)) {
      return [fieldAt(segment, tokens.written(opener - 1), /__r$/i.test(segment.text) ? 'lookup' : 'plain')];
    }
    // In `upsert rows Key__c;` the word is a field.
    if (tokens.at(tokens.statementOf(index)) === 'upsert' && tokens.at(index + 1) === ';') return [];
    const isType = records.isObject(index) && records.variableAt(index) === undefined;
    return isType ? [nameAt(segment, 'CustomObject')] : [];
  }

  /** The last token of the field that a string is compared with, assigned to, or listed for. */
  private subjectOf(index: number): number | undefined {
    const { tokens } = this;
    if (COMPARES.has(tokens.at(index - 1))) return index - 2;
    const opener = tokens.parentOf(index);
    if (/^(in|includes|excludes)$/.test(tokens.at(opener - 1))) {
      return tokens.at(opener - 2) === 'not' ? opener - 3 : opener - 2;
    }
    if (/^equals/.test(tokens.at(opener - 1))) return opener - 3;
    const isBranch = tokens.at(opener) === '{' && /^(when|,)$/.test(tokens.at(index - 1));
    return isBranch && tokens.at(tokens.statementOf(opener)) === 'switch' ? opener - 1 : undefined;
  }

  private targetAt(index: number): Target | undefined {
    if (!this.tokens.isName(index)) return undefined;
    return namedAmong(this.word(index), this.tokens.spanOf(index).start + 1)?.target;
  }

  /** What a whole string names, by what is done with it. */
  private wholeString(index: number, name: string): Target | undefined {
    const { tokens, records, document } = this;
    const opener = tokens.parentOf(index);
    if (opener === index - 1 && TAKES_FIELD_NAME.has(tokens.at(opener - 1)) && tokens.at(opener - 2) === '.') {
      const object = /^\w+$/.test(name) ? records.objectEndingAt(opener - 3) : undefined;
      if (object) return fieldAt({ text: name, start: 0 }, object, /__r$/i.test(name) ? 'lookup' : 'plain');
      if (/^getrecordtypeinfosby/.test(tokens.at(opener - 5))) {
        const described = tokens.at(opener - 9) === 'getdescribe' ? opener - 11 : opener - 7;
        return { type: 'RecordType', object: records.objectEndingAt(described), name };
      }
    }
    if (tokens.at(opener - 1) === 'get' && tokens.at(opener - 3) === 'label' && tokens.at(index - 1) === ',') {
      return index === opener + 3 ? { type: 'CustomLabel', name } : undefined;
    }
    const subject = this.subjectOf(index);
    if (subject === undefined) return undefined;
    if (tokens.at(subject - 2) === 'recordtype' && /^(developer)?name$/.test(tokens.at(subject))) {
      return { type: 'RecordType', object: this.targetAt(subject - 2)?.object, name };
    }
    const field = this.targetAt(subject);
    const picklist = `${field?.object}.${field?.name}`;
    const isPicklist = field?.object !== undefined && document.project.picklists.of(picklist).length > 0;
    return isPicklist ? { type: 'PicklistValue', object: picklist, name } : undefined;
  }

  private inString(index: number, offset: number): Named | undefined {
    const { tokens } = this;
    const { start, end } = tokens.spanOf(index);
    const target = this.wholeString(index, tokens.stringAt(index)?.value ?? '');
    const isResolved = target?.type !== 'RecordType' || target.object !== undefined;
    if (target && isResolved) return { target, span: span(start + 1, end - 1) };
    const spelt = queryInStrings(tokens, index);
    const inner = spelt?.query.indexAt(offset - spelt.offset);
    const names = spelt && inner !== undefined ? this.inQuery(spelt.query, inner, spelt.offset) : undefined;
    return names && namedAmong(names, offset);
  }

  at(offset: number): Named | undefined {
    const { tokens, document } = this;
    const index = tokens.indexAt(offset);
    if (index === undefined) return dottedNameAt(document, offset);
    if (tokens.at(index).startsWith("'")) return this.inString(index, offset) ?? dottedNameAt(document, offset);
    return tokens.isName(index) ? namedAmong(this.word(index), offset) : undefined;
  }
}

const byDocument = new WeakMap<Document, ApexNames>();

export function nameInApexAt(document: Document, offset: number): Named | undefined {
  return remember(byDocument, document, () => new ApexNames(document)).at(offset);
}
