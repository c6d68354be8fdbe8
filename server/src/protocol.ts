/** The custom requests between the extension and its server. The client imports nothing else from the server. */
import type { EditorRequests } from './editorProtocol';

export * from './editorProtocol';

export type Verdict = 'right' | 'wrong' | 'unknown';

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Location {
  uri: string;
  range: Range;
}

/** The editor's settings under `metasmith`. The project file wins over them. */
export interface EditorSettings {
  preview?: { zones?: string[]; userZone?: string };
  pack?: { runtimeManifest?: string; builderManifest?: string };
  codeLens?: boolean;
}

/** What another extension does for the open files whose language is `xml`. */
export interface XmlNeighbour {
  /** It folds them, and completes their end tags. */
  isRunning: boolean;
  /** It marks what is not well-formed. */
  validates: boolean;
}

/** The notification that tells the server of a new XmlNeighbour. */
export const XML_NEIGHBOUR_CHANGED = 'metasmith/xmlNeighbourChanged';

export interface InitializationOptions {
  /** The client has Metasmith's commands, so hovers and lenses may link to them. */
  hasCommands?: boolean;
  /** The editor marks JSON and JavaScript syntax in open files itself. */
  checksSyntax?: boolean;
  xmlNeighbour?: XmlNeighbour;
  settings?: EditorSettings;
}

/** A formula: its file, and its key among that file's formulas. */
export interface FormulaRef {
  uri: string;
  key: string;
}

export interface FormulaSummary extends FormulaRef {
  name: string;
  object?: string;
  text: string;
  range: Range;
  /** True where the formula is escaped inside XML. */
  embedded: boolean;
}

export interface PreviewOptions {
  zones?: string[];
  /** ISO 8601. A time without an offset is local to each zone. */
  at?: string[];
  now?: string;
  userZone?: string;
  /** An input's name, and its value or its role, such as `@current-offset`. */
  set?: Record<string, string>;
  /** The path of a CSV file. */
  records?: string;
  /** One record at a time, in place of moments by zones. */
  isWorkbench?: boolean;
  /** The samples that the user kept in the workbench. */
  named?: { name: string; set: Record<string, string> }[];
}

export interface SavingOptions extends PreviewOptions {
  /** The time that the samples took for now, where `now` was not chosen. */
  shownAt?: string;
}

export interface SavedSamples {
  path: string;
  saved: number;
  /** The names of those that the file has already with another result, which stays. */
  differing: string[];
}

/** What a rule does with a record. */
export interface Ruling {
  fires: boolean;
  /** Such as "Blocks the save" or "Saves". */
  text: string;
  /** What the user is told. */
  message?: string;
}

export interface Sample {
  zone: string;
  at: string;
  label: string;
  /** With a name, `set` holds all of its inputs. */
  name?: string;
  type?: string;
  value?: string | boolean | null;
  error?: string;
  /** Set with `error` where the org would give a value that cannot be known here. */
  unknown?: boolean;
  /** How a Skuid page shows a datetime. */
  rendered?: string;
  ruling?: Ruling;
  local: string;
  verdict: Verdict;
  offByMinutes?: number;
  reason?: string;
  /** What the sample gives in place of the preview's own input values. */
  set?: Record<string, string>;
}

/** An `oddError` takes an unlikely value, such as text in an unexpected form; an `error` only an ordinary record. */
export type ExampleKind = 'fires' | 'passes' | 'branch' | 'ordinary' | 'error' | 'oddError' | 'boundary' | 'blank';

export interface Example extends Sample {
  name: string;
  kind: ExampleKind;
  set: Record<string, string>;
  /** The inputs that make it what it is, in words, such as `Amount = 120`. */
  because: string[];
}

export interface Examples {
  isAboutClocks: boolean;
  examples: Example[];
  notes: string[];
}

export interface PreviewInput {
  name: string;
  type: string;
  /** `constant`, `unset`, or a role without its `@`. */
  role: string;
  roles: { id: string; label: string }[];
  value?: string;
  choices?: string[];
  guessed: boolean;
  label?: string;
  /** The field whose value before the save this is. With no value, the field is unchanged. */
  priorOf?: string;
}

export interface SampleRow {
  label: string;
  /** The entry of `at` that made the row. */
  added?: string;
  cells: Sample[];
}

export interface Preview {
  title: string;
  /** Why the formula cannot run. */
  fault?: string;
  dependsOnTime: boolean;
  isWorkbench: boolean;
  readsNow: boolean;
  readsUserZone: boolean;
  zones: string[];
  now: string;
  userZone: string;
  /** The year in which the next change of the clocks falls. */
  year: number;
  inputs: PreviewInput[];
  /** In a workbench the first is for the inputs as they are set. */
  rows: SampleRow[];
  notes: string[];
}

export interface TraceNode {
  text: string;
  value: string;
  failed: boolean;
  range: Range;
  children: TraceNode[];
  /** A skipped part has no value. */
  state?: 'decisive' | 'skipped';
  /** Its place in an IF or a CASE, such as `else`. */
  place?: string;
  /** `text` is only the name of a junction or a choice. */
  isHeading?: boolean;
}

export interface Trace extends TraceNode {
  /** The parts that settle the result. */
  deciding: Range[];
  /** The inputs that the run did not read. */
  unread: string[];
}

export interface AuditRange {
  from: string;
  to: string;
  offByMinutes?: number;
  reason?: string;
}

export interface ZoneAudit {
  zone: string;
  verdict: Verdict;
  wrong: AuditRange[];
  /** Where the output could not be read as a time. */
  unknown: AuditRange[];
  /** Each fault once, in words. */
  summary: string[];
  /** Set where there were too many ranges to go on. */
  stoppedAt?: string;
}

export interface AuditOptions extends PreviewOptions {
  allZones?: boolean;
  from?: number;
  to?: number;
}

export interface Audit {
  from: number;
  to: number;
  assumed: string[];
  /** What the result depends on, who sees what, and how it was judged. */
  notes?: string[];
  zones: ZoneAudit[];
}

export interface LocalTimeOptions {
  object: string;
  /** A DateTime field or `NOW()`; with `time`, a Date field. */
  source: string;
  /** A Time field. It asks for the reverse: the DateTime at which the zone's clocks show this date and time. */
  time?: string;
  name: string;
  /** With `zonePicklist` there may be several, each as `ZONE` or `VALUE=ZONE`. */
  zone?: string | string[];
  zonePicklist?: string;
  zoneField?: string;
  /** Formula resources in a flow, in place of formula fields. */
  flow?: boolean;
  pattern?: string;
  out: string;
  overwrite?: boolean;
}

/** What one object offers to the generator. */
export interface LocalTimeChoices {
  /** The source folder that holds its other fields. */
  out: string;
  dates: string[];
  times: string[];
  /** Text and picklist fields, the likeliest first. */
  zoneFields: string[];
  picklists: { name: string; values: string[] }[];
  triggers: string[];
}

/** An object, as seen from the file or folder at the path `near`. */
export interface FieldTarget {
  near: string;
  object: string;
}

/** The objects of one project that can take a field. */
export interface FieldObjects {
  name: string;
  near: string;
  objects: string[];
  /** The one that `near` belongs to. */
  current?: string;
}

/** A field's `type`, or `Formula`, whose `type` is that of its result. */
export type NewFieldType =
  | 'AutoNumber'
  | 'Checkbox'
  | 'Currency'
  | 'Date'
  | 'DateTime'
  | 'Email'
  | 'EncryptedText'
  | 'Formula'
  | 'Hierarchy'
  | 'Html'
  | 'Location'
  | 'LongTextArea'
  | 'Lookup'
  | 'MasterDetail'
  | 'MultiselectPicklist'
  | 'Number'
  | 'Percent'
  | 'Phone'
  | 'Picklist'
  | 'Summary'
  | 'Text'
  | 'TextArea'
  | 'Time'
  | 'Url';

/** A master-detail field that leads to the object, and its own object's fields. All are `Object.Field`. */
export interface RollUpChoice {
  foreignKey: string;
  numbers: string[];
  dates: string[];
}

export interface RollUp {
  foreignKey: string;
  operation: 'count' | 'sum' | 'min' | 'max';
  field?: string;
}

export interface FieldChoices {
  /** The object that gets the field: Activity for a task or an event. */
  holder: string;
  /** It may be edited, and so should be saved. */
  objectFile?: string;
  types: { type: NewFieldType; label: string; hint?: string }[];
  lookupTargets: string[];
  masters: string[];
  valueSets: string[];
  formulaResults: { type: string; example: string }[];
  rollUps: RollUpChoice[];
}

export interface FieldAddress extends FieldTarget {
  name: string;
}

/** A field whose questions are still being answered. Its name may lack the `__c`. */
export interface FieldDraft extends FieldAddress {
  type?: NewFieldType;
  referenceTo?: string;
  values?: string[];
  /** A global one, in place of `values`. */
  valueSet?: string;
  formula?: { type: string; text: string };
  rollUp?: RollUp;
}

export interface NewField extends FieldDraft {
  type: NewFieldType;
}

export interface CreatedField {
  object: string;
  name: string;
  path: string;
  /** Of its label. */
  range: Range;
  notes: string[];
}

/** What a field can be added to. */
export interface FieldOffers {
  permissionSets: { name: string; path: string }[];
  manifests: { path: string; isNeeded: boolean }[];
}

/** The paths of what to add a field to. */
export interface FieldListings extends FieldAddress {
  permissionSets: string[];
  manifests: string[];
}

/** A branch or a tag, or else a commit. */
export interface GitRef {
  kind: 'named' | 'commit';
  name: string;
  subject: string;
}

export interface DeltaMember {
  type: string;
  name: string;
}

/** What a deploy needs to take an org from a commit to the working tree. */
export interface Delta {
  commit: string;
  apiVersion: string;
  /** With the added ones. */
  changed: DeltaMember[];
  deleted: DeltaMember[];
  dependencies: (DeltaMember & { neededBy: DeltaMember; reason: string })[];
  warnings: string[];
  notes: string[];
}

/** Nothing is written while there are conflicts. */
export interface Written {
  files: string[];
  conflicts: string[];
  notes: string[];
}

export interface ReportedFinding {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  severity: 'error' | 'warning' | 'info';
  rule: string;
  message: string;
}

export interface PackBuild {
  /** Null where errors stopped the build. */
  out: string | null;
  entries: string[];
  /** The pack's files and folders that the zip lacks. */
  leftOut: string[];
  notes: string[];
  findings: ReportedFinding[];
}

export interface TestResult {
  name: string;
  line: number;
  passed: boolean;
  expected: string;
  actual: string;
}

export interface TestFile {
  path: string;
  title: string;
  /** Why none of its samples could run. */
  error?: string;
  results: TestResult[];
}

export interface FileEdit {
  uri: string;
  /** Of the open document that the edits are for. They must not be applied to another. */
  version?: number;
  edits: { range: Range; newText: string }[];
}

export interface EndTag {
  text: string;
  /** There are values to complete between the tags. */
  hasValues: boolean;
}

export type ComponentKind = 'plain' | 'container';

/** Each request's parameters and result. Folders and files on disk are paths; documents are URIs. */
export interface Place {
  uri: string;
  range: Range;
}

/** What is about to be renamed. */
export interface RenameSubject {
  /** As `metasmith/usages` takes it, with the project's folder. */
  name: string;
  folder: string;
  title: string;
  warning: string;
}

export interface FieldDeletion {
  field: string;
  edits: FileEdit[];
  deleted: string[];
  created?: { uri: string; text: string };
  destructivePath: string;
  /** The uses that cannot simply be removed. */
  remaining: Place[];
}

export interface Requests extends EditorRequests {
  'metasmith/usages': [{ folder: string; name: string }, { places: Place[]; isDefined: boolean }];
  'metasmith/renameSubject': [{ uri: string; position: Position }, RenameSubject];
  'metasmith/deleteField': [{ uri: string; position: Position }, FieldDeletion];
  'metasmith/formulas': [{ uri: string }, FormulaSummary[]];
  'metasmith/preview': [FormulaRef & PreviewOptions, Preview];
  'metasmith/examples': [FormulaRef & PreviewOptions, Examples];
  'metasmith/trace': [FormulaRef & PreviewOptions & { sample: Sample }, Trace];
  'metasmith/audit': [FormulaRef & AuditOptions & { progressId?: string }, Audit & { report: string }];
  /** Answered once the findings of every file are up to date and published. */
  'metasmith/settled': [object, null];
  /** The end tag that the start tag just before the position lacks. */
  'metasmith/endTag': [{ uri: string; position: Position }, EndTag | null];
  'metasmith/zones': [object, string[]];
  'metasmith/saveSamples': [FormulaRef & SavingOptions & { samples: Sample[] }, SavedSamples];
  'metasmith/findTests': [object, string[]];
  'metasmith/runTests': [{ path: string }, TestFile];
  'metasmith/replaceFormula': [FormulaRef & { original: string; text: string }, FileEdit];
  'metasmith/dateTimeFields': [{ folder: string }, { out: string; objects: Record<string, string[]> }];
  'metasmith/localTimeChoices': [{ folder: string; object: string }, LocalTimeChoices];
  'metasmith/generateLocalTime': [LocalTimeOptions, Written];
  'metasmith/fieldObjects': [{ near: string }, FieldObjects[]];
  'metasmith/fieldChoices': [FieldTarget, FieldChoices];
  /** Why the field would be refused. Without a type, only its name is looked at. */
  'metasmith/newFieldFault': [FieldDraft, string | null];
  'metasmith/createField': [NewField, CreatedField];
  'metasmith/fieldOffers': [FieldAddress, FieldOffers];
  'metasmith/listField': [FieldListings, Written];
  'metasmith/generateManifest': [{ paths: string[] }, { text: string; suggestedPath: string }];
  /** This and the next run git, so a client sends them only for a workspace that its user trusts. */
  'metasmith/gitRefs': [{ folder: string }, GitRef[]];
  'metasmith/planDelta': [{ folder: string; since: string; withDependencies: boolean }, Delta];
  'metasmith/writeDelta': [{ delta: Delta; out: string; overwrite: boolean }, Written];
  'metasmith/findManifests': [{ path: string }, string[]];
  'metasmith/addToManifest': [{ manifest: string; path: string }, FileEdit];
  'metasmith/sortManifest': [{ uri: string }, FileEdit];
  'metasmith/findPacks': [{ near?: string }, string[]];
  'metasmith/buildPack': [{ folder: string; staticResources?: string; resourceName?: string }, PackBuild];
  'metasmith/formatFormulas': [{ uri: string }, FileEdit];
  'metasmith/newPack': [{ folder: string; id: string; kind: ComponentKind; overwrite?: boolean }, Written];
  'metasmith/addComponent': [{ folder: string; id: string; kind: ComponentKind; overwrite?: boolean }, Written];
  'metasmith/addTypings': [{ folder: string; overwrite?: boolean }, Written];
  'metasmith/extractField': [
    { uri: string; range: Range; name: string },
    { edit: FileEdit; created?: { uri: string; text: string } },
  ];
}

/** Sent as `$/progress` under the audit's `progressId`. */
export interface AuditProgress {
  zone: string;
  fraction: number;
}

/** The scheme of a formula opened in a tab of its own. `draftPath` gives the URI's path. */
export const DRAFT_SCHEME = 'metasmith-formula';
export const SAMPLES_SUFFIX = '.samples.json';
