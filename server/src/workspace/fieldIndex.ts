import { join } from 'node:path';
import { groupBy, remember } from '../base/collections';
import { declaredField, type FieldInfo } from '../formula/scope';
import type { ClassifiedFile } from '../metadata/classify';
import { isCustomName, type FieldFacts } from '../metadata/fields';
import { standardFields } from '../metadata/standardFields';
import { readStub } from '../metadata/stubs';
import type { Project } from './project';
import { query, queryBy } from './queries';

/** A field's name, and a file that defines it. */
export interface FieldSource {
  name: string;
  path: string;
}

export interface FieldDefinition {
  path: string;
  object: string;
  /** Absent while the file is being typed and does not parse. */
  facts: FieldFacts | undefined;
}

/** The project's objects, fields, labels and value sets. Objects and fields go by their keys; see `Project.key`. */
export class FieldIndex {
  constructor(private readonly project: Project) {}

  private readonly filesByObject = query(() => {
    const files = [...this.project.filesOfType('CustomObject'), ...this.project.filesOfType('CustomField')];
    return groupBy(files, ({ object = '' }) => this.project.key(object));
  });

  readonly filesOf = queryBy((object: string): ClassifiedFile[] => this.filesByObject().get(object) ?? []);

  readonly hasObject = queryBy((object: string) => this.filesOf(object).length > 0);

  readonly objectNames = query(() =>
    [...this.filesByObject()].flatMap(([key, [{ object = '' }]]) => (/^\w+$/.test(key) ? object : [])),
  );

  /** The custom fields. A field file's name is enough to tell, so it is not read. */
  readonly sourcesOf = queryBy((object: string): FieldSource[] =>
    this.filesOf(object).flatMap(({ type, name: own, path }) => {
      const isFieldFile = type?.name === 'CustomField';
      const names = isFieldFile ? [own] : this.project.definitionsIn(path).fields.map(({ name }) => name);
      return names.filter(isCustomName).map((name) => ({ name, path }));
    }),
  );

  private readonly sourcesByField = queryBy((object: string) =>
    groupBy(this.sourcesOf(object), ({ name }) => this.project.key(name)),
  );

  private readonly factsByField = queryBy(
    (path: string) =>
      new Map(this.project.definitionsIn(path).fields.map((facts) => [this.project.key(facts.name), facts])),
  );

  /** One query for each field, so that editing a field of an object file disturbs only those that read that field. */
  private readonly definitionQueries = new Map<string, (field: string) => FieldDefinition[]>();

  definitionsOf(object: string, field: string): FieldDefinition[] {
    const ofObject = remember(this.definitionQueries, object, () =>
      queryBy((key: string) =>
        (this.sourcesByField(object).get(key) ?? []).map(({ path }) => ({
          path,
          object: this.project.classify(path).object ?? '',
          facts: this.factsByField(path).get(key),
        })),
      ),
    );
    return ofObject(field);
  }

  /** Before API 38, a standard picklist's values stood in the field, as a custom one's do. */
  standardValuesOf(object: string, field: string): string[] | undefined {
    const files = this.filesOf(object).filter(
      ({ type, name }) => type?.name !== 'CustomField' || this.project.key(name) === field,
    );
    return files.map(({ path }) => this.factsByField(path).get(field)?.picklistValues).find(Boolean);
  }

  private stubFields(object: string): FieldInfo[] {
    if (!/^\w+$/.test(object)) return [];
    const folder = isCustomName(object) ? 'customObjects' : 'standardObjects';
    const path = join(this.project.root, '.sfdx', 'tools', 'sobjects', folder, `${object}.cls`);
    const { files } = this.project;
    return files.exists(path) ? readStub(files.tryRead(path) ?? '', object) : [];
  }

  /** The fields that no source file defines, by key. This one takes the object's name as it is written. */
  readonly builtInFields = queryBy((object: string) => {
    const fields = new Map<string, FieldInfo>();
    for (const field of [...standardFields(object), ...this.stubFields(object)]) {
      remember(fields, this.project.key(field.name), () => field);
    }
    return fields;
  });

  private readonly valueSetFiles = query(() =>
    groupBy(this.project.filesOfType('GlobalValueSet'), ({ name }) => this.valueSetKey(name)),
  );

  private valueSetKey(name: string): string {
    return this.project.key(name).replace(/__gvs$/, '');
  }

  readonly valuesOf = queryBy((valueSet: string) => {
    const file = this.valueSetFiles().get(this.valueSetKey(valueSet))?.[0];
    return file && this.project.definitionsIn(file.path).values;
  });

  readonly labels = query((): FieldInfo[] =>
    [...this.project.filesOfType('CustomLabels'), ...this.project.filesOfType('CustomLabel')].flatMap(({ path }) =>
      this.project.definitionsIn(path).labels.map(({ name, value }) => ({
        ...declaredField(name, 'Text'),
        object: '$Label',
        constant: value,
        definition: { path },
      })),
    ),
  );

  readonly labelNames = query(() => this.labels().map(({ name }) => name));

  private readonly labelsByName = query(() => groupBy(this.labels(), ({ name }) => name.toLowerCase()));

  /** By its name in lower case. */
  readonly label = queryBy((name: string) => this.labelsByName().get(name)?.[0]);
}
