import type { Descriptions } from './table';

export function flowDescriptions(): Descriptions {
  return {
    Flow: {
      actionCalls: 'A step that calls an action, such as Apex or an email alert.',
      apexPluginCalls: 'A step that calls a `Process.Plugin` class, the forerunner of invocable Apex.',
      apiVersion: 'The API version whose behaviour it runs with.',
      areMetricsLoggedToDataCloud: 'Sends figures about its runs to Data Cloud.',
      assignments: 'A step that sets variables.',
      choices: 'An option that a screen can offer.',
      collectionProcessors: 'A step that sorts or filters a collection.',
      constants: 'A named value that never changes.',
      customErrors: 'A step that refuses the save which started the flow, with a message.',
      customProperties: 'A further setting of the flow, such as its progress indicator.',
      decisions: 'A step that takes the first path whose conditions hold.',
      description: 'A note for admins.',
      dynamicChoiceSets: 'Options for a screen, made from records or from a picklist’s values.',
      environments: 'A place where it can run.',
      formulas: 'A named formula, worked out each time it is used.',
      interviewLabel: 'The name of one run, in the lists of paused and failed ones. It can have merge fields.',
      isAdditionalPermissionRequiredToRun: 'Only users whose profile or permission set names this flow can run it.',
      isTemplate: 'Admins can start new flows from it.',
      label: 'The name that users see.',
      loops: 'A step that goes through a collection, one item at a time.',
      migratedFromWorkflowRuleName: 'The workflow rule that it was made from.',
      processMetadataValues: 'What the builder remembers for itself, such as the kind of canvas.',
      processType: 'The kind of flow, which decides how it starts and which steps it can have.',
      recordCreates: 'A step that creates records.',
      recordDeletes: 'A step that deletes records.',
      recordLookups: 'A step that reads records: Get Records, in the builder.',
      recordRollbacks: 'A step that undoes the transaction’s changes so far.',
      recordUpdates: 'A step that changes records.',
      runInMode: 'Whose permissions and sharing apply.',
      screens: 'A step that shows a page, and waits for the user.',
      sourceTemplate: 'The template that it was started from.',
      stages: 'A named phase, for showing users how far they are.',
      start: 'What starts it, and which step comes first.',
      startElementReference: 'The first step’s name, in a flow that has no `start`.',
      status: 'Whether this version runs. Production deploys a flow as inactive unless it is set up otherwise.',
      subflows: 'A step that runs another flow.',
      textTemplates: 'A named text with merge fields.',
      transforms: 'A step that maps data from one shape to another.',
      triggerOrder: 'Its turn among the object’s flows with the same trigger, from 1 to 2,000. The lowest runs first.',
      variables: 'A named value that steps can set, and that may be passed in or out.',
      waits: 'A step that pauses until a time or an event.',
    },
    FlowBaseElement: {
      processMetadataValues: 'What the builder remembers for itself about this part.',
    },
    FlowElement: {
      description: 'A note for those who edit the flow.',
      name: 'The name by which connectors and merge fields refer to it. Nothing else in the flow may have it.',
    },
    FlowNode: {
      elementSubtype: 'The variety of step that the builder shows it as.',
      label: 'Its caption on the canvas.',
      locationX: 'Its distance from the canvas’s left edge. Auto-layout ignores it.',
      locationY: 'Its distance from the canvas’s top edge. Auto-layout ignores it.',
    },
    FlowConnector: {
      isGoTo: 'Auto-layout draws it as a jump, and not as a line.',
      targetReference: 'The `name` of the step that comes next.',
    },
    'FlowActionCall FlowAssignment FlowRecordLookup FlowSubflow FlowRecordUpdate FlowScreen FlowRecordCreate FlowCollectionProcessor FlowRecordDelete FlowRecordRollback':
      {
        connector: 'The step that comes next. Without it, this path ends.',
      },
    'FlowActionCall FlowRecordLookup FlowRecordUpdate FlowRecordCreate FlowRecordDelete FlowWait': {
      faultConnector: 'Where to go if this step fails. Without it, the whole run fails.',
    },
    'FlowActionCall FlowRecordLookup FlowSubflow FlowRecordCreate FlowScreenField': {
      storeOutputAutomatically: 'Its results are read by its own name, and need no variables.',
    },
    'FlowRecordLookup FlowStart FlowDynamicChoiceSet FlowRecordUpdate FlowRecordDelete': {
      filterLogic: 'How the `filters` combine: `and`, `or`, or by their numbers, such as `1 AND (2 OR 3)`.',
      filters: 'One condition on the records.',
    },
    'FlowRecordLookup FlowDynamicChoiceSet FlowRecordUpdate FlowRecordCreate FlowRecordDelete': {
      object: 'The API name of the records’ object.',
    },
    'FlowRule FlowVisibilityRule FlowCollectionProcessor FlowWaitEvent': {
      conditionLogic: 'How the `conditions` combine: `and`, `or`, or by their numbers, such as `1 AND (2 OR 3)`.',
      conditions: 'One comparison.',
    },
    'FlowRecordLookup FlowDynamicChoiceSet FlowCollectionSortOption': {
      sortField: 'The field that orders the records.',
      sortOrder: 'The direction of that order.',
    },
    'FlowStart FlowRule': {
      doesRequireRecordChangedToMeetCriteria:
        'It counts only when the save makes the conditions true, and not when they already were.',
    },
    FlowStart: {
      connector: 'The first step.',
      filterFormula: 'The flow starts only when this is true. It stands in place of `filters`.',
      flowRunAsUser: 'Whom a flow that an event starts runs as.',
      object: 'The object or platform event whose records start it.',
      recordTriggerType: 'Which changes to a record start it.',
      schedule: 'When a scheduled flow runs.',
      scheduledPaths: 'A path that runs later, in a transaction of its own.',
      triggerType: 'What starts it. Without one, a user or other automation does.',
    },
    FlowSchedule: {
      frequency: 'How often it runs.',
      startDate: 'The day of its first run.',
      startTime: 'The time of day at which it runs.',
    },
    FlowScheduledPath: {
      connector: 'The path’s first step.',
      label: 'Its caption on the canvas.',
      maxBatchSize: 'How many records one transaction takes, up to 200.',
      offsetNumber: 'How long to wait. A negative number means before the date.',
      offsetUnit: 'The unit of `offsetNumber`.',
      pathType: '`AsyncAfterCommit` for a path that runs as soon as the save is done.',
      recordField: 'The date field that the wait is counted from.',
      timeSource: 'Whether the wait is counted from the save or from a field.',
    },
    FlowActionCall: {
      actionName: 'Which action, such as an Apex class’s name or `Object.Alert`.',
      actionType: 'What kind of action has that name.',
      flowTransactionModel: 'Whether it runs in the flow’s transaction or in a new one.',
      inputParameters: 'A value that the action is given.',
      nameSegment: 'The action’s name without its version. The builder writes it.',
      offset: 'A number that the builder writes. Leave it as retrieved.',
      outputParameters: 'A result, and the variable that gets it.',
      versionString: 'The version of the action that is called.',
    },
    'FlowActionCall FlowScreenField': {
      dataTypeMappings: 'The object that a generic input or output stands for here.',
    },
    FlowDataTypeMapping: {
      typeName: 'The generic type’s name.',
      typeValue: 'The object that it stands for.',
    },
    FlowAssignment: {
      assignmentItems: 'One change to a variable. They are made in order.',
    },
    FlowAssignmentItem: {
      assignToReference: 'The variable, or its field, that is changed.',
      operator: 'How it is changed.',
      value: 'What it is changed by, or to.',
    },
    'FlowDecision FlowWait': {
      defaultConnector: 'Where to go when no other path applies.',
      defaultConnectorLabel: 'The caption of that path.',
    },
    FlowDecision: {
      rules: 'An outcome. They are tried in order.',
    },
    'FlowRule FlowWaitEvent': {
      connector: 'Where to go in this case.',
      label: 'The caption of this path.',
    },
    FlowCondition: {
      leftValueReference: 'The resource that is tested, such as `$Record.Status`.',
      operator: 'How it is compared.',
      rightValue: 'What it is compared with.',
    },
    FlowRecordFilter: {
      field: 'The field’s API name.',
      operator: 'How it is compared.',
      value: 'What it is compared with.',
    },
    FlowRecordLookup: {
      assignNullValuesIfNoRecordsFound:
        'Empties the variables when nothing is found. Otherwise they keep what they had.',
      getFirstRecordOnly: 'Gives one record, and not a collection.',
      outputReference: 'The variable that gets the record or records.',
      queriedFields: 'A field to read. With none, and automatic output, those that the flow uses are read.',
    },
    'FlowRecordLookup FlowDynamicChoiceSet': {
      limit: 'The most records to read.',
      outputAssignments: 'A field of the record, and the variable that gets it.',
    },
    'FlowOutputFieldAssignment FlowInputFieldAssignment': {
      field: 'The field’s API name.',
    },
    FlowInputFieldAssignment: {
      value: 'The value that it gets.',
    },
    'FlowRecordCreate FlowRecordUpdate': {
      inputAssignments: 'A field, and the value that it gets.',
    },
    'FlowRecordCreate FlowRecordUpdate FlowRecordDelete': {
      inputReference: 'The variable with the record or records, in place of `object`.',
    },
    FlowRecordCreate: {
      assignRecordIdToReference: 'The variable that gets the new record’s id.',
    },
    FlowSubflow: {
      flowName: 'The API name of the flow that is run.',
      inputAssignments: 'A value for one of its input variables.',
      outputAssignments: 'One of its output variables, and the variable that gets it.',
    },
    'FlowActionCallInputParameter FlowSubflowInputAssignment FlowScreenFieldInputParameter FlowWaitEventInputParameter':
      {
        name: 'The input’s name, as its receiver declares it.',
        value: 'The value that is passed.',
      },
    'FlowActionCallOutputParameter FlowSubflowOutputAssignment FlowScreenFieldOutputParameter': {
      name: 'The output’s name, as its giver declares it.',
    },
    'FlowActionCallOutputParameter FlowSubflowOutputAssignment FlowScreenFieldOutputParameter FlowOutputFieldAssignment':
      {
        assignToReference: 'The variable that gets the value.',
      },
    'FlowLoop FlowCollectionProcessor': {
      assignNextValueToReference: 'The variable that holds the current item.',
      collectionReference: 'The collection that it goes through.',
    },
    FlowLoop: {
      iterationOrder: 'Whether it starts with the first item or the last.',
      nextValueConnector: 'The first step for each item.',
      noMoreValuesConnector: 'Where to go after the last item.',
    },
    FlowCollectionProcessor: {
      collectionProcessorType: 'What it does to the collection.',
      limit: 'How many items are kept after sorting.',
      sortOptions: 'One key to sort by.',
    },
    FlowCollectionSortOption: {
      doesPutEmptyStringAndNullFirst: 'Empty values come first, and not last.',
    },
    FlowCustomError: {
      customErrorMessages: 'One message.',
    },
    FlowCustomErrorMessage: {
      errorMessage: 'What users read.',
      isFieldError: 'Shows it beside a field, and not above the record.',
    },
    FlowWait: {
      waitEvents: 'Something that ends the pause.',
    },
    FlowWaitEvent: {
      eventType: 'The kind of alarm, or the platform event, that it waits for.',
      inputParameters: 'A setting of the event, such as its time.',
      offset: 'How long to wait.',
      offsetUnit: 'The unit of `offset`.',
    },
    FlowApexPluginCall: {
      apexClass: 'The class that is called.',
      inputParameters: 'A value that the class is given.',
      outputParameters: 'A result, and the variable that gets it.',
    },
    'FlowApexPluginCall FlowCustomError': {
      connector: 'The step that comes next.',
    },
    FlowApexPluginCallInputParameter: {
      name: 'The input’s name, as the class declares it.',
      value: 'The value that is passed.',
    },
    FlowApexPluginCallOutputParameter: {
      assignToReference: 'The variable that gets the value.',
      name: 'The output’s name, as the class declares it.',
    },
  };
}
