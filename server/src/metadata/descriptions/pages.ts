import type { Descriptions } from './table';

export function pageDescriptions(): Descriptions {
  return {
    FlexiPage: {
      description: 'A note for admins.',
      flexiPageRegions: 'A part of the template, or a facet: the content of a tab, a section or a column.',
      masterLabel: 'Its name in the Lightning App Builder.',
      parentFlexiPage: 'The built-in page that it starts from.',
      quickActionList: 'The global actions that an app page offers.',
      sobjectType: 'The object whose records it shows.',
      template: 'The arrangement of its regions.',
      type: 'Where the page can be used. It cannot be changed later.',
    },
    FlexiPageTemplateInstance: {
      name: 'The template, such as `flexipage:recordHomeTemplateDesktop`.',
      properties: 'One setting of the template.',
    },
    FlexiPageRegion: {
      appendable: 'Whether a page that starts from this one can add components at its end.',
      componentInstances: 'The old form of a region’s components. Each now stands in an `itemInstances`.',
      itemInstances: 'One component or field, from top to bottom.',
      mode: 'How it is combined with the same region of `parentFlexiPage`.',
      name: 'One of the template’s regions, or the name by which a component’s property refers to this facet.',
      prependable: 'Whether a page that starts from this one can add components at its start.',
      replaceable: 'Whether a page that starts from this one can replace its components.',
      type: 'Whether it belongs to the template or to a component.',
    },
    ItemInstance: {
      componentInstance: 'A component.',
      fieldInstance: 'A field, on a page with Dynamic Forms.',
    },
    ComponentInstance: {
      componentInstanceProperties: 'One setting of the component.',
      componentName: 'Which component, such as `force:highlightsPanel`, or the name of one of yours.',
    },
    'ComponentInstance FieldInstance': {
      identifier: 'A name for this use of it, which nothing else on the page may have.',
    },
    'ComponentInstance FieldInstance ComponentInstancePropertyListItem': {
      visibilityRule: 'It is shown only while this holds.',
    },
    ComponentInstanceProperty: {
      name: 'The property, as the component declares it.',
      type: '`decorator` for a setting of the frame around the component, as in a utility bar.',
      value: 'Its value. For a property that holds components, the name of a facet.',
      valueList: 'Its values, for a property that takes several.',
    },
    ComponentInstancePropertyList: {
      valueListItems: 'One value, in order.',
    },
    ComponentInstancePropertyListItem: {
      value: 'The value, such as an action’s name.',
    },
    FieldInstance: {
      fieldInstanceProperties: 'One setting of the field on this page.',
      fieldItem: 'The field, such as `Record.Name`.',
    },
    FieldInstanceProperty: {
      name: 'The setting, such as `uiBehavior`.',
      value: 'Its value. For `uiBehavior`: `none`, `readonly` or `required`.',
    },
    UiFormulaRule: {
      booleanFilter: 'Combines the `criteria` by their numbers, such as `1 OR 2`. Without it, all must hold.',
      criteria: 'One condition.',
    },
    UiFormulaCriterion: {
      leftValue: 'What is tested, such as `{!Record.Status}` or `{!$User.Profile.Name}`.',
      operator: 'How it is compared: `EQUAL`, `NE`, `CONTAINS`, `GT`, `GE`, `LT` or `LE`.',
      rightValue: 'What it is compared with.',
    },
    QuickAction: {
      actionSubtype: 'For a Lightning web component: whether it opens a dialog or runs without one.',
      description: 'A note for admins.',
      fieldOverrides: 'A value that a field starts with, whether or not the action shows it.',
      flowDefinition: 'The screen flow that it runs.',
      height: 'The height of its dialog, in pixels.',
      icon: 'A static resource that replaces its icon.',
      label: 'The text on its button, unless it has a `standardLabel`.',
      lightningComponent: 'The Aura component that it opens.',
      lightningWebComponent: 'The Lightning web component that it runs.',
      optionsCreateFeedItem: 'Posts to the feed when the action is done.',
      page: 'The Visualforce page that it opens.',
      quickActionLayout: 'The fields that it asks for.',
      quickActionSendEmailOptions: 'The settings of an action that sends an email.',
      standardLabel: 'A ready-made text for its button, which Salesforce translates.',
      successMessage: 'What users read when it is done.',
      targetObject: 'The object of the record that it creates.',
      targetParentField: 'The new record’s relationship that leads back to the current one.',
      targetRecordType: 'The new record’s type, as `Object.Name`.',
      type: 'What it does, which decides what else it needs.',
      width: 'The width of its dialog, in pixels.',
    },
    QuickActionLayout: {
      layoutSectionStyle: 'How many columns it has, and how the Tab key moves through them.',
      quickActionLayoutColumns: 'A column, from left to right.',
    },
    QuickActionLayoutColumn: {
      quickActionLayoutItems: 'A field or a gap, from top to bottom.',
    },
    QuickActionLayoutItem: {
      emptySpace: 'A gap in place of a field.',
      field: 'The API name of a field of the record that is created or updated.',
      uiBehavior: 'Whether the field can, must or cannot be filled in.',
    },
    FieldOverride: {
      field: 'The field that gets the value.',
      formula: 'A formula for the value. It reads the current record by its object’s name, as in `Account.Phone`.',
      literalValue: 'A picklist value, in place of a formula.',
    },
    QuickActionSendEmailOptions: {
      defaultEmailTemplateName: 'The template that a new email starts from, as `Folder/Name`.',
      ignoreDefaultEmailTemplateSubject: 'A reply keeps its subject, and does not take the template’s.',
    },
  };
}
