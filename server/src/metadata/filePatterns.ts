import { holdsFormulas, isXmlType, LANGUAGE_EXTENSIONS } from './classify';
import { STANDARD_REGISTRY, registryWith, PRESETS, type MetadataType } from './registry';

function suffixesOf(types: MetadataType[]): string[] {
  return [...new Set(types.flatMap(({ suffix }) => suffix ?? []))].sort();
}

/** The suffixes of the files that can hold formulas: before `-meta.xml`, and alone in Metadata API format. */
export function formulaSuffixes(): { source: string[]; metadataApi: string[] } {
  const decomposed = registryWith([...PRESETS.keys()]).types.filter(holdsFormulas);
  const whole = STANDARD_REGISTRY.types.filter((type) => holdsFormulas(type) && isXmlType(type));
  return { source: suffixesOf(decomposed), metadataApi: suffixesOf(whole) };
}

export function formulaFilePatterns(): string[] {
  const { source, metadataApi } = formulaSuffixes();
  return [`**/*.{${source.join()}}-meta.xml`, `**/*.{${metadataApi.join()}}`];
}

function metadataApiTypes(): MetadataType[] {
  return STANDARD_REGISTRY.types.filter((type) => isXmlType(type) && type.suffix !== 'xml' && !type.folderContentType);
}

/** Globs for every file that a language may match. Markdown has the suffix of custom metadata, and is left out. */
export function documentPatterns(): string[] {
  const suffixes = suffixesOf(metadataApiTypes()).filter((suffix) => suffix !== 'md');
  const markup = ['**/pages/*.page', '**/components/*.component', '**/aura/*/*.{cmp,evt,design}', '**/lwc/**/*.html'];
  return [`**/*.{${[...LANGUAGE_EXTENSIONS, 'email', ...suffixes].join()}}`, '**/customMetadata/*.*.md', ...markup];
}

/** Globs for the XML of Metadata API format. A suffix counts only in its type's folder, as other tools use some too. */
export function metadataApiPatterns(typeNames: readonly string[]): string[] {
  return metadataApiTypes()
    .filter((type) => typeNames.includes(type.name) || holdsFormulas(type))
    .map(({ directoryName, suffix, inFolder }) => `**/${directoryName}/${inFolder ? '**/' : ''}*.${suffix}`)
    .sort();
}
