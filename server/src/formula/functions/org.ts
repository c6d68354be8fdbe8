import { HOSTS, type Host } from '../types';
import type { Behaviour, Declaration } from './declare';

const DURING_SAVE: Behaviour = { notIn: ['formulaField', 'defaultValue', 'quickAction'] };
const ELSEWHERE_ONLY: Behaviour = { notIn: (Object.keys(HOSTS) as Host[]).filter((host) => host !== 'scratch') };
const PAGES_AND_FLOWS: Behaviour = {
  notIn: ['formulaField', 'defaultValue', 'validationRule', 'workflowRule', 'fieldUpdate'],
};

/** Only an org can evaluate these, so a preview takes their values from its sample. */
export const orgFunctions: Declaration[] = [
  ['ISNEW(): Checkbox', 'True while the record is being created.', DURING_SAVE],
  ['ISCLONE(): Checkbox', 'True while the record is being created as a copy of another.', { notIn: ['formulaField'] }],
  ['ISCHANGED(field: Any): Checkbox', 'True if this save changes the field.', DURING_SAVE],
  ['PRIORVALUE(field: Any): field', 'The field’s value before this save.', DURING_SAVE],
  [
    'VLOOKUP(fieldToReturn: Any, nameField: Any, name: Any): fieldToReturn',
    'A field of the custom object’s record that has this name.',
    { notIn: ['formulaField', 'workflowRule', 'fieldUpdate', 'flow'] },
  ],
  ['GETSESSIONID(): Text', 'The user’s session id.', {}],
  ['CURRENCYRATE(isoCode: Text|Picklist): Number', 'The currency’s conversion rate to the corporate currency.', {}],
  ['IMAGEPROXYURL(url: Text): Text', 'The address from which Salesforce serves an external image.', {}],
  ['PREDICT([definitionIdThenNamesAndValues: Any]...): Number', 'An Einstein Discovery prediction.', {}],
  ['JUNCTIONIDLIST([id: Text]...): Unknown', 'A list of ids for a junction field.', {}],
  ['URLFOR([targetThenOptions: Any]...): Text', 'The address of an action, page or static resource.', PAGES_AND_FLOWS],
  ['LINKTO(label: Text, [targetThenOptions: Any]...): Text', 'A link to an action or page.', PAGES_AND_FLOWS],
  [
    'GETRECORDIDS(objectType: Any): Unknown',
    'The ids of the records selected in a list. For buttons only.',
    ELSEWHERE_ONLY,
  ],
  [
    'INCLUDE([snippetThenInputs: Any]...): Text',
    'The content of an s-control snippet. For s-controls only.',
    ELSEWHERE_ONLY,
  ],
  ['REQUIRESCRIPT(url: Text): Text', 'A script tag for the address. For buttons only.', ELSEWHERE_ONLY],
  [
    'PARENTGROUPVAL(summary: Any, [grouping: Any]...): Number',
    'A summary’s value in a parent grouping. For reports only.',
    ELSEWHERE_ONLY,
  ],
  [
    'PREVGROUPVAL(summary: Any, grouping: Any, steps?: Number): Number',
    'A summary’s value in an earlier grouping. For reports only.',
    ELSEWHERE_ONLY,
  ],
];
