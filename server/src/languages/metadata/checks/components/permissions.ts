import { listed } from '../../../../base/words';
import { PERMISSION_DEPENDENCIES, type Dependencies } from '../../../../metadata/permissionDependencies';
import type { XmlTree } from '../../../../xml/element';
import { childIs } from '../../../../xml/rows';
import { setting, together } from './edits';
import type { CheckForType, Inspection } from './inspection';

/** What a file leaves out may be granted in the org already, so only `false` counts. */
function deniesAny(tree: XmlTree, row: number, permissions: string[]): boolean {
  for (const name of permissions) if (childIs(tree, row, name, 'false')) return true;
  return false;
}

function report(inspection: Inspection, row: number, permission: string, needed: string[], of: Dependencies): void {
  const { tree } = inspection;
  const entry = tree.element(row);
  const denied = needed.filter((name) => childIs(tree, row, name, 'false'));
  // What a muting permission set says is taken away. A big object's records cannot be edited.
  if (inspection.typed.root.name === 'MutingPermissionSet' || entry.childText('object')?.endsWith('__b')) return;
  const message = `<${permission}> on ${entry.childText(of.subject) ?? `this ${of.subject}`} depends on ${listed(denied.map((name) => `<${name}>`))}. Grant that too, or take this away.`;
  const grants = denied.flatMap((name) => setting(entry, name, 'true'));
  const at = tree.element(tree.childRow(row, permission)).span;
  inspection.reportOrWarn(
    of.mayBeIgnored,
    'access/dependency',
    at,
    message,
    together(`Grant ${listed(denied)}`, grants),
  );
}

export const checkPermissions: CheckForType = ({ name }) => {
  const dependencies = PERMISSION_DEPENDENCIES.get(name);
  if (!dependencies) return undefined;
  const needs = dependencies.needs.map(([permission, needed]) => ({ permission, needed }));
  return (inspection, row) => {
    const { tree } = inspection;
    for (const { permission, needed } of needs) {
      if (!childIs(tree, row, permission, 'true') || !deniesAny(tree, row, needed)) continue;
      // The widest permission comes first, and what it needs covers the others.
      report(inspection, row, permission, needed, dependencies);
      return;
    }
  };
};
