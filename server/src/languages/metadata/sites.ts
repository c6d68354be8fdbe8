import { remember } from '../../base/collections';
import type { FormulaContext } from '../../formula/analysis';
import type { Host } from '../../formula/host';
import { salesforce } from '../../formula/salesforce';
import { declaredField, type FieldInfo, type Scope } from '../../formula/scope';
import type { FormulaSite } from '../../formula/site';
import { isOpen, isPicklist, type FormulaType } from '../../formula/types';
import { readField, scaleOf } from '../../metadata/fields';
import { FORMULA_HOSTS, hostOf, type FormulaHost, type FormulaPosition } from '../../metadata/formulaHosts';
import { FORMULA_ROOTS, partsOfType, type Part } from '../../metadata/parts';
import { flowType } from '../../workspace/scopes/flowScope';
import { HOST_SCOPES } from '../../workspace/scopes/hostScopes';
import type { XmlElement } from '../../xml/element';
import type { Document } from '../document';
import { mergeFieldSites } from '../formula/mergeFields';
import { targetObjectOf } from './targetObject';

/** The others hold what they read from the file. */
const LASTING_SCOPES: FormulaHost['sees'][] = ['record', 'newRecord', 'sourceRecord'];

/** The results that can be stored in a field. Only a formula field takes no Date for a DateTime. */
function storableIn(field: FieldInfo | undefined, host: Host): FormulaType[] | undefined {
  if (!field || isOpen(field.type) || isPicklist(field.type) || field.type === 'Location') return undefined;
  if (field.type === 'Date') return ['Date', 'DateTime'];
  return field.type === 'DateTime' && !host.runsAsSql ? ['DateTime', 'Date'] : [field.type];
}

function nameOf({ title, namedBy }: FormulaPosition, part: Part, element: XmlElement): string {
  if (title !== undefined) return title;
  if (namedBy === undefined) return part.name;
  for (let around = element.parent; around && around !== part.element; around = around.parent) {
    const name = around.childText(namedBy);
    if (name !== undefined) return name;
  }
  return '';
}

function ruleFactsOf(rule: XmlElement): Pick<FormulaSite, 'complaint' | 'isInactive'> {
  const isInactive = rule.childText('active') === 'false';
  const message = rule.childText('errorMessage');
  if (!message) return { isInactive };
  return { isInactive, complaint: { message, field: rule.childText('errorDisplayField') } };
}

class SiteCollector {
  private readonly scopes = new Map<FormulaHost['sees'], Scope>();
  private readonly parts = new Map<string, Part[]>();

  constructor(
    private readonly document: Document,
    private readonly root: XmlElement,
  ) {}

  collect(host: FormulaHost, position: FormulaPosition): FormulaSite[] {
    const parts = remember(this.parts, position.type, () => partsOfType(this.document.file, this.root, position.type));
    return parts.flatMap((part) =>
      part.element
        .select(position.at)
        .flatMap((element) => this.sitesIn(hostOf(host, part.element), position, part, element)),
    );
  }

  private sitesIn(host: FormulaHost, position: FormulaPosition, part: Part, element: XmlElement): FormulaSite[] {
    const { file } = this.document;
    const { object } = file;
    const name = nameOf(position, part, element);
    const scope = remember(this.scopes, host.sees, () =>
      HOST_SCOPES[host.sees](this.document.objects, file, this.root),
    );
    if (host.isMergeField) return mergeFieldSites(element.embedded, { name, host, scope, object });
    const context = this.fitted({ dialect: salesforce, host, scope, blanks: 'blank' }, position, part, element);
    const blanksSetting = element.parent?.child('formulaTreatBlanksAs')?.text.span;
    const hasLastingScope = LASTING_SCOPES.includes(host.sees);
    const site = { name, source: element.embedded, anchor: element.nameSpan, context, object };
    return [{ ...site, hasLastingScope, blanksSetting, ...(host.outcomes && ruleFactsOf(part.element)) }];
  }

  /** The context with what the formula's result must fit. */
  private fitted(context: FormulaContext, position: FormulaPosition, part: Part, element: XmlElement): FormulaContext {
    const { file } = this.document;
    const { host } = context;
    if (!position.fits) return context;
    if (position.fits === 'checkbox') return { ...context, expected: ['Checkbox'] };
    if (position.fits === 'number') return { ...context, expected: ['Number'] };
    if (position.fits === 'ownField') {
      const facts = readField(part);
      context.field = this.document.objects.describe(facts, file.object ?? '', file.path);
      if (host.runsAsSql) context.blanks = facts.blanks;
    } else if (element.parent) {
      context.field = this.fieldFor(position, part, element.parent);
    }
    context.expected = storableIn(context.field, host);
    return context;
  }

  private fieldFor({ fits, type }: FormulaPosition, part: Part, holder: XmlElement): FieldInfo | undefined {
    if (fits === 'resource') {
      const field = declaredField(holder.childText('name') ?? '', flowType(holder.childText('dataType')));
      return { ...field, scale: scaleOf(holder) };
    }
    const object = targetObjectOf(this.document, type, part.element);
    return object === undefined ? undefined : this.document.objects.field(object, holder.childText('field') ?? '');
  }
}

/** The formulas that the table of hosts finds in a file. */
export function metadataSites(document: Document): FormulaSite[] {
  const root = document.xml?.root;
  if (!root || !FORMULA_ROOTS.has(root.name)) return [];
  const collector = new SiteCollector(document, root);
  return FORMULA_HOSTS.flatMap((host) => host.positions.flatMap((position) => collector.collect(host, position)));
}
