import { InputError } from '../../base/inputError';
import type { Target } from '../../languages/language';
import { declarationsOf } from '../../languages/uses/declarations';
import type { Project } from '../../workspace/project';

/** Throws an InputError unless the target is a custom field or label that the project itself defines. */
export function requireOwn(project: Project, target: Target, verb: 'renamed' | 'deleted'): void {
  const { type, object, name } = target;
  if (type !== 'CustomField' && type !== 'CustomLabel') {
    throw new InputError(`Only a custom field or a custom label can be ${verb}.`);
  }
  const shown = object ? `${object}.${name}` : name;
  const noun = type === 'CustomField' ? 'custom field' : 'custom label';
  if ((type === 'CustomField' && !/__c$/i.test(name)) || declarationsOf(project, target).length === 0) {
    throw new InputError(`${shown} is not a ${noun} of this project, so it cannot be ${verb}.`);
  }
  if (project.isManaged(name)) throw new InputError(`${shown} belongs to a managed package, so it cannot be ${verb}.`);
}

/** The target as its own file spells it. */
export function asDeclared(project: Project, target: Target): Target {
  const { type, object = '', name } = target;
  if (type === 'CustomLabel') return { type, name: project.fields.label(project.key(name))?.name ?? name };
  const holder = project.classify(declarationsOf(project, target)[0].path).object ?? object;
  const source = project.fields
    .sourcesOf(project.key(holder))
    .find((one) => project.key(one.name) === project.key(name));
  return { type, object: holder, name: source?.name ?? name };
}
