// Fills in what a deploy insists on, so that a fixture has to spell out only what its test is about.
const NUMBER = { precision: '18', scale: '8' };
const OF_FIELDS = {
  Checkbox: { defaultValue: 'false' },
  EncryptedText: { length: '20', maskChar: 'X', maskType: 'all' },
  Html: { length: '1000', visibleLines: '10' },
  Location: { scale: '6' },
  LongTextArea: { length: '1000', visibleLines: '3' },
  MultiselectPicklist: { visibleLines: '4', valueSet: '<valueSetName>Elsewhere</valueSetName>' },
  Picklist: { valueSet: '<valueSetName>Elsewhere</valueSetName>' },
  Text: { length: '255' },
};

const RULE = { active: 'true', errorConditionFormula: 'false', errorMessage: 'No.' };
const LINK = { availability: 'online', displayType: 'link', linkType: 'url', masterLabel: 'Link', openType: 'sidebar' };
const NAMED = {
  ValidationRule: RULE,
  validationRules: RULE,
  WebLink: LINK,
  webLinks: LINK,
  fieldUpdates: { field: 'Name', name: 'Update', operation: 'Formula' },
  rules: { active: 'true', triggerType: 'onAllChanges' },
  labels: { language: 'en_US', shortDescription: 'Label', value: 'Text' },
};
const UNNAMED = {
  ApprovalProcess: { label: 'Approval' },
  EmailTemplate: { name: 'Email', type: 'text' },
  Flow: { label: 'Flow' },
  QuickAction: { type: 'Create' },
  Report: { name: 'Report', reportType: 'Opportunity' },
  variables: { dataType: 'SObject' },
};

function ofField(content: string, name: string) {
  const type = /<type>(\w+)</.exec(content)?.[1] ?? 'Text';
  const common = { fullName: name, label: name.replace(/__c$/, '').slice(0, 40), type };
  if (['Number', 'Currency', 'Percent'].includes(type)) return { ...common, ...NUMBER };
  if (content.includes('<formula>')) return common;
  if (type === 'Lookup' || type === 'MasterDetail') return { ...common, relationshipName: `${common.label}_Children` };
  return { ...common, ...OF_FIELDS[type] };
}

/** An element's content, and after it each needed element that it lacks. */
export function completed(element: string, content: string, name: string) {
  let needed = UNNAMED[element] ?? {};
  if (element === 'variables' && !content.includes('<dataType>')) needed = { ...needed, objectType: 'Account' };
  if (element in NAMED) needed = { fullName: name, ...NAMED[element] };
  if (element === 'CustomField' || element === 'fields') needed = ofField(content, name);
  const own = content.replace(/<(valueSet|formulas|variables|aggregates)>.*?<\/\1>/gs, '<$1>');
  const missing = Object.entries(needed).filter(([child]) => !own.includes(`<${child}>`));
  return content + missing.map(([child, value]) => `<${child}>${value}</${child}>`).join('');
}

const CHILDREN = /<(fields|validationRules|webLinks|fieldUpdates|rules|labels|variables)>(\s*<.*?)<\/\1>/gs;

/** The same for the components inside a parent's content. */
export function withChildrenCompleted(content: string) {
  let count = 0;
  return content.replace(CHILDREN, (_, element, inner) => {
    const name = `Unnamed_${++count}${element === 'fields' ? '__c' : ''}`;
    return `<${element}>${completed(element, inner, name)}</${element}>`;
  });
}
