// Types for the JavaScript API of Skuid's v1 pages, for completion in an editor. Written for Metasmith (MIT).
/// <reference types="jquery" />

declare namespace skuid {
  /** A jQuery object, around HTML or around a page's XML. */
  type Query = JQuery;
  type Deferred<T = unknown> = JQuery.Promise<T>;

  /** Skuid's own jQuery. */
  const $: JQueryStatic;
  /** The same as `skuid.$`. */
  const jQuery: JQueryStatic;

  /** Short for `skuid.component.getById`. */
  function $C(id: string): component.Component;
  /** Short for `skuid.label.read`. */
  function $L(name: string): string;
  /** Short for `skuid.model.getModel`. */
  function $M(id: string): model.Model;

  type Mode = 'read' | 'edit' | 'readonly';

  namespace model {
    interface Row {
      Id: string;
      [field: string]: unknown;
    }

    interface FieldMetadata {
      id: string;
      label?: string;
      displaytype: string;
      picklistEntries?: { value: string; label: string; active?: boolean }[];
      [property: string]: unknown;
    }

    interface Condition {
      field?: string;
      name?: string;
      type?: string;
      operator?: string;
      value?: unknown;
      values?: unknown[];
      state?: string;
      inactive?: boolean;
      encloseValueInQuotes?: boolean;
    }

    interface SaveResult {
      totalsuccess: boolean;
      messages?: ui.Message[];
    }

    class Model {
      /** With no definition, set the properties yourself and call `initialize`. */
      constructor(definition?: Query);
      id: string;
      objectName: string;
      label: string;
      labelPlural: string;
      recordsLimit: number;
      orderByClause: string;
      fields: { id: string; [property: string]: unknown }[];
      conditions: Condition[];
      data: Row[];
      /** The rows by id. */
      dataMap: Record<string, Row>;
      /** Unsaved values, by row id. */
      changes: Record<string, Partial<Row>>;
      hasChanged: boolean;
      /** Whether the query has rows that are not loaded yet. */
      canRetrieveMoreRows: boolean;
      initialize(): this;
      /** Makes the model known to the page's components. */
      register(): this;
      /** Fetches metadata and rows. */
      load(): Deferred;
      /** Queries again. The model must have no unsaved changes. */
      updateData(callback?: () => void): Deferred;
      save(options?: { callback?: (result: SaveResult) => void }): Deferred<SaveResult>;
      cancel(): void;
      loadNextOffsetPage(callback?: () => void): Deferred;
      loadAllRemainingRecords(options?: { stepCallback?: () => void; finishCallback?: () => void }): Deferred;
      /** With conditions, only the loaded rows that meet them. */
      getRows(conditions?: Condition[]): Row[];
      getFirstRow(): Row | undefined;
      getRowById(id: string): Row | undefined;
      getField(id: string): FieldMetadata;
      getFieldValue(row: Row, field: string, noEscape?: boolean): unknown;
      /** The new row is inserted on the next save. */
      createRow(options?: { additionalConditions?: Condition[]; doAppend?: boolean }): Row;
      /** Adds rows that already exist, without marking them as new. */
      adoptRows(rows: Row[], options?: { doAppend?: boolean }): void;
      updateRow(row: Row, field: string, value: unknown, options?: { initiatorId?: string }): void;
      updateRow(row: Row, values: Partial<Row>, options?: { initiatorId?: string }): void;
      /** Takes the new values by row id. */
      updateRows(updates: Record<string, Partial<Row>>): void;
      deleteRow(row: Row): void;
      /** Drops a row from the model without deleting its record. */
      abandonRow(row: Row): void;
      abandonAllRows(): void;
      emptyData(): void;
      isRowNew(row: Row): boolean;
      isRowChanged(row: Row): boolean;
      isRowMarkedForDeletion(row: Row): boolean;
      getConditionByName(name: string, inSubconditions?: boolean): Condition;
      /** Sets the value and activates the condition. */
      setCondition(condition: Condition, value: unknown): void;
      activateCondition(condition: Condition): void;
      deactivateCondition(condition: Condition): void;
    }

    function getModel(id: string): Model;
    function map(): Record<string, Model>;
    function list(): Model[];
    function load(models: Model[]): Deferred;
    function updateData(models: Model[], callback?: () => void): Deferred;
    function save(models: Model[], options?: { callback?: (result: SaveResult) => void }): Deferred<SaveResult>;
    function cancel(models: Model[]): void;
  }

  namespace component {
    interface Component {
      element: Query;
      render(): void;
      /** Reads what `set` has stored. */
      get(name: string): unknown;
      set(values: Record<string, unknown>): void;
      getParentPage(): Component | undefined;
      /** The object that the component's type gives as `cpi`. */
      _getCPI(): Record<string, (...args: unknown[]) => unknown>;
    }

    /** Makes and renders a component from its XML. */
    function factory(options: {
      definition?: Query | Element;
      xmlDefinition?: Query;
      element?: Query;
      context?: object;
    }): Component;
    function getById(id: string): Component;
    function getByType(type: string): Component[];
    function getAll(): Component[];
  }

  namespace componentType {
    /** `definition` is the component's element in the page's XML. */
    type Render = (element: Query, definition: Query, component: component.Component) => void;

    interface Definition {
      render: Render;
      /** Methods that scripts can call on a rendered component. */
      cpi?: Record<string, (this: component.Component, ...args: never[]) => unknown>;
      /** What the builder's `actions` run, by their `value`. */
      actions?: Record<string, (definition: Query, component: component.Component) => unknown>;
      [option: string]: unknown;
    }

    /** The name is `pack__component`, in lower case. */
    function register(name: string, type: Render | Definition): void;
  }

  namespace builder {
    interface Property {
      /** The XML attribute that holds the value. */
      id: string;
      type: string;
      label?: string;
      helptext?: string;
      required?: boolean;
      defaultValue?: unknown;
      picklistEntries?: { value: string; label: string }[];
      /** For the type `field`, the id of the property that chooses the model. */
      modelprop?: string;
      /** For the type `field`, the display types to offer. */
      displayTypeFilter?: string[];
      onChange?: (value: string) => void;
      [option: string]: unknown;
    }

    /** A component on the App Composer's canvas. */
    interface BuilderComponent {
      /** Its element in the page's XML. */
      state: Query;
      /** All of it on the canvas, with its header. */
      element: Query;
      header: Query;
      body: Query;
      builder: core.BuilderOptions;
      setTitle(title: string): void;
      /** Adds a button to its header. */
      addActionItem(label: string, icon: string, onClick: () => void): void;
      /** Draws it again. */
      refresh(): this;
      /** Writes its state into the page. */
      save(): this;
      /** Draws its properties again. */
      rebuildProps(pane?: PropertiesPane): this;
    }

    interface PropertiesPane {
      body: Query;
      setTitle(title: string): void;
      setHeaderText(text: string): void;
      applyPropsWithCategories(categories: { name: string; props: Property[] }[], state: Query): void;
    }

    /** An area into which other components can be dropped. They are stored in the given XML node. */
    class ComponentAcceptor {
      constructor(state: Query);
      element: Query;
    }

    namespace core {
      interface BuilderOptions {
        /** `pack__component`, as the runtime registers it. */
        id: string;
        name: string;
        icon?: string;
        description?: string;
        hideFromComponentsList?: boolean;
        hideWrapper?: boolean;
        /** What a page's actions can ask of the component. */
        actions?: { value: string; label: string }[];
        componentRenderer(component: BuilderComponent): void;
        propertiesRenderer?(pane: PropertiesPane, component: BuilderComponent): void;
        /** The XML of a newly dropped component. Its tag must be the id. */
        defaultStateGenerator?(): Query;
        [option: string]: unknown;
      }

      class Builder {
        constructor(options: BuilderOptions);
        readonly id: string;
        readonly name: string;
        defaultStateGenerator(): Query;
      }

      function registerBuilder(builder: Builder): void;
      /** Puts a part of a component on the canvas. */
      function componentFactory(state: Query, builder: Builder, ...more: unknown[]): BuilderComponent;
      /** The XML of the page that is being edited. */
      function getPageXML(): Query;
      const coreProps: { uniqueIdProp(options: { component: BuilderComponent }): Property };
    }

    const Builder: typeof core.Builder;
    const registerBuilder: typeof core.registerBuilder;
    function buildPropsEditor(state: Query, properties: Property[]): Query;
    const desktop: { cssClassProp: Property };
  }

  namespace ui {
    interface Message {
      message: string;
      severity?: 'INFO' | 'WARNING' | 'ERROR' | 'FATAL';
    }

    /** Ties models to a part of the page, and shows their messages. */
    class Editor {
      constructor(element: Query, options?: { showSaveCancel?: boolean; [option: string]: unknown });
      element: Query;
      registerModel(model: model.Model): void;
      save(): void;
      cancel(): void;
      clearMessages(): void;
      handleMessages(messages: Message[], otherData?: object): void;
      handleCancel(): void;
      handleChange(change: object): void;
      handleDataRefresh(): void;
      handleSave(totalSuccess: boolean): void;
    }

    /** One field of one row. */
    class Field {
      constructor(
        row: model.Row,
        model: model.Model,
        editor: Editor | null,
        options: { fieldId: string; mode?: Mode; register?: boolean; [option: string]: unknown },
      );
      editor: Editor;
      element: Query;
      id: string;
      item: Item;
      label: string;
      metadata: model.FieldMetadata;
      mode: Mode;
      model: model.Model;
      name: string;
      required: boolean;
      row: model.Row;
      render(): void;
      handleChange(newValue: unknown): void;
    }

    /** One row of a list. */
    interface Item {
      deleted: boolean;
      element: Query;
      fields: Field[];
      list: List;
      mode: Mode;
      row: model.Row;
      selected: boolean;
      refreshFields(): void;
      toggleEdit(): void;
      toggleDelete(notifyModel?: boolean): void;
    }

    /** The rows of a model, as a table or field editor shows them. */
    interface List {
      currentPage: number;
      currentPageSize: number;
      currentView: unknown;
      editor: Editor;
      element: Query;
      mode: Mode;
      model: model.Model;
      renderedItems: Record<string, Item>;
      visibleItems: Item[];
      addRequiredField(field: { id: string; label: string }): void;
      removeRequiredField(field: { id: string }): void;
      validateRequiredFields(): Message[];
      getSelectedItems(): Item[];
      goToPage(page: number): void;
      nextPage(): void;
      prevPage(): void;
      newItem(row: model.Row, options?: object): Item;
      render(options?: { doNotCache?: boolean; [option: string]: unknown }): void;
    }

    /** Makes a control that belongs to no field. */
    interface Renderer {
      edit(options: {
        value?: unknown;
        entries?: { value: string; label: string }[];
        required?: boolean;
        onChange?: (value: unknown) => void;
      }): Query;
    }

    /** Draws a field's value into the field's element. */
    type FieldRenderer = Record<Mode, (field: Field, value: unknown) => void>;

    type BasicType = 'BOOLEAN' | 'DATE' | 'DATETIME' | 'MULTIPICKLIST' | 'PICKLIST' | 'TEXT';
    type DisplayType =
      | BasicType
      | 'CHILDREL'
      | 'COMBO'
      | 'COMBOBOX'
      | 'CURRENCY'
      | 'CUSTOM'
      | 'DOUBLE'
      | 'EMAIL'
      | 'FILE'
      | 'INTEGER'
      | 'PERCENT'
      | 'PHONE'
      | 'REFERENCE'
      | 'TEXTAREA'
      | 'URL';

    const renderers: Record<BasicType, Renderer>;
    const fieldRenderers: Record<DisplayType, FieldRenderer> & Record<string, FieldRenderer>;
    const searchableDisplayTypes: Record<string, boolean>;
    function getRenderer(displayType: BasicType): Renderer;
    function getFieldRenderer(fieldOrType: Field | string, displayType?: string): FieldRenderer;
  }

  namespace time {
    /** Takes a jQuery UI datepicker pattern: `yy` is the full year, and `mm` the month. */
    function formatDate(pattern: string, date: Date): string;
    function formatTime(pattern: string, date: Date): string;
    /** As `yyyy-MM-dd`. */
    function getSFDate(date: Date): string;
    /** In UTC, as Skuid stores datetimes. */
    function getSFDateTime(date: Date): string;
    function parseSFDate(text: string): Date;
    function parseSFDateTime(text: string): Date;
  }

  namespace utils {
    function makeXMLDoc(xml: string): Query;
    function encodeHTML(text: unknown): string;
    function decodeHTML(text: unknown): string;
    function createPopupFromPopupXML(xml: Query, context?: object): Query;
    /** Renders a template with merge fields. The mode `row` needs a model and a row. */
    function merge(
      mode: MergeMode,
      template: string,
      options?: object | null,
      model?: model.Model,
      row?: model.Row,
    ): Query;
    /** As `merge`, but gives plain text. */
    function mergeAsText(
      mode: MergeMode,
      template: string,
      options?: object | null,
      model?: model.Model,
      row?: model.Row,
    ): string;
    type MergeMode = 'global' | 'model' | 'row';
    function getMergeResult(mode: string, template: string, options?: object): unknown;
    /** Follows a path such as `Account.Name`. */
    function getObjectProperty(object: object, path: string): unknown;
    function generateUniqueId(): string;
    function isString(value: unknown): value is string;
    /** The number of an object's properties. */
    function size(object: object): number;
    /** Writes a query string. */
    function param(values: object): string;
    /** Reads a query string. */
    function deparam(query: string): Record<string, string>;
    function convertCurrency(amount: number, fromIsoCode: string, toIsoCode: string): number;
    const isMultiCurrencyOrganization: boolean;
    const userInfo: {
      userId: string;
      userName: string;
      name: string;
      firstName: string;
      lastName: string;
      language: string;
      locale: string;
      defaultCurrency: string;
      organizationId: string;
      profileId: string;
      [property: string]: unknown;
    };
    const userLocale: {
      /** A jQuery UI datepicker pattern. */
      dateFormat: string;
      decimalsSeparator: string;
      defaultCurrency: string;
      /** The first day of the week, where Sunday is 0. */
      firstDay: number;
      isRTL: boolean;
      localeName: string;
      [property: string]: unknown;
    };
  }

  namespace events {
    /** What `subscribe` gives, and `unsubscribe` takes. */
    type Subscription = object;

    /** What Skuid's own events pass. Which properties there are depends on the event. */
    interface Data {
      modelId?: string;
      rowId?: string;
      row?: model.Row;
      updates?: Partial<model.Row>;
      initiatorId?: string;
      [property: string]: unknown;
    }

    type Name =
      | 'models.loaded'
      | 'models.saved'
      | 'models.cancelled'
      | 'row.created'
      | 'row.updated'
      | 'row.deleted'
      | (string & {});

    /** Each item of `data` becomes an argument of the subscribers. */
    function publish(event: Name, data?: unknown[], options?: object): void;
    function subscribe(event: Name, callback: (data: Data, ...more: unknown[]) => void, options?: object): Subscription;
    function subscribeOnce(event: Name, callback: (data: Data, ...more: unknown[]) => void): Subscription;
    function unsubscribe(subscription: Subscription | Subscription[]): void;
  }

  namespace actions {
    /** Runs the actions in an `<actions>` element of the page's XML. */
    function runActionsNode(actions: Query, component?: component.Component | null, context?: object): Deferred;
    function runAction(...args: unknown[]): Deferred;
  }

  namespace actionSequences {
    function getByName(name: string): { run(inputs?: object, context?: object): Deferred };
  }

  namespace formula {
    interface Options {
      /** A formula calls the function as `namespace__name`. By default `c`. */
      namespace?: string;
      /** By default 1. */
      numArgs?: number;
      returnType?: string;
    }

    interface FunctionMaker {
      new (name: string, run: (...args: never[]) => unknown, options?: Options): object;
      (name: string, run: (...args: never[]) => unknown, options?: Options): object;
    }

    /** Adds a function to Skuid's formulas. */
    const FormulaFunction: FunctionMaker;
    /** The older name of `FormulaFunction`. */
    const Formula: FunctionMaker;
  }

  namespace page {
    const name: string;
    /** The parameters of the page's URL. */
    const params: Record<string, string | undefined>;
    function getParameter(name: string): string | undefined;
  }

  namespace dataSource {
    class DataSource {
      constructor(options: { name: string; dataSourceTypeName?: string; [option: string]: unknown });
      name: string;
    }

    function get(name: string): DataSource;
    function getDataSource(name: string): DataSource;
  }

  /** Scripts test for it to learn whether the page is a mobile one. */
  const mobile: object | undefined;

  namespace ajax {
    /** Calls a URL from the browser, and not through Skuid's proxy. */
    function direct(settings: JQuery.AjaxSettings): Deferred;
  }

  namespace sfdc.api {
    function query(soql: string): Deferred<{ records: model.Row[]; [property: string]: unknown }>;
  }

  const version: { id: string; name: string; number: string };

  namespace label {
    /** The label must be among the manifest's `customLabelDependencies`. */
    function read(name: string): string;
  }

  namespace snippet {
    /** A field renderer is called with the field and its value. */
    function register(name: string, snippet: (field: ui.Field, value: unknown) => unknown): void;
    function get(name: string): (...args: unknown[]) => unknown;
    const registerSnippet: typeof register;
    const getSnippet: typeof get;
  }
}
