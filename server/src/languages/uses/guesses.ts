// What to make of a name whose meaning its place does not tell.
import { span, type Span } from '../../base/span';
import { sameName } from '../../base/words';
import { holdersOf } from '../../workspace/nameIndex';
import type { Project } from '../../workspace/project';
import type { Document } from '../document';
import type { Target } from '../language';
import { isInText } from './inFormulas';
import { customWordAt, hasCustomName, quotedNameAt } from './spelling';

/** Elements that people read. A name in them is part of a sentence. */
const PROSE = /^(help|info|subject|title|translation|comments?)$|(description|label|text|message)$/i;
/** A quoted value counts only where its field, or a record type, was named just before it. */
const REACH = 400;

export interface Guess {
  span: Span;
  isCertain: boolean;
}

/** Whether a word that has the name there is read by a program, and not by a person. */
function isCode(document: Document, offset: number): boolean {
  const formula = document.formulaAt(offset);
  if (formula) return !isInText(formula, offset);
  const { language, file } = document;
  if (language?.id !== 'metadata')
    return language?.isCode === true || (file.kind === 'json' && file.isContent === true);
  const element = document.xml?.root?.elementAt(offset);
  const isLabel = element?.name === 'value' && /^(labels|CustomLabel)$/.test(element.parent?.name ?? '');
  return element !== undefined && !element.hasChildren && !PROSE.test(element.name) && !isLabel;
}

function objectsWithField(project: Project, key: string): string[] {
  const objects = project.fields
    .objectNames()
    .filter((object) => project.names.fieldKeys(project.key(object)).has(key));
  return [...new Set(objects.map((object) => holdersOf(project.key(object))[0]))];
}

/** The one field that a name can mean, if only one object has such a field and no object has the name itself. */
export function onlyFieldNamed(project: Project, name: string): Target | undefined {
  const key = project.key(name);
  const holders = objectsWithField(project, key);
  if (holders.length !== 1) return undefined;
  const object = project.fields.objectNames().find((candidate) => project.key(candidate) === holders[0]);
  return { type: 'CustomField', object, name };
}

/** Guesses for one target. What it learns of the project is worked out once, and only when needed. */
export class Guesser {
  private readonly key: string;
  private readonly uniqueness = new Map<string, boolean>();

  constructor(
    private readonly project: Project,
    private readonly target: Target,
  ) {
    this.key = project.key(target.name);
  }

  private canHave(suffix: string): boolean {
    const { project, target, key } = this;
    if (suffix === '__c' || !key.endsWith('__c')) return true;
    if (target.type === 'CustomObject') return false;
    if (suffix.startsWith('__p')) return sameName(target.object ?? '', 'Contact');
    const definitions = holdersOf(project.key(target.object ?? '')).flatMap((holder) =>
      project.fields.definitionsOf(holder, key),
    );
    const facts = definitions.at(0)?.facts;
    if (!facts) return true;
    if (suffix === '__r') return facts.referenceTo !== undefined || facts.declared === 'Hierarchy';
    return facts.declared === 'Location' || facts.declared === 'Address';
  }

  private isUnique(suffix: string): boolean {
    const { project, target, key } = this;
    const holders = objectsWithField(project, key);
    if (target.type === 'CustomObject') return holders.length === 0;
    if (holders.length !== 1 || holders[0] !== holdersOf(project.key(target.object ?? ''))[0]) return false;
    if (suffix === '__r') return !project.names.isChildRelationship(key.replace(/c$/, 'r'));
    return suffix !== '__c' || !project.fields.hasObject(key);
  }

  private ofCustomName(document: Document, stem: Span): Guess | undefined {
    const { span: at, key, suffix } = customWordAt(this.project, document.text, stem);
    if (key !== this.key || !this.canHave(suffix)) return undefined;
    if (!isCode(document, stem.start)) return { span: at, isCertain: false };
    if (!this.uniqueness.has(suffix)) this.uniqueness.set(suffix, this.isUnique(suffix));
    return { span: at, isCertain: this.uniqueness.get(suffix) === true };
  }

  private ofQuotedName(document: Document, stem: Span): Guess | undefined {
    const { type, object = '', name } = this.target;
    const at = quotedNameAt(document.text, stem, name);
    if (!at || !isCode(document, at.start)) return undefined;
    const before = document.text.slice(Math.max(0, at.start - REACH), at.start).toLowerCase();
    const clue = { PicklistValue: object.replace(/^.*[.:]/, ''), RecordType: 'recordtype', CustomLabel: 'label' }[type];
    const isLabelInXml = type === 'CustomLabel' && document.xml !== undefined;
    const isNear = clue !== undefined && !isLabelInXml && before.includes(clue.toLowerCase());
    return isNear ? { span: span(at.start, at.end), isCertain: false } : undefined;
  }

  /** `stem` is where the target's stem stands. */
  at(document: Document, stem: Span): Guess | undefined {
    return hasCustomName(this.target) ? this.ofCustomName(document, stem) : this.ofQuotedName(document, stem);
  }
}
