// Previews, examples, traces and audits.
import type { Range } from '../protocol';

export type Verdict = 'right' | 'wrong' | 'unknown';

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
  /** It is the example before it, but for that one input. */
  isVariation: boolean;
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

/** Sent as `$/progress` under the audit's `progressId`. */
export interface AuditProgress {
  zone: string;
  fraction: number;
}
