// What a project has of the kind of thing that a name names.
import { remember } from '../../../base/collections';
import { hasPlaceholder, percentDecoded } from '../../../base/strings';
import { isLooseObject } from '../../../metadata/classify';
import { isCustomName } from '../../../metadata/fields';
import { catalogGroups } from '../../../metadata/objectCatalog';
import { objectsSharing } from '../../../metadata/objectNames';
import { findType, isDotted } from '../../../metadata/registry';
import { hasOwnTable, TABLED_OBJECTS } from '../../../metadata/standardFields';
import { valueKey } from '../../../workspace/picklists';
import type { Project } from '../../../workspace/project';
import type { Name } from './name';
import type { NameReader } from './reader';

/**
 * `absent` is a name of the kind that a project defines, which this one does not. `unlisted` is no such name, and is
 * not a standard one that Metasmith knows either. Of any `other`, such as a managed package's, nothing can be said.
 */
export type Standing = 'known' | 'absent' | 'unlisted' | 'other';

export interface NameList {
  standingOf(name: Name): Standing;
  /** Each name as it would be written in that one's place. */
  spellings(name: Name): string[];
}

const CUSTOM_OBJECT = /__(c|mdt|e|x|b)$/i;
/** Names that Salesforce provides, and no file defines. */
const BUILT_IN =
  /^(standard-|__MASTER__$|SYSTEM(PersonAccount)?$|EmailMessage\._|Flow\._|FeedItem\.|Idea\.|unfiled\$public$)/i;

function customStanding(project: Project, name: string): Standing {
  return project.isManaged(name) || hasPlaceholder(name) ? 'other' : 'absent';
}

class FieldList implements NameList {
  private readonly keys: Set<string>;

  constructor(
    private readonly reader: NameReader,
    private readonly object: string,
  ) {
    const { project } = reader.document;
    this.keys = project.names.fieldKeys(project.key(object));
  }

  /** Its records belong to whoever owns their master. */
  private get isDetail(): boolean {
    const { project, path } = this.reader.document;
    return this.object.endsWith('__c') && project.relations.mastersSeenFrom(this.object, path).length > 0;
  }

  standingOf({ name, role, written }: Name): Standing {
    const { project, objects } = this.reader.document;
    const { object } = this;
    if (this.keys.has(project.key(name))) return 'known';
    if (isCustomName(name)) {
      if (!/__c$/i.test(name) || !objects.isInProject(object)) return 'other';
      return objects.field(object, name) ? 'known' : customStanding(project, name);
    }
    if (name === 'OwnerId' && role === 'plain' && this.isDetail) return 'absent';
    // Aliases are in capitals, or in a translation in small letters.
    const isAlias = role === 'alias' && !/[a-z].*_c$|^[A-Z].*[a-z]/.test(written);
    if (isAlias || !hasOwnTable(object) || hasPlaceholder(name)) return 'other';
    return (objects.field(object, name) ?? objects.lookup(object, name)) ? 'known' : 'unlisted';
  }

  spellings({ role, written }: Name): string[] {
    const { objects } = this.reader.document;
    const names = objects.fieldNames(this.object);
    if (role === 'alias') return names.filter(isCustomName);
    const suffix = /__(p[cr]|[A-Za-z]+__s)$/.exec(written)?.[0];
    if (suffix) return names.filter(isCustomName).map((name) => name.replace(/__c$/i, suffix));
    if (role === 'plain') return names;
    const lookups = objects.fields(this.object).filter(({ relationship }) => relationship);
    const keepsSuffix = /__c$/i.test(written);
    return lookups.map(({ name, relationship = name }) => (keepsSuffix && isCustomName(name) ? name : relationship));
  }
}

class ObjectList implements NameList {
  constructor(private readonly project: Project) {}

  standingOf({ name, role }: Name): Standing {
    const { project } = this;
    if (project.fields.hasObject(project.key(name))) return 'known';
    if (CUSTOM_OBJECT.test(name)) return customStanding(project, name);
    if (role === 'alias' || isCustomName(name) || BUILT_IN.test(name) || hasPlaceholder(name)) return 'other';
    return hasOwnTable(name) || catalogGroups(name).length > 0 ? 'known' : 'unlisted';
  }

  spellings(): string[] {
    return [...new Set([...this.project.fields.objectNames(), ...TABLED_OBJECTS])];
  }
}

class ComponentList implements NameList {
  private readonly names: Map<string, string>;
  private readonly prefixes: string[];

  constructor(
    private readonly project: Project,
    private readonly type: string,
    object: string | undefined,
  ) {
    this.names = project.names.namesByKey(type);
    this.prefixes = object === undefined ? [''] : objectsSharing(object).map((one) => `${one}.`);
  }

  private has(name: string): boolean {
    return this.names.has(this.project.names.keyOf(this.type, name));
  }

  standingOf({ name }: Name): Standing {
    const { project } = this;
    if (this.prefixes.some((one) => this.has(one + name))) return 'known';
    if (BUILT_IN.test(name) || BUILT_IN.test(this.prefixes[0]) || name.includes(':')) return 'other';
    if (this.type === 'CustomLabel' && name.includes('__')) return 'other';
    const parts = name.split(/[-./]/);
    return parts.slice(-2).some((part) => customStanding(project, part) === 'other') ? 'other' : 'absent';
  }

  spellings(): string[] {
    const { prefixes, project, type } = this;
    const starts = prefixes.map((prefix) => project.names.keyOf(type, prefix));
    const names = [...this.names]
      .filter(([key]) => starts.some((start) => key.startsWith(start)))
      .map(([, name]) => name);
    if (type === 'Layout') return names.map(percentDecoded);
    if (type === 'Flow') return names.map((name) => name.replace(/-\d+$/, ''));
    if (type === 'ReportType') return names.map((name) => `${name}__c`);
    return prefixes[0] ? names.map((name) => name.slice(name.indexOf('.') + 1)) : names;
  }
}

function valueList(project: Project, field: string, withLabels: boolean): NameList | undefined {
  // A managed package may give its picklist values that the file does not list.
  if (project.isManaged(field.slice(field.indexOf('.') + 1))) return undefined;
  const picklists = project.picklists.of(field);
  if (picklists.length === 0) return undefined;
  const spellings = (): string[] =>
    picklists.flatMap(({ values, labels }) => (withLabels ? [...labels, ...values] : values));
  let keys: Set<string> | undefined;
  return {
    standingOf({ name }) {
      keys ??= new Set(spellings().map(valueKey));
      if (keys.has(valueKey(name))) return 'known';
      return hasPlaceholder(name) ? 'other' : 'absent';
    },
    spellings: () => [...new Set(spellings().map(percentDecoded))],
  };
}

function flowList({ flow }: NameReader, onlyNodes: boolean): NameList {
  const fits = (found: { isNode: boolean } | undefined): boolean => found !== undefined && (found.isNode || !onlyNodes);
  return {
    standingOf: ({ name }) => (fits(flow.find(name)) ? 'known' : 'absent'),
    spellings: () => flow.all.filter(fits).map(({ name }) => name),
  };
}

function childList(project: Project, parent: string): NameList {
  return {
    standingOf({ name }) {
      if (!/__r$/i.test(name)) return 'other';
      return project.names.childRelationship(parent, name) ? 'known' : customStanding(project, name);
    },
    spellings: () => project.names.childrenOf(project.key(parent)).map(({ name }) => name),
  };
}

function listFor(reader: NameReader, type: string, object: string | undefined): NameList | undefined {
  const { project } = reader.document;
  if (type === 'CustomObject') return new ObjectList(project);
  if (type === 'FlowNode' || type === 'FlowResource') return flowList(reader, type === 'FlowNode');
  const known = findType(type);
  if (known && !(known.parent && isDotted(known))) return new ComponentList(project, type, undefined);
  if (object === undefined) return undefined;
  if (type.startsWith('Picklist')) return valueList(project, object, type === 'PicklistLabel');
  if (isLooseObject(object)) return undefined;
  if (type === 'ChildRelationship') return childList(project, object);
  return type === 'CustomField' ? new FieldList(reader, object) : new ComponentList(project, type, object);
}

/** The lists that one file's names have asked for. */
export class NameLists {
  private readonly byType = new Map<string, Map<string | undefined, NameList | undefined>>();

  constructor(private readonly reader: NameReader) {}

  /** Undefined where the name's object is not known. */
  of({ type, object }: Name): NameList | undefined {
    const byObject = remember(this.byType, type, () => new Map<string | undefined, NameList | undefined>());
    return remember(byObject, object, () => listFor(this.reader, type, object));
  }
}
