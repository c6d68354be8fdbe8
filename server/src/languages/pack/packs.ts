import { dirname, isAbsolute, join } from 'node:path';
import { remember } from '../../base/collections';
import type { Project } from '../../workspace/project';
import { queryBy } from '../../workspace/queries';
import type { Environment } from '../environment';
import { checkPack } from './check';
import { fullId, idsOf, readPack, type ManifestNames, type Pack } from './manifest';
import { manifestNamesAmong, mayBeManifests } from './recognise';

/** The component packs of a workspace. */
export class Packs {
  constructor(private readonly environment: Environment) {}

  /** The names that a flag, the project file or a setting gives. */
  readonly statedNamesAt = queryBy((folder: string): Partial<ManifestNames> => {
    const { runtimeManifest, builderManifest } = this.environment.workspace.settingsAt(folder);
    const { manifestNames, manifestFlags } = this.environment.preferences.get();
    return {
      runtime: manifestFlags?.runtime || runtimeManifest || manifestNames?.runtime || undefined,
      builder: manifestFlags?.builder || builderManifest || manifestNames?.builder || undefined,
    };
  });

  /** The names that hold whatever the folder's files contain. */
  expectedNamesAt(folder: string): ManifestNames {
    return manifestNamesAmong(folder, [], this.environment.files, this.statedNamesAt(folder));
  }

  readonly manifestNamesAt = queryBy((folder: string): ManifestNames => {
    const { files } = this.environment;
    const names = this.mayHoldPack(folder) ? files.listing(folder).files : [];
    return manifestNamesAmong(folder, names, files, this.statedNamesAt(folder));
  });

  /** Sites and other bundles have much JSON, and none of it is a pack's. */
  private mayHoldPack(folder: string): boolean {
    const { files, workspace } = this.environment;
    const candidate = isAbsolute(folder) ? mayBeManifests(files.listing(folder).files).at(0) : undefined;
    if (candidate === undefined) return false;
    const { isContent, component } = workspace.classify(join(folder, candidate));
    return !isContent || component?.type.name === 'StaticResource';
  }

  private holdsOneOf(folder: string, names: ManifestNames): boolean {
    return Object.values(names).some((name) => this.environment.files.holds(folder, name));
  }

  /** The pack that a folder is, or lies in. */
  readonly folderAround = queryBy((folder: string): string | undefined => {
    if (!isAbsolute(folder)) return undefined;
    return this.holdsOneOf(folder, this.manifestNamesAt(folder)) ? folder : this.folderAbove(folder);
  });

  /** Outside the user's projects only names are looked at, and no file is read. */
  private readonly folderAbove = queryBy((folder: string): string | undefined => {
    const above = dirname(folder);
    if (above === folder) return undefined;
    if (!this.environment.workspace.projectAt(above).isShallow) return this.folderAround(above);
    return this.holdsOneOf(above, this.expectedNamesAt(above)) ? above : this.folderAbove(above);
  });

  private read(folder: string): Pack {
    return readPack(folder, this.manifestNamesAt(folder), this.environment.files, this.statedNamesAt(folder));
  }

  /** By file: the manifests, and the scripts and style sheets that they name. */
  private readonly findingsIn = queryBy((folder: string) => {
    const { workspace, files } = this.environment;
    return checkPack(this.read(folder), workspace.projectAt(folder), files).findings;
  });

  /** Of the pack that a file lies in. */
  findingsAround(path: string): ReturnType<Packs['findingsIn']> | undefined {
    const folder = this.folderAround(dirname(path));
    return folder === undefined ? undefined : this.findingsIn(folder);
  }

  private readonly componentsIn = queryBy((folder: string) => {
    const pack = this.read(folder);
    const id = pack.runtime?.id?.value.toLowerCase();
    const listed = pack.manifests.flatMap((manifest) => idsOf(manifest.components));
    return id ? { id, components: listed.map(({ value }) => fullId(id, value)) } : undefined;
  });

  private readonly foldersIn = queryBy((project: Project): string[] => {
    const jsonFiles = project.allFiles().filter(({ kind }) => kind === 'json');
    const folders = new Set(jsonFiles.map(({ path }) => dirname(path)));
    return [...folders].filter((folder) => this.holdsOneOf(folder, this.manifestNamesAt(folder)));
  });

  /** The full ids of the components of each pack in the project or the open folders, by the pack's id. */
  componentsSeenFrom(project: Project): Map<string, string[]> {
    const { workspace } = this.environment;
    const projects = new Set([project, ...(workspace.indexed.get() ? workspace.allProjects() : [])]);
    const byPack = new Map<string, string[]>();
    for (const folder of [...projects].flatMap((known) => this.foldersIn(known))) {
      const pack = this.componentsIn(folder);
      if (pack) remember(byPack, pack.id, () => []).push(...pack.components);
    }
    return byPack;
  }
}
