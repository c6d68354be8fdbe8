// What the questions of "New field" can be answered with. All of it is pausable.
import { fileName } from '../../base/paths';
import { byCodePoint } from '../../base/words';
import type { Environment } from '../../languages/environment';
import { FIELD_TEMPLATES, fieldTypesOf, FORMULA_RESULTS, objectKind, STANDARD_DETAILS } from '../../metadata/newField';
import { STANDARD_OBJECTS } from '../../metadata/standardFieldTable';
import type { FieldChoices, FieldObjects, FieldTarget, NewFieldType, RollUpChoice } from '../../protocol';
import type { Project } from '../../workspace/project';
import { objectAt, viewpoint } from './place';
import { projectNear, Target } from './target';

const MOST_MASTERS = 2;
const NEVER_MASTERS = ['user', 'lead'];
const NUMBERS = ['Number', 'Currency', 'Percent'];
const DATES = ['Date', 'DateTime'];

/** The project's own come first. */
function objectsOf(project: Project, from: string): string[] {
  const own = project.fields
    .objectNames()
    .filter((name) => project.fields.filesOf(project.key(name)).some(({ path }) => project.isVisible(path, from)));
  const all = new Set([...own.sort(byCodePoint), ...Object.keys(STANDARD_OBJECTS).sort(byCodePoint)]);
  return [...all].filter((name) => objectKind(name) !== 'external');
}

function hasSource(project: Project): boolean {
  return project.packageFolders().length > 0 || project.fields.objectNames().length > 0;
}

/** Of the project at the path. Where that has no source, as a folder of projects has none, of each one that has. */
export function fieldObjects(environment: Environment, near: string): FieldObjects[] {
  const project = projectNear(environment, near);
  const others = hasSource(project) ? [] : environment.workspace.allProjects().filter(hasSource);
  if (others.length > 0) {
    return others.map((other) => ({
      name: fileName(other.root),
      near: other.root,
      objects: objectsOf(other, viewpoint(other, other.root)),
    }));
  }
  const objects = objectsOf(project, viewpoint(project, near));
  const here = objectAt(project, near);
  return [{ name: fileName(project.root), near, objects, current: objects.find((object) => object === here) }];
}

export function rollUpsOf(target: Target): RollUpChoice[] {
  const { holder } = target.place;
  const foreignKeys = target
    .fieldsLeadingTo(holder)
    .filter(({ facts }) => facts.declared === 'MasterDetail')
    .map(({ object, facts }) => `${object}.${facts.name}`);
  const standard = STANDARD_DETAILS.get(holder.toLowerCase());
  if (standard) foreignKeys.push(standard);
  return foreignKeys.map((foreignKey) => {
    const [child] = foreignKey.split('.');
    // The org refuses to summarize many formulas, such as those that read the clock or another object.
    const stored = target.objects
      .fields(child)
      .filter(({ formula, name }) => !formula && !/^Last(Viewed|Referenced)Date$/.test(name));
    const named = (types: string[]): string[] =>
      stored.filter(({ declared }) => types.includes(declared)).map(({ name }) => `${child}.${name}`);
    return { foreignKey, numbers: named(NUMBERS), dates: named(DATES) };
  });
}

export function typesFor(target: Target): NewFieldType[] {
  return fieldTypesOf(target.kind).filter((type) => {
    if (type === 'MasterDetail') return target.masterDetails.length < MOST_MASTERS;
    return type !== 'Summary' || rollUpsOf(target).length > 0;
  });
}

export function canBeMaster(target: Target, object: string): boolean {
  const isOwnDetail = target
    .fieldsOf(object)
    .some(
      ({ facts }) => facts.declared === 'MasterDetail' && target.isSameObject(facts.referenceTo, target.place.holder),
    );
  const isMasterAlready = target.masterDetails.some(({ facts }) => target.isSameObject(facts.referenceTo, object));
  if (isOwnDetail || isMasterAlready || target.isSameObject(object, target.place.holder)) return false;
  return !NEVER_MASTERS.includes(object.toLowerCase());
}

export function canBeLookedUp(target: Target, object: string): boolean {
  const { kind } = new Target(target.environment, { near: target.from, object });
  return ['custom', 'standard', 'user'].includes(kind);
}

export function fieldChoices(environment: Environment, asked: FieldTarget): FieldChoices {
  const target = new Target(environment, asked);
  const { project, place, from } = target;
  const lookupTargets = objectsOf(project, from).filter((object) => canBeLookedUp(target, object));
  const valueSets = project.filesOfType('GlobalValueSet').filter(({ path }) => project.isVisible(path, from));
  return {
    holder: place.holder,
    objectFile: place.objectFile,
    types: typesFor(target).map((type) => ({
      type,
      label: FIELD_TEMPLATES[type].label,
      hint: FIELD_TEMPLATES[type].hint,
    })),
    lookupTargets,
    masters: lookupTargets.filter((object) => canBeMaster(target, object)),
    valueSets: [...new Set(valueSets.map(({ name }) => name))].sort(byCodePoint),
    formulaResults: [...FORMULA_RESULTS].map(([type, { example }]) => ({ type, example })),
    rollUps: rollUpsOf(target),
  };
}
