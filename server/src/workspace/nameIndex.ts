import { groupBy } from '../base/collections';
import { sameName } from '../base/words';
import type { FieldFacts } from '../metadata/fields';
import { singularOf } from '../metadata/objectNames';
import { findType } from '../metadata/registry';
import { hasOwnTable } from '../metadata/standardFields';
import type { Project } from './project';
import { query, queryBy } from './queries';

/** A lookup field, seen from the object that it points to. */
export interface ChildRelationship {
  parent: string;
  /** With its `__r`. */
  name: string;
  child: string;
  field: string;
}

/** Why a field takes no permissions, or no value from a user. */
export type Restriction = 'required' | 'masterDetail' | 'formula' | 'rollUp' | 'autoNumber';

const RESTRICTED_TYPES: Partial<Record<string, Restriction>> = {
  MasterDetail: 'masterDetail',
  Summary: 'rollUp',
  AutoNumber: 'autoNumber',
};

function restrictionOf({ declared, formula, isRequired }: FieldFacts): Restriction | undefined {
  if (formula) return 'formula';
  return RESTRICTED_TYPES[declared] ?? (isRequired ? 'required' : undefined);
}

/** A package's relationship has the namespace of its field, which its file does not show. */
function namespacePrefixOf(field: string): string {
  return /^[a-z\d]\w*?__(?=\w+__c$)/i.exec(field)?.[0] ?? '';
}

/** The keys of the objects whose files hold an object's custom fields. */
export function holdersOf(key: string): string[] {
  return key === 'task' || key === 'event' ? ['activity', key] : [key];
}

/** Which names a project has. A profile asks about tens of thousands, so each answer is a set for many of them. */
export class NameIndex {
  constructor(private readonly project: Project) {}

  /** By the object's key. No field file is read. */
  readonly fieldKeys = queryBy((object: string) => {
    const sources = holdersOf(object).flatMap((holder) => this.project.fields.sourcesOf(holder));
    return new Set(sources.map(({ name }) => this.project.key(name)));
  });

  /** Plain data, so that an edit which leaves it equal stops here. Where files disagree, nothing is certain. */
  private readonly restrictedFields = queryBy((object: string) => {
    const { project } = this;
    const files = holdersOf(object).flatMap((holder) => project.fields.filesOf(holder));
    const fields = files.flatMap(({ path }) => project.definitionsIn(path).fields);
    // Task and Event hold a stub of each of Activity's fields.
    const typed = fields.filter(({ declared }) => declared !== 'Unknown');
    return [...groupBy(typed, ({ name }) => project.key(name))].flatMap(([key, copies]): [string, Restriction][] => {
      const [first, ...others] = copies.map(restrictionOf);
      return first && key.endsWith('__c') && others.every((other) => other === first) ? [[key, first]] : [];
    });
  });

  /** By the object's key, and then by the field's. */
  readonly restrictionsOf = queryBy((object: string) => new Map(this.restrictedFields(object)));

  /** The components of a type, as a manifest names them. */
  readonly namesOf = queryBy((typeName: string): string[] => {
    const type = findType(typeName);
    return type ? this.project.components.all.namesOf(type) : [];
  });

  /** Without the letter case, a flow's version and a value set's suffix. */
  keyOf(typeName: string, name: string): string {
    const type = findType(typeName);
    const key = type ? this.project.components.keyOf(type, name) : name.toLowerCase();
    if (typeName === 'Flow') return key.replace(/-\d+$/, '');
    return typeName === 'GlobalValueSet' ? key.replace(/__gvs$/, '') : key;
  }

  readonly namesByKey = queryBy(
    (type: string) => new Map(this.namesOf(type).map((name) => [this.keyOf(type, name), name])),
  );

  private readonly lookupsByParent = query(() => {
    const { project } = this;
    const all = project.fields
      .objectNames()
      .flatMap((object) => project.relations.relationshipsOf(project.key(object)));
    const children = all.flatMap(({ object: child, name: field, parent, relationshipName }): ChildRelationship[] =>
      parent && relationshipName
        ? [{ parent, name: `${namespacePrefixOf(field)}${relationshipName}__r`, child, field }]
        : [],
    );
    return groupBy(children, ({ parent }) => project.key(parent));
  });

  /** By the parent's key. This reads every field of the project. */
  readonly childrenOf = queryBy((parent: string) => this.lookupsByParent().get(parent) ?? []);

  private readonly childRelationshipKeys = query(
    () => new Set([...this.lookupsByParent().values()].flat().map(({ name }) => this.project.key(name))),
  );

  /** Whether any object's children go by this key. */
  isChildRelationship(key: string): boolean {
    return this.childRelationshipKeys().has(key);
  }

  childRelationship(parent: string, name: string): ChildRelationship | undefined {
    const { project } = this;
    return this.childrenOf(project.key(parent)).find((child) => project.key(child.name) === project.key(name));
  }

  /** The object that a relationship such as `Visits__r`, `Contacts` or `Visit__c$OwnerId` leads down to. */
  childObject(parent: string | undefined, name: string): string | undefined {
    if (name.includes('$')) return name.slice(0, name.indexOf('$'));
    if (/__r$/i.test(name)) return parent && this.childRelationship(parent, name)?.child;
    const singular = singularOf(name);
    const isObject = hasOwnTable(singular) || this.project.fields.hasObject(this.project.key(singular));
    return isObject && !sameName(singular, name) ? singular : undefined;
  }
}
