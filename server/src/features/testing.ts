import { join } from 'node:path';
import { InputError } from '../base/inputError';
import { fileName, isInside } from '../base/paths';
import type { Environment } from '../languages/environment';
import { formulaPath } from '../languages/samples';
import { isLooseObject } from '../metadata/classify';
import { readSamplesFile, runSample } from '../preview/savedSamples';
import { toSaved, withSamples } from '../preview/savingSamples';
import { SAMPLES_SUFFIX, type Sample, type SavedSamples, type SavingOptions, type TestFile } from '../protocol';
import { isFolder, readListing, readText, requirePaths, statOf } from '../workspace/disk';
import { SAMPLES_FOLDER } from '../workspace/projectConfig';
import { visibleFiles, walk } from '../workspace/walk';
import { writeWhole } from '../workspace/write';
import { findFormula } from './formulas';
import { previewerFor, type FormulaAddress } from './previewing';

function samplesIn(folder: string): string[] {
  return readListing(folder)
    .files.filter((name) => name.endsWith(SAMPLES_SUFFIX))
    .map((name) => join(folder, name));
}

/** In the folder and all below it: those in a samples folder, and any that lie loose. */
function samplesUnder({ workspace, files }: Environment, root: string): string[] {
  return [...walk(files, root)].flatMap(([folder, listing]) => {
    const loose = visibleFiles(folder, listing).filter((path) => path.endsWith(SAMPLES_SUFFIX));
    // A project's own samples folder may be newer than the listing.
    const isRoot = workspace.projectAt(folder).root === folder;
    return isRoot || [...listing.folders, ...listing.links].includes(SAMPLES_FOLDER)
      ? [...samplesIn(join(folder, SAMPLES_FOLDER)), ...loose]
      : loose;
  });
}

function testsFormulaUnder(samplesPath: string, path: string): boolean {
  try {
    return isInside(path, formulaPath(samplesPath, readSamplesFile(readText(samplesPath).text).file));
  } catch {
    // Running it will say what is wrong with it.
    return true;
  }
}

/** The samples files in these folders, and those for the formulas in these files and folders. */
export function findTests(environment: Environment, paths: readonly string[]): string[] {
  requirePaths(paths);
  const found = paths.flatMap((path) => {
    if (path.endsWith(SAMPLES_SUFFIX)) return [path];
    const { workspace } = environment;
    const { root } = isFolder(path) ? workspace.projectAt(path) : workspace.projectOf(path);
    const ofProject = samplesIn(join(root, SAMPLES_FOLDER)).filter((file) => testsFormulaUnder(file, path));
    return isFolder(path) ? [...ofProject, ...samplesUnder(environment, path)] : ofProject;
  });
  return [...new Set(found)];
}

export function runTests(environment: Environment, path: string): TestFile {
  const title = fileName(path).slice(0, -SAMPLES_SUFFIX.length);
  try {
    const { file, formula: name, samples } = readSamplesFile(environment.files.read(path));
    const { site } = findFormula(environment, formulaPath(path, file), name).formula;
    return {
      path,
      title,
      results: samples.map((sample, index) => runSample(site, sample, index, environment.now())),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { path, title, error: error.message, results: [] };
  }
}

/** Saves samples with their present outputs as the expected ones. One that is wrong or cannot be previewed is left out. */
export function saveSamples(
  environment: Environment,
  address: FormulaAddress,
  options: SavingOptions,
  samples: readonly Sample[],
): SavedSamples {
  const { previewer } = previewerFor(environment, address, { ...options, now: options.now ?? options.shownAt });
  const { document, formula } = findFormula(environment, address.path, address.name);
  const { project, home } = document;
  if (!statOf(home)) throw new InputError('Save the formula’s file first.');
  const keepable = samples.filter(({ verdict, unknown }) => verdict !== 'wrong' && !unknown);
  if (keepable.length === 0) throw new InputError('No sample has an output that a test should expect.');

  const file = project.relative(home);
  const { object } = formula.site;
  const owner = object && !isLooseObject(object) ? object : project.classify(home).name;
  const stem = [...new Set([owner, formula.site.name])].join('.').replace(/[^\p{L}\p{N}_.-]+/gu, '_');
  for (let attempt = 1; ; attempt++) {
    const path = join(project.root, SAMPLES_FOLDER, `${stem}${attempt > 1 ? `-${attempt}` : ''}${SAMPLES_SUFFIX}`);
    const existing = statOf(path) ? readText(path).text : undefined;
    const held = existing === undefined ? undefined : readSamplesFile(existing);
    if (held && (held.file !== file || held.formula !== formula.key)) continue;
    const fresh = keepable.map((sample) => ({ saved: toSaved(previewer, sample), isExample: 'kind' in sample }));
    const readsTime = previewer.dependsOnTime || previewer.dependsOnNow || previewer.dependsOnUserZone;
    const sameness = { readsTime, isNowChosen: options.now !== undefined };
    const { text, added, differing } = withSamples(existing, { file, formula: formula.key }, fresh, sameness);
    if (added > 0) writeWhole(path, text);
    return { path, saved: added, differing };
  }
}
