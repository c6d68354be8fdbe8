import type { ElementRule, SchemaType } from '../../../metadata/schema/schema';
import { escapeXml } from '../../../xml/embedded';
import { holdsName } from '../names/sites';
import { neededChildren } from './needs';

// A longer list is better filtered by typing, which a snippet's choice does not offer.
const MOST_CHOICES = 40;
// Some types hold themselves.
const DEEPEST = 3;

/** The values that can be offered for an element of this type. */
export function valuesOf({ kind, values }: SchemaType): string[] {
  return kind === 'boolean' ? ['true', 'false'] : [...values];
}

export interface Style {
  /** One level of indentation. */
  unit: string;
  /** The namespace prefix of the file's tags, with its colon. */
  prefix: string;
  isAvailable(rule: ElementRule): boolean;
}

/** Writes one element as a snippet, with the children that it needs. The editor indents it to the cursor's line. */
export class Skeleton {
  private stops = 0;
  /** Whether the cursor first comes to rest where there is more to complete. */
  continues = false;

  /** `fileName` is for a root, whose `fullName` must be its file's. */
  constructor(
    private readonly style: Style,
    private readonly fileName?: string,
  ) {}

  private stop(continues: boolean): string {
    if (this.stops === 0) this.continues = continues;
    return `$${++this.stops}`;
  }

  private value(type: SchemaType, rule: ElementRule | undefined, depth: number): string {
    const values = valuesOf(type);
    // Completion tells what each value means, so a choice is for the stops that it cannot be opened at.
    const isChoice = depth > 0 && values.length > 0 && values.length <= MOST_CHOICES;
    if (!isChoice) return this.stop(values.length > 0 || holdsName(rule));
    return `\${${++this.stops}|${values.map((value) => value.replace(/[,|\\]/g, '\\$&')).join()}|}`;
  }

  private children(type: SchemaType, rule: ElementRule | undefined, depth: number): string[] {
    const needed = depth < DEEPEST ? neededChildren(type, rule) : new Set<string>();
    const rules = [...type.elements.values()].filter(
      (child) => needed.has(child.name) && this.style.isAvailable(child),
    );
    if (rules.length === 0) return [this.stop(true)];
    return rules.flatMap((child) => this.lines(child.name, child.type, child, depth + 1));
  }

  private lines(
    name: string,
    type: SchemaType,
    rule: ElementRule | undefined,
    depth: number,
    attributes = '',
  ): string[] {
    const { prefix, unit } = this.style;
    const startTag = `<${prefix}${name}${attributes}>`;
    const endTag = `</${prefix}${name}>`;
    if (name === 'fullName' && depth === 1 && this.fileName !== undefined) {
      return [startTag + escapeXml(this.fileName).replace(/[$\\]/g, '\\$&') + endTag];
    }
    if (type.kind !== 'elements') return [startTag + this.value(type, rule, depth) + endTag];
    return [startTag, ...this.children(type, rule, depth).map((line) => unit + line), endTag];
  }

  element(rule: ElementRule): string {
    return this.lines(rule.name, rule.type, rule, 0).join('\n');
  }

  root(name: string, type: SchemaType, namespace: string, ruleInParent?: ElementRule): string {
    return this.lines(name, type, ruleInParent, 0, ` xmlns="${namespace}"`).join('\n');
  }
}
