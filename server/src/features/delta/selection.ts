import { groupBy, remember } from '../../base/collections';
import { isInside } from '../../base/paths';
import type { ComponentName } from '../../metadata/classify';
import type { MetadataType } from '../../metadata/registry';
import type { Component } from '../../workspace/components';
import type { Project } from '../../workspace/project';

/** The sources that go to the same org as those of a folder: its own, and those of the package directories. */
export class Selection {
  private readonly byType = new Map<MetadataType, Map<string, Component[]>>();
  private readonly folders: string[];

  constructor(
    readonly project: Project,
    folder: string,
  ) {
    const packaged = project.packageFolders();
    this.folders = isInside(folder, project.root) ? packaged : [folder, ...packaged];
    if (packaged.length === 0) this.folders = [project.deploys.rootAt(folder)?.folder ?? folder];
  }

  has(path: string): boolean {
    return this.folders.some((folder) => isInside(folder, path));
  }

  keyOf({ type, name }: ComponentName): string {
    return `${type.name} ${this.project.components.keyOf(type, name)}`;
  }

  ofType(type: MetadataType): Component[] {
    return this.project.components.ofType(type).filter(({ path }) => this.has(path));
  }

  /** One for each of the component's files. */
  sourcesOf(component: ComponentName): Component[] {
    const { type } = component;
    const byKey = remember(this.byType, type, () => groupBy(this.ofType(type), (source) => this.keyOf(source)));
    return byKey.get(this.keyOf(component)) ?? [];
  }
}
