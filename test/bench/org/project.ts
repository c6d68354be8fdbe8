import { join } from 'node:path';
import { plainFolder, writeFiles } from '../../support/folders';
import { componentsOf } from './components';
import { describeOrg, type OrgObject } from './description';
import type { Format } from './formats';
import { Manifest } from './manifest';

export interface Project {
  folder: string;
  format: Format;
  objects: OrgObject[];
  /** The number of files that hold XML metadata or Apex. */
  metadataFiles: number;
  formulas: number;
}

const FULL_SIZE_OBJECTS = 400;
// A checkbox's default value is a formula too.
const FORMULA_TAGS = /<(?:formula|defaultValue|errorConditionFormula|expression)>/g;

function writeProject(format: Format, objectCount: number): Project {
  const folder = plainFolder();
  const objects = describeOrg(objectCount);
  const manifest = new Manifest();
  const project = { folder, format, objects, metadataFiles: 0, formulas: 0 };
  for (const component of componentsOf(objects)) {
    const files = format.filesOf(component);
    writeFiles(join(folder, format.base), files);
    manifest.add(component);
    project.metadataFiles += component.type === 'StaticResource' ? 1 : Object.keys(files).length;
    for (const text of Object.values(files)) project.formulas += text.match(FORMULA_TAGS)?.length ?? 0;
  }
  writeFiles(folder, { ...format.projectFiles, [format.manifest]: manifest.toXml() });
  project.metadataFiles++;
  return project;
}

/** The generated projects, each written when first needed. A part that changes one has to change it back. */
export class Projects {
  private readonly written = new Map<string, Project>();

  constructor(readonly scale: number) {}

  large(format: Format) {
    return this.project(format, this.scale);
  }

  /** The first tenth of the large project's objects. */
  small(format: Format) {
    return this.project(format, this.scale / 10);
  }

  private project(format: Format, scale: number) {
    const key = `${format.name} ${scale}`;
    if (!this.written.has(key)) this.written.set(key, writeProject(format, Math.round(FULL_SIZE_OBJECTS * scale)));
    return this.written.get(key);
  }
}
