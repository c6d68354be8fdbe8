// Sources that need a -meta.xml beside them, and the reverse.
import { dirname, join } from 'node:path';
import { fileName, META_SUFFIX } from '../../base/paths';
import { sameName } from '../../base/words';
import type { ClassifiedFile } from '../../metadata/classify';
import type { Project } from '../../workspace/project';
import { walk } from '../../workspace/walk';
import { asWarning, fault, type Fault, type SourceFolder } from './fault';

/** The extensions of the file that makes a folder a component, by the bundle's type. */
const MAIN_EXTENSIONS = new Map([
  ['LightningComponentBundle', ['js', 'ts', 'css']],
  ['AuraDefinitionBundle', ['cmp', 'app', 'evt', 'intf', 'tokens']],
]);

function stemOf(name: string): string {
  return name.replace(META_SUFFIX, '').split('.', 1)[0];
}

function lacking(path: string, wanted: string, names: Iterable<string>): Fault {
  const own = fileName(path);
  const other = [...names].find((name) => name !== own && sameName(name, wanted));
  if (other)
    return fault(
      'source/missing-file',
      path,
      `${own} needs ${wanted}, but ${other} differs in letter case. Rename one.`,
    );
  const advice = own.endsWith(META_SUFFIX) ? 'Add it, or delete this file.' : 'Add it.';
  return fault('source/missing-file', path, `${own} needs ${wanted} beside it. ${advice}`);
}

/** Classes, pages, email templates and the like: the two names differ only by `-meta.xml`. */
function matchingFault({ path }: ClassifiedFile, names: Set<string>): Fault | undefined {
  const name = fileName(path);
  const wanted = name.endsWith(META_SUFFIX) ? name.slice(0, -META_SUFFIX.length) : name + META_SUFFIX;
  return names.has(wanted) ? undefined : lacking(path, wanted, names);
}

/** Static resources and documents: the content has any extension, or is a folder. */
function mixedFaults(files: ClassifiedFile[], names: Set<string>, suffix: string): Fault[] {
  const stems = (isMeta: boolean): Set<string> =>
    new Set([...names].filter((name) => name.endsWith(META_SUFFIX) === isMeta).map(stemOf));
  const described = stems(true);
  const present = stems(false);
  return files.flatMap(({ path }) => {
    const name = fileName(path);
    const stem = stemOf(name);
    if (!name.endsWith(META_SUFFIX)) {
      return described.has(stem) ? [] : lacking(path, `${stem}.${suffix}${META_SUFFIX}`, names);
    }
    if (present.has(stem)) return [];
    const isMiscased = [...present].some((other) => sameName(other, stem));
    if (isMiscased) return lacking(path, stem, present);
    // Large and built files are often kept out of version control.
    return asWarning(lacking(path, `a file or folder named ${stem}`, present));
  });
}

function firstFileUnder(project: Project, root: string): string | undefined {
  for (const [folder] of walk(project.files, root)) {
    const first = project.filesIn(folder).at(0);
    if (first) return first.path;
  }
  return undefined;
}

/** A folder cannot have findings, so its first file gets this one. */
function expandedResourceFaults({ project, folder }: SourceFolder, resource: string): Fault[] {
  let top = folder;
  while (fileName(dirname(top)) !== 'staticresources' && dirname(top) !== top) top = dirname(top);
  const meta = `${resource}.resource${META_SUFFIX}`;
  if (project.files.holds(dirname(top), meta)) return [];
  const first = firstFileUnder(project, top);
  if (first === undefined || dirname(first) !== folder) return [];
  return [fault('source/missing-file', first, `The folder ${fileName(top)} needs ${meta} beside it. Add it.`)];
}

function bundleFaults({ folder, files }: SourceFolder, names: Set<string>, extensions: string[]): Fault[] {
  const bundle = fileName(folder);
  const main = extensions.map((extension) => `${bundle}.${extension}`).find((name) => names.has(name));
  const isLwc = extensions.includes('js');
  if (main === undefined) {
    // A folder with neither is no component: it may hold tests or types.
    const isMain = (path: string): boolean => !isLwc && extensions.some((extension) => path.endsWith(`.${extension}`));
    const sign = files.find(({ path }) => path.endsWith(META_SUFFIX)) ?? files.find(({ path }) => isMain(path));
    if (!sign) return [];
    const extension = extensions.find((one) => fileName(sign.path).includes(`.${one}`)) ?? extensions[0];
    const message = `The folder ${bundle} needs a file named ${bundle}.${extension}, in the same letter case. Add it, or rename the folder or its files.`;
    return [fault('source/missing-file', sign.path, message)];
  }
  // An Aura bundle may do without a -meta.xml.
  const meta = `${bundle}.js${META_SUFFIX}`;
  return isLwc && !names.has(meta) ? [lacking(join(folder, main), meta, names)] : [];
}

export function pairFaults(source: SourceFolder): Fault[] {
  const { project, folder, files } = source;
  const component = files.find((file) => file.component && !file.type?.folderContentType)?.component;
  const adapter = component?.type.strategies?.adapter;
  if (!component || adapter === undefined || adapter === 'decomposed') return [];
  const { type } = component;
  // By the listing, so that a file which .forceignore leaves out still counts.
  const names = new Set(project.files.names(folder));
  const extensions = MAIN_EXTENSIONS.get(type.name);
  if (extensions)
    return fileName(dirname(folder)) === type.directoryName ? bundleFaults(source, names, extensions) : [];
  if (type.name === 'StaticResource' && fileName(folder) !== type.directoryName) {
    return expandedResourceFaults(source, component.name);
  }
  const sources = files.filter((file) => file.component && !file.type?.folderContentType);
  if (type.name === 'StaticResource' || type.name === 'Document') return mixedFaults(sources, names, type.suffix ?? '');
  return sources
    .filter((file) => file.component?.type.strategies?.adapter === 'matchingContentFile')
    .flatMap((file) => matchingFault(file, names) ?? []);
}
