// The one facade. lsp/ and cli/ import this, base/ and the protocol, and nothing else of the core.
import { LIMITS } from './base/limits';
import type { Span } from './base/span';
import { lensesOf, quickFixesAt, type QuickFix } from './features/actions';
import { checkDocument } from './features/check';
import { checkPaths, formatPaths } from './features/checkPaths';
import { completeAt, endTagAt, signatureHelpAt } from './features/completion';
import { deleteFieldAt } from './features/deleteField';
import { compareWithGit } from './features/delta/comparison';
import { planDelta, writeDelta } from './features/delta/plan';
import { draftOf, replaceFormula } from './features/drafts';
import { escapeAll, escapeTyped } from './features/escaping';
import { evaluatorFor } from './features/evaluating';
import { extractField, extractionAt } from './features/extractField';
import { floodFixesAt, shown } from './features/floods';
import { foldsOf } from './features/folding';
import { formatDocument } from './features/format';
import { findFormula } from './features/formulas';
import { addLocalTimeField, addToManifest, generateManifest, manifestsFor } from './features/generating';
import { hoverAt } from './features/hover';
import { LiveFindings, type FindingsListener } from './features/liveFindings';
import { dateTimeFields, localTimeChoices } from './features/localTimeChoices';
import { fieldOffers, listField } from './features/newField/access';
import { fieldChoices, fieldObjects } from './features/newField/choices';
import { createField, newFieldFault } from './features/newField/create';
import { definitionAt, linksIn, outlineOf } from './features/navigation';
import { addTypings, buildPack, createComponent, createPack, findPacks } from './features/packing';
import { previewPattern } from './features/patternPreview';
import { audit, panelExamples, previewExamples, previewGrid, previewSamples, traceSample } from './features/previewing';
import { renameOnDisk } from './features/rename/onDisk';
import { renamableAt, rename, renameSubjectAt } from './features/rename/plan';
import { findSymbols } from './features/symbols';
import { findTests, runTests, saveSamples } from './features/testing';
import { referencesAt, usagesOf } from './features/usages';
import { countedFieldsOf, countUses } from './features/useCounts';
import type { Document } from './languages/document';
import { Environment, type FormulaOrigin, type Preferences } from './languages/environment';
import { LANGUAGES } from './languages/index';
import { sortAndMerge } from './languages/manifest/edit';
import { readText } from './workspace/disk';
import { recentRefs } from './workspace/git/refs';
import { Workspace } from './workspace/workspace';

export type { QuickFix } from './features/actions';
export type { BaselineSummary } from './features/baselineRun';
export { reported, reportedAll, type CheckedFile } from './features/check';
export { HOST_IDS, type EvaluationOptions, type Evaluator } from './features/evaluating';
export type { FileReport, LiveFindings } from './features/liveFindings';
export type { FormulaAddress } from './features/previewing';
export type { Deletion } from './features/deleteField';
export type { Place } from './features/rename/onDisk';
export type { Renaming } from './features/rename/plan';
export { rulePage } from './features/rulePage';
export type { Document } from './languages/document';
export type { Preferences } from './languages/environment';
export type { FileSpan, OutlineEntry } from './languages/language';
export type { Suggestion } from './languages/suggestion';
export { auditReport } from './localTime/auditReport';
export { formulaFilePatterns } from './metadata/filePatterns';
export { resultText, sampleText } from './preview/previewer';
export { DEFAULT_PATTERN } from './time/datePattern';
export { findZone } from './time/zone';
export { zoneIds } from './time/zoneNames';
export { isFolder, requireFolder, requirePaths } from './workspace/disk';
export { PausableWork } from './workspace/pacing';
export { freeze, step } from './workspace/queries';

export class Service {
  readonly environment: Environment;
  private live: LiveFindings | undefined;

  constructor(folders: string[], preferences: Preferences) {
    this.environment = new Environment(new Workspace(folders), LANGUAGES, preferences);
  }

  private bound<A extends unknown[], R>(feature: (environment: Environment, ...args: A) => R): (...args: A) => R {
    return (...args) => feature(this.environment, ...args);
  }

  // What the front end tells the core.

  get folders(): string[] {
    return this.environment.workspace.folders.get();
  }

  setFolders(folders: string[]): void {
    this.environment.workspace.folders.set(folders);
  }

  setPreferences(preferences: Preferences): void {
    this.environment.preferences.set(preferences);
  }

  /** `origin` names the formula whose own tab the buffer is. */
  setBuffer(path: string, text: string, version?: number, origin?: FormulaOrigin): void {
    if (origin) this.environment.drafts.set(path, origin);
    this.environment.files.setBuffer(path, text, version);
    this.live?.touched(path);
  }

  closeBuffer(path: string): void {
    this.environment.files.closeBuffer(path);
    this.live?.touched(path);
  }

  /** False if the change cannot matter to any answer. */
  changedOnDisk(path: string): boolean {
    return this.environment.files.changedOnDisk(path);
  }

  /** Frees the texts of closed files. The next answer reads them from the disk again. */
  releaseTexts(): void {
    this.environment.files.releaseTexts();
  }

  /** From now on answers do not wait for the index, and the listener hears of every file's findings. */
  keepFindingsLive(listener: FindingsListener): LiveFindings {
    this.live = new LiveFindings(this.environment, listener);
    return this.live;
  }

  // One file. But for `tryDocument`, these throw an InputError if it cannot be read.

  document(path: string): Document {
    return this.environment.document(path);
  }

  tryDocument(path: string): Document | undefined {
    return this.environment.tryDocument(path);
  }

  /** The editor's version of an open file. */
  versionOf(path: string): number | undefined {
    const { files } = this.environment;
    return files.isOpen(path) ? files.source(path).version : undefined;
  }

  /** Whether an editor that opened the file by itself would misread it. */
  hasLegacyEncoding(path: string): boolean {
    if (this.environment.files.isOpen(path)) return false;
    const { encoding, byteOrderMark } = readText(path, LIMITS.metadataBytes);
    return encoding !== 'utf-8' && !byteOrderMark;
  }

  quickFixes(document: Document, range: Span): QuickFix[] {
    const findings = this.live?.findingsOfOpenFile(document.path) ?? checkDocument(document);
    return [...quickFixesAt(document, findings, range), ...floodFixesAt(shown(document, findings), range)];
  }

  readonly hover = hoverAt;
  readonly complete = completeAt;
  readonly endTag = endTagAt;
  readonly signatureHelp = signatureHelpAt;
  readonly definition = definitionAt;
  readonly references = referencesAt;
  readonly renamable = renamableAt;
  readonly rename = rename;
  readonly renameSubject = renameSubjectAt;
  readonly deleteField = deleteFieldAt;
  readonly countedFields = countedFieldsOf;
  readonly countUses = countUses;
  readonly outline = outlineOf;
  readonly folds = foldsOf;
  readonly links = linksIn;
  readonly lenses = lensesOf;
  readonly format = formatDocument;
  readonly extraction = extractionAt;
  readonly extractField = extractField;
  readonly escapeAll = escapeAll;
  readonly escapeTyped = escapeTyped;
  readonly draft = draftOf;
  readonly replaceFormula = replaceFormula;
  readonly sortManifest = sortAndMerge;

  // Formulas.

  readonly formula = this.bound(findFormula);
  readonly evaluator = this.bound(evaluatorFor);
  readonly previewGrid = this.bound(previewGrid);
  readonly previewSamples = this.bound(previewSamples);
  readonly panelExamples = this.bound(panelExamples);
  readonly previewExamples = this.bound(previewExamples);
  readonly previewPattern = this.bound(previewPattern);
  readonly trace = this.bound(traceSample);
  readonly audit = this.bound(audit);
  readonly saveSamples = this.bound(saveSamples);
  readonly findTests = this.bound(findTests);
  readonly runTests = this.bound(runTests);
  readonly dateTimeFields = this.bound(dateTimeFields);
  readonly localTimeChoices = this.bound(localTimeChoices);
  readonly addLocalTimeField = this.bound(addLocalTimeField);

  // New fields.

  readonly fieldObjects = this.bound(fieldObjects);
  readonly fieldChoices = this.bound(fieldChoices);
  readonly newFieldFault = this.bound(newFieldFault);
  readonly createField = this.bound(createField);
  readonly fieldOffers = this.bound(fieldOffers);
  readonly listField = this.bound(listField);

  // Projects, manifests and packs.

  readonly checkPaths = this.bound(checkPaths);
  readonly formatPaths = this.bound(formatPaths);
  readonly usages = this.bound(usagesOf);
  readonly renameOnDisk = this.bound(renameOnDisk);
  readonly findSymbols = this.bound(findSymbols);
  readonly generateManifest = this.bound(generateManifest);
  readonly gitRefs = recentRefs;
  readonly compareWithGit = this.bound(compareWithGit);
  readonly planDelta = this.bound(planDelta);
  readonly writeDelta = this.bound(writeDelta);
  readonly findManifests = this.bound(manifestsFor);
  readonly addToManifest = this.bound(addToManifest);
  readonly findPacks = this.bound(findPacks);
  readonly buildPack = this.bound(buildPack);
  readonly createPack = this.bound(createPack);
  readonly createComponent = this.bound(createComponent);
  readonly addTypings = this.bound(addTypings);

  /** Whether the project file names the zones for this file. */
  hasProjectZones(path: string): boolean {
    return this.environment.workspace.settingsOf(path).zones.length > 0;
  }
}
