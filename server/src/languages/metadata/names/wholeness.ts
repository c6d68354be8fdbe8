// A checkout is often part of an org. This tells where it seems to hold all of a kind, so that a name it lacks is wrong.
import { remember } from '../../../base/collections';
import { objectBehind, objectOfFile } from '../../../metadata/objectNames';
import { findType } from '../../../metadata/registry';
import type { Project } from '../../../workspace/project';
import { queryBy } from '../../../workspace/queries';
import type { Document } from '../../document';
import type { Environment } from '../../environment';
import { typedTreeOf } from '../typed';
import { absentNamesIn, kindOf, objectOfName, type AbsentName } from './absent';
import type { Name } from './name';

/** Retrieves leave out many of these, or Salesforce provides some that no file defines. */
const SELDOM_WHOLE = ['EmailTemplate', 'Report', 'Queue', 'Role', 'ChildRelationship'];
const WHOLE_ONLY_FOR_OWN_OBJECTS = ['Layout', 'QuickAction'];
/** With fewer, a project may hold only those that someone has worked on. */
const FEWEST_OF_WHOLE_KIND = 6;
const MOST_ABSENT = 3;
const MOST_ABSENT_SHARE = 0.02;
const MOST_LAYOUTS = 4;

type AbsentByKind = Partial<Record<string, string[]>>;

function byKind(project: Project, absent: readonly AbsentName[]): AbsentByKind {
  const lists = new Map<string, Set<string>>();
  for (const { name, standing } of absent) {
    if (standing === 'absent') remember(lists, kindOf(project, name), () => new Set()).add(name.name.toLowerCase());
  }
  return Object.fromEntries([...lists].map(([kind, names]) => [kind, [...names]]));
}

/** The files that name most of what an org has: its administrator's profile, and an object's layouts. */
export class Witnesses {
  constructor(private readonly environment: Environment) {}

  readonly absentIn = queryBy((path: string): AbsentByKind => {
    const document = this.environment.tryDocument(path);
    const typed = document && typedTreeOf(document);
    return typed ? byKind(document.project, absentNamesIn(document, typed)) : {};
  });

  private readonly profileOf = queryBy((project: Project): string[] => {
    const profiles = project.filesOfType('Profile');
    const profile = profiles.find(({ name }) => name === 'Admin') ?? profiles.at(0);
    return profile ? [profile.path] : [];
  });

  pathsFor(project: Project, object: string | undefined): string[] {
    if (object === undefined) return this.profileOf(project);
    const layouts = project
      .filesOfType('Layout')
      .filter((file) => project.key(objectBehind(objectOfFile(file) ?? '')) === project.key(object));
    return [...this.profileOf(project), ...layouts.slice(0, MOST_LAYOUTS).map(({ path }) => path)];
  }
}

/** Judges the kinds of name that one file lacks. */
export class Wholeness {
  private readonly own: AbsentByKind;
  private readonly verdicts = new Map<string, boolean>();

  constructor(
    private readonly document: Document,
    absent: readonly AbsentName[],
  ) {
    this.own = byKind(document.project, absent);
  }

  /** `candidates` are the project's names of that type, or of that object. */
  holdsAllLike(name: Name, candidates: readonly string[]): boolean {
    const kind = kindOf(this.document.project, name);
    return remember(this.verdicts, kind, () => this.mayBeWhole(name, candidates) && this.lacksFew(name, candidates));
  }

  private isOwnObject(object: string | undefined): boolean {
    const { project, path } = this.document;
    if (object === undefined || !object.includes('__') || project.isManaged(object)) return false;
    return project.relations.settingsSeenFrom(object, path).some(({ isDefining }) => isDefining);
  }

  private mayBeWhole(name: Name, candidates: readonly string[]): boolean {
    const { project } = this.document;
    const { type, object = '' } = name;
    if (SELDOM_WHOLE.includes(type)) return false;
    // A retrieved standard value set leaves out the values that are no longer active.
    if (type.startsWith('Picklist')) return object.includes('__', object.indexOf('.'));
    if (findType(type)?.parent?.name === 'Workflow')
      return candidates.length > 0 || this.document.file.type?.name === 'Workflow';
    if (this.isOwnObject(objectOfName(name))) return type === 'CustomField' || project.names.namesOf(type).length > 0;
    if (WHOLE_ONLY_FOR_OWN_OBJECTS.includes(type)) return false;
    if (type === 'RecordType') return candidates.length > 1;
    return this.sizeOf(name, candidates) >= FEWEST_OF_WHOLE_KIND;
  }

  /** Without the standard ones, and those that come with packages. */
  private sizeOf({ type, object = '' }: Name, candidates: readonly string[]): number {
    const { project } = this.document;
    const isOwn = (candidate: string): boolean => !project.isManaged(candidate);
    if (type === 'CustomField') return [...project.names.fieldKeys(project.key(object))].filter(isOwn).length;
    return candidates.filter((candidate) => isOwn(candidate) && (type !== 'CustomObject' || candidate.includes('__')))
      .length;
  }

  private lacksFew(name: Name, candidates: readonly string[]): boolean {
    const { project, environment, path } = this.document;
    const kind = kindOf(project, name);
    const most = Math.max(MOST_ABSENT, MOST_ABSENT_SHARE * candidates.length);
    const absent = new Set(this.own[kind]);
    if (absent.size > most || name.type.startsWith('Picklist')) return absent.size <= most;
    for (const witness of environment.witnesses.pathsFor(project, objectOfName(name))) {
      if (witness === path) continue;
      for (const other of environment.witnesses.absentIn(witness)[kind] ?? []) absent.add(other);
    }
    return absent.size <= most;
  }
}
