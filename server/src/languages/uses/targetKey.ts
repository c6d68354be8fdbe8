import { objectsSharing } from '../../metadata/objectNames';
import { valueKey } from '../../workspace/picklists';
import type { Project } from '../../workspace/project';
import type { Target } from '../language';

/** One key for a component however it is spelt: in any case, with the project's namespace, or through Task or Event. */
export function targetKey(project: Project, { type, object = '', name }: Target): string {
  if (type.startsWith('Picklist')) {
    // A value set's value is one value, whichever field it is seen through.
    const picklist = project.picklists.of(object).at(0);
    const owner = picklist && picklist.field === undefined ? picklist.path : fieldKey(project, object);
    return `PicklistValue ${owner} ${valueKey(name)}`;
  }
  if (type === 'CustomField') return `${type} ${fieldKey(project, `${object}.${name}`)}`;
  // An object's tab has the object's name.
  if (type === 'CustomTab' && name.includes('__')) return `CustomObject .${project.key(name)}`;
  const owner = object && objectsSharing(object).toSorted()[0];
  return `${type} ${project.key(owner)}.${project.key(name)}`;
}

function fieldKey(project: Project, field: string): string {
  const [object, name = ''] = field.split('.');
  const isActivityField = /^(task|event)$/i.test(object) && /__c$/i.test(name);
  return `${isActivityField ? 'activity' : project.key(object)}.${project.key(name)}`;
}
