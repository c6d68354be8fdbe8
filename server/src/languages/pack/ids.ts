import { repeats } from '../../base/collections';
import { finding, replaceWith, suggesting, withSeverity, type Finding } from '../../base/finding';
import { items, jsonString, property, type JsonString } from '../../base/json';
import { nearMiss } from '../../base/nearMiss';
import type { RuleId } from '../../base/rules';
import { sameName } from '../../base/words';
import { idsOf, type Pack, type PackManifest } from './manifest';

export type Report = (path: string, ...findings: Finding[]) => void;

export function caseFinding({ value, span }: JsonString, editable: JsonString['span'] | undefined): Finding {
  const lower = value.toLowerCase();
  const found = finding('pack/id-case', span, `Ids must be in lower case. Write ${lower}.`);
  if (editable) found.fixes.push(replaceWith(editable, lower));
  return found;
}

export const hasCapitals = ({ value }: JsonString): boolean => value !== value.toLowerCase();
const valuesOf = (ids: JsonString[]): string[] => ids.map(({ value }) => value);
export const isAmong = (id: JsonString, others: JsonString[]): boolean =>
  others.some(({ value }) => sameName(value, id.value));

const onlyOne = (candidates: string[]): string | undefined => (candidates.length === 1 ? candidates[0] : undefined);
export const likeliest = (value: string, candidates: string[]): string | undefined =>
  nearMiss(value, candidates, 3) ?? onlyOne(candidates);

/** `sayhello` for `firstcustom_sayhello`, as the vendor's tutorial lists a component of the pack `firstcustom`. */
export function withoutPackPrefix(packId: string, componentId: string): string | undefined {
  const prefix = `${packId}_`.toLowerCase();
  const rest = componentId.toLowerCase().slice(prefix.length);
  return componentId.toLowerCase().startsWith(prefix) && /^[^_]/.test(rest) ? rest : undefined;
}

export function prefixFinding(rule: RuleId, { span }: JsonString, bare: string): Finding {
  return suggesting(rule, span, 'Skuid puts the pack’s id before a component’s, so leave it out here.', bare);
}

function checkPackId({ id }: PackManifest): Finding[] {
  if (!id || !hasCapitals(id)) return [];
  return [withSeverity('warning', caseFinding(id, id.span))];
}

function duplicateIds(ids: JsonString[]): Finding[] {
  const repeated = repeats(ids, ({ value }) => value);
  return repeated.map(({ value, span }) => finding('pack/duplicate-id', span, `The id ${value} is used twice.`));
}

function unknownFolders({ role, components }: PackManifest, known: string[]): Finding[] {
  if (role !== 'builder') return [];
  const used = components.flatMap((component) => jsonString(property(component, 'folderId')) ?? []);
  return used
    .filter(({ value }) => !known.includes(value))
    .map(({ value, span }) => {
      const suggestion = nearMiss(value, known) ?? onlyOne(known);
      return suggesting('pack/unknown-folder', span, `"folders" has no folder with the id ${value}.`, suggestion);
    });
}

function checkOwnIds(manifest: PackManifest): Finding[] {
  const componentIds = idsOf(manifest.components);
  const folderIds = idsOf(items(property(manifest.root, 'folders')));
  return [
    ...checkPackId(manifest),
    ...componentIds.filter(hasCapitals).map((component) => caseFinding(component, component.span)),
    ...duplicateIds(componentIds),
    ...duplicateIds(folderIds),
    ...unknownFolders(manifest, valuesOf(folderIds)),
  ];
}

function hasSoundComponents({ root, components }: PackManifest): boolean {
  return property(root, 'components')?.type === 'array' && idsOf(components).length === components.length;
}

function compareManifests(runtime: PackManifest, builder: PackManifest, report: Report): void {
  if (runtime.id?.value && builder.id?.value && runtime.id.value !== builder.id.value) {
    const message = `The runtime manifest calls this pack ${runtime.id.value}. Both must use the same id.`;
    const fix = replaceWith(builder.id.span, runtime.id.value);
    report(builder.path, finding('pack/id-mismatch', builder.id.span, message, fix));
  }
  // A list that is missing or faulty has its own finding.
  if (!hasSoundComponents(runtime) || !hasSoundComponents(builder)) return;
  const inRuntime = idsOf(runtime.components);
  const inBuilder = idsOf(builder.components);
  const builderOnly = inBuilder.filter((id) => !isAmong(id, inRuntime));
  let runtimeOnly = inRuntime.filter((id) => !isAmong(id, inBuilder));
  for (const { value, span } of builderOnly) {
    const prefixed = runtimeOnly.find((id) => withoutPackPrefix(runtime.id?.value ?? '', id.value) === value);
    if (prefixed) {
      runtimeOnly = runtimeOnly.filter((id) => id !== prefixed);
      report(runtime.path, withSeverity('error', prefixFinding('pack/component-mismatch', prefixed, value)));
      continue;
    }
    const bare = withoutPackPrefix(builder.id?.value ?? '', value);
    const meant = valuesOf(runtimeOnly).find((id) => id === bare) ?? likeliest(value, valuesOf(runtimeOnly));
    runtimeOnly = runtimeOnly.filter((id) => id.value !== meant);
    const found = suggesting('pack/component-mismatch', span, `The runtime manifest has no component ${value}.`, meant);
    report(builder.path, meant ? withSeverity('error', found) : found);
  }
  for (const { value, span } of runtimeOnly) {
    const message = `The builder manifest has no component ${value}, so the App Composer will not offer it.`;
    report(runtime.path, finding('pack/component-mismatch', span, message));
  }
}

export function checkManifestIds({ manifests, runtime, builder }: Pack, report: Report): void {
  for (const manifest of manifests) report(manifest.path, ...checkOwnIds(manifest));
  if (runtime?.root && builder?.root) compareManifests(runtime, builder, report);
}
