import * as vscode from 'vscode';
import type { LocalTimeChoices, LocalTimeOptions } from '../../../server/src/protocol';
import type { Server } from '../server';
import { activeUri, pickFieldProject, writeAndShow } from './asking';
import { itemsOf, Steps, type TextRule } from './steps';

type Source = Pick<LocalTimeOptions, 'source' | 'time'>;
type Zones = Pick<LocalTimeOptions, 'zone' | 'zonePicklist' | 'zoneField'>;

const NOW = 'NOW()';
const PATH_AND_SUFFIX = /^.*\.|__c$/g;
// An API name has 40 characters, and the offset field's adds _UTC_Offset to this one.
const LONGEST_NAME = 29;
// Object, source, kind of zone, zone, field or flow, name, layout and folder.
const USUAL_STEPS = 8;

const FIELD_PATH: TextRule = { pattern: /^[A-Za-z][\w.:]*$/, hint: 'An API name' };
const API_NAME: TextRule = {
  pattern: /^[A-Za-z](_?[A-Za-z\d])*(__c)?$/,
  hint: 'Letters, digits and single underscores, starting with a letter',
};

function pickOrType(steps: Steps, title: string, items: vscode.QuickPickItem[]): Promise<string> {
  return steps.pickOrType(title, items, FIELD_PATH);
}

function usualName({ source, time }: Source): string {
  if (source === NOW) return 'Local_Time';
  const stem = source.replace(PATH_AND_SUFFIX, '');
  const name = time === undefined ? `Local_${stem}` : `${stem}_DateTime`;
  return name.slice(0, LONGEST_NAME).replace(/_$/, '');
}

async function askSource(steps: Steps, dateTimes: string[], { dates, times }: LocalTimeChoices): Promise<Source> {
  const reverse = { label: 'A local date and time…', description: 'Turn a Date and a Time field into a DateTime' };
  const items = [...itemsOf(dateTimes), { label: NOW, description: 'The current time' }, reverse];
  const source = await pickOrType(steps, 'Which datetime should it show?', items);
  if (source !== reverse.label) return { source };
  // Two more fields, and no layout.
  steps.total += 1;
  return {
    source: await pickOrType(steps, 'Which Date field?', itemsOf(dates)),
    time: await pickOrType(steps, 'Which Time field?', itemsOf(times)),
  };
}

async function askPicklist(steps: Steps, { picklists }: LocalTimeChoices, zones: string[]): Promise<Zones> {
  steps.total += 1;
  const existing = picklists.map(({ name, values }) => ({ label: name, description: values.join(', '), values }));
  const fresh = { label: 'A new picklist…', description: '', values: [] };
  const { label, values } = await steps.pick('Which picklist chooses the zone?', [...existing, fresh]);
  if (values.length === 0) {
    steps.again();
    const name = await steps.type('The new picklist’s API name', API_NAME, 'Time_Zone');
    return { zonePicklist: name.replace(/(__c)?$/, '__c'), zone: await steps.pickNames('Which time zones?', zones) };
  }
  const chosen = await steps.pickNames('Which values have a time zone?', values);
  steps.total += chosen.filter((value) => !zones.includes(value)).length;
  const pairs: string[] = [];
  for (const value of chosen) {
    const zone = zones.includes(value) ? value : await steps.pickName(`Which time zone is “${value}”?`, zones);
    pairs.push(`${value}=${zone}`);
  }
  return { zonePicklist: label, zone: pairs };
}

async function askZones(steps: Steps, choices: LocalTimeChoices, zones: string[], canStamp: boolean): Promise<Zones> {
  const one = { label: 'One time zone for all records', detail: 'Formulas only' };
  const several = { label: 'A few time zones, chosen by a picklist', detail: 'Formulas only' };
  const own = { label: 'Each record’s own zone, from a field', detail: 'Adds a trigger that stamps the offset' };
  if (choices.triggers.length > 0) own.detail += `. The object already has ${choices.triggers.join(', ')}`;
  const way = await steps.pick('Whose local time?', canStamp ? [one, several, own] : [one, several]);
  if (way === one) return { zone: await steps.pickName('Which time zone?', zones) };
  if (way === several) return askPicklist(steps, choices, zones);
  // A stamp needs fields, so a flow is not offered.
  steps.total -= 1;
  const title = 'Which field holds the zone’s id, such as America/Chicago?';
  return { zoneField: await pickOrType(steps, title, itemsOf(choices.zoneFields)) };
}

async function askIsFlow(steps: Steps): Promise<boolean> {
  const field = { label: 'A formula field', detail: 'For layouts, reports and emails' };
  const flow = { label: 'A flow formula', detail: 'Resources in a draft flow, to build on or to copy' };
  return (await steps.pick('What should it be?', [field, flow])) === flow;
}

async function askOptions(steps: Steps, server: Server, folder: string): Promise<LocalTimeOptions> {
  const { objects } = await server.request('metasmith/dateTimeFields', { folder });
  const isOpen = (name: string): number => Number(activeUri()?.path.includes(`/objects/${name}/`) ?? false);
  const names = Object.keys(objects).sort((a, b) => isOpen(b) - isOpen(a));
  const object = await pickOrType(steps, 'Add a local-time field to which object?', itemsOf(names));
  const choices = await server.request('metasmith/localTimeChoices', { folder, object });
  const source = await askSource(steps, names.includes(object) ? objects[object] : [], choices);
  const isReverse = source.time !== undefined;
  const canStamp = !isReverse && source.source !== NOW && !source.source.includes('.');
  const zones = await askZones(steps, choices, await server.request('metasmith/zones', {}), canStamp);
  const flow = zones.zoneField === undefined && (await askIsFlow(steps));
  const name = await steps.type(`The new ${flow ? 'resource' : 'field'}’s API name`, API_NAME, usualName(source));
  let pattern: string | undefined;
  if (!isReverse)
    pattern = await steps.type('The layout', { pattern: /./, hint: 'An Apex date pattern' }, 'MM/dd/yyyy h:mm a z');
  const out = await steps.type('Where to write the files', { pattern: /./, hint: 'A source folder' }, choices.out);
  return { object, ...source, ...zones, flow, name, pattern, out };
}

async function folderNear(server: Server, file: vscode.Uri | undefined): Promise<vscode.Uri | undefined> {
  if (file?.scheme === 'file') return vscode.Uri.joinPath(file, '..');
  const project = await pickFieldProject(server);
  return project && vscode.Uri.file(project.near);
}

export async function addLocalTimeField(server: Server): Promise<void> {
  const near = await folderNear(server, activeUri());
  if (!near) return;
  const options = await Steps.run(USUAL_STEPS, (steps) => askOptions(steps, server, near.fsPath));
  if (!options) return;
  await writeAndShow((overwrite) => server.request('metasmith/generateLocalTime', { ...options, overwrite }));
}
