import * as vscode from 'vscode';
import type { Place, Position } from '../../server/src/protocol';
import { toRange, type Server } from './server';

export function plural(count: number, noun: string): string {
  return count === 1 ? `1 ${noun}` : `${count} ${noun}s`;
}

function toLocation({ uri, range }: Place): vscode.Location {
  return new vscode.Location(vscode.Uri.parse(uri), toRange(range));
}

/** Opens the first place, with all of them in a list beside it. */
export async function showPlaces(places: readonly Place[]): Promise<void> {
  const locations = places.map(toLocation);
  const [{ uri, range }] = locations;
  await vscode.window.showTextDocument(uri, { selection: range });
  await vscode.commands.executeCommand('editor.action.showReferences', uri, range.start, locations);
}

/** For the lens above a field. */
export async function showUses(server: Server, uri: string, position: Position): Promise<void> {
  const context = { includeDeclaration: false };
  const found = await server.client.sendRequest<Place[] | null>('textDocument/references', {
    textDocument: { uri },
    position,
    context,
  });
  const locations = (found ?? []).map(toLocation);
  const at = new vscode.Position(position.line, position.character);
  await vscode.commands.executeCommand('editor.action.showReferences', vscode.Uri.parse(uri), at, locations);
}
