import { fileName, META_SUFFIX, nameAndSuffix, segments } from '../base/paths';
import { FORMULA_TYPES } from './formulaHosts';
import { PRESETS, registryWith, type MetadataType, type Registry } from './registry';

/**
 * What a file is, as far as its path tells. `strayMetadata` has a metadata suffix outside its type's folder,
 * and `manifest` has a manifest's name: of those two, and of `xml`, only the text tells the rest.
 */
export type FileKind =
  | 'metadata'
  | 'strayMetadata'
  | 'manifest'
  | 'xml'
  | 'apex'
  | 'email'
  | 'scratch'
  | 'script'
  | 'style'
  | 'json'
  | 'zip'
  | 'other';

/** A component as a manifest names it. */
export interface ComponentName {
  type: MetadataType;
  name: string;
}

export interface ClassifiedFile {
  path: string;
  kind: FileKind;
  /** The file's name without its suffixes. */
  name: string;
  /** For metadata XML, the type that its root element is, where the registry knows it. */
  type?: MetadataType;
  /** The object that it belongs to. Loose field files in one folder count as an object named by that folder. */
  object?: string;
  /** The component that it is a source of. */
  component?: ComponentName;
  /** For a child with a file of its own, the name of its parent. */
  owner?: string;
  /** It is a part of a bundle, a static resource or a document, whatever it looks like. */
  isContent?: boolean;
}

const KINDS_BY_EXTENSION = new Map<string, FileKind>([
  ['formula', 'scratch'],
  ['cls', 'apex'],
  ['trigger', 'apex'],
  ['js', 'script'],
  ['css', 'style'],
  ['json', 'json'],
  ['xml', 'xml'],
  ['zip', 'zip'],
]);

export const LANGUAGE_EXTENSIONS = [...KINDS_BY_EXTENSION.keys()].filter((extension) => extension !== 'zip');

const WHOLE_FOLDER_ADAPTERS = ['bundle', 'mixedContent', 'uiBundles'];
const XML_ADAPTERS = [undefined, 'default', 'decomposed', 'partiallyDecomposed'];
/** Types whose files are named after their object, and those named `Object.Name`. */
const OBJECT_CHILD_PARENTS = ['CustomObject', 'Workflow', 'AssignmentRules', 'EscalationRules', 'AutoResponseRules'];
const OBJECT_PREFIXED = ['QuickAction', 'ApprovalProcess'];
/** XML with one of these types' suffixes is metadata wherever it lies. */
export const UNMISTAKABLE = ['CustomObject', 'Workflow', 'QuickAction', 'Flow'];

export function isDestructiveManifest(path: string): boolean {
  return /^destructiveChanges.*\.xml$/i.test(fileName(path));
}

export function isLooseObject(object: string): boolean {
  return !/^\w+$/.test(object);
}

/** Whether, in Metadata API format, the file with the type's suffix is XML rather than code or other content. */
export function isXmlType({ strategies, parent }: MetadataType): boolean {
  return !parent && XML_ADAPTERS.includes(strategies?.adapter);
}

export function holdsFormulas(type: MetadataType | undefined): boolean {
  if (!type) return false;
  return FORMULA_TYPES.has(type.name) || type.childTypes.some(({ name }) => FORMULA_TYPES.has(name));
}

function ownsWholeFolder({ strategies, inFolder }: MetadataType): boolean {
  return !inFolder && WHOLE_FOLDER_ADAPTERS.includes(strategies?.adapter ?? '');
}

/** A type's folder, and the folders below it that lead to the file. */
interface Enclosure {
  type: MetadataType;
  below: string[];
}

/** Classifies the files of one folder. What the folder says of them is worked out once. */
export class FolderClassifier {
  private readonly folders: string[];
  private readonly bundle: Enclosure | undefined;
  private readonly filing: Enclosure | undefined;

  /** `inProject` are the last names of the folder's path: those that the project's layout gives a meaning. */
  constructor(
    private readonly registry: Registry,
    private readonly folder: string,
    inProject: string[],
  ) {
    this.folders = segments(folder);
    const enclosures = (fits: (type: MetadataType) => boolean | undefined): Enclosure[] =>
      inProject.flatMap((name, depth) => {
        const type = registry.inFolder(name).find(fits);
        return type ? { type, below: inProject.slice(depth + 1) } : [];
      });
    this.bundle = enclosures((type) => ownsWholeFolder(type) || type.name === 'DigitalExperienceBundle').at(0);
    this.filing = enclosures(({ inFolder }) => inFolder).at(-1);
  }

  classify(path: string): ClassifiedFile {
    const [name, suffix] = nameAndSuffix(path);
    const isMeta = path.endsWith(META_SUFFIX);
    const file: ClassifiedFile = { path, kind: this.kindByName(path, name, suffix, isMeta), name };
    if (this.bundle) this.asPartOfBundle(file, this.bundle, suffix, isMeta);
    else if (!this.filing || !this.asFiled(file, this.filing, suffix, isMeta)) this.asSingleFile(file, suffix, isMeta);
    return file;
  }

  private kindByName(path: string, name: string, suffix: string, isMeta: boolean): FileKind {
    if (isMeta) return 'other';
    const isInManifestFolder = /^manifests?$/.test(this.folders[this.folders.length - 1]);
    if (suffix === 'xml' && (name === 'package' || isInManifestFolder || isDestructiveManifest(path)))
      return 'manifest';
    return KINDS_BY_EXTENSION.get(suffix) ?? 'other';
  }

  /** Types that own all that lies in a folder: bundles, static resources, sites. */
  private asPartOfBundle(file: ClassifiedFile, { type, below }: Enclosure, suffix: string, isMeta: boolean): void {
    const adapter = type.strategies?.adapter;
    const parts = [...below, fileName(file.path)];
    if (adapter === 'digitalExperience') file.component = digitalExperience(type, parts);
    else if (adapter !== 'bundle' || below.length > 0) file.component = { type, name: parts[0].split('.')[0] };

    const describesIt = isMeta && (adapter !== 'mixedContent' || below.length === 0);
    if (describesIt) {
      file.kind = 'metadata';
      file.type = type;
    } else if (type.name !== 'StaticResource' && this.isInOwnFolder(suffix)) {
      // A project may lie under a folder that merely has a bundle's name.
      this.asSingleFile(file, suffix, isMeta);
    } else {
      file.isContent = true;
    }
  }

  private isInOwnFolder(suffix: string): boolean {
    const folder = this.folders[this.folders.length - 1];
    return this.registry
      .withSuffix(suffix)
      .some((type) => type.directoryName === folder && UNMISTAKABLE.includes(type.name));
  }

  /** Reports, dashboards, documents and email templates, and their folders. False for a file that is none of them. */
  private asFiled(file: ClassifiedFile, { type, below }: Enclosure, suffix: string, isMeta: boolean): boolean {
    const member = [...below, file.name].join('/');
    const folderType = this.registry.withSuffix(suffix).find(({ folderContentType }) => folderContentType);
    if (isMeta && (suffix === '' || folderType)) {
      const endsInSlash = type.name === 'Report' || type.name === 'Dashboard';
      file.component = { type, name: endsInSlash ? `${member}/` : member };
      file.kind = 'metadata';
      file.type = folderType ?? this.registry.find(type.folderType ?? '');
      return true;
    }
    const isDocument = type.name === 'Document' && below.length > 0 && !this.isInOwnFolder(suffix);
    if (suffix !== type.suffix && !isDocument) return false;
    file.component = { type, name: member };
    if (isMeta || isXmlType(type)) {
      file.kind = 'metadata';
      file.type = type;
    } else {
      file.isContent = true;
      if (type.name === 'EmailTemplate') file.kind = 'email';
    }
    return true;
  }

  private asSingleFile(file: ClassifiedFile, suffix: string, isMeta: boolean): void {
    const candidates = this.registry.withSuffix(suffix);
    const direct = candidates.find(({ directoryName }) => directoryName === this.folders.at(-1));
    // Outside its folder only the -meta.xml tells that a file is metadata: README.md is no custom metadata record.
    const placed =
      direct ??
      candidates.find((type) => this.folders.includes((type.parent ?? type).directoryName)) ??
      candidates.find(({ strictDirectoryName, parent }) => isMeta && !strictDirectoryName && !parent);
    if (placed && !placed.folderContentType) this.nameComponent(file, placed);

    const type = placed ?? candidates.at(0) ?? (isMeta ? typeInAnyPreset(suffix) : undefined);
    if (isMeta) {
      if (suffix === '') return;
      file.kind = 'metadata';
    } else {
      if (!type || !isXmlType(type) || (file.kind !== 'other' && !direct)) return;
      if (type.name === 'CustomMetadata' && !file.name.includes('.')) return;
      file.kind = direct ? 'metadata' : 'strayMetadata';
    }
    file.type = type;
    file.object = type && this.objectOf(type, file.name);
  }

  private nameComponent(file: ClassifiedFile, type: MetadataType): void {
    const { parent } = type;
    if (!parent) {
      file.component = { type, name: file.name };
      return;
    }
    const owner = this.folders.at(this.isInChildFolder(type) ? -2 : -1) ?? '';
    if (type.isAddressable === false) {
      // With this preset a child may stand beside its parent's file, under the same name.
      file.component = { type: parent, name: owner === parent.directoryName ? file.name : owner };
    } else if (type.name === 'CustomLabel') {
      file.component = { type, name: file.name };
    } else {
      file.component = { type, name: `${owner}.${file.name}` };
      file.owner = owner;
    }
  }

  /** Its own, or that of another child of its parent: a deploy goes by the suffix. */
  private isInChildFolder({ directoryName, parent }: MetadataType): boolean {
    const folder = this.folders.at(-1);
    if (folder === directoryName) return true;
    const isBelowOwner = this.folders.at(-3) === parent?.directoryName;
    return isBelowOwner && parent?.childTypes.some((child) => child.directoryName === folder) === true;
  }

  private objectOf(type: MetadataType, name: string): string | undefined {
    if (OBJECT_CHILD_PARENTS.includes(type.name)) return name;
    if (OBJECT_PREFIXED.includes(type.name)) return name.includes('.') ? name.slice(0, name.indexOf('.')) : undefined;
    if (!OBJECT_CHILD_PARENTS.includes(type.parent?.name ?? '')) return undefined;
    const folder = this.folders.at(-1);
    const isInOwnFolder = this.isInChildFolder(type) || folder === `${type.suffix}s`;
    return isInOwnFolder ? this.folders.at(-2) : this.folder;
  }
}

/** A file of a preset that the project does not name is still that type's XML. */
function typeInAnyPreset(suffix: string): MetadataType | undefined {
  return registryWith([...PRESETS.keys()])
    .withSuffix(suffix)
    .at(0);
}

function digitalExperience(type: MetadataType, parts: string[]): ComponentName | undefined {
  const [baseType, space, contentType, content] = parts;
  if (parts.length === 3) return { type, name: `${baseType}/${space}` };
  if (parts.length < 5) return undefined;
  return { type: type.childTypes[0], name: `${baseType}/${space}.${contentType}/${content}` };
}

/** A retrieve puts the parts of installed packages there, and nobody deploys them. */
export function isInReferencedPackages(path: string): boolean {
  return segments(path).includes('Referenced Packages');
}
