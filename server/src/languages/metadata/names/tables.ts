// A report's table is an object and the relationships that lead down from it: `Account.Visits__r`.
import type { Project } from '../../../workspace/project';
import { nameAt, type Name, type Segment } from './name';

export function tableObject(project: Project, [first, ...rest]: Segment[]): string | undefined {
  return rest.reduce<string | undefined>((object, { text }) => project.names.childObject(object, text), first.text);
}

export function tableNames(project: Project, segments: Segment[]): Name[] {
  return segments.map((segment, index) => {
    if (index === 0) return nameAt(segment, 'CustomObject', undefined, 'alias');
    return nameAt(segment, 'ChildRelationship', tableObject(project, segments.slice(0, index)));
  });
}
