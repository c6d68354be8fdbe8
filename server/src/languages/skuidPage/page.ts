import { remember } from '../../base/collections';
import { sameName } from '../../base/words';
import type { Host } from '../../formula/host';
import { declaredField, resolved, type FieldInfo, type Scope } from '../../formula/scope';
import type { FormulaSite } from '../../formula/site';
import { skuid } from '../../formula/skuid/dialect';
import { isPicklist } from '../../formula/types';
import { fieldsOfGroups } from '../../metadata/standardFields';
import type { ObjectModel } from '../../workspace/objectModel';
import { stepping } from '../../workspace/scopes/globals';
import { ObjectScope, resolveRest } from '../../workspace/scopes/objectScope';
import type { XmlElement, XmlValue } from '../../xml/element';
import { EmbeddedText } from '../../xml/embedded';
import { rootName } from '../../xml/reader';
import type { NoMaster } from './masters';

export const SKUID_PAGE: Host = { id: 'skuidPage', noun: 'a Skuid page', allows: 'all' };

export const PAGE_ROOTS = ['skuidpage', 'skuid__page'];

export function isPageText(text: string): boolean {
  return PAGE_ROOTS.includes(rootName(text) ?? '');
}

export interface Model {
  id: XmlValue;
  element: XmlElement;
}

const DISPLAY_TYPES = new Map(
  Object.entries({
    DATETIME: 'DateTime',
    DATE: 'Date',
    BOOLEAN: 'Checkbox',
    DOUBLE: 'Number',
    INTEGER: 'Number',
    NUMBER: 'Number',
    CURRENCY: 'Number',
    PERCENT: 'Number',
  }),
);

/** A row's position, and what the Calendar component gives its actions. */
const CONTEXT_FIELDS = fieldsOfGroups([
  { DateTime: 'startDateTime endDateTime', Date: 'startDate endDate', Checkbox: 'allDay', Number: 'index' },
]);

/** Skuid reads a Salesforce field's stored value: a picklist is text, 10% is 10, and a formula is already computed. */
function asLoaded({ name, type, declared, label, object, definition, relationship }: FieldInfo): FieldInfo {
  return {
    name,
    label,
    object,
    definition,
    relationship,
    type: isPicklist(type) ? 'Text' : type,
    declared: declared === 'Percent' ? 'Number' : declared,
  };
}

function declaredTypeOf(field: XmlElement, displayType: string | undefined): string {
  const shown = displayType === 'FORMULA' ? field.attribute('returntype')?.value : displayType;
  if (shown) return DISPLAY_TYPES.get(shown) ?? 'Text';
  // An aggregate, such as COUNT.
  return field.attribute('function') ? 'Number' : 'Unknown';
}

/** Skuid's composer keeps a formula when its field or action is switched to something else. */
function isLeftOver(owner: XmlElement): boolean {
  const choice = owner.attribute(owner.name === 'field' ? 'displaytype' : 'valuesource')?.value;
  return ['field', 'update', 'default'].includes(owner.name) && Boolean(choice) && choice?.toLowerCase() !== 'formula';
}

/** A Skuid page, v1 or v2: its models, its formulas and the names that they see. */
export class Page {
  readonly ownModels: Model[];
  /** With those of its master pages. */
  readonly models: Model[];
  readonly elements: XmlElement[];
  private readonly scopes = new Map<Model | undefined, Scope>();

  constructor(
    private readonly path: string,
    private readonly text: string,
    readonly root: XmlElement,
    private readonly objects: ObjectModel,
    private readonly master: Page | NoMaster,
  ) {
    this.elements = root.descendants();
    this.ownModels = (root.child('models')?.childrenNamed('model') ?? []).flatMap((element) => {
      const id = element.attribute('id');
      return id ? { id, element } : [];
    });
    this.models = [...this.ownModels, ...(typeof master === 'object' ? master.models : [])];
  }

  /** It fills the regions of a master page that is not at hand, and may use any model of that. */
  get lacksMaster(): boolean {
    if (typeof this.master === 'object') return this.master.lacksMaster;
    if (this.master === 'untold') return this.root.select('pageregioncontents/pageregioncontent').length > 0;
    return this.master === 'elsewhere';
  }

  model(name: string | undefined): Model | undefined {
    return this.models.find(({ id }) => id.value === name);
  }

  /** The name of the model whose row an element works on. */
  modelNameAt(element: XmlElement | undefined): string | undefined {
    if (!element) return undefined;
    return element.attribute(element.name === 'model' ? 'id' : 'model')?.value || this.modelNameAt(element.parent);
  }

  private ownField(model: Model, element: XmlElement, scope: Scope): FieldInfo | undefined {
    const id = element.attribute('name') ?? element.attribute('id');
    if (!id) return undefined;
    const isSet = (name: string): boolean => element.attribute(name)?.value === 'true';
    const isOwn = isSet('uionly') || isSet('overridemetadata') || !model.element.attribute('sobject');
    const displayType = isOwn ? element.attribute('displaytype')?.value : undefined;
    const field = declaredField(id.value, declaredTypeOf(element, displayType));
    field.object = model.id.value;
    field.definition = { path: this.path, span: id.span };
    const text = displayType === 'FORMULA' ? element.child('formula')?.embedded.text : undefined;
    if (text?.trim()) field.formula = { text, blanks: 'blank', scope };
    return field;
  }

  /** What may follow `$Model` and these names. */
  private modelMembers(names: string[]): FieldInfo[] {
    if (names.length === 0) return this.models.map(({ id }) => stepping(id.value));
    if (names.length === 1) return [stepping('data')];
    if (names.length === 2) return [stepping('0'), declaredField('length', 'Number')];
    const members = this.scopeOf(this.model(names[0])).members('');
    return members.filter(({ name }) => !name.startsWith('$'));
  }

  scopeOf(model: Model | undefined): Scope {
    if (model && typeof this.master === 'object' && !this.ownModels.includes(model)) return this.master.scopeOf(model);
    return remember(this.scopes, model, () => {
      const object = new ObjectScope(this.objects, model?.element.attribute('sobject')?.value);
      const scope: Scope = {
        resolve: (path) => {
          const [row, name] = /^\$Model\.([^.]+)\.data\.(?:\d+\.|(?=length$))/.exec(path) ?? [];
          if (row && path.endsWith('.data.length')) return resolved(path, declaredField('length', 'Number'));
          if (row) return resolveRest(this.scopeOf(this.model(name)), path, row.length);
          const own = fields.find((field) => field.name === path);
          if (own && own.declared !== 'Unknown') return resolved(path, own);
          const { field, steps } = object.resolve(path);
          if (field) return { field: asLoaded(field), steps };
          return resolved(path, own ?? CONTEXT_FIELDS.find((known) => known.name === path));
        },
        members: (path) => {
          if (path !== '') {
            const [first, ...others] = path.split('.');
            return sameName(first, '$Model') ? this.modelMembers(others) : object.members(path).map(asLoaded);
          }
          const own = fields.map((field) => {
            const known = scope.resolve(field.name).field ?? field;
            return { ...known, name: field.name, relationship: undefined };
          });
          return [...own, ...CONTEXT_FIELDS, stepping('$Model')];
        },
      };
      const fields =
        model?.element.select('fields/field').flatMap((field) => this.ownField(model, field, scope) ?? []) ?? [];
      return scope;
    });
  }

  /** What is known of the field that a formula's result goes into. */
  private targetOf(owner: XmlElement, scope: Scope): Partial<FormulaSite['context']> {
    const name = owner.attribute(owner.name === 'field' ? 'id' : 'field')?.value;
    if (name === undefined || !['field', 'update', 'default'].includes(owner.name)) return {};
    const returnType = owner.name === 'field' ? owner.attribute('returntype')?.value : undefined;
    if (returnType) {
      const field = declaredField(name, DISPLAY_TYPES.get(returnType) ?? 'Text');
      return { field, expected: [field.type] };
    }
    const type = owner.name === 'field' ? undefined : scope.resolve(name).field?.type;
    return type === 'Date' || type === 'DateTime' ? { expected: [type] } : {};
  }

  sites(): FormulaSite[] {
    return this.elements.flatMap((element): FormulaSite[] => {
      const attribute = element.attribute('formula');
      const isElement = element.name === 'formula' && element.children.length === 0;
      if (!isElement && !attribute?.value) return [];
      const owner = (isElement ? element.parent : undefined) ?? element;
      const name =
        ['id', 'field', 'label', 'type'].map((key) => owner.attribute(key)?.value).find(Boolean) ?? 'formula';
      const source = attribute && !isElement ? EmbeddedText.inXml(this.text, attribute.span) : element.embedded;
      const scope = this.scopeOf(this.model(this.modelNameAt(element)));
      const written = owner.parent?.parent?.attribute('fieldmodel')?.value;
      const target = this.targetOf(owner, written ? this.scopeOf(this.model(written)) : scope);
      return [
        {
          name,
          source,
          anchor: element.nameSpan,
          context: { dialect: skuid, host: SKUID_PAGE, scope, blanks: 'blank', ...target },
          isUnused: isLeftOver(owner),
          returnTypeSetting: target.field && owner.attribute('returntype')?.span,
        },
      ];
    });
  }
}
