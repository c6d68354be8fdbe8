import { dirname } from 'node:path';
import { groupBy } from '../base/collections';
import { fileName, isInside } from '../base/paths';
import { namespaceOf } from '../metadata/apiName';
import type { ClassifiedFile } from '../metadata/classify';
import type { Project } from './project';
import { query, queryBy } from './queries';

/** A package directory, or a folder that holds the types' folders. */
export interface DeployRoot {
  folder: string;
  /** `loose` sources have no sfdx-project.json and no package.xml, so they may be only a part of something. */
  kind: 'package' | 'metadataApi' | 'loose';
}

/** Two files of one package directory or deploy folder that define the same component. */
export interface Twins {
  name: string;
  path: string;
  other: string;
}

/** Which files are deployed together. */
export class Deploys {
  constructor(private readonly project: Project) {}

  readonly rootAt = queryBy((folder: string): DeployRoot | undefined => {
    const { project } = this;
    if (project.packageFolders().includes(folder)) return { folder, kind: 'package' };
    const parent = dirname(folder);
    if (parent === folder || !isInside(project.root, folder)) return undefined;
    const above = this.rootAt(parent);
    if (project.registry().inFolder(fileName(folder)).length === 0 || above?.kind === 'package') return above;
    if (project.files.holds(parent, 'package.xml')) return { folder: parent, kind: 'metadataApi' };
    // A report's folder may have the name of a type's.
    return above ?? { folder: parent, kind: 'loose' };
  });

  /** Package directories all go to one org. Other folders are each a deploy of their own. */
  areTogether(path: string, other: string): boolean {
    if (path === other) return true;
    const first = this.rootAt(dirname(path));
    const second = this.rootAt(dirname(other));
    return first?.folder === second?.folder || (first?.kind === 'package' && second?.kind === 'package');
  }

  private readonly labelsIn = queryBy((path: string) =>
    this.project.definitionsIn(path).labels.map(({ name }) => name),
  );

  /** Labels may be spread over several files, so there it is each label that counts. */
  private namesIn({ type, component, path }: ClassifiedFile): string[] {
    if (type?.name === 'CustomLabels') return this.labelsIn(path);
    if (!component || component.type.name !== type?.name) return [];
    return [component.name];
  }

  private twinsAmong(files: ClassifiedFile[]): Twins[] {
    const firstByKey = new Map<string, string>();
    const twins: Twins[] = [];
    for (const file of files) {
      const { path } = file;
      for (const name of this.namesIn(file)) {
        const key = name.toLowerCase();
        const other = firstByKey.get(key);
        if (other === undefined) firstByKey.set(key, path);
        else if (other !== path) twins.push({ name, path, other }, { name, path: other, other: path });
      }
    }
    return twins;
  }

  readonly twinsOfType = queryBy((type: string): Twins[] => {
    const { project } = this;
    const byRoot = groupBy(project.filesOfType(type), ({ path }) => this.rootAt(dirname(path))?.folder);
    byRoot.delete(undefined);
    // An empty parent only carries the children that lie beside it.
    const isParent = Boolean(project.registry().find(type)?.childTypes.length);
    const isEmpty = (path: string): boolean => isParent && project.definitionsIn(path).contents.isEmpty;
    return [...byRoot.values()]
      .filter((files) => files.length > 1)
      .flatMap((files) => this.twinsAmong(files))
      .filter(({ path, other }) => !isEmpty(path) && !isEmpty(other));
  });

  /** How many components have each prefix, in lower case. */
  private readonly prefixCounts = query(() => {
    const { project } = this;
    const counts = new Map<string, number>();
    const count = (name: string): void => {
      const prefix = name.includes('__') && namespaceOf(name.replace(/__[a-z]{1,4}$/, ''))?.toLowerCase();
      if (prefix) counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
    };
    for (const { kind, name } of project.allFiles()) if (kind === 'metadata') name.split('.').forEach(count);
    for (const { path } of project.filesOfType('CustomObject')) {
      Object.values(project.definitionsIn(path).contents.children).flat().forEach(count);
    }
    return counts;
  });

  /** Whether what stands before `__` in a name may be a namespace: anything else in the project has it. */
  readonly isNamespace = queryBy((prefix: string): boolean => {
    const { project } = this;
    const key = prefix.toLowerCase();
    if (!project.isIndexed || project.namespace().toLowerCase() === key) return true;
    if (project.filesOfType('InstalledPackage').some(({ name }) => name.toLowerCase() === key)) return true;
    return (this.prefixCounts().get(key) ?? 0) > 1;
  });
}
