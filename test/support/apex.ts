import {
  ApexLexer,
  ApexParser,
  CaseInsensitiveInputStream,
  CommonTokenStream,
  ThrowingErrorListener,
} from '@apexdevtools/apex-parser';

import { CharStreams } from 'antlr4ts';

/** Throws on a syntax error. */
export function parseApex(path: string, source: string) {
  const lexer = new ApexLexer(new CaseInsensitiveInputStream(CharStreams.fromString(source)));
  const parser = new ApexParser(new CommonTokenStream(lexer));
  for (const recognizer of [lexer, parser]) {
    recognizer.removeErrorListeners();
    recognizer.addErrorListener(new ThrowingErrorListener());
  }
  return path.endsWith('.cls') ? parser.compilationUnit() : parser.triggerUnit();
}
