import type { Project } from '../workspace/project';
import type { Target } from './language';

/** One key for a component however it is spelt: in any case, with the project's namespace, or through Task or Event. */
export function targetKey(project: Project, { type, object = '', name }: Target): string {
  const isActivityField = type === 'CustomField' && /^(task|event)$/i.test(object) && /__c$/i.test(name);
  return `${type} ${isActivityField ? 'activity' : project.key(object)}.${project.key(name)}`;
}
