import { remember } from '../base/collections';
import { nearest } from '../base/paths';
import { sameName } from '../base/words';
import { declaredField, type FieldInfo, type Scope } from '../formula/scope';
import { fieldInfoOf, isCustomName, type FieldFacts } from '../metadata/fields';
import { LOCAL_TIME_APP_FIELDS } from '../metadata/standardFields';
import type { FieldDefinition } from './fieldIndex';
import { holdersOf } from './nameIndex';
import type { Project } from './project';

// Guards against roll-ups that summarise each other.
const DEEPEST_ROLL_UP = 5;

// A definition stays the same object until it changes, so what is derived from its formula is kept that long.
const described = new WeakMap<FieldDefinition, FieldInfo>();

/** The objects and fields that one file can see: the project's own, the standard ones, and those of the org's stubs. */
export class ObjectModel {
  constructor(
    readonly project: Project,
    private readonly from: string,
    private readonly scopeOf: (object: string, path: string) => Scope,
  ) {}

  private holders(object: string): string[] {
    return holdersOf(this.project.key(object));
  }

  isInProject(object: string): boolean {
    return this.holders(object).some((holder) => this.project.fields.hasObject(holder));
  }

  /** Where several files define the field, the nearest. */
  definitionOf(object: string, name: string): FieldDefinition | undefined {
    const key = this.project.key(name);
    for (const holder of this.holders(object)) {
      const all = this.project.fields.definitionsOf(holder, key);
      const visible = all.filter(({ path }) => this.project.isVisible(path, this.from));
      if (visible.length === 0) continue;
      const paths = visible.map(({ path }) => path);
      return visible[paths.indexOf(nearest(paths, this.from) ?? '')];
    }
    return undefined;
  }

  /** The field as its own file gives it. */
  describe(facts: FieldFacts, object: string, path: string): FieldInfo {
    const field = fieldInfoOf(facts, object, path);
    if (facts.formula) field.formula = { text: facts.formula, blanks: facts.blanks, scope: this.scopeOf(object, path) };
    return field;
  }

  private ownField(object: string, name: string, depth: number): FieldInfo | undefined {
    const definition = this.definitionOf(object, name);
    if (!definition) return undefined;
    const { facts, path } = definition;
    // A file that is being typed may not parse, but its field still exists.
    if (!facts) return { ...declaredField(name, 'Unknown'), object };
    const own = remember(described, definition, () => this.describe(facts, definition.object, path));
    const field = own.type.endsWith('Picklist') ? { ...own, isManaged: this.project.isManaged(facts.name) } : own;
    if (facts.valueSetName) {
      const picklistValues = this.project.fields.valuesOf(facts.valueSetName);
      return picklistValues ? { ...field, picklistValues, isRestricted: true } : field;
    }
    const isOpenRollUp = facts.declared === 'Summary' && !/^count$/i.test(facts.summaryOperation ?? '');
    if (!isOpenRollUp || !facts.summarizedField || depth > DEEPEST_ROLL_UP) return field;
    const [child, summarized = ''] = facts.summarizedField.split('.');
    const summed = this.field(child, summarized, depth + 1);
    // A roll-up has the type of the field that it sums, and a percent is read as a fraction.
    return summed && summed.type !== 'Unknown' ? { ...field, type: summed.type, declared: summed.declared } : field;
  }

  private builtIn(object: string, name: string): FieldInfo | undefined {
    const field = this.project.fields.builtInFields(object).get(this.project.key(name));
    if (field?.type !== 'Picklist') return field;
    const listedValues = (): string[] | undefined =>
      this.project.picklists.of(`${object}.${name}`).at(0)?.values ??
      this.project.fields.standardValuesOf(this.project.key(object), this.project.key(name));
    return { ...field, listedValues };
  }

  field(object: string, name: string, depth = 0): FieldInfo | undefined {
    if (!isCustomName(name)) return this.builtIn(object, name);
    return (
      this.ownField(object, name, depth) ??
      LOCAL_TIME_APP_FIELDS.find((field) => sameName(field.name, name)) ??
      this.builtIn(object, name) ??
      this.locationPart(object, name)
    );
  }

  private locationPart(object: string, name: string): FieldInfo | undefined {
    const base = /^(.+)__(latitude|longitude)__s$/i.exec(name)?.[1];
    if (!base || !this.definitionOf(object, `${base}__c`)) return undefined;
    return { ...declaredField(name, 'Number'), object };
  }

  /** The lookup field behind a relationship's name. */
  lookup(object: string, relationship: string): FieldInfo | undefined {
    if (/__r$/i.test(relationship)) return this.field(object, relationship.replace(/r$/i, 'c'));
    const field = this.builtIn(object, `${relationship}Id`);
    return field?.relationship ? field : undefined;
  }

  /** Cheap, since no field file is read. */
  fieldNames(object: string): string[] {
    const { fields } = this.project;
    const own = this.holders(object)
      .flatMap((holder) => fields.sourcesOf(holder))
      .filter(({ path }) => this.project.isVisible(path, this.from));
    return [...new Set([...own, ...fields.builtInFields(object).values()].map(({ name }) => name))];
  }

  fields(object: string): FieldInfo[] {
    return this.fieldNames(object).flatMap((name) => this.field(object, name) ?? []);
  }
}
