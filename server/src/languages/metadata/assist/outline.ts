import { span } from '../../../base/span';
import { grouped, shortened } from '../../../base/words';
import type { XmlElement } from '../../../xml/element';
import type { Document } from '../../document';
import { formulaEntries } from '../../formula/outline';
import type { OutlineEntry } from '../../language';
import { typedTreeOf } from '../typed';
import { detailOf, isSetting, namingChild } from './partNames';

// A profile can have 100,000 entries, which the editor would sort and draw again after each keystroke.
const MOST_ENTRIES = 5000;
const LONGEST_NAME = 120;

function shown(name: string): string {
  return shortened(name.replace(/\s+/g, ' '), LONGEST_NAME);
}

/** Neighbours of one name. */
function runsOf(elements: XmlElement[]): XmlElement[][] {
  const runs: XmlElement[][] = [];
  for (const element of elements) {
    const last = runs.at(-1);
    if (last?.[0].name === element.name) last.push(element);
    else runs.push([element]);
  }
  return runs;
}

function entryFor(run: XmlElement[], name: string, children: OutlineEntry[] = []): OutlineEntry {
  const [first] = run;
  return { name, span: span(first.span.start, run[run.length - 1].span.end), nameSpan: first.nameSpan, children };
}

/** Where to cut the lists so that all fit. The short ones stay whole, and the long ones share what is left. */
function longestList(runs: XmlElement[][]): number {
  const lengths = runs.map(({ length }) => length).sort((a, b) => a - b);
  let room = MOST_ENTRIES;
  for (const [index, length] of lengths.entries()) {
    const share = Math.floor(room / (lengths.length - index));
    if (length > share) return share;
    room -= length;
  }
  return MOST_ENTRIES;
}

class Outliner {
  /** For the parts below the lists' entries. */
  private room = MOST_ENTRIES;

  /** An element without a name, such as a layout's column, gives way to the named ones inside it. */
  partsIn({ children }: XmlElement): OutlineEntry[] {
    return children.flatMap((child) => {
      if (this.room <= 0 || !child.hasChildren || isSetting(child)) return [];
      if (!namingChild(child)) return this.partsIn(child);
      this.room--;
      return this.part(child);
    });
  }

  private part(element: XmlElement): OutlineEntry {
    const name = element.hasChildren ? namingChild(element)?.text : element.text;
    const entry = entryFor([element], shown(name?.value || element.name), this.partsIn(element));
    return { ...entry, detail: detailOf(element), nameSpan: name?.span ?? entry.nameSpan };
  }

  private list(run: XmlElement[], longest: number): OutlineEntry {
    const entries = run.slice(0, longest).map((element) => this.part(element));
    const rest = run.slice(longest);
    if (rest.length > 0) entries.push(entryFor(rest, `… and ${grouped(rest.length)} more`));
    return { ...entryFor(run, run[0].name, entries), detail: grouped(run.length), isList: true };
  }

  /** A list for each kind of child that repeats, and an entry for each other child that has parts. */
  sectionsOf(root: XmlElement, isRepeated: (element: XmlElement) => boolean): OutlineEntry[] {
    const runs = runsOf(root.children).slice(0, MOST_ENTRIES);
    const longest = longestList(runs);
    return runs.flatMap((run) => {
      const [first] = run;
      if (isSetting(first)) return [];
      if (run.length > 1 || isRepeated(first)) return this.list(run, longest);
      return first.hasChildren ? entryFor(run, first.name, this.partsIn(first)) : [];
    });
  }
}

/** Puts a formula into the innermost entry around it. One that is named after that entry is that entry. */
function addFormula(entries: OutlineEntry[], formula: OutlineEntry): void {
  const { start, end } = formula.span;
  const around = entries.find(({ span: at }) => at.start <= start && end <= at.end && at.start !== start);
  if (!around) {
    entries.splice(entries.findLastIndex(({ span: at }) => at.start <= start) + 1, 0, formula);
  } else if (around.name !== formula.name || around.isList) {
    addFormula(around.children, formula);
  }
}

/** The components and named parts of a file, by their names. */
export function metadataOutline(document: Document): OutlineEntry[] {
  const { file, source } = document;
  const { root } = source.xml;
  if (!root) return [];
  const typed = typedTreeOf(document);
  let entries = new Outliner().sectionsOf(root, (element) => typed?.ruleOf(element)?.isRepeated ?? false);
  // A child in a file of its own has the entry that it would have in its parent's file.
  if (file.type?.parent && file.name !== '') {
    const name = root.childText('fullName') || file.name;
    entries = [{ ...entryFor([root], shown(name), entries), detail: detailOf(root) }];
  }
  for (const formula of formulaEntries(document).slice(0, MOST_ENTRIES)) addFormula(entries, formula);
  return entries;
}
