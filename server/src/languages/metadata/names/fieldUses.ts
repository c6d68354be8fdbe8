import { finding, replaceWith, withSeverity, type Finding } from '../../../base/finding';
import type { Restriction } from '../../../workspace/nameIndex';
import type { Document } from '../../document';
import { removal } from '../../elementFixes';
import { checkForm, refusesRequiredFields } from './forms';
import type { Name } from './name';
import type { NameSite } from './sites';

const IS: Record<Restriction, string> = {
  required: 'is required',
  masterDetail: 'is a master-detail field',
  formula: 'is a formula',
  rollUp: 'is a roll-up summary',
  autoNumber: 'is an auto number',
};

/** A permission set with more was written so by an org. */
const MOST_EDITABLE_SLIPS = 3;

function causedBy({ object, name }: Name, found: Finding): Finding {
  return { ...found, cause: `${found.severity} ${object}.${name}`.toLowerCase() };
}

/** Holds each use of a field against what the field allows. */
export class FieldUseChecker {
  private readonly certain: Finding[] = [];
  private readonly editables: Finding[] = [];
  private last: { object: string; restrictions: Map<string, Restriction> } | undefined;

  constructor(private readonly document: Document) {}

  private restrictionOf({ object = '', name }: Name): Restriction | undefined {
    const { project } = this.document;
    if (this.last?.object !== object) {
      this.last = { object, restrictions: project.names.restrictionsOf(project.key(object)) };
    }
    return this.last.restrictions.get(project.key(name));
  }

  hasRightForm(site: NameSite): boolean {
    const found = checkForm(this.document, site);
    if (found) this.certain.push(found);
    return found === undefined;
  }

  /** False if the field has a restriction that this or another such entry could break. */
  check(site: NameSite, name: Name): boolean {
    const { grants } = site.reference;
    if (!grants || name.type !== 'CustomField' || name.name !== name.written) return true;
    const restriction = this.restrictionOf(name);
    if (!restriction) return true;
    const isRequired = restriction === 'required' || restriction === 'masterDetail';
    if (grants === 'behavior') {
      if (!isRequired) this.checkBehavior(site, name, restriction);
      return isRequired;
    }
    if (isRequired) this.checkRequired(site, name, restriction);
    else if (grants === 'editing') this.checkEditable(site, name, restriction);
    return !isRequired && grants === 'access';
  }

  get findings(): Finding[] {
    const isRetrieved = this.editables.length > MOST_EDITABLE_SLIPS;
    return isRetrieved ? this.certain : [...this.certain, ...this.editables];
  }

  private checkRequired(site: NameSite, name: Name, restriction: Restriction): void {
    const { project, path, text } = this.document;
    const { entry } = site;
    if (!entry || !refusesRequiredFields(project, path)) return;
    const message = `${name.object}.${name.name} ${IS[restriction]}, so everyone has it and it takes no permissions.`;
    const found = finding(
      'access/required-field',
      site.span,
      message,
      removal(text, entry, 'Remove these permissions'),
    );
    this.certain.push(causedBy(name, found));
  }

  private checkEditable(site: NameSite, name: Name, restriction: Restriction): void {
    const editable = site.entry?.child('editable')?.text;
    if (!editable || this.document.project.isManaged(name.name)) return;
    const message = `${name.object}.${name.name} ${IS[restriction]}, so it cannot be editable.`;
    const fix = replaceWith(editable.span, 'false', 'Make it read-only');
    this.editables.push(causedBy(name, finding('access/read-only-field', site.span, message, fix)));
  }

  private checkBehavior(site: NameSite, name: Name, restriction: Restriction): void {
    const behavior = site.entry?.child('behavior')?.text;
    if (behavior?.value !== 'Required' && behavior?.value !== 'Edit') return;
    const message = `${name.name} ${IS[restriction]}, so its behavior must be Readonly, not ${behavior.value}.`;
    const found = finding('layout/read-only-field', site.span, message, replaceWith(behavior.span, 'Readonly'));
    this.certain.push(causedBy(name, behavior.value === 'Required' ? found : withSeverity('warning', found)));
  }
}
