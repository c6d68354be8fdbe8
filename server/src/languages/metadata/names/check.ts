import { remember } from '../../../base/collections';
import { finding, replaceWith, withSeverity, type Finding, type Fix } from '../../../base/finding';
import { percentDecoded } from '../../../base/strings';
import { shortened } from '../../../base/words';
import type { TypedTree } from '../../../metadata/schema/typedTree';
import type { Document } from '../../document';
import { removal } from '../../elementFixes';
import { absentNamesIn, kindOf, NOT_FOUND, type AbsentName } from './absent';
import { FieldUseChecker } from './fieldUses';
import type { Name } from './name';
import { certainName, likelyName, meantByUnlisted } from './slips';
import { Wholeness } from './wholeness';
import { asWritten, nounFor } from './wording';

// Looking for a slip costs a pass over all names of the kind, and a profile may lack thousands.
const MOST_SEARCHES = 400;

interface Verdict {
  isReported: boolean;
  meant?: string;
}

function isInFlow({ type }: Name): boolean {
  return type === 'FlowNode' || type === 'FlowResource';
}

function lacking(name: Name): string {
  const { type, object, written } = name;
  const shown = shortened(percentDecoded(written), 80);
  if (isInFlow(name)) return `This flow has no ${nounFor(name)} ${shown}.`;
  if (type.startsWith('Picklist')) return `${object} has no ${nounFor(name)} "${shown}".`;
  if (object === undefined) return `This project has no ${nounFor(name)} ${shown}.`;
  return `${object} has no ${nounFor(name)} ${shown} in this project.`;
}

class AbsentNameChecker {
  private readonly wholeness: Wholeness;
  private readonly verdicts = new Map<string, Verdict>();
  private readonly spellings = new Map<string, string[]>();
  private searchesLeft = MOST_SEARCHES;

  constructor(
    private readonly document: Document,
    absent: readonly AbsentName[],
  ) {
    this.wholeness = new Wholeness(document, absent);
  }

  /** Where a list has the other name too, the two are siblings. */
  private isListedToo({ site, name }: AbsentName, meant: string): boolean {
    if (!['Profile', 'PermissionSet'].includes(site.typed.rootType.name)) return false;
    const other = site.value.slice(0, name.start) + meant + site.value.slice(name.end);
    const { name: tag, parent } = site.element;
    return parent?.name !== 'layoutAssignments' && this.document.text.includes(`<${tag}>${other}</${tag}>`);
  }

  private judge(absent: AbsentName): Verdict {
    const { name, standing, list } = absent;
    const manner = `${name.type} ${name.object} ${name.role} ${/__\w+$/.exec(name.written)?.[0]}`;
    const candidates = remember(this.spellings, manner, () => list.spellings(name));
    const written = percentDecoded(name.written);
    const isWhole = standing === 'absent' && (isInFlow(name) || this.wholeness.holdsAllLike(name, candidates));
    if (isWhole) {
      const meant = likelyName(written, candidates);
      return { isReported: true, meant: meant !== undefined && this.isListedToo(absent, meant) ? undefined : meant };
    }
    if (standing === 'absent' && this.searchesLeft-- <= 0) return { isReported: false };
    const meant = standing === 'absent' ? certainName(written, candidates) : meantByUnlisted(name, candidates);
    return { isReported: meant !== undefined && !this.isListedToo(absent, meant), meant };
  }

  private fixesFor({ site, name }: AbsentName, meant: string | undefined): Fix[] {
    const fixes: Fix[] = [];
    if (meant !== undefined) fixes.push(replaceWith(site.spanOf(name), asWritten(site, meant), `Change to ${meant}`));
    const { entry } = site;
    if (entry) fixes.push(removal(this.document.text, entry, `Remove this <${entry.name}>`));
    return fixes;
  }

  check(absent: AbsentName): Finding | undefined {
    const { site, name } = absent;
    const at = site.spanOf(name);
    const cause = `${kindOf(this.document.project, name)} ${name.name.toLowerCase()}`;
    if (NOT_FOUND.test(name.written)) {
      const message = `The org wrote ${shortened(name.written, 80)} for a field that was deleted, or that the retrieving user could not see. Name the field again.`;
      return { ...finding('metadata/unknown-name', at, message), cause: `${cause} ${this.document.path}` };
    }
    const { isReported, meant } = remember(this.verdicts, `${cause} ${name.written}`, () => this.judge(absent));
    if (!isReported) return undefined;

    let message = lacking(name);
    if (meant !== undefined) message += ` Did you mean ${meant}?`;
    else if (!isInFlow(name)) message += ' A deploy fails unless the org has it.';
    const fixes = this.fixesFor(absent, meant);
    if (isInFlow(name)) {
      const found = finding('flow/unknown-name', at, message, ...fixes);
      // Text may hold {! for another reader, such as an email's merge field.
      return site.reference.form === 'template' ? withSeverity('warning', found) : found;
    }
    const rule = name.type.startsWith('Picklist') ? 'metadata/unknown-picklist-value' : 'metadata/unknown-name';
    return { ...finding(rule, at, message, ...fixes), cause };
  }
}

/** Finds the names that resolve to nothing, and the fields that cannot be used as they are. */
export function checkNames(document: Document, typed: TypedTree): Finding[] {
  if (!document.project.isIndexed) return [];
  const uses = new FieldUseChecker(document);
  const absent = absentNamesIn(document, typed, uses);
  if (absent.length === 0) return uses.findings;
  const checker = new AbsentNameChecker(document, absent);
  return [...uses.findings, ...absent.flatMap((one) => checker.check(one) ?? [])];
}
