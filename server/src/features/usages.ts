import { InputError } from '../base/inputError';
import { span } from '../base/span';
import { listed } from '../base/words';
import { wordAt } from '../languages/suggestion';
import type { Document } from '../languages/document';
import type { Environment } from '../languages/environment';
import type { FileSpan, Named, Target } from '../languages/language';
import { declarationsOf } from '../languages/uses/declarations';
import { onlyFieldNamed } from '../languages/uses/guesses';
import { namedAt } from '../languages/uses/namedAt';
import { usesOf, type Use } from '../languages/uses/search';
import { findType, isDotted, suggestType } from '../metadata/registry';
import type { Project } from '../workspace/project';

const FORMS = ['Object.Field__c', 'CustomLabel:Name', 'CustomObject:Name', 'PicklistValue:Object.Field__c.Value'];

/** What is named at the offset. In code, a custom name that only one object has is that object's field. */
export function targetAt(document: Document, offset: number): Named | undefined {
  const named = namedAt(document, offset);
  if (named && (named.target.type !== 'CustomField' || named.target.object !== undefined)) return named;
  const at = wordAt(document.text, offset, /\w/);
  const word = document.text.slice(at.start, at.end);
  if (!/__(c|r|mdt|e)$/i.test(word)) return undefined;
  const { project } = document;
  const field = onlyFieldNamed(project, word.replace(/__r$/i, '__c'));
  const isObject = project.fields.hasObject(project.key(word));
  if (field && (!isObject || named)) return { target: field, span: at };
  return isObject && !named ? { target: { type: 'CustomObject', name: word }, span: at } : undefined;
}

/** Reads `Object.Field__c` or `Type:Name`. Throws an InputError for anything else. */
export function parseTarget(written: string): Target {
  const [, typeName = 'CustomField', name] = /^(?:(\w+):)?(.*)$/s.exec(written.trim()) ?? [];
  const wrongForm = new InputError(`"${written}" names no component. Write ${listed(FORMS, 'or')}.`);
  if (/^PicklistValue$/i.test(typeName)) {
    const [, field, value] = /^(\w+\.\w+)\.(.+)$/s.exec(name) ?? [];
    if (!field) throw wrongForm;
    return { type: 'PicklistValue', object: field, name: value };
  }
  const type = findType(typeName);
  if (!type) {
    const meant = suggestType(typeName);
    throw new InputError(`Unknown type ${typeName}.${meant ? ` Did you mean ${meant}?` : ''}`);
  }
  if (!type.parent || !isDotted(type)) {
    if (!/\w/.test(name)) throw wrongForm;
    return { type: type.name, name };
  }
  const [, object, own] = /^(\w+)\.([\w %]+)$/.exec(name) ?? [];
  if (!object) throw wrongForm;
  return { type: type.name, object, name: own };
}

/** Without the declarations. Pausable. */
export function referencesTo(environment: Environment, project: Project, target: Target): Use[] {
  environment.workspace.finishIndexing();
  return usesOf(environment, project, [target]).filter(({ isDeclaration }) => !isDeclaration);
}

export function definitionsOf(project: Project, target: Target): FileSpan[] {
  return declarationsOf(project, target).map(({ path, span: at = span(0) }) => ({ path, span: at }));
}

export function referencesAt(document: Document, offset: number, withDeclarations: boolean): FileSpan[] | undefined {
  const { environment, project, path } = document;
  environment.workspace.finishIndexing();
  const target = targetAt(document, offset)?.target;
  if (!target) return undefined;
  // A flow's own names are no one else's.
  const isLocal = target.type.startsWith('Flow') && target.type !== 'Flow';
  const references = referencesTo(environment, project, target).filter((use) => !isLocal || use.path === path);
  return [...(withDeclarations ? definitionsOf(project, target) : []), ...references];
}

/** For the command line: a name as it is typed, in the project around a folder. */
export function usagesOf(
  environment: Environment,
  folder: string,
  name: string,
): { definitions: FileSpan[]; uses: Use[] } {
  const target = parseTarget(name);
  const project = environment.workspace.projectAt(folder);
  return { uses: referencesTo(environment, project, target), definitions: definitionsOf(project, target) };
}
