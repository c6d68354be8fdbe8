/** The custom requests between the extension and its server. The client imports nothing else from the server. */
import type { EditorRequests } from './protocol/editor';
import type {
  CreatedField,
  FieldAddress,
  FieldChoices,
  FieldDraft,
  FieldListings,
  FieldObjects,
  FieldOffers,
  FieldTarget,
  LocalTimeChoices,
  LocalTimeOptions,
  NewField,
} from './protocol/fields';
import type {
  Audit,
  AuditOptions,
  Examples,
  Preview,
  PreviewOptions,
  Sample,
  SavedSamples,
  SavingOptions,
  Trace,
} from './protocol/preview';

export * from './protocol/editor';
export type * from './protocol/fields';
export type * from './protocol/preview';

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

export type Place = Location;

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

/** Each request's parameters and result. Folders and files on disk are paths; documents are URIs. */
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

/** The scheme of a formula opened in a tab of its own. `draftPath` gives the URI's path. */
export const DRAFT_SCHEME = 'metasmith-formula';
export const SAMPLES_SUFFIX = '.samples.json';
