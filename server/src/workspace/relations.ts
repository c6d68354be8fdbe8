import { groupBy } from '../base/collections';
import { isLooseObject } from '../metadata/classify';
import type { ObjectFacts } from './facts';
import type { Project } from './project';
import { query, queryBy } from './queries';

/** A custom lookup or master-detail. */
export interface Relationship {
  object: string;
  name: string;
  path: string;
  isMasterDetail: boolean;
  parent: string;
  relationshipName: string;
}

/** What the objects' files say of each other. Each query keeps little, so that most edits leave it equal. */
export class Relations {
  constructor(private readonly project: Project) {}

  private readonly settingsOf = queryBy((object: string) =>
    this.project.fields.filesOf(object).flatMap(({ type, path }) => {
      const facts = type?.name === 'CustomObject' ? this.project.definitionsIn(path).object : undefined;
      return facts ? { path, facts } : [];
    }),
  );

  /** From each of the object's files that is deployed with the given one. */
  settingsSeenFrom(object: string, from: string): ObjectFacts[] {
    return this.settingsOf(this.project.key(object))
      .filter(({ path }) => this.project.deploys.areTogether(path, from))
      .map(({ facts }) => facts);
  }

  readonly relationshipsOf = queryBy((key: string): Relationship[] => {
    const found: Relationship[] = [];
    for (const { path, object = '' } of this.project.fields.filesOf(key)) {
      for (const { name, declared, referenceTo, relationshipName = '' } of this.project.definitionsIn(path).fields) {
        const isMasterDetail = declared === 'MasterDetail';
        if ((!isMasterDetail && declared !== 'Lookup') || !name.endsWith('__c')) continue;
        found.push({ object, name, path, isMasterDetail, parent: referenceTo ?? '', relationshipName });
      }
    }
    return found;
  });

  private readonly mastersOf = queryBy((object: string) =>
    this.relationshipsOf(object).filter(({ isMasterDetail }) => isMasterDetail),
  );

  /** The names of the object's master-details that are deployed with the given file, each once. */
  mastersSeenFrom(object: string, from: string): string[] {
    const { project } = this;
    const seen = this.mastersOf(project.key(object)).filter(({ path }) => project.deploys.areTogether(path, from));
    return [...groupBy(seen, ({ name }) => project.key(name)).values()].map(([{ name }]) => name);
  }

  /** Whether the project has custom fields of the object, and each has a type that can be read. */
  readonly knowsFieldsOf = queryBy((object: string): boolean => {
    const { project } = this;
    const paths = new Set(project.fields.sourcesOf(object).map(({ path }) => path));
    const isRead = (path: string): boolean => {
      const custom = project.definitionsIn(path).fields.filter(({ name }) => name.endsWith('__c'));
      return custom.length > 0 && custom.every(({ declared }) => declared !== 'Unknown');
    };
    return project.isIndexed && paths.size > 0 && [...paths].every(isRead);
  });

  /** The relationships that share their name on one parent. Nearly always there are none. */
  private readonly clashes = query((): Relationship[][] => {
    const { project } = this;
    if (!project.isIndexed) return [];
    const all = project.fields
      .objectNames()
      .filter((object) => !isLooseObject(object))
      .flatMap((object) => this.relationshipsOf(project.key(object)))
      // A package's relationship has its namespace, which the file does not show.
      .filter(({ name, parent, relationshipName }) => parent && relationshipName && !project.isManaged(name));
    const groups = groupBy(all, (one) => `${project.key(one.parent)} ${one.relationshipName.toLowerCase()}`);
    return [...groups.values()].filter((group) => group.length > 1);
  });

  private readonly clashesOf = queryBy((object: string) =>
    this.clashes().filter((group) => group.some((one) => this.project.key(one.object) === object)),
  );

  /** Another field that is deployed with this one, and has the same relationship name on the same parent. */
  rivalOf(object: string, field: string, from: string): Relationship | undefined {
    const { project } = this;
    const isThis = (one: Relationship): boolean =>
      project.key(one.object) === project.key(object) && project.key(one.name) === project.key(field);
    const group = this.clashesOf(project.key(object)).find((all) =>
      all.some((one) => one.path === from && isThis(one)),
    );
    return group?.find((one) => !isThis(one) && project.deploys.areTogether(one.path, from));
  }
}
