// Red Hat's XML extension is not on npm. This has its id and settings, closes tags as it does, and marks a raw &&.
import { ZipArchive } from 'archiver';
import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { plainFolder } from '../support/folders';

const MANIFEST = {
  publisher: 'redhat',
  name: 'vscode-xml',
  version: '0.0.1',
  engines: { vscode: '^1.67.0' },
  activationEvents: ['onLanguage:xml'],
  main: 'main.js',
  contributes: {
    configuration: {
      properties: {
        'xml.validation.enabled': { type: 'boolean', default: true },
        'xml.completion.autoCloseTags': { type: 'boolean', default: true },
      },
    },
  },
};

const MAIN = String.raw`
const vscode = require('vscode');
exports.activate = () => {
  const isOn = (name) => vscode.workspace.getConfiguration('xml').get(name);
  const marks = vscode.languages.createDiagnosticCollection('xml');
  const check = () => {
    for (const document of vscode.workspace.textDocuments) {
      const at = isOn('validation.enabled') ? document.getText().indexOf('&&') : -1;
      const range = new vscode.Range(document.positionAt(at), document.positionAt(at + 1));
      marks.set(document.uri, at < 0 ? [] : [new vscode.Diagnostic(range, 'The stand-in wants an entity name.')]);
    }
  };
  check();
  vscode.workspace.onDidOpenTextDocument(check);
  vscode.workspace.onDidChangeConfiguration(check);
  vscode.workspace.onDidChangeTextDocument(({ document, contentChanges: [change] }) => {
    check();
    if (change?.text !== '>' || !isOn('completion.autoCloseTags')) return;
    const name = /<(\w+)>$/.exec(document.lineAt(change.range.start).text)[1];
    const snippet = new vscode.SnippetString('$0</' + name + '>');
    setTimeout(() => vscode.window.activeTextEditor.insertSnippet(snippet), 500);
  });
};`;

export async function redHatStandIn() {
  const path = join(plainFolder(), 'stand-in.vsix');
  const zip = new ZipArchive();
  zip.append(JSON.stringify(MANIFEST), { name: 'extension/package.json' });
  zip.append(MAIN, { name: 'extension/main.js' });
  await Promise.all([pipeline(zip, createWriteStream(path)), zip.finalize()]);
  return path;
}
