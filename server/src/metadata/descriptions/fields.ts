import type { Descriptions } from './table';

export function fieldDescriptions(): Descriptions {
  return {
    Metadata: {
      fullName:
        'The API name, by which all else refers to it. A deploy takes a new name for a new component. For a picklist value, the text that records store.',
    },
    CustomField: {
      businessOwnerGroup: 'The public group that answers for this data. For documentation only.',
      businessOwnerUser: 'The username of the person who answers for this data. For documentation only.',
      businessStatus:
        'A note on whether the field is still in use, such as `Active` or `DeprecateCandidate`. It hides nothing.',
      caseSensitive: 'For a `unique` text: whether "ABC" and "abc" count as two values.',
      complianceGroup: 'The regulations that the data falls under, with semicolons between them, such as `PII;GDPR`.',
      defaultValue:
        'A formula for the value that a new record starts with, so a text needs quotes. A checkbox must have `true` or `false` here.',
      deleteConstraint:
        'What becomes of this lookup when the record that it leads to is deleted. A required lookup cannot use `SetNull`.',
      deprecated: 'Written by the org for a packaged field that its publisher has withdrawn. Leave it as it is.',
      description: 'A note for admins and developers. Users see `inlineHelpText` instead.',
      displayFormat:
        'The pattern of an auto number, such as `INV-{0000}`. The zeros set the least number of digits; `{YYYY}`, `{MM}` and `{DD}` add the date.',
      displayLocationInDecimal: 'Shows a geolocation as decimal degrees, and not as degrees, minutes and seconds.',
      encryptionScheme: 'How Shield encrypts the stored value. Only a deterministic scheme lets queries filter on it.',
      externalDeveloperName: 'On an external object: the column’s name in the other system.',
      externalId: 'Marks the value as a key from another system: it is indexed, and an upsert can match on it.',
      fieldManageability:
        'On a custom metadata type: who may change this field’s values once its records are packaged.',
      formula:
        'Makes the field read-only, with a value that is worked out each time it is read. `type` is then the type of the result.',
      formulaTreatBlanksAs: 'Whether the formula reads an empty number as 0, or gives a blank result for it.',
      inlineHelpText: 'What users read when they point at the info icon beside the field.',
      isAIPredictionField: 'Einstein writes a prediction into this field.',
      isFilteringDisabled: 'On an external object: keeps the field out of filters.',
      isNameField: 'On an external object: this field serves as the record’s name.',
      isSortingDisabled: 'On an external object: records cannot be ordered by this field.',
      label: 'The name that users see, of up to 40 characters.',
      length:
        'The most characters that it holds: up to 255 for `Text`, and 131,072 for a long or rich text. A `TextArea` must not have one.',
      lookupFilter: 'Narrows down the records that this relationship can lead to.',
      maskChar: 'The character that stands in for the hidden part of an encrypted text.',
      maskType: 'Which part of an encrypted text is hidden from users who may not see it.',
      metadataRelationshipControllingField:
        'For a metadata relationship to a field: the relationship that chooses that field’s object.',
      picklist: 'The old form of a picklist’s values. Write `valueSet`.',
      precision: 'The number of digits, on both sides of the decimal point together. At most 18.',
      referenceTargetField: 'For an indirect lookup: the parent’s unique external id that the value is matched with.',
      referenceTo: 'The API name of the object that the relationship leads to.',
      relationshipLabel: 'The title of the related list that shows these records on their parent.',
      relationshipName:
        'The name by which the parent reaches these records in a query or in Apex, with `__r` added. No other relationship to that parent may have it.',
      relationshipOrder:
        'For a master-detail: 0 for the primary master, which gives the record its owner, and 1 for the second.',
      reparentableMasterDetail: 'Lets a saved record be moved to another master.',
      required:
        'No record can be saved without a value, whether by a user, the API or Apex. Such a field is visible to all, and cannot have field permissions.',
      restrictedAdminField: 'A flag that the org writes for some packaged fields. Leave it as retrieved.',
      scale: 'How many of the digits stand after the decimal point.',
      securityClassification:
        'How sensitive the data is, such as `Internal` or `Confidential`. It does not limit access.',
      startingNumber: 'The next number that an auto number gives. A retrieve leaves it out.',
      summarizedField: 'The detail’s field that a roll-up reads, as `Object.Field`. A count has none.',
      summaryFilterItems: 'A condition that a detail record must meet to be part of the roll-up.',
      summaryForeignKey: 'The master-detail field by which a roll-up finds its records, as `Object.Field`.',
      summaryOperation: 'How a roll-up combines its detail records.',
      trackFeedHistory: 'Posts each change to the record’s Chatter feed. The object needs `enableFeeds`.',
      trackHistory: 'Keeps each old and new value in the object’s history. A custom object needs `enableHistory`.',
      trackTrending: 'Keeps snapshots of the value for historical trend reports.',
      type: 'The kind of data, which decides what other elements the field needs. A standard field may go without.',
      unique: 'No two records may have the same value.',
      valueSet: 'A picklist’s values: either its own, or those of a global value set.',
      visibleLines: 'The height of the box, in lines. A long text, a rich text and a multi-select picklist need it.',
      writeRequiresMasterRead: 'Lets users who can only read the master create, edit and delete its details.',
    },
    ValueSet: {
      controllingField: 'The picklist or checkbox whose value decides which of these values can be chosen.',
      restricted: 'Refuses any value that is not in the list, from the API and Apex too.',
      valueSetDefinition: 'The field’s own values. It cannot stand beside `valueSetName`.',
      valueSetName: 'The global value set that gives the values. It cannot stand beside `valueSetDefinition`.',
      valueSettings: 'For a dependent picklist: when one of its values can be chosen.',
    },
    'ValueSetValuesDefinition GlobalValueSet': {
      sorted: 'Shows the values in alphabetical order, and not in the file’s.',
    },
    ValueSetValuesDefinition: {
      value: 'One value of the list. A deploy deactivates the org’s values that the file lacks.',
    },
    GlobalValueSet: {
      customValue: 'One value of the list, for each picklist that uses this set.',
      description: 'A note for admins.',
      masterLabel: 'The set’s name in Setup.',
    },
    ValueSettings: {
      controllingFieldValue:
        'A value of the controlling field under which it is offered. For a checkbox, `checked` or `unchecked`.',
      valueName: 'The dependent value that this is about.',
    },
    'CustomValue PicklistValue': {
      color: 'Its colour in charts, such as `#FF6600`.',
      default: 'A new record starts with this value.',
      description: 'A note for admins.',
    },
    CustomValue: {
      isActive: 'With `false`, nobody can choose it any more, and records that have it keep it.',
      label: 'What users see. Formulas, Apex and the API use `fullName`.',
    },
    PicklistValue: {
      allowEmail: 'For a quote’s status: the quote can be emailed while it has this one.',
      closed: 'For the status of a case or a task: it counts as closed.',
      controllingFieldValues: 'A value of the controlling field under which this one is offered.',
      converted: 'For a lead’s status: it marks the lead as converted.',
      cssExposed: 'For a case’s field: self-service users see this value.',
      forecastCategory: 'For an opportunity’s stage: where it counts in forecasts.',
      highPriority: 'For a task’s priority: it counts as high.',
      probability: 'For an opportunity’s stage: the chance of winning, in percent.',
      reverseRole: 'For a partner’s role: the role that the other account then has.',
      reviewed: 'For a solution’s status: it counts as reviewed.',
      won: 'For an opportunity’s stage: it counts as won.',
    },
    Picklist: {
      controllingField: 'The field whose value decides which of these can be chosen.',
      picklistValues: 'One value of the list.',
      restrictedPicklist: 'Refuses any value that is not in the list.',
      sorted: 'Shows the values in alphabetical order.',
    },
    LookupFilter: {
      active: 'With `false`, the filter is kept and not applied.',
      booleanFilter:
        'Combines the `filterItems` by their numbers, such as `1 AND (2 OR 3)`. Without it, all must hold.',
      errorMessage: 'What users read when they choose a record that the filter refuses.',
      filterItems: 'One condition on the record that is chosen.',
      infoMessage: 'A hint that users read in the lookup dialog.',
      isOptional: 'The filter only narrows the search, and a record outside it can still be saved.',
    },
    FilterItem: {
      field: 'The field to test, as `Object.Field`.',
      operation: 'How the field is compared.',
      value: 'What it is compared with. Commas separate alternatives.',
      valueField: 'Another field to compare it with, in place of `value`.',
    },
  };
}
