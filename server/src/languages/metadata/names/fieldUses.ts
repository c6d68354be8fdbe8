import { finding, replaceWith, withSeverity, type Finding } from '../../../base/finding';
import type { Restriction } from '../../../workspace/nameIndex';
import type { Document } from '../../document';
import { removal } from '../../elementFixes';
import type { Name } from './name';
import type { NameSite } from './sites';

const IS: Record<Restriction, string> = {
  required: 'is required',
  masterDetail: 'is a master-detail field',
  formula: 'is a formula',
  rollUp: 'is a roll-up summary',
  autoNumber: 'is an auto number',
};

/** Holds each use of a field against what the field allows. */
export class FieldUseChecker {
  readonly findings: Finding[] = [];
  private last: { object: string; restrictions: Map<string, Restriction> } | undefined;

  constructor(private readonly document: Document) {}

  private restrictionOf({ object = '', name }: Name): Restriction | undefined {
    const { project } = this.document;
    if (this.last?.object !== object) {
      this.last = { object, restrictions: project.names.restrictionsOf(project.key(object)) };
    }
    return this.last.restrictions.get(project.key(name));
  }

  check(site: NameSite, name: Name): void {
    const { grants } = site.reference;
    if (!grants || name.type !== 'CustomField' || name.name !== name.written) return;
    const restriction = this.restrictionOf(name);
    if (!restriction) return;
    const found = grants === 'access' ? this.access(site, name, restriction) : this.behavior(site, name, restriction);
    if (found) this.findings.push({ ...found, cause: `${found.severity} ${name.object}.${name.name}`.toLowerCase() });
  }

  private access(site: NameSite, { object, name }: Name, restriction: Restriction): Finding | undefined {
    const entry = site.element.parent;
    if (!entry) return undefined;
    const is = `${object}.${name} ${IS[restriction]}`;
    if (restriction === 'required' || restriction === 'masterDetail') {
      const remove = removal(this.document.text, entry, 'Remove these permissions');
      return finding(
        'access/required-field',
        site.span,
        `${is}, so everyone has it and it takes no permissions.`,
        remove,
      );
    }
    const editable = entry.child('editable')?.text;
    if (editable?.value !== 'true') return undefined;
    const fix = replaceWith(editable.span, 'false', 'Make it read-only');
    return finding('access/read-only-field', site.span, `${is}, so it cannot be editable.`, fix);
  }

  private behavior(site: NameSite, { name }: Name, restriction: Restriction): Finding | undefined {
    if (restriction === 'required' || restriction === 'masterDetail') return undefined;
    const behavior = site.element.parent?.child('behavior')?.text;
    if (behavior?.value !== 'Required' && behavior?.value !== 'Edit') return undefined;
    const message = `${name} ${IS[restriction]}, so its behavior must be Readonly, not ${behavior.value}.`;
    const found = finding('layout/read-only-field', site.span, message, replaceWith(behavior.span, 'Readonly'));
    return behavior.value === 'Required' ? found : withSeverity('warning', found);
  }
}
