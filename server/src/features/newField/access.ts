// What follows a new field: permission sets that grant it, and manifests that deploy it.
import { dirname } from 'node:path';
import { InputError } from '../../base/inputError';
import { isInside, nameAndSuffix } from '../../base/paths';
import { byCodePoint, sameName } from '../../base/words';
import type { Environment } from '../../languages/environment';
import { addMembers, type MemberName } from '../../languages/manifest/edit';
import { listedMembers } from '../../languages/manifest/read';
import { isDestructiveManifest } from '../../metadata/classify';
import type { FieldFacts } from '../../metadata/fields';
import { hasFieldSecurity } from '../../metadata/newField';
import type { FieldAddress, FieldListings, FieldOffers, Written } from '../../protocol';
import type { XmlElement } from '../../xml/element';
import { manifestsFor } from '../generating';
import { XmlChanges } from '../xmlChanges';
import { Granting } from './granting';
import { Target } from './target';

function factsOf({ objects, place }: Target, name: string): FieldFacts {
  const facts = objects.definitionOf(place.holder, name)?.facts;
  if (!facts) throw new InputError(`${place.holder} has no field ${name}.`);
  return facts;
}

/** Everyone sees a required field, and the org refuses to be told so. */
function takesPermissions(target: Target, { isRequired, declared }: FieldFacts): boolean {
  return hasFieldSecurity(target.kind) && !isRequired && declared !== 'MasterDetail';
}

/** An object brings its fields along. A wildcard stands for custom objects only. */
function deploys(manifest: XmlElement | undefined, [typeName, member]: MemberName): boolean {
  const hasIt = listedMembers(manifest).some(({ type, value }) => {
    if (type.name !== typeName) return false;
    return sameName(value, member) || (value === '*' && (typeName !== 'CustomObject' || member.includes('__')));
  });
  return hasIt || (typeName === 'CustomField' && deploys(manifest, ['CustomObject', member.split('.')[0]]));
}

function memberOf({ place: { holder }, definition }: Target, facts: FieldFacts): MemberName {
  // The object's sharing model has to arrive with a master-detail.
  const bringsObject = facts.declared === 'MasterDetail' && definition?.child('sharingModel') !== undefined;
  return bringsObject ? ['CustomObject', holder] : ['CustomField', `${holder}.${facts.name}`];
}

/** The package.xml of a Metadata API folder can list only what lies in that folder. */
function reaches({ project }: Target, manifest: string, path: string): boolean {
  const folder = dirname(manifest);
  const holdsSource = project.files
    .listing(folder)
    .folders.some((name) => project.registry().inFolder(name).length > 0);
  return !holdsSource || isInside(folder, path);
}

/** Pausable. */
export function fieldOffers(environment: Environment, address: FieldAddress): FieldOffers {
  const target = new Target(environment, address);
  const { project, place } = target;
  const facts = factsOf(target, address.name);
  const permissionSets = project
    .filesOfType('PermissionSet')
    .filter(({ path, name }) => project.isVisible(path, place.folder) && !project.isManaged(name))
    .map(({ path, name }) => ({ path, name }))
    .sort((a, b) => byCodePoint(a.name.toLowerCase(), b.name.toLowerCase()));
  const member = memberOf(target, facts);
  const manifests = manifestsFor(environment, place.folder)
    .filter((path) => !isDestructiveManifest(path) && reaches(target, path, place.folder))
    .filter((path) => !deploys(environment.tryDocument(path)?.xml?.root, member))
    // A Metadata API folder does not deploy while it has a field that its package.xml lacks.
    .map((path) => ({ path, isNeeded: !place.isSourceFormat && isInside(dirname(path), place.folder) }));
  return { permissionSets: takesPermissions(target, facts) ? permissionSets : [], manifests };
}

/** The manifests gain the permission sets too, since a field that is deployed without them is seen by nobody. */
export function listField(environment: Environment, listings: FieldListings): Written {
  const target = new Target(environment, listings);
  const { holder } = target.place;
  const facts = factsOf(target, listings.name);
  if (listings.permissionSets.length > 0 && !takesPermissions(target, facts)) {
    throw new InputError(`${holder}.${facts.name} cannot have field permissions.`);
  }
  const changes = new XmlChanges(environment);
  const granting = new Granting(target, facts, changes);
  for (const path of listings.permissionSets) {
    for (const object of holder === 'Activity' ? ['Event', 'Task'] : [holder]) granting.grant(path, object);
  }
  for (const path of listings.manifests) {
    const sets = listings.permissionSets.filter((set) => reaches(target, path, set));
    const members = [
      memberOf(target, facts),
      ...sets.map((set): MemberName => ['PermissionSet', nameAndSuffix(set)[0]]),
    ];
    changes.edit(path, (root, text) =>
      addMembers(
        text,
        members.filter((member) => !deploys(root, member)),
      ),
    );
  }
  return changes.write(granting.created);
}
