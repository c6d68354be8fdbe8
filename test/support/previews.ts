import { drain } from '../../server/src/base/collections';
import { audit, previewerFor } from '../../server/src/features/previewing';
import { listSamples } from '../../server/src/preview/samples';
import { projectWith } from './documents';
import { fieldFile, VISIT_PROJECT } from './metadata';

export function samplesOf(service, path: string, options = {}) {
  const { previewer, zones } = previewerFor(service.environment, { path }, options);
  return listSamples(previewer, zones, options).samples;
}

export const auditOf = (service, path: string, options = {}) =>
  drain(audit(service.environment, { path }, options)).zones;

/** A formula field of Visit__c, in a project of its own. */
export function visitFormula(formula: string, type = 'Text', more = '', files = {}) {
  const file = fieldFile('Visit__c.Result__c', type, formula, more);
  const project = projectWith({ ...VISIT_PROJECT, ...file, ...files });
  const path = project.path(Object.keys(file)[0]);
  return {
    project,
    path,
    samples: (options = {}) => samplesOf(project.service, path, options),
    audit: (zone: string, options = {}) => auditOf(project.service, path, { zones: [zone], ...options })[0],
  };
}

/** An oracle that shares no code with Metasmith: MM/dd/yyyy h:mm a. */
export function intlTime(at: string, timeZone: string) {
  const layout = {
    year: 'numeric',
    month: '2-digit',
    day: '2-digit',
    hour: 'numeric',
    minute: '2-digit',
    timeZone,
  } as const;
  return new Date(at).toLocaleString('en-US', layout).replace(',', '').replace(/\s/g, ' ');
}
