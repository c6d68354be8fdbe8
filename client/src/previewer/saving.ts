import * as vscode from 'vscode';
import type { FormulaRef, PreviewOptions, Sample } from '../../../server/src/protocol';
import { shown } from '../commands/asking';
import type { Server } from '../server';
import type { Shown } from './messages';

const UNNAMED = 'Inputs from the preview';

/** A workbench's own inputs are a sample only once someone has changed them. */
function samplesIn({ preview, examples, options }: Shown): Sample[] {
  const cells = preview.rows.flatMap((row) => row.cells);
  if (!preview.isWorkbench) return cells;
  const [current, ...others] = cells;
  const edited = options.set ? [{ ...current, label: UNNAMED }] : [];
  return [...others, ...examples, ...edited];
}

export async function saveAsTests(server: Server, request: FormulaRef & PreviewOptions, latest: Shown): Promise<void> {
  const samples = samplesIn(latest);
  const shownAt = latest.preview.now;
  const { path, saved, differing } = await server.request('metasmith/saveSamples', { ...request, shownAt, samples });
  const skipped = samples.filter(({ verdict, unknown }) => verdict === 'wrong' || unknown).length;
  const sentences = [`Saved ${saved} new ${saved === 1 ? 'sample' : 'samples'} in ${shown(path)}.`];
  if (saved === 0) sentences[0] = `${shown(path)} has all of these samples already.`;
  if (skipped > 0)
    sentences.push(`${skipped} with a wrong or unknown output ${skipped === 1 ? 'was' : 'were'} left out.`);
  if (differing.length > 0)
    sentences.push(`It expects another result for ${differing.length} of them, and still does.`);
  const choice = await vscode.window.showInformationMessage(sentences.join(' '), 'Open');
  if (choice) await vscode.window.showTextDocument(vscode.Uri.file(path));
}
