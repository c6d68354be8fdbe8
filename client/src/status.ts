import * as vscode from 'vscode';
import { State } from 'vscode-languageclient/node';
import { STATUS_CHANGED, type Status } from '../../server/src/protocol';
import type { Server } from './server';

const STARTING: Status = { progress: { done: 0, total: 0 }, files: 0, formulas: 0, errors: 0, warnings: 0, hints: 0 };

function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

function textOf({ progress, files, formulas, errors, warnings, hints }: Status): string {
  if (progress) {
    const { done, total } = progress;
    if (done === 0) return '$(sync~spin) Metasmith: finding files';
    return `$(sync~spin) Metasmith: checking, ${Math.floor((100 * done) / total)}%`;
  }
  const counts = [counted(files, 'file'), counted(formulas, 'formula'), counted(errors + warnings + hints, 'finding')];
  return `Metasmith: ${counts.join(', ')}`;
}

function tooltipOf({ progress, files, formulas, errors, warnings, hints }: Status): string {
  const checked = `Checked ${counted(files, 'file')} and ${counted(formulas, 'formula')}${progress ? ' so far' : ''}`;
  const found = [counted(errors, 'error'), counted(warnings, 'warning'), counted(hints, 'hint')];
  return `${checked}: ${found.join(', ')}.\nClick to search the formulas.`;
}

/** Shows how far the check is and what it covered. A click lists the formulas. */
export function registerStatus({ client }: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('metasmith.status', vscode.StatusBarAlignment.Left);
  item.name = 'Metasmith';
  const show = (status: Status): void => {
    item.text = textOf(status);
    item.tooltip = tooltipOf(status);
    item.command = 'metasmith.goToFormula';
  };
  show(STARTING);
  item.show();
  return vscode.Disposable.from(
    item,
    client.onNotification(STATUS_CHANGED, show),
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Starting) show(STARTING);
      if (newState === State.Starting || newState === State.Running) return;
      item.text = '$(warning) Metasmith: stopped';
      item.tooltip = 'The language server has stopped. Click to reload the window.';
      item.command = 'workbench.action.reloadWindow';
    }),
  );
}
