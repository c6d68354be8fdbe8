import { percentDecoded } from '../base/strings';
import { isCustomName } from '../metadata/fields';
import { partsOfType } from '../metadata/parts';
import { standardValueSetOf } from '../metadata/standardValueSets';
import type { XmlElement } from '../xml/element';
import { holdersOf } from './nameIndex';
import type { Project } from './project';
import { queryBy } from './queries';

/** A picklist's values, and where they are defined: in the field, or in a global or standard value set. */
export interface Picklist {
  path: string;
  /** Absent for a value set. */
  field?: string;
  values: string[];
  /** Those that differ from their values. */
  labels: string[];
}

/** Record types percent-encode a value, and old files did so in its definition too. Invisible spaces vary. */
export function valueKey(value: string): string {
  return percentDecoded(value).replaceAll('\u200b', '').trim().toLowerCase();
}

/** The elements that define the values, in the file that `picklist` names. */
export function valueElementsOf(project: Project, { path, field }: Picklist): XmlElement[] {
  const root = project.files.trySource(path)?.xml.root;
  if (field === undefined) return root?.children.filter(({ name }) => name.endsWith('Value')) ?? [];
  const part = partsOfType(project.classify(path), root, 'CustomField').find(({ name }) => name === field);
  return ['valueSet/valueSetDefinition/value', 'picklist/picklistValues'].flatMap(
    (at) => part?.element.select(at) ?? [],
  );
}

/** The picklists whose values a project holds. */
export class Picklists {
  constructor(private readonly project: Project) {}

  private ofValueSet(type: string, name: string): Picklist | undefined {
    const { project } = this;
    const key = project.names.keyOf(type, name);
    const file = project.filesOfType(type).find((candidate) => project.names.keyOf(type, candidate.name) === key);
    if (!file) return undefined;
    const { values, valueLabels = [] } = project.definitionsIn(file.path);
    return values && { path: file.path, values, labels: valueLabels };
  }

  /** By `object.field`, both as keys. One for each file that defines the field. */
  private readonly byKey = queryBy((key: string): Picklist[] => {
    const [object, field] = key.split('.');
    if (!isCustomName(field)) {
      const valueSet = standardValueSetOf(object, field);
      const picklist = valueSet && this.ofValueSet('StandardValueSet', valueSet);
      return picklist ? [picklist] : [];
    }
    const definitions = holdersOf(object).flatMap((holder) => this.project.fields.definitionsOf(holder, field));
    return definitions.flatMap(({ path, facts }) => {
      if (facts?.valueSetName) return this.ofValueSet('GlobalValueSet', facts.valueSetName) ?? [];
      if (!facts?.picklistValues) return [];
      return { path, field: facts.name, values: facts.picklistValues, labels: facts.picklistLabels ?? [] };
    });
  });

  /** `field` is written `Object.Name`; or, for a value set itself, `GlobalValueSet:Name`. */
  of(field: string): Picklist[] {
    const [type, valueSet] = field.split(':') as [string, string?];
    if (valueSet !== undefined) return [this.ofValueSet(type, valueSet) ?? []].flat();
    const [object, name = ''] = field.split('.');
    return this.byKey(`${this.project.key(object)}.${this.project.key(name)}`);
  }
}
