/** The kinds of place that a snippet belongs in. */
export type Place =
  | 'manifest'
  | 'fieldFile'
  | 'objectFile'
  | 'validationRuleFile'
  | 'formula'
  | 'skuidFormula'
  | 'trigger'
  | 'runtimeManifest'
  | 'builderManifest'
  | 'skuidScript'
  | 'skuidPage'
  | 'pluginScript';

export interface Snippet {
  prefix: string;
  description: string;
  place: Place;
  /** For a snippet that is a whole file, and so is offered only in an empty one. */
  wholeFile?: boolean;
  /** In the snippet syntax of VS Code and the Language Server Protocol. */
  body: string;
}

/** The text with each `«1:default»` made a placeholder, and all else literal. */
export function template(text: string): string {
  return text.replace(/[$\\]/g, '\\$&').replace(/«(\d+:[^»]*)»/g, '${$1}');
}
