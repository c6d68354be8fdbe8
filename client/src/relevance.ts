import * as vscode from 'vscode';
import { FORMULA_LANGUAGE } from './server';

const MARKER_FILES =
  '**/{sfdx-project.json,metasmith.json,skuid_runtime.json,skuid_builders.json,*.field-meta.xml,*.object,destructiveChanges*.xml}';
const OWN_PATH = /(-meta\.xml|\.(object|workflow|quickAction|trigger)|\/skuid_(runtime|builders)\.json)$/;
const OWN_XML = /soap\.sforce\.com|<(skuidpage|skuid__page|Package)\b/;

function isRelevant(document: vscode.TextDocument): boolean {
  if (document.languageId === FORMULA_LANGUAGE || document.languageId === 'apex' || OWN_PATH.test(document.uri.path))
    return true;
  if (document.languageId === 'json') return document.getText().includes('"skuid__Layout__c"');
  const isXml = document.languageId === 'xml' || document.uri.path.endsWith('.xml');
  const head = isXml ? document.getText(new vscode.Range(0, 0, 40, 0)) : undefined;
  return (
    head !== undefined && (OWN_XML.test(head) || (head.trim() === '' && document.uri.path.endsWith('/package.xml')))
  );
}

/** Any XML file may be a Skuid page and any JSON a page pack, so VS Code loads the extension for both. It wakes only for what is its own. */
export function whenRelevant(wake: () => void): vscode.Disposable {
  const hasOwnManifestNames = Boolean(vscode.workspace.getConfiguration('metasmith.pack').get('runtimeManifest'));
  if (hasOwnManifestNames || vscode.workspace.textDocuments.some(isRelevant)) wake();
  else
    void vscode.workspace.findFiles(MARKER_FILES, '**/node_modules/**', 1).then((found) => found.length > 0 && wake());
  return vscode.workspace.onDidOpenTextDocument((document) => isRelevant(document) && wake());
}
