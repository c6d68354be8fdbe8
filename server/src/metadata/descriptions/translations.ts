import type { Descriptions } from './table';

export function translationDescriptions(): Descriptions {
  return {
    CustomObjectTranslation: {
      caseValues: 'One grammatical form of the object’s name.',
      fieldSets: 'The translation of one field set.',
      fields: 'The translation of one field.',
      layouts: 'The translations of one layout’s headings.',
      nameFieldLabel: 'The label of the record’s name field.',
      quickActions: 'The translation of one quick action.',
      recordTypes: 'The translation of one record type.',
      sharingReasons: 'The translation of one sharing reason.',
      validationRules: 'The translation of one rule’s message.',
      webLinks: 'The translation of one button or link.',
      workflowTasks: 'The translation of one workflow task.',
    },
    'CustomObjectTranslation CustomFieldTranslation': {
      gender: 'The grammatical gender of the translated name.',
      startsWith: 'The sound that the translated name starts with, which chooses its article.',
    },
    CustomFieldTranslation: {
      caseValues: 'One grammatical form of a renamed standard field’s label.',
      help: 'The translated help text.',
      lookupFilter: 'The translated messages of its lookup filter.',
      name: 'The field’s API name.',
      picklistValues: 'The translation of one value.',
      relationshipLabel: 'The translated title of its related list.',
    },
    'CustomFieldTranslation QuickActionTranslation RecordTypeTranslation FieldSetTranslation WebLinkTranslation LayoutSectionTranslation':
      {
        label: 'The translated label. Where there is none, a retrieve writes the original in a comment.',
      },
    'QuickActionTranslation RecordTypeTranslation FieldSetTranslation WebLinkTranslation ValidationRuleTranslation WorkflowTaskTranslation':
      {
        name: 'The API name of what is translated, without its object.',
      },
    'RecordTypeTranslation WorkflowTaskTranslation': {
      description: 'The translated description.',
    },
    WorkflowTaskTranslation: {
      subject: 'The translated subject.',
    },
    'ValidationRuleTranslation LookupFilterTranslation': {
      errorMessage: 'The translated message.',
    },
    PicklistValueTranslation: {
      masterLabel: 'The value’s label in the original language.',
      translation: 'The translated label.',
    },
    ObjectNameCaseValue: {
      article: 'Whether this form has a definite article, an indefinite one or none.',
      caseType: 'The grammatical case of this form.',
      plural: 'Whether this form is the plural.',
      possessive: 'The person of this form, in languages with possessive endings.',
      value: 'The name in this form.',
    },
    LayoutTranslation: {
      layout: 'The layout’s name, without its object.',
      layoutType: 'The kind of layout, where it is not a record’s usual one.',
      sections: 'The translation of one heading.',
    },
    LayoutSectionTranslation: {
      section: 'The heading in the original language.',
    },
    SharingReasonTranslation: {
      label: 'The translated label.',
      name: 'The sharing reason’s API name.',
    },
  };
}
