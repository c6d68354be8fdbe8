// Files that a deploy would not take for what they are meant to be.
import { dirname } from 'node:path';
import { nearMiss } from '../../base/nearMiss';
import { fileName, META_SUFFIX } from '../../base/paths';
import { isXmlType, type ClassifiedFile } from '../../metadata/classify';
import type { MetadataType } from '../../metadata/registry';
import { fault, type Fault, type SourceFolder } from './fault';

/** The type whose XML the folder is for: `layouts`, `objects/Visit__c` or `objects/Visit__c/fields`. */
function typeOfFolder({ project, folder }: SourceFolder): MetadataType | undefined {
  const registry = project.registry();
  const isDecomposed = ({ strategies }: MetadataType): boolean => strategies?.adapter === 'decomposed';
  const name = fileName(folder);
  const owner = registry.inFolder(fileName(dirname(dirname(folder)))).find(isDecomposed);
  if (owner) return owner.childTypes.find(({ directoryName }) => directoryName === name);
  const types = registry.inFolder(name);
  if (types.length === 1 && !types[0].inFolder) return types[0];
  return registry.inFolder(fileName(dirname(folder))).find(isDecomposed);
}

/** The name before an ending that seems a slip for `.suffix-meta.xml`, or for `.suffix`. */
function stemOf(name: string, suffix: string, isSourceFormat: boolean): string | undefined {
  const ending = isSourceFormat ? `.${suffix}${META_SUFFIX}` : `.${suffix}`;
  for (let dot = name.indexOf('.'); dot > 0; dot = name.indexOf('.', dot + 1)) {
    const written = name.slice(dot);
    const isCut = isSourceFormat && [`.${suffix}`, `.${suffix}.xml`].includes(written);
    if (isCut || nearMiss(written, [ending], suffix.length < 4 ? 1 : 2)) return name.slice(0, dot);
  }
  return /^([^.]+?)(-meta)?\.xml$/.exec(name)?.[1];
}

/** A package directory may be in Metadata API format, so its other files tell first. */
function isInSourceFormat({ root, files }: SourceFolder, type: MetadataType): boolean {
  if (type.parent) return true;
  if (root.kind === 'metadataApi') return false;
  if (files.some(({ path }) => path.endsWith(META_SUFFIX))) return true;
  return root.kind === 'package' && !files.some((file) => file.type);
}

function misnamed(
  source: SourceFolder,
  file: ClassifiedFile,
  type: MetadataType,
  isSource: boolean,
): Fault | undefined {
  const { suffix } = type;
  const isMeta = file.path.endsWith(META_SUFFIX);
  if (file.type && (isMeta || !isSource || source.root.kind !== 'package')) return undefined;
  if (suffix === undefined || file.isContent || file.kind === 'manifest') return undefined;
  if (!type.parent && !isXmlType(type) && !isMeta) return undefined;
  const name = fileName(file.path);
  const needsMeta = isSource || isMeta;
  const stem = stemOf(name, suffix, needsMeta);
  if (stem === undefined) return undefined;
  const right = `${stem}.${suffix}${needsMeta ? META_SUFFIX : ''}`;
  if (file.type) return fault('source/misnamed', file.path, `In source format this file is named ${right}. Rename it.`);
  return fault(
    'source/misnamed',
    file.path,
    `A deploy does not take ${name} for a ${type.name}. Rename it to ${right}.`,
  );
}

function misplaced({ folder, root }: SourceFolder, { type, path, name, owner }: ClassifiedFile): Fault | undefined {
  if (!type || !path.endsWith(META_SUFFIX) || root.kind !== 'package') return undefined;
  const own = fileName(folder);
  const above = fileName(dirname(folder));
  if (type.name === 'CustomObject' && (own !== name || above !== type.directoryName)) {
    return fault('source/misplaced', path, `${fileName(path)} belongs in objects/${name}. Move it, or rename one.`);
  }
  if (type.parent?.name !== 'CustomObject') return undefined;
  const isInObject = fileName(dirname(dirname(folder))) === type.parent.directoryName;
  if (isInObject && own === type.directoryName) return undefined;
  const object = isInObject || above === type.parent.directoryName ? owner : undefined;
  const message = `${fileName(path)} belongs in objects/${object ?? '<object>'}/${type.directoryName}. Move it.`;
  return fault('source/misplaced', path, message);
}

export function namingFaults(source: SourceFolder): Fault[] {
  const type = typeOfFolder(source);
  const isSource = type !== undefined && isInSourceFormat(source, type);
  const faults: Fault[] = [];
  for (const file of source.files) {
    const found = (type && misnamed(source, file, type, isSource)) ?? misplaced(source, file);
    if (found) faults.push(found);
  }
  return faults;
}
