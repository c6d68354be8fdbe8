import { nearMiss } from '../../base/nearMiss';
import type { XmlElement, XmlTree } from '../../xml/element';
import { AFTER, PARENT } from '../../xml/table';
import type { MetadataType } from '../registry';
import { rootTypeOf, schemaType, type ElementRule, type SchemaType } from './schema';

/** A file's elements with what the schema says of each. Both lists go by row, and have gaps where it says nothing. */
export class TypedTree {
  readonly tree: XmlTree;
  readonly rules: (ElementRule | undefined)[];
  readonly types: (SchemaType | undefined)[];

  /** The children of the root whose rows are `skipped` keep their rule, and nothing in them is typed. */
  constructor(
    readonly root: XmlElement,
    readonly rootType: SchemaType,
    skipped?: ReadonlySet<number>,
  ) {
    this.tree = root.tree;
    const { table } = this.tree;
    const count = table.names.length;
    this.rules = new Array<ElementRule | undefined>(count);
    this.types = new Array<SchemaType | undefined>(count);
    this.types[0] = rootType;
    for (let row = 1; row < count; row++) {
      const rule = this.types[table.get(row, PARENT)]?.elements.get(table.names[row].local);
      this.rules[row] = rule;
      if (skipped && table.get(row, PARENT) === 0 && skipped.has(row)) row = table.get(row, AFTER) - 1;
      else this.types[row] = rule && table.hasAttributes(row) ? this.statedType(row, rule) : rule?.type;
    }
  }

  /** `xsi:type` picks one of the types that extend the declared one. */
  private statedType(row: number, { type }: ElementRule): SchemaType | undefined {
    const stated = type.kind === 'elements' && this.tree.element(row).attribute('xsi:type')?.value;
    return stated ? schemaType(stated.slice(stated.indexOf(':') + 1)) : type;
  }

  ruleOf({ row }: XmlElement): ElementRule | undefined {
    return this.rules[row];
  }

  typeOf({ row }: XmlElement): SchemaType | undefined {
    return this.types[row];
  }

  /** Calls `visit` for each element whose rule's id has an entry in the table. It makes no object for the element. */
  eachOfRules<T>(table: ReadonlyMap<string, T>, visit: (row: number, entry: T) => void): void {
    const { rules } = this;
    for (let row = 1; row < rules.length; row++) {
      const rule = rules[row];
      const entry = rule && table.get(rule.id);
      if (entry !== undefined) visit(row, entry);
    }
  }
}

/** The root's own name decides where it names a type, so a misnamed file is still read as what it holds. */
export function typeOfRoot(fileType: MetadataType | undefined, root: XmlElement): SchemaType | undefined {
  const ofFile = fileType && rootTypeOf(fileType);
  if (fileType?.name === root.name) return ofFile;
  const named = schemaType(root.name);
  if (named?.lineage.includes('Metadata')) return named;
  // Any other root may be that of a retired type, such as AccountSharingRules.
  return fileType?.parent || nearMiss(root.name, [fileType?.name ?? '']) ? ofFile : undefined;
}
