import { FIELD_TEMPLATES, fieldTypesOf, objectKind, type ObjectKind } from '../../../../metadata/newField';
import { suffixOf, USUAL_OBJECTS } from '../../../../metadata/objectKinds';
import type { XmlElement } from '../../../../xml/element';
import { anchorOf, setting } from './edits';
import { checkDisplayFormat, checkFieldShape, type Field } from './fieldShape';
import { onlyFor, type Inspection } from './inspection';
import { checkChildRelationship, checkMasterDetail } from './relationships';
import { checkRollUp } from './rollUps';
import { checkFieldTracking } from './tracking';

const KINDS_WITH_FEW_TYPES = new Map<ObjectKind, string>([
  ['metadataType', 'A custom metadata type'],
  ['event', 'A platform event'],
]);

const NAME_FIELD_NEEDS = { label: 'Name', type: 'Text' };

function checkNameField(inspection: Inspection, element: XmlElement): void {
  for (const [name, value] of Object.entries(NAME_FIELD_NEEDS)) {
    if (element.childText(name)) continue;
    const fixes = setting(element, name, value);
    inspection.report('object/missing-element', element.nameSpan, `<nameField> needs <${name}>.`, ...fixes);
  }
  checkDisplayFormat(inspection, { element });
}

/** Releases add to these lists, so this only warns. */
function checkTypeForObject(inspection: Inspection, { type, element }: Field): void {
  const kind = objectKind(inspection.document.file.object ?? '');
  const noun = KINDS_WITH_FEW_TYPES.get(kind);
  const at = element.child('type')?.text.span;
  if (!noun || !at || !(type in FIELD_TEMPLATES) || fieldTypesOf(kind).some((taken) => taken === type)) return;
  inspection.warn('field/invalid-setting', at, `${noun} cannot have a field of type ${type}.`);
}

function checkCustomField(inspection: Inspection, field: Field): void {
  checkTypeForObject(inspection, field);
  checkFieldShape(inspection, field);
  if (field.type === 'Summary') checkRollUp(inspection, field);
  if (field.type === 'MasterDetail') checkMasterDetail(inspection, field);
  if (field.type === 'MasterDetail' || field.type === 'Lookup') checkChildRelationship(inspection, field);
}

export const checkField = onlyFor('CustomField', (inspection, row) => {
  const { tree, project, document } = inspection;
  const element = tree.element(row);
  checkFieldTracking(inspection, element);
  if (element.name === 'nameField') {
    checkNameField(inspection, element);
    return;
  }
  const written = element.childText('fullName');
  const fileName = row === 0 ? document.file.name : undefined;
  if (!written) {
    const fixes = setting(element, 'fullName', fileName);
    inspection.report('field/missing-element', anchorOf(element), 'A field needs a <fullName>.', ...fixes);
  }
  const name = fileName ?? written ?? '';
  // Of a standard field or a package's, a file may have only what can be changed.
  if (!name.endsWith('__c') || (name.indexOf('__') < name.length - '__c'.length && project.isManaged(name))) return;
  if (!USUAL_OBJECTS.includes(suffixOf(document.file.object ?? ''))) return;
  checkCustomField(inspection, { name, type: element.childText('type') ?? '', element });
});
