import ts from 'typescript';

/** What the TypeScript compiler says of plain JavaScript, given typings. */
export function typeErrors(paths: string[]) {
  const program = ts.createProgram(paths, {
    allowJs: true,
    checkJs: true,
    noEmit: true,
    noImplicitAny: true,
    target: ts.ScriptTarget.ES2020,
    types: [],
  });
  return ts
    .getPreEmitDiagnostics(program)
    .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
}
