import { interned } from '../../../../base/strings';
import { REQUIRED_ELEMENTS } from '../../../../metadata/requiredElements';
import { isBlank } from '../../../../xml/rows';
import { anchorOf, labelFor, setting } from './edits';
import { inherited, type CheckForType, type Inspection } from './inspection';
import { isFragment } from './origin';

const LABELS = ['label', 'masterLabel', 'shortDescription'];

function usualValue({ tree, project, document }: Inspection, row: number, name: string): string | undefined {
  const fileName = row === 0 ? document.file.name : undefined;
  if (name === 'apiVersion') return project.apiVersion();
  if (name === 'fullName') return fileName;
  const ownName = tree.element(row).childText('fullName') || fileName;
  return ownName && LABELS.includes(name) ? labelFor(ownName) : undefined;
}

function reportMissing(inspection: Inspection, row: number, name: string, value: string | undefined): void {
  const { tree, project, document } = inspection;
  const element = tree.element(row);
  // Of a package's component, an org writes only what a subscriber may change.
  if (project.isManaged(element.childText('fullName') ?? document.file.name)) return;
  if (inspection.hasSlipFor(element, name)) return;
  const empty = element.child(name);
  const fixes = setting(element, name, value ?? usualValue(inspection, row, name));
  if (empty) inspection.report('metadata/missing-element', empty.span, `<${name}> cannot be empty.`, ...fixes);
  else inspection.report('metadata/missing-element', anchorOf(element), `<${element.name}> needs <${name}>.`, ...fixes);
}

export const checkRequired: CheckForType = (type) => {
  const required = inherited(REQUIRED_ELEMENTS, type)
    ?.split(' ')
    .map((entry) => entry.split('='))
    .map((parts) => ({ name: interned(parts[0]), value: parts.at(1) }));
  if (!required) return undefined;
  return (inspection, row) => {
    const { tree } = inspection;
    if (isFragment(inspection, row)) return;
    for (const { name, value } of required) {
      if (isBlank(tree, tree.childRow(row, name))) reportMissing(inspection, row, name, value);
    }
  };
};
