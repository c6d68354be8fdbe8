import type { Descriptions } from './table';

export function flowResourceDescriptions(): Descriptions {
  return {
    FlowElementReferenceOrValue: {
      apexValue: 'An instance of an Apex class, as JSON.',
      booleanValue: 'A fixed true or false.',
      complexValue: 'A structured value, as JSON.',
      complexValueType: 'What `complexValue` describes.',
      dateTimeValue: 'A fixed moment, such as `2026-01-31T09:00:00.000Z`.',
      dateValue: 'A fixed day, such as `2026-01-31`.',
      elementReference: 'The name of a resource, or a path such as `$Record.Name`, without `{!` and `}`.',
      numberValue: 'A fixed number.',
      setupReference: 'The name of something in Setup.',
      setupReferenceType: 'What kind of thing `setupReference` names.',
      stringValue: 'A text. Merge fields such as `{!name}` are filled in.',
    },
    'FlowMetadataValue FlowCustomProperty': {
      name: 'The setting’s name.',
      value: 'The setting’s value.',
    },
    'FlowFormula FlowVariable FlowChoice FlowConstant FlowDynamicChoiceSet FlowScreenField': {
      dataType: 'The type of its value.',
    },
    'FlowFormula FlowVariable FlowScreenField': {
      scale: 'The number of decimals, for a number or a currency.',
    },
    FlowFormula: {
      expression: 'The formula. It names resources as merge fields, such as `{!total}`.',
    },
    FlowVariable: {
      apexClass: 'The class of an `Apex` variable.',
      isCollection: 'It holds a list of values.',
      isInput: 'Whoever starts the flow can set it.',
      isOutput: 'Whoever started the flow can read it at the end.',
      objectType: 'The object of an `SObject` variable.',
      value: 'What it starts with.',
    },
    FlowConstant: {
      value: 'Its value.',
    },
    FlowChoice: {
      choiceIcon: 'The icon beside it.',
      choiceText: 'What users see.',
      value: 'What is stored when it is chosen.',
    },
    FlowDynamicChoiceSet: {
      collectionReference: 'The collection whose records are the options.',
      displayField: 'The field that users see.',
      picklistField: 'The picklist whose values are the options.',
      picklistObject: 'The object that has that picklist.',
      valueField: 'The field that is stored when a record is chosen.',
    },
    FlowTextTemplate: {
      isViewedAsPlainText: 'The builder edits it as plain text, and not as rich text.',
      text: 'The text. Merge fields such as `{!name}` are filled in.',
    },
    FlowScreen: {
      allowBack: 'Shows the Previous button.',
      allowFinish: 'Shows the Next or Finish button.',
      allowPause: 'Shows the Pause button.',
      backButtonLabel: 'A text in place of "Previous".',
      fields: 'Something that the screen shows or asks for, from top to bottom.',
      nextOrFinishButtonLabel: 'A text in place of "Next" or "Finish".',
      pauseButtonLabel: 'A text in place of "Pause".',
      pausedText: 'What users read after they pause.',
      showFooter: 'Shows the row of buttons.',
      showHeader: 'Shows the flow’s label above the screen.',
    },
    'FlowScreen FlowScreenField': {
      helpText: 'What users read behind the help icon.',
    },
    FlowScreenField: {
      choiceReferences: 'The name of a choice, or a set of them, that it offers.',
      defaultSelectedChoiceReference: 'The choice that is selected at first.',
      defaultValue: 'What it holds at first.',
      extensionName: 'The component that it shows, such as `flowruntime:lookup`.',
      fieldText: 'An input’s label, or the text that is displayed.',
      fieldType: 'What kind of thing it is.',
      fields: 'What a section or a column holds.',
      inputParameters: 'A value that the component is given.',
      inputsOnNextNavToAssocScrn: 'Whether it keeps what was entered when the user comes to this screen again.',
      isDisabled: 'Users cannot change it while this is true.',
      isRequired: 'Users cannot go on without a value.',
      objectFieldReference: 'The record variable’s field that it edits.',
      outputParameters: 'A value of the component, and the variable that gets it.',
      regionContainerType: 'Whether a section has a heading.',
      styleProperties: 'Its width and alignment.',
      validationRule: 'A test that the entered value must pass.',
      visibilityRule: 'It is shown only while this holds.',
    },
    FlowScreenFieldStyleProperties: {
      verticalAlignment: 'Where it stands in its row’s height.',
      width: 'Its width, in twelfths.',
    },
    FlowInputValidationRule: {
      errorMessage: 'What users read when the value is refused.',
      formulaExpression: 'The value is accepted when this is **true**, unlike in an object’s validation rule.',
    },
    FlowIcon: {
      iconName: 'The icon, such as `standard:account`.',
    },
    FlowStage: {
      isActive: 'It is among the active stages when the flow starts.',
      label: 'The name that users see.',
      stageOrder: 'Its place among the stages.',
    },
  };
}
