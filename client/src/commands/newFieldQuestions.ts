import type {
  FieldChoices,
  FieldDraft,
  FieldObjects,
  NewField,
  RollUp,
  RollUpChoice,
} from '../../../server/src/protocol';
import type { Server } from '../server';
import { itemsOf, type Steps, type TextRule } from './steps';

type Details = Pick<NewField, 'referenceTo' | 'values' | 'valueSet' | 'formula' | 'rollUp'>;
/** Why the field would be refused with these details. */
type Check = (details: Details) => Promise<string | undefined>;

/** Object, type and name. */
export const USUAL_STEPS = 3;

const OBJECT_NAME: TextRule = { pattern: /^[A-Za-z]\w*$/, hint: 'An object’s API name, such as Account or Invoice__c' };

/** With semicolons between them, values can have commas. */
function valuesIn(text: string): string[] {
  const separator = text.includes(';') ? ';' : ',';
  return text
    .split(separator)
    .map((value) => value.trim())
    .filter((value) => value !== '');
}

async function askValues(steps: Steps, { valueSets }: FieldChoices, check: Check): Promise<Details> {
  if (valueSets.length > 0) {
    const own = { label: 'Its own values…', alwaysShow: true };
    const picked = await steps.pick('Which values?', [
      own,
      ...valueSets.map((label) => ({ label, description: 'Global value set' })),
    ]);
    if (picked !== own) return { valueSet: picked.label };
    steps.again();
  }
  const hint = 'With commas between them, or semicolons if they have commas';
  return {
    values: valuesIn(await steps.type('Which values?', { hint, check: (text) => check({ values: valuesIn(text) }) })),
  };
}

async function askFormula(steps: Steps, { formulaResults }: FieldChoices, check: Check): Promise<Details> {
  const { type, example } = await steps.pick(
    'What does the formula give?',
    formulaResults.map((result) => ({ ...result, label: result.type })),
  );
  const rule: TextRule = {
    hint: 'You can go on in the editor, with completion',
    check: (text) => check({ formula: { type, text } }),
  };
  return { formula: { type, text: await steps.type('The formula', rule, example) } };
}

async function askRollUp(steps: Steps, choices: RollUpChoice[]): Promise<RollUp> {
  const items = choices.map((choice) => {
    const [label, field] = choice.foreignKey.split('.');
    return { ...choice, label, description: `by ${field}` };
  });
  const { foreignKey, numbers, dates } = await steps.pick('Which records does it summarize?', items);
  const of = (operation: RollUp['operation'], words: string, fields: string[]): (RollUp & { label: string })[] =>
    fields.map((field) => ({ label: `${words} of ${field.split('.')[1]}`, foreignKey, operation, field }));
  const { operation, field } = await steps.pick<RollUp & { label: string }>('What does it show?', [
    { label: 'Count of the records', foreignKey, operation: 'count' },
    ...of('sum', 'Sum', numbers),
    ...of('min', 'Minimum', [...numbers, ...dates]),
    ...of('max', 'Maximum', [...numbers, ...dates]),
  ]);
  return { foreignKey, operation, field };
}

async function askParent(steps: Steps, objects: string[], check: Check): Promise<Details> {
  const rule: TextRule = { ...OBJECT_NAME, check: (referenceTo) => check({ referenceTo }) };
  return { referenceTo: await steps.pickOrType('Which object does it lead to?', itemsOf(objects), rule) };
}

type Question = (steps: Steps, choices: FieldChoices, check: Check) => Promise<Details>;

/** What a type needs beyond a name, and in how many steps. */
const QUESTIONS: Partial<Record<NewField['type'], [steps: number, ask: Question]>> = {
  Picklist: [1, askValues],
  MultiselectPicklist: [1, askValues],
  Lookup: [1, (steps, { lookupTargets }, check) => askParent(steps, lookupTargets, check)],
  MasterDetail: [1, (steps, { masters }, check) => askParent(steps, masters, check)],
  Formula: [2, askFormula],
  Summary: [2, async (steps, { rollUps }) => ({ rollUp: await askRollUp(steps, rollUps) })],
};

async function askObject(steps: Steps, { objects, current }: FieldObjects, isChosen: boolean): Promise<string> {
  if (isChosen && current) {
    steps.total -= 1;
    return current;
  }
  const names = objects.toSorted((a, b) => Number(b === current) - Number(a === current));
  return steps.pickOrType('Add a field to which object?', itemsOf(names), OBJECT_NAME);
}

/** `isChosen` says that the user pointed at the current object, and need not be asked for it. */
export async function askField(
  steps: Steps,
  server: Server,
  project: FieldObjects,
  isChosen: boolean,
): Promise<{ field: NewField; objectFile?: string }> {
  const target = { near: project.near, object: await askObject(steps, project, isChosen) };
  const choices = await server.request('metasmith/fieldChoices', target);
  if (choices.types.length === 0) throw new Error(`The fields of ${target.object} come from its external data source.`);
  const types = choices.types.map(({ type, label, hint }) => ({ type, label, description: hint }));
  const { type } = await steps.pick(`What type of field on ${choices.holder}?`, types);
  const [more = 0, askDetails] = QUESTIONS[type] ?? [];
  steps.total += more;
  const faultOf = async (draft: FieldDraft): Promise<string | undefined> =>
    (await server.request('metasmith/newFieldFault', draft)) ?? undefined;
  const name = await steps.type('The field’s API name', {
    hint: 'Such as Due_Date. The label follows from it, and __c is added',
    check: (text) => faultOf({ ...target, name: text }),
  });
  const field = { ...target, type, name };
  const details = await askDetails?.(steps, choices, (more) => faultOf({ ...field, ...more }));
  return { field: { ...field, ...details }, objectFile: choices.objectFile };
}
