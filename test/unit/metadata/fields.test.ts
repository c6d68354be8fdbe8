import { ruleTable } from '../../support/documents';
import { fieldFile, picklist, xml } from '../../support/metadata';

const tag = (name: string, value: string | number) => `<${name}>${value}</${name}>`;
const type = (name: string) => tag('type', name);
const related = (kind: string, parent: string, name = 'Mine') =>
  tag('referenceTo', parent) + tag('relationshipName', name) + type(kind);
const detailOf = (parent: string, name: string) => tag('referenceTo', parent) + tag('relationshipName', name);

const files = {
  ...fieldFile('Trip__c.Boat__c', 'MasterDetail', undefined, detailOf('Boat__c', 'Trips')),
  ...fieldFile('Trip__c.Port__c', 'MasterDetail', undefined, detailOf('Port__c', 'Trips')),
  ...fieldFile('Trip__c.Spare__c', 'Lookup', undefined, detailOf('Boat__c', 'Spares')),
  ...fieldFile('Trip__c.Miles__c', 'Number'),
  ...fieldFile('Trip__c.Day__c', 'Date'),
  ...fieldFile('Trip__c.Note__c', 'Text'),
  ...fieldFile('Port__c.Depth__c', 'Number'),
};
const field = (object = 'Boat__c', name = 'X__c', more = {}) => ({
  files: { ...files, ...more },
  path: `objects/${object}/fields/${name}.field-meta.xml`,
  wrap: (text: string) => {
    const fullName = text.startsWith('«»') ? `«${name}»` : name;
    return xml('CustomField', `<fullName>${fullName}</fullName><label>X</label>${text.replace('«»', '')}`);
  },
});

const MISSING = 'error field/missing-element';
const REFUSED = 'error field/refused-element';
const RANGE = 'error field/out-of-range';
const DIGITS = tag('precision', 18) + tag('scale', 2);
const LINES = tag('visibleLines', 3);
const FORMULA = tag('formula', '"a"');

describe('what a field needs and refuses', () => {
  ruleTable(field(), {
    valid: [
      tag('length', 255) + type('Text') + tag('unique', 'true') + tag('caseSensitive', 'true'),
      tag('externalId', 'false') + tag('required', 'false') + type('Date') + tag('unique', 'false'),
      FORMULA + type('Text'),
      tag('displayFormat', 'A-{0}') + type('AutoNumber'),
      type('Picklist') + '<picklist><picklistValues><fullName>A</fullName></picklistValues></picklist>',
      tag('deleteConstraint', 'Restrict') + related('Lookup', 'Port__c') + tag('required', 'true'),
      type('Address'),
    ],
    invalid: [
      ['«»', MISSING],
      ['«»' + type('Text'), MISSING, tag('length', 255) + type('Text')],
      [tag('length', 500) + type('LongTextArea'), MISSING],
      [type('Checkbox'), MISSING],
      [tag('precision', 5) + type('Percent'), MISSING],
      [tag('formula', 1) + tag('scale', 0) + type('Number'), 'warning field/missing-element'],
      [type('Location'), MISSING],
      [tag('length', 9) + tag('maskChar', 'X') + type('EncryptedText'), MISSING],
      [type('Picklist'), MISSING],
      [type('Picklist') + '<valueSet><restricted>true</restricted></valueSet>', MISSING],
      [type('MultiselectPicklist') + picklist('A'), MISSING],
      [tag('referenceTo', 'Port__c') + type('Lookup'), MISSING],
      [`«${tag('length', 255)}»` + type('TextArea'), REFUSED, type('TextArea')],
      [tag('length', 500) + tag('required', 'true') + type('LongTextArea') + LINES, REFUSED],
      [tag('defaultValue', 'false') + tag('required', 'true') + type('Checkbox'), REFUSED],
      [DIGITS + type('Currency') + tag('unique', 'true'), REFUSED],
      [FORMULA + tag('externalId', 'true') + type('Text'), REFUSED],
      [FORMULA + tag('length', 80) + type('Text'), REFUSED],
      [FORMULA + type('«Email»'), REFUSED],
      [related('Lookup', 'Port__c') + tag('relationshipOrder', 0), REFUSED],
      [tag('deleteConstraint', 'Cascade') + related('MasterDetail', 'Port__c'), REFUSED],
      [tag('displayFormat', '{0}') + type('Date'), 'warning field/refused-element'],
      [tag('length', '«256»') + type('Text'), RANGE, tag('length', 255) + type('Text')],
      [tag('length', '«255»') + type('LongTextArea') + LINES, RANGE],
      [tag('precision', '«19»') + tag('scale', 0) + type('Number'), RANGE],
      [tag('precision', 4) + tag('scale', '«5»') + type('Number'), RANGE],
      [tag('length', 500) + type('Html') + LINES, 'warning field/out-of-range'],
      [type('AutoNumber'), 'info field/missing-element'],
      [tag('displayFormat', '«B-»') + type('AutoNumber'), 'error field/invalid-setting'],
      [tag('defaultValue', '«1 = 1»') + type('Checkbox'), 'warning field/invalid-setting'],
      [related('Lookup', 'Port__c') + tag('required', 'true'), 'error field/invalid-setting'],
      [related('Lookup', 'Port__c', '«Boats__r»'), 'error metadata/api-name', related('Lookup', 'Port__c', 'Boats')],
    ],
  });
  ruleTable(field('Account', 'Phone'), { valid: [''] });
  ruleTable(field('Account', 'acme__Tier__c'), { valid: [type('Text')] });
  ruleTable(field('Orders__x'), { valid: [tag('length', 18) + related('ExternalLookup', 'Lines__x')] });
  ruleTable(field('Log__b'), { valid: [related('Lookup', 'Port__c') + tag('required', 'true')] });
});

describe('a picklist', () => {
  const withDefaults = picklist('A', 'B').replaceAll('</fullName>', '$&<default>true</default>');
  ruleTable(field(), {
    valid: [type('MultiselectPicklist') + withDefaults + LINES],
    invalid: [
      [
        type('Picklist') + picklist('A', 'B', '«a»'),
        'warning metadata/duplicate',
        type('Picklist') + picklist('A', 'B'),
      ],
      [type('Picklist') + withDefaults, 'warning field/value-set'],
      [
        type('Picklist') + picklist('A').replace('</valueSet>', tag('valueSetName', 'S') + '$&'),
        'error field/value-set',
      ],
    ],
  });
});

describe('a relationship', () => {
  const FAULT = 'error field/relationship';
  ruleTable(field(), {
    valid: [related('Lookup', 'Account', 'Trips')],
    invalid: [
      [related('Lookup', 'Port__c', '«trips»'), FAULT],
      [related('«MasterDetail»', 'User'), FAULT],
      [related('«MasterDetail»', 'Boat__c'), FAULT],
    ],
  });
  ruleTable(field('Trip__c'), { invalid: [[related('«MasterDetail»', 'Account'), FAULT]] });
  ruleTable(field('Contact'), { invalid: [[related('«MasterDetail»', 'Port__c'), FAULT]] });
  ruleTable(
    { ...field(), path: 'other/objects/Boat__c/fields/X__c.field-meta.xml' },
    { valid: [related('Lookup', 'Port__c', 'Trips')] },
  );
});

describe('a roll-up', () => {
  const FAULT = 'error field/roll-up';
  const rollUp = (operation: string, key: string, summarized?: string) =>
    (summarized ? tag('summarizedField', summarized) : '') +
    tag('summaryForeignKey', key) +
    tag('summaryOperation', operation) +
    type('Summary');
  const KEY = 'Trip__c.Boat__c';
  ruleTable(field(), {
    valid: [rollUp('count', KEY), rollUp('sum', KEY, 'Trip__c.Miles__c'), rollUp('max', KEY, 'Trip__c.Day__c')],
    invalid: [
      [rollUp('count', '«Boat__c»'), FAULT],
      [rollUp('sum', KEY, '«Miles__c»'), FAULT, rollUp('sum', KEY, 'Trip__c.Miles__c')],
      [rollUp('count', '«Trip__c.Spare__c»'), FAULT],
      [rollUp('count', '«Trip__c.Port__c»'), FAULT],
      [rollUp('count', '«Opportunity.AccountId»'), FAULT],
      [rollUp('sum', KEY, '«Port__c.Depth__c»'), FAULT],
      [rollUp('sum', KEY, '«Trip__c.Day__c»'), FAULT],
      [rollUp('min', KEY, '«Trip__c.Note__c»'), FAULT],
      [rollUp('sum', KEY), MISSING],
      [tag('scale', 0) + rollUp('count', KEY), REFUSED],
      [rollUp('count', KEY, 'Trip__c.Miles__c'), 'warning field/refused-element'],
    ],
  });
  ruleTable(field('Account'), {
    valid: [rollUp('sum', 'Opportunity.AccountId', 'Opportunity.Amount')],
    invalid: [[rollUp('count', '«Contact.AccountId»'), FAULT]],
  });
});

describe('an object', () => {
  const NAME_FIELD = '<nameField><label>Name</label><type>Text</type></nameField>';
  const whole = (sharing = 'ReadWrite') =>
    tag('deploymentStatus', 'Deployed') +
    tag('label', 'A') +
    NAME_FIELD +
    tag('pluralLabel', 'As') +
    tag('sharingModel', sharing);
  const object = (name: string) => ({
    files,
    path: `objects/${name}/${name}.object-meta.xml`,
    wrap: (text: string) => xml('CustomObject', text),
  });
  const LACKS = 'error object/missing-element';
  ruleTable(object('Port__c'), {
    valid: ['', whole(), tag('customSettingsType', 'List') + tag('label', 'A')],
    invalid: [
      [whole().replace(tag('pluralLabel', 'As'), ''), LACKS, whole()],
      [whole().replace(NAME_FIELD, ''), LACKS],
      [whole().replace(type('Text'), ''), LACKS, whole()],
      [whole('«ControlledByParent»'), 'warning object/sharing-model'],
      [tag('enableHistory', 'false') + whole() + tag('recordTypeTrackHistory', 'true'), 'error object/tracking'],
    ],
  });
  ruleTable(object('Trip__c'), {
    invalid: [[whole('«Private»'), 'error object/sharing-model', whole('ControlledByParent')]],
  });
  ruleTable(object('Unseen__c'), { valid: [whole('ControlledByParent')] });
  ruleTable(object('Rate__mdt'), {
    valid: [tag('label', 'A') + tag('pluralLabel', 'As')],
    invalid: [[tag('label', 'A'), LACKS]],
  });

  const tracked = (name: string, settings: string) =>
    field(name, 'X__c', { [object(name).path]: xml('CustomObject', settings) });
  const HISTORY = tag('trackHistory', 'true') + type('Date');
  const FEED = tag('trackFeedHistory', 'true') + type('Date');
  ruleTable(tracked('A__c', tag('enableFeeds', 'false') + tag('enableHistory', 'true') + whole()), {
    valid: [HISTORY],
    invalid: [[FEED, 'error object/tracking']],
  });
  ruleTable(tracked('A__c', whole()), { invalid: [[HISTORY, 'warning object/tracking']] });
  ruleTable(tracked('Case', tag('sharingModel', 'Private')), { valid: [HISTORY] });
  ruleTable(tracked('A__c', ''), { valid: [HISTORY] });
});
