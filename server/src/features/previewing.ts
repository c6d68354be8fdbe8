import { drain } from '../base/collections';
import { FaultyInput, InputError } from '../base/inputError';
import { findPitfalls } from '../formula/checks/pitfalls';
import { isCall } from '../formula/logic';
import { allNodes } from '../formula/syntax/tree';
import type { Environment } from '../languages/environment';
import { auditZones } from '../localTime/audit';
import { auditNotes } from '../preview/auditNotes';
import { describeInput, rejectUnknownNames } from '../preview/bindings';
import { findExamples, THOROUGH } from '../preview/examples/index';
import { Previewer } from '../preview/previewer';
import { fullPreview, listSamples } from '../preview/samples';
import { computedSubjects } from '../preview/subjects';
import { trace } from '../preview/trace';
import type {
  Audit,
  AuditOptions,
  AuditProgress,
  Example,
  Examples,
  Preview,
  PreviewInput,
  PreviewOptions,
  Sample,
  Trace,
} from '../protocol';
import { dateOf, isoText } from '../time/calendar';
import { requireInstant } from '../time/instant';
import { allZones, requireZone, type Zone } from '../time/zone';
import { findFormula } from './formulas';

export interface FormulaAddress {
  path: string;
  name?: string;
  /** The panel keeps its settings while the formula is retyped, so there a name that is no longer read is no fault. */
  toleratesStrayNames?: boolean;
}

export function previewerFor(
  environment: Environment,
  { path, name, toleratesStrayNames }: FormulaAddress,
  options: PreviewOptions,
): { previewer: Previewer; zones: Zone[] } {
  const { document, formula } = findFormula(environment, path, name);

  const isGuessed = !options.isWorkbench && !options.records && Object.keys(options.set ?? {}).length === 0;
  const set = isGuessed ? computedSubjects(formula.analysis) : options.set;
  const previewer = new Previewer(formula.site, environment.circumstances(document.home, { ...options, set }));
  if (!toleratesStrayNames) rejectUnknownNames(previewer.program, options.set ?? {});
  return {
    previewer,
    zones: environment.zonesFor(document.home, options.zones?.length ? options.zones : previewer.ownZones),
  };
}

/** For the panel. */
export function previewGrid(environment: Environment, address: FormulaAddress, options: PreviewOptions): Preview {
  const { previewer, zones } = previewerFor(environment, address, options);
  return fullPreview(previewer, zones, options);
}

export interface SampleList {
  samples: Sample[];
  inputs: PreviewInput[];
  /** What was taken for the inputs that no sample sets. */
  assumed: [name: string, meaning: string][];
  notes: string[];
  dependsOnTime: boolean;
  fault: string | undefined;
  /** The time that was taken for now, to save the samples with. */
  now: string;
}

/** For the command line. */
export function previewSamples(environment: Environment, address: FormulaAddress, asked: PreviewOptions): SampleList {
  const options = { ...asked, now: asked.now ?? isoText(environment.now()) };
  const { previewer, zones } = previewerFor(environment, address, options);
  const { samples, notes } = listSamples(previewer, zones, options);
  const assumed = previewer
    .assumptions(zones.length === 1 ? zones[0] : undefined)
    .filter(([name]) => samples.every(({ set }) => set?.[name] === undefined));
  notes.push(...doubtsOf(previewer));
  const { bindings, dependsOnTime, fault } = previewer;
  return { samples, inputs: bindings.map(describeInput), assumed, notes, dependsOnTime, fault, now: options.now };
}

/** Where the preview gives the open-source engine's answer, and an org's is not known. */
function doubtsOf({ program: { analysis } }: Previewer): string[] {
  const doubts = analysis.parsed ? findPitfalls(analysis) : [];
  const messages = doubts.filter(({ rule }) => rule === 'formula/doubtful-null-test').map(({ message }) => message);
  return [...new Set(messages)];
}

/** What the search did not find. That is no proof that there is none. */
function missingOutcomes(previewer: Previewer, zone: Zone, examples: readonly Example[]): string[] {
  const { outcomes } = previewer.site.context.host;
  if (!outcomes || examples.length === 0) return [];
  const missing = (['fires', 'passes'] as const).filter((kind) => !examples.some((example) => example.kind === kind));
  const notes = missing.map((kind) => `No example was found for "${outcomes[kind]}". There may still be one.`);
  const obstacle = notes.length > 0 && unknownPartOf(previewer.withOnly(examples[0].set), zone);
  return obstacle ? [...notes, obstacle] : notes;
}

/** Why a pattern cannot be previewed, whether or not this run gets to it. */
function unknownPartOf(previewer: Previewer, zone: Zone): string | undefined {
  const { program } = previewer;
  const frame = previewer.frame(zone, previewer.now);
  const patterns = allNodes(program.analysis.tree).filter((node) => isCall(node, 'REGEX'));
  return patterns.map((node) => program.runPart(node, frame)).find((outcome) => outcome.error !== undefined)?.error;
}

/** For the panel, and pausable. A formula that is better shown at awkward moments gets none. */
export function* panelExamples(
  environment: Environment,
  address: FormulaAddress,
  { zones: asked, now, userZone }: PreviewOptions,
): Generator<void, Examples> {
  const { previewer, zones } = previewerFor(environment, address, { zones: asked, now, userZone });
  const isAboutClocks = previewer.isAboutClocks(zones[0]);
  if (isAboutClocks || previewer.fault) return { isAboutClocks, examples: [], notes: [] };
  const examples = yield* findExamples(previewer.withOnly({}), zones[0], THOROUGH);
  return {
    isAboutClocks,
    examples,
    notes: [...missingOutcomes(previewer, zones[0], examples), ...doubtsOf(previewer)],
  };
}

/** For the command line. The inputs that `asked` sets are the same in every example. */
export function previewExamples(
  environment: Environment,
  address: FormulaAddress,
  asked: PreviewOptions,
): SampleList & { samples: Example[] } {
  const now = asked.now ?? isoText(environment.now());
  const { previewer, zones } = previewerFor(environment, address, { ...asked, now, isWorkbench: true });
  const samples = drain(findExamples(previewer, zones[0], THOROUGH));
  return {
    samples,
    inputs: previewer.bindings.map(describeInput),
    assumed: previewer.surroundings(zones[0]),
    notes: [...missingOutcomes(previewer, zones[0], samples), ...doubtsOf(previewer)],
    dependsOnTime: false,
    fault: previewer.fault,
    now,
  };
}

export function traceSample(
  environment: Environment,
  address: FormulaAddress,
  options: PreviewOptions,
  sample: Sample,
): Trace {
  const previewer = previewerFor(environment, address, options).previewer.forSample(sample);
  const document = environment.document(address.path);
  return trace(previewer, previewer.frame(requireZone(sample.zone), requireInstant(sample.at)), (at) =>
    document.rangeOf(at),
  );
}

const FIRST_YEAR = 1900;
const LAST_YEAR = 2200;

/** Pausable; see `auditZones`. By default it covers the year of `now`. */
export function* audit(
  environment: Environment,
  address: FormulaAddress,
  options: AuditOptions,
): Generator<AuditProgress, Audit> {
  const { previewer, zones } = previewerFor(environment, address, options);
  if (previewer.fault) throw new FaultyInput(`The formula has an error. ${previewer.fault}`);
  const { year } = dateOf(previewer.circumstances.now);
  const from = options.from ?? Math.min(year, options.to ?? year);
  const to = options.to ?? from;
  if (![from, to].every((given) => Number.isInteger(given) && given >= FIRST_YEAR && given <= LAST_YEAR) || from > to) {
    throw new InputError(`The years must run forward, between ${FIRST_YEAR} and ${LAST_YEAR}.`);
  }
  const onlyZone = zones.length === 1 && !options.allZones ? zones[0] : undefined;
  const assumed = previewer.assumptions(onlyZone).map(([name, meaning]) => `${name} = ${meaning}`);
  const audited = yield* auditZones(previewer.judging, options.allZones ? allZones() : zones, from, to);
  return { from, to, assumed, notes: auditNotes(previewer, zones), zones: audited };
}
