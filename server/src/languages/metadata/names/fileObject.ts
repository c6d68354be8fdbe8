import { finding, type Finding } from '../../../base/finding';
import { objectOfFile } from '../../../metadata/objectNames';
import type { TypedTree } from '../../../metadata/schema/typedTree';
import type { Project } from '../../../workspace/project';
import { queryBy } from '../../../workspace/queries';
import { remember } from '../../../base/collections';
import type { Document } from '../../document';
import { certainName } from './slips';

function hasObjectFile(project: Project, object: string): boolean {
  return project.fields.filesOf(project.key(object)).some(({ type }) => type?.name === 'CustomObject');
}

function objectMeantBy(project: Project, object: string): string | undefined {
  if (hasObjectFile(project, object) || project.isManaged(object)) return undefined;
  return certainName(
    object,
    project.fields.objectNames().filter((other) => hasObjectFile(project, other)),
  );
}

const queries = new WeakMap<Project, (object: string) => string | undefined>();

/** A layout, a tab, a workflow or a field has its object only in the name of its file or folder. */
export function checkObjectOfFile({ project, file }: Document, { root }: TypedTree): Finding[] {
  const object = file.type?.name === 'CustomTab' ? file.name : objectOfFile(file);
  if (!object?.endsWith('__c') || !project.isIndexed) return [];
  const meant = remember(queries, project, () => queryBy((name: string) => objectMeantBy(project, name)))(object);
  if (meant === undefined) return [];
  const message = `This file's path names the object ${object}, which this project lacks. Did you mean ${meant}?`;
  return [{ ...finding('metadata/unknown-name', root.nameSpan, message), cause: `object of ${object}` }];
}
