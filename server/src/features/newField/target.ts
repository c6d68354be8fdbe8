import { dirname } from 'node:path';
import { InputError } from '../../base/inputError';
import type { Environment } from '../../languages/environment';
import type { FieldFacts } from '../../metadata/fields';
import { objectKind, type ObjectKind } from '../../metadata/newField';
import type { FieldTarget } from '../../protocol';
import { isFolder } from '../../workspace/disk';
import type { ObjectModel } from '../../workspace/objectModel';
import type { Project } from '../../workspace/project';
import { objectsSeenFrom } from '../../workspace/scopes/hostScopes';
import type { XmlElement } from '../../xml/element';
import { placeOf, viewpoint, type Place } from './place';

export interface OwnField {
  object: string;
  path: string;
  facts: FieldFacts;
}

/** Pausable. */
export function projectNear({ workspace }: Environment, near: string): Project {
  workspace.finishIndexing();
  return workspace.projectAt(isFolder(near) ? near : dirname(near));
}

export function requireObjectName(name: string): string {
  if (!/^[A-Za-z]\w{0,79}$/.test(name)) throw new InputError(`"${name}" is not an object’s API name.`);
  return name;
}

/** The object that is to get a field, and what the project knows of it. */
export class Target {
  readonly project: Project;
  readonly from: string;
  readonly place: Place;
  readonly objects: ObjectModel;

  constructor(
    readonly environment: Environment,
    { near, object }: FieldTarget,
  ) {
    this.project = projectNear(environment, near);
    this.from = viewpoint(this.project, near);
    this.place = placeOf(this.project, requireObjectName(object), this.from);
    this.objects = objectsSeenFrom(this.project, this.place.folder);
  }

  get definition(): XmlElement | undefined {
    const { objectFile } = this.place;
    return objectFile === undefined ? undefined : this.environment.tryDocument(objectFile)?.xml?.root;
  }

  get kind(): ObjectKind {
    return objectKind(this.place.holder, this.definition?.child('customSettingsType') !== undefined);
  }

  isSameObject(a: string | undefined, b: string): boolean {
    return a !== undefined && this.project.key(a) === this.project.key(b);
  }

  fieldsOf(object: string): OwnField[] {
    return this.objects.fieldNames(object).flatMap((name) => {
      const { path, facts } = this.objects.definitionOf(object, name) ?? {};
      return path !== undefined && facts ? { object, path, facts } : [];
    });
  }

  get masterDetails(): OwnField[] {
    return this.fieldsOf(this.place.holder).filter(({ facts }) => facts.declared === 'MasterDetail');
  }

  /** The project's relationships that lead to an object. */
  fieldsLeadingTo(parent: string): OwnField[] {
    return this.project.fields
      .objectNames()
      .flatMap((object) => this.fieldsOf(object))
      .filter(({ facts }) =>
        this.isSameObject(facts.referenceTo ?? (facts.declared === 'Hierarchy' ? 'User' : undefined), parent),
      );
  }
}
