// Names that are written in a form that their element does not take.
import { finding, replaceWith, suggesting, type Finding } from '../../../base/finding';
import { shortened } from '../../../base/words';
import { isCustomName } from '../../../metadata/fields';
import { objectOfFile } from '../../../metadata/objectNames';
import type { Project } from '../../../workspace/project';
import type { Document } from '../../document';
import { onlyFieldNamed } from '../../uses/guesses';
import type { NameSite } from './sites';

// Not a custom object's Name, nor RecordTypeId: orgs write permissions for those.
const ANY_OBJECT = /\.(Id|OwnerId|(Created|LastModified)(ById|Date))$/;
const REQUIRED_STANDARD_FIELDS =
  /^(Account|Opportunity)\.Name$|^(Contact|Lead)\.LastName$|^Opportunity\.(StageName|CloseDate)$/;

/** Earlier versions retrieve and deploy permissions for required fields. */
const FIRST_VERSION_REFUSING_REQUIRED = 30;

export function refusesRequiredFields(project: Project, path: string): boolean {
  return (project.apiVersions.of(path)?.version ?? Infinity) >= FIRST_VERSION_REFUSING_REQUIRED;
}

function hasField(project: Project, object: string, field: string): boolean {
  return project.names.fieldKeys(project.key(object)).has(project.key(field));
}

/** The one `Object.Name` that a bare name can mean. */
function qualified(project: Project, type: string, name: string): string | undefined {
  if (type === 'CustomField') {
    const object = onlyFieldNamed(project, name)?.object;
    return object && `${object}.${name}`;
  }
  const found = project.names.namesOf(type).filter((full) => full.endsWith(`.${name}`));
  return found.length === 1 ? found[0] : undefined;
}

function checkQualified({ project, path }: Document, site: NameSite): Finding | undefined {
  const { value, span, reference } = site;
  const [object, name] = value.split('.') as [string, string?];
  if (name === undefined) {
    const message = `${shortened(value, 80)} needs its object before it, as in Object.Name.`;
    return suggesting('metadata/unknown-name', span, message, qualified(project, reference.names, value));
  }
  if (!reference.grants) return undefined;
  if ((ANY_OBJECT.test(value) || REQUIRED_STANDARD_FIELDS.test(value)) && refusesRequiredFields(project, path)) {
    const message = `Everyone has ${value}, so it takes no permissions. Remove them.`;
    return { ...finding('access/required-field', span, message), severity: 'warning', cause: value };
  }
  const lacksSuffix =
    !isCustomName(object) && hasField(project, `${object}__c`, name) && !project.fields.hasObject(project.key(object));
  if (!lacksSuffix) return undefined;
  return suggesting('metadata/unknown-name', span, `This project has no object ${object}.`, `${object}__c.${name}`);
}

export function checkForm(document: Document, site: NameSite): Finding | undefined {
  const { reference, typed, row } = site;
  if (reference.isQualified) return site.value === '' ? undefined : checkQualified(document, site);
  const id = typed.rules[row]?.id;
  if (id === 'FieldInstance.fieldItem' && /^\w+$/.test(site.value)) {
    const message = `A field of the page's record is written Record.${site.value}.`;
    return finding('metadata/unknown-name', site.span, message, replaceWith(site.span, `Record.${site.value}`));
  }
  if (id !== 'LayoutItem.field' || !site.value.startsWith(`${objectOfFile(document.file)}.`)) return undefined;
  const bare = site.value.slice(site.value.indexOf('.') + 1);
  return finding(
    'metadata/unknown-name',
    site.span,
    `A layout names its fields without their object. Write ${bare}.`,
    replaceWith(site.span, bare),
  );
}
