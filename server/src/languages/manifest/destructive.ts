import { dirname, join } from 'node:path';
import { groupBy } from '../../base/collections';
import { finding, type Finding } from '../../base/finding';
import { fileName } from '../../base/paths';
import { detached } from '../../base/strings';
import { holdsFormulas, type ClassifiedFile } from '../../metadata/classify';
import type { Project } from '../../workspace/project';
import type { XmlElement } from '../../xml/element';
import type { Document } from '../document';
import { removal } from '../elementFixes';
import type { Target } from '../language';
import { targetKey } from '../uses/targetKey';
import { Search } from '../uses/search';
import { whyUndeletable } from './builtIn';
import { isInSfdxProject } from './intent';
import { few, listedMembers, type ListedMember } from './read';
import { isDeployFolder } from './sources';

/** The org reads no other name, so any other is given to the Salesforce CLI by its path. */
const NAME_IN_A_ZIP = /^destructiveChanges(Pre|Post)?\.xml$/;

/** A formula that uses a field, which is given by its key. */
export interface FormulaUser {
  field: string;
  object: string | undefined;
  name: string;
}

function asField({ value }: ListedMember): Target {
  const [object, name = ''] = value.split('.');
  return { type: 'CustomField', object, name };
}

/** The org deletes a field that only a report or an email names. */
function hasFormulas({ kind, type }: ClassifiedFile): boolean {
  return kind === 'scratch' || (holdsFormulas(type) && !type?.inFolder);
}

/** A function of its own, so that neither the closure nor its result holds a file's text. */
function usersLater(search: Search, project: Project, path: string): () => FormulaUser[] {
  return () =>
    search.formulasUsingIn(path).map(({ target, site }) => ({
      field: detached(targetKey(project, target)),
      object: site.object,
      name: detached(site.name),
    }));
}

/** For each destroyed field, by its key, the formulas that use it and are not destroyed with it. */
function survivingUsers({ environment, project, path }: Document, members: ListedMember[]): Map<string, string[]> {
  const fields = members.filter(({ type }) => type.name === 'CustomField').map(asField);
  if (fields.length === 0) return new Map();
  const search = new Search(environment, project, fields);
  // Each file's answer is kept, so that an edit to one object does not read all the others again.
  const round = environment.destroyedFieldUsers.startRound(path, project);
  const users = project
    .allFiles()
    .filter((file) => hasFormulas(file) && search.mayFindIn(file.path))
    .flatMap((file) => round?.get(`${search.id} ${file.path}`, usersLater(search, project, file.path)) ?? []);
  round?.finish();
  const destroyed = new Set<string | undefined>(members.map(({ value }) => value));
  const surviving = users.filter(({ object, name }) => !destroyed.has(object) && !destroyed.has(`${object}.${name}`));
  const byField = groupBy(surviving, ({ field }) => field);
  return new Map([...byField].map(([key, group]) => [key, [...new Set(group.map(({ name }) => name))]]));
}

/** The Salesforce CLI is told where each manifest is. The Metadata API looks for both in one folder. */
export function checkCompanion(document: Document, root: XmlElement): Finding[] {
  const { project, path } = document;
  const folder = dirname(path);
  if (!NAME_IN_A_ZIP.test(fileName(path)) || project.files.holds(folder, 'package.xml')) return [];
  const isForTheCli = isInSfdxProject(document) || /^manifests?$/.test(fileName(folder));
  if (isForTheCli && (folder === project.root || !isDeployFolder(project, folder))) return [];
  const message =
    'A deploy needs a package.xml beside this file, even if it only deletes. Add one with only a <version>.';
  return [finding('manifest/destructive-alone', root.nameSpan, message)];
}

export function checkDestroyed(document: Document, members: ListedMember[]): Finding[] {
  const { project, path, text } = document;
  const sources = project.components.all;
  const keyOf = ({ type, value }: ListedMember): string => `${type.name} ${sources.keyOf(type, value)}`;
  const companion = project.files.trySource(join(dirname(path), 'package.xml'));
  const deployed = new Set(listedMembers(companion?.xml.root).map(keyOf));
  const usersByField = survivingUsers(document, members);
  const objects = new Set(members.filter(({ type }) => type.name === 'CustomObject').map(({ value }) => value));

  return members.flatMap((member) => {
    const { type, value, span } = member;
    const remove = removal(text, member.element, 'Do not destroy it');
    if (deployed.has(keyOf(member))) {
      const message = `package.xml deploys ${value}, and this manifest destroys it.`;
      return finding('manifest/deployed-and-destroyed', span, message, remove);
    }
    const obstacle = whyUndeletable({ type, name: value });
    const goesWithItsObject = type.parent !== undefined && objects.has(value.split('.')[0]);
    if (obstacle && !goesWithItsObject) return finding('manifest/undeletable', span, obstacle, remove);
    const users = type.name === 'CustomField' && usersByField.get(targetKey(project, asField(member)));
    if (users) {
      const message = `${value} is still used by ${few(users)}, so it cannot be deleted.`;
      return finding('manifest/destroyed-field-in-use', span, message, remove);
    }
    const source = sources.find(type, value);
    if (!source) return [];
    const message = `${value} still has a source, ${project.relative(source.path)}.`;
    return finding('manifest/destroyed-source', span, message, remove);
  });
}
