import { replaceWith } from '../../../../base/finding';
import { listed, sameName } from '../../../../base/words';
import { withoutBuildTokens } from '../../../../metadata/apiName';
import { isLooseObject } from '../../../../metadata/classify';
import type { FieldFacts } from '../../../../metadata/fields';
import { STANDARD_LOOKUPS, STANDARD_ROLL_UPS, SUMMARIZED_TYPES } from '../../../../metadata/fieldTypes';
import type { XmlElement } from '../../../../xml/element';
import { anchorOf, removing } from './edits';
import type { Field } from './fieldShape';
import type { Inspection } from './inspection';

/** `Object.Field`, and the element that has it. */
interface FieldPath {
  object: string;
  field: string;
  element: XmlElement;
}

const QUALIFIED = /^\w+\.\w+$/;

function objectOf(element: XmlElement | undefined): string | undefined {
  const written = element?.text.value ?? '';
  return QUALIFIED.test(withoutBuildTokens(written)) ? written.split('.')[0] : undefined;
}

/** Reports one that is not written `Object.Field`. */
function pathIn(
  inspection: Inspection,
  element: XmlElement | undefined,
  child: string | undefined,
): FieldPath | undefined {
  if (!element?.text.value) return undefined;
  const { value, span } = element.text;
  const object = objectOf(element);
  if (object !== undefined) return { object, field: value.slice(object.length + 1), element };
  const example = `${child ?? 'Child__c'}.${value.split('.').at(-1)}`;
  const fixes = child && QUALIFIED.test(example) ? [replaceWith(span, example)] : [];
  inspection.report('field/roll-up', span, `Write <${element.name}> as Object.Field, such as ${example}.`, ...fixes);
  return undefined;
}

/** Undefined for a field that the project lacks, which is for the check of names to report. */
function factsOf({ project, document }: Inspection, { object, field }: FieldPath): FieldFacts | undefined {
  const definitions = project.fields.definitionsOf(project.key(object), project.key(field));
  const facts = definitions.find(({ path }) => project.deploys.areTogether(path, document.path))?.facts;
  return facts?.declared === 'Unknown' ? undefined : facts;
}

function foreignKeyFault(inspection: Inspection, key: FieldPath, master: string): string | undefined {
  const { project } = inspection;
  const written = key.element.text.value;
  const facts = factsOf(inspection, key);
  if (STANDARD_LOOKUPS.some((name) => sameName(name, written))) return `${written} is a lookup`;
  if (facts && facts.declared !== 'MasterDetail') return `${written} has the type ${facts.declared}`;
  const target = facts?.referenceTo ?? STANDARD_ROLL_UPS.get(written);
  if (target && project.key(target) !== project.key(master)) return `${written} leads to ${target}`;
  return undefined;
}

function checkForeignKey(inspection: Inspection, key: FieldPath): void {
  const master = inspection.document.file.object;
  if (master === undefined || isLooseObject(master)) return;
  const fault = foreignKeyFault(inspection, key, master);
  if (fault === undefined) return;
  const message = `<summaryForeignKey> must name a master-detail to ${master}, but ${fault}.`;
  inspection.report('field/roll-up', key.element.text.span, message);
}

function checkOnChild(inspection: Inspection, path: FieldPath, key: FieldPath | undefined): boolean {
  const { project } = inspection;
  if (!key || project.key(path.object) === project.key(key.object)) return true;
  const message = `<${path.element.name}> must name a field of ${key.object}, the object of <summaryForeignKey>.`;
  inspection.report('field/roll-up', path.element.text.span, message);
  return false;
}

function checkSummarizedType(inspection: Inspection, path: FieldPath, operation: string): void {
  const allowed = SUMMARIZED_TYPES.get(operation);
  const declared = allowed && factsOf(inspection, path)?.declared;
  if (!allowed || !declared || allowed.includes(declared)) return;
  const choices = allowed.filter((type) => type !== 'Summary');
  const message = `A roll-up cannot take the ${operation} of ${path.field}, which has the type ${declared}. <summarizedField> must be a ${listed(choices, 'or')}.`;
  inspection.report('field/roll-up', path.element.text.span, message);
}

export function checkRollUp(inspection: Inspection, { element }: Field): void {
  const operation = element.childText('summaryOperation')?.toLowerCase() ?? '';
  const keyElement = element.child('summaryForeignKey');
  const summarized = element.child('summarizedField');
  const key = pathIn(inspection, keyElement, objectOf(summarized));
  if (key) checkForeignKey(inspection, key);
  for (const filtered of element.select('summaryFilterItems/field')) {
    const path = pathIn(inspection, filtered, key?.object);
    if (path) checkOnChild(inspection, path, key);
  }

  if (!summarized?.text.value) {
    const message = `A roll-up that takes a ${operation} needs <summarizedField>.`;
    if (SUMMARIZED_TYPES.has(operation)) inspection.report('field/missing-element', anchorOf(element), message);
  } else if (operation === 'count') {
    const message = 'A roll-up that counts has no <summarizedField>. Remove it.';
    inspection.warn('field/refused-element', summarized.span, message, removing(summarized));
  } else {
    const path = pathIn(inspection, summarized, key?.object);
    if (path && checkOnChild(inspection, path, key)) checkSummarizedType(inspection, path, operation);
  }
}
