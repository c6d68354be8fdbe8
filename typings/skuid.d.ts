// Types for the JavaScript API of Skuid's v1 pages, for completion in an editor. Written for Metasmith (MIT).

declare namespace skuid {
  /** The part of a jQuery object that components commonly use. */
  interface Query {
    readonly length: number;
    [index: number]: Element;
    addClass(names: string): this;
    removeClass(names?: string): this;
    toggleClass(names: string, on?: boolean): this;
    attr(name: string): string | undefined;
    attr(name: string, value: string | number | null): this;
    css(name: string): string;
    css(name: string | Record<string, string | number>, value?: string | number): this;
    data(key: string, value?: unknown): unknown;
    text(): string;
    text(text: string | number): this;
    html(): string;
    html(markup: string): this;
    val(): string;
    val(value: string): this;
    append(...content: (Query | Node | string | (Query | Node)[])[]): this;
    prepend(...content: (Query | Node | string)[]): this;
    appendTo(target: Query | Element | string): this;
    children(selector?: string): Query;
    find(selector: string): Query;
    closest(selector: string): Query;
    each(visit: (this: Element, index: number, element: Element) => unknown): this;
    on(events: string, handler: (event: Event) => unknown): this;
    off(events?: string): this;
    empty(): this;
    remove(): this;
    show(): this;
    hide(): this;
  }

  interface Deferred<T = unknown> extends PromiseLike<T> {
    done(callback: (result: T) => void): this;
    fail(callback: (reason: unknown) => void): this;
    always(callback: () => void): this;
  }

  /** Skuid's own jQuery. */
  const $: {
    (selectorOrMarkup: string | Element | Query): Query;
    each<T>(items: T[] | Record<string, T>, visit: (index: number | string, item: T) => unknown): void;
    extend<T extends object>(target: T, ...sources: object[]): T;
    when(...work: unknown[]): Deferred;
    Deferred<T>(): Deferred<T> & { resolve(result?: T): void; reject(reason?: unknown): void; promise(): Deferred<T> };
  };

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
      initialize(): this;
      /** Makes the model known to the page's components. */
      register(): this;
      /** Fetches metadata and rows. */
      load(): Deferred;
      /** Queries again. The model must have no unsaved changes. */
      updateData(callback?: () => void): Deferred;
      save(options?: { callback?: (result: SaveResult) => void }): Deferred<SaveResult>;
      cancel(): void;
      getRows(): Row[];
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
      emptyData(): void;
      getConditionByName(name: string, inSubconditions?: boolean): Condition;
      /** Sets the value and activates the condition. */
      setCondition(condition: Condition, value: unknown): void;
      activateCondition(condition: Condition): void;
      deactivateCondition(condition: Condition): void;
    }

    function getModel(id: string): Model;
    function map(): Record<string, Model>;
    function load(models: Model[]): Deferred;
    function updateData(models: Model[], callback?: () => void): Deferred;
    function save(models: Model[], options?: { callback?: (result: SaveResult) => void }): Deferred<SaveResult>;
    function cancel(models: Model[]): void;
  }

  namespace component {
    interface Component {
      element: Query;
      render(): void;
    }

    /** Makes and renders a component from its XML. */
    function factory(options: {
      definition?: Query | Element;
      xmlDefinition?: Query;
      element?: Query;
      context?: object;
    }): Component;
    function getById(id: string): Component;
  }

  namespace componentType {
    /** `definition` is the component's element in the page's XML. */
    type Render = (element: Query, definition: Query, component: component.Component) => void;

    /** The name is `pack__component`, in lower case. */
    function register(name: string, type: Render | { render: Render; [option: string]: unknown }): void;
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
      onChange?: () => void;
    }

    /** A component on the App Composer's canvas. */
    interface BuilderComponent {
      /** Its element in the page's XML. */
      state: Query;
      body: Query;
      builder: core.BuilderOptions;
      setTitle(title: string): void;
      refresh(): void;
    }

    interface PropertiesPane {
      setTitle(title: string): void;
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
        componentRenderer(component: BuilderComponent): void;
        propertiesRenderer?(pane: PropertiesPane, component: BuilderComponent): void;
        /** The XML of a newly dropped component. Its tag must be the id. */
        defaultStateGenerator?(): Query;
      }

      class Builder {
        constructor(options: BuilderOptions);
        readonly id: string;
      }

      function registerBuilder(builder: Builder): void;
      const coreProps: { uniqueIdProp(options: { component: BuilderComponent }): Property };
    }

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
    const userInfo: { userId: string; userName: string; [property: string]: unknown };
  }

  namespace label {
    /** The label must be among the manifest's `customLabelDependencies`. */
    function read(name: string): string;
  }

  namespace snippet {
    /** A field renderer is called with the field and its value. */
    function register(name: string, snippet: (field: ui.Field, value: unknown) => unknown): void;
    function get(name: string): (...args: unknown[]) => unknown;
  }
}
