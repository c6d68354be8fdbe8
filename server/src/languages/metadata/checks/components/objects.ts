import { replaceWith } from '../../../../base/finding';
import { DEFINING_ELEMENTS, OBJECT_NEEDS, suffixOf } from '../../../../metadata/objectKinds';
import type { XmlElement } from '../../../../xml/element';
import { labelFor, setting } from './edits';
import { onlyFor, type Inspection } from './inspection';
import { checkRecordTypeTracking } from './tracking';

const BY_PARENT = 'ControlledByParent';

function mastersOf({ project, document }: Inspection, object: string): string[] {
  return project.relations.mastersSeenFrom(object, document.path);
}

function usualValue(inspection: Inspection, root: XmlElement, object: string, missing: string): string | undefined {
  const label = root.childText('label') || labelFor(object);
  if (missing === 'label') return label;
  if (missing === 'pluralLabel') return `${label}s`;
  if (missing === 'deploymentStatus') return 'Deployed';
  if (missing === 'sharingModel') return mastersOf(inspection, object).length > 0 ? BY_PARENT : 'ReadWrite';
  return undefined;
}

function checkNeeds(inspection: Inspection, root: XmlElement, object: string): void {
  if (!DEFINING_ELEMENTS.some((name) => root.child(name))) return;
  // Another package directory may have the rest.
  const files = inspection.project.relations.settingsSeenFrom(object, inspection.document.path);
  if (files.filter(({ isDefining }) => isDefining).length > 1) return;
  const needs = root.child('customSettingsType') ? ['label'] : OBJECT_NEEDS.get(suffixOf(object));
  for (const name of needs ?? []) {
    if (root.childText(name) || inspection.hasSlipFor(root, name)) continue;
    const fixes = setting(root, name, usualValue(inspection, root, object, name));
    inspection.report('object/missing-element', root.nameSpan, `${object} needs <${name}>.`, ...fixes);
  }
}

function checkSharing(inspection: Inspection, root: XmlElement, object: string): void {
  const { project } = inspection;
  const model = root.child('sharingModel')?.text;
  if (!model?.value || suffixOf(object) !== 'c') return;
  const master = mastersOf(inspection, object).at(0);
  if (master !== undefined && model.value !== BY_PARENT) {
    const message = `${object} has the master-detail ${master}, so its <sharingModel> must be ${BY_PARENT}.`;
    inspection.reportOrWarn(
      project.isManaged(object),
      'object/sharing-model',
      model.span,
      message,
      replaceWith(model.span, BY_PARENT),
    );
  }
  // A checkout with none of the object's fields tells nothing of them.
  if (master !== undefined || model.value !== BY_PARENT || project.isManaged(object)) return;
  if (project.relations.knowsFieldsOf(project.key(object))) {
    const message = `${BY_PARENT} needs a master-detail field, and the project has none on ${object}. Add the field, or choose another <sharingModel>.`;
    inspection.warn('object/sharing-model', model.span, message, replaceWith(model.span, 'ReadWrite'));
  }
}

export const checkObject = onlyFor('CustomObject', (inspection, row) => {
  const { object } = inspection.document.file;
  if (object === undefined) return;
  const root = inspection.tree.element(row);
  checkSharing(inspection, root, object);
  if (inspection.project.isManaged(object)) return;
  checkNeeds(inspection, root, object);
  checkRecordTypeTracking(inspection, root);
});
