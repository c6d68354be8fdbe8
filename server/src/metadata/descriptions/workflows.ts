import type { Descriptions } from './table';

export function workflowDescriptions(): Descriptions {
  return {
    Workflow: {
      alerts: 'An email that a rule, an approval or a flow can send.',
      fieldUpdates: 'A change to one field, which a rule or an approval can make.',
      knowledgePublishes: 'An action that publishes an article.',
      outboundMessages: 'A SOAP message to another system.',
      rules: 'A condition on a saved record, and the actions that follow from it.',
      tasks: 'A task that a rule or an approval can create.',
    },
    'WorkflowAlert WorkflowFieldUpdate WorkflowTask WorkflowKnowledgePublish WorkflowOutboundMessage': {
      protected: 'In a managed package: subscribers cannot refer to it.',
    },
    'WorkflowFieldUpdate WorkflowRule WorkflowOutboundMessage': {
      description: 'A note for admins.',
    },
    WorkflowAlert: {
      ccEmails: 'A further address that gets the email.',
      description: 'The alert’s name in Setup.',
      recipients: 'Someone who gets the email.',
      senderAddress: 'The org-wide address that it comes from. The org must have verified it.',
      senderType: 'Whom it comes from.',
      template: 'The email template, as `Folder/Name`.',
    },
    WorkflowEmailRecipient: {
      field: 'The record’s field that gives the address, the contact or the user.',
      recipient: 'The username, role or group.',
      type: 'How the recipient is found, which decides between `recipient` and `field`.',
    },
    WorkflowFieldUpdate: {
      field: 'The field that is changed.',
      formula: 'The new value, where `operation` is `Formula`.',
      literalValue: 'The new value of a picklist or a checkbox, where `operation` is `Literal`.',
      lookupValue: 'The user, queue or record type that is set.',
      lookupValueType: 'What kind of thing `lookupValue` names.',
      name: 'Its name in Setup.',
      notifyAssignee: 'Emails the new owner.',
      operation: 'Where the new value comes from.',
      reevaluateOnChange: 'Runs the object’s rules again if the value changed.',
      targetObject: 'The relationship to the parent whose field is changed, in place of the record’s own.',
    },
    WorkflowRule: {
      actions: 'An action that is taken at once.',
      active: 'With `false`, the rule is kept and not run.',
      booleanFilter:
        'Combines the `criteriaItems` by their numbers, such as `1 AND (2 OR 3)`. Without it, all must hold.',
      criteriaItems: 'One condition. A rule has either these or a `formula`.',
      failedMigrationToolVersion: 'The release in which Migrate to Flow failed on this rule. The org writes it.',
      formula: 'The rule fires when this is true.',
      triggerType: 'Which saves the rule looks at.',
      workflowTimeTriggers: 'Actions that wait until a later time.',
    },
    WorkflowActionReference: {
      name: 'The action’s API name, among this object’s.',
      type: 'What kind of action has that name.',
    },
    WorkflowTimeTrigger: {
      actions: 'An action that is taken at that time.',
      offsetFromField: 'The date field that the wait is counted from. Without it, from when the rule fired.',
      timeLength: 'How long to wait. A negative number means before the date.',
      workflowTimeTriggerUnit: 'The unit of `timeLength`.',
    },
    WorkflowTask: {
      assignedTo: 'The username or role that gets the task.',
      assignedToType: 'How the task’s owner is found.',
      description: 'The task’s comments.',
      dueDateOffset: 'The days until it is due. A negative number means before the date.',
      notifyAssignee: 'Emails the task’s owner.',
      offsetFromField: 'The date field that those days are counted from. Without it, from when the rule fired.',
      priority: 'The task’s priority, such as `Normal`.',
      status: 'The status that the task starts with.',
      subject: 'The task’s subject.',
    },
    WorkflowKnowledgePublish: {
      action: 'Whether the article is published as a new version.',
      description: 'A note for admins.',
      label: 'Its name in Setup.',
      language: 'The language of the article.',
    },
    WorkflowOutboundMessage: {
      apiVersion: 'The API version that shapes the message.',
      endpointUrl: 'The address that it is sent to.',
      fields: 'A field whose value is sent.',
      includeSessionId: 'Sends a session id, with which the receiver can call the org as `integrationUser`.',
      integrationUser: 'The username whose access decides what is sent.',
      name: 'Its name in Setup.',
      useDeadLetterQueue: 'Keeps the messages that could not be delivered.',
    },
  };
}
