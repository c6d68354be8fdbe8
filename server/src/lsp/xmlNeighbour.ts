// What is left to another extension that serves XML, so that the user sees nothing twice.
import type { Session } from './session';

const WELL_FORMEDNESS = ['xml/malformed', 'xml/unescaped'];

/** It sees only open files that the editor takes for XML, which a `.layout` or a `.tab` need not be. */
export function isServedByNeighbour({ xmlNeighbour, xmlFiles }: Session, path: string): boolean {
  return xmlNeighbour.isRunning && xmlFiles.has(path);
}

export function isReportedByNeighbour(session: Session, path: string, rule: string): boolean {
  return session.xmlNeighbour.validates && isServedByNeighbour(session, path) && WELL_FORMEDNESS.includes(rule);
}
