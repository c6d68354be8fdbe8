import { listed } from '../../../../base/words';
import { isLooseObject } from '../../../../metadata/classify';
import { MOST_MASTERS, NEVER_MASTERS } from '../../../../metadata/fieldTypes';
import { suffixOf } from '../../../../metadata/objectKinds';
import type { Field } from './fieldShape';
import type { Inspection } from './inspection';

function masterDetailFault({ project, document }: Inspection, field: Field, object: string): string | undefined {
  const master = field.element.childText('referenceTo') ?? '';
  if (suffixOf(object) === '') return `${object} is a standard object, and cannot be the detail of a master-detail.`;
  if (NEVER_MASTERS.includes(master)) return `${master} cannot be the master of a master-detail.`;
  if (project.key(master) === project.key(object)) return 'An object cannot be its own master.';
  const all = project.relations.mastersSeenFrom(object, document.path);
  if (all.findIndex((name) => project.key(name) === project.key(field.name)) < MOST_MASTERS) return undefined;
  return `${object} has the master-details ${listed(all)}, and can have at most ${MOST_MASTERS}.`;
}

export function checkMasterDetail(inspection: Inspection, field: Field): void {
  const { object } = inspection.document.file;
  if (object === undefined || isLooseObject(object)) return;
  const fault = masterDetailFault(inspection, field, object);
  const at = field.element.child('type')?.text.span;
  if (fault && at) inspection.report('field/relationship', at, `${fault} Make this field a Lookup.`);
}

export function checkChildRelationship(inspection: Inspection, { name, element }: Field): void {
  const { project, document } = inspection;
  const { object } = document.file;
  const rival = object && project.relations.rivalOf(object, name, document.path);
  const written = rival && element.child('relationshipName')?.text;
  if (!rival || !written) return;
  const message = `${rival.object}.${rival.name} already gives ${rival.parent} a child relationship named ${written.value}. Choose another <relationshipName>.`;
  inspection.report('field/relationship', written.span, message);
}
