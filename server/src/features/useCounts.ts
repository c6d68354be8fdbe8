import { span, type Span } from '../base/span';
import type { Document } from '../languages/document';
import { Search } from '../languages/uses/search';
import { isCustomName } from '../metadata/fields';
import { partsOfType } from '../metadata/parts';

export interface UseCount {
  uses: number;
  files: number;
}

/** The custom fields that a file defines, each at its name. */
export function countedFieldsOf({ file, xml }: Document): { name: string; span: Span }[] {
  return partsOfType(file, xml?.root, 'CustomField')
    .filter(({ name }) => isCustomName(name))
    .map(({ name, element }) => ({ name, span: element.child('fullName')?.text.span ?? span(element.nameSpan.start) }));
}

/** A function of its own, so that the closure holds no file's text. */
function countLater(search: Search, path: string): () => number {
  return () => search.usesIn(path).filter(({ isDeclaration }) => !isDeclaration).length;
}

/** Each file's count is kept for a while, since the editor asks again after every edit. Pausable. */
export function countUses({ environment, project, file }: Document, name: string): UseCount {
  environment.workspace.finishIndexing();
  const search = new Search(environment, project, [{ type: 'CustomField', object: file.object, name }]);
  const paths = project.textFiles().filter((path) => search.mayFindIn(path));
  const round = environment.useCounts.startRound(`${project.root} ${search.id}`, project);
  const counts = paths.map((path) => round?.get(path, countLater(search, path)) ?? 0).filter((count) => count > 0);
  round?.finish();
  return { uses: counts.reduce((sum, count) => sum + count, 0), files: counts.length };
}
