// How a component's name looks in a text, before anything is known of what stands around it.
import { escapeRegExp } from '../../base/strings';
import { slice, span, type Span } from '../../base/span';
import { percentDecoded } from '../../base/strings';
import { isCustomName } from '../../metadata/fields';
import { eachStem, hashesOfStems } from '../../workspace/graph';
import type { Project } from '../../workspace/project';
import type { Target } from '../language';
import { wordAt } from '../suggestion';

const FIELD_SUFFIX = /^__(c|r|p[cr]|[a-z]+__s)$/i;

export function hasCustomName({ type, name }: Target): boolean {
  return (type === 'CustomField' || type === 'CustomObject') && isCustomName(name);
}

/** The word that every spelling has: `Fee` for `acme__Fee__c`, and `Owner` for `OwnerId`. */
export function stemOf(target: Target): string {
  const { type, name } = target;
  if (hasCustomName(target)) return name.replace(/__[a-z]{1,4}$/i, '').replace(/^.*(__|%)/, '');
  if (type === 'CustomField') return name.replace(/(?<=.)Id$/, '');
  // Punctuation and accents may be escaped in many ways.
  const words = type.startsWith('Picklist') ? percentDecoded(name).match(/[A-Za-z\d]+/g) : name.match(/\w+/g);
  return words?.reduce((longest, word) => (word.length > longest.length ? word : longest)) ?? name;
}

/** Finds the stems of some targets in a text, and at times more. */
export class StemFinder {
  /** Those of the custom names, of which a destructive manifest may have thousands. */
  readonly hashes: Set<number>;
  private readonly pattern: RegExp | undefined;

  constructor(targets: readonly Target[]) {
    this.hashes = hashesOfStems(targets.filter(hasCustomName).map(stemOf));
    const others = [...new Set(targets.filter((target) => !hasCustomName(target)).map(stemOf))];
    const longestFirst = others.sort((a, b) => b.length - a.length).map(escapeRegExp);
    this.pattern = others.length > 0 ? new RegExp(longestFirst.join('|'), 'gi') : undefined;
  }

  get findsOnlyCustomNames(): boolean {
    return this.pattern === undefined;
  }

  stemsIn(text: string): Span[] {
    const matches = this.pattern ? [...text.matchAll(this.pattern)] : [];
    const stems = matches.map(({ 0: written, index }) => span(index, index + written.length));
    if (this.hashes.size === 0) return stems;
    eachStem(text, (hash, start, end) => {
      if (this.hashes.has(hash)) stems.push(span(start, end));
    });
    return stems.sort((a, b) => a.start - b.start);
  }
}

/** A whole custom name in a text, such as `acme__Fee__r`. */
export interface CustomWord {
  span: Span;
  /** Its key, as a name that ends in `__c`. */
  key: string;
  suffix: string;
}

/** The word around a stem. */
export function customWordAt(project: Project, text: string, stem: Span): CustomWord {
  const at = wordAt(text, stem.start, /\w/);
  const suffix = slice(text, span(stem.end, at.end)).toLowerCase();
  const name = slice(text, span(at.start, stem.end)) + (FIELD_SUFFIX.test(suffix) ? '__c' : suffix);
  return { span: at, key: project.key(name), suffix };
}

/** Where the name is all that stands between two quotes or two tags, around the stem. */
export function quotedNameAt(text: string, stem: Span, name: string): Span | undefined {
  const within = name.toLowerCase().indexOf(slice(text, stem).toLowerCase());
  const at = span(stem.start - within, stem.start - within + name.length);
  const isQuoted = /^(''|""|><|``)$/.test(text.charAt(at.start - 1) + text.charAt(at.end));
  return isQuoted && slice(text, at) === name ? at : undefined;
}
