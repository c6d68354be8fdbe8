import type { TypedTree } from '../../../metadata/schema/typedTree';
import type { XmlElement } from '../../../xml/element';

/** Anything with a name in a flow: a step, a variable, a screen's field, a decision's outcome. */
export interface FlowElement {
  name: string;
  element: XmlElement;
  /** A connector can lead to it. */
  isNode: boolean;
}

const RECORD_PATH = /^\$record(__prior)?$/i;
// A loop over a filter over a query is three deep.
const DEEPEST_COLLECTION = 8;

/** The names that one flow defines. */
export class FlowElements {
  private readonly byName = new Map<string, FlowElement>();

  constructor(private readonly typed: TypedTree) {
    typed.types.forEach((type, row) => {
      if (!type?.lineage.includes('FlowElement')) return;
      this.add(typed.tree.element(row), type.lineage.includes('FlowNode'));
    });
    // A kind of element that came after the schema may be either.
    for (const element of typed.root.children) if (typed.typeOf(element)?.kind !== 'elements') this.add(element, true);
  }

  private add(element: XmlElement, isNode: boolean): void {
    const name = element.childText('name');
    if (name && (isNode || !this.find(name))) this.byName.set(name.toLowerCase(), { name, element, isNode });
  }

  get all(): FlowElement[] {
    return [...this.byName.values()];
  }

  find(name: string): FlowElement | undefined {
    return this.byName.get(name.toLowerCase());
  }

  get triggeringObject(): string | undefined {
    return this.typed.root.child('start')?.childText('object');
  }

  /** The object of the record, or of the records, that a resource holds. */
  objectOf(resource: string, depth = 0): string | undefined {
    if (RECORD_PATH.test(resource)) return this.triggeringObject;
    const element = this.find(resource)?.element;
    if (!element || depth > DEEPEST_COLLECTION) return undefined;
    if (element.name === 'recordLookups') return element.childText('object');
    const isOverCollection = element.name === 'loops' || element.name === 'collectionProcessors';
    if (!isOverCollection) return element.childText('objectType');
    return (
      element.childText('outputSObjectType') ?? this.objectOf(element.childText('collectionReference') ?? '', depth + 1)
    );
  }
}
