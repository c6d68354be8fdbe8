import { dirname, join } from 'node:path';
import { fileName, nearest } from '../base/paths';
import { percentDecoded } from '../base/strings';
import type { FieldInfo } from '../formula/scope';
import type { Environment } from '../languages/environment';
import { sourceFolder } from '../languages/pack/staticResource';
import { holderOf } from '../localTime/generate/request';
import { triggersOn } from '../localTime/generate/triggers';
import { STANDARD_OBJECTS } from '../metadata/standardFieldTable';
import type { LocalTimeChoices } from '../protocol';
import type { ObjectModel } from '../workspace/objectModel';
import type { Project } from '../workspace/project';
import { objectsSeenFrom } from '../workspace/scopes/hostScopes';

/** These differ for each user, so a formula field cannot show them. */
const PER_USER_FIELDS = ['LastViewedDate', 'LastReferencedDate'];
const NAMES_ZONE = /zone|(^|_)tz(_|$)/i;
// Enough for ServiceTerritory.OperatingHours.TimeZone.
const LOOKUPS_FOLLOWED = 2;

function namesOfType(fields: FieldInfo[], wanted: string): string[] {
  return fields.filter(({ name, type }) => type === wanted && !PER_USER_FIELDS.includes(name)).map(({ name }) => name);
}

/** The datetime fields of each object, and where new fields go, for the editor's questions. */
export function dateTimeFields(
  environment: Environment,
  folder: string,
): { out: string; objects: Record<string, string[]> } {
  const project = environment.workspace.projectAt(folder);
  environment.workspace.finishIndexing();
  const model = objectsSeenFrom(project, folder);
  const objects = [...new Set([...project.fields.objectNames(), ...Object.keys(STANDARD_OBJECTS)])].filter(
    (name) => name !== 'Activity',
  );
  return {
    out: sourceFolder(project, project.root),
    objects: Object.fromEntries(objects.map((object) => [object, namesOfType(model.fields(object), 'DateTime')])),
  };
}

const canHoldZone = ({ declared }: FieldInfo): boolean => ['Text', 'Picklist', 'String'].includes(declared);

/** Paths to fields that are named for a zone, the shortest first. Of users, only the record's own are of interest. */
function zonePaths(model: ObjectModel, object: string, lookupsLeft: number): string[] {
  const fields = model.fields(object);
  const own = fields.filter((field) => canHoldZone(field) && NAMES_ZONE.test(field.name)).map(({ name }) => name);
  if (lookupsLeft === 0 || object === 'User') return own;
  const related = fields.flatMap(({ name, relationship, referenceTo }) => {
    const isOpenOwner = name === 'OwnerId' && referenceTo === undefined;
    const target = isOpenOwner ? 'User' : referenceTo;
    if (!relationship || !target || (target === 'User' && lookupsLeft < LOOKUPS_FOLLOWED)) return [];
    // A before trigger does not see who is saving the record.
    if (name === 'CreatedById' || name === 'LastModifiedById') return [];
    const step = isOpenOwner ? 'Owner:User' : relationship;
    return zonePaths(model, target, lookupsLeft - 1).map((path) => `${step}.${path}`);
  });
  return [...own, ...related.sort((a, b) => a.split('.').length - b.split('.').length)];
}

/** The folder above the `objects` that has the object's fields; of several, the nearest. */
function folderOfFields(project: Project, object: string, near: string): string | undefined {
  const files = project.fields.filesOf(project.key(holderOf(object)));
  const paths = files.map(({ path }) => path).filter((path) => project.isVisible(path, near));
  let folder = nearest(paths, join(near, 'file'));
  for (; folder !== undefined && folder !== dirname(folder); folder = dirname(folder)) {
    if (fileName(folder) === 'objects') return dirname(folder);
  }
  return undefined;
}

export function localTimeChoices(environment: Environment, folder: string, object: string): LocalTimeChoices {
  const project = environment.workspace.projectAt(folder);
  environment.workspace.finishIndexing();
  const usualFolder = sourceFolder(project, project.root);
  const near = project.isVisible(folder, usualFolder) ? folder : usualFolder;
  const model = objectsSeenFrom(project, near);
  const fields = model.fields(object);
  const texts = fields.filter(canHoldZone).map(({ name }) => name);
  return {
    out: folderOfFields(project, object, near) ?? usualFolder,
    dates: namesOfType(fields, 'Date'),
    times: namesOfType(fields, 'Time'),
    zoneFields: [...new Set([...zonePaths(model, object, LOOKUPS_FOLLOWED), ...texts])],
    picklists: fields.flatMap(({ name, type, picklistValues }) => {
      if (type !== 'Picklist' || !picklistValues) return [];
      return [{ name, values: [...new Set(picklistValues.map(percentDecoded))] }];
    }),
    triggers: triggersOn(project, object),
  };
}
