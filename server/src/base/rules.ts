export type Severity = 'error' | 'warning' | 'info';

/** Every rule: its default severity and what it means. An error means that the platform would reject the file. */
export const RULES = {
  'file/unreadable': ['error', 'The file cannot be read, is not text, or is over the size limit.'],
  'file/limit': [
    'error',
    'The text is nested more deeply, or is longer, than Metasmith reads. A warning for a chain of formula fields. It also ends a list of findings that was cut.',
  ],
  'file/settings': [
    'error',
    'A project file (`metasmith.json`, `sfdx-project.json`) is not valid, or names a baseline that cannot be used.',
  ],

  'xml/malformed': ['error', 'The XML is not well-formed. A hint for a metadata file that is still empty.'],
  'xml/unescaped': ['error', 'A raw `&` or `<` stands in text, or an entity is not one of XML’s own.'],
  'xml/doctype': ['error', 'Metadata has no `DOCTYPE`. Its entities are never expanded.'],

  'metadata/unknown-element': [
    'warning',
    'The type has no such element. An error for a near miss of one that it has, and a hint where the schema may lag. The org says "Element … invalid at this location in type …".',
  ],
  'metadata/repeated-element': [
    'error',
    'An element that may stand once stands twice. The org says "Element … is duplicated at this location in type …".',
  ],
  'metadata/scattered-element': [
    'error',
    'Elements of one name are parted by others, as often after a merge. The org says "Element … is duplicated at this location in type …".',
  ],
  'metadata/invalid-value': [
    'error',
    'A boolean, a number or a choice has a value that it cannot take. A warning for a choice that is no near miss. The org says "… is not a valid value for the enum …".',
  ],
  'metadata/api-version': [
    'warning',
    'The project’s API version does not have the element yet, or any more. The org says "Property … not valid in version …".',
  ],
  'metadata/unknown-name': [
    'warning',
    'A name is a near miss of one in the project, or is absent where the project seems to hold all of its kind. The org says "no CustomField named … found", or the like.',
  ],
  'metadata/unknown-picklist-value': [
    'warning',
    'A record type, a translation or the like names a value that the picklist lacks. The org says "Picklist value: … in picklist: … not found".',
  ],
  'access/required-field': [
    'error',
    'A profile or permission set has permissions for a required or master-detail field, from API version 30. The org says "You cannot deploy to a required field".',
  ],
  'access/read-only-field': [
    'warning',
    'A permission set makes a formula, roll-up or auto-number field editable. Orgs write that too, so a file with more than three is left alone.',
  ],
  'layout/read-only-field': [
    'error',
    'A layout makes a formula, roll-up or auto-number field required; a warning where it makes one editable. The org says "Field … must not be Required".',
  ],
  'layout/name-field': [
    'warning',
    'A layout of a custom object lacks its text Name, or gives Name a behavior other than its own. The org says "Field:Name must be Required".',
  ],
  'flow/unknown-name': [
    'error',
    'A connector or a reference names no element or resource of the flow. A warning inside text. The org says "The … element doesn’t exist" or "… is an invalid reference".',
  ],

  'metadata/missing-element': [
    'error',
    'An element that the org insists on is missing or empty. The org says "Required field is missing: …".',
  ],
  'metadata/too-long': [
    'error',
    'A text has too many characters. A warning in a translation or a package’s component. The org says "data value too large" or "Value too long for field".',
  ],
  'metadata/api-name': [
    'error',
    'An API name is malformed or too long, or a custom one lacks `__c`. A warning where `__` may follow a namespace. The org says "… can only contain underscores and alphanumeric characters".',
  ],
  'metadata/duplicate': [
    'error',
    'A file has one child, label, layout field or flow element twice. A warning for a picklist value, and for entries of a profile, a permission set or a record that differ; a hint where they are equal. The org says "Duplicate name … specified".',
  ],
  'access/dependency': [
    'error',
    'A permission set grants a permission on an object without one that it depends on. A warning in a profile, and for a field that is editable but not readable. The org says "Permission … depends on permission(s): …".',
  ],

  'field/missing-element': [
    'error',
    'A custom field lacks an element that its type needs. A hint for an auto number’s format, which orgs do without. The org says "Must specify … for a CustomField of type …".',
  ],
  'field/refused-element': [
    'error',
    'A custom field has an element that its type does not take. A warning where the org may ignore it. The org says "Can not specify … for a CustomField of type …".',
  ],
  'field/out-of-range': [
    'error',
    'A length, precision or scale is outside what the type allows. A warning for `visibleLines`.',
  ],
  'field/invalid-setting': [
    'error',
    'An auto number’s format has no `{0}`, or a required lookup would be cleared on delete. A warning for a checkbox’s default. The org says "must specify either cascade delete or restrict delete for required lookup foreign key".',
  ],
  'field/value-set': [
    'error',
    'A picklist both names and defines its values. A warning for a second default. The org says "Value set must reference a value set name or define a value set, but not both".',
  ],
  'field/relationship': [
    'error',
    'A master-detail is the object’s third or joins objects that cannot have one, or two fields give a parent the same relationship name. The org says "There is already a Child Relationship named … on …".',
  ],
  'field/roll-up': [
    'error',
    'A roll-up does not follow a master-detail to its object, or names a field that it cannot summarize. The org says "Must specify the name in the CustomObject.CustomField format".',
  ],

  'object/missing-element': [
    'error',
    'A custom object lacks a label, its name field, its status or its sharing model. The org says "Must specify a non-empty label for the CustomObject", or the like.',
  ],
  'object/sharing-model': [
    'error',
    'An object with a master-detail is not `ControlledByParent`. A warning for the reverse. The org says "Cannot set sharingModel to ReadWrite on a CustomObject with a MasterDetail relationship field".',
  ],
  'object/tracking': [
    'error',
    'A field is tracked, and its object has tracking off. A warning where the object leaves the setting out. The org says "The entity: … does not have history tracking enabled".',
  ],

  'source/missing-file': [
    'error',
    'A source lacks its `-meta.xml` or the reverse, or the two differ in letter case. A warning for the absent content of a static resource or a document. The CLI says "Expected source files for type …".',
  ],
  'source/misnamed': [
    'warning',
    'A file in a type’s folder lacks `-meta.xml` or has a misspelt suffix. The CLI skips it, or says "Could not infer a metadata type".',
  ],
  'source/misplaced': ['warning', 'An object’s file, or that of one of its children, is in the wrong folder.'],
  'source/duplicate': [
    'error',
    'Two files of one object define the same child. A warning for any other component that a package directory has twice. The org says "Duplicate name … specified".',
  ],
  'source/name-mismatch': [
    'error',
    'A child’s `fullName` differs from its file’s name. A warning for other types. The org says "… was named in package.xml, but was not found in zipped directory".',
  ],
  'source/wrong-root': [
    'error',
    'A child’s root element is not the type that its file’s name says. A warning for other types.',
  ],

  'formula/syntax': ['error', 'The formula does not parse.'],
  'formula/smart-quotes': ['error', 'Curly quotes, as pasted from a web page, stand where straight ones belong.'],
  'formula/encoded': [
    'warning',
    'The org wrote the formula with its internal ids in place of names, so it cannot be checked or deployed elsewhere.',
  ],
  'formula/unknown-function': ['error', 'No such function exists. A warning in Skuid, whose list varies by release.'],
  'formula/function-not-allowed': [
    'error',
    'The function exists, but not in this kind of formula. The org says "Function … may not be used in this type of formula".',
  ],
  'formula/argument-count': ['error', 'A function has too few or too many arguments. A warning in Skuid.'],
  'formula/argument-type': ['error', 'An argument or operand has the wrong type.'],
  'formula/result-type': [
    'error',
    'The result differs from the type that the field or rule needs. A warning in flows.',
  ],
  'formula/picklist-use': ['error', 'A picklist is used outside the functions that accept one. A warning in flows.'],
  'formula/long-text': ['error', 'A formula field refers to a long or rich text area.'],
  'formula/field-not-allowed': [
    'error',
    'This kind of formula cannot use the field or global: a field in a default value, encrypted text, `$Api`, or `Owner` in the wrong form. The org says "Field … does not exist".',
  ],
  'formula/circular-reference': ['error', 'Formula fields refer to each other in a circle.'],
  'formula/too-long': ['error', 'The formula has more than 3,900 characters.'],
  'formula/unknown-field': [
    'warning',
    'A custom field is not in the project, or a name is a near miss of a known one.',
  ],
  'formula/unknown-picklist-value': [
    'warning',
    'The picklist has no such value. A hint where it is not restricted and no value is near.',
  ],
  'formula/isnull-on-text': [
    'warning',
    'Text is never null, so `ISNULL` and `NULLVALUE` never see it as empty, and here that changes the result.',
  ],
  'formula/doubtful-null-test': [
    'info',
    'A number or date is compared with `NULL`, or `ISNULL` is asked of a lookup or of `TEXT(…)`. In Salesforce’s open-source engine that is never true. No org’s answer is recorded, but `ISBLANK` works in either case.',
  ],
  'formula/blank-as-zero': [
    'warning',
    'A number is tested for blank while blanks are treated as zeros, and that changes the result.',
  ],
  'formula/unreachable-case': ['warning', 'A `CASE` value repeats an earlier one.'],
  'formula/unreachable-branch': [
    'warning',
    'It is proved that a branch of `IF` or `CASE` is never taken, as when `x > 10` is tested before `x > 100`.',
  ],
  'formula/never-fires': [
    'warning',
    'It is proved that no record meets a rule. A hint for an inactive rule. A switch such as `&& false` is left alone.',
  ],
  'formula/always-fires': [
    'warning',
    'It is proved that every record meets a rule, as with `x <> "a" || x <> "b"`. A hint for an inactive rule.',
  ],
  'formula/constant-condition': [
    'warning',
    'It is proved that an `AND` is never true, or that an `OR` always is, inside a larger formula. A hint in an inactive rule, and for `x || NOT(x)`.',
  ],
  'formula/checkbox-in-case': ['warning', '`CASE` compares or returns a checkbox, which Salesforce’s engine refuses.'],
  'formula/power-precedence': ['warning', '`^` binds more loosely than `*` and `/`, and here that changes the result.'],
  'formula/spanning-relationships': ['warning', 'The formula spans more relationships than Salesforce allows.'],
  'formula/compiled-size': [
    'warning',
    'A formula field’s SQL, with the formula fields that it names, is estimated to pass 15,000 bytes. The org says "Compiled formula is too big to execute".',
  ],

  'time/current-offset': ['warning', 'Today’s UTC offset is added to a stored datetime.'],
  'time/fixed-offset': [
    'info',
    'A fixed offset converts time. A warning where the zone is sure to have daylight saving.',
  ],
  'time/wrong-time': ['warning', 'A formula that converts time gives a wrong result on some date.'],
  'time/user-zone': ['warning', '`DATEVALUE` of a shifted datetime adds the running user’s offset again.'],
  'time/gmt-hours': ['info', 'Hours of the day are read in GMT. A warning where they move in a zone of the project.'],

  'manifest/structure': ['error', 'An element is missing, repeated, empty or out of place.'],
  'manifest/namespace': ['error', '`Package` has the wrong XML namespace. A warning where it has none.'],
  'manifest/version': ['error', 'The API version is missing or malformed.'],
  'manifest/unknown-type': ['error', 'A type name is a near miss of a known one. Other unknown names get a hint.'],
  'manifest/duplicate': ['warning', 'A type or member is listed twice.'],
  'manifest/member-form': ['error', 'A member lacks its object or folder, or keeps a file suffix.'],
  'manifest/wildcard': ['warning', 'The type does not take `*`. An error in a destructive manifest.'],
  'manifest/missing-source': [
    'warning',
    'A member has no local source. A hint where the manifest may be for a retrieve, and an error with `--deploy`.',
  ],
  'manifest/unlisted-source': ['warning', 'A source in a Metadata API folder is not in that folder’s manifest.'],
  'manifest/unlisted-child': [
    'warning',
    'A Metadata API file is listed only in part: "Not in package.xml". An error with `--deploy`.',
  ],
  'manifest/destructive-alone': [
    'warning',
    'A destructive manifest in a Metadata API folder has no package.xml beside it.',
  ],
  'manifest/undeletable': ['warning', 'A deploy cannot delete the member, such as a record type.'],
  'manifest/deployed-and-destroyed': ['warning', 'A member is in both package.xml and a destructive manifest.'],
  'manifest/destroyed-source': ['info', 'A destroyed member still has a source, so the next deploy brings it back.'],
  'manifest/destroyed-field-in-use': ['warning', 'A formula in the project uses a field that is being destroyed.'],
  'manifest/unlisted-dependency': ['warning', 'A listed formula field uses custom fields that are not listed.'],
  'manifest/not-at-root': ['error', 'A zip has its package.xml below the top level. A warning one folder down.'],

  'pack/syntax': ['error', 'A pack manifest is not valid JSON.'],
  'pack/property': ['error', 'A required property is missing, or a property has the wrong type or value.'],
  'pack/unknown-property': ['warning', 'A property is a near miss of a known one, is repeated, or has no effect here.'],
  'pack/missing-manifest': ['error', 'The pack has no runtime manifest. A hint where it has no builder manifest.'],
  'pack/manifest-name': [
    'info',
    'A manifest has a name that Skuid must be told. A warning where it looks like a slip.',
  ],
  'pack/id-mismatch': ['error', 'The two manifests give the pack different ids.'],
  'pack/id-case': ['error', 'A component id has upper-case letters. A warning for the pack’s own id.'],
  'pack/duplicate-id': ['error', 'Two components or folders share an id.'],
  'pack/component-mismatch': [
    'warning',
    'A component is in only one manifest. An error where the other has it under another id.',
  ],
  'pack/unknown-folder': ['error', 'A `folderId` names no folder of the builder manifest.'],
  'pack/missing-file': ['error', 'A file does not exist. A warning, until you build, where a bundler may write it.'],
  'pack/file-case': ['error', 'A path differs from the file’s name in letter case.'],
  'pack/outside-path': ['error', 'A path or link leaves the pack’s folder.'],
  'pack/reference': ['warning', 'An external, `resource` or `namespace` reference looks wrong.'],
  'pack/selector': ['warning', 'A `pathsToChildComponents` entry is not a path of element names.'],
  'pack/unknown-label': ['warning', 'A label dependency is not an API name, or is not among the project’s labels.'],
  'pack/script-syntax': ['error', 'A script of the pack does not parse.'],
  'pack/script-module': ['warning', 'A script has a top-level `import` or `export`, which a plain script cannot.'],
  'pack/script-id': [
    'warning',
    'No script registers a component, or a script’s id disagrees with the manifests. An error where that breaks one.',
  ],
  'pack/too-large': ['error', 'The zip is over the 5 MB that a static resource holds.'],
  'pack/not-at-root': ['error', 'A zip has its manifests below the top level.'],

  'skuid/deprecated-today': ['warning', '`TODAY` is deprecated and follows the device’s time zone.'],
  'skuid/date-pattern': [
    'warning',
    'A `FORMAT_DATE` pattern is written for Java, not for jQuery UI’s datepicker, or a date’s and a time’s letters are mixed.',
  ],
  'skuid/invalid-argument': [
    'warning',
    'A unit or a time zone that is written out does not exist, or stands where a date belongs.',
  ],
  'skuid/return-type': [
    'warning',
    'A Date or Datetime field is given text that is not ISO 8601, such as a date formatted for reading.',
  ],
  'skuid/unconfirmed-function': [
    'info',
    'No source shows this function, and Skuid’s own pages use another for the same.',
  ],
  'skuid/page-pack': ['error', 'A page pack is not valid JSON.'],
  'skuid/time-keyword': ['warning', 'A time keyword in a condition is misspelt or lacks its number.'],
  'skuid/unknown-model': [
    'warning',
    'Neither the page nor its master has such a model. One hint for each name, unless it is a near miss.',
  ],
  'skuid/unknown-condition': ['warning', 'The model has no condition of that name.'],
  'skuid/duplicate-id': [
    'warning',
    'Two models or conditions share an id. For components it is one hint for the page, as Skuid’s own pages do that too.',
  ],
  'skuid/unknown-component': ['warning', 'A pack in the workspace does not define this component.'],

  'apex/invalid-pattern': ['warning', 'A date pattern has a letter or an open quote that throws at run time.'],
  'apex/week-year': ['warning', '`Y` is the week year, which is wrong around New Year.'],
  'apex/twelve-hour': ['warning', '`h` is the 12-hour clock, and the pattern has no AM/PM.'],
  'apex/milliseconds': ['warning', '`S` is milliseconds, where seconds seem meant.'],
  'apex/minutes-for-month': ['warning', '`m` is minutes, where the month seems meant.'],
  'apex/month-for-minutes': ['warning', '`M` is the month, where minutes seem meant.'],
  'apex/day-of-year': ['warning', '`D` is the day of the year, where the day of the month seems meant.'],
  'apex/false-gmt': ['warning', '`format` prints a local time, which a `Z`, `UTC` or `+00:00` then marks as GMT.'],
  'apex/double-offset': ['warning', "A zone's offset is added to a datetime, and `format` adds an offset again."],
  'apex/unknown-zone': ['warning', 'The time zone id is unknown, so Apex falls back to GMT.'],
} as const satisfies Record<string, readonly [Severity, string]>;

export type RuleId = keyof typeof RULES;

export function isRuleId(id: string): id is RuleId {
  return Object.hasOwn(RULES, id);
}
