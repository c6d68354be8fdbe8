import type { FormulaSite } from '../formula/site';
import { isTemporal } from '../formula/values';
import type { Preview, PreviewOptions, Sample, SampleRow } from '../protocol';
import { dateOf, DAY, isoText } from '../time/calendar';
import { requireInstant } from '../time/instant';
import { awkwardMoments } from '../time/moments';
import { findZone, GMT, type Zone } from '../time/zone';
import { describeInput, type Settings } from './bindings';
import type { Previewer } from './previewer';
import { readRecords, type Records, type SampleRecord } from './records';
import { SAMPLE_ROLE } from './roles';

const PLAIN_LABEL = 'Result';

/** One row per kind of moment. A zone that lacks one, such as a change of the clocks, borrows another zone's. */
function defaultRows(previewer: Previewer, zones: Zone[]): SampleRow[] {
  const { now } = previewer.circumstances;
  if (!previewer.dependsOnTime)
    return [{ label: PLAIN_LABEL, cells: zones.map((zone) => previewer.sample(zone, now, PLAIN_LABEL)) }];
  const moments = zones.map((zone) => awkwardMoments(zone, now));
  const all = moments.flat();
  return all
    .filter(({ label }, index) => all.findIndex((other) => other.label === label) === index)
    .sort((a, b) => a.at - b.at)
    .map(({ label, at }) => ({
      label,
      cells: zones.map((zone, index) => {
        const own = moments[index].find((moment) => moment.label === label);
        return previewer.sample(zone, own?.at ?? at, label);
      }),
    }));
}

function addedRows(previewer: Previewer, zones: Zone[], written: string[]): SampleRow[] {
  return written.map((at) => ({
    label: at,
    added: at,
    cells: zones.map((zone) => previewer.sample(zone, requireInstant(at, zone), at)),
  }));
}

/** A record brings its own datetime and may bring its zone; an input that it lacks is filled in as usual. */
function recordRows(previewer: Previewer, zones: Zone[], records: SampleRecord[]): SampleRow[] {
  const { now } = previewer.circumstances;
  const sampleInput = previewer.bindings.find(({ role }) => role === SAMPLE_ROLE)?.input.name;
  return records.map(({ line, set, zone: zoneId }) => {
    const label = `Line ${line}`;
    const own = previewer.with(set);
    const value =
      own.bindings.find(({ input }) => input.name === sampleInput)?.read({ zone: GMT, at: now, now }) ?? null;
    const at = isTemporal(value) ? value.ms : now;
    const hasMoment = (!sampleInput || value !== null) && previewer.takes === 'moment';
    const cellIn = (zone: Zone): Sample => {
      const isJudged = hasMoment && previewer.showsLocalTime(zone);
      return { ...own.sample(zone, at, label, isJudged && previewer.judging), set };
    };
    const ownZone = zoneId !== undefined && findZone(zoneId);
    const cells = ownZone ? [cellIn(ownZone)] : zones.map(cellIn);
    return { label, cells };
  });
}

function blankRow(previewer: Previewer, zones: Zone[]): SampleRow[] {
  const set = Object.fromEntries(
    previewer.bindings.filter(({ input }) => !input.fromOrg).map(({ input }) => [input.name, '']),
  );
  if (Object.keys(set).length === 0) return [];
  const label = 'Blank inputs';
  const blank = previewer.with(set);
  const cells = zones.map((zone) => ({ ...blank.sample(zone, previewer.now, label, false), set }));
  return [{ label, cells }];
}

function recordsFor({ bindings, fault }: Previewer, { records }: PreviewOptions): Records {
  return records && !fault ? readRecords(records, bindings) : { records: [], notes: [] };
}

function clockRows(
  previewer: Previewer,
  zones: Zone[],
  { at = [] }: PreviewOptions,
  ofRecords: SampleRow[],
): SampleRow[] {
  return [
    ...addedRows(previewer, zones, at),
    ...ofRecords,
    ...defaultRows(previewer, zones),
    ...blankRow(previewer, zones),
  ];
}

function namedRow(previewer: Previewer, zone: Zone, name: string, set: Settings): SampleRow {
  const sample = previewer.withOnly(set).sample(zone, previewer.now, name, false);
  return { label: name, cells: [{ ...sample, name, set }] };
}

/** The inputs as they are set, and then the samples that the user kept. */
function workbenchRows(previewer: Previewer, zone: Zone, { named = [] }: PreviewOptions): SampleRow[] {
  const kept = named.map(({ name, set }) => namedRow(previewer, zone, name, set));
  return [{ label: PLAIN_LABEL, cells: [previewer.sample(zone, previewer.now, PLAIN_LABEL, false)] }, ...kept];
}

/** Each holds all of its inputs. The old values on show are one record's, so the others do not take them. */
function workbenchRecords(previewer: Previewer, zone: Zone, records: SampleRecord[]): SampleRow[] {
  const shared = Object.entries(previewer.circumstances.set).filter(([name]) => !name.startsWith('PRIORVALUE('));
  return records.map(({ line, set: own }) => {
    const set = { ...own, ...Object.fromEntries(shared), ...own };
    return namedRow(previewer, zone, `Line ${line}`, set);
  });
}

function titleOf({ object, name }: FormulaSite): string {
  if (object && /^\w+$/.test(object)) return `${object}.${name}`;
  return name;
}

/** All that the panel shows. A workbench has one record at a time, in place of moments by zones. */
export function fullPreview(previewer: Previewer, allZones: Zone[], options: PreviewOptions): Preview {
  const { site, circumstances, dependsOnTime, fault } = previewer;
  const { isWorkbench = !dependsOnTime } = options;
  const zones = dependsOnTime && !isWorkbench ? allZones : allZones.slice(0, 1);
  const nextChange = zones.flatMap((zone) => zone.transitions(circumstances.now, circumstances.now + 366 * DAY)).at(0);
  const { records, notes } = recordsFor(previewer, options);
  let rows: SampleRow[] = [];
  if (!fault && isWorkbench)
    rows = [...workbenchRows(previewer, zones[0], options), ...workbenchRecords(previewer, zones[0], records)];
  else if (!fault) rows = clockRows(previewer, zones, options, recordRows(previewer, zones, records));
  return {
    title: titleOf(site),
    fault,
    dependsOnTime,
    isWorkbench,
    readsNow: previewer.dependsOnNow || !isWorkbench,
    readsUserZone: previewer.dependsOnUserZone,
    zones: allZones.map(({ id }) => id),
    now: isoText(circumstances.now),
    userZone: previewer.userZoneFor(zones[0]).id,
    year: dateOf(nextChange?.at ?? circumstances.now).year,
    inputs: previewer.bindings.map(describeInput),
    rows,
    notes: site.isInactive ? ['This rule is inactive.', ...notes] : notes,
  };
}

/** The samples that the command line asks for: its own moments and records, or else the awkward moments. */
export function listSamples(
  previewer: Previewer,
  zones: Zone[],
  { at = [], records }: PreviewOptions,
): { samples: Sample[]; notes: string[] } {
  const cellsOf = (rows: SampleRow[]): Sample[] => rows.flatMap(({ cells }) => cells);
  if (records) {
    const read = readRecords(records, previewer.bindings);
    const rows = [...addedRows(previewer, zones, at), ...recordRows(previewer, zones, read.records)];
    return { samples: cellsOf(rows), notes: read.notes };
  }
  const rowsIn = (zone: Zone): SampleRow[] => {
    if (at.length > 0) return addedRows(previewer, [zone], at);
    return defaultRows(previewer, [zone]);
  };
  return { samples: cellsOf(zones.flatMap(rowsIn)), notes: [] };
}
