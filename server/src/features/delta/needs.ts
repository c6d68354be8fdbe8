import { remember } from '../../base/collections';
import { touches } from '../../base/span';
import type { Environment } from '../../languages/environment';
import { isStandardObjectOrField } from '../../languages/manifest/builtIn';
import type { ComponentName } from '../../metadata/classify';
import type { Component } from '../../workspace/components';
import { step } from '../../workspace/queries';
import { mayNameComponents, mentionsIn, type Mention } from './mentions';
import { labelOf, membersFor, objectOf } from './naming';
import { holdsChildren, piecesOf } from './pieces';
import type { Selection } from './selection';

/** These name nearly all that an org has. */
export const UNFOLLOWED_TYPES = ['Profile', 'Translations'];

export interface Dependency extends ComponentName {
  neededBy: ComponentName;
  reason: string;
}

/** For each component in a file, by its key, the project's components that it names. */
type NeedsInFile = Map<string, ComponentName[]>;

/** Follows what components name to the project's other components. */
class Needs {
  private readonly byFile = new Map<string, NeedsInFile>();

  constructor(
    private readonly environment: Environment,
    private readonly selection: Selection,
  ) {}

  /** Every org has the standard ones, and a package's are installed, not deployed. */
  private sourceOf(candidates: ComponentName[]): Component | undefined {
    const { selection } = this;
    const source = candidates
      .flatMap((candidate) => selection.sourcesOf(candidate))
      .find(({ type, implied }) => type.parent ?? !implied);
    if (!source || isStandardObjectOrField(source)) return undefined;
    return selection.project.isManaged(source.name.replace(/^.*[./]/, '')) ? undefined : source;
  }

  private read(path: string): NeedsInFile {
    const { selection } = this;
    const needs: NeedsInFile = new Map();
    const document = mayNameComponents(selection.project.classify(path)) && this.environment.tryDocument(path);
    if (!document || !document.file.component) return needs;
    const { file } = document;
    const { component } = document.file;
    const children = holdsChildren(file) ? piecesOf(file, document.xml?.root) : [];
    const holderOf = ({ offset }: Mention): ComponentName =>
      children.find(({ element }) => element && touches(element.span, offset)) ?? component;
    for (const mention of mentionsIn(document)) {
      const source = this.sourceOf(membersFor(selection.project, mention));
      if (source) remember(needs, selection.keyOf(holderOf(mention)), () => []).push(source);
    }
    return needs;
  }

  namedBy(component: ComponentName): ComponentName[] {
    const { selection } = this;
    // A child's file stands for its parent too, but says nothing of the parent's own needs.
    const sources = selection.sourcesOf(component).filter(({ type, implied }) => type.parent ?? !implied);
    return sources.flatMap(({ path }) => {
      const inFile = remember(this.byFile, path, () => step(`needs in ${path}`, () => this.read(path)));
      return inFile.get(selection.keyOf(component)) ?? [];
    });
  }

  /** Its custom object, or its folder. */
  homeOf(component: ComponentName): ComponentName | undefined {
    const { type, name } = component;
    if (type.inFolder) {
      const folder = name.replace(/\/$/, '').split('/').slice(0, -1).join('/');
      return this.sourceOf([{ type, name: folder }]);
    }
    const object = objectOf(component);
    if (object === undefined) return undefined;
    return this.sourceOf(membersFor(this.selection.project, { type: 'CustomObject', name: object }));
  }

  /** An object's member deploys all that the object holds. */
  childrenOf({ type, name }: ComponentName): ComponentName[] {
    if (type.name !== 'CustomObject') return [];
    const all = type.childTypes.flatMap((child) => this.selection.project.components.ofType(child));
    return all.filter((child) => child.name.startsWith(`${name}.`) && this.selection.has(child.path));
  }
}

/** What the components need, and what that needs, nearest first. Pausable. */
export function dependenciesOf(environment: Environment, selection: Selection, roots: ComponentName[]): Dependency[] {
  const needs = new Needs(environment, selection);
  const listed = new Set(roots.map((root) => selection.keyOf(root)));
  const found: Dependency[] = [];
  const pending = [...roots];
  const add = ({ type, name }: ComponentName, neededBy: ComponentName, reason: string): void => {
    const key = selection.keyOf({ type, name });
    if (listed.has(key)) return;
    listed.add(key);
    found.push({ type, name, neededBy, reason });
    pending.push({ type, name });
  };
  for (const component of pending) {
    if (UNFOLLOWED_TYPES.includes(component.type.name)) continue;
    const label = labelOf(component);
    for (const named of needs.namedBy(component)) add(named, component, `${label} uses it`);
    const home = needs.homeOf(component);
    if (home) add(home, component, `${label} belongs to it`);
    for (const child of needs.childrenOf(component)) {
      const isSibling = ({ type, name }: ComponentName): boolean =>
        type.parent === component.type && name.startsWith(`${component.name}.`);
      const reason = `${labelOf(child)} uses it, and is deployed with its object`;
      for (const named of needs.namedBy(child)) if (!isSibling(named)) add(named, component, reason);
    }
  }
  return found;
}
