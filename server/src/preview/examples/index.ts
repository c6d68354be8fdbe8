// Records that show what a formula does, found from its own literals, picklists and comparisons.
import type { Example } from '../../protocol';
import type { Zone } from '../../time/zone';
import type { Previewer } from '../previewer';
import { findBlanks, findBoundaries, findErrors } from './edges';
import { Finder } from './finder';
import { Gathering } from './gathering';
import { all } from './needs';
import { findBranches, findVerdicts } from './outcomes';
import { allPlaces } from './places';
import { reasonsFor } from './reasons';
import type { Work } from './search';
import { Space } from './space';

export interface Effort {
  /** In parts of the formula that are run. */
  mostWork: number;
  mostBranches: number;
  /** Boundaries and blanks. */
  hasEdges: boolean;
}

export const THOROUGH: Effort = { mostWork: 1_200_000, mostBranches: 300, hasEdges: true };
/** For a hover, which has room for few and must come at once. */
export const BRIEF: Effort = { mostWork: 200_000, mostBranches: 4, hasEdges: false };

/** The same formula, project and day give the same examples. Inputs that the previewer was given stay as they are. */
export function* findExamples(previewer: Previewer, zone: Zone, effort: Effort): Work<Example[]> {
  if (previewer.fault) return [];
  const { program, site } = previewer;
  const space = new Space(previewer, zone);
  const finder = new Finder(space, effort.mostWork);
  const gathering = new Gathering(finder, effort.mostBranches);
  const places = allPlaces(program.whole, program, finder.needs);

  if (program.typeOf(null) === 'Checkbox') yield* findVerdicts(gathering, site);
  yield* findBranches(gathering, places);
  if (gathering.found.length === 0) {
    const ordinary = yield* finder.find(all(), space.start);
    gathering.add('ordinary', 'An ordinary record', ordinary ?? space.start);
  }
  yield* findErrors(gathering, places);
  if (effort.hasEdges) {
    yield* findBoundaries(gathering, places);
    yield* findBlanks(gathering);
  }

  const examples: Example[] = [];
  for (const found of gathering.found) {
    const { kind, name, candidate } = found;
    const sample = previewer.sampleIn(space.frameOf(candidate), zone, name);
    examples.push({
      ...sample,
      name,
      kind,
      set: space.settingsOf(candidate),
      because: reasonsFor(space, found),
      isVariation: kind === 'passes' && found.about !== undefined,
    });
    yield;
  }
  return examples;
}
