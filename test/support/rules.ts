import { projectWith } from './documents';
import { escaped, VISIT_PROJECT, xml } from './metadata';

export const RULE_PATH = 'objects/Visit__c/validationRules/Rule.validationRule-meta.xml';

/** `formula` is not escaped here, so that it may hold marks. */
export const ruleXml = (formula: string, { active = true, message = 'Not so.', name = 'Rule' } = {}) =>
  xml(
    'ValidationRule',
    [
      `<fullName>${name}</fullName>`,
      `<active>${active}</active>`,
      `<errorConditionFormula>${formula}</errorConditionFormula>`,
      `<errorMessage>${message}</errorMessage>`,
    ]
      .map((line) => `    ${line}`)
      .join('\n'),
  );

/** A validation rule of Visit__c, in a project of its own. */
export function visitRule(formula: string, files = {}) {
  const project = projectWith({ ...VISIT_PROJECT, ...files, [RULE_PATH]: ruleXml(escaped(formula)) });
  return { project, path: project.path(RULE_PATH) };
}
