import { finding, withSeverity, type Finding, type Fix } from '../../../../base/finding';
import { nearMiss } from '../../../../base/nearMiss';
import type { RuleId } from '../../../../base/rules';
import type { Span } from '../../../../base/span';
import type { SchemaType } from '../../../../metadata/schema/schema';
import type { TypedTree } from '../../../../metadata/schema/typedTree';
import type { Project } from '../../../../workspace/project';
import type { XmlElement, XmlTree } from '../../../../xml/element';
import type { Document } from '../../../document';

/** One run of the component checks over one file. */
export class Inspection {
  readonly findings: Finding[] = [];
  readonly tree: XmlTree;
  readonly project: Project;

  constructor(
    readonly document: Document,
    readonly typed: TypedTree,
  ) {
    this.tree = typed.tree;
    this.project = document.project;
  }

  /** Whether an unknown child is a slip for this name. The schema's check reports that, and one finding is enough. */
  hasSlipFor(element: XmlElement, name: string): boolean {
    return element.children.some((child) => !this.typed.ruleOf(child) && nearMiss(child.name, [name]) !== undefined);
  }

  add(found: Finding): void {
    this.findings.push(found);
  }

  report(rule: RuleId, at: Span, message: string, ...fixes: Fix[]): void {
    this.add(finding(rule, at, message, ...fixes));
  }

  /** For a fault that a deploy is not known to fail for. */
  warn(rule: RuleId, at: Span, message: string, ...fixes: Fix[]): void {
    this.add(withSeverity('warning', finding(rule, at, message, ...fixes)));
  }

  reportOrWarn(isWarning: boolean | undefined, rule: RuleId, at: Span, message: string, ...fixes: Fix[]): void {
    if (isWarning) this.warn(rule, at, message, ...fixes);
    else this.report(rule, at, message, ...fixes);
  }
}

/** Checks one element, given by its row. */
export type RowCheck = (inspection: Inspection, row: number) => void;

/** Asked once for each type of the schema: what to run on each element of that type, if anything. */
export type CheckForType = (type: SchemaType) => RowCheck | undefined;

export function onlyFor(typeName: string, check: RowCheck): CheckForType {
  return ({ name }) => (name === typeName ? check : undefined);
}

/** A table's row for the type, or else for the nearest type that it extends. */
export function inherited<T>(table: ReadonlyMap<string, T>, { lineage }: SchemaType, ending = ''): T | undefined {
  return lineage.map((name) => table.get(name + ending)).find((entry) => entry !== undefined);
}
