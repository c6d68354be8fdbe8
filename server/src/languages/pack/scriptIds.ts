// Compares what one manifest's scripts register with the components of the manifests.
import { finding, replaceWith, withSeverity, type Finding } from '../../base/finding';
import { jsonString, property, type JsonString } from '../../base/json';
import { nearMiss } from '../../base/nearMiss';
import { span } from '../../base/span';
import { caseFinding, hasCapitals, isAmong, likeliest, prefixFinding, withoutPackPrefix, type Report } from './ids';
import { fullId, idsOf, type Pack, type PackManifest } from './manifest';
import type { Registration, ScriptId } from './scripts';

export interface ScriptsOfManifest {
  registrations: (Registration & { path: string })[];
  /** Each is in the pack, and parses. */
  sawAll: boolean;
  /** One may register components in ways that reading it does not show. */
  isOpaque: boolean;
  /** The paths of those that hold nothing yet. */
  empty: string[];
}

const PACK_PREFIX = /^.*__/;

function mismatch(id: ScriptId, message: string, meant: string | undefined): Finding {
  if (!meant) return finding('pack/script-id', id.span, message);
  const found = finding('pack/script-id', id.span, `${message} Did you mean ${meant}?`);
  if (id.editable) found.fixes.push(replaceWith(id.editable, meant));
  return withSeverity('error', found);
}

/** The full id that a script likely meant. The guess is bolder where every registration is known. */
function meantId(written: string, candidates: string[], allKnown: boolean): string | undefined {
  const component = written.replace(PACK_PREFIX, '').toLowerCase();
  const sameComponent = candidates.find((candidate) => candidate.endsWith(`__${component}`));
  if (sameComponent) return sameComponent;
  if (allKnown) return likeliest(written, candidates);
  return nearMiss(written, candidates);
}

/** A component's id without the pack's before it, where that is what the scripts go by. */
function bareId(packId: string, { value }: JsonString, registered: string[]): string | undefined {
  const bare = withoutPackPrefix(packId, value);
  if (bare === undefined || registered.includes(fullId(packId, value).toLowerCase())) return undefined;
  const spellings = [fullId(packId.toLowerCase(), bare), value.toLowerCase(), bare];
  return registered.some((id) => spellings.includes(id) || nearMiss(id, spellings.slice(0, 1))) ? bare : undefined;
}

/** Where the scripts register nothing at all, a component that is always loaded may be there only to carry them. */
function mustRegister({ role, references, components }: PackManifest, { value }: JsonString): boolean {
  const component = components.find((node) => jsonString(property(node, 'id'))?.value === value);
  const hasScripts = references.some(({ kind }) => kind === 'js');
  return role === 'runtime' && hasScripts && property(component, 'alwaysLoad')?.value !== true;
}

export function checkScriptIds(pack: Pack, manifest: PackManifest, scripts: ScriptsOfManifest, report: Report): void {
  const packId = manifest.id?.value;
  if (!packId || property(manifest.root, 'components')?.type !== 'array') return;
  const packIds = pack.manifests.flatMap(({ id }) => id?.value ?? []);
  const registrations = scripts.registrations.filter(({ kind }) => kind === manifest.role);
  const registered = registrations.flatMap(({ id }) => id?.value.toLowerCase() ?? []);
  const listed = pack.manifests.flatMap(({ components }) => idsOf(components));
  const bareOf = (component: JsonString): string | undefined => {
    const bare = bareId(packId, component, registered);
    // The pack may have both `view` and `map_view`.
    return idsOf(manifest.components).some(({ value }) => value === bare) ? undefined : bare;
  };
  const fullIds = (component: JsonString): string[] =>
    packIds.map((id) => fullId(id, bareOf(component) ?? component.value).toLowerCase());
  const declared = listed.flatMap(fullIds);
  const other = pack.manifests.find((candidate) => candidate !== manifest);
  // A component that the manifests disagree on has its own finding.
  const agreed = idsOf(manifest.components).filter((id) => !other || isAmong(id, idsOf(other.components)));
  for (const component of agreed) {
    const bare = bareOf(component);
    if (bare) report(manifest.path, prefixFinding('pack/script-id', component, bare));
  }
  let unregistered = agreed.filter((component) => !fullIds(component).some((id) => registered.includes(id)));
  const allKnown = scripts.sawAll && registered.length === registrations.length;

  for (const { path, id, tag } of registrations) {
    if (!id) continue;
    let meant: string | undefined;
    if (!declared.includes(id.value.toLowerCase())) {
      const candidates = unregistered.map((component) => fullIds(component)[0]);
      meant = meantId(id.value, candidates, allKnown);
      unregistered = unregistered.filter((component) => fullIds(component)[0] !== meant);
      report(path, mismatch(id, `The manifests have no component that registers as ${id.value}.`, meant));
    } else if (hasCapitals(id)) {
      report(path, caseFinding(id, id.editable));
    }
    const expectedTag = meant ?? id.value.toLowerCase();
    if (tag && tag.value !== id.value && tag.value !== expectedTag) {
      const message = `defaultStateGenerator makes <${tag.value}>, so the component will vanish when the page is reloaded.`;
      report(path, mismatch(tag, message, expectedTag));
    }
  }
  if (!allKnown || scripts.isOpaque) return;
  // As with metadata, a file that was only just made gets a hint.
  if (scripts.empty.length > 0 && registrations.length === 0) {
    if (!unregistered.some((component) => mustRegister(manifest, component))) return;
    const hint = finding('pack/script-id', span(0), 'This script is still empty, so it registers no component.');
    for (const path of scripts.empty) report(path, withSeverity('info', hint));
    return;
  }
  const call = manifest.role === 'runtime' ? 'skuid.componentType.register' : 'skuid.builder.core.registerBuilder';
  for (const component of unregistered) {
    if (registrations.length === 0 && !mustRegister(manifest, component)) continue;
    const message = `No script of this manifest registers ${fullIds(component)[0]}. Call ${call} in one, or list the script that does.`;
    report(manifest.path, finding('pack/script-id', component.span, message));
  }
}
