import { dirname, isAbsolute, join } from 'node:path';
import { groupBy, remember } from '../base/collections';
import { LIMITS } from '../base/limits';
import { fileName, isInside, relativeTo, segments } from '../base/paths';
import { FolderClassifier, type ClassifiedFile } from '../metadata/classify';
import { DEFAULT_API_VERSION } from '../metadata/metadataXml';
import { registryWith } from '../metadata/registry';
import { ApiVersions } from './apiVersion';
import { ProjectComponents } from './components';
import { Deploys } from './deploys';
import { readDefinitions } from './facts';
import { FieldIndex } from './fieldIndex';
import type { Files } from './files';
import { IgnoreRules } from './ignoreRules';
import { NameIndex } from './nameIndex';
import { Picklists } from './picklists';
import { FORCE_IGNORE, readProjectConfig, SAMPLES_FOLDER, SFDX_PROJECT } from './projectConfig';
import { query, queryBy, type Input } from './queries';
import { Relations } from './relations';
import type { SourceFile } from './sourceFile';
import { visibleFiles, walk } from './walk';

const NO_TEXT =
  /\.(zip|png|jpe?g|gif|ico|pdf|woff2?|[ot]tf|eot|mp[34]|jar|xlsx?|docx?|pptx?|asset|map)$|baseline\.json$/i;
const NAMESPACE_TOKENS = /%%%\w+?%%%|___[A-Z_]+?___/g;
/** A prefix and `__`, where what follows is a name and not one of Salesforce's suffixes. */
const NAMESPACED =
  /^[a-z](_?[a-z\d]){0,14}__(?!([crsebx]|p[cr]|mdt|kav?|gvs|share|history|feed|(lat|long)itude__s)(\W|$))[a-z]/;

/** The files under one root, and the queries on them. The index holds paths; a file is read when it is asked about. */
export class Project {
  readonly components = new ProjectComponents(this);
  readonly fields = new FieldIndex(this);
  readonly relations = new Relations(this);
  readonly deploys = new Deploys(this);
  readonly apiVersions = new ApiVersions(this);
  readonly names = new NameIndex(this);
  readonly picklists = new Picklists(this);

  /** A shallow project is one folder of loose files; what lies below it is not its business. */
  constructor(
    readonly root: string,
    readonly files: Files,
    private readonly indexed: Input<boolean>,
    readonly isShallow = false,
  ) {}

  private textOf(name: string): string | undefined {
    return this.files.holds(this.root, name) ? this.files.tryRead(join(this.root, name)) : undefined;
  }

  // Each part of the configuration is a query of its own, so that editing one leaves the readers of the others alone.
  private readonly config = query(() => readProjectConfig(this.root, this.textOf(SFDX_PROJECT)));
  readonly namespace = query(() => this.config().namespace);
  readonly statedApiVersion = query(() => this.config().apiVersion);
  readonly apiVersion = query(() => this.statedApiVersion() ?? DEFAULT_API_VERSION);
  readonly packageFolders = query(() => this.config().packageFolders);
  readonly registry = query(() => registryWith(this.config().presets));

  private readonly forceIgnoreText = query(() => this.textOf(FORCE_IGNORE) ?? '');
  private readonly forceIgnore = query(() => new IgnoreRules(this.root, this.forceIgnoreText()));

  private readonly keys = query(() => ({ prefix: `${this.namespace().toLowerCase()}__`, known: new Map() }), Object.is);

  /** Lower case, without the project's own namespace or CumulusCI's tokens for it. */
  key(name: string): string {
    const { prefix, known } = this.keys();
    return remember<string, string>(known, name, () => {
      const bare = name.replace(NAMESPACE_TOKENS, '').toLowerCase();
      const isOwn = prefix !== '__' && bare.startsWith(prefix) && bare.includes('__', prefix.length);
      return isOwn ? bare.slice(prefix.length) : bare;
    });
  }

  /** Whether a component's name has the namespace of someone else's package. */
  isManaged(name: string): boolean {
    return NAMESPACED.test(this.key(name));
  }

  /** A project that itself lies under a folder called "aura" or "reports" is not a bundle or a report. */
  private layoutOf(folder: string): string[] {
    const depth = segments(this.root).length;
    if (this.isShallow) return segments(folder).slice(-2);
    const isTypeFolder = this.registry().inFolder(fileName(this.root)).length > 0;
    return segments(folder).slice(isTypeFolder ? depth - 1 : depth);
  }

  private readonly classifierAt = queryBy((folder: string) => {
    const classifier = new FolderClassifier(this.registry(), folder, this.layoutOf(folder));
    const known = new Map<string, ClassifiedFile>();
    return (path: string) => remember(known, path, () => classifier.classify(path));
  });

  /** The same object for the same path, whether or not the file exists. */
  classify(path: string): ClassifiedFile {
    return this.classifierAt(isAbsolute(path) ? dirname(path) : '')(path);
  }

  isForceIgnored({ path, kind }: ClassifiedFile): boolean {
    // Every project's .forceignore lists package.xml, only to keep it out of a push.
    return kind !== 'manifest' && this.forceIgnore().ignores(path);
  }

  /** Those of one folder that belong to the project. */
  readonly filesIn = queryBy((folder: string) =>
    visibleFiles(folder, this.files.listing(folder))
      .map(this.classifierAt(folder))
      .filter((file) => !this.isForceIgnored(file)),
  );

  /** False while the server is still listing folders, and only those around the open files are known. */
  get isIndexed(): boolean {
    return this.isShallow || this.indexed.get();
  }

  /** Without the sfdx projects below it. */
  readonly allFolders = query(() => {
    if (this.isShallow) return [this.root];
    const isNested = (folder: string): boolean => this.files.holds(folder, SFDX_PROJECT);
    return Array.from(walk(this.files, this.root, isNested), ([folder]) => folder);
  });

  private foldersAroundOpenFiles(): string[] {
    const open = this.files.openPaths.filter((path) => isInside(this.root, path)).map((path) => dirname(path));
    return [...new Set(open.flatMap((folder) => [folder, join(folder, '..', 'fields')]))];
  }

  readonly allFiles = query(() => {
    const folders = this.isIndexed ? this.allFolders() : this.foldersAroundOpenFiles();
    return folders.flatMap((folder) => this.filesIn(folder));
  });

  /** All that may name a component. What a deploy ignores counts too, such as a component's tests; and saved samples. */
  readonly textFiles = query(() => {
    // The project's own samples folder may be newer than the listing.
    const hasSamples = (folder: string): boolean =>
      folder === this.root || this.files.listing(folder).folders.includes(SAMPLES_FOLDER);
    const withSamples = this.allFolders().flatMap((folder) =>
      hasSamples(folder) ? [folder, join(folder, SAMPLES_FOLDER)] : folder,
    );
    const paths = withSamples.flatMap((folder) => visibleFiles(folder, this.files.listing(folder)));
    return paths.filter((path) => !NO_TEXT.test(path));
  });

  private readonly filesByType = query(() => groupBy(this.allFiles(), ({ type }) => type?.name));

  /** The metadata XML of one type. */
  readonly filesOfType = queryBy((type: string) => this.filesByType().get(type) ?? []);

  readonly pathsNamed = queryBy((name: string) =>
    this.allFiles()
      .map(({ path }) => path)
      .filter((path) => path.endsWith(name) && fileName(path) === name),
  );

  /** Throws an InputError if the file cannot be read. */
  sourceOf({ path, kind }: ClassifiedFile): SourceFile {
    return this.files.source(path, kind === 'metadata' ? LIMITS.metadataBytes : LIMITS.fileBytes);
  }

  /** An unreadable file defines nothing. */
  readonly definitionsIn = queryBy((path: string) => {
    const source = this.files.trySource(path, LIMITS.metadataBytes);
    if (source) this.files.keepForItsTurn(path, source);
    return readDefinitions(this.classify(path), source?.xml.root);
  });

  /** Files in package directories see only those; a file outside them, such as a test fixture, sees everything. */
  isVisible(path: string, from: string): boolean {
    const folders = this.packageFolders();
    const isPackaged = (candidate: string): boolean => folders.some((folder) => isInside(folder, candidate));
    return folders.length === 0 || isPackaged(path) || !isPackaged(from);
  }

  relative(path: string): string {
    return relativeTo(this.root, path);
  }
}
