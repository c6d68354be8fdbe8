import { suffixOf } from '../../../../metadata/objectKinds';
import type { XmlElement } from '../../../../xml/element';
import type { Inspection } from './inspection';

/** Codes of states repeat from one country to the next. */
const REPEATING_VALUE_SETS = ['AddressStateCode'];

/** The list views that come with these keep the rules. */
const OBJECTS_WITH_SOUND_VIEWS = ['Account', 'Campaign', 'Case', 'Contact', 'Lead', 'Opportunity'];

/** The root of a file that holds one piece of a decomposed permission set or the like, and is no component itself. */
export function isFragment({ document: { file } }: Inspection, row: number): boolean {
  return row === 0 && file.type?.isAddressable === false;
}

/** Salesforce's own components break rules that everyone else's must keep, and an org writes them as they are. */
export function mayBeSalesforces({ document: { file }, typed }: Inspection, component: XmlElement): boolean {
  const name = component.childText('fullName') ?? file.name;
  switch (typed.typeOf(component)?.name) {
    case 'CustomField':
      return suffixOf(name) === '';
    case 'CustomTab':
      return name.startsWith('standard-');
    case 'ListView':
      return suffixOf(file.object ?? '') === '' && !OBJECTS_WITH_SOUND_VIEWS.includes(file.object ?? '');
    case 'StandardValue':
      return REPEATING_VALUE_SETS.includes(file.name);
    default:
      return false;
  }
}
