import type { XmlElement } from '../../../xml/element';

/** The children whose text can name their parent. The first that an element has counts. */
const NAMING =
  `fullName name developerName componentName fieldItem field relatedList layout apexClass apexPage application
  tab recordType flow actionName quickActionName picklist column valueName section masterLabel label object
  externalDataSource externalCredentialPrincipal startAddress customLink page`.split(/\s+/);

/** Those that tell more of it. */
const DETAILING = ['type', 'dataType', 'fieldType', 'recordType', 'formFactor', 'label'];

/** These have names, but are the settings of a part and no parts themselves. */
const SETTINGS = new Set(
  `processMetadataValues componentInstanceProperties fieldInstanceProperties inputParameters outputParameters
  inputAssignments outputAssignments valueSettings lookupFilter summaryFilterItems`.split(/\s+/),
);

export function isSetting({ name }: XmlElement): boolean {
  return SETTINGS.has(name);
}

function firstWithText(element: XmlElement, names: string[], except?: XmlElement): XmlElement | undefined {
  for (const name of names) {
    const child = element.child(name);
    if (child && child !== except && !child.hasChildren && child.text.value !== '') return child;
  }
  return undefined;
}

/** The child that holds the element's name. */
export function namingChild(element: XmlElement): XmlElement | undefined {
  return firstWithText(element, NAMING);
}

export function detailOf(element: XmlElement): string | undefined {
  const naming = namingChild(element);
  const detail = firstWithText(element, DETAILING, naming)?.text.value;
  return detail === naming?.text.value ? undefined : detail;
}
