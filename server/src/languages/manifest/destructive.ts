import { dirname, join } from 'node:path';
import { groupBy } from '../../base/collections';
import { finding, type Finding } from '../../base/finding';
import { detached } from '../../base/strings';
import { holdsFormulas, type ClassifiedFile } from '../../metadata/classify';
import type { Project } from '../../workspace/project';
import type { Document } from '../document';
import { removal } from '../elementFixes';
import type { Target } from '../language';
import { targetKey } from '../uses/targetKey';
import { Search } from '../uses/search';
import { few, listedMembers, type ListedMember } from './read';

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

export function checkDestroyed(document: Document, members: ListedMember[]): Finding[] {
  const { project, path, text } = document;
  const sources = project.components.all;
  const keyOf = ({ type, value }: ListedMember): string => `${type.name} ${sources.keyOf(type, value)}`;
  const companion = project.files.trySource(join(dirname(path), 'package.xml'));
  const deployed = new Set(listedMembers(companion?.xml.root).map(keyOf));
  const usersByField = survivingUsers(document, members);

  return members.flatMap((member) => {
    const { type, value, span } = member;
    const remove = removal(text, member.element, 'Do not destroy it');
    if (deployed.has(keyOf(member))) {
      const message = `package.xml deploys ${value}, and this manifest destroys it.`;
      return finding('manifest/deployed-and-destroyed', span, message, remove);
    }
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
