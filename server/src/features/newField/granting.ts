import { dirname, join } from 'node:path';
import { META_SUFFIX } from '../../base/paths';
import { sameName } from '../../base/words';
import type { FieldFacts } from '../../metadata/fields';
import { metadataXml, type XmlEntry } from '../../metadata/metadataXml';
import type { NewFile } from '../../workspace/write';
import { insertChild } from '../../xml/insertion';
import type { XmlChanges } from '../xmlChanges';
import type { Target } from './target';

/** Adds one field to permission sets, with all the access that it can have. */
export class Granting {
  readonly created: NewFile[] = [];

  constructor(
    private readonly target: Target,
    private readonly facts: FieldFacts,
    private readonly changes: XmlChanges,
  ) {}

  private entries(field: string): XmlEntry[] {
    const { formula, declared } = this.facts;
    const isComputed = formula !== undefined || declared === 'Summary' || declared === 'AutoNumber';
    return [
      ['editable', String(!isComputed)],
      ['field', field],
      ['readable', 'true'],
    ];
  }

  private insert(path: string, field: string, blank?: string): void {
    this.changes.edit(
      path,
      (root) => {
        const isThere = root
          .childrenNamed('fieldPermissions')
          .some((entry) => sameName(entry.childText('field') ?? '', field));
        return isThere ? [] : [insertChild(root, ['fieldPermissions', this.entries(field)], 'field')];
      },
      blank,
    );
  }

  /** Two presets give a permission set a folder: with a file for each field, or one for each object. */
  grant(permissionSet: string, object: string): void {
    const field = `${object}.${this.facts.name}`;
    const child = permissionSet.endsWith(META_SUFFIX) && this.target.project.registry().find('FieldPermission');
    if (!child) return this.insert(permissionSet, field);
    const fileOf = (name: string): string =>
      join(dirname(permissionSet), child.directoryName, `${name}.${child.suffix}${META_SUFFIX}`);
    if (child.suffix === 'objectSettings') return this.insert(fileOf(object), field, metadataXml('PermissionSet', []));
    this.created.push({ path: fileOf(field), text: metadataXml(child.name, this.entries(field)) });
  }
}
