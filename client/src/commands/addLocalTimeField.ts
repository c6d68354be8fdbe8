import * as vscode from 'vscode';
import type { LocalTimeOptions } from '../../../server/src/protocol';
import type { Server } from '../server';
import { activeUri, askApiName, askName, pickWorkspaceFolder, writeAndShow } from './asking';

const OTHER = 'Other…';

async function pickOrType(names: string[], title: string): Promise<string | undefined> {
  const picked =
    names.length > 0 ? await vscode.window.showQuickPick([...names, OTHER], { title, ignoreFocusOut: true }) : OTHER;
  return picked === OTHER ? askName(title, /^[A-Za-z][\w.:]*$/, 'An API name') : picked;
}

async function askZone(
  server: Server,
  object: string,
): Promise<Pick<LocalTimeOptions, 'zone' | 'zoneField'> | undefined> {
  const ways = [
    { label: 'One time zone for all records', detail: 'Formula fields only', isFixed: true },
    { label: 'Each record’s own zone, from a field', detail: 'Adds a trigger that stamps the offset', isFixed: false },
  ];
  const way = await vscode.window.showQuickPick(ways, { title: 'Whose local time?', ignoreFocusOut: true });
  if (!way) return undefined;
  if (way.isFixed) {
    const zone = await vscode.window.showQuickPick(server.request('metasmith/zones', {}), {
      title: 'Which time zone?',
      ignoreFocusOut: true,
    });
    return zone ? { zone } : undefined;
  }
  const usual = /^(ServiceAppointment|WorkOrder|WorkOrderLineItem|Shift)$/.test(object)
    ? 'ServiceTerritory.OperatingHours.TimeZone'
    : '';
  const zoneField = await askName(
    'The field that holds the zone’s id, such as America/Chicago',
    /^[A-Za-z][\w.:]*$/,
    'A field, or a path through lookups',
    usual,
  );
  return zoneField ? { zoneField } : undefined;
}

export async function addLocalTimeField(server: Server): Promise<void> {
  const active = activeUri();
  const near = active?.scheme === 'file' ? vscode.Uri.joinPath(active, '..') : await pickWorkspaceFolder();
  if (!near) return;
  const { out: usualFolder, objects } = await server.request('metasmith/dateTimeFields', { folder: near.fsPath });
  const isOpen = (name: string): number => Number(active?.path.includes(`/objects/${name}/`) ?? false);
  const object = await pickOrType(
    Object.keys(objects).sort((a, b) => isOpen(b) - isOpen(a)),
    'Add a local-time field to which object?',
  );
  const source = object && (await pickOrType(objects[object] ?? [], 'Which datetime should it show?'));
  const zone = source && (await askZone(server, object));
  const name =
    zone &&
    (await askApiName(
      'The new field’s API name',
      `Local_${source.replace(/^.*\.|__c$/g, '')}`.slice(0, 29).replace(/_$/, ''),
    ));
  const pattern = name && (await askName('The layout', /./, 'An Apex date pattern', 'MM/dd/yyyy h:mm a z'));
  const out =
    pattern &&
    (await vscode.window.showInputBox({ title: 'Where to write the files', value: usualFolder, ignoreFocusOut: true }));
  if (out)
    await writeAndShow((overwrite) =>
      server.request('metasmith/generateLocalTime', { object, source, name, pattern, out, overwrite, ...zone }),
    );
}
